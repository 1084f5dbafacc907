#include "base/error.h"

#include "base/utf8.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *p31_version(void) {
    return P31_VERSION;
}

static void append(p31_error *error, const char *text) {
    const size_t used = strlen(error->message);
    const size_t length = p31_utf8_fit(text, strlen(text), sizeof error->message - 1 - used);
    memcpy(error->message + used, text, length);
    error->message[used + length] = '\0';
}

static void replace(p31_error *error, const char *format, va_list arguments) {
    /* Longer than the message, so that append() makes the cut; and an argument may be the old message. */
    char text[P31_MESSAGE_MAX + P31_UTF8_MAX];
    vsnprintf(text, sizeof text, format, arguments);
    error->message[0] = '\0';
    append(error, text);
}

void p31_error_set(p31_error *error, p31_status status, const char *format, ...) {
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    replace(error, format, arguments);
    va_end(arguments);
    error->status = status;
}

void p31_error_set_errno(p31_error *error, const char *format, ...) {
    if (!error)
        return;
    char buffer[128];
    const char *reason = strerror_r(errno, buffer, sizeof buffer);
    va_list arguments;
    va_start(arguments, format);
    replace(error, format, arguments);
    va_end(arguments);
    append(error, ": ");
    append(error, reason);
    error->status = P31_E_SYSTEM;
}

void p31_error_prefix(p31_error *error, const char *format, ...) {
    if (!error)
        return;
    const p31_error before = *error;
    va_list arguments;
    va_start(arguments, format);
    replace(error, format, arguments);
    va_end(arguments);
    append(error, before.message);
}
