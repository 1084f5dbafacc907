/* The sheets of an OpenDocument workbook, which are all in its content.xml. */
#include "base/map.h"
#include "table/book.h"

#include <string.h>

enum { MOST_SPACES = 64 };

typedef struct ods_reader {
    p31_sax sax;
    p31_book *book;
    const char *style; /* The name of the one that is being read. */
    p31_dict hidden_styles;
    /* The depths of the open elements of each kind, or 0. Nothing within `skipped` is read. */
    unsigned table, row, cell, paragraph, skipped;
    size_t first_row, line, row_repeats, column, cell_repeats;
    p31_cell_kind kind;
    p31_text value; /* The cell's value as it is stored, unless that is its text. */
    p31_text shown;
} ods_reader;

static void take_value(ods_reader *in, const p31_sax_element *element, const char *name, p31_cell_kind kind) {
    const p31_sax_attribute attribute = p31_book_attribute(element, name);
    if (attribute.length == 0 || in->value.length > 0)
        return;
    p31_text_append(&in->value, attribute.value, attribute.length);
    in->kind = kind;
}

static void start_cell(ods_reader *in, const p31_sax_element *element) {
    in->cell = in->sax.depth;
    in->cell_repeats = p31_book_count(element, "number-columns-repeated", 1);
    in->kind = P31_CELL_TEXT;
    p31_text_truncate(&in->value, 0);
    p31_text_truncate(&in->shown, 0);
    if (!p31_book_attribute_is(element, "value-type", "string")) {
        take_value(in, element, "value", P31_CELL_NUMBER);
        take_value(in, element, "date-value", P31_CELL_DATE);
        take_value(in, element, "time-value", P31_CELL_DATE);
        take_value(in, element, "boolean-value", P31_CELL_TEXT);
        take_value(in, element, "formula", P31_CELL_FORMULA);
    }
    const p31_cell_range range = {in->line, in->column, p31_book_count(element, "number-rows-spanned", 1),
                                  p31_book_count(element, "number-columns-spanned", 1)};
    if (range.lines > 1 || range.columns > 1)
        p31_book_check(&in->sax, P31_PUSH(&in->book->merges, range));
}

static void end_cell(ods_reader *in) {
    const char *shown = p31_book_keep(in->book, &in->sax, &in->shown);
    p31_grid_cell cell = {.text = shown};
    /* A formula that failed is stored as 0, and shown as #DIV/0! or Err:502. */
    const bool failed = (*shown == '#' && shown[1] != '#') || strncmp(shown, "Err:", strlen("Err:")) == 0;
    if (in->kind == P31_CELL_NUMBER && !failed)
        cell = p31_book_number(in->book, &in->sax, p31_text_string(&in->value), in->value.length, shown);
    else if (in->kind == P31_CELL_FORMULA && in->shown.length == 0)
        cell = (p31_grid_cell){.text = "=", .kind = in->kind};
    else if (in->value.length > 0 && in->kind != P31_CELL_FORMULA && !failed)
        cell = (p31_grid_cell){.text = p31_book_keep(in->book, &in->sax, &in->value), .kind = in->kind};
    p31_book_check(&in->sax, !in->value.failed);
    p31_book_put(in->book, &in->sax, in->column, in->cell_repeats, cell);
    in->column += in->cell_repeats;
    in->cell = 0;
}

static void start_in_cell(ods_reader *in, const p31_sax_element *element) {
    const char *name = element->name;
    if (!in->paragraph && (strcmp(name, "p") == 0 || strcmp(name, "h") == 0)) {
        in->paragraph = in->sax.depth;
        p31_text_putc(&in->shown, '\n');
    } else if (!in->paragraph || strcmp(name, "annotation") == 0) {
        in->skipped = in->sax.depth; /* A comment or a picture. */
    } else if (strcmp(name, "s") == 0) {
        const size_t count = p31_book_count(element, "c", 1);
        p31_text_printf(&in->shown, "%*s", count < MOST_SPACES ? (int)count : MOST_SPACES, "");
    } else if (strcmp(name, "tab") == 0 || strcmp(name, "line-break") == 0) {
        p31_text_putc(&in->shown, *name == 't' ? '\t' : '\n');
    }
}

static void start_table(ods_reader *in, const p31_sax_element *element) {
    p31_book *book = in->book;
    const p31_sax_attribute style = p31_book_attribute(element, "style-name");
    p31_book_add_sheet(book, &in->sax, p31_book_keep_attribute(book, &in->sax, element, "name"),
                       p31_dict_find(&in->hidden_styles, style.value, style.length) != NULL);
    if (in->sax.failure.status != P31_OK || !book->sheets.items[book->sheets.count - 1].is_wanted) {
        in->skipped = in->sax.depth;
        return;
    }
    in->table = in->sax.depth;
    in->first_row = book->grid->rows.count;
    in->line = 1;
}

static void on_start(p31_sax *sax, const p31_sax_element *element) {
    ods_reader *in = (ods_reader *)sax;
    const char *name = element->name;
    if (in->skipped)
        return;
    if (in->cell) {
        start_in_cell(in, element);
    } else if (in->row && strcmp(name, "table-cell") == 0) {
        start_cell(in, element);
    } else if (in->row && strcmp(name, "covered-table-cell") == 0) {
        in->column += p31_book_count(element, "number-columns-repeated", 1);
        in->skipped = sax->depth;
    } else if (in->table && strcmp(name, "table-row") == 0) {
        in->row = sax->depth;
        in->row_repeats = p31_book_count(element, "number-rows-repeated", 1);
        in->column = 0;
    } else if (strcmp(name, "shapes") == 0 || strcmp(name, "dde-links") == 0 ||
               strcmp(name, "tracked-changes") == 0) {
        in->skipped = sax->depth;
    } else if (!in->table && strcmp(name, "table") == 0) {
        start_table(in, element);
    } else if (strcmp(name, "style") == 0) {
        in->style = p31_book_keep_attribute(in->book, sax, element, "name");
    } else if (strcmp(name, "table-properties") == 0 && p31_book_attribute_is(element, "display", "false")) {
        p31_book_check(sax, p31_dict_insert(&in->hidden_styles, in->style, strlen(in->style), NULL) != NULL);
    }
}

static void on_end(p31_sax *sax) {
    ods_reader *in = (ods_reader *)sax;
    const unsigned depth = sax->depth + 1;
    if (in->skipped) {
        in->skipped = depth == in->skipped ? 0 : in->skipped;
    } else if (depth == in->paragraph) {
        in->paragraph = 0;
    } else if (depth == in->cell) {
        end_cell(in);
    } else if (depth == in->row) {
        p31_book_end_row(in->book, sax, in->line, in->row_repeats);
        in->line += in->row_repeats;
        in->row = 0;
    } else if (depth == in->table) {
        p31_book_end_sheet(in->book, sax, &in->book->sheets.items[in->book->sheets.count - 1], in->first_row);
        in->table = 0;
    }
}

static void on_text(p31_sax *sax, const char *text, size_t length) {
    ods_reader *in = (ods_reader *)sax;
    if (in->paragraph && !in->skipped)
        p31_text_append(&in->shown, text, length);
}

p31_status p31_ods_read(p31_book *book, p31_error *error) {
    ods_reader in = {.sax = {.start = on_start, .end = on_end, .text = on_text}, .book = book, .style = ""};
    const p31_status status = p31_book_parse(book, "content.xml", &in.sax, error);
    p31_dict_free(&in.hidden_styles);
    p31_text_free(&in.value);
    p31_text_free(&in.shown);
    return status;
}
