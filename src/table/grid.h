/** @file Rows of cells, as delimited text or a sheet holds them. A zeroed grid is empty and ready. */
#ifndef P31_TABLE_GRID_H
#define P31_TABLE_GRID_H

#include "base/arena.h"
#include "base/array.h"

enum { P31_TABLE_MAX_BYTES = 256 << 20, P31_TABLE_MAX_COLUMNS = 1000 };

/** Delimited text has only the first kind. */
typedef enum p31_cell_kind {
    P31_CELL_TEXT,
    P31_CELL_NUMBER, /**< Its text has a decimal point, and may end in a unit. */
    P31_CELL_DATE,   /**< Or a time, as ISO 8601 writes them. */
    P31_CELL_FORMULA /**< One whose value was not saved. */
} p31_cell_kind;

typedef struct p31_grid_cell {
    const char *text; /**< Without the blanks around it. */
    p31_cell_kind kind;
    bool is_copy; /**< It repeats the first cell of a merged range. */
} p31_grid_cell;

typedef struct p31_grid_row {
    size_t line; /**< Where the row starts in the text, or its number in the sheet, from 1. */
    p31_grid_cell *cells;
    size_t count;
    size_t filled; /**< The number of cells up to the last that is not empty. */
} p31_grid_row;

typedef struct p31_grid {
    p31_arena arena;
    P31_ARRAY(p31_grid_row) rows; /**< Those that have a cell that is not empty. */
} p31_grid;

/** Moves `*text` past the blanks of any script that lead it, and returns its length without the trailing
 *  ones. */
size_t p31_trim_blanks(const char **text, size_t length);

/** A trimmed copy that lives as long as the grid, or NULL. */
const char *p31_grid_keep(p31_grid *grid, const char *text, size_t length);

/** Copies the cells, but not their text, unless all are empty. False when memory runs out. */
bool p31_grid_add_row(p31_grid *grid, size_t line, const p31_grid_cell *cells, size_t count);

void p31_grid_free(p31_grid *grid);

/** An empty cell past the end of the row. */
static inline p31_grid_cell p31_grid_at(const p31_grid_row *row, size_t column) {
    return column < row->count ? row->cells[column] : (p31_grid_cell){.text = ""};
}

/** The cell's text, but "" for a copy. */
static inline const char *p31_grid_own_text(const p31_grid_row *row, size_t column) {
    return column < row->count && !row->cells[column].is_copy ? row->cells[column].text : "";
}

/** A cell's name as a spreadsheet has it, such as AB12. The text lasts to the end of the full expression. */
typedef struct p31_cell_name {
    char text[40];
} p31_cell_name;
p31_cell_name p31_cell_name_of(size_t line, size_t column);

#endif
