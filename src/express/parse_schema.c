/* Schemas, their interfaces, constants and algorithms (ISO 10303-11, 9.3 to 9.6 and clause 11). */
#include "express/deferred.h"

static void parse_declarations(p31_parser *p);

static void parse_end(p31_parser *p, p31_token_kind keyword) {
    p31_parser_expect(p, keyword);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
}

/* name { ',' name } ':' type [ ':=' expression ]; a parameter has no initial value */
static void parse_variables(p31_parser *p, p31_variable_kind kind) {
    p31_algorithm *owner = p->scope->algorithm;
    uint32_t first = owner->variable_count;
    do {
        p31_name_ref name = p31_parser_name(p);
        p31_variable *variable = P31_COMPILE_NEW(p->c, p31_variable);
        *variable =
            (p31_variable){.name = name.name, .kind = kind, .slot = owner->frame_size++, .owner = owner};
        P31_COMPILE_APPEND(p->c, owner->variables, owner->variable_count, variable);
        p31_scope_declare(p->c, p->scope, name, P31_BINDS_VARIABLE, variable);
    } while (p31_parser_accept(p, P31_TOKEN_COMMA));
    p31_parser_expect(p, P31_TOKEN_COLON);
    const p31_type *type = p31_parse_type(p);
    p31_expr *initial =
        kind == P31_VARIABLE_LOCAL && p31_parser_accept(p, P31_TOKEN_ASSIGN) ? p31_parse_expression(p) : NULL;
    for (uint32_t i = first; i < owner->variable_count; i++) {
        owner->variables[i]->type = type;
        owner->variables[i]->initial = initial;
    }
}

/* [ '(' [ VAR ] formal_parameter { ';' [ VAR ] formal_parameter } ')' ] */
static void parse_parameters(p31_parser *p, p31_algorithm *algorithm) {
    if (!p31_parser_accept(p, P31_TOKEN_OPEN))
        return;
    do {
        bool by_reference = algorithm->kind == P31_ALGORITHM_PROCEDURE && p31_parser_accept(p, P31_TOKEN_VAR);
        parse_variables(p, by_reference ? P31_VARIABLE_VAR_PARAMETER : P31_VARIABLE_PARAMETER);
    } while (p31_parser_accept(p, P31_TOKEN_SEMICOLON));
    p31_parser_expect(p, P31_TOKEN_CLOSE);
    algorithm->parameter_count = algorithm->variable_count;
}

/* constant_body = name ':' type ':=' expression */
static void parse_schema_constant(p31_parser *p) {
    p31_schema *schema = p->c->schema;
    p31_constant_source *source = P31_COMPILE_NEW(p->c, p31_constant_source);
    p31_constant *constant = &source->decl;
    p31_span start = p->token.span;
    p31_name_ref name = p31_parser_name(p);
    source->scope = p->scope;
    constant->name = name.name;
    constant->index = schema->constant_count;
    p31_parser_expect(p, P31_TOKEN_COLON);
    constant->type = p31_parse_type(p);
    p31_parser_expect(p, P31_TOKEN_ASSIGN);
    constant->value.expr = p31_parse_expression(p);
    constant->span = p31_parser_span_from(p, start);
    P31_COMPILE_APPEND(p->c, schema->constants, schema->constant_count, constant);
    p31_scope_declare(p->c, p->scope, name, P31_BINDS_CONSTANT, constant);
}

/* CONSTANT { constant_body ';' } END_CONSTANT ';'  |  LOCAL { local_variable ';' } END_LOCAL ';' */
static void parse_value_block(p31_parser *p, p31_token_kind end) {
    p31_parser_advance(p);
    while (p31_token_is_name(&p->token)) {
        if (p->scope->algorithm)
            parse_variables(p, P31_VARIABLE_LOCAL);
        else
            parse_schema_constant(p);
        p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    }
    parse_end(p, end);
}

/* FUNCTION name [ parameters ] ':' type  |  PROCEDURE name [ parameters ]  |  RULE name FOR '(' entities ')'
 */
static void parse_signature(p31_parser *p, p31_algorithm_source *source) {
    if (source->decl.kind == P31_ALGORITHM_RULE) {
        p31_parser_expect(p, P31_TOKEN_FOR);
        source->populations = p31_parser_names(p);
        return;
    }
    parse_parameters(p, &source->decl);
    if (source->decl.kind == P31_ALGORITHM_FUNCTION) {
        p31_parser_expect(p, P31_TOKEN_COLON);
        source->decl.result = p31_parse_type(p);
    }
}

