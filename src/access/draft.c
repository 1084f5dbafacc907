#include "access/draft.h"

#include "access/lookup.h"
#include "access/term.h"
#include "base/error.h"
#include "base/utf8.h"
#include "check/structure/values.h"
#include "model/hash.h"

#include <math.h>

uint32_t p31_draft_find(const p31_builder *builder, uint64_t id) {
    const uint64_t *place = id == UINT64_MAX ? NULL : p31_map_find(&builder->places, id);
    return place && *place ? (uint32_t)(*place - 1) : P31_NO_INDEX;
}

p31_status p31_draft_settle(p31_builder *builder, p31_error *error) {
    const p31_model_store *store = builder->draft->store;
    if (builder->schema && store->status == P31_OK)
        p31_model_bind(builder->draft, builder->schema);
    const p31_status status = store->status;
    return status == P31_OK ? P31_OK : p31_fail(error, status, "%s", store->cause);
}

p31_status p31_draft_symbol(const p31_symbol **out, p31_builder *builder, const char *text, size_t length,
                            bool is_item, p31_error *error) {
    const size_t start = !is_item && length > 0 && text[0] == '!';
    bool valid = start < length && !p31_is_digit(text[start]);
    for (size_t i = start; valid && i < length; i++)
        valid = p31_is_letter(text[i]) || p31_is_digit(text[i]) || text[i] == '_';
    if (!valid)
        return p31_fail(error, P31_E_USAGE,
                        "'%.*s' is no name: expected a letter, then letters, digits and _",
                        (int)p31_utf8_fit(text, length, P31_SHOWN_MAX), text);
    *out = p31_build_symbol(builder->draft, text, length);
    return p31_draft_settle(builder, error);
}

static p31_status make_text(p31_value *out, p31_builder *builder, const p31_term *term, p31_type_kind wanted,
                            p31_error *error) {
    if (!term->text)
        return p31_fail(error, P31_E_USAGE, "%s needs a text", p31_term_kind_name(term->kind));
    const size_t length = term->count ? term->count : strlen(term->text);
    if (term->kind == P31_TERM_BINARY) {
        for (size_t i = 0; i < length; i++)
            if (term->text[i] != '0' && term->text[i] != '1')
                return p31_fail(error, P31_E_USAGE, "a binary is written with 0 and 1 only");
        *out = p31_build_binary(builder->draft, term->text, length);
        return P31_OK;
    }
    if (!p31_utf8_valid(term->text, length))
        return p31_fail(error, P31_E_USAGE, "the text is not UTF-8");
    if (term->kind == P31_TERM_STRING && wanted != P31_TYPE_ENUMERATION) {
        *out = p31_build_string(builder->draft, term->text, length);
        return P31_OK;
    }
    const p31_symbol *item = NULL;
    const p31_status status = p31_draft_symbol(&item, builder, term->text, length, true, error);
    *out = p31_value_at(P31_VALUE_ENUMERATION, item);
    return status;
}

static p31_status make_leaf(p31_value *out, p31_builder *builder, const p31_term *term, p31_type_kind wanted,
                            p31_error *error) {
    switch (term->kind) {
    case P31_TERM_UNSET:
    case P31_TERM_DERIVED:
        *out = term->kind == P31_TERM_UNSET ? P31_UNSET : P31_DERIVED;
        return P31_OK;
    case P31_TERM_INTEGER:
        *out = wanted == P31_TYPE_REAL ? p31_finite_real((double)term->integer)
                                       : p31_build_integer(builder->draft, term->integer);
        return P31_OK;
    case P31_TERM_REAL:
        if (!isfinite(term->real))
            return p31_fail(error, P31_E_USAGE, "a real must be finite");
        *out = p31_finite_real(term->real);
        return P31_OK;
    case P31_TERM_LOGICAL:
        if (term->integer < 0 || term->integer > P31_TERM_UNKNOWN)
            return p31_fail(error, P31_E_USAGE, "a logical is 0, 1 or P31_TERM_UNKNOWN");
        *out = p31_build_enumeration(builder->draft, &"FTU"[term->integer], 1);
        return P31_OK;
    case P31_TERM_STRING:
    case P31_TERM_BINARY:
    case P31_TERM_ENUMERATION:
        return make_text(out, builder, term, wanted, error);
    case P31_TERM_INSTANCE: {
        if (term->id > INT64_MAX && p31_draft_find(builder, term->id) == P31_NO_INDEX)
            return p31_fail(error, P31_E_USAGE, "an id must be below 2^63");
        const uint32_t index = p31_draft_find(builder, term->id);
        *out =
            index == P31_NO_INDEX ? p31_build_reference(builder->draft, term->id) : p31_reference_to(index);
        return P31_OK;
    }
    default:
        return p31_fail(error, P31_E_USAGE, "the value is %s, which cannot be stored",
                        p31_term_kind_name(term->kind));
    }
}

