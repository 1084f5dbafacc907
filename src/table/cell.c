#include "table/cell.h"

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>

/* Empty when `text` is no numeral, or is ambiguous. */
static p31_numeral read_numeral(const p31_table *table, size_t column, const char *text, p31_cell_kind kind) {
    if (kind == P31_CELL_NUMBER || !p31_numeral_is_ambiguous(text)) {
        const p31_numeral with_point = p31_numeral_read(text, P31_MARK_POINT);
        return with_point.text[0] ? with_point : p31_numeral_read(text, P31_MARK_COMMA);
    }
    /* Reading `1.234` as a thousand is too large a step to take on other cells' evidence. */
    const p31_decimal_mark mark = table->columns.items[column].mark;
    const bool is_decimal = mark == (strchr(text, '.') ? P31_MARK_POINT : P31_MARK_COMMA);
    return is_decimal || table->mark_is_given ? p31_numeral_read(text, mark) : (p31_numeral){0};
}

p31_table_cell p31_table_cell_at(const p31_table *table, const p31_grid_row *row, size_t column) {
    const p31_grid_cell cell = p31_grid_at(row, column);
    return (p31_table_cell){cell.text, read_numeral(table, column, cell.text, cell.kind)};
}

static p31_status explain(p31_grid_cell cell, const char *amount, p31_error *error) {
    if (cell.kind == P31_CELL_FORMULA)
        return p31_fail(
            error, P31_E_INPUT,
            "is a formula whose value was not saved; open the workbook in a spreadsheet and save it");
    if (p31_numeral_is_ambiguous(amount))
        return p31_fail(
            error, P31_E_INPUT, "is ambiguous: %s with --decimal point, or %s with --decimal comma",
            p31_numeral_read(amount, P31_MARK_POINT).text, p31_numeral_read(amount, P31_MARK_COMMA).text);
    uint64_t month;
    uint64_t day;
    if (cell.kind == P31_CELL_DATE && strlen(cell.text) == strlen("YYYY-MM-DD") &&
        p31_unsigned_parse(&month, cell.text + strlen("YYYY-"), 2) &&
        p31_unsigned_parse(&day, cell.text + strlen("YYYY-MM-"), 2))
        return p31_fail(error, P31_E_INPUT,
                        "is a date: the spreadsheet may have made it of %d/%d, %d/%d or %d.%d; format the "
                        "cell as text and type it again",
                        (int)month, (int)day, (int)day, (int)month, (int)day, (int)month);
    if (cell.kind == P31_CELL_DATE || p31_looks_like_date(cell.text))
        return p31_fail(error, P31_E_INPUT,
                        "looks like a date, as a spreadsheet makes of a fraction; format the cell as text "
                        "and type it again");
    if (p31_is_letter(*cell.text) && strpbrk(cell.text, "0123456789") && !strchr(cell.text, ' '))
        return p31_fail(error, P31_E_INPUT,
                        "is not a number but a designation; give the number a column of its own");
    return p31_fail(error, P31_E_INPUT, "is not a number; write one as 12.5, 1 1/2, 3 mm, 0.5 in or 30 deg");
}

static p31_status check_units(const p31_table_column *column, p31_unit own, p31_error *error) {
    const p31_unit stated = column->unit;
    if (column->unit_cell && stated.symbol && !own.symbol)
        return p31_fail(error, P31_E_INPUT,
                        "is ambiguous: the heading has the unit '%s', and the row of units '%s'",
                        stated.symbol, column->unit_cell);
    if (column->unit_cell && !own.symbol)
        return p31_fail(error, P31_E_INPUT,
                        "has the unknown unit '%s'; write mm, cm, m, in, ft, deg, rad or gon",
                        column->unit_cell);
    if (!own.symbol || (stated.symbol && strcmp(own.symbol, stated.symbol) == 0))
        return P31_OK;
    if (stated.symbol && (own.dimension != stated.dimension || own.dimension == P31_DIMENSION_OTHER))
        return p31_fail(error, P31_E_INPUT, "cannot be converted to the column's unit, %s", stated.symbol);
    if (own.dimension == P31_DIMENSION_OTHER)
        return p31_fail(
            error, P31_E_INPUT,
            "is neither a length nor an angle; put '%s' in the heading to pass the number as it is",
            own.symbol);
    return P31_OK;
}

p31_status p31_table_number(p31_numeral *number, const p31_table *table, const p31_grid_row *row,
                            size_t column, const char *parameter, const p31_view_options *view,
                            p31_error *error) {
    const p31_table_column *in = &table->columns.items[column];
    const p31_grid_cell cell = p31_grid_at(row, column);
    const p31_quantity quantity = p31_quantity_split(cell.text);
    *number = read_numeral(table, column, quantity.amount, cell.kind);
    double value = 0;
    if (!number->text[0] && !p31_fraction_read(&value, quantity.amount))
        return explain(cell, quantity.amount, error);
    const p31_status status = check_units(in, quantity.unit, error);
    if (status != P31_OK)
        return status;
    for (char *exponent = number->text; (exponent = strpbrk(exponent, "dD")) != NULL;)
        *exponent = 'e';
    if (number->text[0] && !p31_real_parse(&value, number->text, strlen(number->text)))
        return p31_fail(error, P31_E_INPUT, "is too large");
    const p31_unit from = quantity.unit.symbol ? quantity.unit : in->unit;
    if (from.dimension != P31_DIMENSION_OTHER) {
        /* A program that asks for LENGTH_MM means millimetres in any view. */
        const bool names_unit =
            in->heading.unit.symbol && p31_heading_matches(&in->heading, parameter) != P31_MATCH_LABEL;
        value = p31_unit_convert(value, from,
                                 names_unit ? in->heading.unit : p31_unit_of_view(view, from.dimension));
    }
    p31_real_text(number->text, value);
    return P31_OK;
}
