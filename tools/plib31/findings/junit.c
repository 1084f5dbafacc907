#include "findings/junit.h"

#include "support/escape.h"
#include "support/files.h"

void junit_begin(junit_suite *suite) {
    *suite = (junit_suite){0};
    text_open(&suite->cases);
}

void junit_add(junit_suite *suite, const char *path, const finding_list *findings) {
    FILE *out = suite->cases.stream;
    const size_t errors = count_errors(findings);
    suite->tests++;
    suite->failures += errors > 0;
    fputs("    <testcase classname=\"plib31.validate\" name=\"", out);
    put_markup(out, path);
    fputs("\">", out);
    if (errors > 0)
        fprintf(out, "<failure type=\"finding\" message=\"%zu error%s\">", errors, plural(errors));
    else if (findings->count > 0)
        fputs("<system-out>", out);
    for (size_t i = 0; i < findings->count; i++) {
        char *line = finding_line(path, &findings->items[i]);
        put_markup(out, line);
        fputc('\n', out);
        free(line);
    }
    if (findings->count > 0)
        fputs(errors > 0 ? "</failure>" : "</system-out>", out);
    fputs("</testcase>\n", out);
}

bool junit_end(junit_suite *suite, const char *path, p31_error *error) {
    char *cases = text_close(&suite->cases);
    text_builder document;
    FILE *out = text_open(&document);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n", out);
    fprintf(out, "  <testsuite name=\"plib31 validate\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n",
            suite->tests, suite->failures);
    fputs(cases, out);
    fputs("  </testsuite>\n</testsuites>\n", out);
    char *text = text_close(&document);
    const bool written = write_file(path, text, document.size, error);
    free(text);
    free(cases);
    return written;
}
