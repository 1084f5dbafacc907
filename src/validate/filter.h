/** @file Finding the patterns of a filter that match no rule, and so are likely to be misspelt. */
#ifndef P31_VALIDATE_FILTER_H
#define P31_VALIDATE_FILTER_H

#include "base/pool.h"
#include "plib31/findings.h"
#include "plib31/schema.h"

/** Removes the patterns that match the rule of a finding. */
void p31_drop_patterns_of_findings(p31_strings *patterns, const p31_report *report);

/** Removes the patterns that match a rule that a file of this schema could break. */
void p31_drop_patterns_of_schema(p31_pool *pool, p31_strings *patterns, const p31_schema *schema);

#endif
