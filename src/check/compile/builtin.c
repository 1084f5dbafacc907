/* The built-in functions (ISO 10303-11, clause 15). An argument outside a function's domain gives `?`. */
#include "check/compile/compiler.h"
#include "check/machine/aggregate.h"
#include "check/machine/compare.h"
#include "check/machine/text.h"
#include "check/machine/type_names.h"
#include "check/optimise/syntax.h"

#include <math.h>

typedef struct builtin_node {
    p31_code node;
    const p31_code *first, *second;
    p31_builtin builtin;
    p31_role role; /* of USEDIN, when it is a constant */
} builtin_node;

static p31_datum apply_to_number(p31_builtin builtin, p31_datum value) {
    static double (*const functions[P31_BUILTIN_COUNT])(double) = {
        [P31_BUILTIN_ABS] = fabs,  [P31_BUILTIN_ACOS] = acos,   [P31_BUILTIN_ASIN] = asin,
        [P31_BUILTIN_COS] = cos,   [P31_BUILTIN_EXP] = exp,     [P31_BUILTIN_LOG] = log,
        [P31_BUILTIN_LOG2] = log2, [P31_BUILTIN_LOG10] = log10, [P31_BUILTIN_SIN] = sin,
        [P31_BUILTIN_SQRT] = sqrt, [P31_BUILTIN_TAN] = tan};
    if (builtin == P31_BUILTIN_ABS && value.kind == P31_D_INTEGER && value.as.integer != INT64_MIN)
        return p31_integer(llabs(value.as.integer));
    return p31_is_number(value) ? p31_real(functions[builtin](p31_number_of(value))) : P31_NONE;
}

/* The angle from -pi/2 to pi/2 whose tangent is rise/run. */
static p31_datum arc_tangent(p31_datum rise, p31_datum run) {
    if (!p31_is_number(rise) || !p31_is_number(run))
        return P31_NONE;
    double y = p31_number_of(rise), x = p31_number_of(run);
    if (x == 0)
        return y == 0 ? P31_NONE : p31_real(copysign(M_PI_2, y));
    return p31_real(atan(y / x));
}

/* `type` is NULL when nothing is declared. */
static p31_datum declared_bound(const p31_type *type, bool high) {
    const p31_bound *bound = !type ? NULL : high ? &type->high : &type->low;
    if (bound && bound->kind != P31_BOUND_NONE)
        return bound->kind == P31_BOUND_FIXED ? p31_integer(bound->value) : P31_NONE;
    return high ? P31_NONE : p31_integer(0);
}

static p31_datum bound_of(p31_datum aggregate, bool high) {
    if (!p31_is_aggregate(aggregate))
        return P31_NONE;
    if (aggregate.kind != P31_D_ARRAY)
        return declared_bound(aggregate.as.members->declared, high);
    int64_t bound = p31_low_index(aggregate);
    return high && __builtin_add_overflow(bound, (int64_t)aggregate.count - 1, &bound) ? P31_NONE
                                                                                       : p31_integer(bound);
}

static p31_truth value_in(p31_machine *m, p31_datum aggregate, p31_datum value) {
    if (!p31_is_aggregate(aggregate) || p31_is_indeterminate(value))
        return P31_TRUTH_UNKNOWN;
    p31_truth result = P31_TRUTH_FALSE;
    for (uint32_t i = 0; i < aggregate.count && result != P31_TRUTH_TRUE && p31_spend(m, 1); i++) {
        p31_truth next = p31_equal(m, p31_elements(aggregate)[i], value);
        result = next > result ? next : result;
    }
    return result;
}

typedef struct hashed_member {
    uint64_t hash;
    uint32_t position;
} hashed_member;

static int by_hash(const void *a, const void *b) {
    const hashed_member *x = a, *y = b;
    return x->hash != y->hash ? (x->hash > y->hash) - (x->hash < y->hash)
                              : p31_order_of_integers(x->position, y->position);
}

/* Only members with the same hash are compared, in either mode, since that decides when the result is
 * UNKNOWN. */
