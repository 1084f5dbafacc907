/* The propositions of curves: clauses 6.1.10 to 6.1.14. */
#include "base/error.h"
#include "native/propositions/propositions.h"

static bool too_short(double length) {
    return length < P31_EPS - P31_ZERO_VALUE;
}

static bool too_long(double length) {
    return length > P31_MAX + P31_ZERO_VALUE;
}

/* ---- Trimmed curves ---- */

static void check_trim(p31_audit *audit, uint32_t node, const p31_basis *basis, const p31_trim *trim,
                       int number) {
    if (trim->has_parameter && basis->path && !basis->closed &&
        (trim->parameter < -P31_ZERO_VALUE || trim->parameter > basis->range + P31_ZERO_VALUE)) {
        p31_audit_report(audit, node, "trimmed_curve.IP5",
                         "the parameter of trim_%d (%s) is outside the basis curve's range, 0 to %s", number,
                         p31_show_number(trim->parameter).text, p31_show_number(basis->range).text);
        return;
    }
    if (trim->node == P31_NO_INDEX)
        return;

    unsigned long long id = p31_source_id(&audit->source, trim->node);
    if (trim->has_parameter) {
        p31_vec3 at_parameter = p31_basis_point(basis, trim->parameter);
        if (p31_same_place(trim->point, at_parameter))
            return;
        p31_audit_report(audit, node, "trimmed_curve.IP1",
                         "trim_%d has the point #%llu %s, but its parameter (%s) gives %s", number, id,
                         p31_show_place(audit, trim->point).text, p31_show_number(trim->parameter).text,
                         p31_show_place(audit, at_parameter).text);
    }
    p31_vec3 foot = p31_basis_point(basis, p31_basis_parameter(basis, trim->point));
    if (!p31_same_place(trim->point, foot))
        p31_audit_report(audit, node, "trimmed_curve.IP2",
                         "the point #%llu %s of trim_%d is %s off the basis curve", id,
                         p31_show_place(audit, trim->point).text, number,
                         p31_show_number(p31_v3_distance(trim->point, foot)).text);
}

static void check_parameters(p31_audit *audit, uint32_t node, const p31_trimming *trimming) {
    double from = trimming->trims[0].parameter, to = trimming->trims[1].parameter;
    if (!trimming->trims[0].has_parameter || !trimming->trims[1].has_parameter)
        return;
    if (from == to) {
        p31_audit_report(audit, node, "trimmed_curve.IP4", "both trims have the parameter %s",
                         p31_show_number(from).text);
        return;
    }
    /* On a closed curve, adding one period may put the two in order: note 1 of clause 6.1.10.4. */
    bool wraps = trimming->basis.closed && fabs(to - from) < trimming->basis.range * (1 - P31_ROUNDOFF);
    if (trimming->sense != (from < to) && !wraps)
        p31_audit_report(
            audit, node, "trimmed_curve.IP3", "sense_agreement is %s, but the parameter runs from %s to %s",
            trimming->sense ? "true" : "false", p31_show_number(from).text, p31_show_number(to).text);
}

static const char *length_rule(const p31_source *source, uint32_t node, double length) {
    static const struct {
        p31_source_entity entity;
        const char *rule;
    } rules[] = {{P31_IS_API_LINE, "api_line.api_IP1"},
                 {P31_IS_API_CIRCULAR_ARC, "api_circular_arc.api_IP1"},
                 {P31_IS_API_ELLIPTICAL_ARC, "api_elliptical_arc.IP1"},
                 {P31_IS_API_HYPERBOLIC_ARC, "api_hyperbolic_arc.api_IP1"},
                 {P31_IS_API_PARABOLIC_ARC, "api_parabolic_arc.IP1"}};
    for (size_t i = 0; i < P31_COUNT(rules); i++)
        if (p31_source_is(source, node, rules[i].entity))
            return rules[i].rule;
    return length <= P31_ZERO_VALUE ? "curve.IP2" : "curve.api_IP3";
}

/* The length, or where that is costly and plainly enough, a chord. */
static double least_length(const p31_curve *curve) {
    double chord = p31_v3_distance(p31_curve_start_point(curve), p31_curve_end_point(curve));
    return curve->kind == P31_CURVE_LINE || chord >= P31_EPS ? chord : p31_curve_length(curve);
}

