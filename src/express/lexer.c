#include "express/lexer.h"

#include <string.h>

#include "base/scan.h"

#define DOS_END_MARK 0x1A

const char *p31_token_text(p31_token_kind kind) {
#define WORD(word) [P31_TOKEN_##word] = #word,
#define MARK(mark, text) [P31_TOKEN_##mark] = (text),
    static const char *const texts[P31_TOKEN_KIND_COUNT] = {
        P31_CONTEXTUAL_WORDS(WORD) P31_RESERVED_WORDS(WORD) P31_PUNCTUATION(MARK)};
#undef WORD
#undef MARK
    return texts[kind];
}

p31_lexer p31_lexer_start(const char *text, size_t size) {
    p31_lexer lexer = {text, text, text + size, 1};
    if (size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0)
        lexer.at += 3;
    if (lexer.end > lexer.at && lexer.end[-1] == DOS_END_MARK)
        lexer.end--;
    return lexer;
}

static bool starts_with_pair(const char *at, const char *end, char first, char second) {
    return at[0] == first && end - at >= 2 && at[1] == second;
}

/* CR LF counts once, at its LF. */
static bool ends_line(const char *at, const char *end) {
    return *at == '\n' || (*at == '\r' && (end - at < 2 || at[1] != '\n'));
}

/* embedded_remark = '(*' { text | embedded_remark } '*)' */
static bool skip_embedded_remark(p31_lexer *lexer) {
    uint32_t depth = 0;
    uint32_t line = lexer->line;
    for (const char *at = lexer->at; at < lexer->end; at++) {
        if (*at > '*' || *at == ' ')
            continue;
        if (starts_with_pair(at, lexer->end, '(', '*')) {
            depth++;
            at++;
        } else if (starts_with_pair(at, lexer->end, '*', ')')) {
            at++;
            if (--depth == 0) {
                lexer->at = at + 1;
                lexer->line = line;
                return true;
            }
        } else {
            line += ends_line(at, lexer->end);
        }
    }
    return false;
}

bool p31_lexer_skip_space(p31_lexer *lexer) {
    const char *at = lexer->at;
    const char *end = lexer->end;
    while (at < end) {
        if (*at == ' ') {
            at++;
        } else if (*at >= '\t' && *at <= '\r') {
            lexer->line += ends_line(at++, end);
        } else if (starts_with_pair(at, end, '-', '-')) {
            while (at < end && *at != '\n' && *at != '\r')
                at++;
        } else if (starts_with_pair(at, end, '(', '*')) {
            lexer->at = at;
            if (!skip_embedded_remark(lexer))
                return false;
            at = lexer->at;
        } else {
            break;
        }
    }
    lexer->at = at;
    return true;
}

bool p31_lexer_skip_string(p31_lexer *lexer) {
    char quote = *lexer->at;
    for (const char *at = lexer->at + 1; at < lexer->end; at++) {
        at = p31_pass_printable(at, lexer->end, quote);
        if (at == lexer->end)
            break;
        if (*at != quote) {
            lexer->line += ends_line(at, lexer->end);
        } else if (starts_with_pair(at, lexer->end, '\'', '\'')) {
            at++;
        } else {
            lexer->at = at + 1;
            return true;
        }
    }
    return false;
}

size_t p31_lexer_word_length(const p31_lexer *lexer) {
    return (size_t)(p31_pass_word(lexer->at, lexer->end) - lexer->at);
}

static p31_token_kind scan_word(p31_compiler *c, p31_lexer *lexer, p31_token *token) {
    size_t length = p31_lexer_word_length(lexer);
    if (length > P31_EXPRESS_MAX_NAME)
        p31_compile_refuse(c, lexer->line, "a name is longer than %d characters", P31_EXPRESS_MAX_NAME);
    token->name = p31_names_intern(c, lexer->at, length);
    lexer->at += length;
    return (p31_token_kind)p31_identifier_of(c, token->name)->keyword;
}

/* scan_word, where eight bytes can be read. Most words have been met shortly before. */
static inline p31_token_kind recall_word(p31_compiler *c, p31_lexer *lexer, p31_token *token) {
    const char *at = lexer->at;
    const size_t length = (size_t)(p31_pass_word(at, lexer->end) - at);
    const size_t short_length = length < 8 ? length : 8;
    const unsigned spare_bits = (unsigned)(64 - 8 * short_length);
    const uint64_t head = p31_load_word(at) << spare_bits;
    const uint64_t tail = p31_load_word(at + length - short_length) << spare_bits;
    const uint64_t hash = ((head ^ head >> 29) * 31 + tail + length) * UINT64_C(0x9E3779B97F4A7C15);
    p31_recent_word *recent = &c->recent_words[hash >> (64 - c->recent_bits)];
    if (recent->head == head && recent->tail == tail && recent->length == length &&
        (length <= 16 || memcmp(recent->name->text + 8, at + 8, length - 16) == 0)) {
        token->name = recent->name;
        lexer->at += length;
        return (p31_token_kind)recent->keyword;
    }
    const p31_token_kind kind = scan_word(c, lexer, token);
    *recent = (p31_recent_word){head, tail, token->name, (uint32_t)length, kind};
    return kind;
}

static void skip_digits(p31_lexer *lexer) {
    while (lexer->at < lexer->end && p31_is_digit(*lexer->at))
        lexer->at++;
}

