#include "check/machine/aggregate.h"

#include "check/machine/compare.h"

p31_members *p31_members_new(p31_machine *m, p31_arena *arena, uint64_t capacity) {
    if (capacity > UINT32_MAX / 8) {
        p31_abandon(m, P31_FAULT_VALUES);
        return NULL;
    }
    uint32_t index_size =
        capacity > P31_SCAN_LIMIT ? 1U << (64 - __builtin_clzll(capacity + capacity / 2)) : 0;
    p31_members *members = p31_take_from(
        m, arena, sizeof *members + capacity * sizeof(p31_datum) + (size_t)index_size * sizeof(uint32_t));
    if (members)
        *members = (p31_members){.capacity = (uint32_t)capacity, .index_size = index_size, .low = 1};
    return members;
}

p31_datum p31_aggregate_copy(p31_machine *m, p31_datum aggregate, uint64_t extra) {
    p31_members *members = p31_members_new(m, &m->scratch, aggregate.count + extra);
    if (!members || !p31_spend(m, aggregate.count / 8))
        return P31_NONE;
    const p31_members *from = aggregate.as.members;
    for (uint32_t i = 0; i < aggregate.count; i++)
        members->items[i] = from->items[i];
    members->used = aggregate.count;
    members->low = from->low;
    members->declared = from->declared;
    aggregate.as.members = members;
    return aggregate;
}

static inline bool identical(p31_machine *m, p31_datum a, p31_datum b) {
    if (a.kind == P31_D_INSTANCE)
        return b.kind == P31_D_INSTANCE && a.as.integer == b.as.integer;
    if (a.kind == P31_D_STRING)
        return b.kind == P31_D_STRING && a.count == b.count && memcmp(a.as.text, b.as.text, a.count) == 0;
    return p31_same(m, a, b) == P31_TRUTH_TRUE;
}

/* The index entry that holds the position of `item`, plus 1, or the free one where it would go. Positions
 * past the aggregate's count belong to a longer aggregate, whose values may be gone.
 * The index cannot be a p31_map, since it goes with its block when an arena is rewound. Without it,
 * validating an AP214 file of 63,000 instances takes 12% more instructions (Cachegrind). */
static uint32_t *index_entry(p31_machine *m, p31_datum aggregate, p31_datum item) {
    p31_members *members = aggregate.as.members;
    uint32_t *index = (uint32_t *)(members->items + members->capacity);
    for (uint64_t i = p31_hash_same(item);; i++) {
        uint32_t *entry = &index[i & (members->index_size - 1)];
        if (*entry == 0 || (*entry <= aggregate.count && identical(m, item, members->items[*entry - 1])))
            return entry;
    }
}

void p31_index_members(p31_machine *m, p31_datum aggregate) {
    p31_members *members = aggregate.as.members;
    if (aggregate.count <= P31_SCAN_LIMIT || members->indexed >= aggregate.count)
        return;
    if (members->indexed == 0)
        memset(members->items + members->capacity, 0, members->index_size * sizeof(uint32_t));
    p31_spend(m, (aggregate.count - members->indexed) / 2);
    for (uint32_t i = members->indexed; i < aggregate.count; i++) {
        if (p31_is_indeterminate(members->items[i]))
            continue;
        uint32_t *entry = index_entry(m, aggregate, members->items[i]);
        if (*entry == 0)
            *entry = i + 1;
    }
    members->indexed = aggregate.count;
}

int64_t p31_find_member(p31_machine *m, p31_datum aggregate, p31_datum item) {
    if (aggregate.count > P31_SCAN_LIMIT && m->optimise) {
        p31_index_members(m, aggregate);
        return (int64_t)*index_entry(m, aggregate, item) - 1;
    }
    const p31_datum *items = p31_elements(aggregate);
    for (uint32_t i = 0; i < aggregate.count; i++)
        if (identical(m, item, items[i]))
            return i;
    return -1;
}

p31_truth p31_member_of(p31_machine *m, p31_datum item, p31_datum aggregate) {
    if (p31_is_indeterminate(item) || !p31_is_aggregate(aggregate))
        return P31_TRUTH_UNKNOWN;
    if (p31_find_member(m, aggregate, item) >= 0)
        return P31_TRUTH_TRUE;
    /* Only these kinds are allowed a member that is `?`. */
    if (aggregate.kind == P31_D_ARRAY || aggregate.kind == P31_D_INITIALISER) {
        p31_spend(m, aggregate.count / 16);
        for (uint32_t i = 0; i < aggregate.count; i++)
            if (p31_elements(aggregate)[i].kind == P31_D_NONE)
                return P31_TRUTH_UNKNOWN;
    }
    return P31_TRUTH_FALSE;
}