void p31_audit_trimmed_curve(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    p31_trimming trimming;
    audit->path.open[audit->path.depth++] = node;
    bool read = p31_read_trimming(source, node, &audit->path, &trimming);
    audit->path.depth--;
    if (!read)
        return;
    for (int end = 0; end < 2; end++)
        check_trim(audit, node, &trimming.basis, &trimming.trims[end], end + 1);
    check_parameters(audit, node, &trimming);

    if (!p31_cut_basis(source, node, &audit->path, &trimming))
        return;
    double length = 0;
    for (size_t i = 0; i < audit->path.curves.count; i++)
        length += least_length(&audit->path.curves.items[i]);
    if (too_short(length))
        p31_audit_report(audit, node, length_rule(source, node, length),
                         "the length (%s) is less than EPS (0.001)", p31_show_number(length).text);
    else if (too_long(length) && p31_source_is(source, node, P31_IS_API_LINE))
        p31_audit_report(audit, node, "api_line.api_IP1", "the length (%s) is more than MAX (10000)",
                         p31_show_number(length).text);
}

void p31_audit_polyline(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    p31_fields points = p31_read_list(source, P31_FIELD(source, node, POLYLINE, points), 2);
    p31_vec3 from = p31_v3(0, 0, 0);
    for (uint32_t i = 0; i < points.count; i++) {
        p31_vec3 to = p31_read_point_at(source, p31_field_member(points.of, i));
        if (!p31_source_ok(source))
            return;
        double length = p31_v3_distance(from, to);
        if (i > 0 && (too_short(length) || too_long(length))) {
            p31_audit_report(
                audit, node, "polyline.api_IP1",
                "segment %lu, from %s, has the length %s, which is not from EPS (0.001) to MAX (10000)",
                (unsigned long)i, p31_show_place(audit, from).text, p31_show_number(length).text);
            return;
        }
        from = to;
    }
}

/* ---- Composite curves ---- */

/* The mark of a curve is 1 more than its p31_loop_fault. */
static p31_loop_verdict judge_loop(p31_audit *audit, uint32_t node, p31_loop loop) {
    p31_loop_verdict verdict =
        loop.count ? p31_loop_check(&loop) : (p31_loop_verdict){.fault = P31_LOOP_THIN};
    p31_source_allocated(&audit->source, verdict.fault != P31_LOOP_NO_MEMORY);
    audit->marks[node] = (unsigned char)(verdict.fault + 1);
    return verdict;
}

bool p31_audit_loop_fault(p31_audit *audit, uint32_t node, const p31_loop *loop, p31_loop_fault *fault) {
    node = p31_curve_core(&audit->source, node);
    if (!audit->marks[node])
        judge_loop(audit, node, *loop);
    *fault = (p31_loop_fault)(audit->marks[node] - 1);
    return p31_source_ok(&audit->source);
}

static bool check_joint(p31_audit *audit, uint32_t node, const uint32_t segments[2], size_t ending,
                        size_t starting) {
    p31_vec3 end = p31_curve_end_point(&audit->path.curves.items[ending]);
    p31_vec3 start = p31_curve_start_point(&audit->path.curves.items[starting]);
    if (p31_same_place(end, start))
        return true;
    p31_audit_report(audit, node, "composite_curve.IP1",
                     "segment #%llu ends at %s, but segment #%llu starts at %s",
                     p31_source_id(&audit->source, segments[0]), p31_show_place(audit, end).text,
                     p31_source_id(&audit->source, segments[1]), p31_show_place(audit, start).text);
    return false;
}

/* Reads the curve into the audit's path, and tells whether it closes with every segment joined to the next.
 */
static bool read_and_join(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    p31_fields list = p31_read_list(source, P31_FIELD(source, node, COMPOSITE_CURVE, segments), 1);
    uint32_t pair[2] = {P31_NO_INDEX, P31_NO_INDEX};
    bool joined = true;
    for (uint32_t i = 0; i < list.count; i++) {
        size_t first = audit->path.curves.count;
        pair[1] = p31_read_link(source, p31_field_member(list.of, i), P31_IS_COMPOSITE_CURVE_SEGMENT);
        if (!p31_read_segment(source, pair[1], &audit->path))
            return false;
        joined = joined && (i == 0 || check_joint(audit, node, pair, first - 1, first));
        pair[0] = pair[1];
    }
    const char *last = p31_read_item(source, P31_FIELD(source, pair[0], COMPOSITE_CURVE_SEGMENT, transition));
    if (!p31_source_ok(source) || !joined || strcmp(last, "DISCONTINUOUS") == 0)
        return false;
    pair[1] = p31_field_target(p31_field_member(list.of, 0));
    return check_joint(audit, node, pair, audit->path.curves.count - 1, 0);
}

