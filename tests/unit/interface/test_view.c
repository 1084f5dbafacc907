#include "calls.h"
#include "support/heap.h"

#include <string.h>

TEST(view, takes_its_options) {
    p31_view_options options;
    p31_view_get_options(test_view_with(NULL), &options);
    CHECK(options.power == 3 && options.length_unit == P31_UNIT_MM && options.angle_unit == P31_UNIT_DEG);
    CHECK_TEXT(options.name, "");
    p31_view *view = test_view_with(&(p31_view_options){1, P31_UNIT_IN, P31_UNIT_GRAD, .name = "Sch\xE4kel"});
    p31_view_get_options(view, &options);
    CHECK(options.power == 1 && options.length_unit == P31_UNIT_IN && options.angle_unit == P31_UNIT_GRAD);
    CHECK_TEXT(options.name, "Schäkel");
    CHECK(p31_view_is_empty(view));
}

TEST(view, refuses_options_that_make_no_sense) {
    const p31_view_options bad[] = {{.power = 4}, {.power = -2}, {.length_unit = 3}, {.angle_unit = 3}};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        p31_view *view = NULL;
        CHECK_INT(p31_view_create(&view, &bad[i], NULL), P31_E_USAGE);
        CHECK(view == NULL);
    }
}

TEST(view, is_current_until_it_is_destroyed) {
    p31_view *view = NULL;
    REQUIRE(p31_view_create(&view, NULL, NULL) == P31_OK);
    p31_view_make_current(view);
    CHECK(p31_view_make_current(view) == view);
    p31_view_destroy(view);
    CHECK(p31_view_make_current(NULL) == NULL);
}

TEST(view, takes_no_calls_once_finished) {
    p31_view *view = test_view(3);
    CHECK_INT(p31_view_finish(view, NULL), P31_OK);
    CHECK_INT(p31_view_finish(view, NULL), P31_OK);
    CHECK_INT(p31_view_set_parameter(view, "late", "1"), P31_E_USAGE);
    FAILS(view, 202, p31_clear_tdb(view));
}

TEST(view, is_not_finished_in_the_error_state) {
    p31_view *view = test_view(3);
    p31_error error;
    p31_fix_ent(view, 0, NULL);
    CHECK_INT(p31_view_finish(view, &error), P31_E_INPUT);
    CHECK_TEXT(error.message, "FIX_ENT: error 5 (integer out of range): N is 0, and must be at least 1");
}

TEST(view, remembers_the_first_errors_that_were_reset) {
    p31_view *view = test_view(3);
    for (int i = 0; i < 150; i++) {
        p31_fix_ent(view, -i, NULL);
        p31_reset_error_state(view);
    }
    CHECK_INT(p31_view_reset_count(view), 150);
    CHECK_CONTAINS(p31_view_reset_error(view, 99)->cause, "N is -99");
    CHECK(p31_view_reset_error(view, 100) == NULL);
    CHECK_INT(p31_view_status(view, NULL), P31_OK);
}

TEST(view, lists_the_functions) {
    CHECK(p31_function_at(153) != NULL && p31_function_at(154) == NULL);
    const p31_function_info *info = p31_function_find("Afa_Gen");
    REQUIRE(info != NULL);
    CHECK(info->level == 1 && info->least_power == 1 && info->greatest_power == 1);
    CHECK_TEXT(info->clause, "A.5.4.1");
    CHECK(p31_function_find("afa_gen_") == NULL);
}

static p31_view *view_given(const char *text) {
    p31_view *view = test_view(3);
    CHECK_INT(p31_view_set_parameter(view, "Size", text), P31_OK);
    return view;
}

