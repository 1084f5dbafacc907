/* Taking entity values and aggregates apart, and putting entity values together. */
#include "check/compile/compiler.h"
#include "check/machine/object.h"
#include "check/machine/text.h"
#include "check/optimise/syntax.h"

typedef struct attribute_node {
    p31_code node;
    const p31_code *owner;
    p31_attribute_key ref;
    const p31_entity_decl *group; /* of `owner\group.attribute`; else NULL */
} attribute_node;

static inline p31_datum owner_of(const attribute_node *self, p31_machine *m, p31_datum *frame) {
    const p31_datum owner = p31_peek(self->owner, m, frame);
    return !self->group || p31_is_a(m, owner, self->group) ? owner : P31_NONE;
}

/* The attribute, if `owner` is an instance that has a value stored for it. */
static inline const p31_type_attribute *stored_attribute(const p31_machine *m, p31_datum owner,
                                                         p31_attribute_key ref) {
    if (owner.kind != P31_D_INSTANCE)
        return NULL;
    const p31_type_attribute *attribute = p31_find_attribute(p31_type_of_instance(m, owner), ref);
    return attribute && attribute->slot != P31_NO_INDEX &&
                   attribute->effective->kind == P31_ATTRIBUTE_EXPLICIT
               ? attribute
               : NULL;
}

static inline p31_value stored_value(p31_machine *m, p31_datum owner, const p31_type_attribute *attribute) {
    m->touched = true;
    return m->instances[owner.as.integer].values[attribute->slot];
}

static p31_datum run_attribute(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const attribute_node *self = (const attribute_node *)node;
    p31_datum owner = owner_of(self, m, frame);
    const p31_type_attribute *attribute = stored_attribute(m, owner, self->ref);
    if (!attribute)
        return p31_get_attribute(m, owner, self->ref);
    p31_value value = stored_value(m, owner, attribute);
    if (p31_value_is(value, P31_VALUE_REFERENCE))
        return p31_instance_datum(p31_value_index(value));
    return p31_value_is(value, P31_VALUE_LIST) || p31_value_is(value, P31_VALUE_TYPED)
               ? p31_load_attribute(m, owner, attribute)
               : p31_load(m, value, attribute->effective->type, owner);
}

/* A LIST, SET or BAG left where the model has it, so that one member or the size costs no copy. */
typedef struct stored_list {
    p31_datum owner;
    p31_value value;
    const p31_type *element;
} stored_list;

/* Evaluates `node` to *list if it can, and else to *value. */
static inline bool reach_list(const p31_code *node, p31_machine *m, p31_datum *frame, stored_list *list,
                              p31_datum *value) {
    if (node->run != run_attribute || !m->optimise) {
        *value = p31_peek(node, m, frame);
        return false;
    }
    const attribute_node *self = (const attribute_node *)node;
    list->owner = owner_of(self, m, frame);
    const p31_type_attribute *attribute = stored_attribute(m, list->owner, self->ref);
    if (attribute) {
        const p31_type *type = p31_type_base(attribute->effective->type);
        list->value = stored_value(m, list->owner, attribute);
        list->element = type->element;
        if (p31_value_is(list->value, P31_VALUE_LIST) && p31_aggregate_kind(type) > P31_D_ARRAY)
            return true;
    }
    *value = p31_get_attribute(m, list->owner, self->ref);
    return false;
}

typedef struct index_node {
    p31_code node;
    const p31_code *source, *first, *last;
} index_node;

static p31_datum member_at(p31_machine *m, p31_datum source, int64_t index) {
    if (p31_is_aggregate(source)) {
        uint64_t position = (uint64_t)index - (uint64_t)p31_low_index(source);
        return position < source.count ? p31_elements(source)[position] : P31_NONE;
    }
    if (source.kind == P31_D_STRING || source.kind == P31_D_BINARY)
        return p31_substring(m, source, index, index);
    return P31_NONE;
}

static p31_datum run_index(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const index_node *self = (const index_node *)node;
    stored_list list;
    p31_datum source = P31_NONE;
    bool stored = reach_list(self->source, m, frame, &list, &source);
    int64_t index;
    if (!p31_whole_number(p31_peek(self->first, m, frame), &index))
        return P31_NONE;
    if (!stored)
        return member_at(m, source, index);
    if (index < 1 || index > p31_value_count(list.value))
        return P31_NONE;
    p31_value member = p31_value_members(list.value)[index - 1];
    if (p31_value_is(member, P31_VALUE_LIST) && p31_value_count(member) > 8) /* the whole is remembered */
        return member_at(m, p31_get_attribute(m, list.owner, ((const attribute_node *)self->source)->ref),
                         index);
    return p31_load(m, member, list.element, list.owner);
}

static p31_datum run_range(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const index_node *self = (const index_node *)node;
    p31_datum source = p31_peek(self->source, m, frame);
    p31_datum from = p31_peek(self->first, m, frame), to = p31_peek(self->last, m, frame);
    int64_t first, last;
    if (!p31_whole_number(from, &first) || !p31_whole_number(to, &last))
        return P31_NONE;
    if (source.kind == P31_D_STRING || source.kind == P31_D_BINARY)
        return p31_substring(m, source, first, last);
    return first == last ? member_at(m, source, first) : P31_NONE;
}

typedef struct size_node {
    p31_code node;
    const p31_code *source;
    bool as_index;
} size_node;