static p31_loop_verdict judge_open_curve(p31_audit *audit) {
    p31_loop pieces = p31_route_loop(&audit->path, 0);
    p31_frame plane;
    bool planar = pieces.count == 0 || p31_planar_fit(&plane, pieces.curves, pieces.count);
    return (p31_loop_verdict){.fault = planar ? P31_LOOP_OPEN : P31_LOOP_NOT_PLANAR};
}

void p31_audit_composite_curve(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    uint32_t core = p31_curve_core(source, node);
    bool is_contour = p31_source_is(source, node, P31_IS_API_CONTOUR);
    /* A boundary that only wraps a contour has that contour's faults, which are reported there. */
    if (!is_contour && core != node && p31_source_is(source, core, P31_IS_COMPOSITE_CURVE) &&
        p31_curve_core(source, core) == core)
        return;

    audit->path.open[audit->path.depth++] = node;
    bool closed = read_and_join(audit, node);
    audit->path.depth--;
    if (!p31_source_ok(source))
        return;
    p31_loop_verdict verdict =
        closed ? judge_loop(audit, node, p31_route_loop(&audit->path, 0)) : judge_open_curve(audit);
    if (verdict.fault == P31_LOOP_NOT_PLANAR)
        p31_audit_report(audit, node, "composite_curve.api_IP2", "the segments do not lie in one plane");
    else if (verdict.fault == P31_LOOP_CROSSES)
        p31_audit_report(audit, node, "composite_curve.api_WR3", "the curve meets itself at %s",
                         p31_show_place(audit, verdict.place).text);
    else if (verdict.fault == P31_LOOP_THIN && is_contour)
        p31_audit_report(audit, node, "api_contour.api_IP1",
                         "no circle of diameter EPS (0.001) fits inside; the area is %s",
                         p31_show_number(verdict.area).text);
}

/* ---- Curves on surfaces ---- */

void p31_audit_surface_curve(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    p31_fields surfaces =
        p31_read_list(source, P31_FIELD(source, node, SURFACE_CURVE, associated_geometry), 1);
    uint32_t core = p31_curve_core(source, node);
    if (p31_source_is(source, core, P31_IS_LINE) || p31_source_is(source, core, P31_IS_CONIC)) {
        /* A line or a conic lies in a plane if any stretch of it does. */
        p31_curve stretch = p31_read_basis(source, core, &audit->path).curve;
        stretch.end = stretch.end > 0 ? stretch.end : 1;
        p31_source_allocated(source, P31_PUSH(&audit->path.curves, stretch));
    } else {
        p31_read_route(source, node, &audit->path);
    }
    if (!p31_source_ok(source))
        return;

    p31_field surface = p31_field_member(surfaces.of, 0);
    p31_frame plane = p31_read_plane_at(source, surface);
    for (size_t i = 0; i < audit->path.curves.count && p31_source_ok(source); i++) {
        const p31_curve *piece = &audit->path.curves.items[i];
        if (p31_planar_holds(&plane, piece))
            continue;
        p31_audit_report(audit, node, "surface_curve.IP1",
                         "the curve leaves its plane #%llu, in the piece from %s to %s",
                         p31_source_id(source, p31_field_target(surface)),
                         p31_show_place(audit, p31_curve_start_point(piece)).text,
                         p31_show_place(audit, p31_curve_end_point(piece)).text);
        return;
    }
}

void p31_audit_curve_on_surface(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    p31_fields list = p31_read_list(source, P31_FIELD(source, node, COMPOSITE_CURVE, segments), 1);
    for (uint32_t i = 0; i < list.count; i++) {
        uint32_t segment =
            p31_read_link(source, p31_field_member(list.of, i), P31_IS_COMPOSITE_CURVE_SEGMENT);
        uint32_t parent = p31_read_link(
            source, P31_FIELD(source, segment, COMPOSITE_CURVE_SEGMENT, parent_curve), P31_IS_CURVE);
        if (!p31_source_ok(source))
            return;
        if (p31_source_is(source, parent, P31_IS_COMPOSITE_CURVE_ON_SURFACE) ||
            (p31_source_is(source, parent, P31_IS_SURFACE_CURVE) &&
             p31_source_is(source, parent, P31_IS_BOUNDED_CURVE)))
            continue;
        p31_audit_report(audit, node, "composite_curve_on_surface.IP1",
                         "#%llu, of segment #%llu, is not both a bounded curve and a curve on a surface",
                         p31_source_id(source, parent), p31_source_id(source, segment));
        return;
    }
}
