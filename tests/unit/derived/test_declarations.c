#include "cases.h"

#include "api/view.h"
#include "plib31/export.h"
#include "plib31/interface.h"
#include "plib31/propositions.h"
#include "plib31/schema.h"
#include "plib31/summary.h"
#include "support/heap.h"

#include <stdio.h>
#include <stdlib.h>

#define LINE Z_AXIS " line ; "

TEST(declarations, are_free_in_blanks_and_case_and_order) {
    CHECK_CASES(3, "",
                {CYLINDER "{ a  = Centre_AXIS ( s ) } 1 0 0 p 1 0 1 p line ;", "is 1 from the axis of 's'"},
                {CYLINDER "{a=CENTRE AXIS(s)} 1 0 0 p 1 0 1 p line ;", "is 1 from the axis"},
                {"{a=centre_axis(s)}" LINE CYLINDER, NULL},
                {"{b=extension(a)}" LINE "{a=centre_axis(s)}" LINE CYLINDER, NULL},
                {"{all}" CYLINDER "; {a=centre_axis(all)} {inner} 1 0 0 p 1 0 1 p line ; ;", "axis of 'all'"},
                {"{all}" CYLINDER "{a=centre_axis(all)}" LINE ";", NULL},
                {CYLINDER "{a=centre_axis(VIEW)}" LINE, NULL},
                {"{pin (4, long)} 0 0 0 p 2 sphere ; {a=centre_axis(pin (4, long))}" LINE, NULL},
                {CYLINDER "{a=parallel_offset(s, 5D0)}" LEVEL(25) ";", NULL});
}

TEST(declarations, leave_other_names_alone) {
    CHECK_CASES(3, CYLINDER, {"{d=10} ;", NULL}, {"{y=sin(x)} ;", NULL}, {"{load=tension(s)} ;", NULL},
                {"{head=hex(17)} ;", NULL}, {"{kind=tangent} ;", NULL}, {"{apex(s)} ;", NULL},
                {"{a (b=c)} ;", NULL}, {"{=} ;", NULL}, {"{=(} ;", NULL},
                {"{a=a word that is much too long for an element(s)} ;", NULL});
}

TEST(declarations, name_their_faults) {
    CHECK_CASES(
        3, CYLINDER, {"{a=centre_axis(t)}" LINE, "set 'a=centre_axis(t)': unknown source 't'"},
        {"{a=centre_axis(S)}" LINE, "unknown source 'S'"}, {"{a=centre_axis(s,)}" LINE, "unknown source ''"},
        {"{a=centre_axis()}" LINE, "takes at least 1 source, not 0"},
        {"{a=tangent(s, VIEW)}" LINE, "takes exactly 1 source, not 2"},
        {"{a=geometric_contact(s)}" LINE, "takes exactly 2 sources, not 1"},
        {"{a=geometric_alignment(s)}" LINE, "takes at least 2 sources, not 1"},
        {"{a=geometric_intersection(s, s)}" LINE, "'s' is given twice"},
        {"{a=parallel_offset(s)}" LINE, "the distance is missing"},
        {"{a=offset_shape_element(s, VIEW)}" LINE, "the distance is missing"},
        {"{a=parallel_offset(s, 5mm)}" LINE, "the distance '5mm' is not a number"},
        {"{a=parallel_offset(s, 1e999)}" LINE, "is not a number"},
        {"{a=parallel_offset(5)}" LINE, "exactly 1 source, not 0"},
        {"{a=extension(a)}" LINE, "derives from itself"},
        {"{a=extension(b)}" LINE "{b=extension(c)}" LINE "{c=extension(a)}" LINE, "a cycle: its source 'a'"},
        {"{a=extension(in)} {in}" LINE ";", "lies inside it"},
        {"{a=centre_axis(s)}" LINE "{a =centre_axis(s)}" LINE, "the name 'a' is repeated"},
        {"{s=centre_axis(s)}" LINE, "the name 's' is repeated"}, {"{a=centre_axis(s)} ;", "it is empty"},
        {"{none} ; {a=centre_axis(none)}" LINE, "the source 'none' is empty"},
        {"{a=centre_point(s)} 0 0 10 p 1 sphere ;", "it holds a solid"},
        {"{a=centre_axis(s)} 0 0 0 p ;", "it holds no straight line"},
        {"{a=centre_plane(s)}" LINE, "it holds no plane"}, {"{a=apex(s)}" LINE, "it holds no point"},
        {"{a=center_axis(s)}" LINE, "did you mean centre_axis?"},
        {"{a=paralel-offset(s, 1)}" LINE, "did you mean parallel_offset?"},
        {"{a=centre_axis(s}" LINE, "does not end with"}, {"{=centre_axis(s)}" LINE, "no name"});
}

#define TWO_ELEMENTS                                                                          \
    "{s}" HEXAGON "surface ! {more} 0 0 0 p 2 circle ; ; {up=parallel_offset(s, 2.5)}" LEVEL( \
        2.5) "; "                                                                             \
             "{mid = centre_plane(up, s)}" LEVEL(1.25) "; "

