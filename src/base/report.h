/** @file Adding findings to a report. Where a report is optional, NULL is allowed and drops them. */
#ifndef P31_BASE_REPORT_H
#define P31_BASE_REPORT_H

#include "plib31/report.h"

#include <stdarg.h>

/** Appends `finding` with a formatted message, and copies its rule name. Returns P31_OK or P31_E_MEMORY.
 *
 *      p31_report_add(report, (p31_finding){.kind = P31_FINDING_SYNTAX, .line = line}, "expected %s", what);
 */
p31_status p31_report_add(p31_report *report, p31_finding finding, const char *format, ...) P31_PRINTF(3, 4);

p31_status p31_report_addv(p31_report *report, p31_finding finding, const char *format, va_list arguments)
    P31_PRINTF(3, 0);

/** Appends copies of all of `other`'s findings. Returns P31_OK or P31_E_MEMORY. */
p31_status p31_report_merge(p31_report *report, const p31_report *other);

/** The same without copying any text, which leaves `other` empty. Neither may be NULL. */
p31_status p31_report_move(p31_report *report, p31_report *other);

/** Orders the findings from index `first` on by line, instance, kind, rule and message, so that the result
 *  does not depend on which thread found what. */
void p31_report_sort(p31_report *report, size_t first);

#endif
