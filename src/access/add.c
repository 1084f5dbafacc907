/* Adding an instance to a builder. */
#include "access/draft.h"
#include "access/lookup.h"
#include "base/error.h"
#include "base/text.h"
#include "check/structure/types.h"

#include <inttypes.h>

typedef struct new_instance {
    p31_builder *builder;
    const p31_term *terms;
    size_t term_count;
    p31_new_part parts[P31_MAX_PARTS];
    size_t part_count;
    p31_arena scratch;
    p31_error *error;
} new_instance;

static p31_instance_form form_of(const new_instance *n) {
    return n->part_count > 1 ? P31_FORM_COMPLEX : P31_FORM_SIMPLE;
}

/* Does nothing if the instance has that part. */
static p31_status add_part(new_instance *n, const char *name, size_t length) {
    const p31_symbol *symbol = NULL;
    const p31_status status = p31_draft_symbol(&symbol, n->builder, name, length, false, n->error);
    if (status != P31_OK)
        return status;
    if (n->builder->schema && !symbol->entity) {
        p31_explain_unknown_name(n->builder->schema, name, length, false, n->error);
        return P31_E_USAGE;
    }
    for (size_t i = 0; i < n->part_count; i++)
        if (n->parts[i].name == symbol)
            return P31_OK;
    if (n->part_count == P31_MAX_PARTS)
        return p31_fail(n->error, P31_E_USAGE, "a complex instance has at most %d parts", P31_MAX_PARTS);
    n->parts[n->part_count++] = (p31_new_part){.name = symbol};
    return P31_OK;
}

static p31_status add_named_parts(new_instance *n, const char *names) {
    for (;; names++) {
        const size_t length = strcspn(names, "+");
        const p31_status status = add_part(n, names, length);
        names += length;
        if (status != P31_OK || *names == '\0')
            return status;
    }
}

/* ---- Without a schema ---- */

static p31_status fill_part(new_instance *n, p31_new_part *part, const p31_term *terms, size_t count) {
    if (count > P31_MAX_MEMBERS || (count > 0 && !terms))
        return p31_fail(n->error, P31_E_USAGE, "a part needs its values, at most 1,000,000,000");
    p31_value *values = P31_NEW_ARRAY(&n->scratch, p31_value, count);
    p31_status status = values ? P31_OK : p31_fail_memory(n->error);
    *part = (p31_new_part){part->name, values, count};
    for (size_t i = 0; status == P31_OK && i < count; i++)
        status = terms[i].name ? p31_fail(n->error, P31_E_USAGE, "without a schema, values go by position")
                               : p31_draft_value(&values[i], n->builder, &terms[i], NULL, n->error);
    return status;
}

static p31_status fill_by_position(new_instance *n) {
    if (n->part_count == 1)
        return fill_part(n, n->parts, n->terms, n->term_count);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < n->part_count; i++) {
        if (n->term_count != n->part_count ||
            (n->terms[i].kind != P31_TERM_AGGREGATE && n->terms[i].kind != P31_TERM_ENTITY))
            return p31_fail(n->error, P31_E_USAGE,
                            "expected an aggregate of values for each of the %zu parts", n->part_count);
        status = fill_part(n, &n->parts[i], n->terms[i].members, n->terms[i].count);
    }
    return status;
}

/* ---- With a schema ---- */

/* The part that is a subtype of all the others, or NULL. */
static const p31_symbol *only_leaf(const new_instance *n) {
    const p31_symbol *leaf = n->parts[0].name;
    for (size_t i = 1; i < n->part_count; i++)
        if (p31_entity_is_a(n->parts[i].name->entity, leaf->entity))
            leaf = n->parts[i].name;
    for (size_t i = 0; i < n->part_count; i++)
        if (!p31_entity_is_a(leaf->entity, n->parts[i].name->entity))
            return NULL;
    return leaf;
}

/* Makes the parts those that Part 21 writes: the only leaf, or else every entity. */
static p31_status complete_parts(new_instance *n) {
    const p31_symbol *leaf = only_leaf(n);
    if (leaf) {
        n->parts[0] = (p31_new_part){.name = leaf, .count = leaf->entity->slot_count};
        n->part_count = 1;
        return P31_OK;
    }
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < n->part_count; i++) {
        const p31_entity_decl *entity = n->parts[i].name->entity;
        n->parts[i].count = entity->own_explicit_count;
        for (uint32_t k = 0; status == P31_OK && k < entity->supertype_count; k++)
            status = add_part(n, entity->supertypes[k]->name->text, entity->supertypes[k]->name->length);
    }
    p31_sort_parts(n->parts, n->part_count);
    return status;
}

