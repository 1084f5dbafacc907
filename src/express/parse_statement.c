/* Statements (ISO 10303-11, clause 13). */
#include "express/parser.h"

static void parse_statement(p31_parser *p, p31_statements *block);

static p31_variable *parse_variable(p31_parser *p, p31_variable_kind kind) {
    p31_variable *variable = P31_COMPILE_NEW(p->c, p31_variable);
    variable->name = p31_parser_name(p).name;
    variable->kind = kind;
    return variable;
}

static p31_expr *parse_after(p31_parser *p, p31_token_kind keyword) {
    return p31_parser_accept(p, keyword) ? p31_parse_expression(p) : NULL;
}

/* alias_stmt = ALIAS variable FOR general_ref { qualifier } ';' stmt { stmt } END_ALIAS */
static void parse_alias(p31_parser *p, p31_stmt *s) {
    s->variable = parse_variable(p, P31_VARIABLE_ALIAS);
    p31_parser_expect(p, P31_TOKEN_FOR);
    s->target = p31_parse_primary(p);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    s->body = p31_parse_block(p);
    p31_parser_expect(p, P31_TOKEN_END_ALIAS);
}

/* compound_stmt = BEGIN stmt { stmt } END */
static void parse_compound(p31_parser *p, p31_stmt *s) {
    s->body = p31_parse_block(p);
    p31_parser_expect(p, P31_TOKEN_END);
}

/* case_stmt = CASE selector OF { label { ',' label } ':' stmt } [ OTHERWISE ':' stmt ] END_CASE */
static void parse_case(p31_parser *p, p31_stmt *s) {
    s->value = p31_parse_expression(p);
    p31_parser_expect(p, P31_TOKEN_OF);
    while (!p31_parser_at(p, P31_TOKEN_OTHERWISE) && !p31_parser_at(p, P31_TOKEN_END_CASE)) {
        p31_case_action action = {0};
        do
            P31_COMPILE_APPEND(p->c, action.labels, action.label_count, p31_parse_expression(p));
        while (p31_parser_accept(p, P31_TOKEN_COMMA));
        p31_parser_expect(p, P31_TOKEN_COLON);
        parse_statement(p, &action.body);
        P31_COMPILE_APPEND(p->c, s->as.cases.actions, s->as.cases.count, action);
    }
    if (p31_parser_accept(p, P31_TOKEN_OTHERWISE)) {
        p31_parser_expect(p, P31_TOKEN_COLON);
        parse_statement(p, &s->otherwise);
    }
    p31_parser_expect(p, P31_TOKEN_END_CASE);
}

/* if_stmt = IF logical_expression THEN stmt { stmt } [ ELSE stmt { stmt } ] END_IF */
static void parse_if(p31_parser *p, p31_stmt *s) {
    s->value = p31_parse_expression(p);
    p31_parser_expect(p, P31_TOKEN_THEN);
    s->body = p31_parse_block(p);
    if (p31_parser_accept(p, P31_TOKEN_ELSE))
        s->otherwise = p31_parse_block(p);
    p31_parser_expect(p, P31_TOKEN_END_IF);
}

/* repeat_stmt = REPEAT [ variable ':=' bound TO bound [ BY increment ] ] [ WHILE test ] [ UNTIL test ] ';'
 *               stmt { stmt } END_REPEAT */
static void parse_repeat(p31_parser *p, p31_stmt *s) {
    if (p31_token_is_name(&p->token)) {
        s->variable = parse_variable(p, P31_VARIABLE_LOOP);
        p31_parser_expect(p, P31_TOKEN_ASSIGN);
        s->as.repeat.from = p31_parse_expression(p);
        p31_parser_expect(p, P31_TOKEN_TO);
        s->as.repeat.to = p31_parse_expression(p);
        s->as.repeat.step = parse_after(p, P31_TOKEN_BY);
    }
    s->as.repeat.while_test = parse_after(p, P31_TOKEN_WHILE);
    s->as.repeat.until_test = parse_after(p, P31_TOKEN_UNTIL);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    p->loop_depth++;
    s->body = p31_parse_block(p);
    p->loop_depth--;
    p31_parser_expect(p, P31_TOKEN_END_REPEAT);
}

