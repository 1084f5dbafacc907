/** @file Findings as lines of text and as JSON, and the user's choice among them. */
#ifndef TOOL_FINDINGS_SHOW_H
#define TOOL_FINDINGS_SHOW_H

#include "commands/findings.h"
#include "support/json.h"

#include <plib31/report.h>

/** Findings that belong to a report. Free `items`. */
typedef LIST(p31_finding) finding_list;

typedef struct finding_filter {
    string_list ignored; /**< Rules, declarations, or shell patterns of them. */
    unsigned kinds;      /**< A bit for each kind to keep; 0 keeps all. */
} finding_filter;

/** Reads `--ignore` and `--only`. Free `ignored`. */
finding_filter filter_from_options(const arguments *given);

/** Whether an `--ignore` pattern matches a rule. */
bool names_rule(const char *pattern, const char *rule);

/** The report's findings that pass the filter, which may be NULL. */
finding_list select_findings(const p31_report *report, const finding_filter *filter);

size_t count_errors(const finding_list *findings);

/** `nut.p21:14: error: #10 torus.WR1: message`. The caller frees it. */
char *finding_line(const char *path, const p31_finding *finding);

/** Prints findings to standard error. With `fold`, the later repeats of each become one line with a count. */
void print_findings(const char *path, const finding_list *findings, bool fold);

json_object *finding_json(const p31_finding *finding);

/** One member of `files` in `--json` output. `schema` may be NULL. */
json_object *file_json(const char *path, const char *schema, size_t instances, const finding_list *findings);

#endif