static p31_status check_type(const new_instance *n, const p31_instance_type *type) {
    p31_text faults = {0};
    p31_find_type_faults(&faults, n->builder->schema, type);
    p31_status status = faults.failed ? p31_fail_memory(n->error) : P31_OK;
    if (status == P31_OK && faults.length > 0)
        status = p31_fail(n->error, P31_E_USAGE, "%.*s", (int)strcspn(faults.bytes, "\n"), faults.bytes);
    p31_text_free(&faults);
    return status;
}

/* Notes in `given`, by slot, where term `i` goes. */
static p31_status place_term(const new_instance *n, const p31_instance_type *type, const p31_term **given,
                             size_t i) {
    const p31_term *term = &n->terms[i];
    const p31_type_attribute *attribute = i < type->value_count ? type->slots[i] : NULL;
    if (term->name &&
        p31_look_up_attribute(&attribute, n->builder->schema, type, term->name, n->error) != P31_OK)
        return P31_E_USAGE;
    if (!attribute)
        return p31_fail(n->error, P31_E_USAGE, "expected at most %" PRIu32 " values, not %zu",
                        type->value_count, n->term_count);
    if (attribute->slot == P31_NO_INDEX || given[attribute->slot])
        return p31_fail(n->error, P31_E_USAGE, "%s is %s", attribute->effective->name->text,
                        attribute->slot == P31_NO_INDEX ? "computed, and takes no value" : "given twice");
    given[attribute->slot] = term;
    return P31_OK;
}

static p31_status fill_attributes(new_instance *n, const p31_instance_type *type) {
    p31_value *values = P31_NEW_ARRAY(&n->scratch, p31_value, type->value_count);
    const p31_term **given = P31_NEW_ARRAY(&n->scratch, const p31_term *, type->value_count);
    if (!values || !given)
        return p31_fail_memory(n->error);
    const p31_term unset = {0};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < n->term_count; i++)
        status = place_term(n, type, given, i);
    for (uint32_t i = 0; status == P31_OK && i < type->value_count; i++)
        status =
            p31_draft_value(&values[i], n->builder, given[i] ? given[i] : &unset, type->slots[i], n->error);
    for (size_t i = 0; i < n->part_count; i++)
        n->parts[i].values = values + type->parts[i].first;
    return status;
}

static p31_status fill_by_schema(new_instance *n) {
    p31_model *draft = n->builder->draft;
    p31_status status = complete_parts(n);
    if (status != P31_OK)
        return status;
    const p31_instance_type *type = p31_intern_type(draft, draft, form_of(n), n->parts, n->part_count);
    status = p31_draft_settle(n->builder, n->error);
    if (status == P31_OK)
        status = check_type(n, type);
    if (status == P31_OK)
        status = fill_attributes(n, type);
    return status;
}

static p31_status store_instance(new_instance *n, uint64_t id) {
    p31_model *draft = n->builder->draft;
    uint64_t *place = p31_map_insert(&n->builder->places, id, NULL);
    if (!place)
        return p31_fail_memory(n->error);
    p31_build_instance(draft, id, 0, form_of(n), n->parts, n->part_count);
    if (!p31_model_failed(draft))
        *place = draft->instance_count;
    return p31_draft_settle(n->builder, n->error);
}

p31_status p31_builder_add(p31_builder *builder, const char *entity, const p31_term *values, size_t count,
                           uint64_t *id, p31_error *error) {
    if (!entity || (count > 0 && !values))
        return p31_fail(error, P31_E_USAGE, "an instance needs the name of its entity, and its values");
    const uint64_t chosen = id && *id ? *id : builder->draft->store->highest_id + 1;
    if (chosen > INT64_MAX)
        return p31_fail(error, P31_E_USAGE, "an id must be below 2^63");
    if (p31_draft_find(builder, chosen) != P31_NO_INDEX)
        return p31_fail(error, P31_E_USAGE, "there is already an instance #%" PRIu64, chosen);
    new_instance n = {.builder = builder, .terms = values, .term_count = count, .error = error};
    p31_status status = add_named_parts(&n, entity);
    if (status != P31_OK)
        return status;
    status = builder->schema ? fill_by_schema(&n) : fill_by_position(&n);
    if (status == P31_OK)
        status = store_instance(&n, chosen);
    p31_arena_free(&n.scratch);
    if (status != P31_OK)
        p31_error_prefix(error, "new %.*s: ", P31_SHOWN_MAX, entity);
    else if (id)
        *id = chosen;
    return status;
}