/* return_stmt = RETURN [ '(' expression ')' ] */
static void parse_return(p31_parser *p, p31_stmt *s) {
    if (!p31_parser_at(p, P31_TOKEN_SEMICOLON))
        s->value = p31_parse_expression(p);
    if ((s->value != NULL) != (p->scope->algorithm->kind == P31_ALGORITHM_FUNCTION))
        p31_compile_fail(p->c, s->span.line, "RETURN takes a value in a function, and only there");
}

static void parse_loop_exit(p31_parser *p, p31_stmt *s) {
    if (p->loop_depth == 0)
        p31_compile_fail(p->c, s->span.line, "%s stands outside any REPEAT",
                         s->kind == P31_STMT_SKIP ? "SKIP" : "ESCAPE");
}

/* assignment_stmt = general_ref { qualifier } ':=' expression    procedure_call_stmt = procedure [
 * actual_parameters ] */
static void parse_assignment_or_call(p31_parser *p, p31_stmt *s) {
    p31_expr *head = p31_parse_primary(p);
    bool callable = head->kind == P31_EXPR_CALL || head->kind == P31_EXPR_UNRESOLVED;
    if (callable && p31_parser_at(p, P31_TOKEN_SEMICOLON)) {
        s->kind = P31_STMT_CALL;
        s->as.call.name = head->as.attribute.name;
        s->as.call.arguments = head->operands;
        s->as.call.count = head->operand_count;
        return;
    }
    p31_parser_expect(p, P31_TOKEN_ASSIGN);
    s->kind = P31_STMT_ASSIGN;
    s->target = head;
    s->value = p31_parse_expression(p);
}

static const struct {
    p31_stmt_kind kind;
    void (*parse)(p31_parser *, p31_stmt *);
} keyword_statements[P31_TOKEN_KIND_COUNT] = {
    [P31_TOKEN_ALIAS] = {P31_STMT_ALIAS, parse_alias},
    [P31_TOKEN_BEGIN] = {P31_STMT_COMPOUND, parse_compound},
    [P31_TOKEN_CASE] = {P31_STMT_CASE, parse_case},
    [P31_TOKEN_IF] = {P31_STMT_IF, parse_if},
    [P31_TOKEN_REPEAT] = {P31_STMT_REPEAT, parse_repeat},
    [P31_TOKEN_RETURN] = {P31_STMT_RETURN, parse_return},
    [P31_TOKEN_ESCAPE] = {P31_STMT_ESCAPE, parse_loop_exit},
    [P31_TOKEN_SKIP] = {P31_STMT_SKIP, parse_loop_exit},
};

static void parse_statement(p31_parser *p, p31_statements *block) {
    if (p31_parser_accept(p, P31_TOKEN_SEMICOLON))
        return;
    p31_token_kind first = p->token.kind;
    p31_stmt *s = P31_COMPILE_NEW(p->c, p31_stmt);
    s->span = p->token.span;
    p31_parser_descend(p);
    if (keyword_statements[first].parse) {
        p31_parser_advance(p);
        s->kind = keyword_statements[first].kind;
        keyword_statements[first].parse(p, s);
    } else if (p31_token_is_name(&p->token)) {
        parse_assignment_or_call(p, s);
    } else {
        p31_parser_unexpected(p, "a statement");
    }
    p->depth--;
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    s->span = p31_parser_span_from(p, s->span);
    P31_COMPILE_APPEND(p->c, block->statements, block->count, s);
}

p31_statements p31_parse_block(p31_parser *p) {
    p31_statements block = {0};
    while (keyword_statements[p->token.kind].parse || p31_token_is_name(&p->token) ||
           p31_parser_at(p, P31_TOKEN_SEMICOLON))
        parse_statement(p, &block);
    return block;
}