static p31_datum run_size(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const size_node *self = (const size_node *)node;
    stored_list list;
    p31_datum source;
    if (reach_list(self->source, m, frame, &list, &source))
        return p31_integer(p31_value_count(list.value));
    int64_t size = source.count;
    if (!p31_is_aggregate(source) ||
        (self->as_index && __builtin_add_overflow(size - 1, p31_low_index(source), &size)))
        return P31_NONE;
    return p31_integer(size);
}

const p31_code *p31_compile_size(p31_rule_compiler *c, const p31_expr *aggregate, bool as_index) {
    size_node *self = P31_NODE(c, size_node, run_size);
    self->source = p31_compile_expr(c, aggregate);
    self->as_index = as_index;
    return p31_fold(c, &self->node, self->source->is_constant);
}

typedef struct group_node {
    p31_code node;
    const p31_code *source;
    const p31_entity_decl *entity;
} group_node;

static p31_datum run_group(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const group_node *self = (const group_node *)node;
    p31_datum value = p31_peek(self->source, m, frame);
    return p31_is_a(m, value, self->entity) ? value : P31_NONE;
}

static p31_datum run_partial(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const group_node *self = (const group_node *)node;
    return p31_to_object(m, p31_peek(self->source, m, frame), self->entity);
}

static const p31_code *compile_group(p31_rule_compiler *c, const p31_expr *expr, p31_runner run) {
    group_node *self = P31_NODE(c, group_node, run);
    self->source = p31_compile_expr(c, expr->operands[0]);
    self->entity = expr->as.entity;
    return &self->node;
}

const p31_code *p31_compile_partial(p31_rule_compiler *c, const p31_expr *expr) {
    return expr->kind == P31_EXPR_GROUP ? compile_group(c, expr, run_partial) : p31_compile_expr(c, expr);
}

const p31_code *p31_compile_access(p31_rule_compiler *c, const p31_expr *expr) {
    if (expr->kind == P31_EXPR_GROUP)
        return compile_group(c, expr, run_group);
    if (expr->kind == P31_EXPR_ATTRIBUTE) {
        attribute_node *self = P31_NODE(c, attribute_node, run_attribute);
        const p31_call_projection *projection = &c->scope.projection;
        const p31_attribute *origin = expr->as.attribute.origin;
        bool projected = p31_is_variable(expr->operands[0], projection->parameter) && origin &&
                         (origin == projection->origins[0] || origin == projection->origins[1]);
        self->owner = projected ? p31_compile_projected(c) : p31_compile_expr(c, expr->operands[0]);
        if (c->optimise && self->owner->run == run_group) {
            const group_node *group = (const group_node *)self->owner;
            self->group = group->entity;
            self->owner = group->source;
        }
        self->ref = (p31_attribute_key){expr->as.attribute.origin, expr->as.attribute.name->id};
        return &self->node;
    }
    index_node *self = P31_NODE(c, index_node, expr->operand_count == 2 ? run_index : run_range);
    self->source = p31_compile_expr(c, expr->operands[0]);
    self->first = p31_compile_expr(c, expr->operands[1]);
    self->last = expr->operand_count == 2 ? NULL : p31_compile_expr(c, expr->operands[2]);
    return &self->node;
}

typedef struct construct_node {
    p31_code node;
    const p31_entity_decl *const *entities;
    uint32_t entity_count;
    const p31_code **arguments; /* for the attributes of each entity in turn */
} construct_node;

static p31_datum run_construct(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const construct_node *self = (const construct_node *)node;
    p31_datum object = p31_object_new(m, self->entities, self->entity_count);
    const p31_code *const *argument = self->arguments;
    for (uint32_t i = 0; object.kind == P31_D_OBJECT && i < self->entity_count; i++)
        for (uint32_t k = 0; k < self->entities[i]->own_explicit_count; k++)
            object.as.object->parts[i].values[k] = p31_run(*argument++, m, frame);
    return object;
}

static const p31_code *compile_constructor(p31_rule_compiler *c, const p31_expr *expr) {
    const p31_entity_decl *entity = expr->as.entity;
    bool whole = expr->operand_count != entity->own_explicit_count;
    construct_node *self = P31_NODE(c, construct_node, run_construct);
    self->entity_count = whole ? entity->lineage_count : 1;
    self->entities = entity->lineage + entity->lineage_count - self->entity_count;
    self->arguments = p31_compile_each(c, expr->operands, expr->operand_count);
    const p31_code **argument = self->arguments;
    for (uint32_t i = 0; i < self->entity_count; i++)
        for (uint32_t k = 0; k < self->entities[i]->own_explicit_count; k++, argument++)
            *argument = p31_compile_coerced(c, *argument, self->entities[i]->own_explicit[k]->type, false);
    return &self->node;
}

typedef struct combine_node {
    p31_code node;
    const p31_code *left, *right;
} combine_node;

static p31_datum run_combine(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const combine_node *self = (const combine_node *)node;
    p31_datum left = p31_peek(self->left, m, frame);
    return p31_combine(m, left, p31_peek(self->right, m, frame));
}

const p31_code *p31_compile_construction(p31_rule_compiler *c, const p31_expr *expr) {
    if (expr->kind == P31_EXPR_CONSTRUCT)
        return compile_constructor(c, expr);
    combine_node *self = P31_NODE(c, combine_node, run_combine);
    self->left = p31_compile_partial(c, expr->operands[0]);
    self->right = p31_compile_partial(c, expr->operands[1]);
    return &self->node;
}
