/** @file What ISO 13584-31 (A.2.3) forbids a supplier's program, and what it advises against. */
#ifndef PLIB31_LINT_H
#define PLIB31_LINT_H

#include "program.h"

P31_BEGIN_DECLS

typedef struct p31_lint_summary {
    size_t errors;
    size_t warnings;
    int level;             /**< The highest interface level among the functions called; at least 1. */
    char level_reason[64]; /**< A function that needs it, as the source spells it; "" at level 1. */
    bool needs_encoding;   /**< A file was decoded by the `encoding` of the options. */
    P31_RESERVED;
} p31_lint_summary;

/** Checks a program without running it, and hands each finding to the `on_finding` of `options`, which may
 *  be NULL. Findings are no failure. A program that does not compile is P31_E_INPUT. */
P31_API p31_status p31_lint(p31_lint_summary *summary, const char *path, const p31_build_options *options,
                            p31_error *error);

P31_END_DECLS

#endif
