/** @file Printing findings, and the options that choose among them. */
#ifndef TOOL_COMMANDS_FINDINGS_H
#define TOOL_COMMANDS_FINDINGS_H

#include "support/arguments.h"

#include <plib31/findings.h>

/** A memory output, for print_output. */
p31_output *begin_output(void);

/** Prints what the library has written to a memory output, and closes it. */
void print_output(FILE *stream, p31_output *output);

/** Prints to standard error. A NULL `place` is the command itself. It serves as a listener's `finding`. */
void print_finding(void *unused, const char *place, const p31_finding *finding);

/** Prints to standard error. With `fold`, the later repeats of a finding become one line with a count. */
void print_report(const char *path, const p31_report *report, bool fold);

/** Prints a whole report, folded, and then `error` if it is a failure that no finding explains. Returns the
 *  status that the two earn. */
exit_status print_outcome(const char *path, const p31_report *report, const p31_error *error);

/** Shows the progress line. It serves as a listener's `progress`. */
void show_files_done(void *unused, size_t done, size_t count);

/** The kinds of `--only`, for a p31_finding_filter. */
unsigned option_kinds(const arguments *given);

#endif
