/** @file The `--ignore` patterns that match no rule, and so are likely to be misspelt. */
#ifndef TOOL_FINDINGS_IDLE_FILTER_H
#define TOOL_FINDINGS_IDLE_FILTER_H

#include "support/memory.h"

#include <plib31/report.h>
#include <plib31/schema.h>

/** Removes the patterns that match the rule of a finding. */
void drop_patterns_of_findings(string_list *patterns, const p31_report *report);

/** Removes the patterns that match a rule that a file of this schema could break. */
void drop_patterns_of_schema(string_list *patterns, const p31_schema *schema);

#endif
