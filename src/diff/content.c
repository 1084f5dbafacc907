/* Values by their content: without ids, spelling, or the order within a set. */
#include "base/text.h"
#include "diff/comparison.h"
#include "model/hash.h"

#include <float.h>
#include <math.h>

void *p31_comparison_alloc(p31_comparison *c, size_t count, size_t size) {
    void *bytes = p31_arena_zero(&c->arena, count, size);
    c->out_of_memory |= !bytes;
    return bytes;
}

static bool is_number(p31_value value) {
    return p31_value_is(value, P31_VALUE_REAL) || p31_value_is(value, P31_VALUE_INTEGER);
}

/* ---- Preparing ---- */

/* Layouts are told apart by their description, since a hash of it could be equal by chance. */
static uint64_t identify(p31_comparison *c, p31_text *description) {
    bool added;
    p31_dict_entry *entry =
        description->failed ? NULL
                            : p31_dict_insert(&c->layouts, description->bytes, description->length, &added);
    p31_text_free(description);
    c->out_of_memory |= !entry;
    if (entry && added)
        entry->value = p31_hash_u64(c->layouts.count);
    return entry ? entry->value : 0;
}

static void lay_out(p31_comparison *c, const p31_side *side, const p31_instance_type *type,
                    p31_layout *layout) {
    p31_compared_slot *field = layout->fields = p31_comparison_alloc(c, type->value_count, sizeof *field);
    if (!field)
        return;
    p31_text description = {0};
    p31_text_printf(&description, "%lu", (unsigned long)type->value_count);
    if (side->typed && type->sound) {
        for (uint32_t i = 0; i < type->leaf_count; i++)
            p31_text_printf(&description, " %s", type->leaves[i]->name->upper);
        for (const p31_type_attribute *use = type->attributes; use < type->attributes + type->attribute_count;
             use++)
            if (use->slot != P31_NO_INDEX)
                *field++ = (p31_compared_slot){use->slot, use->origin};
    } else {
        for (uint32_t i = 0; i < type->part_count; i++)
            p31_text_printf(&description, " %s(%lu)", type->parts[i].name->text,
                            (unsigned long)type->parts[i].count);
        for (uint32_t slot = 0; slot < type->value_count; slot++)
            field[slot].slot = slot;
    }
    layout->hash = identify(c, &description);
}

static void prepare_side(p31_comparison *c, p31_side *side) {
    const p31_model *model = side->model;
    side->partner = p31_comparison_alloc(c, model->instance_count, sizeof *side->partner);
    side->layouts = p31_comparison_alloc(c, model->type_count, sizeof *side->layouts);
    for (uint32_t i = 0; i < model->type_count && !c->out_of_memory; i++)
        lay_out(c, side, model->types[i], &side->layouts[i]);
    for (size_t i = 0; i < model->references.count && !c->out_of_memory; i++) {
        const p31_value *values = p31_value_members(model->references.items[i].values);
        const p31_string *name = p31_value_string(values[0]);
        p31_dict_entry *entry = p31_dict_insert(&side->resources, name->text, name->length, NULL);
        c->out_of_memory = !entry;
        if (entry)
            entry->value = values[1].bits;
    }
}

static void gather_numbers(p31_comparison *c, const p31_value *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        const p31_value value = p31_value_untyped(values[i]);
        if (p31_value_is(value, P31_VALUE_LIST))
            gather_numbers(c, p31_value_members(value), p31_value_count(value));
        else if (is_number(value) && !P31_PUSH(&c->runs, p31_value_real(value)))
            c->out_of_memory = true;
    }
}

