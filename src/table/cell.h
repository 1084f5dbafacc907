/** @file One cell of a table, as text and as a number. */
#ifndef P31_TABLE_CELL_H
#define P31_TABLE_CELL_H

#include "table/table.h"

typedef struct p31_table_cell {
    const char *text;
    p31_numeral number; /**< Empty unless the whole text is one numeral that is not ambiguous. */
} p31_table_cell;

p31_table_cell p31_table_cell_at(const p31_table *table, const p31_grid_row *row, size_t column);

/** The cell as a name or a property: its text, but with a point for a decimal comma. */
static inline const char *p31_table_cell_label(const p31_table_cell *cell) {
    return cell->number.text[0] && !cell->number.grouped ? cell->number.text : cell->text;
}

/** The cell as the number for `parameter`, in the view's units. The message of a failure goes on from
 *  "the cell is 'M10', which ". */
p31_status p31_table_number(p31_numeral *number, const p31_table *table, const p31_grid_row *row,
                            size_t column, const char *parameter, const p31_view_options *view,
                            p31_error *error);

#endif
