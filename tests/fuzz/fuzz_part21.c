/* Any bytes are read and checked without a crash. What could be read whole is written, and reads back as the
 * same. */
#include "check/structure/structure.h"
#include "fuzz/target.h"
#include "plib31/diff.h"

static p31_schema_set *schemas(void) {
    static p31_schema_set *set;
    if (!set)
        require(p31_schema_set_create(&set, NULL) == P31_OK &&
                p31_schema_set_override(set, "testdata/structure.exp", NULL) == P31_OK);
    return set;
}

static size_t count_differences(const p31_model *first, const p31_model *second, double tolerance) {
    p31_diff *diff;
    require(p31_model_diff(&diff, first, second, &(p31_diff_options){.tolerance = tolerance}, NULL) ==
            P31_OK);
    const size_t count = p31_diff_count(diff);
    p31_diff_free(diff);
    return count;
}

/* Comparing with the model before it exercises the pairing of models that differ. */
static void round_trip(p31_model *model, const p31_read_options *options, p31_report *report) {
    static p31_model *previous;
    p31_output *output;
    p31_model *again;
    size_t size;
    require(p31_output_open_memory(&output, NULL) == P31_OK);
    require(p31_model_write(model, P31_ENCODING_PART21, output, NULL) == P31_OK);
    const char *bytes = p31_output_bytes(output, &size);
    const bool clean = p31_report_error_count(report) == 0;
    require(p31_model_read_memory(&again, bytes, size, options, report, NULL) == P31_OK);
    if (clean)
        require(p31_report_error_count(report) == 0 && count_differences(model, again, 0) == 0);
    if (previous)
        count_differences(previous, model, (double)(size % 2));
    p31_model_free(previous);
    previous = model;
    p31_model_free(again);
    p31_output_close(output);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const p31_read_options options = {.schemas = schemas(), .encoding = size % 7 == 0 ? "GB18030" : NULL};
    p31_report *report = p31_report_create();
    p31_model *model;
    if (p31_model_read_memory(&model, bytes, size, &options, report, NULL) == P31_OK) {
        require(p31_report_structure(model, NULL, 1, NULL) == P31_OK);
        require(!model->damaged || p31_report_error_count(report) > 0);
        if (model->damaged)
            p31_model_free(model);
        else
            round_trip(model, &options, report);
    }
    p31_report_destroy(report);
    return 0;
}
