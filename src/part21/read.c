/* The frame of an exchange structure: its sections, and the entries of all but the DATA sections. */
#include "base/error.h"
#include "part21/reader.h"

#include <errno.h>

enum { MOST_HEADER_ENTITIES = 1000 };

typedef enum section { NO_SECTION, HEADER, ANCHOR, REFERENCE, DATA, THE_END } section;

static const char *const section_keywords[] = {"",          "HEADER", "ANCHOR",
                                               "REFERENCE", "DATA",   "END-ISO-10303-21"};

typedef struct frame {
    p31_reader *r;
    unsigned threads;
    p31_pieces *pieces;
    section open;   /* the section whose ENDSEC is still to come */
    section latest; /* the furthest that has been started */
    bool header_checked;
} frame;

static bool word_is(const p31_reader *r, const char *keyword) {
    return strcmp(p31_text_string(&r->word), keyword) == 0;
}

static const char *unexpected_word(p31_reader *r, const char *at, const char *what) {
    if (r->word.length == 0)
        return p31_reader_unexpected(r, at, what);
    return p31_reader_fault(r, at, "expected %s, found '%.60s'", what, r->word.bytes);
}

/* ---- Entries ---- */

static const char *read_parameters(p31_reader *r, const char *at, p31_value *list) {
    at = p31_reader_skip(r, at);
    return *at == '(' ? p31_reader_value(r, at, list) : p31_reader_unexpected(r, at, "'('");
}

static const char *read_header_entity(p31_reader *r, const char *at) {
    const p31_keyword *keyword = p31_reader_word_as_name(r, at);
    if (!keyword)
        return NULL;
    const p31_symbol *name = keyword->symbol;
    p31_value parameters = P31_UNSET;
    at = read_parameters(r, at, &parameters);
    at = at ? p31_reader_expect(r, at, ';') : NULL;
    if (r->model->header.count == MOST_HEADER_ENTITIES)
        p31_build_fail(r->model, P31_E_LIMIT, "the header has more than the limit of 1,000 entities");
    if (at)
        p31_build_header_entity(r->model, name, parameters, (uint32_t)r->start_line);
    return at;
}

static void push(p31_reader *r, p31_value value) {
    if (!P31_PUSH(&r->model->store->stack, value))
        p31_build_fail_memory(r->model);
}

static const char *push_value(p31_reader *r, const char *at) {
    p31_value value;
    at = at ? p31_reader_value(r, at, &value) : NULL;
    if (at)
        push(r, value);
    return at;
}

/* Makes an entry of all that is on the stack. */
static void add_entry(p31_reader *r, p31_entries *entries) {
    const p31_model_store *store = r->model->store;
    const p31_value values = p31_build_list(r->model, store->stack.items, store->stack.count);
    p31_build_entry(r->model, entries, (p31_entry){.values = values, .line = (uint32_t)r->start_line});
}

/* {name:value}. The name keeps its letter case. */
static const char *push_tag(p31_reader *r, const char *at) {
    at = p31_reader_until(r, p31_reader_skip(r, at + 1), ':', "an anchor's tag");
    if (!at)
        return NULL;
    const char *name = r->raw.bytes;
    size_t length = 0;
    while (p31_is_letter(name[length]) || name[length] == '_' || (length > 0 && p31_is_digit(name[length])))
        length++;
    if (length == 0 || length + strspn(name + length, " ") != r->raw.length)
        return p31_reader_fault(r, at, "an anchor's tag starts with a name and ':'");
    push(r, p31_build_string(r->model, name, length));
    at = push_value(r, at);
    return at ? p31_reader_expect(r, at, '}') : NULL;
}

/* <name> = value {tag:value}... ; */
static const char *read_anchor(p31_reader *r, const char *at) {
    at = push_value(r, at);
    at = push_value(r, at ? p31_reader_expect(r, at, '=') : NULL);
    while (at) {
        at = p31_reader_skip(r, at);
        if (*at != '{')
            break;
        at = push_tag(r, at);
    }
    at = at ? p31_reader_expect(r, at, ';') : NULL;
    if (at)
        add_entry(r, &r->model->anchors);
    return at;
}

