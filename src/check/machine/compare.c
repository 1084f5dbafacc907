#include "check/machine/compare.h"

#include "check/machine/aggregate.h"
#include "check/machine/object.h"

/* Most comparisons end within a few levels; only deeper ones pay for remembering pairs of instances. */
enum { UNTRACKED_LEVELS = 3, HASHED_LEVELS = 3 };

typedef struct comparison {
    p31_machine *m;
    bool by_value;
    unsigned level;
    p31_map pairs; /* their p31_truth; TRUE while they are being compared, which ends a cycle */
} comparison;

static p31_truth compare(comparison *c, p31_datum a, p31_datum b);

static int order_of_numbers(p31_datum a, p31_datum b) {
    if (a.kind == P31_D_INTEGER && b.kind == P31_D_INTEGER)
        return p31_order_of_integers(a.as.integer, b.as.integer);
    double x = p31_number_of(a), y = p31_number_of(b);
    return (x > y) - (x < y);
}

static p31_truth compare_in_order(comparison *c, const p31_datum *a, const p31_datum *b, uint32_t count) {
    p31_truth result = P31_TRUTH_TRUE;
    p31_spend(c->m, count / 2);
    for (uint32_t i = 0; i < count && result != P31_TRUTH_FALSE && !c->m->fault; i++) {
        p31_truth next = compare(c, a[i], b[i]);
        result = next < result ? next : result;
    }
    return result;
}

/* Moves the best match for `item` to the front of `pool`. */
static p31_truth match_one(comparison *c, p31_datum item, p31_datum *pool, uint32_t count) {
    p31_truth best = P31_TRUTH_FALSE;
    uint32_t best_at = 0;
    for (uint32_t i = 0; i < count && best != P31_TRUTH_TRUE && p31_spend(c->m, 1); i++) {
        p31_truth next = compare(c, item, pool[i]);
        if (next > best) {
            best = next;
            best_at = i;
        }
    }
    p31_datum match = pool[best_at];
    pool[best_at] = pool[0];
    pool[0] = match;
    return best;
}

static p31_truth compare_unordered(comparison *c, p31_datum a, p31_datum b) {
    /* Members that are the same on both sides cancel out in linear time. */
    a.kind = b.kind = P31_D_BAG;
    p31_datum left = p31_aggregate_minus(c->m, a, b), right = p31_aggregate_minus(c->m, b, a);
    if (c->m->fault || left.count != right.count)
        return P31_TRUTH_UNKNOWN;
    p31_truth result = P31_TRUTH_TRUE;
    for (uint32_t i = 0; i < left.count && result != P31_TRUTH_FALSE; i++) {
        p31_truth next = match_one(c, p31_elements(left)[i], p31_elements(right) + i, right.count - i);
        result = next < result ? next : result;
    }
    return result;
}

static p31_truth compare_aggregates(comparison *c, p31_datum a, p31_datum b) {
    if (a.count != b.count)
        return P31_TRUTH_FALSE;
    if (!p31_may_recurse(c->m))
        return P31_TRUTH_UNKNOWN;
    if (a.kind >= P31_D_BAG || b.kind >= P31_D_BAG)
        return compare_unordered(c, a, b);
    if (a.kind == P31_D_ARRAY && b.kind == P31_D_ARRAY && p31_low_index(a) != p31_low_index(b))
        return P31_TRUTH_FALSE;
    return compare_in_order(c, p31_elements(a), p31_elements(b), a.count);
}

/* A part that has no attributes may be left out of a constructed value. */
static bool has_parts_of(p31_machine *m, p31_datum value, const p31_object *other) {
    for (uint32_t i = 0; i < other->part_count; i++)
        if (!p31_is_a(m, value, other->parts[i].entity))
            return false;
    return true;
}

