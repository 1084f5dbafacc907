/** @file One row of a table as the source of a view's parameters. */
#ifndef P31_FAMILY_FEED_H
#define P31_FAMILY_FEED_H

#include "api/parameters.h"
#include "plib31/program.h"
#include "table/cell.h"

typedef struct p31_feed_column {
    bool is_used;       /**< The program asked for it. */
    p31_numeral number; /**< What the program was offered as a number, in the view's units; or empty. */
} p31_feed_column;

typedef struct p31_feed {
    p31_parameter_source source;
    const p31_table *table;
    const p31_grid_row *row;
    p31_view *view;
    p31_view_options options;
    p31_feed_column *columns;
    p31_error failure; /**< The first parameter that two columns match. */
} p31_feed;

/** From now on the view takes each parameter that it lacks from the row. The feed must not move, and is
 *  always freed, after the program has run. */
p31_status p31_feed_begin(p31_feed *feed, p31_view *view, const p31_table *table, const p31_grid_row *row,
                          p31_error *error);

/** Gives a parameter its value, whatever the row has. It fails only for lack of memory. */
p31_status p31_feed_fix(p31_feed *feed, const p31_assignment *fixed);

/** After the program: fails, naming the cell, if one could not be read. The columns that went unused become
 *  properties of the part, and `report` gets a warning if one may have been meant for a parameter that took
 *  its default. */
p31_status p31_feed_end(p31_feed *feed, p31_report *report, p31_error *error);

void p31_feed_free(p31_feed *feed);

#endif
