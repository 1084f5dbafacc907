#include "geom/planar.h"

#include <float.h>

enum { SAMPLES_MAX = 4, NEWTON_STEPS_MAX = 100 };

/* ---- Finding the plane ---- */

static bool is_level(const p31_curve *curve, double z) {
    const p31_frame *frame = &curve->frame;
    return frame->origin.z == z && frame->x.z == 0 && (curve->kind == P31_CURVE_LINE || frame->y.z == 0);
}

static bool all_level(const p31_curve *curves, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!is_level(&curves[i], curves[0].frame.origin.z))
            return false;
    return true;
}

/* The longest offset of a point of the curves from `origin`, measured across `axis`, which may be zero. */
static p31_vec3 widest_offset(const p31_curve *curves, size_t count, p31_vec3 origin, p31_vec3 axis) {
    p31_vec3 widest = {0, 0, 0};
    for (const p31_curve *curve = curves; curve < curves + count; curve++) {
        int steps = curve->kind == P31_CURVE_LINE ? 1 : SAMPLES_MAX - 1;
        for (int i = 0; i <= steps; i++) {
            p31_vec3 point = p31_curve_point(curve, curve->start + (curve->end - curve->start) * i / steps);
            p31_vec3 offset = p31_v3_reject(p31_v3_sub(point, origin), axis);
            if (p31_v3_dot(offset, offset) > p31_v3_dot(widest, widest))
                widest = offset;
        }
    }
    return widest;
}

bool p31_planar_fit(p31_frame *plane, const p31_curve *curves, size_t count) {
    p31_vec3 origin = p31_curve_start_point(curves), tangent = p31_curve_tangent(curves, curves->start);
    if (all_level(curves, count)) {
        *plane = p31_frame_from_zx(origin, p31_v3(0, 0, 1), tangent);
        return true;
    }
    p31_vec3 along = p31_v3_unit(widest_offset(curves, count, origin, p31_v3(0, 0, 0)));
    p31_vec3 across = widest_offset(curves, count, origin, along);
    if (p31_v3_length(across) > P31_ZERO_VALUE / 2)
        *plane = p31_frame_from_zx(origin, p31_v3_cross(along, p31_v3_unit(across)), tangent);
    else
        *plane = p31_frame_from_xz(origin, p31_v3_length(along) > 0 ? along : tangent, p31_v3(0, 0, 1));
    for (size_t i = 0; i < count; i++)
        if (!p31_planar_holds(plane, &curves[i]))
            return false;
    return true;
}

static p31_curve in_frame(const p31_curve *curve, const p31_frame *frame) {
    p31_curve local = *curve;
    local.frame.origin = p31_frame_local(frame, curve->frame.origin);
    local.frame.x = p31_frame_local_vector(frame, curve->frame.x);
    local.frame.y = p31_frame_local_vector(frame, curve->frame.y);
    local.frame.z = p31_frame_local_vector(frame, curve->frame.z);
    return local;
}

bool p31_planar_holds(const p31_frame *plane, const p31_curve *curve) {
    p31_curve local = in_frame(curve, plane);
    if (is_level(&local, 0))
        return true;
    p31_box box = p31_curve_box(&local);
    return box.min.z >= -P31_ZERO_VALUE && box.max.z <= P31_ZERO_VALUE;
}

static p31_frame flat_frame(p31_vec2 origin, p31_vec2 x, double side) {
    p31_vec2 y = p31_v2_scale(p31_v2_perp(x), side);
    return (p31_frame){p31_v3_from_xy(origin), p31_v3_from_xy(x), p31_v3_from_xy(y), p31_v3(0, 0, side)};
}

/* A conic arc that is all but straight may lie in a plane though its own is tilted; it is turned about its
 * middle. */
static p31_frame untilted_frame(const p31_curve *curve, double side) {
    double middle = (curve->start + curve->end) / 2;
    p31_vec2 tangent = p31_v2_unit(p31_v3_xy(p31_curve_derivative(curve, middle)));
    p31_vec2 own = p31_v2_unit(p31_curve_local_derivative(curve, middle));
    p31_vec2 x = p31_v2_add_scaled(p31_v2_scale(tangent, own.x), p31_v2_perp(tangent), -side * own.y);
    p31_frame frame = flat_frame(p31_v2(0, 0), x, side);
    p31_vec2 offset = p31_v3_xy(p31_frame_vector2(&frame, p31_curve_local_point(curve, middle)));
    return flat_frame(p31_v2_sub(p31_planar_point(curve, middle), offset), x, side);
}

p31_curve p31_planar_flatten(const p31_curve *curve, const p31_frame *plane) {
    p31_curve flat = in_frame(curve, plane);
    bool straight = curve->kind == P31_CURVE_LINE;
    double side = straight || flat.frame.z.z > 0 ? 1 : -1;
    if (straight || fabs(flat.frame.z.z) > 1 - P31_ROUNDOFF)
        flat.frame = flat_frame(p31_v3_xy(flat.frame.origin), p31_v2_unit(p31_v3_xy(flat.frame.x)), side);
    else
        flat.frame = untilted_frame(&flat, side);
    return flat;
}

