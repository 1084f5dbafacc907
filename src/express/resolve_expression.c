#include "express/deferred.h"
#include "express/resolver.h"

#define LOOK_AHEAD 1024 /* bytes */
#define CACHE_LINE 64
#define VALUE_OF_PI 3.14159265358979323846
#define VALUE_OF_E 2.71828182845904523536

static const p31_binding *find(const p31_resolver *r, const p31_name *name, unsigned kinds) {
    return p31_scope_find(r->c->tables, r->scope, name->id, kinds);
}

static const p31_type *element_type(const p31_type *type) {
    return type ? p31_type_base(type)->element : NULL;
}

static const p31_attribute_use *find_attribute(const p31_resolver *r, const p31_type *holder,
                                               const p31_expr *expr) {
    if (!holder || holder->kind != P31_TYPE_ENTITY)
        return NULL;
    p31_compile_charge(r->c, holder->entity->use_count, expr->span.line);
    return p31_entity_find_attribute(holder->entity, expr->as.attribute.name->id);
}

void p31_resolver_enter(p31_resolver *r, p31_inner_variable *link, p31_variable *variable) {
    variable->slot = (*r->frame_size)++;
    variable->owner = r->owner;
    *link = (p31_inner_variable){variable, r->inner};
    r->inner = link;
}

void p31_resolver_count_arguments(const p31_resolver *r, p31_name_ref callee, uint32_t wanted,
                                  uint32_t given) {
    if (given != wanted)
        p31_compile_fail(r->c, callee.line, "%s takes %u argument%s, not %u", callee.name->text, wanted,
                         wanted == 1 ? "" : "s", given);
}

static uint32_t builtin_arity(p31_builtin builtin) {
    bool binary = builtin == P31_BUILTIN_ATAN || builtin == P31_BUILTIN_FORMAT ||
                  builtin == P31_BUILTIN_NVL || builtin == P31_BUILTIN_USEDIN ||
                  builtin == P31_BUILTIN_VALUE_IN;
    return binary ? 2 : 1;
}

static void bind_function(const p31_resolver *r, p31_expr *expr, p31_name_ref callee,
                          const p31_algorithm *function) {
    if (function->kind != P31_ALGORITHM_FUNCTION)
        p31_compile_fail(r->c, callee.line, "%s is not a function", callee.name->text);
    p31_resolver_count_arguments(r, callee, function->parameter_count, expr->operand_count);
    p31_need_function(r->c, function);
    expr->kind = P31_EXPR_CALL;
    expr->as.algorithm = function;
    expr->type = function->result;
}

static void bind_call(const p31_resolver *r, p31_expr *expr) {
    p31_name_ref callee = {expr->as.attribute.name, expr->span.line};
    const p31_binding *binding = find(r, callee.name, P31_BINDS_ALGORITHM | P31_BINDS_ENTITY);
    uint8_t builtin = p31_identifier_of(r->c, callee.name)->builtin;
    if (binding && binding->kind == P31_BINDS_ALGORITHM) {
        bind_function(r, expr, callee, binding->declaration);
    } else if (builtin) {
        expr->kind = P31_EXPR_BUILTIN;
        expr->as.builtin = (p31_builtin)(builtin - 1);
        p31_resolver_count_arguments(r, callee, builtin_arity(expr->as.builtin), expr->operand_count);
    } else if (binding) {
        const p31_entity_decl *entity = binding->declaration;
        if (expr->operand_count != entity->slot_count)
            p31_resolver_count_arguments(r, callee, entity->own_explicit_count, expr->operand_count);
        expr->kind = P31_EXPR_CONSTRUCT;
        expr->as.entity = entity;
        expr->type = &entity->reference;
    } else {
        p31_compile_fail(r->c, callee.line, "no function or entity is called %s", callee.name->text);
    }
}

static void become_variable(p31_expr *expr, const p31_variable *variable) {
    expr->kind = P31_EXPR_VARIABLE;
    expr->as.variable = variable;
    expr->type = variable->type;
}

