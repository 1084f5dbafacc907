/* Any population is checked against the propositions and read as a view without a crash, and a view that
 * could be read can be written. */
#include "fuzz/target.h"
#include "fuzz/token_mutator.h"
#include "native/population.h"
#include "plib31/propositions.h"

static void exercise(const p31_model *model, p31_report *report) {
    p31_part *part;
    p31_model *written;
    p31_error error;
    require(p31_check_propositions(model, report, NULL) == P31_OK);
    p31_status status = p31_part_from_model(&part, model, &error);
    require(status == P31_OK || status == P31_E_INPUT || status == P31_E_LIMIT);
    if (status == P31_OK && part->items.count > 0) {
        require(p31_part_to_model(&written, part, p31_model_schema(model), NULL) == P31_OK);
        p31_model_free(written);
    }
    p31_part_destroy(part);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static p31_schema_set *schemas;
    require(schemas || p31_schema_set_create(&schemas, NULL) == P31_OK);
    p31_report *report = p31_report_create();
    p31_model *model;
    if (p31_model_read_memory(&model, bytes, size, &(p31_read_options){.schemas = schemas}, report, NULL) ==
        P31_OK) {
        exercise(model, report);
        p31_model_free(model);
    }
    p31_report_destroy(report);
    return 0;
}
