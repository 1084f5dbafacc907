/** @file A table of sizes: its delimiter, header row and decimal mark are found from its content. */
#ifndef TOOL_FAMILY_TABLE_H
#define TOOL_FAMILY_TABLE_H

#include "family/csv.h"
#include "family/numerals.h"

typedef struct table_options {
    const char *encoding;   /**< Or NULL. */
    char delimiter;         /**< Or 0. */
    decimal_mark decimal;   /**< Or MARK_NONE. */
    string_list parameters; /**< The columns that the program is known to need. */
    string_list
        mentioned; /**< Without those, the ones that it may read; they only help to find the header. */
} table_options;

typedef struct table_column {
    char *name;
    decimal_mark mark; /**< How to read a number such as `1.234`; MARK_NONE when the table does not show. */
    bool mark_is_given;
} table_column;

typedef struct table {
    const char *path;
    csv content;
    const csv_row *header;
    const csv_row *rows;
    size_t row_count;
    LIST(table_column) columns;
    size_t first_named_column; /**< The one that names the parts: a sheet may start with empty columns. */
    /** Where commas delimit, the fewest cells that a row of the header's width fills; else SIZE_MAX. */
    size_t least_filled;
} table;

/** Always free the result. */
bool table_read(table *sizes, const char *path, const table_options *options, p31_error *error);

void table_free(table *sizes);

/** The column with this name in any letter case, or `sizes->columns.count`. */
size_t table_find_column(const table *sizes, const char *name);

/** False when the row does not line up with the header. */
bool table_check_row(const table *sizes, const csv_row *row, p31_error *error);

/** A cell and its reading as a number. */
typedef struct table_cell {
    const char *text;
    char
        *number; /**< With a decimal point and no grouping; NULL when it is none, or is ambiguous. Free it. */
    bool grouped;   /**< It has digits in groups, as an article number may have too. */
    bool ambiguous; /**< It could be a decimal or a thousand. */
} table_cell;

table_cell table_cell_at(const table *sizes, const csv_row *row, size_t column);

/** The cell as a name or a property: its text, but with a point for a decimal comma. */
static inline const char *table_cell_label(const table_cell *cell) {
    return cell->number && !cell->grouped ? cell->number : cell->text;
}

#endif