/* real_literal = digits '.' [ digits ] [ 'e' [ sign ] digits ] */
static p31_token_kind scan_number(p31_lexer *lexer) {
    skip_digits(lexer);
    if (lexer->at == lexer->end || *lexer->at != '.')
        return P31_TOKEN_INTEGER_LITERAL;
    lexer->at++;
    skip_digits(lexer);
    const char *exponent = lexer->at;
    if (exponent == lexer->end || (*exponent++ | 0x20) != 'e')
        return P31_TOKEN_REAL_LITERAL;
    if (exponent < lexer->end && (*exponent == '+' || *exponent == '-'))
        exponent++;
    if (exponent < lexer->end && p31_is_digit(*exponent)) {
        lexer->at = exponent;
        skip_digits(lexer);
    }
    return P31_TOKEN_REAL_LITERAL;
}

/* binary_literal = '%' bit { bit } */
static p31_token_kind scan_binary(p31_compiler *c, p31_lexer *lexer) {
    const char *bits = ++lexer->at;
    while (lexer->at < lexer->end && (*lexer->at == '0' || *lexer->at == '1'))
        lexer->at++;
    if (lexer->at == bits)
        p31_compile_fail(c, lexer->line, "expected 0 or 1 after '%%'");
    return P31_TOKEN_BINARY_LITERAL;
}

static p31_token_kind scan_mark(p31_compiler *c, p31_lexer *lexer) {
    size_t left = (size_t)(lexer->end - lexer->at);
#define TRY(mark, text)                                                               \
    if (left >= sizeof(text) - 1 && memcmp(lexer->at, text, sizeof(text) - 1) == 0) { \
        lexer->at += sizeof(text) - 1;                                                \
        return P31_TOKEN_##mark;                                                      \
    }
    P31_PUNCTUATION(TRY)
#undef TRY
    unsigned char byte = (unsigned char)*lexer->at;
    if (byte > ' ' && byte <= '~')
        p31_compile_fail(c, lexer->line, "unexpected character '%c'", byte);
    bool utf16 = byte == 0 || byte >= 0xFE;
    p31_compile_fail(c, lexer->line, "unexpected byte 0x%02X%s", byte,
                     utf16 ? "; EXPRESS text must be ASCII or UTF-8" : "");
}

static p31_token_kind scan_token(p31_compiler *c, p31_lexer *lexer, p31_token *token) {
    if (lexer->at == lexer->end)
        return P31_TOKEN_END_OF_TEXT;
    char first = *lexer->at;
    if (p31_is_letter(first))
        return scan_word(c, lexer, token);
    if (p31_is_digit(first))
        return scan_number(lexer);
    if (first == '%')
        return scan_binary(c, lexer);
    if (first != '\'' && first != '"')
        return scan_mark(c, lexer);
    if (!p31_lexer_skip_string(lexer))
        p31_compile_fail(c, token->span.line, "a string starts here and never ends");
    return first == '"' ? P31_TOKEN_ENCODED_LITERAL : P31_TOKEN_STRING_LITERAL;
}

static __attribute__((noinline)) void scan_next(p31_compiler *c, p31_lexer *lexer, p31_token *token) {
    if (!p31_lexer_skip_space(lexer))
        p31_compile_fail(c, lexer->line, "a remark starts here and never ends");
    const char *start = lexer->at;
    token->span.offset = (uint32_t)(start - lexer->start);
    token->span.line = lexer->line;
    token->name = NULL;
    token->kind = scan_token(c, lexer, token);
    token->span.length = (uint32_t)(lexer->at - start);
}

/* The marks that are the start of nothing longer, unless a '*' follows. */
static const uint8_t short_marks[256] = {
    ['('] = P31_TOKEN_OPEN,          [')'] = P31_TOKEN_CLOSE,      ['['] = P31_TOKEN_OPEN_BRACKET,
    [']'] = P31_TOKEN_CLOSE_BRACKET, [';'] = P31_TOKEN_SEMICOLON,  [','] = P31_TOKEN_COMMA,
    ['.'] = P31_TOKEN_DOT,           ['\\'] = P31_TOKEN_BACKSLASH, ['='] = P31_TOKEN_EQUAL,
    ['+'] = P31_TOKEN_PLUS};

/* Takes words and short marks itself, and leaves the rest, and the last bytes of the text, to scan_next. */
void p31_lexer_next(p31_compiler *c, p31_lexer *lexer, p31_token *token) {
    const char *at = lexer->at;
    uint32_t line = lexer->line;
    const char *last = lexer->end - lexer->start > 16 ? lexer->end - 16 : lexer->start;
    if (at < last)
        at += *at == ' ';
    while (at < last && *at <= ' ') {
        if (*at == '\r' && at[1] == '\n')
            at++;
        if (*at != '\n' && *at != ' ' && *at != '\t')
            break;
        line += *at++ == '\n';
        const uint64_t not_blank = p31_load_word(at) ^ UINT64_C(0x2020202020202020);
        at += __builtin_ctzll(not_blank | UINT64_C(1) << 63) / 8;
    }
    lexer->at = at;
    lexer->line = line;
    const unsigned char first = at < last ? (unsigned char)*at : 0;
    token->span = (p31_span){(uint32_t)(at - lexer->start), 1, line};
    if (short_marks[first] && at[1] != '*') {
        token->kind = (p31_token_kind)short_marks[first];
        token->name = NULL;
        lexer->at++;
    } else if (p31_is_letter((char)first)) {
        token->kind = recall_word(c, lexer, token);
        token->span.length = (uint32_t)(lexer->at - at);
    } else {
        scan_next(c, lexer, token);
    }
}
