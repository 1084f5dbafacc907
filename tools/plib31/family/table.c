#include "family/table.h"

#include "family/decode.h"
#include "support/message.h"

#include <string.h>
#include <strings.h>

enum { SAMPLE_ROWS = 200, MOST_COLUMNS = 1000 };

/* How well a row serves as the header under one delimiter. Earlier members count for more. */
typedef struct layout {
    size_t parameters; /* Cells that name a parameter. */
    size_t is_split;
    size_t aligned; /* Later rows with as many cells. */
    size_t words;   /* Cells that are neither empty nor numbers. */
    size_t row;
    char delimiter;
} layout;

static int compare_layouts(const layout *a, const layout *b) {
    const size_t left[] = {a->parameters, a->is_split, a->aligned, a->words};
    const size_t right[] = {b->parameters, b->is_split, b->aligned, b->words};
    for (size_t i = 0; i < COUNT(left); i++)
        if (left[i] != right[i])
            return left[i] < right[i] ? -1 : 1;
    return 0;
}

static bool row_has(const csv_row *row, const char *name) {
    for (size_t i = 0; i < row->filled; i++)
        if (strcasecmp(row->cells.items[i], name) == 0)
            return true;
    return false;
}

static layout weigh_row(const csv_row *row, const string_list *parameters) {
    layout weight = {.is_split = row->filled > 1};
    for (size_t i = 0; i < parameters->count; i++)
        weight.parameters += row_has(row, parameters->items[i]);
    for (size_t i = 0; i < row->filled; i++)
        weight.words += row->cells.items[i][0] && possible_marks(row->cells.items[i]) == MARK_NONE;
    return weight;
}

/* Title rows come first, and have fewer words than the header. */
static layout find_header(const char *text, char delimiter, const string_list *parameters) {
    csv sample = csv_parse(text, delimiter, SAMPLE_ROWS);
    layout best = {0};
    for (size_t i = 0; i < sample.rows.count; i++) {
        layout each = weigh_row(&sample.rows.items[i], parameters);
        each.row = i;
        if (compare_layouts(&each, &best) > 0)
            best = each;
    }
    for (size_t i = best.row + 1; i < sample.rows.count; i++)
        best.aligned += sample.rows.items[i].cells.count == sample.rows.items[best.row].cells.count;
    best.delimiter = delimiter;
    csv_free(&sample);
    return best;
}

static bool find_layout(layout *best, const char *path, const char *text, const table_options *options,
                        p31_error *error) {
    char candidates[] = ",;\t|";
    const bool stated = strncasecmp(text, "sep=", 4) == 0 && text[4] && strchr("\r\n", text[5]);
    if (options->delimiter || stated) {
        candidates[0] = (char)(options->delimiter ? options->delimiter : text[4]);
        candidates[1] = '\0';
    }
    const string_list *expected = options->parameters.count > 0 ? &options->parameters : &options->mentioned;
    *best = find_header(text, candidates[0], expected);
    char rival = '\0';
    for (const char *each = candidates + 1; *each; each++) {
        const layout other = find_header(text, *each, expected);
        const int order = compare_layouts(&other, best);
        if (order >= 0)
            rival = (char)(order == 0 && other.is_split ? *each : '\0');
        if (order > 0)
            *best = other;
    }
    return !rival || FAIL(error, P31_E_INPUT,
                          "%s: both '%c' and '%c' could be the delimiter; choose one with --delimiter", path,
                          best->delimiter, rival);
}

size_t table_find_column(const table *sizes, const char *name) {
    size_t column = 0;
    while (column < sizes->columns.count && strcasecmp(sizes->columns.items[column].name, name) != 0)
        column++;
    return column;
}

