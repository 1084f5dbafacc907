#include "geom/fit.h"

#define FLATTEST 1e4 /* an arc's radius over its chord */

static size_t furthest(const p31_vec3 *points, size_t count, p31_vec3 from) {
    size_t best = 0;
    double most = -1;
    for (size_t i = 0; i < count; i++) {
        const p31_vec3 apart = p31_v3_sub(points[i], from);
        if (p31_v3_dot(apart, apart) > most) {
            most = p31_v3_dot(apart, apart);
            best = i;
        }
    }
    return best;
}

bool p31_fit_line(p31_curve *line, const p31_vec3 *points, size_t count, double tolerance) {
    const size_t one = furthest(points, count, points[0]), other = furthest(points, count, points[one]);
    const p31_vec3 from = points[one < other ? one : other], to = points[one < other ? other : one];
    if (!(p31_v3_distance(from, to) > tolerance))
        return false;
    const p31_vec3 along = p31_v3_unit(p31_v3_sub(to, from));
    for (size_t i = 0; i < count; i++)
        if (p31_v3_length(p31_v3_reject(p31_v3_sub(points[i], from), along)) > tolerance)
            return false;
    *line = p31_curve_line(from, to);
    return true;
}

bool p31_fit_trims(p31_curve *conic, const p31_vec3 *points, size_t count, double tolerance) {
    double start = 0, last = 0, sweep = 0;
    for (size_t i = 0; i < count; i++) {
        const p31_vec3 local = p31_frame_local(&conic->frame, points[i]);
        const double t = atan2(local.y / conic->b, local.x / conic->a);
        if (!(p31_v3_distance(local, p31_v3(conic->a * cos(t), conic->b * sin(t), 0)) <= tolerance))
            return false;
        if (i == 0)
            start = last = t;
        sweep += remainder(t - last, P31_TWO_PI);
        last = t;
    }
    conic->start = start;
    conic->end = start + p31_clamp(sweep, -P31_TWO_PI, P31_TWO_PI);
    if (sweep < 0)
        *conic = p31_curve_flipped(conic);
    return sweep != 0;
}

bool p31_fit_arc(p31_curve *arc, const p31_vec3 *points, size_t count, double tolerance) {
    if (count < 5)
        return false;
    const p31_vec3 first = points[0];
    const bool round =
        p31_v3_distance(first, points[count - 1]) < p31_v3_distance(first, points[count / 3]) / 4;
    const p31_vec3 a = p31_v3_sub(points[round ? count / 3 : count / 2], first),
                   b = p31_v3_sub(points[round ? 2 * count / 3 : count - 1], first),
                   normal = p31_v3_cross(a, b);
    const p31_vec3 mixed = p31_v3_sub(p31_v3_scale(b, p31_v3_dot(a, a)), p31_v3_scale(a, p31_v3_dot(b, b)));
    if (!(p31_v3_dot(normal, normal) > 0))
        return false;
    const p31_vec3 inward = p31_v3_scale(p31_v3_cross(mixed, normal), 0.5 / p31_v3_dot(normal, normal));
    const double radius = p31_v3_length(inward);
    if (!(radius < FLATTEST * p31_v3_length(b)))
        return false;
    *arc = (p31_curve){P31_CURVE_CIRCLE,
                       p31_frame_from_zx(p31_v3_add(first, inward), normal, p31_v3_neg(inward)), .a = radius,
                       .b = radius};
    return p31_fit_trims(arc, points, count, tolerance);
}
