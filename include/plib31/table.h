/** @file Tables of sizes, from delimited text, `.xlsx` or `.ods`.
 *
 *  A table's delimiter, header, units and decimal mark are found from its content. Rows are those that
 *  describe a part: titles, notes and a row of units are not among them. Rows and columns count from 0. */
#ifndef PLIB31_TABLE_H
#define PLIB31_TABLE_H

#include "report.h"
#include "view.h"

P31_BEGIN_DECLS

/** Bits, so that the marks of many cells can be gathered. */
typedef enum p31_decimal_mark {
    P31_MARK_NONE,
    P31_MARK_POINT,
    P31_MARK_COMMA,
    P31_MARK_EITHER
} p31_decimal_mark;

/** What the content may leave open. All-zero finds everything from the content. */
typedef struct p31_table_options {
    const char *encoding;     /**< The code page of delimited text, such as "CP1251"; or NULL. */
    const char *sheet;        /**< A workbook's sheet, by name or by number from 1; or NULL. */
    char delimiter;           /**< Or 0. */
    p31_decimal_mark decimal; /**< P31_MARK_POINT, P31_MARK_COMMA or P31_MARK_NONE. */
    P31_RESERVED;
} p31_table_options;

/** Threads may share a table. The texts that it gives last as long as it does. */
typedef struct p31_table p31_table;

/** Reads a table, and adds to `report` a warning for what it passed over. P31_E_INPUT when the table has no
 *  rows or can be read in several ways; P31_E_LIMIT past 256 MiB or 1,000 columns. On failure `*table` is
 *  NULL. `options` and `report` may be NULL. */
P31_API p31_status p31_table_open(p31_table **table, const char *path, const p31_table_options *options,
                                  p31_report *report, p31_error *error);

/** NULL is allowed. */
P31_API void p31_table_destroy(p31_table *table);

P31_API size_t p31_table_row_count(const p31_table *table);
P31_API size_t p31_table_column_count(const p31_table *table);

/** The heading, made distinct: `column 3` for none, `Tol. (2)` for a second `Tol.`. NULL past the end. */
P31_API const char *p31_table_column_name(const p31_table *table, size_t column);

/** The unit that the heading or the row of units states, such as "mm"; NULL for none, and past the end. */
P31_API const char *p31_table_column_unit(const p31_table *table, size_t column);

/** Sets `*column` to the one whose heading matches a parameter best, or to the number of columns when none
 *  does. P31_E_INPUT, naming both, when two match equally well. */
P31_API p31_status p31_table_find_column(const p31_table *table, const char *parameter, size_t *column,
                                         p31_error *error);

/** Where the row starts in the text, or its number in the sheet, from 1; 0 past the end. */
P31_API size_t p31_table_row_line(const p31_table *table, size_t row);

/** A cell without the blanks around it: "" when it is empty, and NULL outside the table. */
P31_API const char *p31_table_text(const p31_table *table, size_t row, size_t column);

/** A cell as a number, with a length or an angle converted to the units of `view`; NULL means millimetres and
 *  degrees. P31_E_INPUT, saying why, when it is no number, is ambiguous, or lies in a row that does not line
 *  up with the header; P31_E_USAGE outside the table. */
P31_API p31_status p31_table_real(const p31_table *table, size_t row, size_t column,
                                  const p31_view_options *view, double *value, p31_error *error);

/** Reads text that stands alone, such as `0.5in` or `1/4`, in the units of `view`. Its decimal mark is the
 *  point. False when it is no such quantity. */
P31_API bool p31_quantity_read(double *value, const char *text, const p31_view_options *view);

P31_END_DECLS

#endif
