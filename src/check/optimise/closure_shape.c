#include "check/optimise/closure_shape.h"

#include "check/machine/datum.h"

/* ---- Recognising a closure ---- */

static bool is_set(const p31_type *type) {
    return type && type->kind == P31_TYPE_SET;
}

static bool is_empty_initialiser(const p31_expr *expr) {
    return expr && expr->kind == P31_EXPR_AGGREGATE && expr->operand_count == 0;
}

static const p31_expr *value_of(const p31_closure_shape *shape, const p31_variable *variable) {
    return variable && variable->kind == P31_VARIABLE_LOCAL ? shape->values[variable->slot] : NULL;
}

/* seen + x */
static bool is_path(const p31_closure_shape *shape, const p31_expr *expr) {
    const p31_variable *local = p31_as_variable(expr);
    if (local)
        expr = is_set(local->type) ? value_of(shape, local) : NULL;
    return expr && expr->kind == P31_EXPR_ADD &&
           p31_is_variable(expr->operands[0], shape->function->variables[1]) &&
           p31_is_variable(expr->operands[1], shape->function->variables[0]);
}

/* result + next[i] + reach(next[i], seen + x) */
static bool is_descent(const p31_closure_shape *shape, const p31_expr *sum, const p31_variable *result) {
    if (sum->kind != P31_EXPR_ADD || sum->operands[0]->kind != P31_EXPR_ADD)
        return false;
    const p31_expr *start = sum->operands[0], *call = sum->operands[1];
    return p31_is_variable(start->operands[0], result) &&
           p31_is_loop_member(start->operands[1], &shape->loop) && call->kind == P31_EXPR_CALL &&
           call->as.algorithm == shape->function && p31_is_loop_member(call->operands[0], &shape->loop) &&
           is_path(shape, call->operands[1]);
}

static bool is_guarded_descent(const p31_closure_shape *shape, const p31_variable *result) {
    const p31_stmt *guard = shape->loop.body.count == 1 ? shape->loop.body.statements[0] : NULL;
    if (!guard || guard->kind != P31_STMT_IF || guard->body.count != 1 || guard->otherwise.count != 0 ||
        guard->value->kind != P31_EXPR_NOT || guard->value->operands[0]->kind != P31_EXPR_IN)
        return false;
    const p31_expr *test = guard->value->operands[0];
    const p31_stmt *step = guard->body.statements[0];
    return p31_is_loop_member(test->operands[0], &shape->loop) && is_path(shape, test->operands[1]) &&
           step->kind == P31_STMT_ASSIGN && p31_is_variable(step->target, result) &&
           is_descent(shape, step->value, result);
}

bool p31_match_closure(const p31_algorithm *function, p31_closure_shape *shape) {
    p31_statements body = function->body;
    if (function->kind != P31_ALGORITHM_FUNCTION || function->parent || function->parameter_count != 2 ||
        function->variable_count > P31_CLOSURE_VARIABLES || body.count < 2 || !is_set(function->result) ||
        !is_set(function->variables[1]->type))
        return false;
    *shape = (p31_closure_shape){.function = function};
    for (uint32_t i = 2; i < function->variable_count; i++)
        shape->values[i] = function->variables[i]->initial;
    for (uint32_t i = 0; i < body.count - 2; i++) {
        const p31_stmt *stmt = body.statements[i];
        const p31_variable *local = stmt->kind == P31_STMT_ASSIGN ? p31_as_variable(stmt->target) : NULL;
        if (!local || local->kind != P31_VARIABLE_LOCAL)
            return false;
        shape->values[local->slot] = stmt->value;
    }
    const p31_stmt *last = body.statements[body.count - 1];
    if (last->kind != P31_STMT_RETURN || !last->value ||
        !p31_match_member_loop(body.statements[body.count - 2], &shape->loop))
        return false;
    const p31_variable *result = p31_as_variable(last->value);
    const p31_expr *next = value_of(shape, shape->loop.source);
    return result && result != shape->loop.source && is_set(result->type) &&
           is_empty_initialiser(value_of(shape, result)) && next &&
           p31_aggregate_kind(shape->loop.source->type) > P31_D_ARRAY &&
           p31_depends_only_on(next, function->variables[0]) && is_guarded_descent(shape, result);
}