/* #id = <resource>; or @id = <resource>; The resource is never fetched: the id gets an instance without a
 * type. */
static const char *read_reference(p31_reader *r, const char *at) {
    const bool entity = *at == '#';
    at = p31_reader_instance_id(r, at);
    if (!at)
        return NULL;
    if (r->id == 0)
        return p31_reader_fault(r, at, "an id must be greater than zero");
    push(r, p31_build_text(r->model, P31_VALUE_EXTERNAL, r->word.bytes, r->word.length));
    at = p31_reader_expect(r, at, '=');
    at = at ? p31_reader_skip(r, at) : NULL;
    if (at && *at != '<')
        return p31_reader_unexpected(r, at, "a resource in angle brackets");
    at = push_value(r, at);
    at = at ? p31_reader_expect(r, at, ';') : NULL;
    if (!at)
        return NULL;
    add_entry(r, &r->model->references);
    if (entity) {
        pthread_mutex_lock(&r->reading->names_lock);
        p31_build_instance(r->model, r->id, (uint32_t)r->start_line, P31_FORM_EXTERNAL, NULL, 0);
        pthread_mutex_unlock(&r->reading->names_lock);
    }
    return at;
}

/* ---- After the end ---- */

/* Passes `keyword` if it comes next, whatever follows it; else gives NULL. */
static const char *pass_keyword(p31_reader *r, const char *at, const char *keyword) {
    for (; *keyword; keyword++, at = p31_reader_peek(r, at + 1))
        if (p31_upper(*at) != *keyword)
            return NULL;
    return at;
}

/* Base64 up to ENDSEC; line breaks mean nothing, so nothing need part the two. */
static const char *read_signature(p31_reader *r, const char *at) {
    static const char end[] = "ENDSEC";
    while (*at == ' ')
        at = p31_reader_peek(r, at + 1);
    at = p31_reader_until(r, at + (*at == ';'), ';', "a signature");
    if (!at)
        return NULL;
    char *text = r->raw.bytes;
    size_t length = 0;
    for (size_t i = 0; i < r->raw.length; i++) {
        if (!p31_is_letter(text[i]) && !p31_is_digit(text[i]) && !strchr("+/= ", text[i]))
            return p31_reader_fault(r, at, "a signature holds a character that is not base64");
        if (text[i] != ' ')
            text[length++] = text[i];
    }
    if (length < strlen(end) || !p31_equal_nocase_n(text + length - strlen(end), end, strlen(end)))
        return p31_reader_fault(r, at, "expected ENDSEC at the end of the signature");
    push(r, p31_build_string(r->model, text, length - strlen(end)));
    add_entry(r, &r->model->signatures);
    return at;
}

static void read_trailer(p31_reader *r, const char *at) {
    for (at = p31_reader_skip(r, at); *at && !p31_model_failed(r->model); at = p31_reader_skip(r, at)) {
        p31_reader_begin_statement(r, at);
        const bool more_data = *at == '#' || pass_keyword(r, at, "ISO-10303-21");
        at = pass_keyword(r, p31_reader_seek(r, r->start_offset), "SIGNATURE");
        if (!at) {
            p31_reader_remark(r, more_data ? P31_TOPIC_ERROR : P31_TOPIC_UNUSUAL, r->start_line,
                              "the text after END-ISO-10303-21; is not read");
            r->model->damaged |= more_data;
            return;
        }
        p31_reader_require_edition(r, 3, r->start_line, "a SIGNATURE section");
        at = read_signature(r, at);
        if (!at) {
            r->model->damaged = true;
            return;
        }
    }
}

/* ---- Sections ---- */

