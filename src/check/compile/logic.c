/* The operators whose result is a LOGICAL. */
#include "check/compile/compiler.h"
#include "check/machine/aggregate.h"
#include "check/machine/compare.h"
#include "check/machine/text.h"
#include "check/machine/type_names.h"
#include "check/optimise/join.h"
#include "check/optimise/syntax.h"

typedef struct operator_node {
    p31_code node;
    const p31_code *left, *right;
    p31_expr_kind kind;
} operator_node;

static p31_datum run_not(const p31_code *node, p31_machine *m, p31_datum *frame) {
    return p31_logical(p31_truth_not(p31_truth_of(p31_peek(((const operator_node *)node)->left, m, frame))));
}

static p31_truth apply(p31_expr_kind kind, p31_machine *m, p31_datum left, p31_datum right) {
    if (m->probing)
        p31_probe_operands(m, &left, &right);
    switch (kind) {
    case P31_EXPR_XOR:
        if (p31_truth_of(left) == P31_TRUTH_UNKNOWN || p31_truth_of(right) == P31_TRUTH_UNKNOWN)
            return P31_TRUTH_UNKNOWN;
        return p31_truth_from(left.as.integer != right.as.integer);
    case P31_EXPR_IN:
        return p31_member_of(m, left, right);
    case P31_EXPR_LIKE:
        return p31_like(m, left, right);
    default:
        return p31_relate(m, kind, left, right);
    }
}

static p31_datum run_operator(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const operator_node *self = (const operator_node *)node;
    p31_datum left = p31_peek(self->left, m, frame);
    return p31_logical(apply(self->kind, m, left, p31_peek(self->right, m, frame)));
}

static p31_datum run_comparison(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const operator_node *self = (const operator_node *)node;
    p31_datum left = p31_peek(self->left, m, frame), right = p31_peek(self->right, m, frame);
    if (left.kind == P31_D_INTEGER && right.kind == P31_D_INTEGER)
        return p31_boolean_datum(
            p31_order_satisfies(self->kind, p31_order_of_integers(left.as.integer, right.as.integer)));
    if (left.kind == P31_D_REAL && right.kind == P31_D_REAL)
        return p31_boolean_datum(
            p31_order_satisfies(self->kind, (left.as.real > right.as.real) - (left.as.real < right.as.real)));
    if (left.kind == P31_D_STRING && right.kind == P31_D_STRING && left.count != right.count &&
        self->kind <= P31_EXPR_NOT_EQUAL)
        return p31_boolean_datum(self->kind == P31_EXPR_NOT_EQUAL);
    return p31_logical(apply(self->kind, m, left, right));
}

/* A chain of AND or of OR. */
typedef struct junction_node {
    p31_code node;
    unsigned deciding; /* a bit for each p31_truth that settles it */
    p31_truth neutral;
    uint32_t count;
    const p31_code *operands[];
} junction_node;

static p31_datum run_junction(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const junction_node *self = (const junction_node *)node;
    p31_truth result = self->neutral;
    p31_machine_fault suspended = P31_FAULT_NONE;
    for (uint32_t i = 0; i < self->count && !m->fault; i++) {
        p31_truth next = p31_truth_of(p31_peek(self->operands[i], m, frame));
        if (__builtin_expect(m->fault, 0)) {
            p31_machine_fault fault = p31_suspend_fault(m);
            suspended = fault > suspended ? fault : suspended;
        } else if (self->deciding >> next & 1) {
            return p31_logical(next);
        } else if (next == P31_TRUTH_UNKNOWN) {
            result = next;
        }
    }
    return suspended ? p31_abandon(m, suspended) : p31_logical(result);
}

static uint32_t count_operands(const p31_expr *expr, p31_expr_kind kind) {
    return expr->kind == kind
               ? count_operands(expr->operands[0], kind) + count_operands(expr->operands[1], kind)
               : 1;
}

static void add_operands(p31_rule_compiler *c, junction_node *self, const p31_expr *expr, p31_expr_kind kind,
                         bool costly) {
    if (expr->kind == kind) {
        add_operands(c, self, expr->operands[0], kind, costly);
        add_operands(c, self, expr->operands[1], kind, costly);
    } else if ((c->optimise && p31_is_costly(c->program->schema, expr)) == costly) {
        const p31_code *operand = p31_compile_expr(c, expr);
        self->operands[self->count++] = operand;
    }
}

