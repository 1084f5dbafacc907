/** @file Numbers as spreadsheets spell them: decimal commas, and digits in groups. */
#ifndef TOOL_FAMILY_NUMERALS_H
#define TOOL_FAMILY_NUMERALS_H

#include <stdbool.h>

/** Bits, so that the marks of many cells can be gathered. */
typedef enum decimal_mark { MARK_NONE = 0, MARK_POINT = 1, MARK_COMMA = 2, MARK_EITHER = 3 } decimal_mark;

/** The marks under which `text` is a number: both for `12` and for `1,234`, none for `M10`. */
decimal_mark possible_marks(const char *text);

/** Whether the two marks give `text` different values, as they do `1,234`. */
bool is_ambiguous_numeral(const char *text);

/** A copy of a number with a point for `mark` and without grouping; NULL when it is no number under `mark`.
 *  `*grouped` tells whether grouping was removed, and may be NULL. */
char *plain_numeral(const char *text, decimal_mark mark, bool *grouped);

#endif
