/* A recursive-descent parser for EXPRESS (ISO 10303-11, annex A). Each function has its production above it.
 */
#ifndef P31_EXPRESS_PARSER_H
#define P31_EXPRESS_PARSER_H

#include "express/lexer.h"

typedef struct p31_parser {
    p31_compiler *c;
    p31_lexer lexer;
    p31_token token, next;
    uint32_t consumed_end; /* the offset just after the last token taken */
    uint32_t depth, loop_depth;
    p31_scope *scope;
    const p31_type *self; /* the entity or type being declared, or NULL */
} p31_parser;

/* ---- parser.c ---- */

void p31_parser_advance(p31_parser *p);

/** Fails with "expected `wanted`, found ...". */
_Noreturn void p31_parser_unexpected(p31_parser *p, const char *wanted);
void p31_parser_expect(p31_parser *p, p31_token_kind kind);
p31_name_ref p31_parser_name(p31_parser *p);

/** '(' name { ',' name } ')' */
p31_name_refs p31_parser_names(p31_parser *p);

/** Goes one level deeper, within P31_EXPRESS_MAX_NESTING. The caller lowers `depth` again. */
void p31_parser_descend(p31_parser *p);

/** Takes `label :` if that comes next; else makes a label of `position`. */
const p31_name *p31_parser_label(p31_parser *p, uint32_t position);

static inline bool p31_parser_at(const p31_parser *p, p31_token_kind kind) {
    return p->token.kind == kind;
}

static inline bool p31_parser_accept(p31_parser *p, p31_token_kind kind) {
    if (p->token.kind != kind)
        return false;
    p31_parser_advance(p);
    return true;
}

/** From the start of `first` to the end of the last token taken. */
static inline p31_span p31_parser_span_from(const p31_parser *p, p31_span first) {
    first.length = p->consumed_end - first.offset;
    return first;
}

/* ---- The productions that one file needs from another ---- */

/** Makes the current token, a literal, into a leaf. */
void p31_parse_literal(p31_parser *p, p31_expr *leaf);
p31_expr *p31_parse_expression(p31_parser *p);
/** A name with its arguments and qualifiers: what a statement starts with. */
p31_expr *p31_parse_primary(p31_parser *p);
/** Statements, up to a token that cannot start one. */
p31_statements p31_parse_block(p31_parser *p);
p31_type *p31_parse_type(p31_parser *p);
/** An optional WHERE clause, which ends before `end`. */
void p31_parse_where_clause(p31_parser *p, p31_token_kind end, p31_where_rule **rules, uint32_t *count);
void p31_parse_type_decl(p31_parser *p);
void p31_parse_entity_decl(p31_parser *p);
void p31_parse_subtype_constraint_decl(p31_parser *p);

#endif
