#include "table/margins.h"

#include "base/error.h"
#include "base/report.h"
#include "base/text.h"
#include "base/utf8.h"

#include <string.h>

enum { QUOTED_BYTES = 60, SENTENCE_WORDS = 3, LONGEST_MARKED_NAME = 12 };

static p31_finding warning_at(const p31_grid_row *row) {
    return (p31_finding){.severity = P31_SEVERITY_WARNING, .line = row->line};
}

static bool has_quantity(const p31_grid_row *row, size_t from) {
    for (size_t i = from; i < row->filled; i++)
        if (p31_is_quantity(p31_grid_own_text(row, i)))
            return true;
    return false;
}

static bool states_nothing(const char *text) {
    return !*text || p31_is_placeholder(text) || strcmp(text, "[-]") == 0 || strcmp(text, "(-)") == 0;
}

static bool is_unit_row(const p31_grid_row *row) {
    size_t units = 0;
    size_t others = 0;
    bool measures = false;
    for (size_t i = 0; i < row->filled; i++) {
        const char *text = p31_grid_own_text(row, i);
        const p31_unit unit = p31_unit_find(text, strlen(text));
        measures = measures || unit.dimension != P31_DIMENSION_OTHER;
        units += unit.symbol != NULL;
        others += i > 0 && !unit.symbol && !states_nothing(text);
    }
    return (measures || !*p31_grid_own_text(row, 0)) && units > 0 && units >= others && !has_quantity(row, 0);
}

/* Without numbers under it, `m` may be a part's size or grade. */
static bool has_numbers_under_units(const p31_table *table) {
    for (size_t i = 0; i < table->rows->filled; i++) {
        const char *text = table->rows->cells[i].text;
        const bool is_unit = p31_unit_find(text, strlen(text)).symbol != NULL;
        for (size_t row = 1; is_unit && row < table->row_count; row++)
            if (p31_is_quantity(p31_grid_at(&table->rows[row], i).text))
                return true;
    }
    return false;
}

/* As under a header in plain text, around a table in Markdown, or in a row of units that has none. */
static bool is_rule(const p31_grid_row *row) {
    for (size_t i = 0; i < row->filled; i++)
        if (row->cells[i].text[strspn(row->cells[i].text, "-=_:+`[]() ")] != '\0')
            return false;
    return true;
}

void p31_drop_rules(p31_table *table) {
    size_t kept = 0;
    for (size_t i = 0; i < table->row_count; i++)
        if (!is_rule(&table->rows[i]))
            table->rows[kept++] = table->rows[i];
    table->row_count = kept;
}

void p31_take_unit_row(p31_table *table) {
    if (table->row_count == 0 || !is_unit_row(table->rows) || !has_numbers_under_units(table))
        return;
    for (size_t i = 0; i < table->columns.count; i++) {
        p31_table_column *column = &table->columns.items[i];
        const char *text = p31_grid_at(table->rows, i).text;
        const p31_unit unit = p31_unit_find(text, strlen(text));
        if (states_nothing(text) || text == column->heading.text)
            continue;
        if (unit.symbol && (!column->unit.symbol || strcmp(column->unit.symbol, unit.symbol) == 0))
            column->unit = unit;
        else
            column->unit_cell = text;
    }
    table->rows++;
    table->row_count--;
}

/* Whether the text up to one of `ends` is one of the words. */
static bool is_one_of(const char *text, const char *ends, const char *const *words, size_t count) {
    const size_t length = strcspn(text, ends);
    for (size_t i = 0; i < count; i++)
        if (strlen(words[i]) == length && p31_equal_nocase_n(text, words[i], length))
            return true;
    return false;
}

/* Sums under the table would make a part that looks like any other. */
static bool is_total(const p31_table *table, const p31_grid_row *row) {
    static const char *const labels[] = {"total",  "totals", "grand total", "subtotal", "sum",  "summe",
                                         "gesamt", "totale", "totaal",      "somme",    "suma", "Итого",
                                         "ИТОГО",  "Всего",  "ВСЕГО",       "合计",     "合計"};
    return is_one_of(p31_grid_at(row, table->first_named_column).text, ":", labels, P31_COUNT(labels));
}

static size_t first_filled(const p31_grid_row *row) {
    size_t column = 0;
    while (!*row->cells[column].text)
        column++;
    return column;
}

static size_t count_words(const char *text) {
    size_t count = *text != '\0';
    for (; *text; text++)
        count += (*text == ' ' && text[1] != ' ') || strncmp(text, "\u00A0", strlen("\u00A0")) == 0;
    return count;
}

static bool starts_with_note_word(const char *text) {
    static const char *const words[] = {"note",   "notes",     "footnote", "remark", "remarks",
                                        "source", "anmerkung", "hinweis",  "quelle", "Примечание"};
    return is_one_of(text, " :.", words, P31_COUNT(words));
}

/* As in `* Not preferred`, `1) See below` or `Revised: May`. */
static bool starts_like_note(const char *text) {
    static const char *const signs[] = {"*", "#", "†", "‡", "¹", "²", "³", "©", "※"};
    for (size_t i = 0; i < P31_COUNT(signs); i++)
        if (strncmp(text, signs[i], strlen(signs[i])) == 0)
            return count_words(text) > 1 || strlen(text) > LONGEST_MARKED_NAME;
    const size_t first = strcspn(text, " ");
    return starts_with_note_word(text) || strstr(text, ": ") ||
           (first > 0 && text[first] && strchr(")]", text[first - 1]));
}

