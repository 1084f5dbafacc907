/* Literals, variables and aggregate initialisers, and the way to every other kind of expression. */
#include "check/compile/compiler.h"
#include "check/machine/aggregate.h"
#include "check/machine/population.h"

typedef struct constant_node {
    p31_code node;
    p31_datum value;
} constant_node;

static p31_datum run_constant(const p31_code *node, p31_machine *m, p31_datum *frame) {
    (void)m, (void)frame;
    return ((const constant_node *)node)->value;
}

static const p31_code *constant(p31_rule_compiler *c, p31_datum value) {
    constant_node *self = P31_NODE(c, constant_node, run_constant);
    self->node.is_constant = true;
    self->value = value;
    return &self->node;
}

p31_datum p31_constant_of(const p31_code *node) {
    return ((const constant_node *)node)->value;
}

const p31_code *p31_fold(p31_rule_compiler *c, const p31_code *node, bool foldable) {
    if (!foldable || !c->optimise)
        return node;
    p31_datum value = p31_preserve(c->m, &c->program->arena, p31_run(node, c->m, NULL));
    p31_compile_guard(c);
    return constant(c, value);
}

static p31_datum run_variable(const p31_code *node, p31_machine *m, p31_datum *frame) {
    (void)m;
    p31_datum *slot = &frame[node->slot];
    if (__builtin_expect(slot->owned, 0))
        slot->owned = false;
    return *slot;
}

typedef struct outer_variable_node {
    p31_code node;
    uint32_t links;
} outer_variable_node;

static p31_datum run_outer_variable(const p31_code *node, p31_machine *m, p31_datum *frame) {
    return run_variable(node, m, p31_outer_frame(frame, ((const outer_variable_node *)node)->links));
}

const p31_expr *p31_alias_target(const p31_rule_compiler *c, const p31_variable *variable) {
    for (const p31_alias *alias = c->scope.alias; alias; alias = alias->outer)
        if (alias->variable == variable)
            return alias->target;
    return NULL;
}

uint32_t p31_links_to(const p31_rule_compiler *c, const p31_algorithm *owner) {
    uint32_t links = 0;
    for (const p31_algorithm *at = c->scope.algorithm; at && at != owner; at = at->parent)
        links++;
    return links;
}

static const p31_code *slot_reader(p31_rule_compiler *c, uint32_t slot) {
    p31_code *node = p31_node_new(c, sizeof *node, run_variable);
    node->slot = slot;
    node->is_variable = true;
    return node;
}

const p31_code *p31_compile_projected(p31_rule_compiler *c) {
    return slot_reader(c, p31_slot_of(c->scope.projection.parameter));
}

/* node.slot is the flag's. */
static p31_datum run_whole_argument(const p31_code *node, p31_machine *m, p31_datum *frame) {
    (void)m;
    frame[node->slot] = p31_boolean_datum(true);
    frame[1].owned = false;
    return frame[1];
}

static const p31_code *compile_variable(p31_rule_compiler *c, const p31_variable *variable) {
    const p31_expr *target = p31_alias_target(c, variable);
    if (target)
        return p31_compile_expr(c, target);
    if (variable == c->scope.projection.parameter) {
        p31_code *node = p31_node_new(c, sizeof *node, run_whole_argument);
        node->slot = c->scope.projection.flag;
        return node;
    }
    if (variable->owner == c->scope.algorithm)
        return slot_reader(c, p31_slot_of(variable));
    outer_variable_node *self = P31_NODE(c, outer_variable_node, run_outer_variable);
    self->node.slot = p31_slot_of(variable);
    self->links = p31_links_to(c, variable->owner);
    return &self->node;
}

typedef struct extent_node {
    p31_code node;
    const p31_entity_decl *entity;
} extent_node;

static p31_datum run_extent(const p31_code *node, p31_machine *m, p31_datum *frame) {
    (void)frame;
    return p31_extent(m, ((const extent_node *)node)->entity);
}

static const p31_code *compile_extent(p31_rule_compiler *c, const p31_entity_decl *entity) {
    extent_node *self = P31_NODE(c, extent_node, run_extent);
    self->entity = entity;
    return &self->node;
}

typedef struct initialiser_node {
    p31_code node;
    uint32_t count;
    struct {
        const p31_code *value, *repeats; /* NULL for once */
    } members[];
} initialiser_node;

static p31_datum run_initialiser(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const initialiser_node *self = (const initialiser_node *)node;
    p31_datum result = p31_aggregate_new(m, P31_D_INITIALISER, self->count);
    for (uint32_t i = 0; i < self->count && !m->fault; i++) {
        p31_datum value = p31_run(self->members[i].value, m, frame);
        int64_t repeats = 1;
        if (self->members[i].repeats) {
            if (!p31_whole_number(p31_run(self->members[i].repeats, m, frame), &repeats) || repeats < 0)
                return P31_NONE;
            result = p31_aggregate_copy(m, result, (uint64_t)repeats);
            p31_spend(m, (uint64_t)repeats / 8);
        }
        for (; repeats > 0 && !m->fault; repeats--)
            result = p31_append(m, result, value);
    }
    return result;
}

