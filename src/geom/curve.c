/* Making, evaluating and changing curves. curve_measure.c has lengths, boxes and nearest points. */
#include "geom/curve.h"

#include <float.h>

p31_curve p31_curve_line(p31_vec3 from, p31_vec3 to) {
    p31_vec3 along = p31_v3_sub(to, from);
    return (p31_curve){.kind = P31_CURVE_LINE,
                       .frame = p31_frame_from_xz(from, along, p31_v3(0, 0, 1)),
                       .end = p31_v3_length(along),
                       .ends = {from, to}};
}

p31_curve p31_curve_trimmed(p31_curve_kind kind, const p31_frame *frame, double a, double b, double trim_1,
                            double trim_2, bool sense) {
    p31_curve curve = {.kind = kind, .frame = *frame, .a = a, .b = b, .start = trim_1, .end = trim_2};
    if (kind == P31_CURVE_LINE)
        curve.a = 0;
    if (kind == P31_CURVE_LINE || kind == P31_CURVE_CIRCLE)
        curve.b = curve.a;
    if (kind == P31_CURVE_PARABOLA)
        curve.b = 0;
    if (!p31_curve_is_periodic(&curve))
        return curve;

    double *low = sense ? &curve.start : &curve.end, *high = sense ? &curve.end : &curve.start;
    *low = p31_angle_wrap(*low);
    *high = p31_angle_wrap(*high);
    if (fabs(*high - *low) <= P31_ROUNDOFF)
        *high = *low;
    if (*high <= *low)
        *high += P31_TWO_PI;
    return curve;
}

/* The angle of a point about the frame's origin; a multiple of a right angle if only rounding speaks against
 * that. */
static double angle_in(const p31_frame *frame, p31_vec3 point) {
    p31_vec2 local = p31_frame_local2(frame, point);
    double noise = 4 * DBL_EPSILON * (p31_v3_length(point) + p31_v2_length(local));
    return atan2(fabs(local.y) <= noise ? 0 : local.y, fabs(local.x) <= noise ? 0 : local.x);
}

p31_curve p31_curve_arc(const p31_frame *frame, double radius, p31_vec3 from, p31_vec3 to, bool sense) {
    p31_curve arc = p31_curve_trimmed(P31_CURVE_CIRCLE, frame, radius, radius, angle_in(frame, from),
                                      angle_in(frame, to), sense);
    arc.ends[0] = from;
    arc.ends[1] = to;
    return arc;
}

void p31_curve_trims(const p31_curve *curve, double *trim_1, double *trim_2) {
    *trim_1 = curve->start;
    *trim_2 = curve->end;
    if (!p31_curve_is_periodic(curve))
        return;

    double *low = p31_curve_sense(curve) ? trim_1 : trim_2, *high = p31_curve_sense(curve) ? trim_2 : trim_1;
    double wrapped = p31_angle_wrap(*low);
    *high = p31_curve_is_closed(curve) ? wrapped + P31_TWO_PI : *high + (wrapped - *low);
    *low = wrapped;
}

p31_vec2 p31_curve_local_point(const p31_curve *curve, double t) {
    switch (curve->kind) {
    case P31_CURVE_LINE:
        return p31_v2(t, 0);
    case P31_CURVE_HYPERBOLA:
        return p31_v2(curve->a * cosh(t), curve->b * sinh(t));
    case P31_CURVE_PARABOLA:
        return p31_v2(curve->a * t * t, 2 * curve->a * t);
    default:
        break;
    }
    p31_vec2 turn = p31_cos_sin(t);
    return p31_v2(curve->a * turn.x, curve->b * turn.y);
}

p31_vec2 p31_curve_local_derivative(const p31_curve *curve, double t) {
    switch (curve->kind) {
    case P31_CURVE_LINE:
        return p31_v2(1, 0);
    case P31_CURVE_HYPERBOLA:
        return p31_v2(curve->a * sinh(t), curve->b * cosh(t));
    case P31_CURVE_PARABOLA:
        return p31_v2(2 * curve->a * t, 2 * curve->a);
    default:
        break;
    }
    p31_vec2 turn = p31_cos_sin(t);
    return p31_v2(-curve->a * turn.y, curve->b * turn.x);
}

