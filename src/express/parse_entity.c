/* ENTITY and SUBTYPE_CONSTRAINT declarations (ISO 10303-11, 9.2 and 9.7). */
#include "express/parser.h"

static p31_supertype_expr *parse_supertype_chain(p31_parser *p, p31_supertype_kind kind);

/* supertype_term = entity | ONEOF '(' supertype_expression { ',' supertype_expression } ')'
 *                | '(' supertype_expression ')' */
static p31_supertype_expr *parse_supertype_term(p31_parser *p) {
    if (p31_parser_accept(p, P31_TOKEN_OPEN)) {
        p31_supertype_expr *inner = parse_supertype_chain(p, P31_SUPERTYPE_ANDOR);
        p31_parser_expect(p, P31_TOKEN_CLOSE);
        return inner;
    }
    p31_supertype_expr *term = P31_COMPILE_NEW(p->c, p31_supertype_expr);
    p31_span start = p->token.span;
    if (p31_parser_accept(p, P31_TOKEN_ONEOF)) {
        term->kind = P31_SUPERTYPE_ONEOF;
        p31_parser_expect(p, P31_TOKEN_OPEN);
        do
            P31_COMPILE_APPEND(p->c, term->operands, term->operand_count,
                               parse_supertype_chain(p, P31_SUPERTYPE_ANDOR));
        while (p31_parser_accept(p, P31_TOKEN_COMMA));
        p31_parser_expect(p, P31_TOKEN_CLOSE);
    } else {
        term->name = p31_parser_name(p).name;
    }
    term->span = p31_parser_span_from(p, start);
    return term;
}

static p31_supertype_expr *parse_supertype_link(p31_parser *p, p31_supertype_kind kind) {
    if (kind == P31_SUPERTYPE_ANDOR)
        return parse_supertype_chain(p, P31_SUPERTYPE_AND);
    p31_parser_descend(p);
    p31_supertype_expr *term = parse_supertype_term(p);
    p->depth--;
    return term;
}

/* supertype_expression = supertype_factor { ANDOR supertype_factor }
 * supertype_factor = supertype_term { AND supertype_term } */
static p31_supertype_expr *parse_supertype_chain(p31_parser *p, p31_supertype_kind kind) {
    p31_token_kind joint = kind == P31_SUPERTYPE_ANDOR ? P31_TOKEN_ANDOR : P31_TOKEN_AND;
    p31_span start = p->token.span;
    p31_supertype_expr *first = parse_supertype_link(p, kind);
    if (!p31_parser_at(p, joint))
        return first;
    p31_supertype_expr *chain = P31_COMPILE_NEW(p->c, p31_supertype_expr);
    chain->kind = kind;
    P31_COMPILE_APPEND(p->c, chain->operands, chain->operand_count, first);
    while (p31_parser_accept(p, joint))
        P31_COMPILE_APPEND(p->c, chain->operands, chain->operand_count, parse_supertype_link(p, kind));
    chain->span = p31_parser_span_from(p, start);
    return chain;
}

static p31_constraint_source *new_constraint(p31_parser *p) {
    p31_constraint_source *constraint = P31_COMPILE_NEW(p->c, p31_constraint_source);
    constraint->scope = p->scope;
    P31_COMPILE_APPEND(p->c, p->c->constraints, p->c->constraint_count, constraint);
    return constraint;
}

/* subsuper = [ ABSTRACT ] [ SUPERTYPE [ OF '(' supertype_expression ')' ] ] [ SUBTYPE OF '(' entities ')' ]
 */
static void parse_subsuper(p31_parser *p, p31_entity_source *entity, p31_name_ref name) {
    entity->decl.abstract = p31_parser_accept(p, P31_TOKEN_ABSTRACT);
    p31_span start = p->token.span;
    if (p31_parser_accept(p, P31_TOKEN_SUPERTYPE) &&
        (!entity->decl.abstract || p31_parser_at(p, P31_TOKEN_OF))) {
        p31_constraint_source *constraint = new_constraint(p);
        constraint->entity = name;
        p31_parser_expect(p, P31_TOKEN_OF);
        p31_parser_expect(p, P31_TOKEN_OPEN);
        constraint->decl.expr = parse_supertype_chain(p, P31_SUPERTYPE_ANDOR);
        p31_parser_expect(p, P31_TOKEN_CLOSE);
        constraint->decl.span = p31_parser_span_from(p, start);
    }
    if (p31_parser_accept(p, P31_TOKEN_SUBTYPE)) {
        p31_parser_expect(p, P31_TOKEN_OF);
        entity->supertypes = p31_parser_names(p);
    }
}

