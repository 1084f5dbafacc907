/** @file Keeping users' text as text in each place where it is shown. */
#ifndef P31_BASE_ESCAPE_H
#define P31_BASE_ESCAPE_H

#include "base/pool.h"

/** A copy in which bytes that are not UTF-8 read `\xNN`. */
char *p31_valid_text(p31_pool *pool, const char *text);

/** Writes what one kind of document has in place of a character. It is asked about `&<>"'` and all that is
 * not printable ASCII, and returns false to leave the character as it is. For a byte that is not UTF-8, which
 * is never left, `size` is 0 and `code` is the byte. */
typedef bool p31_markup_spelling(p31_output *output, const char *bytes, size_t size, uint32_t code);

/** Writes text into XML or HTML. */
void p31_put_escaped(p31_output *output, const char *text, size_t length, p31_markup_spelling *spell);

/** Writes what p31_output_printable would, as the content or an attribute value of XML or HTML. */
void p31_put_markup(p31_output *output, const char *text);

/** Writes a relative path as a URL, with all but letters, digits, `-._~` and `/` percent-encoded. */
void p31_put_url(p31_output *output, const char *path);

/** -1 for what is no hexadecimal digit. */
static inline int p31_hex_value(char digit) {
    digit = p31_upper(digit);
    return p31_is_digit(digit) ? digit - '0' : digit >= 'A' && digit <= 'F' ? digit - 'A' + 10 : -1;
}

/** "s" unless `count` is 1. */
static inline const char *p31_plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
