#include "support/heap.h"
#include "support/test.h"

#include <plib31/table.h>

static const char SIZES[] = "Washers, steel\n"
                            "Size;Bore (in);Thickness;Note\n"
                            "M6;0,25;1,6 mm;zinc\n"
                            "M8;1/2;M8;\n";

static p31_table *opened(const char *text, const p31_table_options *options) {
    p31_table *table;
    REQUIRE(p31_table_open(&table, test_write_file("sizes.csv", text), options, NULL, NULL) == P31_OK);
    return table;
}

TEST(table, finds_the_header_below_a_title) {
    p31_table *table = opened(SIZES, NULL);
    CHECK_INT(p31_table_row_count(table), 2);
    CHECK_INT(p31_table_column_count(table), 4);
    CHECK_INT(p31_table_row_line(table, 1), 4);
    CHECK_TEXT(p31_table_column_name(table, 1), "Bore (in)");
    CHECK_TEXT(p31_table_column_unit(table, 1), "in");
    CHECK(!p31_table_column_unit(table, 0));
    CHECK_TEXT(p31_table_text(table, 0, 3), "zinc");
    CHECK_TEXT(p31_table_text(table, 1, 3), "");
    size_t column;
    CHECK(p31_table_find_column(table, "BORE", &column, NULL) == P31_OK && column == 1);
    CHECK(p31_table_find_column(table, "pitch", &column, NULL) == P31_OK && column == 4);
    p31_table_destroy(table);
}

TEST(table, converts_numbers_to_the_units_of_a_view) {
    p31_table *table = opened(SIZES, NULL);
    double value;
    CHECK(p31_table_real(table, 0, 1, NULL, &value, NULL) == P31_OK && value == 6.35);
    CHECK(p31_table_real(table, 1, 1, NULL, &value, NULL) == P31_OK && value == 12.7);
    CHECK_INT(p31_table_real(table, 0, 2, &(p31_view_options){.length_unit = P31_UNIT_M}, &value, NULL),
              P31_OK);
    CHECK_NEAR(value, 0.0016, 1e-18);
    CHECK(p31_quantity_read(&value, "0.5in", &(p31_view_options){0}) && value == 12.7);
    p31_table_destroy(table);
}

TEST(table, names_a_cell_that_is_no_number) {
    p31_table *table = opened(SIZES, NULL);
    double value;
    p31_error error;
    CHECK_INT(p31_table_real(table, 1, 2, NULL, &value, &error), P31_E_INPUT);
    CHECK_CONTAINS(error.message, "sizes.csv:4: cell C4 is 'M8', which is not a number");
    CHECK_INT(p31_table_real(table, 2, 0, NULL, &value, NULL), P31_E_USAGE);
    CHECK(!p31_table_text(table, 0, 4) && !p31_table_column_name(table, 4) && !p31_table_row_line(table, 2));
    p31_table_destroy(table);
}

TEST(table, takes_the_decimal_mark_that_is_stated) {
    p31_table *table = opened("id;d\na;1,234\n", &(p31_table_options){.decimal = P31_MARK_POINT});
    double value;
    CHECK(p31_table_real(table, 0, 1, NULL, &value, NULL) == P31_OK && value == 1234);
    p31_table_destroy(table);
}

TEST(table, is_null_after_a_failure) {
    p31_table *table;
    p31_error error;
    CHECK_INT(p31_table_open(&table, test_write_file("bare.csv", "id,d\n"), NULL, NULL, &error), P31_E_INPUT);
    CHECK_CONTAINS(error.message, "a header and no rows");
    CHECK(!table);
}

static p31_status open_and_destroy(void *path) {
    p31_table *table;
    const p31_status status = p31_table_open(&table, path, NULL, NULL, NULL);
    p31_table_destroy(table);
    return status;
}

TEST(table, survives_each_failed_allocation) {
    test_fail_each_allocation(open_and_destroy, (void *)test_write_file("sizes.csv", SIZES));
}
