/* Statements, and the walk over every declaration that holds code. */
#include "express/lexer.h"
#include "express/resolver.h"

static void resolve_block(p31_resolver *r, p31_statements block);

static void require_assignable(const p31_resolver *r, const p31_expr *target) {
    const p31_expr *root = target;
    while (root->kind == P31_EXPR_ATTRIBUTE || root->kind == P31_EXPR_GROUP || root->kind == P31_EXPR_INDEX)
        root = root->operands[0];
    if (root->kind != P31_EXPR_VARIABLE)
        p31_compile_fail(r->c, target->span.line,
                         "only a variable or a parameter, or a part of one, can be changed");
}

static void resolve_call(p31_resolver *r, p31_stmt *s) {
    p31_name_ref callee = {s->as.call.name, s->span.line};
    const p31_binding *binding = p31_scope_find(r->c->tables, r->scope, callee.name->id, P31_BINDS_ALGORITHM);
    const p31_algorithm *procedure = binding ? binding->declaration : NULL;
    uint8_t keyword = p31_identifier_of(r->c, callee.name)->keyword;
    for (uint32_t i = 0; i < s->as.call.count; i++)
        p31_resolve_expression(r, s->as.call.arguments[i]);
    if (procedure && procedure->kind == P31_ALGORITHM_PROCEDURE) {
        p31_resolver_count_arguments(r, callee, procedure->parameter_count, s->as.call.count);
        s->as.call.procedure = procedure;
        for (uint32_t i = 0; i < s->as.call.count; i++)
            if (procedure->variables[i]->kind == P31_VARIABLE_VAR_PARAMETER)
                require_assignable(r, s->as.call.arguments[i]);
    } else if (keyword == P31_TOKEN_INSERT || keyword == P31_TOKEN_REMOVE) {
        s->kind = keyword == P31_TOKEN_INSERT ? P31_STMT_INSERT : P31_STMT_REMOVE;
        p31_resolver_count_arguments(r, callee, s->kind == P31_STMT_INSERT ? 3 : 2, s->as.call.count);
        require_assignable(r, s->as.call.arguments[0]);
    } else {
        p31_compile_fail(r->c, callee.line, "no procedure is called %s", callee.name->text);
    }
}

static void resolve_cases(p31_resolver *r, const p31_stmt *s) {
    for (uint32_t i = 0; i < s->as.cases.count; i++) {
        const p31_case_action *action = &s->as.cases.actions[i];
        for (uint32_t k = 0; k < action->label_count; k++)
            p31_resolve_expression(r, action->labels[k]);
        resolve_block(r, action->body);
    }
}

static void resolve_statement(p31_resolver *r, p31_stmt *s) {
    static const p31_type counter_type = {.kind = P31_TYPE_NUMBER};
    p31_inner_variable link = {.outer = r->inner};
    p31_resolve_expression(r, s->target);
    p31_resolve_expression(r, s->value);
    if (s->kind == P31_STMT_ASSIGN) {
        require_assignable(r, s->target);
    } else if (s->kind == P31_STMT_CALL) {
        resolve_call(r, s);
    } else if (s->kind == P31_STMT_CASE) {
        resolve_cases(r, s);
    } else if (s->kind == P31_STMT_ALIAS) {
        s->variable->type = s->target->type;
        p31_resolver_enter(r, &link, s->variable);
    } else if (s->kind == P31_STMT_REPEAT) {
        p31_resolve_expression(r, s->as.repeat.from);
        p31_resolve_expression(r, s->as.repeat.to);
        p31_resolve_expression(r, s->as.repeat.step);
        if (s->variable) {
            s->variable->type = &counter_type;
            p31_resolver_enter(r, &link, s->variable);
        }
        p31_resolve_expression(r, s->as.repeat.while_test);
        p31_resolve_expression(r, s->as.repeat.until_test);
    }
    resolve_block(r, s->body);
    resolve_block(r, s->otherwise);
    r->inner = link.outer;
}

static void resolve_block(p31_resolver *r, p31_statements block) {
    for (uint32_t i = 0; i < block.count; i++)
        resolve_statement(r, block.statements[i]);
}

static p31_resolver resolver_in(p31_compiler *c, const p31_scope *scope) {
    return (p31_resolver){
        .c = c, .scope = scope, .owner = scope->algorithm, .frame_size = &scope->algorithm->frame_size};
}

void p31_resolve_formula(p31_compiler *c, const p31_scope *scope, const p31_type *self,
                         p31_formula *formula) {
    p31_resolver r = {.c = c, .scope = scope, .self = self, .frame_size = &formula->frame_size};
    p31_resolve_expression(&r, formula->expr);
}

