/* The propositions of solids: clause 6.1.18. */
#include "native/propositions/propositions.h"
#include "native/read/area.h"

static p31_shown show_degrees(double radians) {
    return p31_show_number(radians / (P31_PI / 180));
}

void p31_audit_cone(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    double angle = p31_read_angle(source, P31_FIELD(source, node, RIGHT_CIRCULAR_CONE, semi_angle));
    double radius = p31_read_number(source, P31_FIELD(source, node, RIGHT_CIRCULAR_CONE, radius));
    if (p31_source_ok(source) && !p31_is_cone_angle(angle, radius))
        p31_audit_report(audit, node, "right_circular_cone.IP1",
                         "semi_angle (%s degrees) must be between 0 and 90", show_degrees(angle).text);
}

/* How far a loop of `plane` reaches to either side of the plane's x axis. */
static void measure_sides(const p31_loop *loop, const p31_frame *plane, double *low, double *high) {
    for (size_t i = 0; i < loop->count; i++) {
        p31_curve flat = p31_planar_flatten(&loop->curves[i], plane);
        p31_box box = p31_curve_box(&flat);
        *low = fmin(*low, box.min.y);
        *high = fmax(*high, box.max.y);
    }
}

static void check_axis(p31_audit *audit, uint32_t node, const p31_frame *axis, const p31_frame *plane,
                       const p31_loop *outer) {
    /* The axis is judged where the area is, since it may be located anywhere along itself. */
    p31_vec3 toward = p31_v3_sub(p31_curve_start_point(&outer->curves[0]), axis->origin);
    p31_vec3 foot = p31_v3_add_scaled(axis->origin, axis->z, p31_v3_dot(toward, axis->z));
    double sine = fabs(p31_v3_dot(axis->z, plane->z));
    double distance =
        fmin(fabs(p31_frame_local(plane, foot).z), fabs(p31_frame_local(plane, axis->origin).z));
    if (sine > P31_ZERO_VALUE * (1 + P31_EPS)) {
        p31_audit_report(audit, node, "revolved_area_solid.IP1",
                         "the axis is at %s degrees to the area's plane",
                         show_degrees(asin(fmin(sine, 1))).text);
        return;
    }
    if (distance > P31_ZERO_VALUE) {
        p31_audit_report(audit, node, "revolved_area_solid.IP1", "the axis is %s off the area's plane",
                         p31_show_number(distance).text);
        return;
    }
    double low = 0, high = 0;
    p31_frame along = p31_frame_from_xz(foot, axis->z, plane->z);
    if (p31_loop_lies_in(outer, plane)) /* if not, surface_curve.IP1 says so */
        measure_sides(outer, &along, &low, &high);
    if (low < -P31_ZERO_VALUE && high > P31_ZERO_VALUE)
        p31_audit_report(audit, node, "revolved_area_solid.IP2",
                         "the axis runs through the area, which reaches %s to one side and %s to the other",
                         p31_show_number(high).text, p31_show_number(-low).text);
}

void p31_audit_revolution(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    double angle = p31_read_angle(source, P31_FIELD(source, node, REVOLVED_AREA_SOLID, angle));
    if (p31_source_ok(source) && !p31_is_revolution_angle(angle))
        p31_audit_report(audit, node, "revolved_area_solid.IP3",
                         "angle (%s degrees) must be above 0 and at most 360", show_degrees(angle).text);

    uint32_t area = p31_read_link(source, P31_FIELD(source, node, SWEPT_AREA_SOLID, swept_area),
                                  P31_IS_CURVE_BOUNDED_SURFACE);
    p31_frame axis = p31_read_placement_at(source, P31_FIELD(source, node, REVOLVED_AREA_SOLID, axis));
    p31_frame plane = p31_read_surface_plane(source, area);
    p31_outlines outlines = {0};
    if (p31_read_outlines(source, area, &audit->path, &outlines))
        check_axis(audit, node, &axis, &plane, &outlines.loops.items[0]);
    p31_outlines_free(&outlines);
}

/* The mark of a Boolean result counts the operands that have been looked into. */
enum { UNSEEN, FIRST_TAKEN, SECOND_TAKEN, FINISHED };

static uint32_t operand_of(const p31_source *source, uint32_t node, bool first) {
    uint32_t operand = p31_field_target(first ? P31_FIELD(source, node, BOOLEAN_RESULT, first_operand)
                                              : P31_FIELD(source, node, BOOLEAN_RESULT, second_operand));
    if (p31_source_is(source, operand, P31_IS_CSG_SOLID))
        operand = p31_field_target(P31_FIELD(source, operand, CSG_SOLID, tree_root_expression));
    return p31_source_is(source, operand, P31_IS_BOOLEAN_RESULT) ? operand : P31_NO_INDEX;
}

/* Clause 6.1.18.2 asks for a graph without cycles, but gives that no label. */
void p31_audit_boolean(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    P31_ARRAY(uint32_t) above = {0};
    while (p31_source_ok(source) && audit->marks[node] < FINISHED) {
        if (++audit->marks[node] == FINISHED) {
            node = above.count ? above.items[--above.count] : node;
            continue;
        }
        uint32_t operand = operand_of(source, node, audit->marks[node] == FIRST_TAKEN);
        if (operand == P31_NO_INDEX || audit->marks[operand] >= FINISHED)
            continue;
        if (audit->marks[operand] != UNSEEN)
            p31_audit_report(audit, node, "boolean_result.acyclic",
                             "its operand #%llu is made from this result", p31_source_id(source, operand));
        else if (p31_source_allocated(source, P31_PUSH(&above, node)))
            node = operand;
    }
    P31_ARRAY_FREE(&above);
}
