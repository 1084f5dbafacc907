/** @file A table of sizes, from delimited text or a workbook. Its delimiter, header, units and decimal mark
 *  are found from its content. */
#ifndef P31_TABLE_TABLE_H
#define P31_TABLE_TABLE_H

#include "plib31/table.h"
#include "table/grid.h"
#include "table/heading.h"

/** What is known of a table before it is read. */
typedef struct p31_table_hints {
    p31_table_options stated;
    bool shares_encoding;  /**< It was named for another file too, so a table that is Unicode stays so. */
    p31_view_options view; /**< Its units are those of a number that states none. */
    /** The parameters that the program is known to read. They help to find the header. */
    const char *const *parameters;
    size_t parameter_count;
    bool parameters_are_required; /**< Each must have a column. */
} p31_table_hints;

typedef struct p31_table_column {
    const char *name; /**< The heading, made distinct: `column 3` for none, `Tol. (2)` for a second `Tol.`. */
    const char *label; /**< The name without its unit. */
    p31_heading heading;
    p31_unit unit;         /**< From the heading or the row of units; its symbol is NULL without one. */
    const char *unit_cell; /**< Its cell in the row of units, where that is no unit or not the heading's. */
    p31_decimal_mark mark; /**< How to read a number such as `1.234`; none when the table does not show. */
} p31_table_column;

struct p31_table {
    const char *path;
    p31_grid content;
    const p31_grid_row *header;
    p31_grid_row *rows; /**< Those that describe a part. */
    size_t row_count;
    P31_ARRAY(p31_table_column) columns;
    size_t first_named_column; /**< The one that names the parts: a sheet may start with empty columns. */
    char delimiter;            /**< 0 for a workbook. */
    bool mark_is_given;
    /** Where commas delimit, the fewest cells that a row of the header's width fills; else SIZE_MAX. */
    size_t least_filled;
};

/** p31_table_open, for a caller that knows the program which the table is for. */
p31_status p31_table_read(p31_table **table, const char *path, const p31_table_hints *hints,
                          p31_report *report, p31_error *error);

/** Fails when the row does not line up with the header. */
p31_status p31_table_check_row(const p31_table *table, const p31_grid_row *row, p31_error *error);

#endif
