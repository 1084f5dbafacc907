#include "family/decode.h"

#include "support/escape.h"
#include "support/files.h"
#include "support/message.h"

#include <iconv.h>
#include <string.h>

enum { TABLE_LIMIT = 256 * 1024 * 1024, UTF8_MOST_BYTES = 4 };

typedef struct mark {
    const char *bytes;
    size_t size;
    const char *encoding; /* NULL for a workbook, which is no text. */
} mark;

static const mark *find_mark(const char *bytes, size_t size) {
    static const mark marks[] = {{"\xEF\xBB\xBF", 3, "UTF-8"},    {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                                 {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
                                 {"\xFE\xFF", 2, "UTF-16BE"},     {"PK\3\4", 4, NULL},
                                 {"\xD0\xCF\x11\xE0", 4, NULL}};
    for (size_t i = 0; i < COUNT(marks); i++)
        if (size >= marks[i].size && memcmp(bytes, marks[i].bytes, marks[i].size) == 0)
            return &marks[i];
    return NULL;
}

/* In UTF-16, digits and delimiters put a zero in every other byte. */
static const char *unmarked_utf16(const char *bytes, size_t size) {
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < size; i++)
        zeros[i % 2] += bytes[i] == '\0';
    if (zeros[1] > size / 8 + zeros[0] * 4)
        return "UTF-16LE";
    return zeros[0] > size / 8 + zeros[1] * 4 ? "UTF-16BE" : NULL;
}

static size_t line_at(const char *text, const char *place) {
    size_t line = 1;
    for (; text < place; text++)
        line += *text == '\n' || (*text == '\r' && text[1] != '\n');
    return line;
}

static char *convert(const char *path, char *bytes, size_t size, const char *encoding, p31_error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        set_error(error, P31_E_USAGE, "unknown encoding '%s'; `iconv --list` names the known ones", encoding);
        return NULL;
    }
    size_t room = size * UTF8_MOST_BYTES;
    char *text = allocate(room + 1, 1);
    char *end = text;
    const bool whole = iconv(converter, &bytes, &size, &end, &room) != (size_t)-1;
    iconv(converter, NULL, NULL, &end, &room);
    iconv_close(converter);
    /* Some programs pad a file with zeros or end it with the DOS mark. */
    while (end > text && (end[-1] == '\0' || end[-1] == '\x1A'))
        *--end = '\0';
    const size_t length = strlen(text);
    if (whole && text + length == end)
        return text;
    set_error(error, P31_E_INPUT, "%s:%zu: this is not %s text; name its encoding with --encoding", path,
              line_at(text, text + length), encoding);
    free(text);
    return NULL;
}

static const char *guess_encoding(const char *path, const char *bytes, size_t size) {
    const char *wide = unmarked_utf16(bytes, size);
    if (wide)
        return wide;
    const char *first_broken = NULL;
    size_t broken = 0;
    size_t sound = 0;
    for (const char *at = bytes; *at;) {
        const size_t length = character_length(at);
        first_broken = first_broken || length > 0 ? first_broken : at;
        broken += length == 0;
        sound += length > 1;
        at += length > 0 ? length : 1;
    }
    /* Text in a code page seldom forms UTF-8 by chance, so this is UTF-8, whole or damaged. */
    if (sound >= broken)
        return "UTF-8";
    print_line(stderr,
               "%s:%zu: warning: the table is not UTF-8, and is read as Windows-1252; "
               "name another code page with --encoding",
               path, line_at(bytes, first_broken));
    return "WINDOWS-1252";
}

char *read_as_utf8(const char *path, const char *encoding, p31_error *error) {
    size_t size;
    char *bytes = read_file(path, TABLE_LIMIT, &size, error);
    if (!bytes)
        return NULL;
    const mark *found = find_mark(bytes, size);
    char *text = NULL;
    if (!found)
        text = convert(path, bytes, size, encoding ? encoding : guess_encoding(path, bytes, size), error);
    else if (found->encoding)
        text = convert(path, bytes + found->size, size - found->size, found->encoding, error);
    else
        set_error(error, P31_E_INPUT, "%s is a workbook or an archive; save the sheet as CSV", path);
    free(bytes);
    return text;
}