static bool at_attribute(const p31_parser *p) {
    return p31_token_is_name(&p->token) || p31_parser_at(p, P31_TOKEN_SELF);
}

/* attribute | entity '.' attribute | SELF '\' entity '.' attribute */
static p31_attribute_ref parse_attribute_ref(p31_parser *p) {
    p31_attribute_ref ref = {0};
    bool through_self = p31_parser_accept(p, P31_TOKEN_SELF);
    if (through_self)
        p31_parser_expect(p, P31_TOKEN_BACKSLASH);
    if (through_self || p->next.kind == P31_TOKEN_DOT) {
        ref.entity = p31_parser_name(p);
        p31_parser_expect(p, P31_TOKEN_DOT);
    }
    ref.attribute = p31_parser_name(p);
    return ref;
}

/* attribute_decl = name | SELF '\' entity '.' attribute [ RENAMED name ] */
static p31_attribute_source *parse_attribute_decl(p31_parser *p, p31_entity_decl *owner,
                                                  p31_attribute_kind kind) {
    p31_schema *schema = p->c->schema;
    p31_attribute_source *source = P31_COMPILE_NEW(p->c, p31_attribute_source);
    p31_attribute *attribute = &source->decl;
    *attribute = (p31_attribute){
        .kind = kind, .index = schema->attribute_count, .span = p->token.span, .owner = owner};
    if (p31_parser_at(p, P31_TOKEN_SELF)) {
        source->redeclares = parse_attribute_ref(p);
        attribute->name = p31_parser_accept(p, P31_TOKEN_RENAMED) ? p31_parser_name(p).name
                                                                  : source->redeclares.attribute.name;
    } else {
        attribute->name = p31_parser_name(p).name;
    }
    P31_COMPILE_APPEND(p->c, schema->attributes, schema->attribute_count, attribute);
    P31_COMPILE_APPEND(p->c, owner->attributes, owner->attribute_count, attribute);
    return source;
}

/* explicit_attr = attribute_decl { ',' attribute_decl } ':' [ OPTIONAL ] type ';' */
static void parse_explicit_attributes(p31_parser *p, p31_entity_decl *owner) {
    uint32_t first = owner->attribute_count;
    do
        parse_attribute_decl(p, owner, P31_ATTRIBUTE_EXPLICIT);
    while (p31_parser_accept(p, P31_TOKEN_COMMA));
    p31_parser_expect(p, P31_TOKEN_COLON);
    bool optional = p31_parser_accept(p, P31_TOKEN_OPTIONAL);
    const p31_type *type = p31_parse_type(p);
    for (uint32_t i = first; i < owner->attribute_count; i++) {
        p31_attribute *attribute = owner->attributes[i];
        attribute->optional = optional;
        attribute->type = type;
        attribute->span = p31_parser_span_from(p, attribute->span);
    }
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
}

/* derived_attr = attribute_decl ':' type ':=' expression ';'
 * inverse_attr = attribute_decl ':' [ ( SET | BAG ) [ bounds ] OF ] entity FOR [ entity '.' ] attribute ';'
 */
static void parse_computed_attribute(p31_parser *p, p31_entity_decl *owner, p31_attribute_kind kind) {
    p31_attribute_source *source = parse_attribute_decl(p, owner, kind);
    p31_parser_expect(p, P31_TOKEN_COLON);
    source->decl.type = p31_parse_type(p);
    if (kind == P31_ATTRIBUTE_DERIVED) {
        p31_parser_expect(p, P31_TOKEN_ASSIGN);
        source->decl.derivation.expr = p31_parse_expression(p);
    } else {
        p31_parser_expect(p, P31_TOKEN_FOR);
        source->inverse_of = parse_attribute_ref(p);
    }
    source->decl.span = p31_parser_span_from(p, source->decl.span);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
}

static void parse_computed_clause(p31_parser *p, p31_entity_decl *owner, p31_token_kind keyword,
                                  p31_attribute_kind kind) {
    if (!p31_parser_accept(p, keyword))
        return;
    do
        parse_computed_attribute(p, owner, kind);
    while (at_attribute(p));
}

