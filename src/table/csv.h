/** @file Delimited text as rows of cells (RFC 4180, with any delimiter). */
#ifndef P31_TABLE_CSV_H
#define P31_TABLE_CSV_H

#include "table/grid.h"

/** Adds rows of decoded text until the grid has `most_rows`. `*open_quote_line` is the line of a quote that
 *  is never closed, or 0. False when memory runs out. */
bool p31_csv_parse(p31_grid *grid, size_t *open_quote_line, const char *text, char delimiter,
                   size_t most_rows);

#endif
