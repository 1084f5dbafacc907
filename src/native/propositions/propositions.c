#include "plib31/propositions.h"

#include "base/error.h"
#include "base/text.h"
#include "native/format_version.h"
#include "native/population.h"
#include "native/propositions/propositions.h"
#include "native/read/context.h"

#include <stdio.h>

enum { SHOWN_DIGITS = 9, ALLOWANCE_PER_CHECK = 64 };

bool p31_model_is_native(const p31_model *model) {
    return model->schema && p31_equal_nocase(p31_schema_name(model->schema), "api_abstract_schema");
}

p31_shown p31_show_number(double value) {
    p31_shown shown = {"beyond range"};
    if (isfinite(value))
        p31_real_rounded(shown.text, value + 0.0, SHOWN_DIGITS);
    return shown;
}

p31_shown p31_show_place(const p31_audit *audit, p31_vec3 place) {
    const double coordinates[] = {place.x, place.y, place.z};
    size_t count = audit->dimension == 2 && place.z == 0 ? 2 : 3;
    p31_shown shown;
    char *end = shown.text;
    for (size_t i = 0; i < count; i++) {
        double value = fabs(coordinates[i]) < P31_ROUNDOFF ? 0 : coordinates[i];
        end = stpcpy(stpcpy(end, i ? ", " : "("), p31_show_number(value).text);
    }
    memcpy(end, ")", sizeof ")");
    return shown;
}

p31_finding p31_audit_finding(const p31_audit *audit, uint32_t node, const char *rule) {
    const p31_instance *instance = &audit->source.model->instances[node];
    return (p31_finding){.kind = P31_FINDING_GEOMETRY,
                         .rule = rule,
                         .has_instance = true,
                         .instance = instance->id,
                         .line = instance->line};
}

void p31_audit_report(p31_audit *audit, uint32_t node, const char *rule, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    p31_status status =
        p31_report_addv(audit->report, p31_audit_finding(audit, node, rule), format, arguments);
    va_end(arguments);
    audit->has_errors = true;
    p31_source_allocated(&audit->source, status == P31_OK);
}

/* The schema relies on this rule of ISO 10303-42 but does not declare it, so it only warns. */
static void check_dimension(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    p31_field field = p31_source_is(source, node, P31_IS_DIRECTION)
                          ? P31_FIELD(source, node, DIRECTION, direction_ratios)
                          : P31_FIELD(source, node, CARTESIAN_POINT, coordinates);
    uint32_t count = p31_read_list(source, field, 1).count;
    if (count == 0 || audit->dimension == 0 || count == (uint32_t)audit->dimension)
        return;
    p31_finding finding =
        p31_audit_finding(audit, node, "geometric_representation_item.compatible_dimension");
    finding.severity = P31_SEVERITY_WARNING;
    p31_source_allocated(source,
                         p31_report_add(audit->report, finding, "%lu %s in a space of %d dimensions",
                                        (unsigned long)count, field.name, audit->dimension) == P31_OK);
}

/* Each check runs on every instance of its entity. */
static const struct {
    p31_source_entity entity;
    p31_audit_check *run;
    const char *rule; /* the one that is named if the check cannot be made */
} checks[] = {
    {P31_IS_CARTESIAN_POINT, check_dimension, "geometric_representation_item.compatible_dimension"},
    {P31_IS_DIRECTION, check_dimension, "geometric_representation_item.compatible_dimension"},
    {P31_IS_TRIMMED_CURVE, p31_audit_trimmed_curve, "trimmed_curve.IP1"},
    {P31_IS_POLYLINE, p31_audit_polyline, "polyline.api_IP1"},
    {P31_IS_COMPOSITE_CURVE, p31_audit_composite_curve, "composite_curve.IP1"},
    {P31_IS_SURFACE_CURVE, p31_audit_surface_curve, "surface_curve.IP1"},
    {P31_IS_COMPOSITE_CURVE_ON_SURFACE, p31_audit_curve_on_surface, "composite_curve_on_surface.IP1"},
    {P31_IS_ANNOTATION_FILL_AREA, p31_audit_fill_area, "annotation_fill_area.IP2"},
    {P31_IS_BOUNDED_SURFACE, p31_audit_bounded_surface, "bounded_surface.IP2"},
    {P31_IS_CURVE_BOUNDED_SURFACE, p31_audit_curve_bounded_surface, "curve_bounded_surface.IP2"},
    {P31_IS_RIGHT_CIRCULAR_CONE, p31_audit_cone, "right_circular_cone.IP1"},
    {P31_IS_REVOLVED_AREA_SOLID, p31_audit_revolution, "revolved_area_solid.IP2"},
    {P31_IS_BOOLEAN_RESULT, p31_audit_boolean, "boolean_result.acyclic"},
    {P31_IS_API_SET, p31_audit_set_name, "derived_shape_element"},
    {P31_IS_PRESENTATION_STYLE_ASSIGNMENT, p31_audit_style_assignment, "presentation_style_assignment.IP1"},
    {P31_IS_STYLED_ITEM, p31_audit_styled_item, "api_pre_defined_virtually_sent_style.api_IP1"},
    {P31_IS_API_PRE_DEFINED_VIRTUALLY_SENT_STYLE, p31_audit_sent_style,
     "api_pre_defined_virtually_sent_style.api_IP2"},
};

