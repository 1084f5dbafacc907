#include "check/structure/values.h"

#include "base/escape.h"
#include "model/hash.h"

#include <inttypes.h>
#include <math.h>

enum { SHOWN = 100, MOST_ITEMS_LISTED = 12, MOST_COMPARED_IN_PAIRS = 16 };

void p31_value_checker_free(p31_value_checker *checker) {
    p31_text_free(&checker->fault);
}

/* ---- Messages ---- */

/* Starts the fault with the value, its place in the attribute, and the entity of an instance that it refers
 * to. */
static p31_text *begin_fault(p31_value_checker *c, p31_value value) {
    char shown[SHOWN];
    p31_text_truncate(&c->fault, 0);
    for (uint32_t i = 0; i < c->depth; i++)
        p31_text_printf(&c->fault, "%s%u%s", i ? "." : "member ", c->path[i] + 1,
                        i + 1 == c->depth ? ": " : "");
    p31_text_puts(&c->fault, p31_model_show_value(shown, sizeof shown, c->model, value));
    if (p31_value_is(value, P31_VALUE_REFERENCE))
        p31_text_printf(
            &c->fault, " (%s)",
            p31_instance_type_name(shown, sizeof shown, p31_model_type_of(c->model, p31_value_index(value))));
    return &c->fault;
}

static void put_type(const p31_value_checker *c, p31_text *text, const p31_type *type) {
    char quote[SHOWN];
    if (type->kind == P31_TYPE_ENTITY || type->decl) {
        p31_text_puts(text,
                      type->kind == P31_TYPE_ENTITY ? type->entity->name->text : type->decl->name->text);
    } else {
        p31_schema_quote(c->model->schema, type->span, quote, sizeof quote);
        p31_text_puts(text, quote);
    }
}

static const char *hint_for(p31_value value, const p31_type *base) {
    const bool simple = !p31_value_is(value, P31_VALUE_REFERENCE) && !p31_value_is(value, P31_VALUE_TYPED) &&
                        !p31_value_is(value, P31_VALUE_UNSET) && !p31_value_is(value, P31_VALUE_DERIVED);
    if (base->kind == P31_TYPE_REAL && p31_value_is(value, P31_VALUE_INTEGER))
        return "; a REAL is written with a decimal point";
    if (base->kind == P31_TYPE_SELECT && simple)
        return "; in a SELECT, a value other than an instance carries the name of its type";
    if (base->kind != P31_TYPE_SELECT && p31_value_is(value, P31_VALUE_TYPED))
        return "; only in a SELECT does a value carry the name of its type";
    return "";
}

static bool mismatch(p31_value_checker *c, p31_value value, const p31_type *type) {
    const p31_type *base = p31_type_base(type);
    p31_text *text = begin_fault(c, value);
    p31_text_puts(text, base->kind == P31_TYPE_SELECT ? " is not in the SELECT " : " is not of type ");
    put_type(c, text, type);
    if (base != type && base->kind != P31_TYPE_SELECT && base->kind != P31_TYPE_ENUMERATION) {
        p31_text_puts(text, " = ");
        put_type(c, text, base);
    }
    if (base->kind == P31_TYPE_ENUMERATION && base->decl->item_count <= MOST_ITEMS_LISTED)
        for (uint32_t i = 0; i < base->decl->item_count; i++)
            p31_text_printf(text, "%s.%s.", i ? ", " : ", whose items are ", base->decl->items[i]->upper);
    p31_text_puts(text, hint_for(value, base));
    return false;
}

static bool wrong_size(p31_value_checker *c, p31_value value, const p31_type *base, uint64_t size,
                       const char *unit, const char *relation, uint64_t bound) {
    p31_text *text = begin_fault(c, value);
    p31_text_printf(text, " has %" PRIu64 " %s%s, but ", size, unit, p31_plural(size));
    put_type(c, text, base);
    p31_text_printf(text, " has %s %" PRIu64, relation, bound);
    return false;
}

