/** @file What a library's description says. All of it lives in a pool, and each line is one of that file. */
#ifndef P31_PUBLISH_DESCRIPTION_H
#define P31_PUBLISH_DESCRIPTION_H

#include "catalogue/listing.h"
#include "publish/mistakes.h"

#define P31_VIEWS_FOLDER "views"
#define P31_VIEW_KEYS "power title formats parameters"

typedef struct p31_said_text {
    const char *text; /**< NULL when it is not said. */
    size_t line;
} p31_said_text;

typedef struct p31_said_series {
    p31_said_text column;
    P31_ARRAY(p31_said_text) values;
    p31_said_text bounds[2]; /**< The least and the greatest: each a column or a number. */
} p31_said_series;

typedef struct p31_said_column {
    p31_property_facts facts;
    bool is_hidden;
    size_t line;
} p31_said_column;

typedef struct p31_said_view {
    int power;
    p31_strings formats;
    P31_ARRAY(p31_assignment) fixed;
    P31_ARRAY(size_t) fixed_lines;
} p31_said_view;

typedef struct p31_said_family {
    const char *id;
    const char *description;
    p31_said_text program; /**< The paths lead from the current folder. */
    p31_said_text table;
    p31_said_text name;
    p31_said_text article;
    size_t style_line;
    p31_family_options options; /**< Those that all views share. */
    p31_part_facts facts;       /**< Its description is the title. */
    size_t *set_lines;
    P31_ARRAY(p31_said_series) series;
    P31_ARRAY(p31_said_column) columns;
    P31_ARRAY(p31_said_view) views;          /**< At least one. */
    P31_ARRAY(p31_listed_view) listed_views; /**< One for each of those. */
} p31_said_family;

typedef struct p31_said_library {
    p31_library_heading heading;
    P31_ARRAY(p31_said_family) families;
} p31_said_library;

/** Reads the file that `mistakes` is about, into its pool. It looks at no other file. */
p31_status p31_read_description(p31_said_library *library, p31_mistakes *mistakes, p31_error *error);

#endif
