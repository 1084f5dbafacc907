#include "lint/lint.h"

#include "findings/show.h"

#include <stdarg.h>

void lint_report(lint_result *result, p31_severity severity, const char *path, size_t line,
                 const char *format, ...) {
    char message[P31_MESSAGE_MAX];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    p31_finding finding = {.severity = severity, .line = line, .message = message};
    print_findings(path, &(finding_list){.items = &finding, .count = 1}, false);
    *(severity == P31_SEVERITY_ERROR ? &result->errors : &result->warnings) += 1;
}
