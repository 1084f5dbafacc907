#include "commands/findings.h"

#include "support/progress.h"

#include <strings.h>

p31_output *begin_output(void) {
    p31_output *output = NULL;
    return must(p31_output_open_memory(&output, NULL) == P31_OK ? output : NULL);
}

void print_output(FILE *stream, p31_output *output) {
    size_t size = 0;
    const char *bytes = must((void *)p31_output_bytes(output, &size));
    if (size > 0) {
        progress_hide();
        /* Keeps the order of the two streams when both go to one file. */
        if (stream == stderr)
            fflush(stdout);
        fwrite(bytes, 1, size, stream);
    }
    p31_output_close(output);
}

void print_finding(void *unused, const char *place, const p31_finding *finding) {
    (void)unused;
    p31_output *output = begin_output();
    p31_finding_write(finding, place ? place : "plib31", output);
    print_output(stderr, output);
}

void print_report(const char *path, const p31_report *report, bool fold) {
    if (p31_report_count(report) == 0)
        return;
    p31_output *output = begin_output();
    print_output(stderr, must(p31_report_write(report, path, fold, output, NULL) == P31_OK ? output : NULL));
}

exit_status print_outcome(const char *path, const p31_report *report, const p31_error *error) {
    print_report(path, report, true);
    const exit_status found = p31_report_error_count(report) > 0 ? EXIT_FAULTY : EXIT_FINE;
    return exit_status_of(error->status) > found ? complain(error) : found;
}

void show_files_done(void *unused, size_t done, size_t count) {
    (void)unused;
    if (done < count)
        progress_show(done, count, "files");
    else
        progress_hide();
}

unsigned option_kinds(const arguments *given) {
    unsigned kinds = 0;
    string_list words = option_words(given, "only");
    for (size_t i = 0; i < words.count; i++) {
        unsigned kind = 0;
        while (kind < P31_FINDING_KIND_COUNT && strcasecmp(words.items[i], p31_finding_kind_name(kind)) != 0)
            kind++;
        if (kind == P31_FINDING_KIND_COUNT)
            wrong_usage(given,
                        "--only takes syntax, structure, where, unique, inverse, global, geometry or "
                        "unevaluated, not '%s'",
                        words.items[i]);
        kinds |= 1U << kind;
    }
    strings_free(&words);
    return kinds;
}