p31_vec3 p31_curve_point(const p31_curve *curve, double t) {
    if (t == curve->end && p31_curve_is_closed(curve))
        t = curve->start;
    p31_vec2 local = p31_curve_local_point(curve, t);
    p31_vec3 point = p31_frame_point2(&curve->frame, local);
    if (t != curve->start && t != curve->end)
        return point;

    p31_vec3 given = curve->ends[t == curve->start ? 0 : 1], miss = p31_v3_sub(point, given);
    double noise = 32 * DBL_EPSILON, size_squared = p31_v3_dot(point, point) + p31_v2_dot(local, local);
    /* The rounding of an angle moves a point by the longer semi-axis, however near the centre the point is.
     */
    if (curve->kind == P31_CURVE_ELLIPSE)
        size_squared += curve->a * curve->a + curve->b * curve->b;
    return p31_v3_dot(miss, miss) <= noise * noise * size_squared ? given : point;
}

p31_vec3 p31_curve_derivative(const p31_curve *curve, double t) {
    return p31_frame_vector2(&curve->frame, p31_curve_local_derivative(curve, t));
}

p31_vec3 p31_curve_tangent(const p31_curve *curve, double t) {
    p31_vec3 tangent = p31_frame_vector2(&curve->frame, p31_v2_unit(p31_curve_local_derivative(curve, t)));
    return p31_curve_sense(curve) ? tangent : p31_v3_neg(tangent);
}

/* Of the angles whole turns from `angle`, the one in or nearest to the curve's range; the start wins a tie.
 */
static double angle_near_range(const p31_curve *curve, double angle) {
    if (fabs(remainder(angle - curve->start, P31_TWO_PI)) <= P31_ROUNDOFF)
        return curve->start;
    double middle = (curve->start + curve->end) / 2;
    return angle + P31_TWO_PI * round((middle - angle) / P31_TWO_PI);
}

double p31_curve_parameter(const p31_curve *curve, p31_vec3 point) {
    p31_vec2 local = p31_frame_local2(&curve->frame, point);
    switch (curve->kind) {
    case P31_CURVE_LINE:
        return local.x;
    case P31_CURVE_HYPERBOLA:
        return asinh(local.y / curve->b);
    case P31_CURVE_PARABOLA:
        return local.y / (2 * curve->a);
    default:
        return angle_near_range(curve, atan2(local.y / curve->b, local.x / curve->a));
    }
}

p31_curve p31_curve_reversed(const p31_curve *curve) {
    return p31_curve_part(curve, curve->end, curve->start);
}

p31_curve p31_curve_part(const p31_curve *curve, double start, double end) {
    p31_curve part = *curve;
    part.start = start;
    part.end = end;
    part.ends[0] = curve->ends[start == curve->end ? 1 : 0];
    part.ends[1] = curve->ends[end == curve->start ? 0 : 1];
    return part;
}

p31_curve p31_curve_transformed(const p31_curve *curve, const p31_transform *transform) {
    double stretch = curve->kind == P31_CURVE_LINE ? transform->scale : 1;
    return (p31_curve){.kind = curve->kind,
                       .frame = p31_transform_frame(transform, &curve->frame),
                       .a = curve->a * transform->scale,
                       .b = curve->b * transform->scale,
                       .start = curve->start * stretch,
                       .end = curve->end * stretch,
                       .ends = {p31_transform_point(transform, curve->ends[0]),
                                p31_transform_point(transform, curve->ends[1])}};
}

p31_curve p31_curve_flipped(const p31_curve *curve) {
    p31_curve flipped = *curve;
    if (curve->kind != P31_CURVE_LINE) {
        double turn = p31_curve_is_periodic(curve) ? P31_TWO_PI : 0;
        flipped.start = turn - curve->start;
        flipped.end = turn - curve->end;
    }
    flipped.frame = p31_frame_flipped(&curve->frame);
    return flipped;
}