TEST(parameters, are_read_in_each_spelling) {
    const struct {
        const char *text;
        double value;
    } reals[] = {{"8.4", 8.4}, {"1D-3", 1e-3}, {"+5", 5}, {".5", 0.5}, {"5.", 5}, {" -2e2 ", -200}};
    for (size_t i = 0; i < sizeof reals / sizeof *reals; i++)
        CHECK_NEAR(p31_param_real(view_given(reals[i].text), "SIZE"), reals[i].value, 0);
    CHECK_INT(p31_param_integer(view_given("4.0"), "size"), 4);
    CHECK(p31_param_logical(view_given(".True."), "size"));
    CHECK(!p31_param_logical_or(view_given("no"), "size", true));
    CHECK_TEXT(p31_param_text(view_given(" M10 "), "size"), " M10 ");
}

TEST(parameters, that_are_malformed_are_named) {
    const char *const bad[] = {"", "nan", "inf", "1e999", "8,4", "0x10", "4.5", "3000000000", "1 2"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        p31_view *view = view_given(bad[i]);
        CHECK_INT(p31_param_integer_or(view, "size", 7), 0);
        CHECK_INT(p31_view_parameter(view, 0)->state, P31_PARAMETER_MALFORMED);
        CHECK_CONTAINS(p31_view_error(view)->cause, "parameter size is '");
    }
}

TEST(parameters, are_recorded_in_the_error_state_and_outlast_a_reset) {
    p31_view *view = view_given("1");
    p31_param_real(view, "depth");
    CHECK_INT(p31_view_error(view)->number, P31_ERROR_PARAMETER);
    CHECK_TEXT(p31_param_text_or(view, "finish", "plain"), "plain");
    REQUIRE(p31_view_parameter_count(view) == 3);
    CHECK_INT(p31_view_parameter(view, 0)->state, P31_PARAMETER_UNUSED);
    CHECK_INT(p31_view_parameter(view, 1)->state, P31_PARAMETER_MISSING);
    CHECK(p31_view_parameter(view, 2)->state == P31_PARAMETER_DEFAULTED &&
          p31_view_parameter(view, 2)->optional);
    p31_reset_error_state(view);
    p31_error error;
    CHECK_INT(p31_view_finish(view, &error), P31_E_INPUT);
    CHECK_TEXT(error.message, "parameter depth (a real number) has no value");
}

TEST(parameters, may_be_optional_or_refused) {
    p31_view *view = view_given("11");
    CHECK(p31_param_given(view, "size") && !p31_param_given(view, "length"));
    CHECK_INT(p31_param_integer(view, "size"), 11);
    CHECK(p31_view_parameter(view, 0)->optional && p31_view_parameter(view, 1)->text == NULL);
    CHECK_INT(p31_view_status(view, NULL), P31_OK);
    p31_param_refuse(view, "size", "there is no such thread");
    CHECK_TEXT(p31_view_error(view)->cause, "parameter size is '11': there is no such thread");
}

static p31_status use_parameters(void *context) {
    (void)context;
    p31_view *view = NULL;
    p31_status status = p31_view_create(&view, &(p31_view_options){.name = "nut"}, NULL);
    status = status ? status : p31_view_set_parameter_as(view, "d", "1.234,5", "1234.50");
    status = status ? status : p31_view_set_integer(view, "teeth", 2000000000);
    status = status ? status : p31_view_set_logical(view, "plated", true);
    status = status ? status : p31_view_set_real(view, "D2", 1);
    status = status ? status : p31_view_set_parameter(view, "d2", "M10");
    if (status == P31_OK) {
        p31_param_real(view, "D");
        p31_param_real_or(view, "pitch", 1.5);
        status = p31_view_finish(view, NULL);
    }
    if (status == P31_OK && CHECK_INT(view->part->parameters.count, 5)) {
        const char *const texts[] = {"1234.5", "1.5", "2000000000", "true", "M10"};
        for (size_t i = 0; i < 5; i++)
            CHECK_TEXT(view->part->parameters.items[i].text, texts[i]);
        CHECK_TEXT(view->part->parameters.items[0].name, "D");
        CHECK_INT(view->part->parameters.items[2].type, P31_PROPERTY_INTEGER);
    }
    p31_view_destroy(view);
    return status;
}

TEST(parameters, reach_the_part_in_order_whichever_allocation_fails) {
    test_fail_each_allocation(use_parameters, NULL);
}
