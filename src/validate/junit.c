#include "validate/junit.h"

#include "base/error.h"
#include "base/escape.h"

#include <string.h>

p31_status p31_junit_begin(p31_junit *suite, const char *command, p31_error *error) {
    *suite = (p31_junit){.command = command};
    return p31_output_open_memory(&suite->cases, error);
}

static p31_status put_findings(p31_output *output, const char *path, const p31_report *findings,
                               p31_error *error) {
    p31_pool pool = {0};
    p31_output *text = NULL;
    p31_status status = p31_output_open_memory(&text, error);
    if (status == P31_OK)
        status = p31_report_write(findings, path, false, text, error);
    char *rest = p31_pool_take_output(&pool, text);
    for (const char *line; (line = strsep(&rest, "\n")) != NULL && rest;) {
        p31_put_markup(output, line);
        p31_output_puts(output, "\n");
    }
    status = p31_pool_status(&pool, status, error);
    p31_pool_free(&pool);
    return status;
}

p31_status p31_junit_add(p31_junit *suite, const char *path, const p31_report *findings,
                         const char *unchecked, p31_error *error) {
    p31_output *output = suite->cases;
    const size_t errors = p31_report_error_count(findings);
    suite->tests++;
    suite->failures += errors > 0;
    p31_output_printf(output, "    <testcase classname=\"plib31.%s\" name=\"", suite->command);
    p31_put_markup(output, path);
    p31_output_puts(output, "\">");
    if (unchecked && errors == 0) {
        suite->skipped++;
        p31_output_puts(output, "<skipped message=\"");
        p31_put_markup(output, unchecked);
        p31_output_puts(output, "\"/>");
    }
    p31_status status = P31_OK;
    if (p31_report_count(findings) > 0) {
        if (errors > 0)
            p31_output_printf(output, "<failure type=\"finding\" message=\"%zu error%s\">", errors,
                              p31_plural(errors));
        else
            p31_output_puts(output, "<system-out>");
        status = put_findings(output, path, findings, error);
        p31_output_puts(output, errors > 0 ? "</failure>" : "</system-out>");
    }
    p31_output_puts(output, "</testcase>\n");
    return status;
}

p31_status p31_junit_save(p31_junit *suite, const char *path, p31_error *error) {
    const char *cases = p31_output_bytes(suite->cases, NULL);
    p31_output *output;
    p31_status status = cases ? p31_output_open(&output, path, error) : p31_fail_memory(error);
    if (status != P31_OK)
        return status;
    p31_output_puts(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
    p31_output_printf(
        output,
        "  <testsuite name=\"plib31 %s\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n",
        suite->command, suite->tests, suite->failures, suite->skipped);
    p31_output_puts(output, cases);
    p31_output_puts(output, "  </testsuite>\n</testsuites>\n");
    status = p31_output_commit(output, error);
    p31_output_close(output);
    return status;
}