/* ---- Recognising a loop that gathers ---- */

static bool reads_only_member(const p31_gather_shape *g, const p31_expr *expr) {
    const p31_variable *variable = p31_as_variable(expr);
    if (variable && variable->kind != P31_VARIABLE_QUERY)
        return variable->slot < 64 && (g->temporaries >> variable->slot & 1);
    if (p31_is_loop_member(expr, &g->loop))
        return true;
    for (uint32_t i = 0; i < expr->operand_count; i++)
        if (!reads_only_member(g, expr->operands[i]))
            return false;
    return true;
}

static bool only_gathers(p31_gather_shape *g, p31_statements block);

static bool assignment_gathers(p31_gather_shape *g, const p31_stmt *stmt) {
    const p31_variable *target = p31_as_variable(stmt->target), *total;
    if (!target || target->kind != P31_VARIABLE_LOCAL || target == g->loop.source || target->slot >= 64)
        return false;
    const p31_expr *added = p31_match_addition(stmt, &total);
    if (added && !(g->temporaries >> target->slot & 1)) {
        g->total = g->total ? g->total : total;
        return total == g->total && is_set(total->type) && reads_only_member(g, added);
    }
    if (target == g->total || p31_block_mentions(g->rest, target) || !reads_only_member(g, stmt->value))
        return false;
    g->temporaries |= UINT64_C(1) << target->slot;
    return true;
}

static bool statement_gathers(p31_gather_shape *g, const p31_stmt *stmt) {
    if (stmt->kind == P31_STMT_ASSIGN)
        return assignment_gathers(g, stmt);
    if (stmt->kind == P31_STMT_IF)
        return reads_only_member(g, stmt->value) && only_gathers(g, stmt->body) &&
               only_gathers(g, stmt->otherwise);
    p31_loop_shape inner;
    if (!p31_match_member_loop(stmt, &inner) || inner.index->slot >= 64 ||
        !reads_only_member(g, stmt->as.repeat.to))
        return false;
    g->temporaries |= UINT64_C(1) << inner.index->slot;
    return only_gathers(g, inner.body);
}

/* What a block assigns does not count as assigned after it, since it may not have run. */
static bool only_gathers(p31_gather_shape *g, p31_statements block) {
    uint64_t before = g->temporaries;
    bool gathers = true;
    for (uint32_t i = 0; i < block.count && gathers; i++)
        gathers = statement_gathers(g, block.statements[i]);
    g->temporaries = before;
    return gathers;
}

bool p31_match_gather(const p31_schema *schema, const p31_algorithm *function, uint32_t first,
                      p31_gather_shape *g, p31_closure_shape *closure) {
    p31_statements body = function->body;
    const p31_stmt *assignment = body.statements[first];
    if (function->kind != P31_ALGORITHM_FUNCTION || function->parent || first + 1 == body.count ||
        assignment->kind != P31_STMT_ASSIGN || assignment->value->kind != P31_EXPR_CALL)
        return false;
    const p31_expr *call = assignment->value;
    *g = (p31_gather_shape){.rest = {body.statements + first + 2, body.count - first - 2}};
    return p31_match_member_loop(body.statements[first + 1], &g->loop) &&
           p31_is_variable(assignment->target, g->loop.source) && is_set(g->loop.source->type) &&
           p31_match_closure(call->as.algorithm, closure) && is_empty_initialiser(call->operands[1]) &&
           !p31_block_mentions(g->rest, g->loop.source) && only_gathers(g, g->loop.body) && g->total &&
           !p31_has_nested(schema, function);
}
