/** @file Finding a table's delimiter and its header row. */
#ifndef P31_TABLE_LAYOUT_H
#define P31_TABLE_LAYOUT_H

#include "table/table.h"

/** The index of the header among the rows. */
size_t p31_find_header(const p31_grid *grid, const p31_table_hints *hints);

/** Sets the table's delimiter. Fails when two fit `text` equally well. */
p31_status p31_find_delimiter(p31_table *table, const char *text, const p31_table_hints *hints,
                              p31_error *error);

#endif
