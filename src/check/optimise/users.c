#include "check/optimise/users.h"

#include "check/machine/aggregate.h"
#include "check/optimise/syntax.h"

enum { NOT_TRIED, REJECTED, SELECTED };

/* node.slot is that of the query's variable. */
typedef struct users_node {
    p31_code node;
    const p31_code *target, *condition, *as_written;
    uint32_t site;
    p31_datum_kind kind; /* a BAG has a user once for each attribute, a SET once */
} users_node;

static p31_datum run_users(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const users_node *self = (const users_node *)node;
    const p31_datum target = p31_peek(self->target, m, frame);
    uint8_t *verdicts = target.kind == P31_D_INSTANCE ? p31_type_notes(m, self->site) : NULL;
    if (!verdicts)
        return p31_run(self->as_written, m, frame);
    m->touched = true;
    uint32_t count;
    const p31_referrer *users = p31_model_referrers(m->index, (uint32_t)target.as.integer, &count);
    p31_members *members = p31_spend(m, 1 + count) ? p31_members_new(m, &m->scratch, count) : NULL;
    if (!members)
        return P31_NONE;
    uint32_t used = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t user = users[i].instance;
        if (i > 0 && user == users[i - 1].instance &&
            (self->kind == P31_D_SET || users[i].slot == users[i - 1].slot))
            continue;
        uint8_t *verdict = &verdicts[m->type_of[user]];
        if (*verdict == NOT_TRIED) {
            frame[node->slot] = p31_instance_datum(user);
            const bool selected = p31_is_true(p31_run(self->condition, m, frame));
            if (m->fault)
                return P31_NONE;
            *verdict = selected ? SELECTED : REJECTED;
        }
        if (*verdict == SELECTED)
            members->items[used++] = p31_instance_datum(user);
    }
    members->used = used;
    return (p31_datum){.kind = (uint8_t)self->kind, .count = used, .as.members = members};
}

static bool is_text(const p31_expr *expr) {
    return expr->kind == P31_EXPR_STRING ||
           (expr->kind == P31_EXPR_ADD && is_text(expr->operands[0]) && is_text(expr->operands[1]));
}

static bool tests_only_type(const p31_expr *test, const p31_variable *member) {
    if (test->kind == P31_EXPR_NOT)
        return tests_only_type(test->operands[0], member);
    if (test->kind == P31_EXPR_AND || test->kind == P31_EXPR_OR)
        return tests_only_type(test->operands[0], member) && tests_only_type(test->operands[1], member);
    const p31_expr *typed =
        test->kind == P31_EXPR_IN ? p31_argument_of(test->operands[1], P31_BUILTIN_TYPEOF) : NULL;
    return typed && p31_is_variable(typed, member) && is_text(test->operands[0]);
}

static bool is_flat(const p31_type *type, p31_type_kind kind) {
    return type && type->kind == kind && type->element &&
           !p31_type_is_aggregate(p31_type_base(type->element));
}

/* Whether all that it does is to add each member of a bag to an empty set, and to return that. */
static bool makes_set(const p31_algorithm *function) {
    const p31_statements body = function->body;
    p31_loop_shape loop;
    if (function->parent || function->parameter_count != 1 || body.count != 2 ||
        !p31_match_member_loop(body.statements[0], &loop) || loop.source != function->variables[0] ||
        loop.body.count != 1)
        return false;
    const p31_variable *total;
    const p31_expr *added = p31_match_addition(loop.body.statements[0], &total);
    const p31_stmt *last = body.statements[1];
    if (!added || !p31_is_loop_member(added, &loop) || last->kind != P31_STMT_RETURN || !last->value ||
        !p31_is_variable(last->value, total))
        return false;
    for (uint32_t i = 1; i < function->variable_count; i++)
        if (function->variables[i] != total && function->variables[i]->initial)
            return false;
    return total->initial && total->initial->kind == P31_EXPR_AGGREGATE &&
           total->initial->operand_count == 0 && is_flat(loop.source->type, P31_TYPE_BAG) &&
           is_flat(total->type, P31_TYPE_SET) && is_flat(function->result, P31_TYPE_SET);
}

const p31_code *p31_compile_users_query(p31_rule_compiler *c, const p31_expr *query,
                                        const p31_code *as_written, const p31_code *condition) {
    const p31_expr *source = query->operands[0];
    const bool is_set = source->kind == P31_EXPR_CALL && makes_set(source->as.algorithm);
    source = is_set ? source->operands[0] : source;
    const p31_expr *target = p31_argument_of(source, P31_BUILTIN_USEDIN);
    /* The target is read again where the query runs as written, so it must cost nothing. */
    if (!target || (target->kind != P31_EXPR_VARIABLE && target->kind != P31_EXPR_SELF) ||
        source->operands[1]->kind != P31_EXPR_STRING || source->operands[1]->as.string.length > 0 ||
        !tests_only_type(query->operands[1], query->as.variable))
        return NULL;
    users_node *self = P31_NODE(c, users_node, run_users);
    self->node.slot = p31_slot_of(query->as.variable);
    self->target = p31_compile_expr(c, target);
    self->condition = condition;
    self->as_written = as_written;
    self->site = p31_new_site(c);
    self->kind = is_set ? P31_D_SET : P31_D_BAG;
    return &self->node;
}
