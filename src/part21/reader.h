/* The state of one thread that reads Part 21.
 *
 * The source passes through a small window that ends in NUL bytes. Each function takes the place in the
 * window at which to read, and returns the place after what it read, or NULL after a fault. A quick path
 * takes a token only when it sees the character that ends it. All else (the end of the window, a line break
 * inside a token, lower case, a mistake) goes to a careful path, which reads through p31_reader_peek and may
 * move the window. */
#ifndef P31_PART21_READER_H
#define P31_PART21_READER_H

#include "base/escape.h"
#include "base/scan.h"
#include "model/store.h"
#include "part21/part21.h"

#include <iconv.h>
#include <pthread.h>

enum {
    P31_WINDOW_PADDING = 64, /* the NUL bytes after the window, which a quick path may read */
    P31_MAX_WORD = 65536,    /* bytes of a name or a number */
    P31_KEYWORD_SLOTS = 1024,
    P31_CODE_PAGES = 10 /* the caller's, then ISO 8859-1 to -9 */
};

/** What a finding is about. Only the first few of each topic are listed. */
typedef enum p31_topic {
    P31_TOPIC_ERROR,
    P31_TOPIC_UNUSUAL,
    P31_TOPIC_UNKNOWN_BYTES,
    P31_TOPIC_RAW_TEXT, /* this one and the rest are said once for a file */
    P31_TOPIC_LOWER_CASE,
    P31_TOPIC_NUL,
    P31_TOPIC_END_MARK,
    P31_TOPIC_COUNT
} p31_topic;

typedef struct p31_remark {
    p31_topic topic;
    p31_finding finding;
} p31_remark;

/** A name that this thread has met, with the type of the last simple instance of that name. */
typedef struct p31_keyword {
    const p31_symbol *symbol;
    uint32_t type;
    uint32_t value_count;         /* P31_NO_INDEX while there is no type */
    struct p31_keyword *follower; /* the name of the instance that came next last time, or NULL */
} p31_keyword;

/** What the threads of one file share. */
typedef struct p31_reading {
    const p31_input *source;
    p31_model *model; /* interns the names of all threads */
    pthread_mutex_t names_lock;
    const char *encoding;
    bool strict;
    bool edition3; /* by the level in the header */
} p31_reading;

/** A guess at the next token: if the eight bytes there match `pattern` under `mask`, it has `length` bytes.
 */
typedef struct p31_guess {
    uint64_t mask, pattern;
    size_t length;
} p31_guess;

typedef struct p31_reader {
    p31_reading *reading;
    p31_model *model; /* takes this thread's instances, values and failure */

    char *window; /* the byte before it is the one before it in the source */
    const char *end;
    size_t window_size;
    uint64_t window_offset;
    uint64_t line;
    int read_errno;

    /* The statement being read. */
    uint64_t start_offset, start_line, id;
    bool has_id;
    bool resources_allowed;    /* in the ANCHOR and REFERENCE sections */
    uint64_t open_string_line; /* of its first string that runs over a line end, or 0 */
    uint64_t fault_offset, reread;

    p31_text word, raw, decoded;
    P31_ARRAY(p31_new_part) parts;
    p31_value last_string, guessed_string;
    p31_guess id_guess, string_guess;
    iconv_t code_pages[P31_CODE_PAGES];

    P31_ARRAY(p31_remark) remarks;
    p31_arena messages;
    size_t topic_counts[P31_TOPIC_COUNT];

    const p31_symbol
        *letters['Z' - 'A' + 1]; /* the names of one letter, such as T and F, that have been met */
    size_t keyword_count;
    p31_keyword spare_keyword; /* stands in when the table is full */
    p31_keyword keywords[P31_KEYWORD_SLOTS];
} p31_reader;

/* ---- input.c: the window, and what lies between tokens ---- */

/** NULL when memory runs out. The reader does not own `model`. */
p31_reader *p31_reader_create(p31_reading *reading, p31_model *model);
void p31_reader_free(p31_reader *r);

static inline uint64_t p31_reader_offset(const p31_reader *r, const char *at) {
    return r->window_offset + (uint64_t)(at - r->window);
}

/** The place of `offset`, with P31_WINDOW_PADDING bytes of the source after it where the source has them. */
const char *p31_reader_seek(p31_reader *r, uint64_t offset);

/** Passes control characters, which mean nothing anywhere. The result points to NUL only at the end of the
 *  source. */
const char *p31_reader_pass_controls(p31_reader *r, const char *at);

static inline const char *p31_reader_peek(p31_reader *r, const char *at) {
    return (unsigned char)*at >= ' ' && *at != 0x7F ? at : p31_reader_pass_controls(r, at);
}

/** Also passes blanks, comments and print directives. Never NULL. */
const char *p31_reader_pass_separators(p31_reader *r, const char *at);

/** Whether a byte can be neither a separator nor the start of one. False for some that are neither. */
static inline bool p31_starts_token(char c) {
    return c > ' ' && c < '\\' && c != '/';
}

static inline const char *p31_reader_skip(p31_reader *r, const char *at) {
    if (p31_starts_token(*at))
        return at;
    for (; *at == ' ' || (*at == '\n' && at[-1] != '\r'); at++)
        r->line += *at == '\n';
    return p31_starts_token(*at) ? at : p31_reader_pass_separators(r, at);
}

/** Passes separators and then `mark`, which must come next. */
const char *p31_reader_expect(p31_reader *r, const char *at, char mark);

/** Gathers the characters of names, numbers and ids into r->word, in upper case. */
const char *p31_reader_word(p31_reader *r, const char *at);

/** Gathers the characters before `mark` into r->raw, and passes the mark. `what` names the token for a
 *  fault. */
