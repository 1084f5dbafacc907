/** @file What the number formats of an .xlsx workbook say of a stored number: that it is a date, has a unit,
 * or has leading zeros. */
#ifndef P31_TABLE_XLSX_FORMAT_H
#define P31_TABLE_XLSX_FORMAT_H

#include "table/book.h"

typedef struct p31_xlsx_format {
    bool is_date;
    int least_digits; /**< Of a format of zeros alone; else 0. */
    const char *unit; /**< Or NULL. */
} p31_xlsx_format;

typedef P31_ARRAY(p31_xlsx_format) p31_xlsx_formats;

/** Adds the format of each cell style in the member. */
p31_status p31_xlsx_read_formats(p31_xlsx_formats *formats, p31_book *book, const char *member,
                                 p31_error *error);

/** The cell for a stored number. `from_1904` is the workbook's choice of the first day. */
p31_grid_cell p31_xlsx_number(p31_book *book, p31_sax *sax, const p31_text *stored, p31_xlsx_format format,
                              bool from_1904);

#endif