p31_datum p31_add_member(p31_machine *m, p31_datum aggregate, p31_datum item) {
    if (item.kind == P31_D_NONE)
        return P31_NONE;
    if (aggregate.kind == P31_D_SET && p31_find_member(m, aggregate, item) >= 0)
        return aggregate;
    return p31_append(m, aggregate, item);
}

static p31_datum add_all(p31_machine *m, p31_datum to, p31_datum from) {
    if (!p31_spend(m, from.count / 2))
        return P31_NONE;
    const p31_datum *items = p31_elements(from);
    for (uint32_t i = 0; i < from.count; i++)
        if (to.kind != P31_D_SET || p31_find_member(m, to, items[i]) < 0)
            to = p31_append(m, to, items[i]);
    return to;
}

p31_datum p31_to_set(p31_machine *m, p31_datum aggregate) {
    if (aggregate.kind == P31_D_SET || aggregate.count < 2) {
        aggregate.kind = P31_D_SET;
        return aggregate;
    }
    return add_all(m, p31_aggregate_new(m, P31_D_SET, aggregate.count), aggregate);
}

p31_datum p31_union(p31_machine *m, p31_datum left, p31_datum right) {
    if (left.kind == P31_D_INITIALISER && right.kind == P31_D_SET)
        left = p31_to_set(m, left);
    else if (left.kind == P31_D_INITIALISER && right.kind != P31_D_ARRAY)
        left.kind = right.kind;
    if (left.count == 0 && left.kind == right.kind)
        return right;
    return add_all(m, left, right);
}

/* How often each member occurs, counted at the position where it first does. */
static uint32_t *tally(p31_machine *m, p31_datum aggregate) {
    uint32_t *counts = p31_take(m, aggregate.count * sizeof *counts);
    if (!counts || !p31_spend(m, aggregate.count))
        return NULL;
    memset(counts, 0, aggregate.count * sizeof *counts);
    for (uint32_t i = 0; i < aggregate.count; i++) {
        int64_t first = p31_find_member(m, aggregate, p31_elements(aggregate)[i]);
        if (first >= 0)
            counts[first]++;
    }
    return counts;
}

/* The members of `left` that have, or have not, a partner in `right`. Each member of `right` partners once.
 */
static p31_datum partnered(p31_machine *m, p31_datum left, p31_datum right, bool wanted) {
    uint32_t *counts = NULL;
    if (left.kind != P31_D_SET && (counts = tally(m, right)) == NULL)
        return P31_NONE;
    p31_datum result = p31_empty(left.kind);
    for (uint32_t i = 0; i < left.count && p31_spend(m, 1); i++) {
        p31_datum item = p31_elements(left)[i];
        int64_t at = p31_find_member(m, right, item);
        bool has_partner = at >= 0 && (!counts || counts[at] > 0);
        if (has_partner && counts)
            counts[at]--;
        if (has_partner == wanted)
            result = p31_append(m, result, item);
    }
    return m->fault ? P31_NONE : result;
}

p31_datum p31_aggregate_minus(p31_machine *m, p31_datum left, p31_datum right) {
    return right.count == 0 ? left : partnered(m, left, right, false);
}

p31_datum p31_intersection(p31_machine *m, p31_datum left, p31_datum right) {
    if (left.count == 0 || right.count == 0)
        return p31_empty(right.kind == P31_D_SET ? P31_D_SET : left.kind);
    if (left.kind != P31_D_SET && right.kind != P31_D_SET)
        return partnered(m, left, right, true);
    bool left_is_smaller = left.count <= right.count;
    p31_datum smaller = p31_to_set(m, left_is_smaller ? left : right);
    return m->fault ? P31_NONE : partnered(m, smaller, left_is_smaller ? right : left, true);
}

bool p31_is_subset(p31_machine *m, p31_datum left, p31_datum right) {
    return left.count <= right.count && partnered(m, left, right, false).count == 0;
}
