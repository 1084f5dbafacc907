#include "table/workbook.h"

#include "base/error.h"
#include "base/number.h"
#include "io/unpack.h"
#include "table/book.h"

#include <string.h>

static bool is_compound_file(const char *bytes, size_t size) {
    return size >= 4 && memcmp(bytes, "\xD0\xCF\x11\xE0", 4) == 0;
}

bool p31_is_workbook(const char *bytes, size_t size) {
    return is_compound_file(bytes, size) || (size >= 4 && memcmp(bytes, "PK\3\4", 4) == 0);
}

static p31_status read_sheets(p31_book *book, p31_error *error) {
    p31_status status = p31_xlsx_read(book, error);
    if (status == P31_OK && book->sheets.count == 0)
        status = p31_ods_read(book, error);
    if (status == P31_OK && book->sheets.count == 0)
        return p31_fail(
            error, P31_E_INPUT,
            "this archive is no .xlsx or .ods workbook; save the sheet as CSV, or as one of those");
    return status;
}

static size_t count_candidates(const p31_book *book, const p31_sheet **last) {
    size_t count = 0;
    for (const p31_sheet *sheet = book->sheets.items; sheet < book->sheets.items + book->sheets.count;
         sheet++)
        if (sheet->is_wanted && (book->wanted_name || sheet->row_count > 0)) {
            *last = sheet;
            count++;
        }
    return count;
}

static p31_status choose_sheet(const p31_book *book, p31_error *error) {
    const p31_sheet *chosen = NULL;
    const size_t count = count_candidates(book, &chosen);
    if (count == 1) {
        p31_grid_row *rows = book->grid->rows.items;
        if (chosen->row_count > 0)
            memmove(rows, rows + chosen->first_row, chosen->row_count * sizeof *rows);
        book->grid->rows.count = chosen->row_count;
        return P31_OK;
    }
    p31_text names = {0};
    for (size_t i = 0; i < book->sheets.count; i++)
        p31_text_printf(&names, "%s'%s'", i > 0 ? ", " : "", book->sheets.items[i].name);
    if (count > 0)
        p31_error_set(error, P31_E_INPUT, "the workbook has several sheets; choose one with --sheet: %s",
                      p31_text_string(&names));
    else if (book->wanted_name)
        p31_error_set(error, P31_E_INPUT, "there is no sheet '%s'; the workbook has %s", book->wanted_name,
                      p31_text_string(&names));
    else
        p31_error_set(error, P31_E_INPUT, "each sheet is empty or hidden: %s", p31_text_string(&names));
    p31_text_free(&names);
    return P31_E_INPUT;
}

p31_status p31_workbook_read(p31_grid *grid, const char *bytes, size_t size, const char *sheet,
                             p31_error *error) {
    if (is_compound_file(bytes, size))
        return p31_fail(
            error, P31_E_INPUT,
            "this is an .xls workbook, or one with a password; save the sheet as CSV, .xlsx or .ods");
    p31_book book = {.grid = grid, .bytes = bytes, .size = size, .wanted_name = sheet};
    p31_status status = read_sheets(&book, error);
    /* A sheet may be named 2, so a number counts only when no name fits. */
    const p31_sheet *chosen;
    if (status == P31_OK && sheet && count_candidates(&book, &chosen) == 0 &&
        p31_unsigned_parse(&book.wanted_number, sheet, strlen(sheet))) {
        book.sheets.count = book.unpacked = 0;
        status = read_sheets(&book, error);
    }
    if (status == P31_OK)
        status = choose_sheet(&book, error);
    p31_book_free(&book);
    return status;
}
