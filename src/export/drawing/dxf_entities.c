#include "base/error.h"
#include "export/drawing/dxf.h"
#include "geom/project.h"
#include "view/hatching.h"
#include "view/member.h"

#define LEAST_AXIS_RATIO 1e-6 /* that an ELLIPSE may have */

/* ---- Properties ---- */

/* DXF knows only these widths, in hundredths of a millimetre. */
static int lineweight_of(double width) {
    static const int weights[] = {5,  9,  13, 15, 18,  20,  25,  30,  35,  40,  50, 53,
                                  60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211};
    int best = 0;
    for (size_t i = 0; i < P31_COUNT(weights); i++)
        if (fabs(weights[i] - width * 100) < fabs(best - width * 100))
            best = weights[i];
    return best;
}

/* For readers that know no true colours: the nearest of the six hues, or the foreground. */
static int colour_index_of(p31_colour colour) {
    static const int indices[] = {7, 5, 3, 4, 1, 6, 2, 7};
    return indices[(colour.red > 127) << 2 | (colour.green > 127) << 1 | (colour.blue > 127)];
}

void p31_dxf_entity(p31_dxf *dxf, const char *type, const char *subclass) {
    const p31_pen *pen = dxf->pen;
    p31_dxf_text(dxf, 0, type);
    p31_dxf_handle(dxf, 5, dxf->next_handle++);
    p31_dxf_handle(dxf, 330, dxf->owner);
    p31_dxf_text(dxf, 100, "AcDbEntity");
    p31_dxf_text(dxf, 8, dxf->layer);
    if (!pen)
        p31_dxf_tags(dxf, "62|0|370|-2|");
    if (pen && p31_pen_dash_count(pen) > 0)
        p31_dxf_text(dxf, 6, pen->name);
    if (pen && pen->coloured) {
        p31_dxf_integer(dxf, 62, colour_index_of(pen->colour));
        p31_dxf_integer(dxf, 420, p31_colour_code(pen->colour));
    }
    if (pen)
        p31_dxf_integer(dxf, 370, lineweight_of(pen->width));
    p31_dxf_text(dxf, 100, subclass);
}

/* ---- Curves ---- */

static double degrees_of(double radians) {
    return p31_angle_from_radians(P31_UNIT_DEG, p31_angle_wrap(radians));
}

static double turn_of(const p31_curve *conic) {
    return atan2(conic->frame.x.y, conic->frame.x.x);
}

static void put_circular(p31_dxf *dxf, const p31_curve *arc) {
    bool whole = p31_curve_is_closed(arc);
    p31_dxf_entity(dxf, whole ? "CIRCLE" : "ARC", "AcDbCircle");
    p31_dxf_point(dxf, 10, p31_v3_xy(arc->frame.origin));
    p31_dxf_real(dxf, 40, arc->a);
    if (whole)
        return;
    p31_dxf_text(dxf, 100, "AcDbArc");
    p31_dxf_real(dxf, 50, degrees_of(turn_of(arc) + p31_curve_low(arc)));
    p31_dxf_real(dxf, 51, degrees_of(turn_of(arc) + p31_curve_high(arc)));
}

/* DXF measures from the longer axis. */
static void put_elliptical(p31_dxf *dxf, const p31_curve *arc) {
    bool tall = arc->b > arc->a, whole = p31_curve_is_closed(arc);
    double shift = tall ? P31_HALF_PI : 0, end = p31_angle_wrap(p31_curve_high(arc) - shift);
    p31_dxf_entity(dxf, "ELLIPSE", "AcDbEllipse");
    p31_dxf_point(dxf, 10, p31_v3_xy(arc->frame.origin));
    p31_dxf_point(dxf, 11, p31_v2_scale(p31_v3_xy(tall ? arc->frame.y : arc->frame.x), fmax(arc->a, arc->b)));
    p31_dxf_real(dxf, 40, fmin(arc->a, arc->b) / fmax(arc->a, arc->b));
    p31_dxf_real(dxf, 41, whole ? 0 : p31_angle_wrap(p31_curve_low(arc) - shift));
    p31_dxf_real(dxf, 42, whole || end == 0 ? P31_TWO_PI : end);
}

static void put_pole(const p31_dxf *dxf, p31_vec2 point, double weight, bool in_hatch) {
    if (in_hatch)
        p31_dxf_xy(dxf, 10, point);
    else
        p31_dxf_point(dxf, 10, point);
    p31_dxf_real(dxf, in_hatch ? 42 : 41, weight);
}

