/* The input is a schema, then a Part 21 file. Whatever both hold, checking ends without a crash. */
#include "fuzz/target.h"
#include "model/store.h"
#include "plib31/check.h"

#include <stdlib.h>

static void check(const p31_model *model, bool no_optimise) {
    p31_check_options options = {
        .no_optimise = no_optimise, .max_steps = 20000, .max_depth = 300, .max_memory = 4 << 20};
    p31_checker *checker;
    p31_report *report = p31_report_create();
    if (p31_checker_create(&checker, p31_model_schema(model), &options, NULL) != P31_OK ||
        p31_check(checker, model, report, NULL) != P31_OK)
        abort();
    p31_checker_free(checker);
    p31_report_destroy(report);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const char start[] = "ISO-10303-21;";
    const uint8_t *data = memmem(bytes, size, start, sizeof start - 1);
    p31_schema *schema = NULL;
    if (!data || p31_schema_load_memory(&schema, (const char *)bytes, (size_t)(data - bytes), NULL, NULL,
                                        NULL) != P31_OK)
        return 0;
    p31_model *model = NULL;
    p31_report *syntax = p31_report_create();
    if (p31_model_read_memory(&model, data, size - (size_t)(data - bytes), NULL, syntax, NULL) == P31_OK) {
        p31_model_bind(model, schema);
        check(model, false);
        check(model, true);
    }
    p31_model_free(model);
    p31_report_destroy(syntax);
    p31_schema_free(schema);
    return 0;
}
