/** @file What ISO 13584-31 (A.2.3) forbids a supplier's program, and what it advises against. */
#ifndef TOOL_LINT_LINT_H
#define TOOL_LINT_LINT_H

#include "program/fortran_source.h"
#include "program/symbols.h"

#include <plib31/report.h>

typedef struct lint_result {
    const char *path;
    size_t errors;
    size_t warnings;
    int level;          /**< The highest interface level among the functions called; at least 1. */
    char *level_reason; /**< A function that needs it, or NULL. */
    bool has_program_statement;
    bool needs_encoding; /**< A file was decoded by the encoding that was named. */
} lint_result;

/** Prints and counts a finding. `line` may be 0. */
void lint_report(lint_result *result, p31_severity severity, const char *path, size_t line,
                 const char *format, ...) P31_PRINTF(5, 6);

void lint_statements(lint_result *result, const fortran_source *source);

/** Checks the calls, and in C also the variables that outlive a call. */
void lint_symbols(lint_result *result, const symbol_table *table, language of);

#endif
