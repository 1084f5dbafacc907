/* The derived attributes that no rule reads in full, against closed forms. */
#include "plib31/check.h"
#include "populations.h"

#include <string.h>

/* Each claim is a rule of its own. An indeterminate value fails it, and the last claim is false on purpose.
 */
static const char probes[] =
    "FUNCTION along(d : direction; x, y, z : REAL) : BOOLEAN;\n"
    "  RETURN (NVL(ABS(d.direction_ratios[1] - x) + ABS(d.direction_ratios[2] - y) +\n"
    "              ABS(NVL(d.direction_ratios[3], 0.0) - z), 1.0) < 1.E-12);\n"
    "END_FUNCTION;\n"
    "RULE probe FOR (axis2_placement_2d, axis2_placement_3d, revolved_area_solid); WHERE\n"
    "  flat : SIZEOF(QUERY(a <* axis2_placement_2d | along(a.p[1], 0.6, 0.8, 0.0) AND along(a.p[2], -0.8, "
    "0.6, 0.0))) = 1;\n"
    "  skew : SIZEOF(QUERY(a <* axis2_placement_3d | along(a.p[1], 0.0, 0.8, -0.6) AND\n"
    "                along(a.p[2], -1.0, 0.0, 0.0) AND along(a.p[3], 0.0, 0.6, 0.8))) = 1;\n"
    "  bare : SIZEOF(QUERY(a <* axis2_placement_3d | along(a.p[1], 0.0, 1.0, 0.0) AND\n"
    "                along(a.p[2], 0.0, 0.0, 1.0) AND along(a.p[3], 1.0, 0.0, 0.0))) = 1;\n"
    "  spin : SIZEOF(QUERY(r <* revolved_area_solid | along(r.axis_line.dir.orientation, 0.0, 0.0, 1.0) AND\n"
    "                (r.axis_line.pnt :=: r.axis.location))) = 1;\n"
    "  last : SIZEOF(QUERY(a <* axis2_placement_2d | along(a.p[1], 1.0, 0.0, 0.0))) = 1;\n"
    "END_RULE; END_SCHEMA;\n";

static const char population[] =
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
    "FILE_SCHEMA(('API_ABSTRACT_SCHEMA'));ENDSEC;DATA;"
    "#1=CARTESIAN_POINT('',(0.,0.,0.));#2=DIRECTION('',(3.,4.));#3=AXIS2_PLACEMENT_2D('',#1,#2);"
    "#4=DIRECTION('',(0.,3.E200,4.E200));#5=DIRECTION('',(0.,1.,0.));"
    "#6=AXIS2_PLACEMENT_3D('',#1,#4,#5);#7=DIRECTION('',(2.,0.,0.));"
    "#8=AXIS2_PLACEMENT_3D('',#1,#7,$);#9=AXIS1_PLACEMENT('',#1,$);"
    "#10=REVOLVED_AREA_SOLID('',$,#9,90.);ENDSEC;END-ISO-10303-21;";

TEST(schema, derives_axes_as_the_prose_says) {
    const char *source = test_read_file("schema/api_abstract_schema.exp", NULL);
    REQUIRE(source != NULL);
    p31_text text = {0};
    p31_text_append(&text, source, (size_t)(strstr(source, "END_SCHEMA") - source));
    p31_text_puts(&text, probes);
    p31_schema_set *schemas;
    p31_model *model;
    p31_checker *checker;
    p31_report *report = p31_report_create();
    REQUIRE(p31_schema_set_create(&schemas, NULL) == P31_OK &&
            p31_schema_set_override(schemas, test_write_file("probes.exp", text.bytes), NULL) == P31_OK);
    REQUIRE(p31_model_read_memory(&model, population, strlen(population),
                                  &(p31_read_options){.schemas = schemas}, report, NULL) == P31_OK);
    REQUIRE(p31_checker_create(&checker, p31_model_schema(model), NULL, NULL) == P31_OK);
    CHECK_INT(p31_check(checker, model, report, NULL), P31_OK);

    p31_text_truncate(&text, 0);
    for (size_t i = 0; i < p31_report_count(report); i++) {
        const char *rule = p31_report_at(report, i)->rule;
        if (rule && strncmp(rule, "probe.", strlen("probe.")) == 0)
            p31_text_puts(&text, rule);
    }
    CHECK_TEXT(p31_text_string(&text), "probe.last");
    p31_text_free(&text);
    p31_checker_free(checker);
    p31_report_destroy(report);
    p31_model_free(model);
    p31_schema_set_free(schemas);
}