static bool name_columns(table *sizes, p31_error *error) {
    const csv_row *header = sizes->header;
    if (header->filled > MOST_COLUMNS)
        return FAIL(error, P31_E_LIMIT, "%s:%zu: more than %d columns", sizes->path, header->line,
                    MOST_COLUMNS);
    for (size_t i = 0; i < header->cells.count && i < MOST_COLUMNS; i++) {
        const char *given = header->cells.items[i];
        char *name = *given ? copy_text(given) : format_text("column %zu", i + 1);
        const size_t earlier = table_find_column(sizes, name);
        APPEND(&sizes->columns, (table_column){.name = name});
        if (earlier < i)
            return FAIL(error, P31_E_INPUT,
                        "%s:%zu: columns %zu and %zu are both named '%s', and letter case does not count",
                        sizes->path, header->line, earlier + 1, i + 1, name);
    }
    return true;
}

static bool check_parameters(const table *sizes, const string_list *parameters, p31_error *error) {
    string_list missing = {0};
    for (size_t i = 0; i < parameters->count; i++)
        if (table_find_column(sizes, parameters->items[i]) == sizes->columns.count)
            strings_add_once(&missing, parameters->items[i]);
    if (missing.count == 0)
        return true;
    char *lists[] = {strings_join(&missing, ", "), strings_join(parameters, ", "),
                     strings_join(&sizes->header->cells, ", ")};
    set_error(error, P31_E_INPUT,
              "%s:%zu: no column for the parameter%s %s; the program takes %s, and the header has: %s",
              sizes->path, sizes->header->line, plural(missing.count), lists[0], lists[1], lists[2]);
    for (size_t i = 0; i < COUNT(lists); i++)
        free(lists[i]);
    strings_free(&missing);
    return false;
}

/* The marks that a column's unambiguous numbers use. */
static unsigned marks_in_column(const table *sizes, size_t column) {
    unsigned seen = MARK_NONE;
    for (size_t i = 0; i < sizes->row_count && seen != MARK_EITHER; i++) {
        const char *text = csv_cell(&sizes->rows[i], column);
        const decimal_mark marks =
            strpbrk(text, seen == MARK_POINT ? "," : ".,") ? possible_marks(text) : MARK_NONE;
        seen |= marks == MARK_EITHER ? MARK_NONE : marks;
    }
    return seen;
}

/* A column's own numbers decide its mark, then those of the table. Semicolons go with either mark. */
static void settle_marks(table *sizes, decimal_mark given, char delimiter) {
    unsigned in_table = MARK_NONE;
    for (size_t i = 0; i < sizes->columns.count; i++) {
        sizes->columns.items[i].mark = given != MARK_NONE ? given : marks_in_column(sizes, i);
        sizes->columns.items[i].mark_is_given = given != MARK_NONE;
        in_table |= sizes->columns.items[i].mark;
    }
    if (in_table == MARK_NONE && delimiter == ',')
        in_table = MARK_POINT;
    for (size_t i = 0; i < sizes->columns.count; i++) {
        const unsigned marks =
            sizes->columns.items[i].mark != MARK_NONE ? sizes->columns.items[i].mark : in_table;
        sizes->columns.items[i].mark = marks == MARK_EITHER ? MARK_NONE : marks;
    }
}

static bool is_mostly_filled(const table *sizes, size_t column) {
    size_t filled = 0;
    for (size_t i = 0; i < sizes->row_count; i++)
        filled += *csv_cell(&sizes->rows[i], column) != '\0';
    return filled > sizes->row_count / 2;
}

static size_t least_filled(const table *sizes) {
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < sizes->row_count; i++)
        if (sizes->rows[i].cells.count == sizes->columns.count && sizes->rows[i].filled < least)
            least = sizes->rows[i].filled;
    return least;
}

