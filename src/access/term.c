#include "access/term.h"

#include "base/error.h"
#include "model/hash.h"

p31_term *p31_term_open(p31_term *term, p31_arena *arena, p31_term_kind kind, size_t count) {
    p31_term *members = P31_NEW_ARRAY(arena, p31_term, count);
    *term = (p31_term){.kind = kind, .count = count, .members = members};
    return members;
}

static p31_term item_term(const p31_symbol *item, const p31_type *type) {
    static const char truths[] = "FTU";
    const char *truth = item->length == 1 ? strchr(truths, item->text[0]) : NULL;
    if (truth && !(type && p31_type_base(type)->kind == P31_TYPE_ENUMERATION))
        return (p31_term){.kind = P31_TERM_LOGICAL, .integer = truth - truths};
    return (p31_term){.kind = P31_TERM_ENUMERATION, .text = item->text, .count = item->length};
}

static p31_term text_term(p31_term_kind kind, p31_value value) {
    const p31_string *string = p31_value_string(value);
    return (p31_term){.kind = kind, .text = string->text, .count = string->length};
}

static p31_term leaf_term(const p31_model *model, p31_value value, const p31_type *type) {
    switch (p31_value_kind_of(value)) {
    case P31_VALUE_DERIVED:
        return (p31_term){.kind = P31_TERM_DERIVED};
    case P31_VALUE_INTEGER:
        return (p31_term){
            .kind = P31_TERM_INTEGER, .integer = p31_value_integer(value), .real = p31_value_real(value)};
    case P31_VALUE_REAL:
        return (p31_term){.kind = P31_TERM_REAL, .real = p31_value_real(value)};
    case P31_VALUE_STRING:
        return text_term(P31_TERM_STRING, value);
    case P31_VALUE_BINARY:
        return text_term(P31_TERM_BINARY, value);
    case P31_VALUE_EXTERNAL:
        return text_term(P31_TERM_EXTERNAL, value);
    case P31_VALUE_ENUMERATION:
        return item_term(p31_value_symbol(value), type);
    case P31_VALUE_REFERENCE:
        return (p31_term){.kind = P31_TERM_INSTANCE, .id = model->instances[p31_value_index(value)].id};
    case P31_VALUE_DANGLING:
        return (p31_term){.kind = P31_TERM_INSTANCE, .id = p31_value_id(value)};
    default:
        return (p31_term){.kind = P31_TERM_UNSET};
    }
}

bool p31_term_from_value(p31_term *out, p31_arena *arena, const p31_model *model, p31_value value,
                         const p31_type *type) {
    if (p31_value_is(value, P31_VALUE_TYPED)) {
        const p31_typed *typed = p31_value_typed(value);
        p31_term *member = p31_term_open(out, arena, P31_TERM_TYPED, 1);
        out->text = typed->type->text;
        return member && p31_term_from_value(member, arena, model, typed->value, p31_typed_type(typed));
    }
    if (!p31_value_is(value, P31_VALUE_LIST)) {
        *out = leaf_term(model, value, type);
        return true;
    }
    p31_term *members = p31_term_open(out, arena, P31_TERM_AGGREGATE, p31_value_count(value));
    for (size_t i = 0; members && i < out->count; i++)
        if (!p31_term_from_value(&members[i], arena, model, p31_value_members(value)[i],
                                 p31_member_type(type)))
            return false;
    return members != NULL;
}

const char *p31_term_kind_name(p31_term_kind kind) {
    static const char *const names[] = {"unset",
                                        "*",
                                        "an integer",
                                        "a real",
                                        "a logical",
                                        "a string",
                                        "a binary",
                                        "an enumeration item",
                                        "an instance",
                                        "an aggregate",
                                        "a typed value",
                                        "an entity value",
                                        "an external value"};
    return (size_t)kind < P31_COUNT(names) ? names[kind] : "of no known kind";
}
