/* Data types and TYPE declarations (ISO 10303-11, clause 8 and 9.1). */
#include "express/parser.h"

static p31_pending_type pending(const p31_parser *p, p31_type *type) {
    return (p31_pending_type){type, p->scope, p->self};
}

static void parse_bound(p31_parser *p, p31_bound *bound) {
    p31_expr *expr = p31_parse_expression(p);
    if (expr->kind == P31_EXPR_INTEGER)
        *bound = (p31_bound){.kind = P31_BOUND_FIXED, .value = expr->as.integer};
    else if (expr->kind != P31_EXPR_INDETERMINATE)
        *bound = (p31_bound){.kind = P31_BOUND_COMPUTED, .formula.expr = expr};
}

/* [ '(' width ')' [ FIXED ] ], or a precision */
static void parse_width(p31_parser *p, p31_type *type) {
    if (!p31_parser_accept(p, P31_TOKEN_OPEN))
        return;
    parse_bound(p, &type->high);
    p31_parser_expect(p, P31_TOKEN_CLOSE);
    type->fixed = type->kind != P31_TYPE_REAL && p31_parser_accept(p, P31_TOKEN_FIXED);
}

/* [ '[' bound ':' bound ']' ] OF [ OPTIONAL ] [ UNIQUE ] type */
static void parse_aggregation(p31_parser *p, p31_type *type) {
    if (p31_parser_accept(p, P31_TOKEN_OPEN_BRACKET)) {
        parse_bound(p, &type->low);
        p31_parser_expect(p, P31_TOKEN_COLON);
        parse_bound(p, &type->high);
        p31_parser_expect(p, P31_TOKEN_CLOSE_BRACKET);
    } else if (type->kind != P31_TYPE_ARRAY) {
        type->low.kind = P31_BOUND_FIXED;
    }
    p31_parser_expect(p, P31_TOKEN_OF);
    type->optional = type->kind == P31_TYPE_ARRAY && p31_parser_accept(p, P31_TOKEN_OPTIONAL);
    type->unique = (type->kind == P31_TYPE_ARRAY || type->kind == P31_TYPE_LIST) &&
                   p31_parser_accept(p, P31_TOKEN_UNIQUE);
    type->element = p31_parse_type(p);
}

/* ( GENERIC | GENERIC_ENTITY ) [ ':' label ]  |  AGGREGATE [ ':' label ] OF type */
static void parse_generic(p31_parser *p, p31_type *type) {
    if (p31_parser_accept(p, P31_TOKEN_COLON))
        type->name = p31_parser_name(p).name;
    if (type->kind == P31_TYPE_AGGREGATE) {
        p31_parser_expect(p, P31_TOKEN_OF);
        type->element = p31_parse_type(p);
    }
}

static const struct {
    p31_token_kind keyword;
    p31_type_kind kind;
    void (*parse_rest)(p31_parser *, p31_type *);
} keyword_types[] = {
    {P31_TOKEN_SET, P31_TYPE_SET, parse_aggregation},
    {P31_TOKEN_LIST, P31_TYPE_LIST, parse_aggregation},
    {P31_TOKEN_ARRAY, P31_TYPE_ARRAY, parse_aggregation},
    {P31_TOKEN_BAG, P31_TYPE_BAG, parse_aggregation},
    {P31_TOKEN_REAL, P31_TYPE_REAL, parse_width},
    {P31_TOKEN_STRING, P31_TYPE_STRING, parse_width},
    {P31_TOKEN_BINARY, P31_TYPE_BINARY, parse_width},
    {P31_TOKEN_INTEGER, P31_TYPE_INTEGER, NULL},
    {P31_TOKEN_NUMBER, P31_TYPE_NUMBER, NULL},
    {P31_TOKEN_BOOLEAN, P31_TYPE_BOOLEAN, NULL},
    {P31_TOKEN_LOGICAL, P31_TYPE_LOGICAL, NULL},
    {P31_TOKEN_AGGREGATE, P31_TYPE_AGGREGATE, parse_generic},
    {P31_TOKEN_GENERIC, P31_TYPE_GENERIC, parse_generic},
    {P31_TOKEN_GENERIC_ENTITY, P31_TYPE_GENERIC_ENTITY, parse_generic},
};

/* named_types = entity | type. It counts as DEFINED until the resolver knows better. */
static p31_type *parse_named_type(p31_parser *p) {
    p31_type *type = P31_COMPILE_NEW(p->c, p31_type);
    type->kind = P31_TYPE_DEFINED;
    type->span = p->token.span;
    type->name = p31_parser_name(p).name;
    P31_COMPILE_APPEND(p->c, p->c->named_types, p->c->named_type_count, pending(p, type));
    return type;
}

static p31_type *parse_keyword_type(p31_parser *p, size_t entry) {
    p31_type *type = P31_COMPILE_NEW(p->c, p31_type);
    p31_span start = p->token.span;
    type->kind = keyword_types[entry].kind;
    p31_parser_advance(p);
    p31_parser_descend(p);
    if (keyword_types[entry].parse_rest)
        keyword_types[entry].parse_rest(p, type);
    p->depth--;
    type->span = p31_parser_span_from(p, start);
    if (type->low.kind == P31_BOUND_COMPUTED || type->high.kind == P31_BOUND_COMPUTED)
        P31_COMPILE_APPEND(p->c, p->c->bounded_types, p->c->bounded_type_count, pending(p, type));
    return type;
}

