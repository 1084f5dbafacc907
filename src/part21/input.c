/* The window on the source, what lies between tokens, and finding the next statement after a fault. */
#include "part21/reader.h"

enum { LARGEST_WINDOW = 128 * 1024, DOS_END_MARK = 0x1A, FREE_REREADING = 1 << 20 };

p31_reader *p31_reader_create(p31_reading *reading, p31_model *model) {
    const size_t size = reading->source->size < LARGEST_WINDOW ? reading->source->size : LARGEST_WINDOW;
    p31_reader *r = malloc(sizeof *r + 1 + size + P31_WINDOW_PADDING);
    if (!r)
        return NULL;
    memset(r, 0, sizeof *r + 1 + P31_WINDOW_PADDING);
    r->reading = reading;
    r->model = model;
    r->end = r->window = (char *)(r + 1) + 1;
    r->window_size = size;
    r->id_guess = r->string_guess = (p31_guess){.pattern = 1}; /* which nothing matches */
    return r;
}

void p31_reader_free(p31_reader *r) {
    if (!r)
        return;
    for (size_t i = 0; i < P31_CODE_PAGES; i++)
        if (r->code_pages[i])
            iconv_close(r->code_pages[i]);
    p31_text_free(&r->word);
    p31_text_free(&r->raw);
    p31_text_free(&r->decoded);
    P31_ARRAY_FREE(&r->parts);
    P31_ARRAY_FREE(&r->remarks);
    p31_arena_free(&r->messages);
    free(r);
}

const char *p31_reader_seek(p31_reader *r, uint64_t offset) {
    const uint64_t size = r->reading->source->size, window_end = p31_reader_offset(r, r->end);
    if (offset >= r->window_offset && offset <= window_end &&
        (window_end == size || window_end - offset >= P31_WINDOW_PADDING))
        return r->window + (offset - r->window_offset);

    const size_t before = offset > 0;
    const size_t wanted = size - offset < r->window_size ? size - offset : r->window_size;
    r->window[-1] = '\0';
    const size_t got = p31_input_fetch(r->reading->source, r->window - before, wanted + before,
                                       offset - before, &r->read_errno);
    r->window_offset = offset;
    r->end = r->window + (got > before ? got - before : 0);
    memset(r->window + (r->end - r->window), 0, P31_WINDOW_PADDING);
    return r->window;
}

static bool ends_line(const char *at) {
    return *at == '\r' || (*at == '\n' && at[-1] != '\r');
}

const char *p31_reader_pass_controls(p31_reader *r, const char *at) {
    for (;; at++) {
        if (at == r->end) {
            at = p31_reader_seek(r, p31_reader_offset(r, at));
            if (at == r->end)
                return at;
        }
        if ((unsigned char)*at >= ' ' && *at != 0x7F)
            return at;
        r->line += ends_line(at);
        if (*at == '\0')
            p31_reader_remark(r, P31_TOPIC_NUL, r->line, "the file holds NUL bytes, which are ignored");
        else if (*at == DOS_END_MARK)
            p31_reader_remark(r, P31_TOPIC_END_MARK, r->line,
                              "the file holds a DOS end mark (byte 1A), which is ignored");
    }
}

/* `at` follows the slash. */
static const char *pass_comment(p31_reader *r, const char *at) {
    const uint64_t line = r->line;
    at = p31_reader_peek(r, at);
    if (*at != '*') {
        p31_reader_remark(r, P31_TOPIC_ERROR, line, "a '/' that starts no comment");
        return at;
    }
    bool after_star = false;
    for (at = p31_reader_peek(r, at + 1); *at; at = p31_reader_peek(r, at + 1)) {
        if (after_star && *at == '/')
            return at + 1;
        after_star = *at == '*';
    }
    p31_reader_remark(r, P31_TOPIC_ERROR, line, "the comment that starts here never ends");
    return at;
}

/* `at` follows the backslash. */
static const char *pass_print_directive(p31_reader *r, const char *at) {
    at = p31_reader_peek(r, at);
    if (*at == 'N' || *at == 'F') {
        at = p31_reader_peek(r, at + 1);
        if (*at == '\\')
            return at + 1;
    }
    p31_reader_remark(r, P31_TOPIC_ERROR, r->line, "a backslash outside a string");
    r->model->damaged = true;
    return at;
}

const char *p31_reader_pass_separators(p31_reader *r, const char *at) {
    for (;;) {
        at = p31_reader_peek(r, at);
        if (*at == ' ')
            at++;
        else if (*at == '/')
            at = pass_comment(r, at + 1);
        else if (*at == '\\')
            at = pass_print_directive(r, at + 1);
        else
            return at;
    }
}

