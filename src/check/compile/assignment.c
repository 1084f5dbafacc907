/* Making a value fit a declared type, and storing it in a variable or a part of one. */
#include "check/compile/compiler.h"
#include "check/machine/aggregate.h"
#include "check/machine/object.h"
#include "check/machine/text.h"

/* A LIST grows to take a member this far past its end, since published functions fill lists that way. */
enum { LIST_GAP = 1024 };

struct p31_coercion {
    p31_datum_kind kind;         /* an aggregate's, P31_D_REAL, or P31_D_NONE */
    uint16_t type;               /* as in p31_datum */
    const p31_code *low, *high;  /* of an ARRAY, where they are known */
    const p31_coercion *element; /* only of aggregates in an aggregate */
};

static const p31_code *compile_bound(p31_rule_compiler *c, const p31_bound *bound, bool with_bounds) {
    if (bound->kind == P31_BOUND_FIXED)
        return p31_compile_in_place(c, &(p31_expr){.kind = P31_EXPR_INTEGER, .as.integer = bound->value});
    return bound->kind == P31_BOUND_COMPUTED && with_bounds ? p31_compile_expr(c, bound->formula.expr) : NULL;
}

static const p31_coercion *compile_level(p31_rule_compiler *c, const p31_type *type, bool with_bounds,
                                         int level) {
    const p31_type *base = type ? p31_type_base(type) : NULL;
    if (!base || base->kind == P31_TYPE_SELECT || level > P31_MAX_VALUE_DEPTH)
        return NULL;
    p31_datum_kind kind = base->kind == P31_TYPE_REAL ? P31_D_REAL : p31_aggregate_kind(base);
    if ((kind == P31_D_NONE && type == base) || (level > 0 && kind <= P31_D_REAL))
        return NULL;
    p31_coercion *self = p31_compile_alloc(c, 1, sizeof *self);
    self->kind = kind;
    self->type = (uint16_t)(type == base ? 0 : type->decl->index + 1);
    with_bounds = with_bounds && type == base;
    if (kind == P31_D_ARRAY) {
        self->low = compile_bound(c, &base->low, with_bounds);
        self->high = compile_bound(c, &base->high, with_bounds);
    }
    if (kind > P31_D_REAL)
        self->element = compile_level(c, base->element, with_bounds, level + 1);
    return self;
}

const p31_coercion *p31_compile_coercion(p31_rule_compiler *c, const p31_type *type, bool with_bounds) {
    return compile_level(c, type, with_bounds, 0);
}

static p31_datum coerce_aggregate(const p31_coercion *self, p31_machine *m, p31_datum *frame,
                                  p31_datum value) {
    if (self->element || self->kind == P31_D_ARRAY) {
        value = p31_aggregate_copy(m, value, 0);
        if (value.kind == P31_D_NONE)
            return value;
        for (uint32_t i = 0; self->element && i < value.count && p31_spend(m, 1); i++)
            p31_elements(value)[i] = p31_coerce(self->element, m, frame, p31_elements(value)[i]);
        if (!self->low || !p31_whole_number(p31_run(self->low, m, frame), &value.as.members->low))
            value.as.members->low = 1;
    }
    if (self->kind == P31_D_SET)
        return p31_to_set(m, value);
    value.kind = (uint8_t)self->kind;
    return value;
}

p31_datum p31_coerce(const p31_coercion *self, p31_machine *m, p31_datum *frame, p31_datum value) {
    if (value.kind != self->kind) {
        if (p31_is_aggregate(value) && self->kind > P31_D_REAL)
            value = coerce_aggregate(self, m, frame, value);
        else if (value.kind == P31_D_INTEGER && self->kind == P31_D_REAL)
            value = (p31_datum){.kind = P31_D_REAL, .type = value.type, .as.real = (double)value.as.integer};
    }
    if (self->type && !value.type && !p31_is_indeterminate(value) && !p31_is_entity(value) &&
        value.kind != P31_D_PROBE)
        value.type = self->type;
    return value;
}