static int by_size(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* The rounding of the two numbers is allowed for, so that 1.1 is within 0.1 of 1. */
static bool within(double a, double b, double tolerance) {
    return fabs(a - b) <= tolerance + DBL_EPSILON * fmax(fabs(a), fabs(b));
}

static void find_runs(p31_comparison *c) {
    for (int side = 0; side < 2; side++) {
        const p31_model *model = c->sides[side].model;
        for (uint32_t i = 0; i < model->instance_count; i++)
            gather_numbers(c, model->instances[i].values, p31_model_type_of(model, i)->value_count);
    }
    double *numbers = c->runs.items, previous = 0;
    p31_sort(numbers, c->runs.count, sizeof *numbers, by_size);
    size_t count = 0;
    for (size_t i = 0; i < c->runs.count; i++) {
        const double number = numbers[i];
        if (i == 0 || !within(number, previous, c->tolerance))
            numbers[count++] = number;
        previous = number;
    }
    c->runs.count = count;
}

void p31_comparison_prepare(p31_comparison *c) {
    const p31_schema *first = c->sides[0].model->schema, *second = c->sides[1].model->schema;
    for (int side = 0; side < 2; side++) {
        c->sides[side].typed = first && second && p31_equal_nocase(first->name->text, second->name->text);
        prepare_side(c, &c->sides[side]);
    }
    if (c->tolerance > 0)
        find_runs(c);
}

/* ---- Hashing ---- */

static p31_value find_resource(const p31_side *side, const char *name, size_t length, p31_value otherwise) {
    const p31_dict_entry *entry = p31_dict_find(&side->resources, name, length);
    return entry ? (p31_value){entry->value} : otherwise;
}

p31_value p31_resource_of(const p31_side *side, uint32_t index) {
    if (p31_model_type_of(side->model, index)->form != P31_FORM_EXTERNAL)
        return P31_UNSET;
    char name[1 + P31_INTEGER_MAX] = "#";
    return find_resource(side, name, 1 + p31_unsigned_text(name + 1, side->model->instances[index].id),
                         P31_UNSET);
}

/* @12 stands for its resource, whatever its id. */
static p31_value without_id(const p31_side *side, p31_value value) {
    if (!p31_value_is(value, P31_VALUE_EXTERNAL))
        return value;
    return find_resource(side, p31_value_string(value)->text, p31_value_string(value)->length, value);
}

static size_t run_of(const p31_comparison *c, double number) {
    size_t low = 0, high = c->runs.count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(c->runs.items[middle] <= number ? &low : &high) = middle;
    }
    return low;
}

static const p31_type *type_within(const p31_side *side, const p31_typed *typed) {
    return side->typed ? p31_typed_type(typed) : NULL;
}

uint64_t p31_content_hash(const p31_comparison *c, int side, p31_value value, const p31_type *type,
                          bool paired) {
    const p31_value_kind kind = p31_value_kind_of(value);
    if (kind == P31_VALUE_REFERENCE && paired)
        return p31_hash_next(kind, side == 0 ? p31_value_index(value)
                                             : c->sides[1].partner[p31_value_index(value)]);
    if (kind == P31_VALUE_REFERENCE || kind == P31_VALUE_DANGLING)
        return p31_hash_u64(kind);
    if (kind == P31_VALUE_TYPED) {
        const p31_typed *typed = p31_value_typed(value);
        return p31_hash_next(
            typed->type->hash,
            p31_content_hash(c, side, typed->value, type_within(&c->sides[side], typed), paired));
    }
    if (c->tolerance > 0 && is_number(value))
        return p31_hash_next(P31_VALUE_REAL, run_of(c, p31_value_real(value)));
    if (kind != P31_VALUE_LIST)
        return p31_leaf_hash(without_id(&c->sides[side], value));
    const bool unordered = p31_type_is_unordered(type);
    uint64_t hash = 0;
    for (uint32_t i = 0; i < p31_value_count(value); i++)
        hash = p31_hash_member(
            hash, p31_content_hash(c, side, p31_value_members(value)[i], p31_member_type(type), paired),
            unordered);
    return p31_hash_next(hash, p31_value_count(value));
}

double p31_content_weight(p31_value value, const p31_type *type) {
    const double golden = 0.6180339887498949, largest = 1e100;
    value = p31_value_untyped(value);
    if (!p31_value_is(value, P31_VALUE_LIST))
        return is_number(value) ? fmax(-largest, fmin(p31_value_real(value), largest)) : 0;
    double weight = 0;
    for (uint32_t i = 0; i < p31_value_count(value); i++)
        weight = weight * (p31_type_is_unordered(type) ? 1 : golden) +
                 p31_content_weight(p31_value_members(value)[i], p31_member_type(type));
    return weight;
}

