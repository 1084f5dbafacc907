/* The HATCH entity: its boundary and its pattern. */
#include "export/drawing/dxf.h"
#include "shape/hatching.h"

/* Readers disagree on the angles of a clockwise elliptical edge, but not on splines. */
static bool needs_spline(const p31_curve *edge) {
    if (edge->kind == P31_CURVE_LINE || edge->kind == P31_CURVE_CIRCLE)
        return false;
    return !p31_dxf_has_ellipse(edge) || !p31_curve_sense(edge);
}

static p31_curve edge_of(const p31_loop *loop, size_t index, bool backward) {
    return p31_curve_face_up(backward ? p31_curve_reversed(&loop->curves[loop->count - 1 - index])
                                      : loop->curves[index]);
}

static bool has_spline(const p31_loop *loop, bool backward) {
    for (size_t i = 0; i < loop->count; i++) {
        const p31_curve edge = edge_of(loop, i, backward);
        if (needs_spline(&edge))
            return true;
    }
    return false;
}

/* Unlike an ELLIPSE, an edge is trimmed by the angles at its centre, and not by parameters. */
static void put_elliptical_edge(const p31_dxf *dxf, const p31_curve *arc) {
    const bool tall = arc->b > arc->a, whole = p31_curve_is_closed(arc);
    const double major = fmax(arc->a, arc->b), ratio = fmin(arc->a, arc->b) / major;
    p31_dxf_integer(dxf, 72, 3);
    p31_dxf_xy(dxf, 10, p31_v3_xy(arc->frame.origin));
    p31_dxf_xy(dxf, 11, p31_v2_scale(p31_v3_xy(tall ? arc->frame.y : arc->frame.x), major));
    p31_dxf_real(dxf, 40, ratio);
    for (int i = 0; i < 2; i++) {
        const double t = (i == 0 ? arc->start : arc->end) - (tall ? P31_HALF_PI : 0);
        p31_dxf_real(dxf, 50 + i, whole ? 360 * i : p31_dxf_degrees(atan2(ratio * sin(t), cos(t))));
    }
    p31_dxf_integer(dxf, 73, 1);
}

static void put_edge(const p31_dxf *dxf, p31_curve curve) {
    if (curve.kind == P31_CURVE_LINE) {
        p31_dxf_integer(dxf, 72, 1);
        p31_dxf_xy(dxf, 10, p31_planar_point(&curve, curve.start));
        p31_dxf_xy(dxf, 11, p31_planar_point(&curve, curve.end));
    } else if (curve.kind == P31_CURVE_CIRCLE) {
        /* A clockwise edge has its angles measured clockwise. */
        bool sense = p31_curve_sense(&curve), whole = p31_curve_is_closed(&curve);
        double start = whole ? 0 : p31_dxf_degrees((sense ? 1 : -1) * (p31_dxf_turn(&curve) + curve.start));
        p31_dxf_integer(dxf, 72, 2);
        p31_dxf_xy(dxf, 10, p31_v3_xy(curve.frame.origin));
        p31_dxf_length(dxf, 40, curve.a);
        p31_dxf_real(dxf, 50, start);
        p31_dxf_real(dxf, 51, start + p31_angle_from_radians(P31_UNIT_DEG, fabs(curve.end - curve.start)));
        p31_dxf_integer(dxf, 73, sense);
    } else if (!needs_spline(&curve)) {
        put_elliptical_edge(dxf, &curve);
    } else {
        p31_dxf_tags(dxf, "72|4|94|2|73|1|74|0|");
        p31_dxf_spline(dxf, &curve, true);
    }
}

/* A loop is written backward if that spares it its splines. */
static void put_loop(const p31_dxf *dxf, const p31_loop *loop, bool outer) {
    const bool backward = has_spline(loop, false) && !has_spline(loop, true);
    p31_dxf_integer(dxf, 92, outer);
    p31_dxf_integer(dxf, 93, (int64_t)loop->count);
    for (size_t i = 0; i < loop->count; i++)
        put_edge(dxf, edge_of(loop, i, backward));
    p31_dxf_integer(dxf, 97, 0);
}

/* A named pattern is ANSI31, whose lines rise at 45 degrees and are 1/8 inch apart, turned and scaled; the
 * other is given by its angle and spacing. The exact lines follow, with their origin and dashes. */
static void put_pattern(const p31_dxf *dxf, const p31_hatching *hatching, const p31_pen *pen, bool named) {
    p31_hatch_pattern pattern = p31_hatching_pattern(hatching);
    size_t dashes = p31_pen_dash_count(pen);
    double spacing = dxf->drawing->scene->units.length == P31_UNIT_IN ? 0.125 : 3.175; /* by $MEASUREMENT */
    p31_dxf_integer(dxf, 76, named);
    p31_dxf_real(dxf, 52, p31_dxf_degrees(hatching->angle - (named ? P31_PI / 4 : 0)));
    p31_dxf_length(dxf, 41, fabs(p31_v2_cross(pattern.direction, pattern.step)) / (named ? spacing : 1));
    p31_dxf_tags(dxf, "77|0|78|1|");
    p31_dxf_real(dxf, 53, p31_dxf_degrees(hatching->angle));
    p31_dxf_length(dxf, 43, pattern.origin.x);
    p31_dxf_length(dxf, 44, pattern.origin.y);
    p31_dxf_length(dxf, 45, pattern.step.x);
    p31_dxf_length(dxf, 46, pattern.step.y);
    p31_dxf_integer(dxf, 79, (int64_t)dashes);
    p31_dxf_dashes(dxf, pen, "");
}

/* The dashes belong to the pattern, and not to the entity. */
void p31_dxf_hatch(p31_dxf *dxf, const p31_loop *loops, size_t count, const p31_hatching *hatching) {
    const p31_pen *pen = dxf->pen;
    p31_pen undashed = pen ? *pen : (p31_pen){0};
    undashed.dashes[0] = 0;
    dxf->pen = pen ? &undashed : NULL;
    p31_dxf_entity(dxf, "HATCH", "AcDbHatch");
    dxf->pen = pen;
    p31_dxf_tags(dxf, "10|0.0|20|0.0|30|0.0|210|0.0|220|0.0|230|1.0|");
    /* LibreCAD draws only patterns that it knows by name, and would draw those right through a spline edge.
     */
    bool named = hatching != NULL;
    for (size_t i = 0; named && i < count; i++)
        named = !has_spline(&loops[i], false) || !has_spline(&loops[i], true);
    p31_dxf_text(dxf, 2, named ? "ANSI31" : hatching ? "_USER" : "SOLID");
    p31_dxf_tags(dxf, hatching ? "70|0|71|0|" : "70|1|71|0|");
    p31_dxf_integer(dxf, 91, (int64_t)count);
    for (size_t i = 0; i < count; i++)
        put_loop(dxf, &loops[i], i == 0);
    p31_dxf_tags(dxf, hatching ? "75|0|" : "75|0|76|1|");
    if (hatching)
        put_pattern(dxf, hatching, pen, named);
    /* With no seed point the last line would be `0`, and FreeCAD would lose the next entity. */
    p31_dxf_tags(dxf, "98|1|10|0.0|20|0.0|");
}