typedef struct coerced_node {
    p31_code node;
    const p31_code *value;
    const p31_coercion *coercion; /* NULL only when it stores */
} coerced_node;

static p31_datum run_coerced(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const coerced_node *self = (const coerced_node *)node;
    return p31_coerce(self->coercion, m, frame, p31_run(self->value, m, frame));
}

static bool needs_frame(const p31_coercion *coercion) {
    return coercion && ((coercion->low && !coercion->low->is_constant) || needs_frame(coercion->element));
}

const p31_code *p31_compile_coerced(p31_rule_compiler *c, const p31_code *value, const p31_type *type,
                                    bool with_bounds) {
    const p31_coercion *coercion = p31_compile_coercion(c, type, with_bounds);
    if (!coercion)
        return value;
    coerced_node *self = P31_NODE(c, coerced_node, run_coerced);
    self->value = value;
    self->coercion = coercion;
    return p31_fold(c, &self->node, value->is_constant && !needs_frame(coercion));
}

/* One qualifier on the way from a variable to the part of it that is assigned. */
typedef struct step {
    const struct step *next;
    const p31_code *index; /* NULL for an attribute */
    const p31_code *last;  /* of a range; else NULL */
    p31_attribute_key attribute;
    /* What the qualified value is declared to be, for when it is still `?`. */
    const p31_entity_decl *entity;
    const p31_coercion *aggregate;
} step;

struct p31_place {
    uint32_t slot, links;
    const step *steps;
    const p31_coercion *coercion;
};

static p31_datum blank_aggregate(const p31_coercion *declared, p31_machine *m, p31_datum *frame) {
    if (!declared || declared->kind <= P31_D_REAL)
        return P31_NONE;
    if (declared->kind != P31_D_ARRAY)
        return p31_empty(declared->kind);
    int64_t low, high;
    if (!declared->low || !declared->high || !p31_whole_number(p31_run(declared->low, m, frame), &low) ||
        !p31_whole_number(p31_run(declared->high, m, frame), &high) || high < low)
        return P31_NONE;
    uint64_t count = (uint64_t)high - (uint64_t)low + 1;
    p31_datum array = p31_aggregate_new(m, P31_D_ARRAY, count);
    if (array.kind == P31_D_NONE || !p31_spend(m, count / 8))
        return P31_NONE;
    memset(p31_elements(array), 0, count * sizeof(p31_datum));
    array.count = array.as.members->used = (uint32_t)count;
    array.as.members->low = low;
    return array;
}

static p31_datum replaced(const step *at, p31_machine *m, p31_datum *frame, p31_datum whole, p31_datum part);

/* The result is `owned`. An index out of range changes nothing. */
static p31_datum replaced_member(const step *at, p31_machine *m, p31_datum *frame, p31_datum whole,
                                 int64_t index, p31_datum part) {
    if (whole.kind == P31_D_NONE)
        whole = blank_aggregate(at->aggregate, m, frame);
    if (!p31_is_aggregate(whole))
        return whole;
    uint64_t position = (uint64_t)index - (uint64_t)p31_low_index(whole);
    if (position >= (uint64_t)whole.count + (whole.kind == P31_D_ARRAY ? 0 : LIST_GAP))
        return whole;
    part =
        replaced(at->next, m, frame, position < whole.count ? p31_elements(whole)[position] : P31_NONE, part);
    if (!whole.owned || at->next)
        whole = p31_aggregate_copy(m, whole, 0);
    while (!m->fault && position >= whole.count)
        whole = p31_append(m, whole, P31_NONE);
    if (m->fault)
        return P31_NONE;
    part.owned = false;
    p31_elements(whole)[position] = part;
    whole.as.members->indexed = 0;
    whole.owned = true;
    return whole;
}

