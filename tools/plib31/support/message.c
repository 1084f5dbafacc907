#include "support/message.h"

#include "support/memory.h"
#include "support/progress.h"

#include <plib31/output.h>

#include <stdarg.h>

exit_status exit_status_of(p31_status status) {
    if (status == P31_OK)
        return EXIT_FINE;
    return status == P31_E_INPUT || status == P31_E_LIMIT ? EXIT_FAULTY : EXIT_TROUBLE;
}

void print_line(FILE *stream, const char *format, ...) {
    char *raw;
    va_list values;
    va_start(values, format);
    const int length = vasprintf(&raw, format, values);
    va_end(values);
    p31_output *printable;
    p31_output_open_memory(&printable, NULL);
    p31_output_printable(must(printable), must(length < 0 ? NULL : raw));
    const char *line = must((void *)p31_output_bytes(printable, NULL));
    progress_hide();
    /* Keeps the order of the two streams when both go to one file. */
    if (stream == stderr)
        fflush(stdout);
    fprintf(stream, "%s\n", line);
    p31_output_close(printable);
    free(raw);
}

exit_status complain(const p31_error *error) {
    print_line(stderr, "plib31: %s", error->message);
    return worse(EXIT_FAULTY, exit_status_of(error->status));
}