void p31_resolve_algorithm(p31_compiler *c, p31_algorithm_source *source) {
    p31_algorithm *algorithm = &source->decl;
    p31_resolver r = resolver_in(c, &source->scope);
    for (uint32_t i = 0; i < source->populations.count; i++)
        P31_COMPILE_APPEND(c, algorithm->populations, algorithm->population_count,
                           p31_scope_entity(c, r.scope, source->populations.items[i]));
    for (uint32_t i = 0; i < algorithm->variable_count; i++) {
        p31_expr *initial = algorithm->variables[i]->initial;
        if (i == 0 || initial != algorithm->variables[i - 1]->initial) /* `a, b : REAL := 0.0` share theirs */
            p31_resolve_expression(&r, initial);
    }
    resolve_block(&r, algorithm->body);
    for (uint32_t i = 0; i < algorithm->rule_count; i++)
        p31_resolve_expression(&r, algorithm->rules[i].test.expr);
    for (uint32_t i = 0; i < algorithm->rule_count; i++)
        algorithm->rules[i].test.frame_size = algorithm->frame_size;
}

/* Whether the expression is integer arithmetic on literals and constants. */
static bool fold_integer(p31_compiler *c, const p31_expr *expr, int depth, int64_t *value) {
    int64_t left = 0;
    int64_t right = 0;
    p31_compile_charge(c, 4, expr->span.line);
    if (depth > P31_EXPRESS_MAX_NESTING)
        return false;
    switch (expr->kind) {
    case P31_EXPR_INTEGER:
        *value = expr->as.integer;
        return true;
    case P31_EXPR_CONSTANT:
        return fold_integer(c, expr->as.constant->value.expr, depth + 1, value);
    case P31_EXPR_IDENTITY:
        return fold_integer(c, expr->operands[0], depth + 1, value);
    case P31_EXPR_NEGATE:
        return fold_integer(c, expr->operands[0], depth + 1, &right) &&
               !__builtin_sub_overflow(left, right, value);
    case P31_EXPR_ADD:
    case P31_EXPR_SUBTRACT:
    case P31_EXPR_MULTIPLY:
        if (!fold_integer(c, expr->operands[0], depth + 1, &left) ||
            !fold_integer(c, expr->operands[1], depth + 1, &right))
            return false;
        if (expr->kind == P31_EXPR_MULTIPLY)
            return !__builtin_mul_overflow(left, right, value);
        return expr->kind == P31_EXPR_ADD ? !__builtin_add_overflow(left, right, value)
                                          : !__builtin_sub_overflow(left, right, value);
    default:
        return false;
    }
}

static void resolve_bound(p31_compiler *c, const p31_pending_type *site, p31_bound *bound) {
    if (bound->kind != P31_BOUND_COMPUTED)
        return;
    if (site->scope->algorithm && !site->self) {
        p31_resolver r = resolver_in(c, site->scope);
        p31_resolve_expression(&r, bound->formula.expr);
    } else {
        p31_resolve_formula(c, site->scope, site->self, &bound->formula);
    }
    int64_t value = 0;
    if (fold_integer(c, bound->formula.expr, 0, &value))
        *bound = (p31_bound){.kind = P31_BOUND_FIXED, .value = value};
}

static void resolve_entity(p31_compiler *c, const p31_entity_source *source) {
    const p31_entity_decl *entity = &source->decl;
    c->in_derivation = true;
    for (uint32_t i = 0; i < entity->attribute_count; i++)
        p31_resolve_formula(c, source->scope, &entity->reference, &entity->attributes[i]->derivation);
    c->in_derivation = false;
    for (uint32_t i = 0; i < entity->rule_count && !c->defers; i++)
        p31_resolve_formula(c, source->scope, &entity->reference, &entity->rules[i].test);
}

void p31_resolve_code(p31_compiler *c) {
    const p31_schema *schema = c->schema;
    /* Constants come first because bounds are folded from them; bounds next because they can enlarge a frame.
     */
    for (uint32_t i = 0; i < schema->constant_count; i++)
        p31_resolve_formula(c, ((p31_constant_source *)schema->constants[i])->scope, NULL,
                            &schema->constants[i]->value);
    for (uint32_t i = 0; i < c->bounded_type_count; i++) {
        resolve_bound(c, &c->bounded_types[i], &c->bounded_types[i].type->low);
        resolve_bound(c, &c->bounded_types[i], &c->bounded_types[i].type->high);
    }
    for (uint32_t i = 0; i < schema->type_count; i++) {
        const p31_type_source *type = p31_type_source_of(c, schema->types[i]);
        for (uint32_t k = 0; k < type->decl.rule_count; k++)
            p31_resolve_formula(c, type->scope, &type->decl.reference, &type->decl.rules[k].test);
    }
    for (uint32_t i = 0; i < schema->entity_count; i++)
        resolve_entity(c, p31_entity_source_of(c, schema->entities[i]));
    for (uint32_t i = 0; i < schema->algorithm_count; i++)
        if (!((p31_algorithm_source *)schema->algorithms[i])->deferred)
            p31_resolve_algorithm(c, (p31_algorithm_source *)schema->algorithms[i]);
}
