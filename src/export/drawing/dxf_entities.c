#include "base/error.h"
#include "export/drawing/dxf.h"
#include "geom/project.h"
#include "shape/member.h"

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
        p31_dxf_text(dxf, 6, dxf->linetypes[p31_dxf_pen_index(dxf, pen)]);
    if (pen && pen->coloured) {
        p31_dxf_integer(dxf, 62, colour_index_of(pen->colour));
        p31_dxf_integer(dxf, 420, p31_colour_code(pen->colour));
    }
    if (pen)
        p31_dxf_integer(dxf, 370, lineweight_of(pen->width));
    p31_dxf_text(dxf, 100, subclass);
}

/* ---- Curves ---- */

static void put_circular(p31_dxf *dxf, const p31_curve *arc) {
    bool whole = p31_curve_is_closed(arc);
    p31_dxf_entity(dxf, whole ? "CIRCLE" : "ARC", "AcDbCircle");
    p31_dxf_point(dxf, 10, p31_v3_xy(arc->frame.origin));
    p31_dxf_length(dxf, 40, arc->a);
    if (whole)
        return;
    p31_dxf_text(dxf, 100, "AcDbArc");
    p31_dxf_real(dxf, 50, p31_dxf_degrees(p31_dxf_turn(arc) + p31_curve_low(arc)));
    p31_dxf_real(dxf, 51, p31_dxf_degrees(p31_dxf_turn(arc) + p31_curve_high(arc)));
}

bool p31_dxf_has_ellipse(const p31_curve *curve) {
    return curve->kind == P31_CURVE_ELLIPSE &&
           fmin(curve->a, curve->b) > LEAST_AXIS_RATIO * fmax(curve->a, curve->b);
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

void p31_dxf_spline(const p31_dxf *dxf, const p31_curve *conic, bool in_hatch) {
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
    } else if (p31_dxf_has_ellipse(&curve)) {
        put_elliptical(dxf, &curve);
    } else {
        p31_dxf_entity(dxf, "SPLINE", "AcDbSpline");
        p31_dxf_tags(dxf, "210|0.0|220|0.0|230|1.0|70|12|71|2|"); /* rational, planar, quadratic */
        p31_dxf_spline(dxf, &curve, false);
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

/* ---- Marks ---- */

void p31_dxf_marker(p31_dxf *dxf, const p31_pen *pen) {
    p31_curve curves[P31_MARKER_CURVES_MAX];
    size_t count =
        p31_marker_curves(curves, pen->marker, p31_v3(0, 0, 0), pen->size / dxf->drawing->millimetres);
    for (size_t i = 0; i < count; i++)
        put_curve(dxf, curves[i]);
    if (pen->marker == P31_MARKER_DOT)
        p31_dxf_hatch(dxf, &(p31_loop){curves, 1}, 1, NULL);
}

size_t p31_dxf_entity_limit(const p31_mark *mark) {
    return mark->shape->kind == P31_SHAPE_CONTOUR ? mark->shape->contour.count : 2;
}

void p31_dxf_mark(p31_dxf *dxf, const p31_mark *mark) {
    const p31_shape *shape = mark->shape;
    dxf->pen = mark->pen;
    if (mark->kind == P31_MARK_MARKER) {
        p31_dxf_entity(dxf, "POINT", "AcDbPoint");
        p31_dxf_point(dxf, 10, p31_v3_xy(shape->point));
        p31_dxf_entity(dxf, "INSERT", "AcDbBlockReference");
        p31_dxf_text(dxf, 2, mark->pen->name);
        p31_dxf_point(dxf, 10, p31_v3_xy(shape->point));
    } else if (mark->kind == P31_MARK_TEXT) {
        p31_dxf_lettering(dxf, mark);
    } else if (mark->kind == P31_MARK_ARROWHEAD) {
        p31_dxf_arrowhead(dxf, mark);
    } else if (mark->kind == P31_MARK_DIMENSION) {
        p31_dxf_dimension(dxf, mark);
    } else if (mark->kind != P31_MARK_STROKE) {
        p31_dxf_hatch(dxf, shape->area.loops, shape->area.count, mark->hatching);
    } else if (shape->kind != P31_SHAPE_CONTOUR) {
        put_member(dxf, shape);
    } else {
        for (size_t i = 0; i < shape->contour.count; i++)
            put_member(dxf, shape->contour.members[i]);
    }
}
