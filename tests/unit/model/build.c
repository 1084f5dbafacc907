/* The builder, the index, and the writer's side of well-known faults. */
#include "files.h"
#include "model/index.h"
#include "support/heap.h"

#include <math.h>
#include <stdlib.h>

static reading finished(p31_model *model) {
    p31_build_header(model, &(p31_new_header){.time_stamp = "t", .schema = "TOY"});
    REQUIRE(p31_model_finish(model, NULL, NULL, NULL) == P31_OK);
    return (reading){.model = model};
}

TEST(build, fills_each_placeholder) {
    p31_model *model = p31_model_create();
    const p31_value later = p31_build_reserve(model);
    const p31_value first = p31_build(model, "a(%v, %f,%d,%s,%s,%e,%b,'x',.y.,$,*,-2,1.5E3,())", later, 4.0,
                                      -7, "it's", NULL, "left", false);
    p31_build_at(model, later, "%n(%V,%F,%D,%v)", "b", (p31_value[]){first, later}, (size_t)2,
                 (double[]){3e-9, 7e20}, (size_t)2, (int[]){1}, (size_t)1,
                 p31_build_value(model, "%n(%f)", "length", 2.5e-8));
    reading r = finished(model);
    CHECK_TEXT(written_data(&r), "#1=B((#2,#1),(3.E-9,7.E+20),(1),LENGTH(2.5E-8));\n"
                                 "#2=A(#1,4.,-7,'it''s',$,.LEFT.,.F.,'x',.Y.,$,*,-2,1500.,());");
    reading_free(&r);
}

TEST(build, underscore_sorts_after_the_letters) {
    p31_model *model = p31_model_create();
    p31_build(
        model,
        "(representation_item('') b_spline_curve_with_knots(1) curve() b_spline_curve(2) bounded_curve())");
    reading r = finished(model);
    CHECK_TEXT(
        written_data(&r),
        "#1=(BOUNDED_CURVE()B_SPLINE_CURVE(2)B_SPLINE_CURVE_WITH_KNOTS(1)CURVE()REPRESENTATION_ITEM(''));");
    reading_free(&r);
}

TEST(build, header_has_seven_parameters_and_a_settable_time) {
    REQUIRE(setenv("SOURCE_DATE_EPOCH", "86400", 1) == 0);
    reading r = {.model = p31_model_create()};
    p31_build_header(r.model, &(p31_new_header){.description = (const char *[]){"a", "b"},
                                                .description_count = 2,
                                                .name = "nut",
                                                .schema = "TOY"});
    unsetenv("SOURCE_DATE_EPOCH");
    CHECK_INT(p31_model_finish(r.model, NULL, NULL, NULL), P31_OK);
    CHECK_TEXT(written(&r),
               "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('a','b'),'2;1');\n"
               "FILE_NAME('nut','1970-01-02T00:00:00Z',(''),(''),'plib31 " P31_VERSION "','','');\n"
               "FILE_SCHEMA(('TOY'));\nENDSEC;\nDATA;\n" CLOSING);
    CHECK_TEXT(p31_model_header(r.model, P31_HEADER_DESCRIPTION, 1), "b");
    CHECK_TEXT(p31_model_header(r.model, P31_HEADER_LEVEL, 0), "2;1");
    CHECK_TEXT(p31_model_header(r.model, P31_HEADER_NAME, 0), "nut");
    CHECK(!p31_model_header(r.model, P31_HEADER_NAME, 1) && !p31_model_header(r.model, P31_HEADER_SCHEMA, 1));
    reading_free(&r);
}

TEST(build, text_stays_text) {
    p31_model *model = p31_model_create();
    p31_build(model, "A(%s,%s,%s)", "a',b');\\\n", "\xC3\xA9\xCE\xA9\xF0\x9F\x98\x80!", "\xE9");
    reading r = finished(model);
    CHECK_TEXT(written_data(&r), "#1=A('a\\X\\27,b\\X\\27);\\\\\\X\\0A','"
                                 "\\X2\\00E903A9\\X0\\\\X4\\0001F600\\X0\\!','\\X2\\00E9\\X0\\');");
    reading_free(&r);
}

