/** @file Delimited text as rows of cells (RFC 4180, with any delimiter and line end). */
#ifndef TOOL_FAMILY_CSV_H
#define TOOL_FAMILY_CSV_H

#include "support/memory.h"

typedef struct csv_row {
    size_t line;       /**< Where the row starts, from 1. */
    string_list cells; /**< Without the blanks around them. */
    size_t filled;     /**< The number of cells up to the last that is not empty. */
} csv_row;

typedef struct csv {
    LIST(csv_row) rows;     /**< Those that have a cell that is not empty. */
    size_t open_quote_line; /**< The line of a quote that is never closed, or 0. */
} csv;

/** Reads at most `most_rows` rows. */
csv csv_parse(const char *text, char delimiter, size_t most_rows);

void csv_free(csv *table);

/** The cell's text; "" past the end of the row. */
static inline const char *csv_cell(const csv_row *row, size_t column) {
    return column < row->cells.count ? row->cells.items[column] : "";
}

#endif
