#include "support/escape.h"

#include "support/memory.h"

#include <ctype.h>
#include <libxml/xmlstring.h>
#include <string.h>

size_t character_length(const char *text) {
    static const int least[] = {0, 0, 0x80, 0x800, 0x10000};
    int length = (int)strnlen(text, 4);
    const unsigned char lead = (unsigned char)text[0];
    if (lead < 0x80)
        return 1;
    const int code = lead < 0xC0 || lead > 0xF4 ? -1 : xmlGetUTF8Char((const unsigned char *)text, &length);
    const bool is_character = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return code >= 0 && code >= least[length] && is_character ? (size_t)length : 0;
}

bool is_utf8(const char *text) {
    for (size_t length; *text; text += length)
        if ((length = character_length(text)) == 0)
            return false;
    return true;
}

/* C0, DEL, C1, and U+FFFE and U+FFFF, which XML does not allow. */
static bool is_control(const char *text) {
    const unsigned char *byte = (const unsigned char *)text;
    return byte[0] < ' ' || byte[0] == 0x7F || (byte[0] == 0xC2 && byte[1] < 0xA0) ||
           (byte[0] == 0xEF && byte[1] == 0xBF && byte[2] >= 0xBE);
}

static char *escape_bytes(const char *text, bool controls_too) {
    enum { ESCAPE_LENGTH = 4 };
    char *copy = allocate(strlen(text) + 1, ESCAPE_LENGTH);
    char *end = copy;
    while (*text) {
        const size_t length = character_length(text);
        if (length == 0 || (controls_too && is_control(text))) {
            end += sprintf(end, "\\x%02X", (unsigned char)*text++);
        } else {
            end = mempcpy(end, text, length);
            text += length;
        }
    }
    return copy;
}

char *printable_text(const char *text) {
    return escape_bytes(text, true);
}

char *utf8_text(const char *text) {
    return escape_bytes(text, false);
}

void put_markup(FILE *stream, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    char *printable = printable_text(text);
    for (const char *at = printable; *at;) {
        const size_t plain = strcspn(at, special);
        fwrite(at, 1, plain, stream);
        at += plain;
        if (*at)
            fputs(entities[strchr(special, *at++) - special], stream);
    }
    free(printable);
}

void put_url(FILE *stream, const char *path) {
    for (const unsigned char *at = (const unsigned char *)path; *at; at++) {
        if (isalnum(*at) || strchr("-._~/", *at))
            fputc(*at, stream);
        else
            fprintf(stream, "%%%02X", *at);
    }
}
