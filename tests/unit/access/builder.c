#include "fixture.h"
#include "support/heap.h"

#include <math.h>

#define STRING(...) ((p31_term){P31_TERM_STRING, .text = __VA_ARGS__})
#define INTEGER(...) ((p31_term){P31_TERM_INTEGER, .integer = __VA_ARGS__})
#define INSTANCE(...) ((p31_term){P31_TERM_INSTANCE, .id = __VA_ARGS__})

static p31_builder *builder;
static p31_error error;

static void edit(const char *sections, bool with_schema) {
    p31_model *model = read_sections(sections, with_schema);
    REQUIRE(p31_builder_copy(&builder, model, NULL) == P31_OK);
    p31_model_free(model);
}

/* What the builder holds, or why it makes no model. */
static const char *result(void) {
    p31_model *model;
    if (p31_builder_finish(builder, &model, NULL, &error) != P31_OK)
        return error.message;
    const char *text = written_sections(model);
    p31_model_free(model);
    return text;
}

static const char *outcome(p31_status status) {
    CHECK(status == P31_OK || status == P31_E_USAGE);
    return status == P31_OK ? "" : error.message;
}

static const char *set(uint64_t id, const char *name, p31_term value) {
    return outcome(p31_builder_set(builder, id, name, &value, &error));
}

static const char *add(const char *entity, const p31_term *values, size_t count) {
    return outcome(p31_builder_add(builder, entity, values, count, NULL, &error));
}

TEST(builder, copies_every_digit_and_section) {
    const char *sections = "ANCHOR;\n<a>=#1;\nENDSEC;\nREFERENCE;\n#9=<other.stp#b>;\nENDSEC;\n"
                           "DATA('one',('SHOP'));\n" SHOP_DATA "ENDSEC;\n"
                           "DATA('two',('SHOP'));\n#7=KIT((#9));\nENDSEC;\n";
    edit(sections, true);
    CHECK_TEXT(result(), sections);
    p31_builder_free(builder);
}

TEST(builder, takes_what_a_browser_gives) {
    for (int with_schema = 0; with_schema < 2; with_schema++) {
        const char *sections = "DATA;\n#2=WASHER('w',$,COUNTED(3),*);\n"
                               "#3=(BOLT((3.,4.),8.)COATED('zinc')PART('c',.T.,#2,.U.));\nENDSEC;\n";
        p31_model *model = read_sections(sections, with_schema);
        p31_browser *browser;
        REQUIRE(p31_browser_create(&browser, model, NULL, NULL) == P31_OK);
        REQUIRE(p31_builder_create(&builder, p31_model_schema(model), NULL) == P31_OK);
        for (uint64_t id = 2; id <= 3; id++) {
            p31_term term;
            REQUIRE(p31_browser_instance(browser, id, &term, NULL) == P31_OK);
            const char *entity = term.text;
            if (!with_schema && id == 3)
                p31_browser_parts(browser, id, &term, NULL);
            CHECK_TEXT(outcome(p31_builder_add(builder, entity, term.members, term.count, &id, &error)), "");
        }
        CHECK_TEXT(result(), sections);
        p31_builder_free(builder);
        p31_browser_free(browser);
        p31_model_free(model);
    }
}

TEST(builder, adds_sets_and_removes) {
    edit("DATA;#1=KIT((#2));#2=WASHER('w',$,COUNTED(3),*);ENDSEC;", true);
    CHECK_TEXT(add("part+Washer", &STRING("it's"), 1), "");
    CHECK_TEXT(set(3, "made_of", STRING("steel")), "");
    CHECK_TEXT(set(3, "size", (p31_term){P31_TERM_TYPED, .text = "mm", .members = &INTEGER(4)}), "");
    CHECK_TEXT(outcome(p31_builder_remove(builder, 2, &error)), "");
    CHECK_TEXT(result(), "#1 refers to #2, which is not in the file");
    const p31_term list = {P31_TERM_AGGREGATE, .members = &INSTANCE(3), .count = 1};
    CHECK_TEXT(outcome(p31_builder_set_at(builder, 1, 0, &list, &error)), "");
    CHECK_TEXT(result(), "DATA;\n#1=KIT((#3));\n#3=WASHER('it''s',.STEEL.,MM(4.),*);\nENDSEC;\n");
    p31_builder_free(builder);
}

