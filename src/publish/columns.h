/** @file Matching the names in a description with a table's columns. */
#ifndef P31_PUBLISH_COLUMNS_H
#define P31_PUBLISH_COLUMNS_H

#include "family/family.h"
#include "publish/description.h"

/** The column with that heading, or else that of such a parameter; SIZE_MAX without one. */
size_t p31_column_called(const p31_table *sizes, const char *name);

p31_strings p31_column_names(p31_pool *pool, const p31_table *sizes);

/** Tells that there is no such column, and which is the nearest. */
void p31_miss_column(p31_mistakes *mistakes, const p31_table *sizes, p31_said_text name);

/** Adds the columns of the series, gives all their labels and units, and settles the parts' names. */
void p31_settle_columns(p31_family *family, const p31_said_family *said, p31_mistakes *mistakes);

/** The column of the supplier's article numbers, or SIZE_MAX. */
size_t p31_article_column(const p31_table *sizes);

/** A copy of the row in the family's pool, as wide as the table and with one cell replaced. */
p31_grid_row p31_row_with_cell(p31_family *family, const p31_grid_row *row, size_t column,
                               p31_grid_cell cell);

#endif
