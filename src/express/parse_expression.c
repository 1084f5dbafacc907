/* Expressions (ISO 10303-11, clause 12). Names stay in as.attribute.name until the resolver binds them. */
#include "express/parser.h"

typedef enum precedence { NO_OPERATOR, RELATION, ADDITION, MULTIPLICATION, EXPONENTIATION } precedence;

static const struct {
    precedence level;
    p31_expr_kind kind;
} binary_operators[P31_TOKEN_KIND_COUNT] = {
    [P31_TOKEN_EQUAL] = {RELATION, P31_EXPR_EQUAL},
    [P31_TOKEN_NOT_EQUAL] = {RELATION, P31_EXPR_NOT_EQUAL},
    [P31_TOKEN_LESS] = {RELATION, P31_EXPR_LESS},
    [P31_TOKEN_LESS_EQUAL] = {RELATION, P31_EXPR_LESS_EQUAL},
    [P31_TOKEN_GREATER] = {RELATION, P31_EXPR_GREATER},
    [P31_TOKEN_GREATER_EQUAL] = {RELATION, P31_EXPR_GREATER_EQUAL},
    [P31_TOKEN_SAME] = {RELATION, P31_EXPR_SAME},
    [P31_TOKEN_NOT_SAME] = {RELATION, P31_EXPR_NOT_SAME},
    [P31_TOKEN_IN] = {RELATION, P31_EXPR_IN},
    [P31_TOKEN_LIKE] = {RELATION, P31_EXPR_LIKE},
    [P31_TOKEN_PLUS] = {ADDITION, P31_EXPR_ADD},
    [P31_TOKEN_MINUS] = {ADDITION, P31_EXPR_SUBTRACT},
    [P31_TOKEN_OR] = {ADDITION, P31_EXPR_OR},
    [P31_TOKEN_XOR] = {ADDITION, P31_EXPR_XOR},
    [P31_TOKEN_STAR] = {MULTIPLICATION, P31_EXPR_MULTIPLY},
    [P31_TOKEN_SLASH] = {MULTIPLICATION, P31_EXPR_DIVIDE},
    [P31_TOKEN_DIV] = {MULTIPLICATION, P31_EXPR_DIV},
    [P31_TOKEN_MOD] = {MULTIPLICATION, P31_EXPR_MOD},
    [P31_TOKEN_AND] = {MULTIPLICATION, P31_EXPR_AND},
    [P31_TOKEN_COMBINE] = {MULTIPLICATION, P31_EXPR_COMBINE},
    [P31_TOKEN_POWER] = {EXPONENTIATION, P31_EXPR_POWER},
};

static p31_expr *parse_operators(p31_parser *p, precedence lowest);

static p31_expr *new_node(p31_parser *p, p31_expr_kind kind) {
    p31_expr *node = P31_COMPILE_NEW(p->c, p31_expr);
    node->kind = kind;
    node->height = 1;
    return node;
}

static void add_operand(p31_parser *p, p31_expr *node, p31_expr *operand) {
    /* One level is kept free for the SELF that the resolver puts under a bare attribute name. */
    if (operand->height >= P31_EXPRESS_MAX_HEIGHT - 1)
        p31_compile_refuse(p->c, operand->span.line, "an expression chains more than %d operations",
                           P31_EXPRESS_MAX_HEIGHT - 2);
    if (operand->height >= node->height)
        node->height = (uint16_t)(operand->height + 1);
    P31_COMPILE_APPEND(p->c, node->operands, node->operand_count, operand);
}

static p31_expr *new_parent(p31_parser *p, p31_expr_kind kind, p31_expr *first) {
    p31_expr *node = new_node(p, kind);
    add_operand(p, node, first);
    return node;
}

static p31_expr *finish(const p31_parser *p, p31_expr *node, p31_span start) {
    node->span = p31_parser_span_from(p, start);
    return node;
}

/* element = expression [ ':' repetition ] */
static p31_expr *parse_element(p31_parser *p) {
    p31_span start = p->token.span;
    p31_expr *value = p31_parse_expression(p);
    if (!p31_parser_accept(p, P31_TOKEN_COLON))
        return value;
    p31_expr *node = new_parent(p, P31_EXPR_REPEATED, value);
    add_operand(p, node, p31_parse_expression(p));
    return finish(p, node, start);
}

/* [ item { ',' item } ] close */
static void parse_operands(p31_parser *p, p31_expr *node, p31_expr *(*parse_item)(p31_parser *),
                           p31_token_kind close) {
    if (p31_parser_accept(p, close))
        return;
    do
        add_operand(p, node, parse_item(p));
    while (p31_parser_accept(p, P31_TOKEN_COMMA));
    p31_parser_expect(p, close);
}

/* interval_op = '<' | '<=' */
static bool parse_is_inclusive(p31_parser *p) {
    if (p31_parser_accept(p, P31_TOKEN_LESS))
        return false;
    if (!p31_parser_accept(p, P31_TOKEN_LESS_EQUAL))
        p31_parser_unexpected(p, "'<' or '<='");
    return true;
}

/* interval = '{' simple_expression interval_op simple_expression interval_op simple_expression '}' */
static void parse_interval(p31_parser *p, p31_expr *node) {
    node->kind = P31_EXPR_INTERVAL;
    add_operand(p, node, parse_operators(p, ADDITION));
    node->as.interval.low_inclusive = parse_is_inclusive(p);
    add_operand(p, node, parse_operators(p, ADDITION));
    node->as.interval.high_inclusive = parse_is_inclusive(p);
    add_operand(p, node, parse_operators(p, ADDITION));
    p31_parser_expect(p, P31_TOKEN_CLOSE_BRACE);
}