/* A conic as a rational quadratic B-spline, from the counts on: for a SPLINE, or for an edge of a HATCH. */
static void put_spline_data(const p31_dxf *dxf, const p31_curve *conic, bool in_hatch) {
    size_t arcs = p31_bezier_count(conic);
    p31_dxf_integer(dxf, in_hatch ? 95 : 72, (int64_t)(2 * arcs + 4));
    p31_dxf_integer(dxf, in_hatch ? 96 : 73, (int64_t)(2 * arcs + 1));
    p31_dxf_tags(dxf, in_hatch ? "" : "74|0|");
    for (size_t knot = 0; knot <= arcs; knot++)
        for (int repeat = knot == 0 || knot == arcs ? 3 : 2; repeat > 0; repeat--)
            p31_dxf_real(dxf, 40, (double)knot);
    put_pole(dxf, p31_planar_point(conic, conic->start), 1, in_hatch);
    for (size_t i = 0; i < arcs; i++) {
        p31_bezier bezier = p31_bezier_of(conic, i);
        put_pole(dxf, bezier.control, bezier.weight, in_hatch);
        put_pole(dxf, bezier.to, 1, in_hatch);
    }
}

static void put_curve(p31_dxf *dxf, p31_curve curve) {
    curve = p31_curve_face_up(curve);
    if (curve.kind == P31_CURVE_LINE) {
        p31_dxf_entity(dxf, "LINE", "AcDbLine");
        p31_dxf_point(dxf, 10, p31_planar_point(&curve, curve.start));
        p31_dxf_point(dxf, 11, p31_planar_point(&curve, curve.end));
    } else if (curve.kind == P31_CURVE_CIRCLE) {
        put_circular(dxf, &curve);
    } else if (curve.kind == P31_CURVE_ELLIPSE &&
               fmin(curve.a, curve.b) > LEAST_AXIS_RATIO * fmax(curve.a, curve.b)) {
        put_elliptical(dxf, &curve);
    } else {
        p31_dxf_entity(dxf, "SPLINE", "AcDbSpline");
        p31_dxf_tags(dxf, "210|0|220|0|230|1|70|12|71|2|"); /* rational, planar, quadratic */
        put_spline_data(dxf, &curve, false);
    }
}

static void put_member(p31_dxf *dxf, const p31_shape *member) {
    if (member->kind == P31_SHAPE_CURVE) {
        put_curve(dxf, member->curve);
        return;
    }
    const p31_polyline *line = &member->polyline;
    bool closed = line->count > 3 && p31_v3_coincide(line->points[0], line->points[line->count - 1]);
    p31_dxf_entity(dxf, "LWPOLYLINE", "AcDbPolyline");
    p31_dxf_integer(dxf, 90, (int64_t)(line->count - closed));
    p31_dxf_integer(dxf, 70, 128 + closed); /* 128: dashes run on round corners */
    for (size_t i = 0; i < line->count - closed; i++)
        p31_dxf_xy(dxf, 10, p31_v3_xy(line->points[i]));
}

/* ---- Hatching ---- */

static void put_edge(const p31_dxf *dxf, p31_curve curve) {
    curve = p31_curve_face_up(curve);
    if (curve.kind == P31_CURVE_LINE) {
        p31_dxf_integer(dxf, 72, 1);
        p31_dxf_xy(dxf, 10, p31_planar_point(&curve, curve.start));
        p31_dxf_xy(dxf, 11, p31_planar_point(&curve, curve.end));
    } else if (curve.kind == P31_CURVE_CIRCLE) {
        /* A clockwise edge has its angles measured clockwise. */
        bool sense = p31_curve_sense(&curve), whole = p31_curve_is_closed(&curve);
        double start = whole ? 0 : degrees_of((sense ? 1 : -1) * (turn_of(&curve) + curve.start));
        p31_dxf_integer(dxf, 72, 2);
        p31_dxf_xy(dxf, 10, p31_v3_xy(curve.frame.origin));
        p31_dxf_real(dxf, 40, curve.a);
        p31_dxf_real(dxf, 50, start);
        p31_dxf_real(dxf, 51, start + p31_angle_from_radians(P31_UNIT_DEG, fabs(curve.end - curve.start)));
        p31_dxf_integer(dxf, 73, sense);
    } else {
        /* Readers disagree on the angles of elliptical edges, but not on splines. */
        p31_dxf_tags(dxf, "72|4|94|2|73|1|74|0|");
        put_spline_data(dxf, &curve, true);
    }
}