/* The cheap operands go first. */
static junction_node *compile_junction(p31_rule_compiler *c, const p31_expr *expr) {
    size_t size = sizeof(junction_node) + count_operands(expr, expr->kind) * sizeof(p31_code *);
    junction_node *self = (junction_node *)p31_node_new(c, size, run_junction);
    self->neutral = p31_truth_from(expr->kind == P31_EXPR_AND);
    self->deciding = 1U << p31_truth_not(self->neutral);
    add_operands(c, self, expr, expr->kind, false);
    add_operands(c, self, expr, expr->kind, true);
    return self;
}

const p31_code *p31_compile_condition(p31_rule_compiler *c, const p31_expr *expr) {
    if (expr->kind != P31_EXPR_AND)
        return p31_compile_expr(c, expr);
    junction_node *self = compile_junction(c, expr);
    self->deciding |= 1U << P31_TRUTH_UNKNOWN;
    return &self->node;
}

typedef struct interval_node {
    p31_code node;
    const p31_code **operands;
    p31_expr_kind low, high;
} interval_node;

static p31_datum run_interval(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const interval_node *self = (const interval_node *)node;
    p31_datum low = p31_peek(self->operands[0], m, frame), item = p31_peek(self->operands[1], m, frame);
    p31_datum high = p31_peek(self->operands[2], m, frame);
    p31_truth above = p31_relate(m, self->low, low, item), below = p31_relate(m, self->high, item, high);
    if (above == P31_TRUTH_UNKNOWN || below == P31_TRUTH_UNKNOWN)
        return p31_logical(P31_TRUTH_UNKNOWN);
    return p31_logical(above < below ? above : below);
}

static const p31_code *compile_interval(p31_rule_compiler *c, const p31_expr *expr) {
    interval_node *self = P31_NODE(c, interval_node, run_interval);
    self->operands = p31_compile_each(c, expr->operands, 3);
    self->low = expr->as.interval.low_inclusive ? P31_EXPR_LESS_EQUAL : P31_EXPR_LESS;
    self->high = expr->as.interval.high_inclusive ? P31_EXPR_LESS_EQUAL : P31_EXPR_LESS;
    return &self->node;
}

typedef struct type_test_node {
    p31_code node;
    const p31_code *value;
    p31_type_name name;
} type_test_node;

static p31_datum run_type_test(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const type_test_node *self = (const type_test_node *)node;
    return p31_boolean_datum(p31_has_type_name(m, p31_peek(self->value, m, frame), &self->name));
}

static const p31_code *compile_type_test(p31_rule_compiler *c, p31_datum name, const p31_expr *value) {
    type_test_node *self = P31_NODE(c, type_test_node, run_type_test);
    self->value = p31_compile_expr(c, value);
    self->name = p31_type_name_parse(c->program->schema, name.as.text, name.count);
    return &self->node;
}

static const p31_code *compile_operator(p31_rule_compiler *c, const p31_expr *expr) {
    const p31_expr *left = expr->operands[0], *right = expr->operands[1];
    bool partial = (expr->kind == P31_EXPR_EQUAL || expr->kind == P31_EXPR_NOT_EQUAL) &&
                   left->kind == P31_EXPR_GROUP && right->kind == P31_EXPR_GROUP;
    const p31_code *first = partial ? p31_compile_partial(c, left) : p31_compile_expr(c, left);
    const p31_expr *typed = expr->kind == P31_EXPR_IN ? p31_argument_of(right, P31_BUILTIN_TYPEOF) : NULL;
    if (c->optimise && typed && first->is_constant && p31_constant_of(first).kind == P31_D_STRING)
        return compile_type_test(c, p31_constant_of(first), typed);
    operator_node *self = P31_NODE(c, operator_node, p31_is_comparison(expr) ? run_comparison : run_operator);
    self->kind = expr->kind;
    self->left = first;
    self->right = partial ? p31_compile_partial(c, right) : p31_compile_expr(c, right);
    return p31_fold(c, &self->node, first->is_constant && self->right->is_constant);
}

const p31_code *p31_compile_logic(p31_rule_compiler *c, const p31_expr *expr) {
    p31_count_shape count;
    if (p31_match_count(expr, &count) && count.counted->kind == P31_EXPR_QUERY)
        return p31_compile_count_test(c, count.counted, count.relation, count.limit);
    if (expr->kind == P31_EXPR_AND || expr->kind == P31_EXPR_OR)
        return &compile_junction(c, expr)->node;
    if (expr->kind == P31_EXPR_INTERVAL)
        return compile_interval(c, expr);
    if (expr->kind != P31_EXPR_NOT)
        return compile_operator(c, expr);
    operator_node *self = P31_NODE(c, operator_node, run_not);
    self->left = p31_compile_expr(c, expr->operands[0]);
    return p31_fold(c, &self->node, self->left->is_constant);
}