/* query_expression = QUERY '(' variable '<*' aggregate_source '|' logical_expression ')' */
static void parse_query(p31_parser *p, p31_expr *node) {
    node->kind = P31_EXPR_QUERY;
    p31_parser_expect(p, P31_TOKEN_OPEN);
    node->as.attribute.name = p31_parser_name(p).name;
    p31_parser_expect(p, P31_TOKEN_MEMBER);
    add_operand(p, node, p31_parse_expression(p));
    p31_parser_expect(p, P31_TOKEN_BAR);
    add_operand(p, node, p31_parse_expression(p));
    p31_parser_expect(p, P31_TOKEN_CLOSE);
}

/* A name with parentheses after it becomes a CALL, and without them stays UNRESOLVED. */
static void parse_name_or_call(p31_parser *p, p31_expr *node) {
    node->as.attribute.name = p31_parser_name(p).name;
    if (p31_parser_accept(p, P31_TOKEN_OPEN)) {
        node->kind = P31_EXPR_CALL;
        parse_operands(p, node, p31_parse_expression, P31_TOKEN_CLOSE);
    }
}

static p31_expr *parse_unqualified(p31_parser *p) {
    if (p31_parser_accept(p, P31_TOKEN_OPEN)) {
        p31_expr *inner = p31_parse_expression(p);
        p31_parser_expect(p, P31_TOKEN_CLOSE);
        return inner;
    }
    p31_span start = p->token.span;
    p31_expr *node = new_node(p, P31_EXPR_UNRESOLVED);
    if (p31_token_is_name(&p->token)) {
        parse_name_or_call(p, node);
    } else if (p31_parser_accept(p, P31_TOKEN_OPEN_BRACKET)) {
        node->kind = P31_EXPR_AGGREGATE;
        parse_operands(p, node, parse_element, P31_TOKEN_CLOSE_BRACKET);
    } else if (p31_parser_accept(p, P31_TOKEN_OPEN_BRACE)) {
        parse_interval(p, node);
    } else if (p31_parser_accept(p, P31_TOKEN_QUERY)) {
        parse_query(p, node);
    } else {
        p31_parse_literal(p, node);
    }
    return finish(p, node, start);
}

/* qualifier = '.' attribute | '\' entity | '[' index [ ':' index ] ']' */
p31_expr *p31_parse_primary(p31_parser *p) {
    p31_span start = p->token.span;
    p31_expr *node = parse_unqualified(p);
    for (;;) {
        if (p31_parser_at(p, P31_TOKEN_DOT) || p31_parser_at(p, P31_TOKEN_BACKSLASH)) {
            node = new_parent(p, p31_parser_at(p, P31_TOKEN_DOT) ? P31_EXPR_ATTRIBUTE : P31_EXPR_GROUP, node);
            p31_parser_advance(p);
            node->as.attribute.name = p31_parser_name(p).name;
        } else if (p31_parser_accept(p, P31_TOKEN_OPEN_BRACKET)) {
            node = new_parent(p, P31_EXPR_INDEX, node);
            add_operand(p, node, p31_parse_expression(p));
            if (p31_parser_accept(p, P31_TOKEN_COLON))
                add_operand(p, node, p31_parse_expression(p));
            p31_parser_expect(p, P31_TOKEN_CLOSE_BRACKET);
        } else {
            return node;
        }
        finish(p, node, start);
    }
}

/* simple_factor = [ '+' | '-' | NOT ] primary */
static p31_expr *parse_simple_factor(p31_parser *p) {
    p31_span start = p->token.span;
    p31_expr *node = NULL;
    p31_parser_descend(p);
    if (p31_parser_accept(p, P31_TOKEN_NOT))
        node = finish(p, new_parent(p, P31_EXPR_NOT, parse_simple_factor(p)), start);
    else if (p31_parser_accept(p, P31_TOKEN_MINUS))
        node = finish(p, new_parent(p, P31_EXPR_NEGATE, parse_simple_factor(p)), start);
    else if (p31_parser_accept(p, P31_TOKEN_PLUS))
        node = finish(p, new_parent(p, P31_EXPR_IDENTITY, parse_simple_factor(p)), start);
    else
        node = p31_parse_primary(p);
    p->depth--;
    return node;
}

/* expression, simple_expression, term and factor: operators of this precedence or higher, grouped from the
 * left. */
static p31_expr *parse_operators(p31_parser *p, precedence lowest) {
    p31_span start = p->token.span;
    p31_expr *left = parse_simple_factor(p);
    while (binary_operators[p->token.kind].level >= lowest) {
        precedence level = binary_operators[p->token.kind].level;
        left = new_parent(p, binary_operators[p->token.kind].kind, left);
        p31_parser_advance(p);
        add_operand(p, left,
                    level == EXPONENTIATION ? parse_simple_factor(p)
                                            : parse_operators(p, (precedence)(level + 1)));
        finish(p, left, start);
        if (level == RELATION && binary_operators[p->token.kind].level == RELATION)
            p31_compile_fail(p->c, p->token.span.line, "comparisons do not chain; put each in parentheses");
    }
    return left;
}

p31_expr *p31_parse_expression(p31_parser *p) {
    return parse_operators(p, RELATION);
}
