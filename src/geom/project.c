/* A conic is O + U f(t) + V g(t), and so is its image, but with U and V no longer at right angles. Shifting
 * the parameter to the image's own vertex sets them square again. */
#include "geom/project.h"

#define EDGE_ON 1e-7 /* the sine below which a conic's plane holds the line of sight */

static bool set_line(p31_curve *image, p31_vec2 from, p31_vec2 to) {
    if (p31_v2_distance(from, to) <= P31_ZERO_VALUE)
        return false;
    *image = p31_curve_line(p31_v3_from_xy(from), p31_v3_from_xy(to));
    return true;
}

static bool set_edge_on(p31_curve *image, const p31_curve *curve, const p31_frame *eye) {
    p31_frame plane =
        p31_frame_from_zx(curve->frame.origin, curve->frame.z, p31_v3_cross(curve->frame.z, eye->z));
    p31_curve flat = p31_planar_flatten(curve, &plane);
    p31_box box = p31_curve_box(&flat);
    return set_line(image, p31_frame_local2(eye, p31_frame_point2(&plane, p31_v2(box.min.x, 0))),
                    p31_frame_local2(eye, p31_frame_point2(&plane, p31_v2(box.max.x, 0))));
}

typedef struct axes {
    p31_vec2 origin, u, v;
    double shift; /* the old parameter at the new one's zero */
} axes;

static axes squared(p31_curve_kind kind, axes old) {
    double uu = p31_v2_dot(old.u, old.u), uv = p31_v2_dot(old.u, old.v), vv = p31_v2_dot(old.v, old.v);
    if (kind == P31_CURVE_PARABOLA) {
        double t = -uv / (2 * uu);
        p31_vec2 vertex = p31_v2_add_scaled(p31_v2_add_scaled(old.origin, old.u, t * t), old.v, t);
        return (axes){vertex, old.u, p31_v2_add_scaled(old.v, old.u, 2 * t), t};
    }
    bool open = kind == P31_CURVE_HYPERBOLA;
    double t =
        open ? log(p31_v2_length(p31_v2_sub(old.u, old.v)) / p31_v2_length(p31_v2_add(old.u, old.v))) / 2
             : atan2(2 * uv, uu - vv) / 2;
    p31_vec2 turn = open ? p31_v2(cosh(t), sinh(t)) : p31_cos_sin(t);
    return (axes){old.origin, p31_v2_add_scaled(p31_v2_scale(old.u, turn.x), old.v, turn.y),
                  p31_v2_add_scaled(p31_v2_scale(old.v, turn.x), old.u, open ? turn.y : -turn.y), t};
}

bool p31_curve_projected(p31_curve *image, const p31_curve *curve, const p31_frame *eye) {
    if (curve->kind == P31_CURVE_LINE)
        return set_line(image, p31_frame_local2(eye, p31_curve_start_point(curve)),
                        p31_frame_local2(eye, p31_curve_end_point(curve)));
    if (fabs(p31_v3_dot(curve->frame.z, eye->z)) < EDGE_ON)
        return set_edge_on(image, curve, eye);

    bool parabola = curve->kind == P31_CURVE_PARABOLA;
    axes seen = {
        p31_frame_local2(eye, curve->frame.origin),
        p31_v2_scale(p31_frame_local_vector2(eye, curve->frame.x), curve->a),
        p31_v2_scale(p31_frame_local_vector2(eye, curve->frame.y), parabola ? 2 * curve->a : curve->b), 0};
    seen = squared(curve->kind, seen);
    double a = p31_v2_length(seen.u), b = p31_v2_length(seen.v),
           pace = p31_v2_cross(seen.u, seen.v) < 0 ? -1 : 1;
    p31_curve_kind kind = curve->kind;
    if (parabola) {
        pace *= 2 * a / b;
        a = b * b / (4 * a);
        b = 0;
    } else if (kind != P31_CURVE_HYPERBOLA) {
        kind = fabs(a - b) <= P31_ROUNDOFF * a ? P31_CURVE_CIRCLE : P31_CURVE_ELLIPSE;
        b = kind == P31_CURVE_CIRCLE ? a : b;
    }
    p31_frame frame = p31_frame_from_zx(p31_v3_from_xy(seen.origin), p31_v3(0, 0, 1), p31_v3_from_xy(seen.u));
    *image = (p31_curve){kind,
                         frame,
                         a,
                         b,
                         .start = pace * (curve->start - seen.shift),
                         .end = pace * (curve->end - seen.shift)};
    return true;
}

size_t p31_bezier_count(const p31_curve *conic) {
    double quarters = fabs(conic->end - conic->start) / P31_HALF_PI;
    return conic->kind == P31_CURVE_PARABOLA ? 1 : (size_t)fmax(1, fmin(4, ceil(quarters - P31_ZERO_VALUE)));
}

p31_bezier p31_bezier_of(const p31_curve *conic, size_t index) {
    size_t count = p31_bezier_count(conic);
    double half = (conic->end - conic->start) / (double)(2 * count),
           from = conic->start + 2 * half * (double)index;
    bool closed = p31_curve_is_periodic(conic), open = conic->kind == P31_CURVE_HYPERBOLA;
    p31_vec2 start = p31_planar_point(conic, from);
    p31_vec2 control = p31_v2_add_scaled(start, p31_v3_xy(p31_curve_derivative(conic, from)),
                                         closed ? tan(half)
                                         : open ? tanh(half)
                                                : half);
    return (p31_bezier){start, control,
                        p31_planar_point(conic, index + 1 == count ? conic->end : from + 2 * half),
                        closed ? cos(half)
                        : open ? cosh(half)
                               : 1};
}
