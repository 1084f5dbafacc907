#include "family/csv.h"

#include <string.h>

typedef struct cursor {
    const char *at;
    size_t line;
    char delimiter;
    LIST(char) cell;
} cursor;

/* With the no-break, narrow no-break, zero-width and ideographic spaces, and a stray byte-order mark. */
static const char *const BLANKS[] = {
    " ", "\t", "\n", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xE3\x80\x80", "\xEF\xBB\xBF"};

static char *copy_trimmed(const char *text, size_t length) {
    for (size_t i = 0; i < COUNT(BLANKS) && length > 0;) {
        const size_t size = strlen(BLANKS[i]);
        const bool leads = size <= length && memcmp(text, BLANKS[i], size) == 0;
        const bool trails = !leads && size <= length && memcmp(text + length - size, BLANKS[i], size) == 0;
        text += leads ? size : 0;
        length -= leads || trails ? size : 0;
        i = leads || trails ? 0 : i + 1;
    }
    return copy_span(length > 0 ? text : "", length);
}

static bool take_line_end(cursor *in) {
    if (*in->at != '\r' && *in->at != '\n')
        return false;
    /* A file that went through text mode twice ends its lines with CR CR LF. */
    const size_t returns = strspn(in->at, "\r");
    in->at += in->at[returns] == '\n' ? returns + 1 : 1;
    in->line++;
    return true;
}

/* Returns false when the text ends inside the quotes. */
static bool take_quoted(cursor *in) {
    for (in->at++; *in->at;) {
        if (take_line_end(in)) {
            APPEND(&in->cell, '\n');
        } else if (*in->at == '"' && *++in->at != '"') {
            return true;
        } else {
            APPEND(&in->cell, *in->at++);
        }
    }
    return false;
}

static char *take_cell(cursor *in, csv *table) {
    in->cell.count = 0;
    in->at += strspn(in->at, " ");
    const size_t line = in->line;
    if (*in->at == '"' && !take_quoted(in))
        table->open_quote_line = line;
    while (*in->at && *in->at != in->delimiter && *in->at != '\r' && *in->at != '\n')
        APPEND(&in->cell, *in->at++);
    return copy_trimmed(in->cell.items, in->cell.count);
}

csv csv_parse(const char *text, char delimiter, size_t most_rows) {
    csv table = {0};
    cursor in = {.at = text, .line = 1, .delimiter = delimiter};
    while (*in.at && table.rows.count < most_rows) {
        csv_row row = {.line = in.line};
        for (bool more = true; more; in.at += more) {
            char *cell = take_cell(&in, &table);
            APPEND(&row.cells, cell);
            row.filled = *cell ? row.cells.count : row.filled;
            more = *in.at == delimiter;
        }
        take_line_end(&in);
        if (row.filled > 0)
            APPEND(&table.rows, row);
        else
            strings_free(&row.cells);
    }
    free(in.cell.items);
    return table;
}

void csv_free(csv *table) {
    for (size_t i = 0; i < table->rows.count; i++)
        strings_free(&table->rows.items[i].cells);
    free(table->rows.items);
    *table = (csv){0};
}