/* Reports and clears the fault that ended a check, unless it is a lack of memory. */
static void settle_fault(p31_audit *audit, uint32_t node, const char *rule) {
    p31_source *source = &audit->source;
    const p31_source_fault fault = p31_source_recover(source);
    if (fault == P31_SOURCE_CYCLE && source->fault_node == node) {
        p31_audit_report(audit, node, "curve.acyclic", "%s", source->fault_text);
    } else if (fault == P31_SOURCE_UNSUPPORTED || fault == P31_SOURCE_LIMIT) {
        p31_finding finding = p31_audit_finding(audit, node, rule);
        finding.kind = P31_FINDING_UNEVALUATED;
        p31_status status = p31_report_add(audit->report, finding, "not checked: #%llu: %s",
                                           p31_source_id(source, source->fault_node), source->fault_text);
        p31_source_allocated(source, status == P31_OK);
    }
}

/* For each type of instance, a bit for each check that applies. */
static void select_checks(const p31_source *source, uint32_t *selected) {
    for (uint32_t type = 0; type < source->model->type_count; type++)
        for (size_t i = 0; i < P31_COUNT(checks); i++)
            if (source->layouts[type].first[checks[i].entity] != P31_NOT_OF_ENTITY)
                selected[type] |= UINT32_C(1) << i;
}

static void read_contexts(p31_audit *audit) {
    p31_source *source = &audit->source;
    uint32_t context = p31_view_context(source);
    if (!p31_read_view_units(source, context, &source->view_units)) {
        p31_source_recover(source);
        p31_audit_report(audit, context, "representation_context.units", "%s", source->fault_text);
    }
    audit->dimension = p31_context_dimension(source, context);
    for (context = 0;
         (context = p31_source_next(source, P31_IS_REPRESENTATION_CONTEXT, context)) != P31_NO_INDEX;
         context++)
        if (p31_context_dimension(source, context) != audit->dimension)
            audit->dimension = 0;
}

static void run_checks(p31_audit *audit, const uint32_t *selected) {
    p31_source *source = &audit->source;
    for (uint32_t node = 0; node < source->model->instance_count; node++) {
        uint32_t left = selected[source->model->instances[node].type];
        for (; left && p31_source_ok(source); left &= left - 1) {
            int i = __builtin_ctz(left);
            /* So that one instance which spends the budget does not hide the faults of the rest. */
            source->budget += ALLOWANCE_PER_CHECK;
            p31_route_truncate(&audit->path, 0);
            checks[i].run(audit, node);
            if (!p31_source_ok(source))
                settle_fault(audit, node, checks[i].rule);
        }
    }
}

p31_status p31_check_propositions(const p31_model *model, p31_report *report, p31_error *error) {
    _Static_assert(P31_COUNT(checks) <= 32, "each check has a bit in a word");
    if (!p31_model_is_native(model) || model->instance_count == 0)
        return P31_OK;
    /* What holds in a later format is not known. */
    if (p31_is_of_later_release(model)) {
        const p31_finding finding = {.kind = P31_FINDING_UNEVALUATED};
        const p31_status status =
            p31_report_add(report, finding, P31_LATER_RELEASE_MESSAGE, P31_FORMAT_VERSION);
        return status == P31_OK ? P31_OK : p31_fail_memory(error);
    }
    size_t first = report ? p31_report_count(report) : 0;
    p31_audit audit = {.report = report, .marks = calloc(model->instance_count, 1)};
    uint32_t *selected = calloc(model->type_count, sizeof *selected);
    if (p31_source_open(&audit.source, model, P31_DIALECT_NATIVE) &&
        p31_source_allocated(&audit.source, audit.marks && selected)) {
        select_checks(&audit.source, selected);
        read_contexts(&audit);
        run_checks(&audit, selected);
        if (audit.has_elements && p31_source_ok(&audit.source))
            p31_audit_elements(&audit, !audit.has_errors);
    }
    if (report)
        p31_report_sort(report, first);
    free(selected);
    free(audit.marks);
    p31_route_free(&audit.path);
    p31_dict_free(&audit.set_names);
    p31_map_free(&audit.set_members);
    const p31_status status = p31_source_status(&audit.source, error);
    p31_source_close(&audit.source);
    return status;
}