/* ---- Following a curve ---- */

p31_vec2 p31_planar_bend(const p31_curve *curve, double t) {
    p31_vec2 local = p31_v2(2 * curve->a, 0);
    if (curve->kind == P31_CURVE_HYPERBOLA)
        local = p31_curve_local_point(curve, t);
    else if (p31_curve_is_periodic(curve))
        local = p31_v2_neg(p31_curve_local_point(curve, t));
    return p31_v3_xy(p31_frame_vector2(&curve->frame, local));
}

/* The height of a point above the frame's origin is this vector's dot product with its local coordinates. */
static p31_vec2 local_up(const p31_curve *curve, p31_vec2 up) {
    return p31_frame_local_vector2(&curve->frame, p31_v3_from_xy(up));
}

/* The parameters, rising, where the height turns; some may lie outside the trims. */
static size_t turning_points(double turns[2], const p31_curve *curve, p31_vec2 up) {
    if (curve->kind == P31_CURVE_LINE)
        return 0;
    p31_vec2 n = local_up(curve, up);
    if (p31_curve_is_periodic(curve)) {
        double peak = atan2(curve->b * n.y, curve->a * n.x);
        turns[0] = peak + P31_PI * (floor((p31_curve_low(curve) - peak) / P31_PI) + 1);
        turns[1] = turns[0] + P31_PI;
        return 2;
    }
    if (curve->kind == P31_CURVE_PARABOLA ? n.x == 0 : fabs(curve->b * n.y) >= fabs(curve->a * n.x))
        return 0;
    turns[0] = curve->kind == P31_CURVE_PARABOLA ? -n.y / n.x : atanh(-curve->b * n.y / (curve->a * n.x));
    return 1;
}

size_t p31_planar_runs(double cuts[P31_PLANAR_RUNS_MAX], const p31_curve *curve, p31_vec2 up) {
    double turns[2];
    size_t turn_count = turning_points(turns, curve, up), count = 0;
    cuts[count++] = curve->start;
    for (size_t i = 0; i < turn_count; i++) {
        double turn = turns[p31_curve_sense(curve) ? i : turn_count - 1 - i];
        if (turn > p31_curve_low(curve) && turn < p31_curve_high(curve))
            cuts[count++] = turn;
    }
    cuts[count++] = curve->end;
    return count;
}

/* The height is a sinusoid, and the run lies on one side of the peak that is nearest to its middle. */
static double reach_on_ellipse(const p31_curve *curve, double low, double high, p31_vec2 n, double height) {
    p31_vec2 wave = p31_v2(curve->a * n.x, curve->b * n.y);
    double middle = (low + high) / 2, peak = atan2(wave.y, wave.x);
    peak += P31_TWO_PI * round((middle - peak) / P31_TWO_PI);
    double offset = acos(p31_clamp(height / p31_v2_length(wave), -1, 1));
    return middle > peak ? peak + offset : peak - offset;
}

/* Newton's method, kept inside a bracket that it must at least halve on alternate steps. */
static double reach_by_newton(const p31_curve *curve, double low, double high, p31_vec2 n, double height) {
    bool rises =
        p31_v2_dot(n, p31_v2_sub(p31_curve_local_point(curve, high), p31_curve_local_point(curve, low))) > 0;
    double t = (low + high) / 2, stride = high - low;
    for (int i = 0; i < NEWTON_STEPS_MAX; i++) {
        double excess = p31_v2_dot(n, p31_curve_local_point(curve, t)) - height;
        if ((excess > 0) == rises)
            high = t;
        else
            low = t;
        double step = excess / p31_v2_dot(n, p31_curve_local_derivative(curve, t));
        if (excess == 0 || fabs(step) <= DBL_EPSILON * fabs(t))
            break;
        double next =
            t - step > low && t - step < high && fabs(step) < stride / 2 ? t - step : (low + high) / 2;
        if (next == t)
            break;
        stride = fabs(next - t);
        t = next;
    }
    return t;
}

double p31_planar_reach(const p31_curve *curve, double from, double to, p31_vec2 up, double height) {
    double low = from < to ? from : to, high = from < to ? to : from, t;
    p31_vec2 n = local_up(curve, up);
    height -= p31_v2_dot(up, p31_v3_xy(curve->frame.origin));
    if (curve->kind == P31_CURVE_LINE)
        t = n.x == 0 ? low : height / n.x;
    else if (p31_curve_is_periodic(curve))
        t = reach_on_ellipse(curve, low, high, n, height);
    else
        t = reach_by_newton(curve, low, high, n, height);
    return p31_clamp(t, low, high);
}
