/** @file EXPRESS has no operator for "all that can be reached from x", so schemas spell it out:
 *
 *      FUNCTION reach(x; seen : SET) : SET;
 *          next := <an expression of x alone>;
 *          REPEAT i := 1 TO HIINDEX(next);
 *              IF NOT (next[i] IN seen + x) THEN result := result + next[i] + reach(next[i], seen + x);
 * END_IF; END_REPEAT; RETURN (result);
 *
 *  As written that walks every path, and `seen` keeps its results from being remembered. A function of this
 * shape runs as a depth-first search instead, which finds the same members in the same order.
 *
 *  A caller that loops over reach(x, []) only to gather a set from each member need not list the members at
 * all: what is gathered from an instance and from all beyond it is remembered for that instance. */
#ifndef P31_CHECK_OPTIMISE_CLOSURE_H
#define P31_CHECK_OPTIMISE_CLOSURE_H

#include "check/compile/compiler.h"

/** The search, if the algorithm in scope has that shape; else its `body`. */
const p31_code *p31_compile_closure(p31_rule_compiler *c, const p31_code *body);

/** A node for statement `first` of the algorithm in scope and the next one, if they gather; else NULL. */
const p31_code *p31_compile_gather(p31_rule_compiler *c, uint32_t first);

#endif