/* ---- Aggregates ---- */

static bool size_fits(p31_value_checker *c, p31_value value, const p31_type *base) {
    const int64_t count = p31_value_count(value);
    const bool has_low = base->low.kind == P31_BOUND_FIXED, has_high = base->high.kind == P31_BOUND_FIXED;
    if (base->kind == P31_TYPE_ARRAY) {
        const uint64_t size = (uint64_t)base->high.value - (uint64_t)base->low.value + 1;
        return !has_low || !has_high || (uint64_t)count == size ||
               wrong_size(c, value, base, (uint64_t)count, "member", "exactly", size);
    }
    if (has_low && count < base->low.value)
        return wrong_size(c, value, base, (uint64_t)count, "member", "at least", (uint64_t)base->low.value);
    if (has_high && count > base->high.value)
        return wrong_size(c, value, base, (uint64_t)count, "member", "at most", (uint64_t)base->high.value);
    return true;
}

static bool are_few_distinct_references(p31_value list) {
    const p31_value *members = p31_value_members(list);
    const uint32_t count = p31_value_count(list);
    for (uint32_t i = 0; i < count; i++) {
        if (count > MOST_COMPARED_IN_PAIRS || !p31_value_is(members[i], P31_VALUE_REFERENCE))
            return false;
        for (uint32_t k = 0; k < i; k++)
            if (p31_value_index(members[k]) == p31_value_index(members[i]))
                return false;
    }
    return true;
}

/* Members are told apart by a 64-bit hash, which for references is one to one. */
static bool members_differ(p31_value_checker *c, p31_value list, const p31_type *base) {
    const uint32_t count = p31_value_count(list);
    p31_map seen = {0};
    bool differ = true;
    for (uint32_t i = 0; differ && count > 1 && i < count; i++) {
        const p31_value member = p31_value_members(list)[i];
        if (p31_value_is(member, P31_VALUE_UNSET))
            continue;
        if (!p31_map_insert(&seen, p31_value_hash(member, base->element), &differ)) {
            c->fault.failed = true;
            differ = false;
        } else if (!differ) {
            p31_text_puts(begin_fault(c, member), " is there twice, but the members of ");
            put_type(c, &c->fault, base);
            p31_text_puts(&c->fault, " must differ");
        }
    }
    p31_map_free(&seen);
    return differ;
}

static bool aggregate_fits(p31_value_checker *c, p31_value list, const p31_type *base) {
    if (!size_fits(c, list, base))
        return false;
    const p31_value *members = p31_value_members(list);
    const uint32_t count = p31_value_count(list), level = c->depth++;
    const bool of_reals = p31_type_base(base->element)->kind == P31_TYPE_REAL;
    bool fits = true;
    for (uint32_t i = 0; fits && i < count; i++) {
        if ((of_reals && p31_value_is(members[i], P31_VALUE_REAL)) ||
            (base->optional && p31_value_is(members[i], P31_VALUE_UNSET)))
            continue;
        c->path[level] = i;
        fits = p31_value_fits(c, members[i], base->element);
    }
    c->depth--;
    return fits && (count < 2 || !(base->unique || base->kind == P31_TYPE_SET) ||
                    are_few_distinct_references(list) || members_differ(c, list, base));
}

/* ---- The other kinds ---- */

static bool width_fits(p31_value_checker *c, p31_value value, const p31_type *base) {
    if (base->high.kind != P31_BOUND_FIXED)
        return true;
    const p31_string *string = p31_value_string(value);
    int64_t width = 0;
    for (uint32_t i = 0; i < string->length; i++)
        width += (string->text[i] & 0xC0) != 0x80;
    return width == base->high.value || (width < base->high.value && !base->fixed) ||
           wrong_size(c, value, base, (uint64_t)width, base->kind == P31_TYPE_STRING ? "character" : "bit",
                      base->fixed ? "exactly" : "at most", (uint64_t)base->high.value);
}

