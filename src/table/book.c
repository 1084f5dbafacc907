#include "table/book.h"

#include "base/error.h"
#include "base/number.h"
#include "io/unpack.h"
#include "table/unit.h"

#include <string.h>

void p31_book_free(p31_book *book) {
    P31_ARRAY_FREE(&book->sheets);
    P31_ARRAY_FREE(&book->row);
    P31_ARRAY_FREE(&book->merges);
}

p31_status p31_book_parse(p31_book *book, const char *member, p31_sax *sax, p31_error *error) {
    p31_bytes xml = {0};
    p31_status status =
        p31_unzip_member(&xml, book->bytes, book->size, member, P31_TABLE_MAX_BYTES - book->unpacked, error);
    book->unpacked += xml.count;
    if (status == P31_OK && book->unpacked > P31_TABLE_MAX_BYTES)
        status = P31_E_LIMIT;
    if (status == P31_E_LIMIT)
        p31_error_set(
            error, status,
            "unpacked, the workbook is past the limit: 256 MiB, or 64 MiB at over 200 times its size");
    else if (status != P31_OK)
        p31_error_prefix(error, "the workbook is damaged; save the sheet as CSV if it still opens: ");
    if (status == P31_OK && xml.count > 0) {
        status = p31_sax_parse(
            sax, &(p31_sax_document){.input = {.bytes = xml.items, .fd = -1, .size = xml.count}});
        if (status != P31_OK)
            p31_error_set(error, status, "%s: %s", member, sax->failure.message);
    }
    P31_ARRAY_FREE(&xml);
    return status;
}

bool p31_book_check(p31_sax *sax, bool allocated) {
    if (!allocated)
        p31_sax_stop(sax, P31_E_MEMORY, "out of memory");
    return allocated;
}

p31_sax_attribute p31_book_attribute(const p31_sax_element *element, const char *name) {
    for (size_t i = 0; i < element->attribute_count; i++)
        if (strcmp(p31_sax_attribute_at(element, i).name, name) == 0)
            return p31_sax_attribute_at(element, i);
    return (p31_sax_attribute){.name = name, .value = ""};
}

bool p31_book_attribute_is(const p31_sax_element *element, const char *name, const char *value) {
    const p31_sax_attribute attribute = p31_book_attribute(element, name);
    return attribute.length == strlen(value) && memcmp(attribute.value, value, attribute.length) == 0;
}

size_t p31_book_count(const p31_sax_element *element, const char *name, size_t otherwise) {
    const p31_sax_attribute attribute = p31_book_attribute(element, name);
    uint64_t count;
    if (!p31_unsigned_parse(&count, attribute.value, attribute.length))
        return otherwise;
    return count < UINT32_MAX ? (size_t)count : UINT32_MAX;
}

const char *p31_book_keep(p31_book *book, p31_sax *sax, const p31_text *text) {
    const char *kept = text->failed ? NULL : p31_grid_keep(book->grid, p31_text_string(text), text->length);
    p31_book_check(sax, kept != NULL);
    return kept ? kept : "";
}

const char *p31_book_keep_attribute(p31_book *book, p31_sax *sax, const p31_sax_element *element,
                                    const char *name) {
    const p31_sax_attribute attribute = p31_book_attribute(element, name);
    p31_text text = {0};
    p31_sax_append_value(&text, &attribute);
    const char *kept = p31_book_keep(book, sax, &text);
    p31_text_free(&text);
    return kept;
}

p31_grid_cell p31_book_number(p31_book *book, p31_sax *sax, const char *stored, size_t length,
                              const char *shown) {
    p31_text text = {0};
    double value;
    double shown_value;
    char digits[P31_REAL_MAX];
    if (!p31_real_parse(&value, stored, length))
        p31_text_append(&text, stored, length);
    else if (*shown == '0' && !shown[strspn(shown, "0123456789")] &&
             p31_real_parse(&shown_value, shown, strlen(shown)) && shown_value == value)
        p31_text_puts(&text, shown); /* An article number keeps its leading zeros. */
    else
        p31_text_append(&text, digits, p31_real_rounded(digits, value, P31_SHOWN_DIGITS));
    const p31_unit unit = p31_quantity_split(shown).unit;
    if (unit.dimension != P31_DIMENSION_OTHER)
        p31_text_printf(&text, " %s", unit.symbol);
    const p31_grid_cell cell = {.text = p31_book_keep(book, sax, &text), .kind = P31_CELL_NUMBER};
    p31_text_free(&text);
    return cell;
}