TEST(declarations, are_listed) {
    p31_view *view = view_of(3, TWO_ELEMENTS, 0);
    p31_element_summary *list;
    size_t count;
    REQUIRE(p31_view_list_elements(view, &list, &count, NULL) == P31_OK && count == 2);
    p31_view_destroy(view);
    CHECK(list[0].has_distance && list[0].distance == 2.5 && !list[1].has_distance);
    CHECK_TEXT(list[1].name, "mid");
    CHECK_TEXT(list[1].element, "centre_plane");
    CHECK(list[1].set == 4 && list[1].source_count == 2 && list[1].sources[0] == 3 &&
          list[1].sources[1] == 1);
    free(list);

    p31_error error;
    view = view_of(3, CYLINDER "{a=apex(t)} 0 0 0 p ;", 0);
    CHECK_INT(p31_view_list_elements(view, &list, &count, &error), P31_E_INPUT);
    CHECK_CONTAINS(error.message, "unknown source 't'");
    p31_view_destroy(view);
}

TEST(declarations, may_form_a_long_chain) {
    enum { LINKS = 5000 };
    p31_view *view = view_of(1, "{e0} 0 0 0 p 1 0 0 p line ;", 0);
    const p31_entity from = p31_pnt_cartesian_absolute(view, 1, 0, 0, P31_TDB);
    const p31_entity to = p31_pnt_cartesian_absolute(view, 2, 0, 0, P31_TDB);
    for (int i = LINKS; i > 0; i--) {
        char name[64];
        snprintf(name, sizeof name, "e%d=extension(e%d)", i, i - 1);
        p31_open_set(view, name);
        p31_lin_2_pnt(view, from, to, P31_CAD);
        p31_close_set(view);
    }
    p31_report *report = findings_of(view);
    CHECK_INT(p31_report_count(report), 0);
    p31_report_destroy(report);
    p31_view_destroy(view);
}

TEST(declarations, past_the_budget_only_warn) {
    enum { COUNT = 3000, CLAIMS = 300 };
    p31_view *view = view_of(1, "{s}", 0);
    for (int i = 0; i < COUNT; i++)
        p31_pnt_cartesian_absolute(view, i % 2 ? i : -i - 1, 0, 0, P31_CAD);
    p31_close_set(view);
    for (int i = 0; i < CLAIMS; i++) {
        char name[64];
        snprintf(name, sizeof name, "c%d=centre_point(s)", i);
        p31_open_set(view, name);
        p31_pnt_cartesian_absolute(view, 0, 0, 0, P31_CAD);
        p31_close_set(view);
    }
    p31_report *report = findings_of(view);
    REQUIRE(p31_report_count(report) > 0 && p31_report_count(report) < CLAIMS);
    CHECK_INT(p31_report_error_count(report), 0);
    CHECK_CONTAINS(p31_report_at(report, 0)->message, "not checked");
    p31_report_destroy(report);
    p31_view_destroy(view);
}

static p31_status check_model(void *model) {
    p31_report *report = p31_report_create();
    const p31_status status = report ? p31_check_propositions(model, report, NULL) : P31_E_MEMORY;
    if (status == P31_OK)
        CHECK_INT(p31_report_count(report), 2);
    p31_report_destroy(report);
    return status;
}

static p31_status list_and_export(void *view) {
    p31_element_summary *list;
    size_t count;
    p31_exporter *exporter = NULL;
    p31_output *output = NULL;
    p31_status status = p31_view_list_elements(view, &list, &count, NULL);
    free(list);
    if (status == P31_OK)
        status =
            p31_exporter_create(&exporter, view, &(p31_export_options){.protocol = P31_PROTOCOL_AP242}, NULL);
    if (status == P31_OK)
        status = p31_output_open_memory(&output, NULL);
    if (status == P31_OK)
        status = p31_exporter_write(exporter, P31_FORMAT_STEP, output, NULL);
    p31_output_close(output);
    p31_exporter_destroy(exporter);
    return status;
}

TEST(declarations, survive_a_lack_of_memory) {
    p31_view *view = view_of(3, TWO_ELEMENTS "{b=centre_plane(s)}" LEVEL(1) "; {c=apex(t)} 0 0 0 p ;", 0);
    p31_schema *schema;
    p31_model *model;
    REQUIRE(p31_schema_load_builtin(&schema, NULL) == P31_OK &&
            p31_view_to_model(&model, view, schema, NULL) == P31_OK);
    test_fail_each_allocation(check_model, model);
    p31_model_free(model);
    p31_schema_free(schema);
    p31_view_destroy(view);

    view = view_of(3, TWO_ELEMENTS, 0);
    REQUIRE(p31_view_finish(view, NULL) == P31_OK);
    test_fail_each_allocation(list_and_export, view);
    p31_view_destroy(view);
}
