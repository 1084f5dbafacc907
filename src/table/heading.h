/** @file What a column's heading says: a label, perhaps a unit, and the parameter that it names. */
#ifndef P31_TABLE_HEADING_H
#define P31_TABLE_HEADING_H

#include "table/unit.h"

typedef struct p31_heading {
    const char *text;
    size_t label_length; /**< Of the text before the unit. */
    p31_unit unit;
} p31_heading;

/** Finds the unit of `Length (mm)`, `D [mm]`, `Length, mm`, `Length in mm` or `length_mm`. */
p31_heading p31_heading_read(const char *text);

/** From worst to best. Letter case never counts. */
typedef enum p31_heading_match {
    P31_MATCH_NONE,
    P31_MATCH_LABEL, /**< `Across flats (mm)` for ACROSS_FLATS. */
    P31_MATCH_WORDS, /**< `Across flats` for it, or `Length (mm)` for LENGTH_MM. */
    P31_MATCH_EXACT
} p31_heading_match;

p31_heading_match p31_heading_matches(const p31_heading *heading, const char *parameter);

#endif
