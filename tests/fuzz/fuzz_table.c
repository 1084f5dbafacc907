/* Any bytes are taken or refused as a table, and each cell of one that is taken is a number or says why not.
 */
#include "fuzz/as_file.h"
#include "table/cell.h"

static void read_cells(const p31_table *table, const p31_grid_row *row, const p31_view_options *view) {
    for (size_t i = 0; i < table->columns.count; i++) {
        p31_numeral number;
        p31_error error;
        const p31_status status = p31_table_number(&number, table, row, i, "d", view, &error);
        require(status == P31_OK ? number.text[0] : error.message[0]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    enum { MOST_ROWS = 200 };
    static const char *const parameters[] = {"d", "length"};
    const p31_table_hints hints = {.parameters = parameters, .parameter_count = size % 3};
    const memory_file file = as_file(bytes, size);
    p31_report *report = p31_report_create();
    p31_table *table;
    p31_error error;
    const p31_status status = p31_table_read(&table, file.path, &hints, report, &error);
    require(status == P31_OK ? table->row_count > 0 && table->first_named_column < table->columns.count
                             : !table);
    for (size_t i = 0; table && i < table->row_count && i < MOST_ROWS; i++)
        read_cells(table, &table->rows[i], &hints.view);
    p31_table_destroy(table);
    p31_report_destroy(report);
    close(file.fd);
    return 0;
}
