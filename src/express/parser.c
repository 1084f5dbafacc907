#include "express/parser.h"

#include <stdio.h>

#include "express/deferred.h"

#define MAX_QUOTED_TOKEN 40

void p31_parser_advance(p31_parser *p) {
    p->consumed_end = p->token.span.offset + p->token.span.length;
    p->token = p->next;
    p31_lexer_next(p->c, &p->lexer, &p->next);
}

void p31_parser_unexpected(p31_parser *p, const char *wanted) {
    p31_span span = p->token.span;
    if (p31_parser_at(p, P31_TOKEN_END_OF_TEXT))
        p31_compile_fail(p->c, span.line, "expected %s, found the end of the text", wanted);
    if (p31_parser_at(p, P31_TOKEN_STRING_LITERAL) || p31_parser_at(p, P31_TOKEN_ENCODED_LITERAL))
        p31_compile_fail(p->c, span.line, "expected %s, found a string", wanted);
    bool reserved = p->token.name && !p31_token_is_name(&p->token);
    p31_compile_fail(
        p->c, span.line, "expected %s, found %s'%.*s'", wanted, reserved ? "the reserved word " : "",
        (int)(span.length < MAX_QUOTED_TOKEN ? span.length : MAX_QUOTED_TOKEN), p->lexer.start + span.offset);
}

void p31_parser_expect(p31_parser *p, p31_token_kind kind) {
    if (p31_parser_accept(p, kind))
        return;
    char wanted[32];
    (void)snprintf(wanted, sizeof wanted, "'%s'", p31_token_text(kind));
    p31_parser_unexpected(p, wanted);
}

p31_name_ref p31_parser_name(p31_parser *p) {
    if (!p31_token_is_name(&p->token))
        p31_parser_unexpected(p, "a name");
    p31_name_ref name = {p->token.name, p->token.span.line};
    p31_parser_advance(p);
    return name;
}

p31_name_refs p31_parser_names(p31_parser *p) {
    p31_name_refs names = {0};
    p31_parser_expect(p, P31_TOKEN_OPEN);
    do
        P31_COMPILE_APPEND(p->c, names.items, names.count, p31_parser_name(p));
    while (p31_parser_accept(p, P31_TOKEN_COMMA));
    p31_parser_expect(p, P31_TOKEN_CLOSE);
    return names;
}

void p31_parser_descend(p31_parser *p) {
    if (++p->depth > P31_EXPRESS_MAX_NESTING)
        p31_compile_refuse(p->c, p->token.span.line, "nested more than %d deep", P31_EXPRESS_MAX_NESTING);
}

const p31_name *p31_parser_label(p31_parser *p, uint32_t position) {
    if (p31_token_is_name(&p->token) && p->next.kind == P31_TOKEN_COLON) {
        const p31_name *label = p31_parser_name(p).name;
        p31_parser_advance(p);
        return label;
    }
    char digits[16];
    return p31_names_intern(p->c, digits, (size_t)snprintf(digits, sizeof digits, "%u", position));
}

/* where_clause = WHERE domain_rule ';' { domain_rule ';' }    domain_rule = [ label ':' ] expression */
void p31_parse_where_clause(p31_parser *p, p31_token_kind end, p31_where_rule **rules, uint32_t *count) {
    if (!p31_parser_accept(p, P31_TOKEN_WHERE))
        return;
    do {
        p31_where_rule rule = {.label = p31_parser_label(p, *count + 1),
                               .index = p->c->schema->where_rule_count++};
        const bool deferred = p->c->defers && end == P31_TOKEN_END_ENTITY;
        rule.test.expr = deferred ? p31_defer_rule(p, *count) : p31_parse_expression(p);
        p31_parser_expect(p, P31_TOKEN_SEMICOLON);
        P31_COMPILE_APPEND(p->c, *rules, *count, rule);
    } while (!p31_parser_at(p, end));
}
