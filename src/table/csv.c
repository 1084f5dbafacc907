#include "table/csv.h"

#include "base/text.h"

#include <string.h>

typedef struct cursor {
    const char *at;
    size_t line;
    size_t open_quote_line;
    char delimiter;
    p31_text cell;
} cursor;

/* Returns false when the text ends inside the quotes. */
static bool take_quoted(cursor *in) {
    for (in->at++; *in->at;) {
        if (*in->at == '"' && *++in->at != '"')
            return true;
        in->line += *in->at == '\n';
        p31_text_putc(&in->cell, *in->at++);
    }
    return false;
}

/* NULL when memory runs out. */
static const char *take_cell(cursor *in, p31_grid *grid) {
    p31_text_truncate(&in->cell, 0);
    in->at += strspn(in->at, " ");
    const size_t line = in->line;
    if (*in->at == '"' && !take_quoted(in))
        in->open_quote_line = line;
    const size_t length = strcspn(in->at, (const char[]){in->delimiter, '\n', '\0'});
    p31_text_append(&in->cell, in->at, length);
    in->at += length;
    return in->cell.failed ? NULL : p31_grid_keep(grid, p31_text_string(&in->cell), in->cell.length);
}

bool p31_csv_parse(p31_grid *grid, size_t *open_quote_line, const char *text, char delimiter,
                   size_t most_rows) {
    cursor in = {.at = text, .line = 1, .delimiter = delimiter};
    P31_ARRAY(p31_grid_cell) cells = {0};
    bool kept = true;
    while (kept && *in.at && grid->rows.count < most_rows) {
        const size_t line = in.line;
        cells.count = 0;
        for (bool more = true; kept && more; in.at += *in.at != '\0') {
            const char *cell = take_cell(&in, grid);
            kept = cell && P31_PUSH(&cells, (p31_grid_cell){.text = cell});
            more = *in.at == delimiter;
        }
        in.line++;
        kept = kept && p31_grid_add_row(grid, line, cells.items, cells.count);
    }
    *open_quote_line = in.open_quote_line;
    P31_ARRAY_FREE(&cells);
    p31_text_free(&in.cell);
    return kept;
}