const char *p31_reader_expect(p31_reader *r, const char *at, char mark) {
    at = p31_reader_skip(r, at);
    return *at == mark ? at + 1 : p31_reader_unexpected(r, at, (const char[]){'\'', mark, '\'', '\0'});
}

static bool is_word_character(char c) {
    return p31_is_letter(c) || p31_is_digit(c) || (c != '\0' && strchr("_.+-#@!", c));
}

/* Empties a buffer and makes sure that it has a block. */
static bool restart(p31_reader *r, p31_text *text) {
    p31_text_putc(text, ' ');
    p31_text_truncate(text, 0);
    if (text->failed)
        p31_build_fail_memory(r->model);
    return !text->failed;
}

const char *p31_reader_word(p31_reader *r, const char *at) {
    if (!restart(r, &r->word))
        return NULL;
    const uint64_t line = r->line;
    bool lower = false;
    for (; is_word_character(*at); at = p31_reader_peek(r, at + 1)) {
        if (r->word.length == P31_MAX_WORD)
            return p31_reader_fault(r, at, "a name or number is longer than the limit of %d characters",
                                    P31_MAX_WORD);
        lower = lower || *at != p31_upper(*at);
        p31_text_putc(&r->word, p31_upper(*at));
    }
    if (lower)
        p31_reader_remark(r, P31_TOPIC_LOWER_CASE, line, "lower case outside a string is read as upper case");
    /* p31_reader_keyword_slot reads whole words. */
    const size_t length = r->word.length;
    p31_text_append(&r->word, &(uint64_t){0}, sizeof(uint64_t));
    p31_text_truncate(&r->word, length);
    if (r->word.failed)
        p31_build_fail_memory(r->model);
    return r->word.failed ? NULL : at;
}

const char *p31_reader_until(p31_reader *r, const char *at, char mark, const char *what) {
    if (!restart(r, &r->raw))
        return NULL;
    for (at = p31_reader_peek(r, at); *at != mark; at = p31_reader_peek(r, at + 1)) {
        if (*at == '\0')
            return p31_reader_fault(r, at, "the file ends inside %s", what);
        p31_text_putc(&r->raw, *at);
    }
    if (r->raw.failed)
        p31_build_fail_memory(r->model);
    return r->raw.failed ? NULL : at + 1;
}

/* ---- Recovery ---- */

bool p31_starts_instance(const char *at) {
    if (*at != '#' || !p31_is_digit(at[1]))
        return false;
    const char *limit = at++ + P31_WINDOW_PADDING - 1;
    while (at < limit && p31_is_digit(*at))
        at++;
    while (at < limit && (*at == ' ' || *at == '\t' || *at == '\r' || *at == '\n'))
        at++;
    return *at == '=';
}

static bool starts_statement(const char *at, bool among_instances, bool after_semicolon) {
    if (p31_starts_instance(at) || p31_equal_nocase_n(at, "ENDSEC", 6) ||
        p31_equal_nocase_n(at, "END-ISO-10303-21", 16))
        return true;
    return !among_instances && after_semicolon &&
           (p31_is_letter(*at) || *at == '!' || *at == '<' || *at == '@');
}

/* A missing apostrophe turns the following statements into a string, so the search goes back to the start of
 * the broken one and takes no notice of strings. A statement can start only after a semicolon or on a new
 * line. */
const char *p31_reader_recover(p31_reader *r, bool among_instances) {
    r->model->damaged = true;
    if (p31_model_failed(r->model))
        return r->end;
    uint64_t from = r->fault_offset > r->start_offset ? r->fault_offset : r->start_offset;
    r->reread += from - r->start_offset;
    if (r->reread <=
        2 * r->reading->source->size + FREE_REREADING) { /* or a file could make the work quadratic */
        from = r->start_offset;
        r->line = r->start_line;
    }
    bool at_boundary = false, after_semicolon = false;
    for (const char *at = p31_reader_seek(r, from);; at++) {
        if (r->end - at < P31_WINDOW_PADDING)
            at = p31_reader_seek(r, p31_reader_offset(r, at));
        if (at == r->end || (at_boundary && starts_statement(at, among_instances, after_semicolon)))
            return at;
        if (at_boundary && at[0] == '/' && at[1] == '*') {
            at = pass_comment(r, at + 1) - 1;
            continue;
        }
        r->line += ends_line(at);
        if ((unsigned char)*at > ' ')
            at_boundary = after_semicolon = *at == ';';
        at_boundary = at_boundary || *at == '\n' || *at == '\r';
    }
}