/* ---- Equality ---- */

typedef struct member {
    uint64_t hash;
    double weight;
    p31_value value;
} member;

static int by_content(const void *left, const void *right) {
    const member *a = left, *b = right;
    return a->hash != b->hash ? (a->hash < b->hash ? -1 : 1) : by_size(&a->weight, &b->weight);
}

static bool equal_in_any_order(p31_comparison *c, const p31_value *const lists[2], size_t count,
                               const p31_type *type) {
    const p31_arena_mark mark = p31_arena_save(&c->arena);
    member *sorted = p31_comparison_alloc(c, 2 * count, sizeof *sorted);
    if (!sorted)
        return false;
    for (int side = 0; side < 2; side++) {
        member *members = sorted + (size_t)side * count;
        for (size_t i = 0; i < count; i++)
            members[i] = (member){p31_content_hash(c, side, lists[side][i], type, true),
                                  p31_content_weight(lists[side][i], type), lists[side][i]};
        p31_sort(members, count, sizeof *members, by_content);
    }
    size_t same = 0;
    while (same < count && p31_content_equal(c, sorted[same].value, sorted[count + same].value, type))
        same++;
    p31_arena_rewind(&c->arena, mark);
    return same == count;
}

static bool lists_equal(p31_comparison *c, p31_value first, p31_value second, const p31_type *type) {
    const p31_value *a = p31_value_members(first), *b = p31_value_members(second);
    const uint32_t count = p31_value_count(first);
    if (count != p31_value_count(second))
        return false;
    const bool unordered = p31_type_is_unordered(type) && count > 1;
    uint32_t same = 0;
    while (same < count && (!unordered || p31_value_is(a[same], P31_VALUE_REFERENCE)) &&
           p31_content_equal(c, a[same], b[same], p31_member_type(type)))
        same++;
    if (same == count || !unordered)
        return same == count;
    return equal_in_any_order(c, (const p31_value *const[]){a + same, b + same}, count - same,
                              p31_member_type(type));
}

static bool numbers_equal(const p31_comparison *c, p31_value first, p31_value second) {
    const double a = p31_value_real(first), b = p31_value_real(second);
    if (a == b)
        return fabs(a) < 0x1p53 || p31_leaf_hash(first) == p31_leaf_hash(second);
    const bool integers = p31_value_is(first, P31_VALUE_INTEGER) && p31_value_is(second, P31_VALUE_INTEGER);
    return c->tolerance > 0 && !integers && within(a, b, c->tolerance);
}

static bool texts_equal(const p31_string *a, const p31_string *b) {
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
}

bool p31_content_equal(p31_comparison *c, p31_value first, p31_value second, const p31_type *type) {
    if (is_number(first) && is_number(second))
        return numbers_equal(c, first, second);
    const p31_value_kind kind = p31_value_kind_of(first);
    if (kind != p31_value_kind_of(second))
        return false;
    switch (kind) {
    case P31_VALUE_REFERENCE:
        return c->sides[0].partner[p31_value_index(first)] == p31_value_index(second);
    case P31_VALUE_STRING:
    case P31_VALUE_BINARY:
    case P31_VALUE_EXTERNAL:
        return texts_equal(p31_value_string(without_id(&c->sides[0], first)),
                           p31_value_string(without_id(&c->sides[1], second)));
    case P31_VALUE_ENUMERATION:
        return strcmp(p31_value_symbol(first)->text, p31_value_symbol(second)->text) == 0;
    case P31_VALUE_LIST:
        return lists_equal(c, first, second, type);
    case P31_VALUE_TYPED: {
        const p31_typed *a = p31_value_typed(first), *b = p31_value_typed(second);
        return strcmp(a->type->text, b->type->text) == 0 &&
               p31_content_equal(c, a->value, b->value, type_within(&c->sides[0], a));
    }
    default:
        return true;
    }
}
