/* The careful reading of strings: first to the closing apostrophe, then escapes and raw bytes to UTF-8. */
#include "base/utf8.h"
#include "part21/reader.h"

#include <errno.h>

enum { CALLERS_PAGE = 0, LATIN_1 = 1, LONGEST_CHARACTER = 4 };

typedef struct decoder {
    p31_reader *r;
    uint64_t line;
    int page;      /* of \S\ */
    bool utf8;     /* the raw bytes are UTF-8 */
    bool reported; /* one finding about raw bytes is enough for a string, as is one about escapes */
    bool broken;
} decoder;

static bool follows_page_escape(const p31_text *raw) {
    return raw->length >= 3 && memcmp(raw->bytes + raw->length - 3, "\\S\\", 3) == 0;
}

/* Fills r->raw with the string's characters, a doubled apostrophe as one. */
static const char *gather(p31_reader *r, const char *at) {
    const uint64_t line = r->line;
    p31_text_truncate(&r->raw, 0);
    for (at++;;) {
        const char *run = at = p31_reader_peek(r, at);
        if (r->line != line && !r->open_string_line)
            r->open_string_line = line;
        if (*at == '\0')
            return p31_reader_fault(r, at, "the file ends inside a string");
        while ((unsigned char)*at >= ' ' && *at != '\'' && *at != 0x7F)
            at++;
        p31_text_append(&r->raw, run, (size_t)(at - run));
        if (*at != '\'')
            continue;
        if (!follows_page_escape(&r->raw)) {
            at = p31_reader_peek(r, at + 1);
            if (*at != '\'')
                return at;
        }
        p31_text_putc(&r->raw, *at++);
    }
}

static iconv_t code_page(p31_reader *r, int page) {
    if (!r->code_pages[page]) {
        char name[] = "ISO-8859-0";
        name[sizeof name - 2] = (char)('0' + page);
        iconv_t opened = iconv_open("UTF-8", page == CALLERS_PAGE ? r->reading->encoding : name);
        r->code_pages[page] = (intptr_t)opened == -1 ? NULL : opened;
    }
    return r->code_pages[page];
}

/* Appends the first character of `bytes` and gives its length, or 0 if the code page has none. One at a time,
 * because a later byte of a character may look like a backslash, and some code pages give ASCII other
 * meanings. */
static size_t convert_character(p31_reader *r, int page, const char *bytes, size_t size) {
    iconv_t converter = code_page(r, page);
    for (size_t length = 1; converter && length <= size && length <= LONGEST_CHARACTER; length++) {
        char in[LONGEST_CHARACTER], out[4 * P31_UTF8_MAX];
        char *from = memcpy(in, bytes, length), *to = out;
        size_t left = length, room = sizeof out;
        const bool whole = iconv(converter, &from, &left, &to, &room) != (size_t)-1;
        if (!whole && errno != EINVAL)
            return 0;
        iconv(converter, NULL, NULL, &to, &room);
        if (whole) {
            p31_text_append(&r->decoded, out, (size_t)(to - out));
            return length;
        }
    }
    return 0;
}

static size_t decode_raw(decoder *d, const char *at, size_t size) {
    p31_reader *r = d->r;
    const char *encoding = r->reading->edition3 && d->utf8 ? NULL : r->reading->encoding;
    const size_t converted = encoding ? convert_character(r, CALLERS_PAGE, at, size) : 0;
    if (converted > 0) {
        if (r->reading->strict)
            p31_reader_remark(r, P31_TOPIC_RAW_TEXT, d->line,
                              "a string holds raw bytes where escapes belong");
        return converted;
    }
    if (!encoding && d->utf8) {
        if (!r->reading->edition3)
            p31_reader_remark(r, P31_TOPIC_RAW_TEXT, d->line,
                              "a string holds raw UTF-8, which only edition 3 allows; it is read as UTF-8");
        p31_text_putc(&r->decoded, *at);
        return 1;
    }
    if (!d->reported && encoding)
        p31_reader_remark(
            r, P31_TOPIC_UNKNOWN_BYTES, d->line,
            "a string holds bytes that are not %.40s; they are read as ISO 8859-1, so check --encoding",
            encoding);
    else if (!d->reported)
        p31_reader_remark(
            r, P31_TOPIC_UNKNOWN_BYTES, d->line,
            "a string holds raw bytes of an unknown code page, read here as ISO 8859-1; name the right one "
            "with --encoding");
    d->reported = true;
    p31_text_put_code(&r->decoded, (unsigned char)*at);
    return 1;
}

/* ---- Escapes. The text ends in NUL. Each function gives the escape's length, or 0 if it is malformed. ----
 */

