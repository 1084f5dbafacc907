/** @file The checks of p31_lint. */
#ifndef P31_LINT_LINT_H
#define P31_LINT_LINT_H

#include "plib31/lint.h"
#include "program/fortran_source.h"
#include "program/symbols.h"

typedef struct p31_lint_job {
    p31_pool *pool;
    const p31_build_options *options;
    const char *path;
    p31_lint_summary summary;
    bool has_program_statement;
} p31_lint_job;

/** Counts and hands over a finding. `line` may be 0. */
void p31_lint_report(p31_lint_job *job, p31_severity severity, const char *path, size_t line,
                     const char *format, ...) P31_PRINTF(5, 6);

void p31_lint_statements(p31_lint_job *job, const p31_fortran_source *source);

/** Checks the calls, and in C also the variables that outlive a call. */
void p31_lint_symbols(p31_lint_job *job, const p31_object_symbols *symbols, p31_language of);

#endif
