/* The operators + - * / DIV MOD ** on numbers, and + - * on strings, binaries and aggregates. What has no
 * value, such as a division by zero, is `?`. An integer that would overflow becomes a real. */
#include "check/compile/compiler.h"
#include "check/machine/aggregate.h"
#include "check/machine/text.h"
#include "check/optimise/join.h"

#include <math.h>

typedef struct arithmetic_node {
    p31_code node;
    const p31_code *left, *right;
    p31_expr_kind kind;
    int nesting; /* how much deeper the left operand is declared to nest than the right; 0 if that is not
                    evident */
} arithmetic_node;

static int nesting_of(p31_datum value) {
    int levels = 0;
    for (; p31_is_aggregate(value) && levels < P31_MAX_VALUE_DEPTH; levels++)
        value = value.count > 0 ? p31_elements(value)[0] : P31_NONE;
    return levels;
}

/* Above 0 if the right operand is one member of the left, below 0 for the reverse. */
static int nesting_difference(const arithmetic_node *self, p31_datum left, p31_datum right) {
    if (!p31_is_aggregate(left) || !p31_is_aggregate(right))
        return p31_is_aggregate(left) ? 1 : -1;
    if (self->nesting != 0 || left.count == 0 || right.count == 0)
        return self->nesting;
    return nesting_of(left) - nesting_of(right);
}

static p31_datum singleton(p31_machine *m, p31_datum item) {
    return p31_append(m, p31_empty(P31_D_INITIALISER), item);
}

static p31_datum apply_to_aggregates(const arithmetic_node *self, p31_machine *m, p31_datum left,
                                     p31_datum right) {
    if (self->kind == P31_EXPR_MULTIPLY)
        return p31_is_aggregate(left) && p31_is_aggregate(right) ? p31_intersection(m, left, right)
                                                                 : P31_NONE;
    int difference = nesting_difference(self, left, right);
    if (self->kind == P31_EXPR_ADD && difference > 0)
        return p31_add_member(m, left, right);
    if (self->kind == P31_EXPR_ADD && difference < 0 && right.kind >= P31_D_BAG)
        return p31_add_member(m, right, left);
    if (self->kind == P31_EXPR_ADD) {
        left = difference < 0 ? singleton(m, left) : left;
        return m->fault ? P31_NONE : p31_union(m, left, right);
    }
    right = difference > 0 ? singleton(m, right) : right;
    return self->kind != P31_EXPR_SUBTRACT || difference < 0 || m->fault
               ? P31_NONE
               : p31_aggregate_minus(m, left, right);
}

/* The quotient is rounded down, so that the remainder has the sign of the divisor. */
static p31_datum divide_integers(p31_expr_kind kind, p31_datum left, p31_datum right) {
    int64_t a, b;
    if (!p31_whole_number(left.kind == P31_D_REAL ? p31_real(trunc(left.as.real)) : left, &a) ||
        !p31_whole_number(right.kind == P31_D_REAL ? p31_real(trunc(right.as.real)) : right, &b) || b == 0)
        return P31_NONE;
    if (a == INT64_MIN && b == -1)
        return kind == P31_EXPR_DIV ? p31_real(-(double)a) : p31_integer(0);
    bool rounded_up = a % b != 0 && (a < 0) != (b < 0);
    return p31_integer(kind == P31_EXPR_DIV ? a / b - rounded_up : a % b + (rounded_up ? b : 0));
}

static p31_datum power(p31_datum base, p31_datum exponent) {
    double result = pow(p31_number_of(base), p31_number_of(exponent));
    if (base.kind != P31_D_INTEGER || exponent.kind != P31_D_INTEGER || exponent.as.integer < 0 ||
        !(fabs(result) < 0x1p63))
        return p31_real(result);
    uint64_t exact = 1, square = (uint64_t)base.as.integer;
    for (int64_t rest = exponent.as.integer; rest > 0; rest >>= 1, square *= square)
        exact *= rest & 1 ? square : 1;
    return p31_integer((int64_t)exact);
}

static p31_datum apply_to_numbers(p31_expr_kind kind, p31_datum left, p31_datum right) {
    bool integers = left.kind == P31_D_INTEGER && right.kind == P31_D_INTEGER;
    double a = p31_number_of(left), b = p31_number_of(right);
    int64_t exact;
    switch (kind) {
    case P31_EXPR_ADD:
        return integers && !__builtin_add_overflow(left.as.integer, right.as.integer, &exact)
                   ? p31_integer(exact)
                   : p31_real(a + b);
    case P31_EXPR_SUBTRACT:
        return integers && !__builtin_sub_overflow(left.as.integer, right.as.integer, &exact)
                   ? p31_integer(exact)
                   : p31_real(a - b);
    case P31_EXPR_MULTIPLY:
        return integers && !__builtin_mul_overflow(left.as.integer, right.as.integer, &exact)
                   ? p31_integer(exact)
                   : p31_real(a * b);
    case P31_EXPR_DIVIDE:
        return b == 0 ? P31_NONE : p31_real(a / b);
    case P31_EXPR_POWER:
        return power(left, right);
    default:
        return divide_integers(kind, left, right);
    }
}

static p31_datum apply_to_others(const arithmetic_node *self, p31_machine *m, p31_datum left,
                                 p31_datum right) {
    if (m->probing)
        p31_probe_operands(m, &left, &right);
    if (left.kind == P31_D_NONE || right.kind == P31_D_NONE)
        return P31_NONE;
    if (p31_is_aggregate(left) || p31_is_aggregate(right))
        return apply_to_aggregates(self, m, left, right);
    return self->kind == P31_EXPR_ADD ? p31_concatenate(m, left, right) : P31_NONE;
}

static p31_datum run_binary(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const arithmetic_node *self = (const arithmetic_node *)node;
    p31_datum left = p31_run(self->left, m, frame), right = p31_run(self->right, m, frame);
    if (p31_is_number(left) && p31_is_number(right))
        return apply_to_numbers(self->kind, left, right);
    return apply_to_others(self, m, left, right);
}

static p31_datum run_sign(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const arithmetic_node *self = (const arithmetic_node *)node;
    p31_datum value = p31_peek(self->left, m, frame);
    if (!p31_is_number(value))
        return P31_NONE;
    return self->kind == P31_EXPR_NEGATE ? apply_to_numbers(P31_EXPR_MULTIPLY, p31_integer(-1), value)
                                         : value;
}

/* -1 when the type does not say. */
static int declared_nesting(const p31_type *type) {
    for (int levels = 0; type && levels < P31_MAX_VALUE_DEPTH; levels++) {
        type = p31_type_base(type);
        if (!p31_type_is_aggregate(type))
            return type->kind == P31_TYPE_GENERIC || type->kind == P31_TYPE_SELECT ? -1 : levels;
        type = type->element;
    }
    return -1;
}

const p31_code *p31_compile_arithmetic(p31_rule_compiler *c, const p31_expr *expr) {
    bool binary = expr->operand_count == 2;
    arithmetic_node *self = P31_NODE(c, arithmetic_node, binary ? run_binary : run_sign);
    self->kind = expr->kind;
    self->left = p31_compile_expr(c, expr->operands[0]);
    self->right = binary ? p31_compile_expr(c, expr->operands[1]) : self->left;
    int left = declared_nesting(expr->operands[0]->type),
        right = declared_nesting(expr->operands[binary]->type);
    self->nesting = left > 0 && right > 0 ? left - right : 0;
    return p31_fold(c, &self->node, self->left->is_constant && self->right->is_constant);
}