TEST(builder, refuses_and_changes_nothing) {
    edit("DATA;" SHOP_DATA "ENDSEC;", true);
    CHECK_TEXT(set(1, "shank", STRING("x")), "#1 (bolt): shank: 'x' is not of type mm = REAL");
    CHECK_CONTAINS(set(1, "made_of", STRING("tin")), "whose items are .STEEL., .T.");
    CHECK_CONTAINS(set(1, "made_of", STRING("a.);#7=")), "is no name");
    CHECK_CONTAINS(set(1, "size", INSTANCE(4)), "#4 (kit) is not in the SELECT extent");
    CHECK_CONTAINS(set(1, "name", STRING("\xFF")), "not UTF-8");
    CHECK_CONTAINS(set(1, "shank", (p31_term){P31_TERM_REAL, .real = NAN}), "must be finite");
    CHECK_CONTAINS(set(1, "twice", INTEGER(1)), "twice is computed");
    CHECK_CONTAINS(set(2, "stocked", (p31_term){.kind = P31_TERM_LOGICAL}), "it is derived");
    CHECK_CONTAINS(set(1, "shnak", INTEGER(1)), "the nearest is shank");
    p31_term endless = {P31_TERM_AGGREGATE, .count = 1, .members = &endless};
    CHECK_CONTAINS(set(1, "tip", endless), "nest more than 64 deep");
    CHECK_CONTAINS(add("wahser", NULL, 0), "the nearest is washer");
    CHECK_CONTAINS(add("part", NULL, 0), "ABSTRACT");
    CHECK_CONTAINS(add("bolt+washer", NULL, 0), "by a ONEOF");
    CHECK_CONTAINS(add("link", (p31_term[]){INSTANCE(5), INSTANCE(5)}, 2), "expected at most 1 values");
    CHECK_CONTAINS(add("link", (p31_term[]){INSTANCE(5), INSTANCE(5, .name = "next")}, 2), "given twice");
    CHECK_CONTAINS(outcome(p31_builder_add(builder, "link", NULL, 0, &(uint64_t){5}, &error)), "already");
    CHECK_CONTAINS(outcome(p31_builder_set_at(builder, 5, 1, &INSTANCE(5), &error)), "a position below 1");
    CHECK_TEXT(result(), "DATA;\n" SHOP_DATA "ENDSEC;\n");
    p31_builder_free(builder);
}

TEST(builder, refuses_a_model_that_it_would_spoil) {
    const char *faulty[] = {"DATA;#1=LINK($);#1=LINK($);ENDSEC;", "DATA;#1=LINK(;ENDSEC;"};
    for (size_t i = 0; i < 2; i++) {
        p31_model *model = read_sections(faulty[i], true);
        CHECK_INT(p31_builder_copy(&builder, model, NULL), P31_E_INPUT);
        p31_model_free(model);
    }
}

TEST(builder, makes_a_model_for_the_rules_and_both_writers) {
    edit("DATA;#1=BOLT('b',$,MM(2.5),.T.,(1.,2.),1.);ENDSEC;", true);
    CHECK_TEXT(set(1, "shank", INTEGER(-1)), "");
    const char *authors[] = {"A", "B"};
    CHECK_INT(p31_builder_set_header(builder, P31_HEADER_AUTHOR, authors, 2, NULL), P31_OK);
    CHECK_INT(p31_builder_set_header(builder, P31_HEADER_NAME, authors, 2, NULL), P31_E_USAGE);
    p31_model *model;
    p31_checker *checker;
    p31_output *output;
    p31_report *report = p31_report_create();
    REQUIRE(p31_builder_finish(builder, &model, report, NULL) == P31_OK);
    p31_builder_free(builder);
    CHECK_TEXT(p31_model_header(model, P31_HEADER_AUTHOR, 1), "B");
    REQUIRE(p31_checker_create(&checker, shop_schema(), NULL, NULL) == P31_OK);
    REQUIRE(p31_check(checker, model, report, NULL) == P31_OK && p31_report_count(report) == 1);
    CHECK_TEXT(p31_report_at(report, 0)->rule, "bolt.long");
    REQUIRE(p31_output_open_memory(&output, NULL) == P31_OK);
    CHECK_INT(p31_model_write(model, P31_ENCODING_PART28, output, NULL), P31_OK);
    CHECK_CONTAINS(p31_output_bytes(output, NULL), "<Shank>-1</Shank>");
    p31_output_close(output);
    p31_checker_free(checker);
    p31_report_destroy(report);
    p31_model_free(model);
}

static p31_status edit_everything(void *context) {
    p31_builder *own;
    p31_model *model = NULL;
    const p31_term list = {P31_TERM_AGGREGATE, .members = &INSTANCE(7), .count = 1};
    p31_status status = p31_builder_copy(&own, context, NULL);
    status = status ? status : p31_builder_add(own, "washer+coated", &STRING("zinc"), 1, NULL, NULL);
    status = status ? status : p31_builder_set(own, 4, "parts", &list, NULL);
    status = status ? status : p31_builder_remove(own, 2, NULL);
    status = status ? status : p31_builder_set_header(own, P31_HEADER_NAME, (const char *[]){"n"}, 1, NULL);
    status = status ? status : p31_builder_finish(own, &model, NULL, NULL);
    p31_model_free(model);
    p31_builder_free(own);
    return status;
}

TEST(builder, survives_each_failed_allocation) {
    p31_model *model = read_sections("DATA;" SHOP_DATA "ENDSEC;", true);
    test_fail_each_allocation(edit_everything, model);
    p31_model_free(model);
}