/* signature ';' { declaration } [ constant_decl ] [ local_decl ] { stmt } [ where_clause ] end ';' */
static void parse_algorithm(p31_parser *p, p31_algorithm_kind kind, p31_token_kind end) {
    p31_schema *schema = p->c->schema;
    p31_scope *outer = p->scope;
    p31_span start = p->token.span;
    p31_parser_descend(p);
    p31_parser_advance(p);
    p31_name_ref name = p31_parser_name(p);
    p31_algorithm_source *source = P31_COMPILE_NEW(p->c, p31_algorithm_source);
    p31_algorithm *decl = &source->decl;
    *decl = (p31_algorithm){
        .name = name.name, .kind = kind, .index = schema->algorithm_count, .parent = outer->algorithm};
    source->scope = (p31_scope){
        .id = p->c->scope_count++, .parent = outer, .schema_name = outer->schema_name, .algorithm = decl};
    P31_COMPILE_APPEND(p->c, schema->algorithms, schema->algorithm_count, decl);
    p31_scope_declare(p->c, outer, name, P31_BINDS_ALGORITHM, decl);

    p->scope = &source->scope;
    parse_signature(p, source);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    parse_declarations(p);
    if (p->c->defers && kind == P31_ALGORITHM_FUNCTION)
        p31_defer_body(p, source);
    else
        decl->body = p31_parse_block(p);
    if (kind == P31_ALGORITHM_RULE) {
        if (!p31_parser_at(p, P31_TOKEN_WHERE))
            p31_parser_unexpected(p, "'WHERE'");
        p31_parse_where_clause(p, end, &decl->rules, &decl->rule_count);
    }
    parse_end(p, end);
    p->scope = outer;
    p->depth--;
    decl->span = p31_parser_span_from(p, start);
}

/* ( USE | REFERENCE ) FROM schema [ '(' name [ AS name ] { ',' name [ AS name ] } ')' ] ';' */
static void parse_interface(p31_parser *p) {
    p31_compiler *c = p->c;
    p31_interface interface = {.into = p->scope,
                               .provenance = p31_parser_at(p, P31_TOKEN_USE) ? P31_USED : P31_REFERENCED};
    p31_parser_advance(p);
    p31_parser_expect(p, P31_TOKEN_FROM);
    interface.schema = p31_parser_name(p);
    if (p31_parser_accept(p, P31_TOKEN_OPEN)) {
        do {
            interface.item = p31_parser_name(p).name;
            interface.alias = p31_parser_accept(p, P31_TOKEN_AS) ? p31_parser_name(p).name : NULL;
            P31_COMPILE_APPEND(c, c->interfaces, c->interface_count, interface);
        } while (p31_parser_accept(p, P31_TOKEN_COMMA));
        p31_parser_expect(p, P31_TOKEN_CLOSE);
    } else {
        P31_COMPILE_APPEND(c, c->interfaces, c->interface_count, interface);
    }
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
}

/* The standard fixes an order among these, which published schemas do not always keep. */
static void parse_declarations(p31_parser *p) {
    bool in_schema = !p->scope->algorithm;
    for (;;) {
        if (p31_parser_at(p, P31_TOKEN_ENTITY))
            p31_parse_entity_decl(p);
        else if (p31_parser_at(p, P31_TOKEN_TYPE))
            p31_parse_type_decl(p);
        else if (p31_parser_at(p, P31_TOKEN_FUNCTION))
            parse_algorithm(p, P31_ALGORITHM_FUNCTION, P31_TOKEN_END_FUNCTION);
        else if (p31_parser_at(p, P31_TOKEN_PROCEDURE))
            parse_algorithm(p, P31_ALGORITHM_PROCEDURE, P31_TOKEN_END_PROCEDURE);
        else if (p31_parser_at(p, P31_TOKEN_SUBTYPE_CONSTRAINT) && p31_token_is_name(&p->next))
            p31_parse_subtype_constraint_decl(p);
        else if (p31_parser_at(p, P31_TOKEN_CONSTANT))
            parse_value_block(p, P31_TOKEN_END_CONSTANT);
        else if (!in_schema && p31_parser_at(p, P31_TOKEN_LOCAL))
            parse_value_block(p, P31_TOKEN_END_LOCAL);
        else if (in_schema && p31_parser_at(p, P31_TOKEN_RULE))
            parse_algorithm(p, P31_ALGORITHM_RULE, P31_TOKEN_END_RULE);
        else if (in_schema && (p31_parser_at(p, P31_TOKEN_USE) || p31_parser_at(p, P31_TOKEN_REFERENCE)))
            parse_interface(p);
        else
            return;
    }
}

/* schema_decl = SCHEMA name [ version_string ] ';' schema_body END_SCHEMA ';' */
static void parse_schema(p31_parser *p) {
    p31_compiler *c = p->c;
    p31_parser_expect(p, P31_TOKEN_SCHEMA);
    p31_name_ref name = p31_parser_name(p);
    p31_identifier *symbol = p31_identifier_of(c, name.name);
    if (symbol->schema)
        p31_compile_fail(c, name.line, "schema %s is declared twice", name.name->text);
    p->scope = symbol->schema = P31_COMPILE_NEW(c, p31_scope);
    *p->scope = (p31_scope){.id = c->scope_count++, .schema_name = name.name};
    P31_COMPILE_APPEND(c, c->schemas, c->schema_count, p->scope);
    if (!p31_parser_accept(p, P31_TOKEN_STRING_LITERAL))
        p31_parser_accept(p, P31_TOKEN_ENCODED_LITERAL);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    parse_declarations(p);
    if (!p31_parser_at(p, P31_TOKEN_END_SCHEMA))
        p31_parser_unexpected(p, "a declaration or 'END_SCHEMA'");
    parse_end(p, P31_TOKEN_END_SCHEMA);
}

void p31_parse_schemas(p31_compiler *c) {
    p31_parser p = {.c = c, .lexer = p31_lexer_start(c->schema->source, c->schema->source_size)};
    p31_parser_advance(&p);
    p31_parser_advance(&p);
    do
        parse_schema(&p);
    while (!p31_parser_at(&p, P31_TOKEN_END_OF_TEXT));
}
