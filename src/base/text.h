/** @file A growing string, and ASCII letter case that ignores the locale. */
#ifndef P31_BASE_TEXT_H
#define P31_BASE_TEXT_H

#include "plib31/base.h"

#include <stdarg.h>

/** A zeroed p31_text is empty and ready. After a failed allocation `failed` stays set and appends do
 *  nothing. */
typedef struct p31_text {
    char *bytes; /**< Terminated; NULL until the first append. */
    size_t length;
    size_t capacity;
    bool failed;
} p31_text;

void p31_text_append(p31_text *text, const void *bytes, size_t size);
void p31_text_puts(p31_text *text, const char *string);
void p31_text_putc(p31_text *text, char byte);

/** Appends one character as UTF-8. */
void p31_text_put_code(p31_text *text, uint32_t code);

void p31_text_printf(p31_text *text, const char *format, ...) P31_PRINTF(2, 3);
void p31_text_vprintf(p31_text *text, const char *format, va_list arguments) P31_PRINTF(2, 0);

/** Cuts the text to `length` bytes, if it is longer. */
void p31_text_truncate(p31_text *text, size_t length);

/** The text so far; never NULL. */
static inline const char *p31_text_string(const p31_text *text) {
    return text->bytes ? text->bytes : "";
}

void p31_text_free(p31_text *text);

static inline char p31_upper(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline char p31_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool p31_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool p31_is_letter(char c) {
    return p31_upper(c) >= 'A' && p31_upper(c) <= 'Z';
}

/** Whether two strings are equal but for ASCII letter case. */
bool p31_equal_nocase(const char *a, const char *b);

/** Whether the first `length` bytes of each are equal but for ASCII letter case. */
bool p31_equal_nocase_n(const char *a, const char *b, size_t length);

#endif