/* Sums under the table would make a part that looks like any other. */
static void drop_totals(table *sizes) {
    static const char *const labels[] = {"total",  "totals", "grand total", "subtotal", "sum",  "summe",
                                         "gesamt", "totale", "totaal",      "somme",    "suma", "Итого",
                                         "ИТОГО",  "Всего",  "ВСЕГО",       "合计",     "合計"};
    if (sizes->row_count < 2)
        return;
    const csv_row *last = &sizes->rows[sizes->row_count - 1];
    const char *label = csv_cell(last, sizes->first_named_column);
    const size_t length = strcspn(label, ":");
    for (size_t i = 0; i < COUNT(labels); i++) {
        if (strlen(labels[i]) == length && strncasecmp(label, labels[i], length) == 0) {
            print_line(stderr,
                       "%s:%zu: warning: the last row, '%s', is taken for a row of totals and makes no part",
                       sizes->path, last->line, label);
            sizes->row_count--;
        }
    }
}

static bool read_rows(table *sizes, const char *text, const table_options *options, p31_error *error) {
    layout found;
    if (!find_layout(&found, sizes->path, text, options, error))
        return false;
    sizes->content = csv_parse(text, found.delimiter, SIZE_MAX);
    if (sizes->content.open_quote_line > 0)
        return FAIL(error, P31_E_INPUT, "%s:%zu: a quotation mark opens a cell and is never closed",
                    sizes->path, sizes->content.open_quote_line);
    if (sizes->content.rows.count == 0)
        return FAIL(error, P31_E_INPUT, "%s: the table is empty", sizes->path);
    sizes->header = &sizes->content.rows.items[found.row];
    sizes->rows = sizes->header + 1;
    sizes->row_count = sizes->content.rows.count - found.row - 1;
    if (!name_columns(sizes, error) || !check_parameters(sizes, &options->parameters, error))
        return false;
    while (!*csv_cell(sizes->header, sizes->first_named_column) &&
           !is_mostly_filled(sizes, sizes->first_named_column))
        sizes->first_named_column++;
    drop_totals(sizes);
    sizes->least_filled = found.delimiter == ',' ? least_filled(sizes) : SIZE_MAX;
    settle_marks(sizes, options->decimal, found.delimiter);
    return sizes->row_count > 0 || FAIL(error, P31_E_INPUT, "%s:%zu: the table has a header and no rows",
                                        sizes->path, sizes->header->line);
}

bool table_read(table *sizes, const char *path, const table_options *options, p31_error *error) {
    *sizes = (table){.path = path};
    char *text = read_as_utf8(path, options->encoding, error);
    const bool read = text && read_rows(sizes, text, options, error);
    free(text);
    return read;
}

void table_free(table *sizes) {
    for (size_t i = 0; i < sizes->columns.count; i++)
        free(sizes->columns.items[i].name);
    free(sizes->columns.items);
    csv_free(&sizes->content);
}

bool table_check_row(const table *sizes, const csv_row *row, p31_error *error) {
    /* Empty cells past the header are padding, unless a decimal comma may have pushed them there. */
    const bool is_padded = row->filled <= sizes->header->filled && row->filled <= sizes->least_filled;
    return row->cells.count <= sizes->columns.count || is_padded ||
           FAIL(error, P31_E_INPUT,
                "the row has %zu cells and the header %zu; a cell that holds the delimiter, such as a "
                "decimal comma, needs quotation marks",
                row->cells.count, sizes->header->cells.count);
}

table_cell table_cell_at(const table *sizes, const csv_row *row, size_t column) {
    const table_column *in = &sizes->columns.items[column];
    table_cell cell = {.text = csv_cell(row, column)};
    if (!is_ambiguous_numeral(cell.text)) {
        cell.number = plain_numeral(cell.text, MARK_POINT, &cell.grouped);
        if (!cell.number)
            cell.number = plain_numeral(cell.text, MARK_COMMA, &cell.grouped);
        return cell;
    }
    /* Reading `1.234` as a thousand is too large a step to take on other cells' evidence. */
    const bool is_decimal = in->mark == (strchr(cell.text, '.') ? MARK_POINT : MARK_COMMA);
    cell.ambiguous = !is_decimal && !in->mark_is_given;
    if (!cell.ambiguous)
        cell.number = plain_numeral(cell.text, in->mark, &cell.grouped);
    return cell;
}
