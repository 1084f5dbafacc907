#include "table/table.h"

#include "base/decode.h"
#include "base/error.h"
#include "base/file.h"
#include "base/report.h"
#include "base/text.h"
#include "base/utf8.h"
#include "table/csv.h"
#include "table/layout.h"
#include "table/margins.h"
#include "table/workbook.h"

#include <string.h>

static p31_status parse_text(p31_table *table, const char *text, const p31_table_hints *hints,
                             p31_error *error) {
    const p31_status status = p31_find_delimiter(table, text, hints, error);
    if (status != P31_OK)
        return status;
    size_t open_quote_line;
    if (!p31_csv_parse(&table->content, &open_quote_line, text, table->delimiter, SIZE_MAX))
        return p31_fail_memory(error);
    if (open_quote_line > 0)
        return p31_fail(error, P31_E_INPUT, "%s:%zu: a quotation mark opens a cell and is never closed",
                        table->path, open_quote_line);
    return P31_OK;
}

static p31_status read_content(p31_table *table, const char *bytes, size_t size, const p31_table_hints *hints,
                               p31_report *report, p31_error *error) {
    const bool is_workbook = p31_is_workbook(bytes, size);
    const p31_finding warning = {.severity = P31_SEVERITY_WARNING};
    if (is_workbook ? hints->stated.delimiter || (hints->stated.encoding && !hints->shares_encoding)
                    : hints->stated.sheet != NULL)
        if (p31_report_add(report, warning, "%s",
                           is_workbook ? "--delimiter and --encoding have no effect on a workbook"
                                       : "--sheet has no effect, as the table is no workbook") != P31_OK)
            return p31_fail_memory(error);
    if (is_workbook) {
        const p31_status status = p31_workbook_read(&table->content, bytes, size, hints->stated.sheet, error);
        if (status != P31_OK)
            p31_error_prefix(error, "%s: ", table->path);
        return status;
    }
    /* Zero bytes are UTF-8 too, so this covers UTF-16 of plain letters that lacks its mark. */
    const bool is_spared = hints->shares_encoding && p31_utf8_valid(bytes, size);
    p31_decoded decoded;
    p31_status status =
        p31_decode(&decoded, bytes, size, table->path, is_spared ? NULL : hints->stated.encoding, error);
    if (status != P31_OK)
        return status;
    if (decoded.guessed_at > 0 &&
        p31_report_add(
            report, (p31_finding){.severity = P31_SEVERITY_WARNING, .line = decoded.guessed_at},
            "the table is not UTF-8, and is read as Windows-1252; name another code page with --encoding") !=
            P31_OK)
        status = p31_fail_memory(error);
    else
        status = parse_text(table, decoded.text, hints, error);
    free(decoded.text);
    return status;
}

static bool is_taken(const p31_table *table, const char *name) {
    for (size_t i = 0; i < table->columns.count; i++)
        if (strcmp(table->columns.items[i].name, name) == 0)
            return true;
    return false;
}

static bool add_column(p31_table *table, const char *given) {
    p31_table_column column = {.heading = p31_heading_read(given)};
    p31_text name = {0};
    if (*given)
        p31_text_puts(&name, given);
    else
        p31_text_printf(&name, "column %zu", table->columns.count + 1);
    const size_t length = name.length;
    for (size_t repeat = 2; !name.failed && is_taken(table, name.bytes); repeat++) {
        p31_text_truncate(&name, length);
        p31_text_printf(&name, " (%zu)", repeat);
    }
    column.name = name.failed ? NULL : p31_grid_keep(&table->content, name.bytes, name.length);
    column.unit = column.heading.unit;
    column.label =
        column.unit.symbol ? p31_grid_keep(&table->content, given, column.heading.label_length) : column.name;
    p31_text_free(&name);
    return column.name && column.label && P31_PUSH(&table->columns, column);
}