static void put_pattern(const p31_dxf *dxf, const p31_hatching *hatching, const p31_pen *pen) {
    p31_hatch_pattern pattern = p31_hatching_pattern(hatching);
    size_t dashes = p31_pen_dash_count(pen);
    /* Only a plain pattern can be restated by its angle and spacing, as CAD systems do for the type 0. */
    p31_dxf_integer(dxf, 76, dashes == 0 ? 0 : 2);
    p31_dxf_real(dxf, 52, dashes == 0 ? degrees_of(hatching->angle) : 0);
    p31_dxf_real(dxf, 41, dashes == 0 ? fabs(p31_v2_cross(pattern.direction, pattern.step)) : 1);
    p31_dxf_tags(dxf, "77|0|78|1|");
    p31_dxf_real(dxf, 53, degrees_of(hatching->angle));
    p31_dxf_real(dxf, 43, pattern.origin.x);
    p31_dxf_real(dxf, 44, pattern.origin.y);
    p31_dxf_real(dxf, 45, pattern.step.x);
    p31_dxf_real(dxf, 46, pattern.step.y);
    p31_dxf_integer(dxf, 79, (int64_t)dashes);
    p31_dxf_dashes(dxf, pen, "");
}

/* A NULL hatching fills the loops. The dashes belong to the pattern, and not to the entity. */
static void put_hatch(p31_dxf *dxf, const p31_loop *loops, size_t count, const p31_hatching *hatching) {
    const p31_pen *pen = dxf->pen;
    p31_pen undashed = pen ? *pen : (p31_pen){0};
    undashed.dashes[0] = 0;
    dxf->pen = pen ? &undashed : NULL;
    p31_dxf_entity(dxf, "HATCH", "AcDbHatch");
    dxf->pen = pen;
    p31_dxf_tags(dxf, "10|0|20|0|30|0|210|0|220|0|230|1|");
    p31_dxf_text(dxf, 2,
                 !hatching                                ? "SOLID"
                 : hatching->font == P31_HATCH_CONTINUOUS ? "_USER"
                                                          : p31_hatch_font_name(hatching->font));
    p31_dxf_tags(dxf, hatching ? "70|0|71|0|" : "70|1|71|0|");
    p31_dxf_integer(dxf, 91, (int64_t)count);
    for (size_t i = 0; i < count; i++) {
        p31_dxf_integer(dxf, 92, i == 0);
        p31_dxf_integer(dxf, 93, (int64_t)loops[i].count);
        for (size_t k = 0; k < loops[i].count; k++)
            put_edge(dxf, loops[i].curves[k]);
        p31_dxf_integer(dxf, 97, 0);
    }
    p31_dxf_tags(dxf, hatching ? "75|0|" : "75|0|76|1|");
    if (hatching)
        put_pattern(dxf, hatching, pen);
    p31_dxf_integer(dxf, 98, 0);
}

/* ---- Marks ---- */

void p31_dxf_marker(p31_dxf *dxf, const p31_pen *pen) {
    p31_curve curves[P31_MARKER_CURVES_MAX];
    size_t count =
        p31_marker_curves(curves, pen->marker, p31_v3(0, 0, 0), pen->size / dxf->drawing->millimetres);
    for (size_t i = 0; i < count; i++)
        put_curve(dxf, curves[i]);
    if (pen->marker == P31_MARKER_DOT)
        put_hatch(dxf, &(p31_loop){curves, 1}, 1, NULL);
}

size_t p31_dxf_entity_limit(const p31_mark *mark) {
    return mark->shape->kind == P31_SHAPE_CONTOUR ? mark->shape->contour.count : 2;
}

void p31_dxf_mark(p31_dxf *dxf, const p31_mark *mark) {
    const p31_shape *shape = mark->shape;
    dxf->pen = mark->pen;
    if (mark->kind == P31_MARK_POINT) {
        p31_dxf_entity(dxf, "POINT", "AcDbPoint");
        p31_dxf_point(dxf, 10, p31_v3_xy(shape->point));
        p31_dxf_entity(dxf, "INSERT", "AcDbBlockReference");
        p31_dxf_text(dxf, 2, mark->pen->name);
        p31_dxf_point(dxf, 10, p31_v3_xy(shape->point));
    } else if (mark->kind != P31_MARK_STROKE) {
        put_hatch(dxf, shape->area.loops, shape->area.count, mark->hatching);
    } else if (shape->kind != P31_SHAPE_CONTOUR) {
        put_member(dxf, shape);
    } else {
        for (size_t i = 0; i < shape->contour.count; i++)
            put_member(dxf, shape->contour.members[i]);
    }
}
