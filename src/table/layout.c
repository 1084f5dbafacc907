#include "table/layout.h"

#include "base/error.h"
#include "base/text.h"
#include "table/csv.h"

#include <string.h>

enum { SAMPLE_ROWS = 200 };

/* How well a row serves as the header under one delimiter. Earlier members count for more. */
typedef struct layout {
    size_t parameters; /* Those that its cells name. */
    size_t is_split;
    size_t aligned; /* Later rows with as many cells. */
    size_t words;   /* Cells that are neither empty nor numbers. */
    size_t row;
} layout;

static int compare_layouts(const layout *a, const layout *b) {
    const size_t left[] = {a->parameters, a->is_split, a->aligned, a->words};
    const size_t right[] = {b->parameters, b->is_split, b->aligned, b->words};
    for (size_t i = 0; i < P31_COUNT(left); i++)
        if (left[i] != right[i])
            return left[i] < right[i] ? -1 : 1;
    return 0;
}

static bool is_named(const char *parameter, const p31_heading *headings, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (p31_heading_matches(&headings[i], parameter) != P31_MATCH_NONE)
            return true;
    return false;
}

static layout weigh_row(const p31_grid_row *row, const p31_table_hints *hints) {
    layout weight = {.is_split = row->filled > 1};
    p31_heading headings[P31_TABLE_MAX_COLUMNS];
    for (size_t i = 0; i < row->filled && weight.words < P31_COUNT(headings); i++) {
        const char *text = row->cells[i].text;
        const bool is_merged_from_left = i > 0 && row->cells[i].is_copy && text == row->cells[i - 1].text;
        if (*text && !is_merged_from_left && !p31_is_quantity(text))
            headings[weight.words++] = p31_heading_read(text);
    }
    for (size_t i = 0; weight.words > 0 && i < hints->parameter_count; i++)
        weight.parameters += is_named(hints->parameters[i], headings, weight.words);
    return weight;
}

/* Title rows come first, and have fewer words than the header. */
static layout find_layout(const p31_grid *grid, const p31_table_hints *hints) {
    const size_t count = grid->rows.count < SAMPLE_ROWS ? grid->rows.count : SAMPLE_ROWS;
    layout best = {0};
    for (size_t i = 0; i < count; i++) {
        layout each = weigh_row(&grid->rows.items[i], hints);
        each.row = i;
        if (compare_layouts(&each, &best) > 0)
            best = each;
    }
    for (size_t i = best.row + 1; i < count; i++)
        best.aligned += grid->rows.items[i].count == grid->rows.items[best.row].count;
    return best;
}

size_t p31_find_header(const p31_grid *grid, const p31_table_hints *hints) {
    return find_layout(grid, hints).row;
}

static bool try_delimiter(layout *found, const char *text, char delimiter, const p31_table_hints *hints) {
    p31_grid sample = {0};
    size_t open_quote_line;
    const bool parsed = p31_csv_parse(&sample, &open_quote_line, text, delimiter, SAMPLE_ROWS);
    *found = find_layout(&sample, hints);
    p31_grid_free(&sample);
    return parsed;
}

p31_status p31_find_delimiter(p31_table *table, const char *text, const p31_table_hints *hints,
                              p31_error *error) {
    table->delimiter = hints->stated.delimiter;
    if (!table->delimiter && strcspn(text, "\n") == strlen("sep=;") && p31_equal_nocase_n(text, "sep=", 4))
        table->delimiter = text[4];
    if (table->delimiter)
        return P31_OK;
    layout best = {0};
    char rival = '\0';
    for (const char *each = ",;\t|"; *each; each++) {
        layout other;
        if (!try_delimiter(&other, text, *each, hints))
            return p31_fail_memory(error);
        const int order = table->delimiter ? compare_layouts(&other, &best) : 1;
        if (order >= 0)
            rival = (char)(order == 0 && other.is_split ? *each : '\0');
        if (order > 0) {
            best = other;
            table->delimiter = *each;
        }
    }
    if (rival)
        return p31_fail(error, P31_E_INPUT,
                        "%s: both '%c' and '%c' could be the delimiter; choose one with --delimiter",
                        table->path, table->delimiter, rival);
    return P31_OK;
}
