#include "base/decode.h"

#include "base/error.h"
#include "base/file.h"
#include "base/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

typedef struct byte_order_mark {
    const char *bytes;
    size_t size;
    const char *encoding;
} byte_order_mark;

static const byte_order_mark *find_mark(const char *bytes, size_t size) {
    static const byte_order_mark marks[] = {{"\xEF\xBB\xBF", 3, "UTF-8"},
                                            {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                                            {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                                            {"\xFF\xFE", 2, "UTF-16LE"},
                                            {"\xFE\xFF", 2, "UTF-16BE"}};
    for (size_t i = 0; i < P31_COUNT(marks); i++)
        if (size >= marks[i].size && memcmp(bytes, marks[i].bytes, marks[i].size) == 0)
            return &marks[i];
    return NULL;
}

/* In UTF-16, digits, delimiters and Latin letters put a zero in every other byte. */
static const char *unmarked_utf16(const char *bytes, size_t size) {
    if (!memchr(bytes, '\0', size))
        return NULL;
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

typedef struct utf8_census {
    size_t sound; /* Characters beyond ASCII. */
    size_t broken;
    size_t first_broken_line;
} utf8_census;

static utf8_census count_utf8(const char *bytes, size_t size) {
    utf8_census census = {0};
    for (size_t at = 0; at < size;) {
        uint32_t code;
        const size_t length = bytes[at] & 0x80 ? p31_utf8_decode(bytes + at, size - at, &code) : 1;
        if (length == 0 && census.broken++ == 0)
            census.first_broken_line = line_at(bytes, bytes + at);
        census.sound += length > 1;
        at += length > 0 ? length : 1;
    }
    return census;
}

static const char *guess_encoding(const char *bytes, size_t size, size_t *guessed_at) {
    const char *wide = unmarked_utf16(bytes, size);
    if (wide)
        return wide;
    const utf8_census census = count_utf8(bytes, size);
    /* Text in a code page seldom forms UTF-8 by chance, so this is UTF-8, whole or damaged. */
    if (census.sound >= census.broken)
        return "UTF-8";
    *guessed_at = census.first_broken_line;
    return "WINDOWS-1252";
}

/* Some programs pad a file with zeros or end it with the DOS mark, after which an editor may end the line. */
static size_t size_without_padding(const char *text, size_t size) {
    for (size_t at = size; at > 0 && strchr("\x1A\r\n", text[at - 1]); at--)
        if (text[at - 1] == '\0' || text[at - 1] == '\x1A')
            size = at - 1;
    return size;
}

/* Turns CRLF and CR into LF, and returns the new size. */
static size_t unify_line_ends(char *text, size_t size) {
    char *out = memchr(text, '\r', size);
    if (!out)
        return size;
    for (const char *in = out; in < text + size; in++)
        if (*in != '\r')
            *out++ = *in;
        else if (in[1] != '\n')
            *out++ = '\n';
    *out = '\0';
    return (size_t)(out - text);
}

/* Takes over `text`, which has room for a terminator. False when it holds a zero, before which it then ends.
 */
static bool finish(p31_decoded *decoded, char *text, size_t size) {
    size = size_without_padding(text, size);
    text[size] = '\0';
    const size_t length = strlen(text);
    decoded->text = text;
    decoded->size = unify_line_ends(text, length);
    return length == size;
}

/* Frees a text that stops at a fault, and returns the line of that. */
static size_t discard(p31_decoded *decoded) {
    size_t line = 1;
    for (const char *at = decoded->text; (at = strchr(at, '\n')) != NULL; at++)
        line++;
    free(decoded->text);
    *decoded = (p31_decoded){0};
    return line;
}

bool p31_is_known_encoding(const char *name) {
    /* iconv would take an empty name from the locale, and what follows a slash as an order to drop
     * characters. */
    if (name[0] == '\0' || strchr(name, '/'))
        return false;
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter != -1 && iconv_close(converter) == 0;
}

static p31_status convert(p31_decoded *decoded, const char *bytes, size_t size, const char *name,
                          const char *encoding, p31_error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1 && errno == ENOMEM)
        return p31_fail_memory(error);
    if ((intptr_t)converter == -1)
        return p31_fail(error, P31_E_USAGE, "unknown encoding '%s'; `iconv --list` names the known ones",
                        encoding);
    size_t room = size * P31_UTF8_MAX;
    char *text = malloc(room + 1);
    char *end = text;
    char *in = (char *)bytes; /* iconv only reads it. */
    const bool whole = text && iconv(converter, &in, &size, &end, &room) != (size_t)-1;
    if (text)
        iconv(converter, NULL, NULL, &end, &room);
    iconv_close(converter);
    if (!text)
        return p31_fail_memory(error);
    if (finish(decoded, text, (size_t)(end - text)) && whole)
        return P31_OK;
    const size_t line = discard(decoded);
    return p31_fail(error, P31_E_INPUT, "%s:%zu: this is not %s text; name its encoding with --encoding",
                    name, line, encoding);
}

p31_status p31_decode(p31_decoded *decoded, const char *bytes, size_t size, const char *name,
                      const char *encoding, p31_error *error) {
    *decoded = (p31_decoded){0};
    const byte_order_mark *mark = find_mark(bytes, size);
    if (mark)
        return convert(decoded, bytes + mark->size, size - mark->size, name, mark->encoding, error);
    if (!encoding)
        encoding = guess_encoding(bytes, size, &decoded->guessed_at);
    return convert(decoded, bytes, size, name, encoding, error);
}

p31_status p31_decode_or_keep(p31_decoded *decoded, const char *bytes, size_t size, const char *name,
                              p31_error *error) {
    const byte_order_mark *mark = find_mark(bytes, size);
    if (mark ? strcmp(mark->encoding, "UTF-8") != 0 : unmarked_utf16(bytes, size) != NULL)
        return p31_decode(decoded, bytes, size, name, NULL, error);
    bytes += mark ? mark->size : 0;
    size -= mark ? mark->size : 0;
    *decoded = (p31_decoded){.guessed_at = count_utf8(bytes, size).first_broken_line};
    char *text = malloc(size + 1);
    if (!text)
        return p31_fail_memory(error);
    if (finish(decoded, memcpy(text, bytes, size), size))
        return P31_OK;
    const size_t line = discard(decoded);
    return p31_fail(error, P31_E_INPUT, "%s:%zu: this is not text: it holds a zero byte", name, line);
}

p31_status p31_decode_file(p31_decoded *decoded, const char *path, size_t limit, const char *encoding,
                           p31_error *error) {
    char *bytes;
    size_t size;
    *decoded = (p31_decoded){0};
    p31_status status = p31_file_read(&bytes, &size, path, limit, error);
    if (status != P31_OK)
        return status;
    status = p31_decode(decoded, bytes, size, path, encoding, error);
    free(bytes);
    return status;
}
