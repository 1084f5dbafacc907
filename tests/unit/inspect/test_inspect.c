/* The public calls of plib31/inspect.h. The command's tests cover the verdicts. */
#include "plib31/inspect.h"
#include "support/heap.h"
#include "support/test.h"

static const char KINDS[] = "tests/fuzz/seeds/scene/kinds.stp";

TEST(inspect, a_model_gives_what_its_file_gives) {
    p31_model *model;
    p31_inspection *of_file, *of_model;
    REQUIRE(p31_model_read_file(&model, KINDS, NULL, NULL, NULL) == P31_OK);
    REQUIRE(p31_inspect_file(&of_file, KINDS, NULL, NULL, NULL) == P31_OK);
    REQUIRE(p31_inspect_model(&of_model, model, NULL, NULL) == P31_OK);
    p31_model_free(model);
    CHECK(of_file->solids > 0 && of_file->product_count > 0);
    CHECK_INT(of_model->verdict, of_file->verdict);
    CHECK_TEXT(of_model->summary, of_file->summary);
    CHECK_TEXT(of_model->products[0].name, of_file->products[0].name);
    p31_inspection_free(of_file);
    p31_inspection_free(of_model);
}

TEST(inspect, an_absent_file_is_unchecked) {
    p31_inspection *inspection;
    REQUIRE(p31_inspect_file(&inspection, test_path("absent.stp"), NULL, NULL, NULL) == P31_OK);
    CHECK_INT(inspection->verdict, P31_VERDICT_UNCHECKED);
    CHECK_INT(inspection->failure, P31_E_SYSTEM);
    CHECK_TEXT(p31_report_at(inspection->findings, 0)->rule, "file.unopened");
    p31_inspection_free(inspection);
}

static p31_status attempt(void *path) {
    p31_inspection *inspection;
    const p31_status status = p31_inspect_file(&inspection, path, NULL, NULL, NULL);
    p31_inspection_free(inspection);
    return status;
}

TEST(inspect, memory_may_run_out_anywhere) {
    test_fail_each_allocation(attempt, (void *)KINDS);
}
