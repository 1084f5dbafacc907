/** @file The units that tables state, in headings and after numbers. */
#ifndef P31_TABLE_UNIT_H
#define P31_TABLE_UNIT_H

#include "table/numerals.h"

typedef enum p31_dimension { P31_DIMENSION_OTHER, P31_DIMENSION_LENGTH, P31_DIMENSION_ANGLE } p31_dimension;

typedef struct p31_unit {
    const char *symbol; /**< Its usual spelling. */
    p31_dimension dimension;
    double size; /**< In millimetres or degrees. Other units are known only to be units, and have 1. */
} p31_unit;

bool p31_opens_bracket(const char *text);

/** The unit that the text spells, alone or in brackets. Its `symbol` is NULL when there is none. */
p31_unit p31_unit_find(const char *text, size_t length);

/** The same for a word among others, where `in`, `m` or `rad` may well mean something else. */
p31_unit p31_unit_find_unmistakable(const char *text, size_t length);

/** The unit in which the view's program counts lengths or angles. */
p31_unit p31_unit_of_view(const p31_view_options *view, p31_dimension dimension);

/** The same quantity in another unit of its dimension. 0.3 in are 7.62 mm to the last bit. */
double p31_unit_convert(double value, p31_unit from, p31_unit to);

/** A cell's text, cut before the unit that ends it. Without one, `amount` is the whole text. */
typedef struct p31_quantity {
    char amount[P31_NUMERAL_MAX];
    p31_unit unit;
} p31_quantity;

p31_quantity p31_quantity_split(const char *cell);

/** Whether the text is a number or a fraction, with or without a unit. */
bool p31_is_quantity(const char *text);

/** Whether the text is a dash, `n/a` or the like. */
bool p31_is_placeholder(const char *text);

#endif
