#include "express/deferred.h"

#include "base/text.h"

typedef struct deferred_rule {
    p31_expr stand_in;
    uint32_t entity, position;
} deferred_rule;

/* ---- Passing over code ---- */

static p31_lexer lexer_at(const p31_compiler *c, p31_span place) {
    p31_lexer lexer = p31_lexer_start(c->schema->source, c->schema->source_size);
    lexer.at = lexer.start + place.offset;
    lexer.line = place.line;
    return lexer;
}

static void resume(p31_parser *p, p31_lexer lexer) {
    p->lexer = lexer;
    p31_parser_advance(p);
    p31_parser_advance(p);
}

/* Moves to the next ';' outside strings and remarks. A sound text has one. */
static void skip_to_semicolon(p31_lexer *lexer) {
    for (;;) {
        const char *at = lexer->at + strcspn(lexer->at, ";'\"*-\r\n");
        if (*at == ';') {
            lexer->at = at;
            return;
        }
        lexer->at = at - (*at == '*' && at > lexer->at && at[-1] == '(');
        if (*at == '\'' || *at == '"')
            p31_lexer_skip_string(lexer);
        else if (*at == '\n')
            lexer->line++, lexer->at++;
        else
            p31_lexer_skip_space(lexer);
        if (lexer->at <= at)
            lexer->at = at + 1;
    }
}

p31_expr *p31_defer_rule(p31_parser *p, uint32_t position) {
    deferred_rule *rule = P31_COMPILE_NEW(p->c, deferred_rule);
    *rule = (deferred_rule){
        {.kind = P31_EXPR_UNRESOLVED, .height = 1, .span = p->token.span}, p->self->entity->index, position};
    p31_lexer lexer = lexer_at(p->c, p->token.span);
    skip_to_semicolon(&lexer);
    resume(p, lexer);
    return &rule->stand_in;
}

void p31_defer_body(p31_parser *p, p31_algorithm_source *function) {
    static const char end[] = "END_FUNCTION";
    function->deferred = true;
    function->body = p->token.span;
    p31_lexer lexer = lexer_at(p->c, p->token.span);
    while (p31_lexer_word_length(&lexer) != strlen(end) || !p31_equal_nocase_n(lexer.at, end, strlen(end))) {
        skip_to_semicolon(&lexer);
        lexer.at++;
        p31_lexer_skip_space(&lexer);
    }
    resume(p, lexer);
}

/* ---- Compiling it ---- */

void p31_need_function(p31_compiler *c, const p31_algorithm *function) {
    p31_algorithm_source *source = (p31_algorithm_source *)c->schema->algorithms[function->index];
    if (!source->deferred || source->needed || c->in_derivation)
        return;
    source->needed = true;
    source->next_needed = c->needed;
    c->needed = source;
}

static void complete_functions(p31_compiler *c) {
    while (c->needed) {
        p31_algorithm_source *source = c->needed;
        c->needed = source->next_needed;
        p31_parser p = {.c = c, .scope = &source->scope};
        resume(&p, lexer_at(c, source->body));
        source->decl.body = p31_parse_block(&p);
        p31_resolve_algorithm(c, source);
    }
}

void p31_keep_compiler(p31_compiler *c, p31_later_compiler *later) {
    complete_functions(c);
    const size_t size = ((size_t)c->tables->symbol_mask + 1) * sizeof(p31_identifier *);
    void *symbol_hash = memcpy(p31_compile_allocate(c, size), (const void *)c->tables->symbol_hash, size);
    *later = (p31_later_compiler){.compiler = *c, .schema = *c->schema, .tables = *c->tables};
    pthread_mutex_init(&later->lock, NULL);
    later->tables.symbol_hash = (p31_identifier **)symbol_hash;
    later->compiler.schema = &later->schema;
    later->compiler.tables = &later->tables;
    later->compiler.origin = "schema";
    later->compiler.error = NULL;
    c->tables->arena = (p31_arena){0};
    c->tables->later = later;
}

/* A failure may leave a function half done, so it is final. */
static bool complete_rule(p31_compiler *c, const deferred_rule *rule) {
    if (c->status != P31_OK)
        return false;
    if (setjmp(c->escape))
        return false;
    p31_entity_source *entity = (p31_entity_source *)c->schema->entities[rule->entity];
    p31_parser p = {.c = c, .self = &entity->decl.reference};
    resume(&p, lexer_at(c, rule->stand_in.span));
    p31_formula test = {.expr = p31_parse_expression(&p)};
    p31_resolve_formula(c, entity->scope, p.self, &test);
    complete_functions(c);
    entity->decl.rules[rule->position].test = test;
    return true;
}

bool p31_schema_complete_rule(const p31_schema *schema, const p31_where_rule *rule) {
    p31_later_compiler *later = schema->tables->later;
    if (!later)
        return true;
    pthread_mutex_lock(&later->lock);
    const bool complete = rule->test.expr->kind != P31_EXPR_UNRESOLVED ||
                          complete_rule(&later->compiler, (const deferred_rule *)rule->test.expr);
    pthread_mutex_unlock(&later->lock);
    return complete;
}

static void need_calls(p31_compiler *c, const p31_expr *expr) {
    if (expr->kind == P31_EXPR_CALL)
        p31_need_function(c, expr->as.algorithm);
    for (uint32_t i = 0; i < expr->operand_count; i++)
        need_calls(c, expr->operands[i]);
}

static bool complete_calls(p31_compiler *c, const p31_expr *expr) {
    if (c->status != P31_OK)
        return false;
    if (setjmp(c->escape))
        return false;
    need_calls(c, expr);
    complete_functions(c);
    return true;
}

bool p31_schema_complete_derivation(const p31_schema *schema, const p31_attribute *attribute) {
    p31_later_compiler *later = schema->tables->later;
    if (!later || !attribute->derivation.expr)
        return true;
    pthread_mutex_lock(&later->lock);
    const bool complete = complete_calls(&later->compiler, attribute->derivation.expr);
    pthread_mutex_unlock(&later->lock);
    return complete;
}
