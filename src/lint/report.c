#include "lint/lint.h"

#include <stdarg.h>
#include <stdio.h>

void p31_lint_report(p31_lint_job *job, p31_severity severity, const char *path, size_t line,
                     const char *format, ...) {
    char message[P31_MESSAGE_MAX];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    if (job->options->on_finding && !job->pool->failed)
        job->options->on_finding(job->options->context, path,
                                 &(p31_finding){.severity = severity, .line = line, .message = message});
    *(severity == P31_SEVERITY_ERROR ? &job->summary.errors : &job->summary.warnings) += 1;
}
