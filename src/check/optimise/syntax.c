#include "check/optimise/syntax.h"

p31_expr_kind p31_opposite_relation(p31_expr_kind relation) {
    static const p31_expr_kind opposites[] = {P31_EXPR_NOT_EQUAL, P31_EXPR_EQUAL,      P31_EXPR_GREATER_EQUAL,
                                              P31_EXPR_GREATER,   P31_EXPR_LESS_EQUAL, P31_EXPR_LESS,
                                              P31_EXPR_NOT_SAME,  P31_EXPR_SAME};
    return opposites[relation - P31_EXPR_EQUAL];
}

p31_expr_kind p31_mirrored_relation(p31_expr_kind relation) {
    static const p31_expr_kind mirrors[] = {P31_EXPR_EQUAL,         P31_EXPR_NOT_EQUAL, P31_EXPR_GREATER,
                                            P31_EXPR_GREATER_EQUAL, P31_EXPR_LESS,      P31_EXPR_LESS_EQUAL,
                                            P31_EXPR_SAME,          P31_EXPR_NOT_SAME};
    return mirrors[relation - P31_EXPR_EQUAL];
}

static bool calls_nested(const p31_expr *expr) {
    return expr->kind == P31_EXPR_CALL && expr->as.algorithm->parent;
}

bool p31_mentions(const p31_expr *expr, const p31_variable *variable) {
    if (p31_is_variable(expr, variable) || calls_nested(expr))
        return true;
    for (uint32_t i = 0; i < expr->operand_count; i++)
        if (p31_mentions(expr->operands[i], variable))
            return true;
    return false;
}

typedef struct binding {
    const struct binding *outer;
    const p31_variable *variable;
} binding;

static bool is_closed(const p31_expr *expr, const binding *bound) {
    if (expr->kind == P31_EXPR_VARIABLE) {
        while (bound && bound->variable != expr->as.variable)
            bound = bound->outer;
        return bound != NULL;
    }
    if (expr->kind == P31_EXPR_QUERY)
        return is_closed(expr->operands[0], bound) &&
               is_closed(expr->operands[1], &(binding){bound, expr->as.variable});
    for (uint32_t i = 0; i < expr->operand_count; i++)
        if (!is_closed(expr->operands[i], bound))
            return false;
    return expr->kind != P31_EXPR_SELF && !calls_nested(expr);
}

bool p31_depends_only_on(const p31_expr *expr, const p31_variable *variable) {
    return is_closed(expr, &(binding){NULL, variable});
}

bool p31_contains(const p31_expr *expr, p31_expr_kind kind) {
    for (uint32_t i = 0; expr->kind != kind && i < expr->operand_count; i++)
        if (p31_contains(expr->operands[i], kind))
            return true;
    return expr->kind == kind;
}

/* A name that several entities use counts only if all derive it. */
static bool may_be_derived(const p31_schema *schema, const p31_expr *attribute) {
    const p31_attribute *origin = attribute->as.attribute.origin;
    if (origin)
        return origin->kind == P31_ATTRIBUTE_DERIVED || origin->redeclared_as_derived;
    uint32_t count;
    const p31_attribute *const *named =
        p31_schema_attributes_named(schema, attribute->as.attribute.name->id, &count);
    for (uint32_t i = 0; i < count; i++)
        if (named[i]->kind != P31_ATTRIBUTE_DERIVED)
            return false;
    return true;
}

bool p31_is_costly(const p31_schema *schema, const p31_expr *expr) {
    if (expr->kind == P31_EXPR_CALL || expr->kind == P31_EXPR_POPULATION ||
        (expr->kind == P31_EXPR_ATTRIBUTE && may_be_derived(schema, expr)))
        return true;
    for (uint32_t i = 0; i < expr->operand_count; i++)
        if (p31_is_costly(schema, expr->operands[i]))
            return true;
    return false;
}

static bool all_satisfy(p31_expr *const *exprs, uint32_t count, p31_expr_test test, void *context) {
    for (uint32_t i = 0; i < count; i++)
        if (exprs[i] && !test(exprs[i], context))
            return false;
    return true;
}

static bool details_satisfy(const p31_stmt *stmt, p31_expr_test test, void *context) {
    switch (stmt->kind) {
    case P31_STMT_REPEAT: {
        p31_expr *controls[] = {stmt->as.repeat.from, stmt->as.repeat.to, stmt->as.repeat.step,
                                stmt->as.repeat.while_test, stmt->as.repeat.until_test};
        return all_satisfy(controls, 5, test, context);
    }
    case P31_STMT_CASE:
        for (uint32_t i = 0; i < stmt->as.cases.count; i++) {
            const p31_case_action *action = &stmt->as.cases.actions[i];
            if (!all_satisfy(action->labels, action->label_count, test, context) ||
                !p31_block_satisfies(action->body, test, context))
                return false;
        }
        return true;
    case P31_STMT_CALL:
    case P31_STMT_INSERT:
    case P31_STMT_REMOVE:
        return all_satisfy(stmt->as.call.arguments, stmt->as.call.count, test, context);
    default:
        return true;
    }
}