static bool item_fits(const p31_symbol *item, const p31_type *base) {
    if (base->kind == P31_TYPE_ENUMERATION)
        return item->name && p31_enumeration_position(base->decl, item->name->id) >= 0;
    const bool truth = item->length == 1 && (item->text[0] == 'T' || item->text[0] == 'F');
    return base->kind == P31_TYPE_BOOLEAN
               ? truth
               : base->kind == P31_TYPE_LOGICAL && (truth || !strcmp(item->text, "U"));
}

static bool instance_fits(const p31_instance_type *target, const p31_type *base) {
    if (base->kind != P31_TYPE_ENTITY && base->kind != P31_TYPE_SELECT)
        return base->kind == P31_TYPE_GENERIC_ENTITY;
    /* An instance of an unknown entity has a finding of its own, but a user-defined one has not. */
    if (!target->known && (target->form != P31_FORM_SIMPLE || target->parts[0].name->text[0] != '!'))
        return true;
    if (base->kind == P31_TYPE_ENTITY)
        return p31_instance_type_is_a(target, base->entity);
    for (uint32_t i = 0; i < target->leaf_count; i++)
        if (p31_decl_set_has(base->decl->select_entities, target->leaves[i]->index))
            return true;
    return false;
}

static bool typed_value_fits(p31_value_checker *c, p31_value value, const p31_type *type) {
    const p31_typed *typed = p31_value_typed(value);
    const p31_type_decl *named = typed->type->type;
    const p31_type *base = p31_type_base(type);
    if (base->kind != P31_TYPE_SELECT)
        return c->redeclared ? p31_value_fits(c, typed->value, type) : mismatch(c, value, type);
    if (!named || named->underlying->kind == P31_TYPE_SELECT || !p31_select_admits_type(base->decl, named))
        return mismatch(c, value, type);
    return p31_value_fits(c, typed->value, &named->reference);
}

static bool number_fits(const p31_value_checker *c, p31_value value, const p31_type *base) {
    if (base->kind == P31_TYPE_NUMBER ||
        base->kind == (p31_value_is(value, P31_VALUE_REAL) ? P31_TYPE_REAL : P31_TYPE_INTEGER))
        return true;
    const double real = p31_value_real(value);
    return c->redeclared &&
           (base->kind == P31_TYPE_REAL || (base->kind == P31_TYPE_INTEGER && real == floor(real)));
}

bool p31_value_fits(p31_value_checker *c, p31_value value, const p31_type *type) {
    const p31_type *base = p31_type_base(type);
    if (base->kind == P31_TYPE_GENERIC)
        return true;
    switch (p31_value_kind_of(value)) {
    case P31_VALUE_REFERENCE:
        return instance_fits(p31_model_type_of(c->model, p31_value_index(value)), base) ||
               mismatch(c, value, type);
    case P31_VALUE_STRING:
        return base->kind == P31_TYPE_STRING ? width_fits(c, value, base) : mismatch(c, value, type);
    case P31_VALUE_BINARY:
        return base->kind == P31_TYPE_BINARY ? width_fits(c, value, base) : mismatch(c, value, type);
    case P31_VALUE_ENUMERATION:
        return item_fits(p31_value_symbol(value), base) || mismatch(c, value, type);
    case P31_VALUE_INTEGER:
    case P31_VALUE_REAL:
        return number_fits(c, value, base) || mismatch(c, value, type);
    case P31_VALUE_LIST:
        return p31_type_is_aggregate(base) ? aggregate_fits(c, value, base) : mismatch(c, value, type);
    case P31_VALUE_TYPED:
        return typed_value_fits(c, value, type);
    case P31_VALUE_DANGLING:
    case P31_VALUE_EXTERNAL:
        return true;
    default:
        return mismatch(c, value, type);
    }
}