static p31_datum replaced(const step *at, p31_machine *m, p31_datum *frame, p31_datum whole, p31_datum part) {
    if (!at || !p31_may_recurse(m))
        return part;
    if (at->index) {
        int64_t index, last;
        if (!p31_whole_number(p31_peek(at->index, m, frame), &index) ||
            !p31_whole_number(at->last ? p31_peek(at->last, m, frame) : p31_integer(index), &last))
            return whole;
        if (whole.kind == P31_D_STRING || whole.kind == P31_D_BINARY)
            return p31_replace_substring(m, whole, index, last, part);
        return replaced_member(at, m, frame, whole, index, part);
    }
    if (whole.kind == P31_D_NONE && at->entity)
        whole = p31_object_new(m, at->entity->lineage, at->entity->lineage_count);
    part =
        replaced(at->next, m, frame, at->next ? p31_get_attribute(m, whole, at->attribute) : P31_NONE, part);
    part.owned = false;
    return p31_with_attribute(m, whole, at->attribute, part);
}

void p31_assign(const p31_place *place, p31_machine *m, p31_datum *frame, p31_datum value) {
    p31_datum *slot = &p31_outer_frame(frame, place->links)[place->slot];
    if (place->coercion)
        value = p31_coerce(place->coercion, m, frame, value);
    if (place->links > 0)
        slot->owned = false;
    value = replaced(place->steps, m, frame, *slot, value);
    if (place->links > 0) { /* it must outlast the scratch memory of this call */
        value.owned = false;
        value = p31_preserve(m, &m->memo.values, value);
    }
    *slot = value;
}

/* Bounds belong to the algorithm only as far as the path leads through the aggregates of a variable. */
static bool has_local_bounds(const p31_expr *expr) {
    while (expr->kind == P31_EXPR_INDEX && expr->operands[0]->type &&
           p31_type_is_aggregate(expr->operands[0]->type))
        expr = expr->operands[0];
    return expr->kind == P31_EXPR_VARIABLE && expr->as.variable->kind <= P31_VARIABLE_LOCAL;
}

static const step *compile_step(p31_rule_compiler *c, const p31_expr *expr, const step *next) {
    const p31_expr *whole = expr->operands[0];
    step *self = p31_compile_alloc(c, 1, sizeof *self);
    self->next = next;
    if (expr->kind == P31_EXPR_INDEX) {
        self->index = p31_compile_expr(c, expr->operands[1]);
        self->last = expr->operand_count > 2 ? p31_compile_expr(c, expr->operands[2]) : NULL;
        self->aggregate = p31_compile_coercion(c, whole->type, has_local_bounds(whole));
    } else {
        self->attribute = (p31_attribute_key){expr->as.attribute.origin, expr->as.attribute.name->id};
        self->entity = whole->type && whole->type->kind == P31_TYPE_ENTITY ? whole->type->entity : NULL;
    }
    return self;
}

const p31_place *p31_compile_place(p31_rule_compiler *c, const p31_expr *target) {
    p31_place *place = p31_compile_alloc(c, 1, sizeof *place);
    place->coercion = p31_compile_coercion(c, target->type, has_local_bounds(target));
    for (;;) {
        if (target->kind == P31_EXPR_VARIABLE) {
            const p31_expr *aliased = p31_alias_target(c, target->as.variable);
            if (!aliased)
                break;
            target = aliased;
            continue;
        }
        if (target->kind == P31_EXPR_INDEX || target->kind == P31_EXPR_ATTRIBUTE)
            place->steps = compile_step(c, target, place->steps);
        else if (target->kind != P31_EXPR_GROUP)
            return NULL;
        target = target->operands[0];
    }
    if (target->as.variable == c->scope.projection.parameter)
        c->scope.projection.changed = true;
    place->slot = p31_slot_of(target->as.variable);
    place->links = p31_links_to(c, target->as.variable->owner);
    return place;
}

