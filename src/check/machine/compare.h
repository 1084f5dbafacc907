/** @file Equality and order (ISO 10303-11, 12.2). Each comparison with `?` is UNKNOWN. */
#ifndef P31_CHECK_MACHINE_COMPARE_H
#define P31_CHECK_MACHINE_COMPARE_H

#include "check/machine/machine.h"

/** `a :=: b`. */
p31_truth p31_same(p31_machine *m, p31_datum a, p31_datum b);

/** `a = b`: entity values are compared attribute by attribute, to any depth and around any cycle. */
p31_truth p31_equal(p31_machine *m, p31_datum a, p31_datum b);

/** Any comparison from P31_EXPR_EQUAL to P31_EXPR_NOT_SAME. */
p31_truth p31_relate(p31_machine *m, p31_expr_kind relation, p31_datum a, p31_datum b);

/** Whether a comparison holds of two values whose difference has the sign of `order`. */
static inline bool p31_order_satisfies(p31_expr_kind relation, int order) {
    /* Three bits for each relation, in the order of p31_expr_kind: less, equal, greater. */
    const unsigned table = 02 | 05 << 3 | 01 << 6 | 03 << 9 | 04 << 12 | 06 << 15 | 02 << 18 | 05 << 21;
    return table >> (3 * (relation - P31_EXPR_EQUAL) + (order > 0) + (order >= 0)) & 1;
}

static inline int p31_order_of_integers(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

/** A hash that values share if p31_same holds of them. */
uint64_t p31_hash_same(p31_datum value);

/** A hash that values share if p31_equal holds of them. */
uint64_t p31_hash_equal(p31_machine *m, p31_datum value);

#endif
