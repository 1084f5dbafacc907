/* A table as the public header shows it. */
#include "base/error.h"
#include "plib31/number.h"
#include "table/cell.h"

#include <string.h>

p31_status p31_table_open(p31_table **table, const char *path, const p31_table_options *options,
                          p31_report *report, p31_error *error) {
    const p31_table_hints hints = {.stated = options ? *options : (p31_table_options){0}};
    *table = NULL;
    if ((unsigned)hints.stated.decimal > P31_MARK_COMMA)
        return p31_fail(error, P31_E_USAGE, "the decimal mark is the point, the comma, or not given");
    return p31_table_read(table, path, &hints, report, error);
}

size_t p31_table_row_count(const p31_table *table) {
    return table->row_count;
}

size_t p31_table_column_count(const p31_table *table) {
    return table->columns.count;
}

const char *p31_table_column_name(const p31_table *table, size_t column) {
    return column < table->columns.count ? table->columns.items[column].name : NULL;
}

const char *p31_table_column_unit(const p31_table *table, size_t column) {
    return column < table->columns.count ? table->columns.items[column].unit.symbol : NULL;
}

size_t p31_table_row_line(const p31_table *table, size_t row) {
    return row < table->row_count ? table->rows[row].line : 0;
}

const char *p31_table_text(const p31_table *table, size_t row, size_t column) {
    return row < table->row_count && column < table->columns.count
               ? p31_grid_at(&table->rows[row], column).text
               : NULL;
}

p31_status p31_table_real(const p31_table *table, size_t row, size_t column, const p31_view_options *view,
                          double *value, p31_error *error) {
    const char *text = p31_table_text(table, row, column);
    if (!text)
        return p31_fail(error, P31_E_USAGE,
                        "%s has %zu rows and %zu columns, so no cell in row %zu and column %zu", table->path,
                        table->row_count, table->columns.count, row, column);
    const p31_grid_row *cells = &table->rows[row];
    p31_numeral number;
    p31_status status = p31_table_check_row(table, cells, error);
    if (status == P31_OK) {
        status = p31_table_number(&number, table, cells, column, table->columns.items[column].label,
                                  view ? view : &(p31_view_options){0}, error);
        if (status == P31_OK && !p31_real_parse(value, number.text, strlen(number.text)))
            status = p31_fail(error, P31_E_INPUT, "is too large");
        if (status != P31_OK)
            p31_error_prefix(error, "cell %s is '%.100s', which ", p31_cell_name_of(cells->line, column).text,
                             text);
    }
    if (status != P31_OK)
        p31_error_prefix(error, "%s:%zu: ", table->path, cells->line);
    return status;
}