static void become_own_attribute(const p31_resolver *r, p31_expr *expr, const p31_attribute_use *use) {
    p31_expr *self = P31_COMPILE_NEW(r->c, p31_expr);
    *self = (p31_expr){
        .kind = P31_EXPR_SELF, .height = 1, .span = {expr->span.offset, 0, expr->span.line}, .type = r->self};
    P31_COMPILE_APPEND(r->c, expr->operands, expr->operand_count, self);
    expr->kind = P31_EXPR_ATTRIBUTE;
    expr->as.attribute.origin = use->origin;
    expr->type = use->effective->type;
}

static void become_item(p31_expr *expr, const p31_name *name, const p31_type_decl *enumeration) {
    expr->kind = P31_EXPR_ENUM_ITEM;
    expr->operand_count = 0;
    expr->as.item.name = name;
    expr->as.item.type = enumeration;
    expr->type = enumeration ? &enumeration->reference : NULL;
}

static void become_population(const p31_resolver *r, p31_expr *expr, const p31_entity_decl *entity) {
    p31_type *set = P31_COMPILE_NEW(r->c, p31_type);
    *set = (p31_type){.kind = P31_TYPE_SET, .element = &entity->reference, .low.kind = P31_BOUND_FIXED};
    expr->kind = P31_EXPR_POPULATION;
    expr->as.entity = entity;
    expr->type = set;
}

static bool is_in_rule_header(const p31_resolver *r, const p31_entity_decl *entity) {
    for (const p31_algorithm *algorithm = r->owner; algorithm; algorithm = algorithm->parent) {
        p31_compile_charge(r->c, algorithm->population_count, algorithm->span.line);
        for (uint32_t i = 0; i < algorithm->population_count; i++)
            if (algorithm->populations[i] == entity)
                return true;
    }
    return false;
}

/* Variables, attributes and constants: the names that hide a type or an enumeration item. */
static bool bind_value_name(const p31_resolver *r, p31_expr *expr) {
    const p31_name *name = expr->as.attribute.name;
    for (const p31_inner_variable *link = r->inner; link; link = link->outer) {
        if (link->variable->name->id == name->id) {
            become_variable(expr, link->variable);
            return true;
        }
    }
    const p31_attribute_use *use = find_attribute(r, r->self, expr);
    /* A type or entity declared inside an algorithm has no frame from which to read that algorithm's
     * variables. */
    const p31_binding *binding =
        use ? NULL : find(r, name, P31_BINDS_CONSTANT | (r->owner ? P31_BINDS_VARIABLE : 0));
    if (use) {
        become_own_attribute(r, expr, use);
    } else if (binding && binding->kind == P31_BINDS_VARIABLE) {
        become_variable(expr, binding->declaration);
    } else if (binding) {
        expr->kind = P31_EXPR_CONSTANT;
        expr->as.constant = binding->declaration;
        expr->type = expr->as.constant->type;
    }
    return use || binding;
}

static void bind_name(const p31_resolver *r, p31_expr *expr) {
    if (bind_value_name(r, expr))
        return;
    p31_name_ref name = {expr->as.attribute.name, expr->span.line};
    const p31_identifier *symbol = p31_identifier_of(r->c, name.name);
    const p31_binding *binding = find(r, name.name, P31_BINDS_ENTITY | P31_BINDS_ALGORITHM);
    bool names_entity = binding && binding->kind == P31_BINDS_ENTITY;
    if (names_entity && (!symbol->enumeration || is_in_rule_header(r, binding->declaration))) {
        become_population(r, expr, binding->declaration);
    } else if (symbol->enumeration) {
        become_item(expr, name.name, symbol->ambiguous_item ? NULL : symbol->enumeration);
    } else if (binding) {
        bind_function(r, expr, name, binding->declaration);
    } else if (symbol->keyword == P31_TOKEN_PI || symbol->keyword == P31_TOKEN_CONST_E) {
        expr->kind = P31_EXPR_REAL;
        expr->as.real = symbol->keyword == P31_TOKEN_PI ? VALUE_OF_PI : VALUE_OF_E;
    } else {
        p31_compile_fail(r->c, name.line,
                         "%s is not a variable, attribute, constant or enumeration item here",
                         name.name->text);
    }
}