static p31_truth compare_attributes(comparison *c, p31_datum a, p31_datum b) {
    p31_datum left = p31_to_object(c->m, a, NULL), right = p31_to_object(c->m, b, NULL);
    if (c->m->fault)
        return P31_TRUTH_UNKNOWN;
    if (!has_parts_of(c->m, left, right.as.object) || !has_parts_of(c->m, right, left.as.object))
        return P31_TRUTH_FALSE;
    p31_truth result = P31_TRUTH_TRUE;
    for (uint32_t i = 0; i < left.as.object->part_count && result != P31_TRUTH_FALSE; i++) {
        const p31_object_part *part = &left.as.object->parts[i];
        const p31_object_part *other = p31_object_part_of(right.as.object, part->entity);
        uint32_t count = part->entity->own_explicit_count;
        p31_truth next = other        ? compare_in_order(c, part->values, other->values, count)
                         : count == 0 ? P31_TRUTH_TRUE
                                      : P31_TRUTH_UNKNOWN;
        result = next < result ? next : result;
    }
    return result;
}

static p31_truth compare_entities(comparison *c, p31_datum a, p31_datum b) {
    bool stored = a.kind == P31_D_INSTANCE && b.kind == P31_D_INSTANCE;
    if (stored ? a.as.integer == b.as.integer
               : a.kind == b.kind && a.as.object->identity == b.as.object->identity && !c->by_value)
        return P31_TRUTH_TRUE;
    if (!c->by_value)
        return P31_TRUTH_FALSE;
    if (!p31_may_recurse(c->m))
        return P31_TRUTH_UNKNOWN;
    bool tracked = stored && c->level >= UNTRACKED_LEVELS, added = false;
    uint64_t key = (uint64_t)a.as.integer << 32 | (uint32_t)b.as.integer;
    if (tracked) {
        uint64_t *known = p31_map_insert(&c->pairs, key, &added);
        if (!known)
            return p31_truth_of(p31_abandon(c->m, P31_FAULT_NO_MEMORY));
        if (!added)
            return (p31_truth)*known;
        *known = P31_TRUTH_TRUE;
    }
    c->level++;
    p31_truth result = compare_attributes(c, a, b);
    c->level--;
    if (tracked)
        *p31_map_find(&c->pairs, key) = result;
    return result;
}

static p31_truth compare(comparison *c, p31_datum a, p31_datum b) {
    if (p31_is_indeterminate(a) || p31_is_indeterminate(b))
        return P31_TRUTH_UNKNOWN;
    if (p31_is_number(a) && p31_is_number(b))
        return p31_truth_from(order_of_numbers(a, b) == 0);
    if (p31_is_entity(a) && p31_is_entity(b))
        return compare_entities(c, a, b);
    if (p31_is_aggregate(a) && p31_is_aggregate(b))
        return compare_aggregates(c, a, b);
    if (a.kind != b.kind)
        return P31_TRUTH_FALSE;
    if (a.kind == P31_D_STRING || a.kind == P31_D_BINARY)
        return p31_truth_from(a.count == b.count && memcmp(a.as.text, b.as.text, a.count) == 0);
    return p31_truth_from(a.kind == P31_D_ENUM ? a.as.item->id == b.as.item->id
                                               : a.as.integer == b.as.integer);
}

p31_truth p31_same(p31_machine *m, p31_datum a, p31_datum b) {
    comparison c = {.m = m};
    return compare(&c, a, b);
}

p31_truth p31_equal(p31_machine *m, p31_datum a, p31_datum b) {
    comparison c = {.m = m, .by_value = true};
    p31_truth result = compare(&c, a, b);
    if (c.pairs.entries)
        p31_map_free(&c.pairs);
    return result;
}

static bool order_of_items(const p31_machine *m, p31_datum a, p31_datum b, int *order) {
    uint16_t type = a.type ? a.type : b.type;
    if (!type)
        return false;
    const p31_type_decl *enumeration = m->schema->types[type - 1];
    int32_t x = p31_enumeration_position(enumeration, a.as.item->id);
    int32_t y = p31_enumeration_position(enumeration, b.as.item->id);
    *order = p31_order_of_integers(x, y);
    return x >= 0 && y >= 0;
}