bool p31_block_satisfies(p31_statements block, p31_expr_test test, void *context) {
    for (uint32_t i = 0; i < block.count; i++) {
        const p31_stmt *stmt = block.statements[i];
        if (!all_satisfy((p31_expr *[]){stmt->target, stmt->value}, 2, test, context) ||
            !details_satisfy(stmt, test, context) || !p31_block_satisfies(stmt->body, test, context) ||
            !p31_block_satisfies(stmt->otherwise, test, context))
            return false;
    }
    return true;
}

static bool ignores(const p31_expr *expr, void *variable) {
    return !p31_mentions(expr, *(const p31_variable **)variable);
}

bool p31_block_mentions(p31_statements block, const p31_variable *variable) {
    return !p31_block_satisfies(block, ignores, &variable);
}

bool p31_has_nested(const p31_schema *schema, const p31_algorithm *algorithm) {
    for (uint32_t i = 0; i < schema->algorithm_count; i++)
        if (schema->algorithms[i]->parent == algorithm)
            return true;
    return false;
}

bool p31_match_count(const p31_expr *expr, p31_count_shape *shape) {
    bool negated = false;
    for (; expr->kind == P31_EXPR_NOT; expr = expr->operands[0])
        negated = !negated;
    if (!p31_is_comparison(expr))
        return false;
    bool mirrored = expr->operands[0]->kind == P31_EXPR_INTEGER;
    const p31_expr *limit = expr->operands[!mirrored];
    shape->counted = p31_argument_of(expr->operands[mirrored], P31_BUILTIN_SIZEOF);
    if (!shape->counted || limit->kind != P31_EXPR_INTEGER)
        return false;
    p31_expr_kind relation = mirrored ? p31_mirrored_relation(expr->kind) : expr->kind;
    shape->relation = negated ? p31_opposite_relation(relation) : relation;
    shape->limit = limit->as.integer;
    return true;
}

static bool means_empty(const p31_count_shape *shape) {
    if (shape->relation == P31_EXPR_LESS)
        return shape->limit == 1;
    return shape->limit == 0 && (shape->relation == P31_EXPR_EQUAL || shape->relation == P31_EXPR_LESS_EQUAL);
}

const p31_expr *p31_match_empty_query(const p31_expr *expr) {
    p31_count_shape shape;
    return p31_match_count(expr, &shape) && shape.counted->kind == P31_EXPR_QUERY && means_empty(&shape)
               ? shape.counted
               : NULL;
}

static bool is_one(const p31_expr *expr) {
    return expr->kind == P31_EXPR_INTEGER && expr->as.integer == 1;
}

static bool match_bare_loop(const p31_stmt *stmt, p31_loop_shape *shape) {
    if (stmt->kind != P31_STMT_REPEAT || !stmt->variable || stmt->as.repeat.while_test ||
        stmt->as.repeat.until_test || !is_one(stmt->as.repeat.from) ||
        (stmt->as.repeat.step && !is_one(stmt->as.repeat.step)))
        return false;
    const p31_expr *source = p31_argument_of(stmt->as.repeat.to, P31_BUILTIN_HIINDEX);
    source = source ? source : p31_argument_of(stmt->as.repeat.to, P31_BUILTIN_SIZEOF);
    *shape = (p31_loop_shape){source ? p31_as_variable(source) : NULL, stmt->variable, stmt->body};
    return shape->source && shape->source->kind != P31_VARIABLE_ALIAS;
}

bool p31_match_member_loop(const p31_stmt *stmt, p31_loop_shape *shape) {
    if (stmt->kind != P31_STMT_IF)
        return match_bare_loop(stmt, shape);
    p31_count_shape guard;
    if (stmt->body.count != 1 || stmt->otherwise.count != 0 || !p31_match_count(stmt->value, &guard))
        return false;
    guard.relation = p31_opposite_relation(guard.relation);
    return means_empty(&guard) && match_bare_loop(stmt->body.statements[0], shape) &&
           p31_is_variable(guard.counted, shape->source);
}

bool p31_is_loop_member(const p31_expr *expr, const p31_loop_shape *loop) {
    return expr->kind == P31_EXPR_INDEX && expr->operand_count == 2 &&
           p31_is_variable(expr->operands[0], loop->source) &&
           p31_is_variable(expr->operands[1], loop->index);
}

const p31_expr *p31_match_addition(const p31_stmt *stmt, const p31_variable **total) {
    if (stmt->kind != P31_STMT_ASSIGN || stmt->value->kind != P31_EXPR_ADD)
        return NULL;
    *total = p31_as_variable(stmt->target);
    return *total && p31_is_variable(stmt->value->operands[0], *total) ? stmt->value->operands[1] : NULL;
}
