/* The values of literals (ISO 10303-11, 7.5). */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/scan.h"
#include "base/utf8.h"
#include "express/parser.h"

#define ENCODED_DIGITS 8

static int64_t integer_value(p31_parser *p, const char *digits, size_t length) {
    int64_t value = 0;
    if (!p31_integer_parse(&value, digits, length))
        p31_compile_fail(p->c, p->token.span.line, "the integer does not fit in 64 bits");
    return value;
}

static double real_value(p31_parser *p, const char *text, size_t length) {
    double value = 0;
    if (!p31_real_parse(&value, text, length) || !isfinite(value))
        p31_compile_fail(p->c, p->token.span.line, "the real number is too large");
    return value;
}

/* Text that is not UTF-8 is taken as ISO 8859-1, the character set of the first edition. */
static size_t decode_simple(char *out, const char *text, size_t length) {
    bool utf8 = p31_utf8_valid(text, length);
    size_t size = 0;
    for (size_t i = 0; i < length; i++) {
        if (utf8)
            out[size++] = text[i];
        else
            size += p31_utf8_encode(out + size, (unsigned char)text[i]);
        i += text[i] == '\'';
    }
    return size;
}

static size_t decode_encoded(p31_parser *p, char *out, const char *text, size_t length) {
    if (length % ENCODED_DIGITS != 0 || strspn(memcpy(out, text, length), "0123456789abcdefABCDEF") != length)
        p31_compile_fail(p->c, p->token.span.line,
                         "an encoded string needs eight hexadecimal digits for each character");
    size_t size = 0;
    for (size_t i = 0; i < length; i += ENCODED_DIGITS) {
        uint32_t code = 0;
        for (size_t k = i; k < i + ENCODED_DIGITS; k++)
            code = code << 4 | (uint32_t)(text[k] <= '9' ? text[k] - '0' : (text[k] | 0x20) - 'a' + 10);
        if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
            p31_compile_fail(p->c, p->token.span.line, "%.8s in an encoded string is not a character",
                             text + i);
        size += p31_utf8_encode(out + size, code);
    }
    out[size] = '\0';
    return size;
}

static void set_text(p31_parser *p, p31_expr *leaf, const char *token, size_t length) {
    const bool simple = p31_parser_at(p, P31_TOKEN_STRING_LITERAL);
    const bool plain = simple && p31_pass_printable(token + 1, p->lexer.end, '\'') == token + length - 1;
    char *text = p31_compile_allocate(p->c, plain ? length - 1 : 2 * length);
    leaf->as.string.text = text;
    leaf->kind = P31_EXPR_STRING;
    if (plain) {
        leaf->as.string.length = length - 2;
        memcpy(text, token + 1, length - 2);
    } else if (simple) {
        leaf->as.string.length = decode_simple(text, token + 1, length - 2);
    } else if (p31_parser_at(p, P31_TOKEN_ENCODED_LITERAL)) {
        leaf->as.string.length = decode_encoded(p, text, token + 1, length - 2);
    } else {
        leaf->kind = P31_EXPR_BINARY;
        leaf->as.string.length = length - 1;
        memcpy(text, token + 1, length - 1);
    }
}

void p31_parse_literal(p31_parser *p, p31_expr *leaf) {
    const char *token = p->lexer.start + p->token.span.offset;
    size_t length = p->token.span.length;
    switch (p->token.kind) {
    case P31_TOKEN_INTEGER_LITERAL:
        leaf->kind = P31_EXPR_INTEGER;
        leaf->as.integer = integer_value(p, token, length);
        break;
    case P31_TOKEN_REAL_LITERAL:
        leaf->kind = P31_EXPR_REAL;
        leaf->as.real = real_value(p, token, length);
        break;
    case P31_TOKEN_STRING_LITERAL:
    case P31_TOKEN_ENCODED_LITERAL:
    case P31_TOKEN_BINARY_LITERAL:
        set_text(p, leaf, token, length);
        break;
    case P31_TOKEN_TRUE:
    case P31_TOKEN_FALSE:
        leaf->kind = P31_EXPR_LOGICAL;
        leaf->as.logical = p31_parser_at(p, P31_TOKEN_TRUE) ? P31_TRUTH_TRUE : P31_TRUTH_FALSE;
        break;
    case P31_TOKEN_UNKNOWN:
        leaf->kind = P31_EXPR_LOGICAL;
        leaf->as.logical = P31_TRUTH_UNKNOWN;
        break;
    case P31_TOKEN_QUESTION:
        leaf->kind = P31_EXPR_INDETERMINATE;
        break;
    case P31_TOKEN_SELF:
        leaf->kind = P31_EXPR_SELF;
        break;
    default:
        p31_parser_unexpected(p, "an expression");
    }
    p31_parser_advance(p);
}
