#include "base/text.h"

#include "base/array.h"
#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

/* Makes room for `size` more bytes and a terminator. */
static bool reserve(p31_text *text, size_t size) {
    if (!text->failed && size >= text->capacity - text->length) {
        text->bytes = p31_array_grow(text->bytes, &text->capacity, text->length + size + 1, 1);
        text->failed = size >= text->capacity - text->length;
    }
    return !text->failed;
}

void p31_text_append(p31_text *text, const void *bytes, size_t size) {
    if (!reserve(text, size))
        return;
    if (size > 0)
        memcpy(text->bytes + text->length, bytes, size);
    text->length += size;
    text->bytes[text->length] = '\0';
}

void p31_text_puts(p31_text *text, const char *string) {
    p31_text_append(text, string, strlen(string));
}

void p31_text_putc(p31_text *text, char byte) {
    p31_text_append(text, &byte, 1);
}

void p31_text_put_code(p31_text *text, uint32_t code) {
    char bytes[P31_UTF8_MAX];
    p31_text_append(text, bytes, p31_utf8_encode(bytes, code));
}

void p31_text_vprintf(p31_text *text, const char *format, va_list arguments) {
    char small[256];
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(small, sizeof small, format, arguments);
    if (length < 0) {
        text->failed = true;
    } else if ((size_t)length < sizeof small) {
        p31_text_append(text, small, (size_t)length);
    } else if (reserve(text, (size_t)length)) {
        vsnprintf(text->bytes + text->length, (size_t)length + 1, format, again);
        text->length += (size_t)length;
    }
    va_end(again);
}

void p31_text_printf(p31_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    p31_text_vprintf(text, format, arguments);
    va_end(arguments);
}

void p31_text_truncate(p31_text *text, size_t length) {
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

void p31_text_free(p31_text *text) {
    free(text->bytes);
    *text = (p31_text){0};
}

bool p31_equal_nocase(const char *a, const char *b) {
    while (*a && p31_upper(*a) == p31_upper(*b)) {
        a++;
        b++;
    }
    return *a == '\0' && *b == '\0';
}

bool p31_equal_nocase_n(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (p31_upper(a[i]) != p31_upper(b[i]))
            return false;
    return true;
}