static p31_status make_value(p31_value *out, p31_builder *builder, const p31_term *term, const p31_type *type,
                             unsigned depth, p31_error *error);

static p31_status make_typed(p31_value *out, p31_builder *builder, const p31_term *term, unsigned depth,
                             p31_error *error) {
    if (!term->text || !term->members)
        return p31_fail(error, P31_E_USAGE, "a typed value needs the name of its type and one member");
    const p31_symbol *name = NULL;
    p31_value inner = P31_UNSET;
    p31_status status = p31_draft_symbol(&name, builder, term->text, strlen(term->text), false, error);
    if (status != P31_OK)
        return status;
    if (builder->schema && !name->type && !name->entity) {
        p31_explain_unknown_name(builder->schema, term->text, strlen(term->text), true, error);
        return P31_E_USAGE;
    }
    status =
        make_value(&inner, builder, term->members, name->type ? name->type->underlying : NULL, depth, error);
    *out = p31_build_typed(builder->draft, name, inner);
    return status;
}

static p31_status make_list(p31_value *out, p31_builder *builder, const p31_term *term, const p31_type *type,
                            unsigned depth, p31_error *error) {
    if (term->count > P31_MAX_MEMBERS || (term->count > 0 && !term->members))
        return p31_fail(error, P31_E_USAGE, "an aggregate needs its members, at most 1,000,000,000");
    p31_value *members = calloc(term->count + 1, sizeof *members);
    if (!members)
        return p31_fail_memory(error);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < term->count; i++)
        status = make_value(&members[i], builder, &term->members[i], p31_member_type(type), depth, error);
    if (status == P31_OK)
        *out = p31_build_list(builder->draft, members, term->count);
    free(members);
    return status;
}

/* `depth` counts the parentheses around the value in a file, the instance's own among them. */
static p31_status make_value(p31_value *out, p31_builder *builder, const p31_term *term, const p31_type *type,
                             unsigned depth, p31_error *error) {
    if (term->kind != P31_TERM_AGGREGATE && term->kind != P31_TERM_TYPED)
        return make_leaf(out, builder, term, type ? p31_type_base(type)->kind : P31_TYPE_GENERIC, error);
    if (depth == P31_MAX_VALUE_DEPTH)
        return p31_fail(error, P31_E_USAGE, "values nest more than %d deep", P31_MAX_VALUE_DEPTH);
    return term->kind == P31_TERM_TYPED ? make_typed(out, builder, term, depth + 1, error)
                                        : make_list(out, builder, term, type, depth + 1, error);
}

static p31_status check_value(p31_value *value, const p31_model *draft, const p31_type_attribute *attribute,
                              p31_error *error) {
    const bool unset = p31_value_is(*value, P31_VALUE_UNSET);
    if (attribute->effective->kind == P31_ATTRIBUTE_DERIVED) {
        if (!unset && !p31_value_is(*value, P31_VALUE_DERIVED))
            return p31_fail(error, P31_E_USAGE, "it is derived, and takes no value");
        *value = P31_DERIVED;
        return P31_OK;
    }
    p31_value_checker checker = {.model = draft};
    p31_status status = P31_OK;
    for (const p31_attribute *declared = attribute->effective; declared && !unset && status == P31_OK;
         declared = declared->redeclares) {
        checker.redeclared = declared->redeclares != NULL;
        if (!p31_value_fits(&checker, *value, declared->type))
            status = checker.fault.failed
                         ? p31_fail_memory(error)
                         : p31_fail(error, P31_E_USAGE, "%s", p31_text_string(&checker.fault));
    }
    p31_value_checker_free(&checker);
    return status;
}

p31_status p31_draft_value(p31_value *out, p31_builder *builder, const p31_term *term,
                           const p31_type_attribute *attribute, p31_error *error) {
    p31_value value = P31_UNSET;
    /* A file writes a value by the attribute's first declaration. */
    p31_status status =
        term ? make_value(&value, builder, term, attribute ? attribute->origin->type : NULL, 1, error)
             : p31_fail(error, P31_E_USAGE, "the value is missing");
    if (status == P31_OK)
        status = p31_draft_settle(builder, error);
    if (status == P31_OK && attribute)
        status = check_value(&value, builder->draft, attribute, error);
    if (status == P31_OK)
        *out = value;
    else if (attribute)
        p31_error_prefix(error, "%s: ", attribute->effective->name->text);
    return status;
}
