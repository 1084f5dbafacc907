/* Random programs. */
#include "any_call.h"
#include "api/core.h"
#include "plib31.h"

#include <stdlib.h>

static void run_random_program(p31_view *view, test_random *random, int calls) {
    for (int i = 0; i < calls; i++) {
        const p31_function function = (p31_function)test_random_int(random, 0, P31_FUNCTION_COUNT - 1);
        if (function == P31_FN_CLEAR_TDB && test_random_int(random, 0, 20) > 0)
            continue;
        any_call call = random_call(view, function, random);
        const uint64_t before = test_fingerprint(view);
        call_in_c(view, &call);
        CHECK_THAT(!p31_view_error(view) || test_fingerprint(view) == before, "changed by %s",
                   view->error.message);
        p31_reset_error_state(view);
    }
}

static void send_everything(p31_view *view) {
    while (view->tdb.open_groups.count > 0)
        p31_close_grp(view);
    for (p31_entity name = 1; name <= view->tdb.last_name; name++) {
        p31_fix_ent(view, 1, &name);
        p31_reset_error_state(view);
    }
    p31_pnt_cartesian_absolute(view, 0, 0, 0, P31_CAD);
}

static void check_round_trip(const p31_model *model, const p31_schema *schema, int seed) {
    p31_view *read = NULL;
    p31_model *again = NULL;
    p31_diff *diff = NULL;
    p31_error error = {0};
    const bool done =
        p31_view_from_model(&read, model, &error) == P31_OK &&
        p31_view_to_model(&again, read, schema, &error) == P31_OK &&
        p31_model_diff(&diff, model, again, &(p31_diff_options){.tolerance = 1e-6}, &error) == P31_OK;
    if (CHECK_THAT(done, "seed %d: %s", seed, error.message))
        for (size_t i = 0; i < p31_diff_count(diff) && i < 4; i++)
            CHECK_THAT(false, "seed %d: %s", seed, p31_diff_at(diff, i)->message);
    p31_diff_free(diff);
    p31_model_free(again);
    p31_view_destroy(read);
}

static void check_program(int seed, const p31_schema *schema, p31_checker *checker) {
    test_random random = {(uint64_t)seed};
    p31_view *view = test_view_with(&(p31_view_options){
        .power = seed % 2 ? 1 : 3, .length_unit = seed / 2 % 3, .angle_unit = seed / 6 % 3});
    set_scene(view);
    run_random_program(view, &random, 1000);
    send_everything(view);
    p31_model *model = NULL;
    p31_report *report = p31_report_create();
    p31_error error = {0};
    const bool checked = p31_view_to_model(&model, view, schema, &error) == P31_OK &&
                         p31_check(checker, model, report, &error) == P31_OK &&
                         p31_check_propositions(model, report, &error) == P31_OK;
    if (CHECK_THAT(checked, "seed %d: %s", seed, error.message))
        check_round_trip(model, schema, seed);
    const p31_finding *finding = p31_report_at(report, 0);
    CHECK_THAT(!finding, "seed %d: %s: %s", seed, finding && finding->rule ? finding->rule : "",
               finding ? finding->message : "");
    p31_report_destroy(report);
    p31_model_free(model);
}

/* PLIB31_TEST_SEEDS asks for a longer search. */
TEST(random_programs, give_files_without_findings_that_read_back) {
    const char *asked = getenv("PLIB31_TEST_SEEDS");
    const long seeds = asked ? strtol(asked, NULL, 10) : 18;
    p31_schema *schema = NULL;
    p31_checker *checker = NULL;
    REQUIRE(p31_schema_load_builtin(&schema, NULL) == P31_OK);
    REQUIRE(p31_checker_create(&checker, schema, NULL, NULL) == P31_OK);
    /* These end a flat ellipse near its centre, where the rounding of an angle shows most. */
    check_program(71, schema, checker);
    check_program(1003, schema, checker);
    for (int seed = 0; seed < seeds; seed++)
        check_program(seed, schema, checker);
    p31_checker_free(checker);
    p31_schema_free(schema);
}
