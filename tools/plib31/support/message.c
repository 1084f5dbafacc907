#include "support/message.h"

#include "support/escape.h"
#include "support/memory.h"
#include "support/progress.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

exit_status exit_status_of(p31_status status) {
    if (status == P31_OK)
        return EXIT_FINE;
    return status == P31_E_INPUT || status == P31_E_LIMIT ? EXIT_FAULTY : EXIT_TROUBLE;
}

void print_line(FILE *stream, const char *format, ...) {
    text_builder raw;
    va_list values;
    va_start(values, format);
    vfprintf(text_open(&raw), format, values);
    va_end(values);
    char *line = printable_text(text_close(&raw));
    progress_hide();
    /* Keeps the order of the two streams when both go to one file. */
    if (stream == stderr)
        fflush(stdout);
    fprintf(stream, "%s\n", line);
    free(line);
    free(raw.bytes);
}

exit_status complain(const p31_error *error) {
    print_line(stderr, "plib31: %s", error->message);
    return worse(EXIT_FAULTY, exit_status_of(error->status));
}

void set_error(p31_error *error, p31_status status, const char *format, ...) {
    p31_error made = {.status = status}; /* An argument may be the old message. */
    va_list values;
    va_start(values, format);
    vsnprintf(made.message, sizeof made.message, format, values);
    va_end(values);
    *error = made;
}

void set_system_error(p31_error *error, const char *verb, const char *path) {
    set_error(error, P31_E_SYSTEM, "cannot %s %s: %s", verb, path, strerror(errno));
}
