/** @file What the readers of .xlsx and .ods share: the archive's XML members, the limits, and sheets as they
 *  are built. A function that takes a parser stops it on failure. */
#ifndef P31_TABLE_BOOK_H
#define P31_TABLE_BOOK_H

#include "base/sax.h"
#include "base/text.h"
#include "table/grid.h"

enum { P31_BOOK_MAX_CELLS = 10000000, P31_BOOK_MAX_SHEETS = 1000 };

typedef struct p31_sheet {
    const char *name;
    bool is_wanted;              /**< The others' cells are not read. */
    size_t first_row, row_count; /**< Among the grid's rows. */
} p31_sheet;

typedef struct p31_cell_range {
    size_t line, column, lines, columns;
} p31_cell_range;

typedef struct p31_book {
    p31_grid *grid;
    const char *bytes;
    size_t size;
    const char *wanted_name; /**< NULL for every visible sheet. */
    uint64_t wanted_number;  /**< Or 0. */
    P31_ARRAY(p31_sheet) sheets;
    P31_ARRAY(p31_grid_cell) row;     /**< The one that is being read. */
    P31_ARRAY(p31_cell_range) merges; /**< Of the sheet that is being read. */
    size_t unpacked, cell_count;      /**< So far, for the limits. */
} p31_book;

/** Each adds no sheet when the archive is not of its kind. */
p31_status p31_xlsx_read(p31_book *book, p31_error *error);
p31_status p31_ods_read(p31_book *book, p31_error *error);

void p31_book_free(p31_book *book);

/** Parses a member of the archive with the handlers of `sax`. One that is absent is no failure. */
p31_status p31_book_parse(p31_book *book, const char *member, p31_sax *sax, p31_error *error);

/** An attribute by its local name; its value is "" when it is absent. */
p31_sax_attribute p31_book_attribute(const p31_sax_element *element, const char *name);

bool p31_book_attribute_is(const p31_sax_element *element, const char *name, const char *value);

/** An attribute as a number that is cut at 2^32, or `otherwise`. */
size_t p31_book_count(const p31_sax_element *element, const char *name, size_t otherwise);

/** A trimmed copy that lives as long as the grid; "" on failure. */
const char *p31_book_keep(p31_book *book, p31_sax *sax, const p31_text *text);
const char *p31_book_keep_attribute(p31_book *book, p31_sax *sax, const p31_sax_element *element,
                                    const char *name);

/** A stored number with the digits that a spreadsheet shows, and the unit, if any, that `shown` ends in. */
p31_grid_cell p31_book_number(p31_book *book, p31_sax *sax, const char *stored, size_t length,
                              const char *shown);

void p31_book_add_sheet(p31_book *book, p31_sax *sax, const char *name, bool is_hidden);

/** Puts a cell into the row that is being read, `repeats` times from `column` on. */
void p31_book_put(p31_book *book, p31_sax *sax, size_t column, size_t repeats, p31_grid_cell cell);

void p31_book_end_row(p31_book *book, p31_sax *sax, size_t line, size_t repeats);

/** Gives the sheet the rows from `first_row` on, and copies each merged cell over its range. */
void p31_book_end_sheet(p31_book *book, p31_sax *sax, p31_sheet *sheet, size_t first_row);

/** Stops the parser unless `allocated`, which it returns. */
bool p31_book_check(p31_sax *sax, bool allocated);

#endif