/* unique_rule = [ label ':' ] referenced_attribute { ',' referenced_attribute } ';' */
static void parse_unique_rule(p31_parser *p, p31_entity_source *entity) {
    uint32_t count = entity->decl.unique_rule_count;
    p31_unique_rule rule = {.label = p31_parser_label(p, count + 1)};
    p31_unique_source source = {0};
    p31_span start = p->token.span;
    do
        P31_COMPILE_APPEND(p->c, source.attributes, rule.attribute_count, parse_attribute_ref(p));
    while (p31_parser_accept(p, P31_TOKEN_COMMA));
    rule.span = p31_parser_span_from(p, start);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    P31_COMPILE_APPEND(p->c, entity->unique_rules, count, source);
    P31_COMPILE_APPEND(p->c, entity->decl.unique_rules, entity->decl.unique_rule_count, rule);
}

/* entity_body = { explicit_attr } [ derive_clause ] [ inverse_clause ] [ unique_clause ] [ where_clause ] */
static void parse_entity_body(p31_parser *p, p31_entity_source *entity) {
    p31_entity_decl *decl = &entity->decl;
    while (at_attribute(p))
        parse_explicit_attributes(p, decl);
    parse_computed_clause(p, decl, P31_TOKEN_DERIVE, P31_ATTRIBUTE_DERIVED);
    parse_computed_clause(p, decl, P31_TOKEN_INVERSE, P31_ATTRIBUTE_INVERSE);
    if (p31_parser_accept(p, P31_TOKEN_UNIQUE)) {
        do
            parse_unique_rule(p, entity);
        while (at_attribute(p));
    }
    p31_parse_where_clause(p, P31_TOKEN_END_ENTITY, &decl->rules, &decl->rule_count);
}

/* entity_decl = ENTITY name subsuper ';' entity_body END_ENTITY ';' */
void p31_parse_entity_decl(p31_parser *p) {
    p31_schema *schema = p->c->schema;
    p31_span start = p->token.span;
    if (schema->entity_count == P31_EXPRESS_MAX_DECLARATIONS)
        p31_compile_refuse(p->c, start.line, "more than %d entities", P31_EXPRESS_MAX_DECLARATIONS);
    p31_parser_advance(p);
    p31_name_ref name = p31_parser_name(p);
    p31_entity_source *entity = P31_COMPILE_NEW(p->c, p31_entity_source);
    p31_entity_decl *decl = &entity->decl;
    entity->scope = p->scope;
    decl->name = name.name;
    decl->schema_name = p->scope->schema_name;
    decl->declared_name = decl->name;
    decl->index = schema->entity_count;
    decl->reference = (p31_type){.kind = P31_TYPE_ENTITY, .entity = decl, .name = name.name};
    P31_COMPILE_APPEND(p->c, schema->entities, schema->entity_count, decl);
    p31_scope_declare(p->c, p->scope, name, P31_BINDS_ENTITY, decl);

    p->self = &decl->reference;
    parse_subsuper(p, entity, name);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    parse_entity_body(p, entity);
    p31_parser_expect(p, P31_TOKEN_END_ENTITY);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    p->self = NULL;
    decl->span = p31_parser_span_from(p, start);
}

/* subtype_constraint_decl = SUBTYPE_CONSTRAINT name FOR entity ';' [ ABSTRACT SUPERTYPE ';' ]
 *                           [ TOTAL_OVER '(' entities ')' ';' ] [ supertype_expression ';' ]
 * END_SUBTYPE_CONSTRAINT ';' */
void p31_parse_subtype_constraint_decl(p31_parser *p) {
    p31_constraint_source *constraint = new_constraint(p);
    p31_span start = p->token.span;
    p31_parser_advance(p);
    constraint->decl.name = p31_parser_name(p).name;
    p31_parser_expect(p, P31_TOKEN_FOR);
    constraint->entity = p31_parser_name(p);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    if (p31_parser_accept(p, P31_TOKEN_ABSTRACT)) {
        constraint->abstract = true;
        p31_parser_expect(p, P31_TOKEN_SUPERTYPE);
        p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    }
    if (p31_parser_accept(p, P31_TOKEN_TOTAL_OVER)) {
        constraint->total_over = p31_parser_names(p);
        p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    }
    if (!p31_parser_at(p, P31_TOKEN_END_SUBTYPE_CONSTRAINT)) {
        constraint->decl.expr = parse_supertype_chain(p, P31_SUPERTYPE_ANDOR);
        p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    }
    p31_parser_expect(p, P31_TOKEN_END_SUBTYPE_CONSTRAINT);
    p31_parser_expect(p, P31_TOKEN_SEMICOLON);
    constraint->decl.span = p31_parser_span_from(p, start);
}