const char *p31_reader_until(p31_reader *r, const char *at, char mark, const char *what);

static inline void p31_reader_begin_statement(p31_reader *r, const char *at) {
    r->start_offset = p31_reader_offset(r, at);
    r->start_line = r->line;
    r->has_id = false;
    r->open_string_line = 0;
    r->model->store->stack.count = 0;
}

/** Whether the text at `at`, of which P31_WINDOW_PADDING bytes may be read, is "#12=". */
bool p31_starts_instance(const char *at);

/** After a fault: marks the model as damaged and finds the next statement, among instances or among other
 *  entries. */
const char *p31_reader_recover(p31_reader *r, bool among_instances);

/* ---- remarks.c ---- */

/** A finding about the current statement, after which it is read on. */
void p31_reader_remark(p31_reader *r, p31_topic topic, uint64_t line, const char *format, ...)
    P31_PRINTF(4, 5);

/** An error that ends the current statement. Gives NULL. */
const char *p31_reader_fault(p31_reader *r, const char *at, const char *format, ...) P31_PRINTF(3, 4);

/** The fault "expected WHAT, found ...". */
const char *p31_reader_unexpected(p31_reader *r, const char *at, const char *what);

/** Drops the findings of a topic so far. */
void p31_reader_withdraw(p31_reader *r, p31_topic topic);

/** Appends the findings of a thread that counted its lines from its own start. */
void p31_reader_adopt_remarks(p31_reader *r, const p31_reader *other, uint64_t line_offset);

void p31_reader_report(p31_reader *r, p31_report *report);

/* ---- token.c and string.c: the careful paths. Each starts at the token's first character. ---- */

/** Whether the text at `at` starts with a symbol. Reads the symbol's length, and at least eight bytes. */
static inline bool p31_starts_with_symbol(const char *at, const p31_symbol *symbol) {
    const char *text = symbol->text;
    if (symbol->length < 8)
        return (p31_load_word(at) & ((UINT64_C(1) << 8 * symbol->length) - 1)) == p31_load_word(text);
    const size_t last = symbol->length - 8;
    return ((p31_load_word(at) ^ p31_load_word(text)) |
            (p31_load_word(at + last / 2) ^ p31_load_word(text + last / 2)) |
            (p31_load_word(at + last) ^ p31_load_word(text + last))) == 0 &&
           (last <= 16 || memcmp(at, text, last) == 0);
}

/** The slot that holds a name, or the free one where it belongs. Reads eight bytes of a shorter name.
 *  With a p31_dict, reading NIST's CTC 05 takes 8% more instructions (Cachegrind). */
static inline p31_keyword *p31_reader_keyword_slot(p31_reader *r, const char *name, size_t length) {
    const uint64_t mask = length < 8 ? (UINT64_C(1) << 8 * length) - 1 : UINT64_MAX;
    const uint64_t tail = p31_load_word(name + (length < 8 ? 0 : length - 8)) & mask;
    size_t at = ((p31_load_word(name) & mask) * 31 + tail + length) * UINT64_C(0x9E3779B97F4A7C15) >> 54;
    for (;; at++) {
        p31_keyword *slot = &r->keywords[at % P31_KEYWORD_SLOTS];
        if (!slot->symbol || (slot->symbol->length == length && p31_starts_with_symbol(name, slot->symbol)))
            return slot;
    }
}

/** The name in r->word, which `at` follows. NULL after a fault. */
p31_keyword *p31_reader_word_as_name(p31_reader *r, const char *at);

/** "#12": sets r->id. */
const char *p31_reader_instance_id(p31_reader *r, const char *at);

/** Any value but a list. For a typed value it reads only the name, and sets *type; else *type is NULL. */
const char *p31_reader_token(p31_reader *r, const char *at, p31_value *value, const p31_symbol **type);

const char *p31_reader_string(p31_reader *r, const char *at, p31_value *value);

/* ---- instance.c ---- */

const char *p31_reader_value(p31_reader *r, const char *at, p31_value *value);

/** Prepares r->model for the instances in so many bytes of the source. */
void p31_reader_expect_bytes(p31_reader *r, uint64_t size);

/** Reads instances up to the first statement that starts at or after offset `stop`, the keyword that ends the
 *  section, the end of the source, or a failure of the model. Never NULL. */
const char *p31_reader_instances(p31_reader *r, const char *at, uint64_t stop);

/* ---- plain.c ---- */

/** Reads instances for as long as they are simple, faultless, of a type that has been met, wholly in the
 * window and start before offset `stop`. Returns the place after the last of them. */
const char *p31_reader_plain_instances(p31_reader *r, const char *at, uint64_t stop);

/* ---- pieces.c: reading on several threads ---- */

typedef struct p31_pieces p31_pieces;

/** Starts threads on the later parts of the source. NULL if that is not worth it, or not possible. */
p31_pieces *p31_pieces_start(p31_reader *r, uint64_t from, unsigned threads);

/** p31_reader_instances to the end of the section, taking over what the threads have read. `pieces` may be
 *  NULL. */
const char *p31_pieces_read_section(p31_pieces *pieces, p31_reader *r, const char *at);

void p31_pieces_free(p31_pieces *pieces);

/* ---- header.c ---- */

/** Takes the edition from FILE_DESCRIPTION, which has just been read. */
void p31_reader_learn_edition(p31_reader *r);

/** Under `strict`: a finding when the header's level names an earlier edition than `what` needs. */
void p31_reader_require_edition(p31_reader *r, int edition, uint64_t line, const char *what);

/** Checks the header entities that have been read. */
void p31_reader_check_header(p31_reader *r);

#endif
