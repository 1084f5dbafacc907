/** @file Questions about the syntax tree that optimisations and messages ask. None looks at a name. */
#ifndef P31_CHECK_OPTIMISE_SYNTAX_H
#define P31_CHECK_OPTIMISE_SYNTAX_H

#include "express/ast.h"

static inline bool p31_is_variable(const p31_expr *expr, const p31_variable *variable) {
    return expr->kind == P31_EXPR_VARIABLE && expr->as.variable == variable;
}

/** The variable that is all of `expr`, or NULL. */
static inline const p31_variable *p31_as_variable(const p31_expr *expr) {
    return expr->kind == P31_EXPR_VARIABLE ? expr->as.variable : NULL;
}

/** The first argument of a call of this built-in function; NULL if `expr` is something else. */
static inline const p31_expr *p31_argument_of(const p31_expr *expr, p31_builtin builtin) {
    return expr->kind == P31_EXPR_BUILTIN && expr->as.builtin == builtin ? expr->operands[0] : NULL;
}

static inline bool p31_is_comparison(const p31_expr *expr) {
    return expr->kind >= P31_EXPR_EQUAL && expr->kind <= P31_EXPR_NOT_SAME;
}

/** The relation that holds when this one does not, and the one that holds with the operands exchanged. */
p31_expr_kind p31_opposite_relation(p31_expr_kind relation);
p31_expr_kind p31_mirrored_relation(p31_expr_kind relation);

/** Whether `expr` may read the variable, as a call of a nested function may read any. */
bool p31_mentions(const p31_expr *expr, const p31_variable *variable);

/** Whether it reads neither SELF nor any variable from outside itself but this one, which may be NULL. */
bool p31_depends_only_on(const p31_expr *expr, const p31_variable *variable);

/** Whether it, or any part of it, is of this kind. */
bool p31_contains(const p31_expr *expr, p31_expr_kind kind);

/** Whether it may call a function, derive an attribute or go through all instances of an entity. */
bool p31_is_costly(const p31_schema *schema, const p31_expr *expr);

/** Whether `test` holds of each whole expression in the statements, assigned ones included. */
typedef bool (*p31_expr_test)(const p31_expr *expr, void *context);
bool p31_block_satisfies(p31_statements block, p31_expr_test test, void *context);

bool p31_block_mentions(p31_statements block, const p31_variable *variable);

/** Whether any algorithm is declared inside this one. */
bool p31_has_nested(const p31_schema *schema, const p31_algorithm *algorithm);

/** `SIZEOF(counted) relation limit`. */
typedef struct p31_count_shape {
    const p31_expr *counted;
    p31_expr_kind relation;
    int64_t limit;
} p31_count_shape;

/** Recognises that with the operands in either order, and under any NOT. */
bool p31_match_count(const p31_expr *expr, p31_count_shape *shape);

/** The query, if `expr` says that it has no members; else NULL. */
const p31_expr *p31_match_empty_query(const p31_expr *expr);

/** A loop over the members of an aggregate variable: `REPEAT index := 1 TO HIINDEX(source)`. */
typedef struct p31_loop_shape {
    const p31_variable *source, *index;
    p31_statements body;
} p31_loop_shape;

/** Recognises that, also with SIZEOF, and also as the only statement under `IF SIZEOF(source) > 0`. */
bool p31_match_member_loop(const p31_stmt *stmt, p31_loop_shape *shape);

/** Whether `expr` is `source[index]`. */
bool p31_is_loop_member(const p31_expr *expr, const p31_loop_shape *loop);

/** What is added, if the statement is `total := total + added` for a variable, which goes to *total; else
 *  NULL. */
const p31_expr *p31_match_addition(const p31_stmt *stmt, const p31_variable **total);

#endif