p31_type *p31_parse_type(p31_parser *p) {
    for (size_t i = 0; i < sizeof keyword_types / sizeof *keyword_types && !p31_parser_at(p, P31_TOKEN_NAME);
         i++)
        if (p31_parser_at(p, keyword_types[i].keyword))
            return parse_keyword_type(p, i);
    if (!p31_token_is_name(&p->token))
        p31_parser_unexpected(p, "a type");
    return parse_named_type(p);
}

/* '(' name { ',' name } ')': the items of an enumeration or the members of a select */
static void parse_choices(p31_parser *p, p31_type_source *source, p31_type_kind kind) {
    p31_parser_expect(p, P31_TOKEN_OPEN);
    do {
        if (kind == P31_TYPE_SELECT)
            P31_COMPILE_APPEND(p->c, source->own_members, source->own_count, parse_named_type(p));
        else
            P31_COMPILE_APPEND(p->c, source->own_items, source->own_count, p31_parser_name(p).name);
    } while (p31_parser_accept(p, P31_TOKEN_COMMA));
    p31_parser_expect(p, P31_TOKEN_CLOSE);
}

/* enumeration_type = [ EXTENSIBLE ] ENUMERATION [ OF choices | extension ]
 * select_type = [ EXTENSIBLE [ GENERIC_ENTITY ] ] SELECT [ choices | extension ]
 * extension = BASED_ON type [ WITH choices ] */
static p31_type *parse_constructed_type(p31_parser *p, p31_type_source *source) {
    p31_type *type = P31_COMPILE_NEW(p->c, p31_type);
    p31_span start = p->token.span;
    type->decl = &source->decl;
    source->decl.extensible = p31_parser_accept(p, P31_TOKEN_EXTENSIBLE);
    source->decl.generic_entity = p31_parser_accept(p, P31_TOKEN_GENERIC_ENTITY);
    type->kind = p31_parser_accept(p, P31_TOKEN_ENUMERATION) ? P31_TYPE_ENUMERATION : P31_TYPE_SELECT;
    if (type->kind == P31_TYPE_SELECT)
        p31_parser_expect(p, P31_TOKEN_SELECT);
    if (p31_parser_accept(p, P31_TOKEN_BASED_ON)) {
        source->based_on = p31_parser_name(p);
        if (p31_parser_accept(p, P31_TOKEN_WITH))
            parse_choices(p, source, type->kind);
    } else if (!source->decl.extensible || !p31_parser_at(p, P31_TOKEN_SEMICOLON)) {
        if (type->kind == P31_TYPE_ENUMERATION)
            p31_parser_expect(p, P31_TOKEN_OF);
        parse_choices(p, source, type->kind);
    }
    type->span = p31_parser_span_from(p, start);
    return type;
}

static bool at_constructed_type(const p31_parser *p) {
    return p31_parser_at(p, P31_TOKEN_ENUMERATION) || p31_parser_at(p, P31_TOKEN_SELECT) ||
           (p31_parser_at(p, P31_TOKEN_EXTENSIBLE) && p->next.kind != P31_TOKEN_SEMICOLON);
}

/* type_decl = TYPE name '=' underlying_type ';' [ where_clause ] END_TYPE ';' */
void p31_parse_type_decl(p31_parser *p) {
    p31_schema *schema = p->c->schema;
    p31_span start = p->token.span;
    if (schema->type_count == P31_EXPRESS_MAX_DECLARATIONS)
        p31_compile_refuse(p->c, start.line, "more than %d types", P31_EXPRESS_MAX_DECLARATIONS);
    p31_parser_advance(p);
    p31_name_ref name = p31_parser_name(p);
    p31_type_source *source = P31_COMPILE_NEW(p->c, p31_type_source);
    p31_type_decl *decl = &source->decl;
    source->scope = p->scope;
    decl->name = name.name;
    decl->schema_name = p->scope->schema_name;
    decl->declared_name = decl->name;
    decl->index = schema->type_count;
    decl->reference = (p31_type){.kind = P31_TYPE_DEFINED, .decl = decl, .name = name.name};
    P31_COMPILE_APPEND(p->c, schema->types, schema->type_count, decl);
    p31_scope_declare(p->c, p->scope, name, P31_BINDS_TYPE, decl);

    p->self = &decl->reference;
    p31_parser_expect(p, P31_TOKEN_EQUAL);
    decl->underlying = at_constructed_type(p) ? parse_constructed_type(p, source) : p31_parse_type(p);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    p31_parse_where_clause(p, P31_TOKEN_END_TYPE, &decl->rules, &decl->rule_count);
    p31_parser_expect(p, P31_TOKEN_END_TYPE);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    p->self = NULL;
    decl->span = p31_parser_span_from(p, start);
}