static bool parse_hex(uint32_t *code, const char *at, size_t digits) {
    *code = 0;
    for (size_t i = 0; i < digits; i++) {
        const int digit = p31_hex_value(at[i]);
        if (digit < 0)
            return false;
        *code = *code << 4 | (uint32_t)digit;
    }
    return true;
}

/* \X2\ or \X4\, groups of hex digits, \X0\ */
static size_t decode_wide(decoder *d, const char *at, size_t width) {
    const char *group = at + 4, *end = group + strspn(group, "0123456789ABCDEFabcdef");
    if (end == group || (size_t)(end - group) % width != 0 || end[0] != '\\' || p31_upper(end[1]) != 'X' ||
        end[2] != '0' || end[3] != '\\')
        return 0;
    for (; group < end; group += width) {
        uint32_t code, low;
        parse_hex(&code, group, width);
        if (code >> 10 == 0xD800 >> 10 && parse_hex(&low, group + width, width) &&
            low >> 10 == 0xDC00 >> 10) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
            group += width;
        }
        if (code >> 11 == 0xD800 >> 11 || code > 0x10FFFF)
            p31_reader_remark(d->r, P31_TOPIC_UNUSUAL, d->line,
                              "the code %04X in a string is no character; it is read as U+FFFD",
                              (unsigned)code);
        p31_text_put_code(&d->r->decoded, code);
    }
    return (size_t)(end - at) + 4;
}

static size_t decode_hex(decoder *d, const char *at) {
    uint32_t code;
    size_t length = 0;
    if (at[2] == '\\' && parse_hex(&code, at + 3, 2)) {
        p31_text_put_code(&d->r->decoded, code);
        length = 5;
    } else if ((at[2] == '2' || at[2] == '4') && at[3] == '\\') {
        length = decode_wide(d, at, at[2] == '2' ? 4 : 8);
    }
    for (size_t i = 0; i < length; i++)
        if (at[i] != p31_upper(at[i]))
            p31_reader_remark(d->r, P31_TOPIC_LOWER_CASE, d->line,
                              "lower case in an escape is read as upper case");
    return length;
}

static size_t decode_upper_half(decoder *d, const char *at) {
    if (at[2] != '\\' || at[3] < ' ' || at[3] > '~')
        return 0;
    const char byte = (char)(at[3] | 0x80);
    if (d->page == LATIN_1)
        p31_text_put_code(&d->r->decoded, (unsigned char)byte);
    else if (convert_character(d->r, d->page, &byte, 1) == 0)
        return 0;
    return 4;
}

static size_t decode_escape(decoder *d, const char *at) {
    switch (at[1]) {
    case '\\':
        p31_text_putc(&d->r->decoded, '\\');
        return 2;
    case 'X':
    case 'x':
        return decode_hex(d, at);
    case 'S':
        return decode_upper_half(d, at);
    case 'P':
        if (at[2] < 'A' || at[2] > 'I' || at[3] != '\\')
            return 0;
        d->page = LATIN_1 + at[2] - 'A';
        return 4;
    case 'N':
    case 'F':
        return at[2] == '\\' ? 3 : 0;
    default:
        return 0;
    }
}

static size_t keep_backslash(decoder *d, const char *at) {
    int length = 1;
    while (length < 8 && at[length] > ' ' && at[length] <= '~')
        length++;
    /* In a code page that is not known, and has had its warning, it may be a character's second byte. */
    const bool second_byte = d->reported && (unsigned char)at[-1] >= 0x80;
    if (!d->broken && !second_byte)
        p31_reader_remark(
            d->r, P31_TOPIC_ERROR, d->line,
            "the backslash of \"%.*s\" in a string starts no valid escape; a backslash is written twice",
            length, at);
    d->broken = d->broken || !second_byte;
    p31_text_putc(&d->r->decoded, '\\');
    return 1;
}

const char *p31_reader_string(p31_reader *r, const char *at, p31_value *value) {
    decoder d = {.r = r, .line = r->line, .page = LATIN_1};
    at = gather(r, at);
    if (!at)
        return NULL;
    const char *text = p31_text_string(&r->raw), *end = text + r->raw.length;
    d.utf8 = p31_utf8_valid(text, r->raw.length);
    p31_text_truncate(&r->decoded, 0);
    while (text < end) {
        const char *run = text;
        while (text < end && *text != '\\' && (unsigned char)*text < 0x80)
            text++;
        p31_text_append(&r->decoded, run, (size_t)(text - run));
        if (*text == '\\') {
            const size_t length = decode_escape(&d, text);
            text += length ? length : keep_backslash(&d, text);
        } else if (text < end) {
            text += decode_raw(&d, text, (size_t)(end - text));
        }
    }
    *value = r->raw.failed || r->decoded.failed
                 ? p31_build_fail_memory(r->model)
                 : p31_build_string(r->model, r->decoded.bytes, r->decoded.length);
    return at;
}