static void enter(frame *f, section next) {
    p31_reader *r = f->r;
    if (f->open != NO_SECTION)
        p31_reader_remark(r, P31_TOPIC_ERROR, r->start_line, "expected ENDSEC; to end the %s section",
                          section_keywords[f->open]);
    else if (next < f->latest || (next == f->latest && next != DATA))
        p31_reader_remark(r, P31_TOPIC_ERROR, r->start_line,
                          "the %s section is out of place: the order is HEADER, ANCHOR, REFERENCE, DATA",
                          section_keywords[next]);
    if (next > HEADER && !f->header_checked && !p31_model_failed(r->model)) {
        p31_reader_check_header(r);
        f->header_checked = true;
    }
    if (next == THE_END && f->latest < DATA && !r->reading->edition3)
        p31_reader_remark(r, P31_TOPIC_ERROR, r->start_line, "the file has no DATA section");
    r->resources_allowed = next == ANCHOR || next == REFERENCE;
    if (r->resources_allowed)
        p31_reader_require_edition(r, 3, r->start_line,
                                   next == ANCHOR ? "an ANCHOR section" : "a REFERENCE section");
    f->open = next == THE_END ? NO_SECTION : next;
    f->latest = next > f->latest ? next : f->latest;
}

static const char *read_section_start(frame *f, const char *at, section next) {
    p31_reader *r = f->r;
    const bool has_data = f->latest == DATA;
    enter(f, next);
    const uint64_t line = r->start_line;
    at = p31_reader_skip(r, at);
    if (next == DATA) {
        if (has_data || *at == '(')
            p31_reader_require_edition(r, 2, line,
                                       has_data ? "a second DATA section" : "a named DATA section");
        p31_value parameters = P31_UNSET;
        if (*at == '(')
            at = p31_reader_value(r, at, &parameters);
        p31_build_section(r->model, parameters);
        at = at ? p31_reader_skip(r, at) : NULL;
    }
    if (at && *at != ';')
        p31_reader_remark(r, P31_TOPIC_ERROR, line, "expected ';' after %s", section_keywords[next]);
    return at ? at + (*at == ';') : NULL;
}

/* A statement that starts with a keyword. */
static const char *read_keyword_statement(frame *f, const char *at) {
    p31_reader *r = f->r;
    at = p31_reader_word(r, at);
    if (!at)
        return NULL;
    for (section next = HEADER; next <= THE_END; next++)
        if (word_is(r, section_keywords[next]))
            return read_section_start(f, at, next);
    if (word_is(r, "ENDSEC") && f->open != NO_SECTION) {
        f->open = NO_SECTION;
        return p31_reader_expect(r, at, ';');
    }
    if (f->latest == NO_SECTION && strncmp(r->word.bytes, "FILE_", strlen("FILE_")) == 0) {
        p31_reader_remark(r, P31_TOPIC_ERROR, r->start_line, "expected HEADER; before %.60s", r->word.bytes);
        enter(f, HEADER);
    }
    if (f->open == HEADER) {
        const bool describes = word_is(r, "FILE_DESCRIPTION") && !f->header_checked;
        at = read_header_entity(r, at);
        if (at && describes && !p31_model_failed(r->model))
            p31_reader_learn_edition(r);
        return at;
    }
    if (f->open != NO_SECTION)
        return unexpected_word(r, at, f->open == ANCHOR ? "an anchor or ENDSEC" : "a reference or ENDSEC");
    return unexpected_word(r, at, f->latest == NO_SECTION ? "HEADER" : "a section or END-ISO-10303-21");
}

static const char *read_statement(frame *f, const char *at) {
    p31_reader *r = f->r;
    if (f->open == ANCHOR && *at == '<')
        return read_anchor(r, at);
    if (f->open == REFERENCE && (*at == '#' || *at == '@'))
        return read_reference(r, at);
    if (*at == ';') {
        p31_reader_remark(r, P31_TOPIC_ERROR, r->line, "a ';' that ends nothing");
        return at + 1;
    }
    if (*at != '#')
        return read_keyword_statement(f, at);
    p31_reader_remark(r, P31_TOPIC_ERROR, r->line, "expected DATA; before an instance");
    enter(f, DATA);
    return at;
}