typedef struct assignment_node {
    p31_code node;
    const p31_place *place;
    const p31_code *value;
} assignment_node;

static p31_datum run_assignment(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const assignment_node *self = (const assignment_node *)node;
    p31_assign(self->place, m, frame, p31_run(self->value, m, frame));
    return P31_SIGNAL(P31_D_GO_ON);
}

/* The same for the whole of a variable in this frame. */
static p31_datum run_store(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const coerced_node *self = (const coerced_node *)node;
    p31_datum value = self->value ? p31_run(self->value, m, frame) : frame[node->slot];
    const p31_coercion *coercion = self->coercion;
    bool fits = !coercion || (value.kind == coercion->kind && !coercion->type);
    frame[node->slot] = fits ? value : p31_coerce(coercion, m, frame, value);
    return P31_SIGNAL(P31_D_GO_ON);
}

static const p31_code *compile_store(p31_rule_compiler *c, uint32_t slot, const p31_coercion *coercion,
                                     const p31_code *value) {
    coerced_node *self = P31_NODE(c, coerced_node, run_store);
    self->node.slot = slot;
    self->value = value;
    self->coercion = coercion;
    return &self->node;
}

const p31_code *p31_compile_initialisation(p31_rule_compiler *c, const p31_variable *variable,
                                           const p31_expr *value) {
    const p31_coercion *coercion = p31_compile_coercion(c, variable->type, true);
    if (!value && !coercion)
        return NULL;
    return compile_store(c, p31_slot_of(variable), coercion, value ? p31_compile_expr(c, value) : NULL);
}

typedef struct splice_node {
    p31_code node;
    const p31_code *list, *item, *position; /* no item, to remove */
} splice_node;

/* The list after INSERT or REMOVE; a position out of range changes nothing. */
static p31_datum run_splice(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const splice_node *self = (const splice_node *)node;
    p31_datum list = p31_run(self->list, m, frame);
    p31_datum item = self->item ? p31_run(self->item, m, frame) : P31_NONE;
    int64_t at;
    if (!p31_whole_number(p31_run(self->position, m, frame), &at) || !p31_is_aggregate(list) ||
        at < (self->item ? 0 : 1) || at > list.count)
        return list;
    if (self->item && at == list.count)
        return p31_append(m, list, item);
    list = p31_aggregate_copy(m, list, 1);
    if (list.kind == P31_D_NONE)
        return list;
    p31_datum *rest = p31_elements(list) + at;
    memmove(self->item ? rest + 1 : rest - 1, rest, (size_t)(list.count - at) * sizeof *rest);
    if (self->item)
        *rest = item;
    list.count = list.as.members->used = self->item ? list.count + 1 : list.count - 1;
    return list;
}

static const p31_code *compile_splice(p31_rule_compiler *c, const p31_stmt *stmt) {
    const p31_code **arguments = p31_compile_each(c, stmt->as.call.arguments, stmt->as.call.count);
    splice_node *self = P31_NODE(c, splice_node, run_splice);
    self->list = arguments[0];
    self->item = stmt->kind == P31_STMT_INSERT ? arguments[1] : NULL;
    self->position = arguments[stmt->as.call.count - 1];
    return &self->node;
}

const p31_code *p31_compile_assignment(p31_rule_compiler *c, const p31_stmt *stmt) {
    bool plain = stmt->kind == P31_STMT_ASSIGN;
    const p31_place *place = p31_compile_place(c, plain ? stmt->target : stmt->as.call.arguments[0]);
    if (!place)
        return NULL;
    const p31_code *value = plain ? p31_compile_expr(c, stmt->value) : compile_splice(c, stmt);
    if (!place->steps && place->links == 0)
        return compile_store(c, place->slot, place->coercion, value);
    assignment_node *self = P31_NODE(c, assignment_node, run_assignment);
    self->place = place;
    self->value = value;
    return &self->node;
}
