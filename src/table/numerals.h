/** @file Numbers as people spell them: decimal commas, digits in groups, and fractions. */
#ifndef P31_TABLE_NUMERALS_H
#define P31_TABLE_NUMERALS_H

#include "plib31/table.h"

/** Room for a numeral. Longer text is none. */
enum { P31_NUMERAL_MAX = 128 };

/** The significant digits that a spreadsheet shows. Any further ones are the noise of binary arithmetic. */
enum { P31_SHOWN_DIGITS = 15 };

typedef struct p31_numeral {
    char text[P31_NUMERAL_MAX]; /**< With a decimal point and no grouping; "" for no number. */
    bool grouped;               /**< It had digits in groups, as an article number may have too. */
} p31_numeral;

p31_numeral p31_numeral_read(const char *text, p31_decimal_mark mark);

/** The marks under which `text` is a number: both for `12` and for `1,234`, none for `M10`. */
p31_decimal_mark p31_possible_marks(const char *text);

/** Whether the two marks give `text` different values, as they do `1,234`. */
bool p31_numeral_is_ambiguous(const char *text);

/** Reads `1/4`, `1 1/2`, `1-1/2` or `1½`, with an optional sign. */
bool p31_fraction_read(double *value, const char *text);

/** Whether `text` has the form of `4-Jan`, `01. Apr`, `01/04` or `2024-01-04`. */
bool p31_looks_like_date(const char *text);

#endif
