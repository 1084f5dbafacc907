/** @file Finding the few members of an extent that a query could select, without trying them all.
 *
 *  By key: a conjunct `key(y) = e`, `key(y) :=: e` or `e IN key(y)` is looked up in an index of the keys.
 *
 *  By probe: a conjunct may use y, also inside the functions that it calls, only to ask whether y is some
 *  instance or whether some instance refers to y. It is then evaluated once, for a probe that stands for
 *  every instance but those that these questions single out. If it fails for the probe, only those can be
 *  selected. */
#ifndef P31_CHECK_OPTIMISE_JOIN_H
#define P31_CHECK_OPTIMISE_JOIN_H

#include "check/compile/compiler.h"

typedef struct p31_join p31_join;

/** Ascending positions in a query's source; with no `positions`, all of them. */
typedef struct p31_candidates {
    const uint32_t *positions;
    uint32_t count;
} p31_candidates;

/** NULL if the query offers neither way. */
const p31_join *p31_compile_join(p31_rule_compiler *c, const p31_expr *query);

p31_candidates p31_join_candidates(const p31_join *join, p31_machine *m, p31_datum *frame, p31_datum source);

/** For the operators that may meet a probe: singles out the instances for which the result would differ, and
 *  leaves operands that give the result for all others. */
void p31_probe_operands(p31_machine *m, p31_datum *left, p31_datum *right);

/** Sorts the instances singled out from position `first` on, and drops the repeats. */
void p31_sort_singled(p31_machine *m, size_t first);

#endif