static p31_truth value_unique(p31_machine *m, p31_datum aggregate) {
    hashed_member *members =
        p31_is_aggregate(aggregate) ? p31_take(m, aggregate.count * sizeof *members) : NULL;
    if (!members)
        return P31_TRUTH_UNKNOWN;
    const p31_datum *items = p31_elements(aggregate);
    p31_truth repeated = P31_TRUTH_FALSE;
    for (uint32_t i = 0; i < aggregate.count; i++) {
        members[i] = (hashed_member){p31_spend(m, 4) ? p31_hash_equal(m, items[i]) : 0, i};
        repeated = p31_is_indeterminate(items[i]) ? P31_TRUTH_UNKNOWN : repeated;
    }
    p31_sort(members, aggregate.count, sizeof *members, by_hash);
    for (uint32_t i = 0; i < aggregate.count && repeated != P31_TRUTH_TRUE; i++)
        for (uint32_t k = i + 1; k < aggregate.count && members[k].hash == members[i].hash && p31_spend(m, 1);
             k++) {
            p31_truth next = p31_equal(m, items[members[i].position], items[members[k].position]);
            repeated = next > repeated ? next : repeated;
        }
    return p31_truth_not(repeated);
}

static p31_datum used_in(p31_machine *m, p31_datum target, p31_datum name) {
    p31_role role;
    return name.kind == P31_D_STRING && p31_role_parse(m->schema, name.as.text, name.count, &role)
               ? p31_used_in(m, target, &role)
               : p31_empty(P31_D_BAG);
}

static p31_datum apply(p31_builtin builtin, p31_machine *m, p31_datum first, p31_datum second) {
    int64_t whole;
    switch (builtin) {
    case P31_BUILTIN_ATAN:
        return arc_tangent(first, second);
    case P31_BUILTIN_BLENGTH:
        return first.kind == P31_D_BINARY ? p31_integer(first.count) : P31_NONE;
    case P31_BUILTIN_EXISTS:
        return p31_boolean_datum(first.kind != P31_D_NONE);
    case P31_BUILTIN_FORMAT:
        return p31_format_number(m, first, second);
    case P31_BUILTIN_HIBOUND:
    case P31_BUILTIN_LOBOUND:
        return bound_of(first, builtin == P31_BUILTIN_HIBOUND);
    case P31_BUILTIN_LENGTH:
        return first.kind == P31_D_STRING ? p31_integer(p31_character_count(m, first)) : P31_NONE;
    case P31_BUILTIN_LOINDEX:
        return p31_is_aggregate(first) ? p31_integer(p31_low_index(first)) : P31_NONE;
    case P31_BUILTIN_ODD:
        return p31_whole_number(first, &whole) ? p31_boolean_datum(whole % 2 != 0)
                                               : p31_logical(P31_TRUTH_UNKNOWN);
    case P31_BUILTIN_ROLESOF:
        return p31_roles_of(m, first);
    case P31_BUILTIN_TYPEOF:
        return p31_type_names(m, first);
    case P31_BUILTIN_USEDIN:
        return used_in(m, first, second);
    case P31_BUILTIN_VALUE:
        return p31_parse_number(first);
    case P31_BUILTIN_VALUE_IN:
        return p31_logical(value_in(m, first, second));
    case P31_BUILTIN_VALUE_UNIQUE:
        return p31_logical(value_unique(m, first));
    default:
        return apply_to_number(builtin, first);
    }
}

static p31_datum run_builtin(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const builtin_node *self = (const builtin_node *)node;
    p31_datum first = p31_peek(self->first, m, frame);
    return apply(self->builtin, m, first, self->second ? p31_peek(self->second, m, frame) : P31_NONE);
}

static p31_datum run_nvl(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const builtin_node *self = (const builtin_node *)node;
    p31_datum value = p31_run(self->first, m, frame);
    return value.kind == P31_D_NONE ? p31_run(self->second, m, frame) : value;
}

static p31_datum run_used_in_role(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const builtin_node *self = (const builtin_node *)node;
    return p31_used_in(m, p31_peek(self->first, m, frame), &self->role);
}

/* LOBOUND or HIBOUND where the declaration of the argument says it: `second` is the bound. */
static p31_datum run_declared_bound(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const builtin_node *self = (const builtin_node *)node;
    return p31_is_aggregate(p31_peek(self->first, m, frame)) ? p31_run(self->second, m, frame) : P31_NONE;
}