void p31_book_add_sheet(p31_book *book, p31_sax *sax, const char *name, bool is_hidden) {
    p31_sheet sheet = {.name = name, .is_wanted = !is_hidden};
    if (book->wanted_name)
        sheet.is_wanted =
            book->wanted_number == book->sheets.count + 1 || p31_equal_nocase(name, book->wanted_name);
    if (book->sheets.count == P31_BOOK_MAX_SHEETS)
        p31_sax_stop(sax, P31_E_LIMIT, "more than %d sheets", P31_BOOK_MAX_SHEETS);
    else
        p31_book_check(sax, P31_PUSH(&book->sheets, sheet));
}

static bool spend_cells(p31_book *book, p31_sax *sax, size_t count) {
    book->cell_count += count;
    if (book->cell_count > P31_BOOK_MAX_CELLS)
        p31_sax_stop(sax, P31_E_LIMIT, "more than %d cells", P31_BOOK_MAX_CELLS);
    return sax->failure.status == P31_OK;
}

void p31_book_put(p31_book *book, p31_sax *sax, size_t column, size_t repeats, p31_grid_cell cell) {
    if (!*cell.text)
        return;
    if (column + repeats > P31_TABLE_MAX_COLUMNS) {
        p31_sax_stop(sax, P31_E_LIMIT, "more than %d columns", P31_TABLE_MAX_COLUMNS);
        return;
    }
    while (book->row.count < column + repeats)
        if (!p31_book_check(sax, P31_PUSH(&book->row, (p31_grid_cell){.text = ""})))
            return;
    for (size_t i = 0; i < repeats; i++)
        book->row.items[column + i] = cell;
}

void p31_book_end_row(p31_book *book, p31_sax *sax, size_t line, size_t repeats) {
    if (book->row.count > 0 && spend_cells(book, sax, book->row.count * repeats))
        for (size_t i = 0; i < repeats && sax->failure.status == P31_OK; i++)
            p31_book_check(sax, p31_grid_add_row(book->grid, line + i, book->row.items, book->row.count));
    book->row.count = 0;
}

static bool widen(p31_grid *grid, p31_grid_row *row, size_t count) {
    if (count <= row->count)
        return true;
    p31_grid_cell *cells = P31_NEW_ARRAY(&grid->arena, p31_grid_cell, count);
    for (size_t i = 0; cells && i < count; i++)
        cells[i] = p31_grid_at(row, i);
    if (cells)
        *row = (p31_grid_row){row->line, cells, count, count};
    return cells != NULL;
}

static int compare_line(const void *line, const void *row) {
    const size_t a = *(const size_t *)line;
    const size_t b = ((const p31_grid_row *)row)->line;
    return (a > b) - (a < b);
}

/* A row that has no cell of its own stays absent. A title may be merged across the whole sheet. */
static void fill_merge(p31_book *book, p31_sax *sax, p31_grid_row *rows, size_t count, p31_cell_range range) {
    p31_grid_row *first = bsearch(&range.line, rows, count, sizeof *rows, compare_line);
    if (!first || !*p31_grid_at(first, range.column).text)
        return;
    p31_grid_cell copy = first->cells[range.column];
    copy.is_copy = true;
    const size_t end = range.column + range.columns < P31_TABLE_MAX_COLUMNS ? range.column + range.columns
                                                                            : P31_TABLE_MAX_COLUMNS;
    for (p31_grid_row *row = first; row < rows + count && row->line < range.line + range.lines; row++) {
        if (!spend_cells(book, sax, end + 1) || !p31_book_check(sax, widen(book->grid, row, end)))
            return;
        for (size_t i = range.column + (row == first); i < end; i++)
            row->cells[i] = copy;
    }
}

void p31_book_end_sheet(p31_book *book, p31_sax *sax, p31_sheet *sheet, size_t first_row) {
    sheet->first_row = first_row;
    sheet->row_count = book->grid->rows.count - first_row;
    for (size_t i = 0; sheet->row_count > 0 && i < book->merges.count; i++)
        fill_merge(book, sax, book->grid->rows.items + first_row, sheet->row_count, book->merges.items[i]);
    book->merges.count = 0;
}