p31_status p31_table_find_column(const p31_table *table, const char *parameter, size_t *column,
                                 p31_error *error) {
    const p31_table_column *columns = table->columns.items;
    p31_heading_match best = P31_MATCH_NONE;
    size_t rival = 0;
    *column = table->columns.count;
    for (size_t i = 0; i < table->columns.count; i++) {
        const p31_heading_match match = *columns[i].heading.text
                                            ? p31_heading_matches(&columns[i].heading, parameter)
                                        : p31_equal_nocase(columns[i].name, parameter) ? P31_MATCH_EXACT
                                                                                       : P31_MATCH_NONE;
        if (match > best) {
            best = match;
            *column = i;
            rival = 0;
        } else if (match == best && match != P31_MATCH_NONE && rival == 0) {
            rival = i;
        }
    }
    if (rival == 0)
        return P31_OK;
    return p31_fail(error, P31_E_INPUT,
                    "columns %zu and %zu are both named for %s, as '%s' and '%s', and letter case does not "
                    "count; rename one",
                    *column + 1, rival + 1, parameter, columns[*column].heading.text,
                    columns[rival].heading.text);
}

static void put_listed(p31_text *list, const char *item) {
    p31_text_printf(list, "%s%s", list->length > 0 ? ", " : "", item);
}

static p31_status check_parameters(const p31_table *table, const p31_table_hints *hints, p31_error *error) {
    p31_text missing = {0};
    p31_text taken = {0};
    p31_text headings = {0};
    size_t missing_count = 0;
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < hints->parameter_count; i++) {
        size_t column;
        status = p31_table_find_column(table, hints->parameters[i], &column, error);
        put_listed(&taken, hints->parameters[i]);
        if (column == table->columns.count) {
            put_listed(&missing, hints->parameters[i]);
            missing_count++;
        }
    }
    for (size_t i = 0; i < table->header->filled; i++)
        put_listed(&headings, table->header->cells[i].text);
    if (status == P31_OK && missing_count > 0)
        status = p31_fail(error, P31_E_INPUT,
                          "no column for the parameter%s %s; the program takes %s, and the header has: %s",
                          missing_count == 1 ? "" : "s", p31_text_string(&missing), p31_text_string(&taken),
                          p31_text_string(&headings));
    if (status != P31_OK)
        p31_error_prefix(error, "%s:%zu: ", table->path, table->header->line);
    p31_text_free(&missing);
    p31_text_free(&taken);
    p31_text_free(&headings);
    return status;
}

/* The marks that a column's unambiguous numbers use. `*plain` gathers those of numbers without a unit. */
static unsigned marks_in_column(const p31_table *table, size_t column, unsigned *plain) {
    unsigned seen = P31_MARK_NONE;
    for (size_t i = 0; i < table->row_count; i++) {
        const p31_grid_cell cell = p31_grid_at(&table->rows[i], column);
        if (cell.kind != P31_CELL_TEXT || !strpbrk(cell.text, seen & *plain & P31_MARK_POINT ? "," : ".,"))
            continue;
        const p31_quantity quantity = p31_quantity_split(cell.text);
        const unsigned marks = p31_possible_marks(quantity.amount) % P31_MARK_EITHER;
        seen |= marks;
        *plain |= quantity.unit.symbol ? P31_MARK_NONE : marks;
    }
    return seen;
}

/* A column's own numbers decide its mark, then those of the table. Semicolons go with either mark. */
static void settle_marks(p31_table *table, p31_decimal_mark given) {
    unsigned in_table = P31_MARK_NONE;
    unsigned with_units = P31_MARK_NONE;
    table->mark_is_given = given != P31_MARK_NONE;
    for (size_t i = 0; i < table->columns.count; i++) {
        table->columns.items[i].mark = table->mark_is_given ? given : marks_in_column(table, i, &in_table);
        with_units |= table->columns.items[i].mark;
    }
    if (in_table == P31_MARK_NONE)
        in_table = table->delimiter == ',' ? P31_MARK_POINT : with_units;
    for (size_t i = 0; i < table->columns.count; i++) {
        const unsigned marks =
            table->columns.items[i].mark != P31_MARK_NONE ? table->columns.items[i].mark : in_table;
        table->columns.items[i].mark = marks == P31_MARK_EITHER ? P31_MARK_NONE : marks;
    }
}

static bool is_mostly_filled(const p31_table *table, size_t column) {
    size_t filled = 0;
    for (size_t i = 0; i < table->row_count; i++)
        filled += *p31_grid_at(&table->rows[i], column).text != '\0';
    return filled > table->row_count / 2;
}

