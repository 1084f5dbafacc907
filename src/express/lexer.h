/* The tokens of EXPRESS (ISO 10303-11, clause 7). */
#ifndef P31_EXPRESS_LEXER_H
#define P31_EXPRESS_LEXER_H

#include "express/compiler.h"

// clang-format off
#define P31_RESERVED_WORDS(X) \
    X(ABSTRACT) X(AGGREGATE) X(ALIAS) X(AND) X(ANDOR) X(ARRAY) X(AS) X(BAG) X(BEGIN) X(BINARY) X(BOOLEAN) \
    X(BY) X(CASE) X(CONSTANT) X(DERIVE) X(DIV) X(ELSE) X(END) X(END_ALIAS) X(END_CASE) X(END_CONSTANT) \
    X(END_ENTITY) X(END_FUNCTION) X(END_IF) X(END_LOCAL) X(END_PROCEDURE) X(END_REPEAT) X(END_RULE) \
    X(END_SCHEMA) X(END_TYPE) X(ENTITY) X(ENUMERATION) X(ESCAPE) X(FALSE) X(FIXED) X(FOR) X(FROM) \
    X(FUNCTION) X(GENERIC) X(IF) X(IN) X(INTEGER) X(INVERSE) X(LIKE) X(LIST) X(LOCAL) X(LOGICAL) X(MOD) \
    X(NOT) X(NUMBER) X(OF) X(ONEOF) X(OPTIONAL) X(OR) X(OTHERWISE) X(PROCEDURE) X(QUERY) X(REAL) \
    X(REFERENCE) X(REPEAT) X(RETURN) X(RULE) X(SCHEMA) X(SELECT) X(SELF) X(SET) X(SKIP) X(STRING) X(SUBTYPE) \
    X(SUPERTYPE) X(THEN) X(TO) X(TRUE) X(TYPE) X(UNIQUE) X(UNKNOWN) X(UNTIL) X(USE) X(VAR) X(WHERE) X(WHILE) \
    X(XOR)

/* Words that schemas written for the first edition may use as names, and the built-in constants and procedures. */
#define P31_CONTEXTUAL_WORDS(X) \
    X(BASED_ON) X(CONST_E) X(END_SUBTYPE_CONSTRAINT) X(EXTENSIBLE) X(GENERIC_ENTITY) X(INSERT) X(PI) \
    X(REMOVE) X(RENAMED) X(SUBTYPE_CONSTRAINT) X(TOTAL_OVER) X(WITH)

/* Longer marks come before their prefixes. */
#define P31_PUNCTUATION(X) \
    X(NOT_SAME, ":<>:") X(SAME, ":=:") X(ASSIGN, ":=") X(COLON, ":") X(NOT_EQUAL, "<>") X(LESS_EQUAL, "<=") \
    X(MEMBER, "<*") X(LESS, "<") X(GREATER_EQUAL, ">=") X(GREATER, ">") X(POWER, "**") X(STAR, "*") X(COMBINE, "||") \
    X(BAR, "|") X(OPEN, "(") X(CLOSE, ")") X(OPEN_BRACKET, "[") X(CLOSE_BRACKET, "]") X(OPEN_BRACE, "{") \
    X(CLOSE_BRACE, "}") X(SEMICOLON, ";") X(COMMA, ",") X(DOT, ".") X(BACKSLASH, "\\") X(EQUAL, "=") X(PLUS, "+") \
    X(MINUS, "-") X(SLASH, "/") X(QUESTION, "?")

typedef enum p31_token_kind {
    P31_TOKEN_NAME,
#define P31_TOKEN_KIND(word) P31_TOKEN_##word,
    P31_CONTEXTUAL_WORDS(P31_TOKEN_KIND)
    P31_TOKEN_END_OF_TEXT, /* what comes before this may serve as a name */
    P31_TOKEN_INTEGER_LITERAL,
    P31_TOKEN_REAL_LITERAL,
    P31_TOKEN_STRING_LITERAL,
    P31_TOKEN_ENCODED_LITERAL,
    P31_TOKEN_BINARY_LITERAL,
    P31_RESERVED_WORDS(P31_TOKEN_KIND)
#undef P31_TOKEN_KIND
#define P31_TOKEN_KIND(mark, text) P31_TOKEN_##mark,
    P31_PUNCTUATION(P31_TOKEN_KIND)
#undef P31_TOKEN_KIND
    P31_TOKEN_KIND_COUNT
} p31_token_kind;
// clang-format on

typedef struct p31_token {
    p31_token_kind kind;
    p31_span span;
    const p31_name *name; /* of any word */
} p31_token;

typedef struct p31_lexer {
    const char *start, *at, *end;
    uint32_t line;
} p31_lexer;

p31_lexer p31_lexer_start(const char *text, size_t size);

/** Moves past white space and remarks. False if a remark never ends; the lexer then stands at its start. */
bool p31_lexer_skip_space(p31_lexer *lexer);

/** Moves past the string that starts here, in either kind of quotes. False if it never ends. */
bool p31_lexer_skip_string(p31_lexer *lexer);

/** The length of the run of letters, digits and underscores that starts here. */
size_t p31_lexer_word_length(const p31_lexer *lexer);

void p31_lexer_next(p31_compiler *c, p31_lexer *lexer, p31_token *token);

/** How a word or mark is written; NULL for names, literals and the end of the text. */
const char *p31_token_text(p31_token_kind kind);

static inline bool p31_token_is_name(const p31_token *token) {
    return token->kind < P31_TOKEN_END_OF_TEXT;
}

#endif