/* `a.b` is an item of the enumeration `a`, unless `a` is also a value that can have attributes. */
static bool bind_qualified_item(const p31_resolver *r, p31_expr *expr) {
    const p31_name *item = expr->as.attribute.name;
    p31_expr prefix = *expr->operands[0];
    const p31_binding *binding =
        prefix.kind == P31_EXPR_UNRESOLVED ? find(r, prefix.as.attribute.name, P31_BINDS_TYPE) : NULL;
    const p31_type_decl *type = binding ? binding->declaration : NULL;
    if (!type || type->base->kind != P31_TYPE_ENUMERATION)
        return false;
    if (bind_value_name(r, &prefix) &&
        (!prefix.type || p31_type_base(prefix.type)->kind != P31_TYPE_ENUMERATION))
        return false;
    p31_compile_charge(r->c, type->item_count, expr->span.line);
    if (p31_enumeration_position(type, item->id) < 0)
        p31_compile_fail(r->c, expr->span.line, "%s has no item %s", type->name->text, item->text);
    become_item(expr, item, type);
    return true;
}

/* Rules often name an attribute that only a subtype of the declared type has, so not finding it there is no
 * fault. */
static void bind_attribute(const p31_resolver *r, p31_expr *expr) {
    const p31_attribute_use *use = find_attribute(r, expr->operands[0]->type, expr);
    const p31_identifier *symbol = p31_identifier_of(r->c, expr->as.attribute.name);
    if (symbol->attribute_count == 0)
        p31_compile_fail(r->c, expr->span.line, "no entity has an attribute %s",
                         expr->as.attribute.name->text);
    expr->as.attribute.origin = use ? use->origin : symbol->sole_origin;
    if (use)
        expr->type = use->effective->type;
    else if (symbol->sole_origin)
        expr->type = symbol->sole_origin->type;
}

static void resolve_query(p31_resolver *r, p31_expr *expr) {
    p31_resolve_expression(r, expr->operands[0]);
    p31_variable *variable = P31_COMPILE_NEW(r->c, p31_variable);
    variable->name = expr->as.attribute.name;
    variable->kind = P31_VARIABLE_QUERY;
    variable->type = element_type(expr->operands[0]->type);
    p31_inner_variable link;
    p31_resolver_enter(r, &link, variable);
    p31_resolve_expression(r, expr->operands[1]);
    r->inner = link.outer;
    expr->as.variable = variable;
    expr->type = expr->operands[0]->type;
}

static void bind_node(const p31_resolver *r, p31_expr *expr) {
    switch (expr->kind) {
    case P31_EXPR_UNRESOLVED:
        bind_name(r, expr);
        break;
    case P31_EXPR_CALL:
        bind_call(r, expr);
        break;
    case P31_EXPR_ATTRIBUTE:
        bind_attribute(r, expr);
        break;
    case P31_EXPR_GROUP:
        expr->as.entity =
            p31_scope_entity(r->c, r->scope, (p31_name_ref){expr->as.attribute.name, expr->span.line});
        expr->type = &expr->as.entity->reference;
        break;
    case P31_EXPR_INDEX:
        expr->type = element_type(expr->operands[0]->type);
        break;
    case P31_EXPR_SELF:
        if (!r->self)
            p31_compile_fail(r->c, expr->span.line, "SELF stands outside any entity or type");
        expr->type = r->self;
        break;
    default:
        break;
    }
}

void p31_resolve_expression(p31_resolver *r, p31_expr *expr) {
    if (!expr)
        return;
    /* Nodes lie in the order of the text, and have left the cache since they were parsed. */
    for (uintptr_t ahead = LOOK_AHEAD; ahead <= LOOK_AHEAD + CACHE_LINE; ahead += CACHE_LINE)
        /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
        __builtin_prefetch((const void *)((uintptr_t)expr + ahead), 1);
    if (expr->kind == P31_EXPR_QUERY) {
        resolve_query(r, expr);
    } else if (expr->kind != P31_EXPR_ATTRIBUTE || !bind_qualified_item(r, expr)) {
        for (uint32_t i = 0; i < expr->operand_count; i++)
            p31_resolve_expression(r, expr->operands[i]);
        bind_node(r, expr);
    }
    expr->height = 1;
    for (uint32_t i = 0; i < expr->operand_count; i++)
        if (expr->operands[i]->height >= expr->height)
            expr->height = (uint16_t)(expr->operands[i]->height + 1);
}