TEST(build, the_first_failure_sticks) {
    static const char *const patterns[] = {"A(", "A(1,)", "(A()", "A(%q)", "A('x)", "A()x", ""};
    for (size_t i = 0; i < P31_COUNT(patterns); i++) {
        p31_model *model = p31_model_create();
        p31_build(model, patterns[i]);
        CHECK_THAT(p31_model_finish(model, NULL, NULL, NULL) == P31_E_USAGE, "%s", patterns[i]);
        p31_model_free(model);
    }
    p31_model *model = p31_model_create();
    p31_error error;
    p31_build(model, "A(%f)", NAN);
    CHECK(p31_value_is(p31_build(model, "A("), P31_VALUE_UNSET));
    CHECK_INT(p31_model_finish(model, NULL, NULL, &error), P31_E_INPUT);
    CHECK_CONTAINS(error.message, "not a number");
    p31_model_free(model);

    model = p31_model_create();
    p31_build_reserve(model);
    CHECK_INT(p31_model_finish(model, NULL, NULL, NULL), P31_E_USAGE);
    p31_model_free(model);
}

TEST(build, integers_keep_their_value) {
    static const int64_t cases[] = {
        0, -1, INT64_C(1) << 47, -(INT64_C(1) << 47), (INT64_C(1) << 47) - 1, INT64_MAX, INT64_MIN};
    p31_model *model = p31_model_create();
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        const p31_value value = p31_build_integer(model, cases[i]);
        CHECK(p31_value_is(value, P31_VALUE_INTEGER) && p31_value_real(value) == (double)cases[i]);
        CHECK_INT(p31_value_integer(value), cases[i]);
    }
    p31_model_free(model);
}

TEST(index, lists_referrers_and_instances_in_file_order) {
    reading r = read_data("#5=B(1,((#7),T(#7)));#7=A();#6=B(#7,#5);", NULL);
    p31_model_index index;
    REQUIRE(p31_model_index_build(&index, r.model, NULL) == P31_OK);
    uint32_t count;
    const p31_referrer *referrers = p31_model_referrers(&index, 1, &count);
    CHECK(count == 3 && !memcmp(referrers, (p31_referrer[]){{0, 1}, {0, 1}, {2, 0}}, 3 * sizeof *referrers));
    p31_model_referrers(&index, 2, &count);
    CHECK_INT(count, 0);
    const uint32_t *instances = p31_model_instances_of(&index, r.model->instances[0].type, &count);
    CHECK(count == 2 && instances[0] == 0 && instances[1] == 2);
    p31_model_index_free(&index);
    reading_free(&r);
}

TEST(model, counts_entities_by_their_leaves) {
    reading r = read_data("#1=POINT('',(1.));#2=POINT('');#3=(ITEM('')MARKED(1)POINT((1.)));#4=ALIEN();",
                          &(p31_read_options){.schemas = toy_schemas()});
    p31_entity_count *counts;
    size_t count;
    REQUIRE(p31_model_count_entities(r.model, &counts, &count, NULL) == P31_OK && count == 3);
    CHECK(!strcmp(counts[0].name, "POINT") && counts[0].count == 2);
    CHECK_TEXT(counts[1].name, "ALIEN");
    CHECK_TEXT(counts[2].name, "MARKED+POINT");
    free(counts);
    reading_free(&r);
}

TEST(model, shows_values_on_one_short_line) {
    reading r = read_data("#1=A('a\\X\\0A\\X2\\00E900E900E9\\X0\\',(#1,T(2.)));", NULL);
    char text[64];
    CHECK_TEXT(p31_model_show_instance(text, sizeof text, r.model, 0),
               "#1=A('a \xC3\xA9\xC3\xA9\xC3\xA9',(#1,T(2.)))");
    CHECK_TEXT(p31_model_show_value(text, 8, r.model, value_of(&r, 1, 0)), "'a ...");
    reading_free(&r);
}

static p31_status build_some(void *context) {
    (void)context;
    p31_model *model = p31_model_create();
    p31_build_header(model, &(p31_new_header){0});
    p31_value last = P31_UNSET;
    for (int i = 0; i < 300; i++)
        last = p31_build(model, "(A(%v,(%f,%s))B(T(%d),.X.))", last, 0.5, "name", i);
    const p31_status status = p31_model_finish(model, NULL, NULL, NULL);
    p31_model_free(model);
    return status;
}

TEST(build, survives_each_failed_allocation) {
    test_fail_each_allocation(build_some, NULL);
}