/* False when the two have no order. The bytes of UTF-8 are in the order of their characters. */
static bool order_of(const p31_machine *m, p31_datum a, p31_datum b, int *order) {
    if (p31_is_number(a) && p31_is_number(b)) {
        *order = order_of_numbers(a, b);
    } else if (a.kind == b.kind && a.kind == P31_D_LOGICAL) {
        *order = p31_order_of_integers(a.as.integer, b.as.integer);
    } else if (a.kind == b.kind && (a.kind == P31_D_STRING || a.kind == P31_D_BINARY)) {
        int common = memcmp(a.as.text, b.as.text, a.count < b.count ? a.count : b.count);
        *order = common ? common : p31_order_of_integers(a.count, b.count);
    } else {
        return a.kind == b.kind && a.kind == P31_D_ENUM && order_of_items(m, a, b, order);
    }
    return true;
}

p31_truth p31_relate(p31_machine *m, p31_expr_kind relation, p31_datum a, p31_datum b) {
    switch (relation) {
    case P31_EXPR_EQUAL:
        return p31_equal(m, a, b);
    case P31_EXPR_NOT_EQUAL:
        return p31_truth_not(p31_equal(m, a, b));
    case P31_EXPR_SAME:
        return p31_same(m, a, b);
    case P31_EXPR_NOT_SAME:
        return p31_truth_not(p31_same(m, a, b));
    default:
        break;
    }
    if (p31_is_aggregate(a) && p31_is_aggregate(b)) {
        if (relation == P31_EXPR_LESS_EQUAL)
            return p31_truth_from(p31_is_subset(m, a, b));
        return relation == P31_EXPR_GREATER_EQUAL ? p31_truth_from(p31_is_subset(m, b, a))
                                                  : P31_TRUTH_UNKNOWN;
    }
    int order;
    return order_of(m, a, b, &order) ? p31_truth_from(p31_order_satisfies(relation, order))
                                     : P31_TRUTH_UNKNOWN;
}

static uint64_t hash_value(p31_machine *m, p31_datum value, unsigned levels);

/* A sum, since a LIST may equal a BAG. */
static uint64_t hash_all(p31_machine *m, const p31_datum *items, uint32_t count, unsigned levels) {
    uint64_t hash = 0;
    for (uint32_t i = 0; levels > 0 && i < count; i++)
        hash += hash_value(m, items[i], levels - 1);
    return hash;
}

static uint64_t hash_attributes(p31_machine *m, p31_datum entity, unsigned levels) {
    p31_datum object = levels > 0 ? p31_to_object(m, entity, NULL) : P31_NONE;
    uint64_t hash = 0;
    for (uint32_t i = 0; object.kind == P31_D_OBJECT && i < object.as.object->part_count; i++) {
        const p31_object_part *part = &object.as.object->parts[i];
        hash += hash_all(m, part->values, part->entity->own_explicit_count, levels);
    }
    return hash;
}

/* With a machine, entity values are hashed by their attributes. */
static uint64_t hash_value(p31_machine *m, p31_datum value, unsigned levels) {
    if (p31_is_aggregate(value))
        return p31_hash_next(hash_all(m, p31_elements(value), value.count, levels), value.count);
    if (m && p31_is_entity(value))
        return p31_hash_u64(hash_attributes(m, value, levels));
    switch (value.kind) {
    case P31_D_INTEGER:
    case P31_D_REAL:
        value.as.real = p31_number_of(value) + 0.0; /* the sum has no negative zero */
        return p31_hash_u64((uint64_t)value.as.integer);
    case P31_D_STRING:
    case P31_D_BINARY:
        return p31_hash_bytes(value.as.text, value.count);
    case P31_D_ENUM:
        return p31_hash_u64(value.as.item->id);
    case P31_D_OBJECT:
        return p31_hash_u64(value.as.object->identity);
    default:
        return p31_hash_u64((uint64_t)value.as.integer);
    }
}

uint64_t p31_hash_same(p31_datum value) {
    return value.kind == P31_D_INSTANCE ? p31_hash_u64((uint64_t)value.as.integer)
                                        : hash_value(NULL, value, HASHED_LEVELS);
}

uint64_t p31_hash_equal(p31_machine *m, p31_datum value) {
    return hash_value(m, value, HASHED_LEVELS);
}