static size_t least_filled(const p31_table *table) {
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < table->row_count; i++)
        if (table->rows[i].count == table->columns.count && table->rows[i].filled < least)
            least = table->rows[i].filled;
    return least;
}

/* In a sheet no cell can slip, so one without a heading is a column like any other. */
static p31_status name_columns(p31_table *table, p31_error *error) {
    if (table->header->filled > P31_TABLE_MAX_COLUMNS)
        return p31_fail(error, P31_E_LIMIT, "%s:%zu: more than %d columns", table->path, table->header->line,
                        P31_TABLE_MAX_COLUMNS);
    size_t count = table->header->count;
    for (size_t i = 0; !table->delimiter && i < table->row_count; i++)
        count = table->rows[i].count > count ? table->rows[i].count : count;
    for (size_t i = 0; i < count && i < P31_TABLE_MAX_COLUMNS; i++)
        if (!add_column(table, p31_grid_at(table->header, i).text))
            return p31_fail_memory(error);
    return P31_OK;
}

static p31_status arrange(p31_table *table, const p31_table_hints *hints, p31_report *report,
                          p31_error *error) {
    if (table->content.rows.count == 0)
        return p31_fail(error, P31_E_INPUT, "%s: the table is empty", table->path);
    const size_t header = p31_find_header(&table->content, hints);
    table->header = &table->content.rows.items[header];
    table->rows = &table->content.rows.items[header + 1];
    table->row_count = table->content.rows.count - header - 1;
    p31_status status = name_columns(table, error);
    if (status == P31_OK && hints->parameters_are_required)
        status = check_parameters(table, hints, error);
    if (status != P31_OK)
        return status;
    p31_drop_rules(table);
    p31_take_unit_row(table);
    while (!*p31_grid_at(table->header, table->first_named_column).text &&
           !is_mostly_filled(table, table->first_named_column))
        table->first_named_column++;
    if (p31_drop_margins(table, &hints->view, report) != P31_OK)
        return p31_fail_memory(error);
    table->least_filled = table->delimiter == ',' ? least_filled(table) : SIZE_MAX;
    settle_marks(table, hints->stated.decimal);
    if (table->row_count == 0)
        return p31_fail(error, P31_E_INPUT, "%s:%zu: the table has a header and no rows", table->path,
                        table->header->line);
    return P31_OK;
}

static p31_status load(p31_table *table, const p31_table_hints *hints, p31_report *report, p31_error *error) {
    char *bytes;
    size_t size;
    p31_status status = p31_file_read(&bytes, &size, table->path, P31_TABLE_MAX_BYTES, error);
    if (status != P31_OK)
        return status;
    const size_t first_finding = report ? p31_report_count(report) : 0;
    status = read_content(table, bytes, size, hints, report, error);
    free(bytes);
    if (status == P31_OK)
        status = arrange(table, hints, report, error);
    if (report)
        p31_report_sort(report, first_finding);
    return status;
}

p31_status p31_table_read(p31_table **table, const char *path, const p31_table_hints *hints,
                          p31_report *report, p31_error *error) {
    *table = calloc(1, sizeof **table);
    if (*table)
        (*table)->path = p31_arena_strdup(&(*table)->content.arena, path);
    const p31_status status =
        *table && (*table)->path ? load(*table, hints, report, error) : p31_fail_memory(error);
    if (status != P31_OK) {
        p31_table_destroy(*table);
        *table = NULL;
    }
    return status;
}

void p31_table_destroy(p31_table *table) {
    if (!table)
        return;
    P31_ARRAY_FREE(&table->columns);
    p31_grid_free(&table->content);
    free(table);
}

p31_status p31_table_check_row(const p31_table *table, const p31_grid_row *row, p31_error *error) {
    /* Empty cells past the header are padding, unless a decimal comma may have pushed them there. */
    const bool is_padded = row->filled <= table->header->filled && row->filled <= table->least_filled;
    if (row->count <= table->columns.count || is_padded)
        return P31_OK;
    return p31_fail(error, P31_E_INPUT,
                    "the row has %zu cells and the header %zu; a cell that holds the delimiter, such as a "
                    "decimal comma, needs quotation marks",
                    row->count, table->header->count);
}
