/* Binding the names in expressions and statements (ISO 10303-11, clause 10). */
#ifndef P31_EXPRESS_RESOLVER_H
#define P31_EXPRESS_RESOLVER_H

#include "express/compiler.h"

/** A query, loop or alias variable in scope. The chain lives on the C stack, innermost first. */
typedef struct p31_inner_variable {
    const p31_variable *variable;
    const struct p31_inner_variable *outer;
} p31_inner_variable;

typedef struct p31_resolver {
    p31_compiler *c;
    const p31_scope *scope;
    const p31_type *self;       /* NULL outside an entity or type */
    const p31_algorithm *owner; /* of the frame, or NULL */
    uint32_t *frame_size;
    const p31_inner_variable *inner;
} p31_resolver;

/** Gives the variable a slot and brings it into scope, until the caller sets r->inner back to link->outer. */
void p31_resolver_enter(p31_resolver *r, p31_inner_variable *link, p31_variable *variable);

/** Resolves the tree in place; NULL is allowed. */
void p31_resolve_expression(p31_resolver *r, p31_expr *expr);

/** Fails unless `given` is `wanted`. */
void p31_resolver_count_arguments(const p31_resolver *r, p31_name_ref callee, uint32_t wanted,
                                  uint32_t given);

#endif