static const char *read_instances(frame *f, const char *at) {
    if (f->threads > 1)
        f->pieces = p31_pieces_start(f->r, p31_reader_offset(f->r, at), f->threads);
    f->threads = 1;
    return p31_pieces_read_section(f->pieces, f->r, at);
}

static void read_sections(frame *f, const char *at) {
    p31_reader *r = f->r;
    while (f->latest != THE_END && !p31_model_failed(r->model)) {
        if (f->open == DATA)
            at = read_instances(f, at);
        at = p31_reader_skip(r, at);
        p31_reader_begin_statement(r, at);
        if (*at == '\0') {
            p31_reader_unexpected(r, at, f->open == NO_SECTION ? "END-ISO-10303-21;" : "ENDSEC;");
            r->model->damaged |= f->open != NO_SECTION || f->latest != DATA;
            return;
        }
        at = read_statement(f, at);
        if (!at)
            at = p31_reader_recover(r, false);
    }
    read_trailer(r, at);
}

/* NULL when the source is something other than Part 21. */
static const char *read_opening(p31_reader *r) {
    const char *at = p31_reader_seek(r, 0);
    r->line = 1;
    if (p31_load_word(at) == 0) /* a file of zeros, which may be huge */
        return NULL;
    if (memcmp(at, "\xEF\xBB\xBF", 3) == 0) {
        p31_reader_remark(r, P31_TOPIC_UNUSUAL, 1,
                          "the file starts with a byte-order mark, which Part 21 does not allow");
        r->reading->encoding = NULL;
        at += 3;
    }
    at = p31_reader_skip(r, at);
    p31_reader_begin_statement(r, at);
    at = p31_reader_word(r, at);
    if (at && word_is(r, "ISO-10303-21")) {
        at = p31_reader_skip(r, at);
        if (*at == ';')
            return at + 1;
    }
    if (!word_is(r, "HEADER") &&
        strncmp(p31_text_string(&r->word), "ISO-10303-21", strlen("ISO-10303-21")) != 0)
        return NULL;
    p31_reader_remark(r, P31_TOPIC_ERROR, r->start_line, "expected ISO-10303-21; at the start of the file");
    if (word_is(r, "HEADER")) {
        r->line = r->start_line;
        return p31_reader_seek(r, r->start_offset);
    }
    return at;
}

p31_status p31_part21_read(p31_model *model, const p31_input *source, const p31_read_options *options,
                           p31_report *report, p31_error *error) {
    p31_reading reading = {.source = source,
                           .model = model,
                           .names_lock = PTHREAD_MUTEX_INITIALIZER,
                           .encoding = options->encoding,
                           .strict = options->strict};
    frame f = {.r = p31_reader_create(&reading, model), .threads = options->threads};
    if (!f.r)
        return p31_fail_memory(error);
    model->store->refers_by_id = true;
    model->store->threads = options->threads;

    const char *at = read_opening(f.r);
    if (at) {
        p31_reader_expect_bytes(f.r, source->size);
        read_sections(&f, at);
        p31_reader_report(f.r, report);
    } else {
        p31_build_fail(model, P31_E_INPUT,
                       "this is neither Part 21, which starts with ISO-10303-21; nor XML");
    }
    const bool threaded = f.pieces != NULL;
    p31_pieces_free(f.pieces);
    if (threaded)
        p31_model_order_types(model);
    const int read_errno = f.r->read_errno;
    p31_reader_free(f.r);
    if (read_errno != 0) {
        errno = read_errno;
        return p31_fail_errno(error, "cannot be read");
    }
    return p31_model_failed(model) ? p31_fail(error, model->store->status, "%s", model->store->cause)
                                   : P31_OK;
}
