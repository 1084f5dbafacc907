/** @file Schemas walk from an instance to its users of certain types, often through a function that only
 * turns a bag into a set:
 *
 *      QUERY(z <* to_set(USEDIN(x, '')) | ('S.A' IN TYPEOF(z)) OR ('S.B' IN TYPEOF(z)))
 *
 *  Such a query reads the model's index directly, and evaluates its condition once for each type. */
#ifndef P31_CHECK_OPTIMISE_USERS_H
#define P31_CHECK_OPTIMISE_USERS_H

#include "check/compile/compiler.h"

/** NULL unless the query has that shape. `as_written` and `condition` are its compiled forms. */
const p31_code *p31_compile_users_query(p31_rule_compiler *c, const p31_expr *query,
                                        const p31_code *as_written, const p31_code *condition);

#endif
