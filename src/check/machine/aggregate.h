/** @file Aggregates and their operators. Members are told apart by instance equality, and keep the order in
 *  which they came. Each function that yields an aggregate yields `?` on a fault, and passes a `?` on. */
#ifndef P31_CHECK_MACHINE_AGGREGATE_H
#define P31_CHECK_MACHINE_AGGREGATE_H

#include "check/machine/machine.h"

/** Up to this many members, a scan beats a hash index. */
enum { P31_SCAN_LIMIT = 16 };

/** Room for `capacity` members, none used; NULL and a fault on failure. */
p31_members *p31_members_new(p31_machine *m, p31_arena *arena, uint64_t capacity);

/** An aggregate that has no members and needs no memory. */
static inline p31_datum p31_empty(p31_datum_kind kind) {
    static const p31_members none = {.preserved = 1, .low = 1}; /* never written, for it has no room */
    return (p31_datum){.kind = (uint8_t)kind, .as.members = (p31_members *)&none};
}

/** An empty aggregate with room for `capacity` members. */
static inline p31_datum p31_aggregate_new(p31_machine *m, p31_datum_kind kind, uint64_t capacity) {
    p31_members *members = p31_members_new(m, &m->scratch, capacity);
    return members ? (p31_datum){.kind = (uint8_t)kind, .as.members = members} : P31_NONE;
}

/** The same members in a block of their own, with room for `extra` more. */
p31_datum p31_aggregate_copy(p31_machine *m, p31_datum aggregate, uint64_t extra);

/** Appends, even to a set. */
static inline p31_datum p31_append(p31_machine *m, p31_datum aggregate, p31_datum item) {
    if (!p31_is_aggregate(aggregate))
        return P31_NONE;
    p31_members *members = aggregate.as.members;
    if (aggregate.count != members->used || members->used == members->capacity) {
        aggregate = p31_aggregate_copy(m, aggregate, aggregate.count + (uint64_t)2);
        if (!p31_is_aggregate(aggregate))
            return P31_NONE;
        members = aggregate.as.members;
    }
    members->items[aggregate.count++] = item;
    members->used = aggregate.count;
    return aggregate;
}

/** Brings the hash index of a large aggregate up to date. */
void p31_index_members(p31_machine *m, p31_datum aggregate);

/** The position, from 0, of the first member that is `item`; else -1. */
int64_t p31_find_member(p31_machine *m, p31_datum aggregate, p31_datum item);

/** `item IN aggregate`. */
p31_truth p31_member_of(p31_machine *m, p31_datum item, p31_datum aggregate);

/** `aggregate + item`. */
p31_datum p31_add_member(p31_machine *m, p31_datum aggregate, p31_datum item);

/** `left + right`, `left - right`, `left * right` and `left <= right`, each of two aggregates. */
p31_datum p31_union(p31_machine *m, p31_datum left, p31_datum right);
p31_datum p31_aggregate_minus(p31_machine *m, p31_datum left, p31_datum right);
p31_datum p31_intersection(p31_machine *m, p31_datum left, p31_datum right);
bool p31_is_subset(p31_machine *m, p31_datum left, p31_datum right);

/** Whether it is an aggregate that is indexed from 1 and holds nothing but instances. */
static inline bool p31_is_instance_list(p31_datum value) {
    if (!p31_is_aggregate(value) || value.kind == P31_D_ARRAY)
        return false;
    for (uint32_t i = 0; i < value.count; i++)
        if (p31_elements(value)[i].kind != P31_D_INSTANCE)
            return false;
    return true;
}

/** Any aggregate as a SET, without its repeats. */
p31_datum p31_to_set(p31_machine *m, p31_datum aggregate);

#endif
