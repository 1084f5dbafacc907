#include "cases.h"

#include "../../../testdata/derived/scene.h"
#include "base/text.h"
#include "plib31/propositions.h"
#include "plib31/schema.h"

#include <stdlib.h>

enum { PLACINGS = 3 };

static p31_schema *schema;

static void free_schema(void) {
    p31_schema_free(schema);
}

p31_view *view_of(int power, const char *script, unsigned seed) {
    p31_view *view;
    REQUIRE(p31_view_create(&view, &(p31_view_options){.power = power}, NULL) == P31_OK);
    const double placing[] = {seed * 37 % 359, seed * 101 % 353, seed * 53 % 349,
                              17.0 * seed,     -130.0 * seed,    7.0 * seed};
    if (seed > 0)
        p31_ref_sys_position_relative(view, placing);
    scene_build(view, script);
    CHECK_THAT(!p31_view_error(view), "%s: %s", script,
               p31_view_error(view) ? p31_view_error(view)->message : "");
    return view;
}

p31_report *findings_of(p31_view *view) {
    if (!schema)
        REQUIRE(p31_schema_load_builtin(&schema, NULL) == P31_OK && atexit(free_schema) == 0);
    p31_report *report = p31_report_create();
    p31_model *model;
    if (CHECK_INT(p31_view_to_model(&model, view, schema, NULL), P31_OK))
        CHECK_INT(p31_check_propositions(model, report, NULL), P31_OK);
    p31_model_free(model);
    return report;
}

static void check_case(int power, const char *script, const char *fault, unsigned seed) {
    p31_view *view = view_of(power, script, seed);
    p31_report *report = findings_of(view);
    const p31_finding *found = p31_report_count(report) > 0 ? p31_report_at(report, 0) : NULL;
    const bool as_expected =
        !fault ? !found
               : p31_report_count(report) == 1 && found && found->kind == P31_FINDING_GEOMETRY &&
                     found->severity == P31_SEVERITY_ERROR && (seed > 0 || strstr(found->message, fault));
    CHECK_THAT(as_expected, "placing %u of %s: expected \"%s\", got \"%s\"", seed, script, fault ? fault : "",
               found ? found->message : "");
    p31_report_destroy(report);
    p31_view_destroy(view);
}

void check_cases(int power, const char *start, const test_case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        p31_text script = {0};
        p31_text_printf(&script, "%s %s", start, cases[i].script);
        for (unsigned seed = 0; seed < PLACINGS; seed++)
            check_case(power, p31_text_string(&script), cases[i].fault, seed);
        p31_text_free(&script);
    }
}
