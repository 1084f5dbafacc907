/* Builds a small population of its own schema, checks its rules, and writes it as Part 21.
 *
 *     cc build_stock.c $(pkg-config --cflags --libs plib31) -o build_stock
 *     ./build_stock stock.p21 */
#include <plib31.h>

#include <stdio.h>
#include <stdlib.h>

static const char SCHEMA[] = "SCHEMA stock;\n"
                             "ENTITY article;\n"
                             "  name : STRING;\n"
                             "  grams : REAL;\n"
                             "WHERE\n"
                             "  has_mass : grams > 0;\n"
                             "END_ENTITY;\n"
                             "ENTITY bin;\n"
                             "  holds : article;\n"
                             "  pieces : INTEGER;\n"
                             "DERIVE\n"
                             "  grams : REAL := pieces * holds.grams;\n"
                             "END_ENTITY;\n"
                             "END_SCHEMA;\n";

static p31_error error;

static void must(p31_status status) {
    if (status != P31_OK) {
        fprintf(stderr, "build_stock: %s\n", error.message);
        exit(1);
    }
}

/* Returns the id of the bin. */
static uint64_t stock(p31_builder *builder, const char *name, double grams, int pieces) {
    uint64_t article = 0, bin = 0;
    const p31_term of_article[] = {{P31_TERM_STRING, "name", .text = name},
                                   {P31_TERM_REAL, "grams", .real = grams}};
    must(p31_builder_add(builder, "article", of_article, 2, &article, &error));
    const p31_term of_bin[] = {{P31_TERM_INSTANCE, "holds", .id = article},
                               {P31_TERM_INTEGER, "pieces", .integer = pieces}};
    must(p31_builder_add(builder, "bin", of_bin, 2, &bin, &error));
    return bin;
}

static bool keeps_the_rules(const p31_model *model) {
    p31_checker *checker;
    p31_report *report = p31_report_create();
    must(p31_checker_create(&checker, p31_model_schema(model), NULL, &error));
    must(p31_check(checker, model, report, &error));
    const size_t count = p31_report_count(report);
    for (size_t i = 0; i < count; i++)
        fprintf(stderr, "build_stock: %s\n", p31_report_at(report, i)->message);
    p31_report_destroy(report);
    p31_checker_free(checker);
    return count == 0;
}

static void save(const p31_model *model, const char *path) {
    p31_output *output;
    must(p31_output_open(&output, path, &error));
    must(p31_model_write(model, P31_ENCODING_PART21, output, &error));
    must(p31_output_commit(output, &error));
    p31_output_close(output);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: build_stock FILE\n", stderr);
        return 2;
    }
    p31_schema *schema;
    p31_builder *builder;
    p31_model *model;
    must(p31_schema_load_memory(&schema, SCHEMA, sizeof SCHEMA - 1, NULL, NULL, &error));
    must(p31_builder_create(&builder, schema, &error));
    must(p31_builder_set_header(builder, P31_HEADER_NAME, (const char *[]){"Shelf 7"}, 1, &error));
    const uint64_t nuts = stock(builder, "Nut M10", 11.5, 200);
    stock(builder, "Washer 10", 3.5, 500);
    must(p31_builder_finish(builder, &model, NULL, &error));
    p31_builder_free(builder);

    p31_browser *browser;
    p31_term grams;
    must(p31_browser_create(&browser, model, NULL, &error));
    must(p31_browser_get(browser, nuts, "grams", P31_TERM_REAL, &grams, &error));
    printf("The nuts weigh %g g.\n", grams.real);
    p31_browser_free(browser);

    const bool good = keeps_the_rules(model);
    if (good)
        save(model, argv[1]);
    p31_model_free(model);
    p31_schema_free(schema);
    return good ? 0 : 1;
}