static const p31_code *compile_declared_bound(p31_rule_compiler *c, const p31_expr *aggregate, bool high) {
    const p31_type *type = aggregate->type ? p31_type_base(aggregate->type) : NULL;
    if (!type || p31_aggregate_kind(type) <= P31_D_ARRAY)
        return NULL;
    const p31_bound *bound = high ? &type->high : &type->low;
    if (bound->kind == P31_BOUND_FIXED &&
        aggregate->kind != P31_EXPR_ATTRIBUTE) /* a subtype may narrow those */
        return p31_compile_in_place(c, &(p31_expr){.kind = P31_EXPR_INTEGER, .as.integer = bound->value});
    bool in_scope = aggregate->kind == P31_EXPR_VARIABLE ? aggregate->as.variable->kind <= P31_VARIABLE_LOCAL
                                                         : aggregate->kind == P31_EXPR_ATTRIBUTE &&
                                                               aggregate->operands[0]->kind == P31_EXPR_SELF;
    if (bound->kind != P31_BOUND_COMPUTED || !in_scope || type != aggregate->type ||
        p31_contains(bound->formula.expr, P31_EXPR_QUERY))
        return NULL;
    return p31_compile_in_place(c, bound->formula.expr);
}

/* SIZEOF(['A', 'B'] * TYPEOF(value)) */
typedef struct type_count_node {
    p31_code node;
    const p31_code *value;
    uint32_t count;
    p31_type_name names[];
} type_count_node;

static p31_datum run_type_count(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const type_count_node *self = (const type_count_node *)node;
    p31_datum value = p31_peek(self->value, m, frame);
    int64_t held = 0;
    for (uint32_t i = 0; i < self->count; i++)
        held += p31_has_type_name(m, value, &self->names[i]);
    return p31_integer(held);
}

static const p31_code *compile_type_count(p31_rule_compiler *c, const p31_expr *list,
                                          const p31_expr *type_of) {
    const p31_expr *value = p31_argument_of(type_of, P31_BUILTIN_TYPEOF);
    if (!value || list->kind != P31_EXPR_AGGREGATE || list->operand_count == 0 ||
        !p31_depends_only_on(list, NULL))
        return NULL;
    const p31_code *listed = p31_compile_expr(c, list);
    if (!listed->is_constant)
        return NULL;
    p31_datum names = p31_to_set(c->m, p31_constant_of(listed));
    p31_compile_guard(c);
    type_count_node *self =
        (type_count_node *)p31_node_new(c, sizeof *self + names.count * sizeof *self->names, run_type_count);
    for (; self->count < names.count; self->count++) {
        p31_datum name = p31_elements(names)[self->count];
        if (name.kind == P31_D_STRING)
            self->names[self->count] = p31_type_name_parse(c->program->schema, name.as.text, name.count);
    }
    self->value = p31_compile_expr(c, value);
    return &self->node;
}

static const p31_code *compile_sizeof(p31_rule_compiler *c, const p31_expr *counted) {
    const p31_code *node = NULL;
    for (int side = 0; c->optimise && counted->kind == P31_EXPR_MULTIPLY && side < 2 && !node; side++)
        node = compile_type_count(c, counted->operands[side], counted->operands[!side]);
    return node ? node : p31_compile_size(c, counted, false);
}

const p31_code *p31_compile_builtin(p31_rule_compiler *c, const p31_expr *expr) {
    p31_builtin builtin = expr->as.builtin;
    if (builtin == P31_BUILTIN_SIZEOF)
        return compile_sizeof(c, expr->operands[0]);
    if (builtin == P31_BUILTIN_HIINDEX)
        return p31_compile_size(c, expr->operands[0], true);
    builtin_node *self = P31_NODE(c, builtin_node, builtin == P31_BUILTIN_NVL ? run_nvl : run_builtin);
    self->builtin = builtin;
    self->first = p31_compile_expr(c, expr->operands[0]);
    self->second = expr->operand_count > 1 ? p31_compile_expr(c, expr->operands[1]) : NULL;
    if (builtin == P31_BUILTIN_HIBOUND || builtin == P31_BUILTIN_LOBOUND) {
        self->second = compile_declared_bound(c, expr->operands[0], builtin == P31_BUILTIN_HIBOUND);
        self->node.run = self->second ? run_declared_bound : run_builtin;
    } else if (builtin == P31_BUILTIN_USEDIN && c->optimise && self->second && self->second->is_constant) {
        p31_datum name = p31_constant_of(self->second);
        if (name.kind == P31_D_STRING &&
            p31_role_parse(c->program->schema, name.as.text, name.count, &self->role))
            self->node.run = run_used_in_role;
    }
    return &self->node;
}