/* A row that only lacks its numbers is a fault to report, so a note must also read or stand like one. */
static bool is_note(const p31_table *table, const p31_grid_row *row) {
    const size_t first = first_filled(row);
    const char *text = row->cells[first].text;
    if (has_quantity(row, first))
        return starts_with_note_word(text) && strchr(text, ':');
    bool is_alone = true;
    for (size_t i = first + 1; i < row->filled; i++)
        is_alone = is_alone && !*p31_grid_own_text(row, i);
    const size_t name_words = count_words(p31_grid_at(table->rows, first).text);
    const bool is_sentence = count_words(text) >= SENTENCE_WORDS && count_words(text) > name_words;
    if (!is_alone && !has_quantity(table->rows, table->first_named_column + 1))
        return starts_with_note_word(text);
    const bool stands_apart = row->line > row[-1].line + 1 && count_words(text) > name_words;
    return starts_like_note(text) || is_sentence || stands_apart;
}

static bool repeats(const p31_grid_row *row, const p31_grid_row *other) {
    for (size_t i = 0; i < row->filled; i++)
        if (strcmp(row->cells[i].text, p31_grid_at(other, i).text) != 0)
            return false;
    return row->filled == other->filled;
}

static p31_status pass_over(const p31_grid_row *row, const char *what, p31_report *report) {
    const char *text = row->cells[first_filled(row)].text;
    const size_t shown = p31_utf8_fit(text, strlen(text), QUOTED_BYTES);
    return p31_report_add(report, warning_at(row), "the row '%.*s%s' is taken for %s and makes no part",
                          (int)shown, text, text[shown] ? "..." : "", what);
}

static p31_status drop_foot(p31_table *table, p31_report *report) {
    p31_status status = P31_OK;
    for (; status == P31_OK && table->row_count > 1; table->row_count--) {
        const p31_grid_row *last = &table->rows[table->row_count - 1];
        if (is_total(table, last))
            status = pass_over(last, "a row of totals", report);
        else if (is_note(table, last))
            status = pass_over(last, "a note", report);
        else
            break;
    }
    return status;
}

/* A table that was printed on several pages has its header on each. */
static p31_status drop_repeated_headers(p31_table *table, p31_report *report) {
    p31_status status = P31_OK;
    size_t kept = 0;
    for (size_t i = 0; status == P31_OK && i < table->row_count; i++) {
        if (repeats(&table->rows[i], table->header) || repeats(&table->rows[i], table->rows - 1))
            status = pass_over(&table->rows[i], "the header again", report);
        else
            table->rows[kept++] = table->rows[i];
    }
    table->row_count = kept;
    return status;
}

static bool is_foreign_length(p31_unit unit, const p31_view_options *view) {
    return unit.dimension == P31_DIMENSION_LENGTH && unit.size != p31_unit_of_view(view, unit.dimension).size;
}

static p31_status warn_of_unit(const p31_grid_row *row, size_t column, p31_unit unit, p31_report *report) {
    return p31_report_add(
        report, warning_at(row),
        "cell %s names the unit '%s', but a number without a unit is read in the view's; put the unit "
        "in the headings, as in 'd [%s]'",
        p31_cell_name_of(row->line, column).text, unit.symbol, unit.symbol);
}

/* As in `All dimensions in inches` or `Sizes (m)`. */
static p31_unit unit_in_remark(const char *text) {
    static const char separators[] = " \n()[].,:;\"";
    p31_unit unit = p31_heading_read(text).unit;
    for (; *text && !unit.symbol; text += strspn(text, separators)) {
        const size_t length = strcspn(text, separators);
        unit = p31_unit_find_unmistakable(text, length);
        text += length;
    }
    return unit;
}

/* To which columns a remark applies is more than can be told. */
static p31_status check_remarks(const p31_grid_row *row, const p31_grid_row *end,
                                const p31_view_options *view, p31_report *report) {
    for (; row < end; row++)
        for (size_t i = 0; i < row->filled; i++) {
            const p31_unit unit = unit_in_remark(p31_grid_own_text(row, i));
            if (is_foreign_length(unit, view))
                return warn_of_unit(row, i, unit, report);
        }
    return P31_OK;
}

static p31_status check_unit_column(const p31_table *table, const p31_view_options *view,
                                    p31_report *report) {
    static const char *const labels[] = {"unit", "units", "uom", "einheit"};
    for (size_t i = 0; i < table->columns.count; i++) {
        if (!is_one_of(table->columns.items[i].name, "", labels, P31_COUNT(labels)))
            continue;
        for (const p31_grid_row *row = table->rows; row < table->rows + table->row_count; row++) {
            const char *text = p31_grid_at(row, i).text;
            const p31_unit unit = p31_unit_find(text, strlen(text));
            if (is_foreign_length(unit, view))
                return warn_of_unit(row, i, unit, report);
        }
    }
    return P31_OK;
}

static bool has_numbers_without_unit(const p31_table *table) {
    for (size_t i = table->first_named_column + 1; table->row_count > 0 && i < table->columns.count; i++)
        if (!table->columns.items[i].unit.symbol && p31_is_quantity(p31_grid_at(table->rows, i).text))
            return true;
    return false;
}

p31_status p31_drop_margins(p31_table *table, const p31_view_options *view, p31_report *report) {
    const p31_grid_row *end = table->rows + table->row_count;
    p31_status status = drop_foot(table, report);
    if (status == P31_OK && has_numbers_without_unit(table))
        status = check_remarks(table->content.rows.items, table->header, view, report);
    if (status == P31_OK && has_numbers_without_unit(table))
        status = check_remarks(table->rows + table->row_count, end, view, report);
    if (status == P31_OK)
        status = drop_repeated_headers(table, report);
    return status == P31_OK ? check_unit_column(table, view, report) : status;
}
