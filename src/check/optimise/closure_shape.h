/** @file Recognising the two shapes that check/optimise/closure.h describes. */
#ifndef P31_CHECK_OPTIMISE_CLOSURE_SHAPE_H
#define P31_CHECK_OPTIMISE_CLOSURE_SHAPE_H

#include "check/optimise/syntax.h"

enum { P31_CLOSURE_VARIABLES = 8 };

typedef struct p31_closure_shape {
    const p31_algorithm *function;
    const p31_expr *values[P31_CLOSURE_VARIABLES]; /* by slot: what each local holds when the loop starts */
    p31_loop_shape loop;
} p31_closure_shape;

typedef struct p31_gather_shape {
    p31_loop_shape loop;
    const p31_variable *total;
    p31_statements rest;  /* the statements after the loop */
    uint64_t temporaries; /* by slot: the variables that this turn has assigned so far */
} p31_gather_shape;

bool p31_match_closure(const p31_algorithm *function, p31_closure_shape *shape);

/** Whether statement `first` of the function calls a closure, and the next one gathers from its result. */
bool p31_match_gather(const p31_schema *schema, const p31_algorithm *function, uint32_t first,
                      p31_gather_shape *g, p31_closure_shape *closure);

#endif