static const p31_code *compile_initialiser(p31_rule_compiler *c, const p31_expr *expr) {
    if (expr->operand_count == 0)
        return constant(c, p31_empty(P31_D_INITIALISER));
    initialiser_node *self = (initialiser_node *)p31_node_new(
        c, sizeof *self + expr->operand_count * sizeof *self->members, run_initialiser);
    self->count = expr->operand_count;
    bool foldable = true;
    for (uint32_t i = 0; i < self->count; i++) {
        const p31_expr *member = expr->operands[i];
        bool repeated = member->kind == P31_EXPR_REPEATED;
        self->members[i].value = p31_compile_expr(c, repeated ? member->operands[0] : member);
        self->members[i].repeats = repeated ? p31_compile_expr(c, member->operands[1]) : NULL;
        foldable = foldable && !repeated && self->members[i].value->is_constant;
    }
    return p31_fold(c, &self->node, foldable);
}

static p31_datum literal_value(const p31_expr *expr) {
    switch (expr->kind) {
    case P31_EXPR_INTEGER:
        return p31_integer(expr->as.integer);
    case P31_EXPR_REAL:
        return p31_real(expr->as.real);
    case P31_EXPR_LOGICAL:
        return p31_logical(expr->as.logical);
    case P31_EXPR_STRING:
        return p31_string_datum(expr->as.string.text, expr->as.string.length);
    case P31_EXPR_BINARY:
        return (p31_datum){
            .kind = P31_D_BINARY, .count = (uint32_t)expr->as.string.length, .as.text = expr->as.string.text};
    case P31_EXPR_ENUM_ITEM:
        return (p31_datum){.kind = P31_D_ENUM,
                           .type = (uint16_t)(expr->as.item.type ? expr->as.item.type->index + 1 : 0),
                           .as.item = expr->as.item.name};
    default:
        return P31_NONE;
    }
}

static const p31_code *compile_by_kind(p31_rule_compiler *c, const p31_expr *expr) {
    switch (expr->kind) {
    case P31_EXPR_SELF:
        return c->scope.algorithm ? constant(c, P31_NONE) : slot_reader(c, 0);
    case P31_EXPR_VARIABLE:
        return compile_variable(c, expr->as.variable);
    case P31_EXPR_POPULATION:
        return compile_extent(c, expr->as.entity);
    case P31_EXPR_ATTRIBUTE:
    case P31_EXPR_GROUP:
    case P31_EXPR_INDEX:
        return p31_compile_access(c, expr);
    case P31_EXPR_CONSTANT:
    case P31_EXPR_CALL:
        return p31_compile_call(c, expr);
    case P31_EXPR_BUILTIN:
        return p31_compile_builtin(c, expr);
    case P31_EXPR_CONSTRUCT:
    case P31_EXPR_COMBINE:
        return p31_compile_construction(c, expr);
    case P31_EXPR_AGGREGATE:
        return compile_initialiser(c, expr);
    case P31_EXPR_QUERY:
        return p31_compile_query(c, expr);
    case P31_EXPR_INTERVAL:
    case P31_EXPR_NOT:
        return p31_compile_logic(c, expr);
    default:
        if (expr->kind >= P31_EXPR_NEGATE && expr->kind <= P31_EXPR_POWER)
            return p31_compile_arithmetic(c, expr);
        if (expr->kind >= P31_EXPR_AND && expr->kind <= P31_EXPR_LIKE)
            return p31_compile_logic(c, expr);
        return constant(c, literal_value(expr));
    }
}

const p31_code *p31_compile_in_place(p31_rule_compiler *c, const p31_expr *expr) {
    c->height++;
    p31_compile_guard(c);
    const p31_code *node = compile_by_kind(c, expr);
    c->height--;
    return node;
}

const p31_code *p31_compile_expr(p31_rule_compiler *c, const p31_expr *expr) {
    const p31_code *hoisted = c->optimise && c->scope.query ? p31_compile_hoisted(c, expr) : NULL;
    return hoisted ? hoisted : p31_compile_in_place(c, expr);
}

const p31_code **p31_compile_each(p31_rule_compiler *c, p31_expr *const *exprs, uint32_t count) {
    const p31_code **nodes = p31_compile_alloc(c, count, sizeof *nodes);
    for (uint32_t i = 0; i < count; i++)
        nodes[i] = p31_compile_expr(c, exprs[i]);
    return nodes;
}
