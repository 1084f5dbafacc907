#include "check/rules/rule.h"

#include "check/compile/compiler.h"
#include "check/optimise/syntax.h"
#include "express/deferred.h"

/* The entity, if `query` is over its extent or over another such query. */
static const p31_entity_decl *entity_queried(const p31_expr *query) {
    while (query && query->kind == P31_EXPR_QUERY)
        query = query->operands[0];
    return query && query->kind == P31_EXPR_POPULATION ? query->as.entity : NULL;
}

static bool tests_each_instance(const p31_expr *test) {
    if (test->kind == P31_EXPR_AND)
        return tests_each_instance(test->operands[0]) && tests_each_instance(test->operands[1]);
    return entity_queried(p31_match_empty_query(test)) && p31_depends_only_on(test, NULL);
}

typedef struct sorting {
    p31_rule_book *book;
    p31_arena *arena;
    uint32_t code_count;
} sorting;

static bool enlist(sorting *s, const p31_rule **list, p31_rule rule) {
    rule.next = *list;
    const p31_rule *copy = p31_arena_copy(s->arena, &rule, sizeof rule);
    *list = copy ? copy : *list;
    return copy != NULL;
}

static bool enlist_queries(sorting *s, p31_rule rule, const p31_expr *test) {
    if (test->kind == P31_EXPR_AND)
        return enlist_queries(s, rule, test->operands[0]) && enlist_queries(s, rule, test->operands[1]);
    rule.query = p31_match_empty_query(test);
    rule.code = s->code_count++;
    return enlist(s, &s->book->by_entity[entity_queried(rule.query)->index], rule);
}

bool p31_rule_book_init(p31_rule_book *book, const p31_schema *schema, p31_arena *arena) {
    *book = (p31_rule_book){.by_entity = P31_NEW_ARRAY(arena, const p31_rule *, schema->entity_count),
                            .type_has_checks = P31_NEW_ARRAY(arena, _Atomic(uint8_t), schema->type_count)};
    sorting s = {book, arena, schema->where_rule_count};
    bool fine = book->by_entity && book->type_has_checks;
    for (uint32_t i = 0; i < schema->global_rule_count && fine; i++) {
        const p31_algorithm *global = schema->global_rules[i];
        for (uint32_t k = 0; k < global->rule_count && fine; k++) {
            p31_rule rule = p31_where_rule_of(global->name, &global->rules[k]);
            rule.global = global;
            const p31_expr *test = rule.declared->test.expr;
            fine =
                tests_each_instance(test) ? enlist_queries(&s, rule, test) : enlist(&s, &book->whole, rule);
        }
    }
    book->codes = p31_arena_zero(arena, s.code_count, sizeof *book->codes);
    return fine && book->codes;
}

typedef struct code_request {
    const p31_rule *rule;
    _Atomic(const p31_rule_code *) *place;
} code_request;

static void compile_stages(p31_rule_compiler *c, p31_rule_code *code, const p31_expr *query) {
    for (uint32_t i = code->count; i-- > 0; query = query->operands[0]) {
        p31_query_scope scope = {.variable = query->as.variable};
        c->scope.query = &scope;
        code->stages[i].slot = p31_slot_of(query->as.variable);
        code->stages[i].test = p31_compile_condition(c, query->operands[1]);
        c->scope.query = NULL;
    }
}

static const void *code_job(p31_rule_compiler *c, const void *subject) {
    const code_request *request = subject;
    const p31_rule_code *ready = atomic_load_explicit(request->place, memory_order_relaxed);
    if (ready)
        return ready;
    const p31_rule *rule = request->rule;
    if (!p31_schema_complete_rule(c->program->schema, rule->declared)) {
        p31_abandon(c->m, P31_FAULT_NO_MEMORY);
        longjmp(c->failed, 1);
    }
    uint32_t count = rule->query ? 0 : 1;
    for (const p31_expr *query = rule->query; query && query->kind == P31_EXPR_QUERY;
         query = query->operands[0])
        count++;
    p31_rule_code *code = p31_compile_alloc(c, 1, sizeof *code + count * sizeof *code->stages);
    code->count = count;
    c->scope.algorithm = rule->global;
    c->scope.frame_size = 1 + (rule->global ? rule->global->frame_size : rule->declared->test.frame_size);
    if (rule->query)
        compile_stages(c, code, rule->query);
    else
        code->stages[0].test = p31_compile_expr(c, rule->declared->test.expr);
    code->frame_size = c->scope.frame_size;
    atomic_store_explicit(request->place, code, memory_order_release);
    return code;
}

const p31_rule_code *p31_rule_code_of(p31_machine *m, const p31_rule_book *book, const p31_rule *rule) {
    code_request request = {rule, &book->codes[rule->code]};
    const p31_rule_code *code = atomic_load_explicit(request.place, memory_order_acquire);
    return code ? code : p31_compile(m, code_job, &request, request.place);
}
