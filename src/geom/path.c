/* Points, nearest points, boxes and lengths of paths. Lines and conics leave most of it to curve.h. */
#include "geom/path.h"

#include "geom/quadrature.h"

enum { STEPS_MAX = 60, LENGTH_NODES = 10, LENGTH_DEPTH = 12 };

static p31_vec3 conic_bend(const p31_curve *curve, double t) {
    if (curve->kind == P31_CURVE_LINE || curve->kind == P31_CURVE_PARABOLA)
        return p31_v3_scale(curve->frame.x, curve->kind == P31_CURVE_LINE ? 0 : 2 * curve->a);
    const p31_vec3 radial = p31_frame_vector2(&curve->frame, p31_curve_local_point(curve, t));
    return curve->kind == P31_CURVE_HYPERBOLA ? radial : p31_v3_neg(radial);
}

p31_vec3 p31_path_point(const p31_path *path, double t, p31_vec3 *d1, p31_vec3 *d2) {
    if (!path->spline) {
        if (d1)
            *d1 = p31_curve_derivative(&path->curve, t);
        if (d2)
            *d2 = conic_bend(&path->curve, t);
        return p31_curve_point(&path->curve, t);
    }
    p31_vec3 jet[3];
    p31_spline_curve(jet, path->spline, t, d2 ? 2 : d1 != NULL);
    if (d1)
        *d1 = jet[1];
    if (d2)
        *d2 = jet[2];
    return jet[0];
}

double p31_path_next_break(const p31_path *path, double t) {
    const double high = p31_curve_high(&path->curve);
    if (!path->spline && path->curve.kind == P31_CURVE_LINE)
        return high;
    const double step = p31_curve_is_periodic(&path->curve) ? P31_PI / 4 : fmax(P31_PI / 4, fabs(t) / 4);
    const double next = path->spline ? p31_knots_next(&path->spline->u, t) : t + step;
    return next > t && next < high - P31_ROUNDOFF * (high - t + fabs(high)) ? next : high;
}

/* ---- Where a B-spline is stationary ---- */

/* Stands for the distance from `point` or, if `axis` is set, for the height along that. */
typedef struct gauge {
    const p31_path *path;
    p31_vec3 point;
    const p31_vec3 *axis;
} gauge;

static double gauge_slope(const gauge *of, p31_vec3 at, p31_vec3 d1) {
    return p31_v3_dot(d1, of->axis ? *of->axis : p31_v3_sub(at, of->point));
}

/* Newton's method within a bracket, at whose `falling` end the slope is negative. */
static double stationary(const gauge *of, double falling, double rising) {
    const double noise = P31_ROUNDOFF * fabs(rising - falling);
    double t = (falling + rising) / 2;
    for (int i = 0; i < STEPS_MAX; i++) {
        p31_vec3 d1, d2;
        const p31_vec3 at = p31_path_point(of->path, t, &d1, &d2);
        const double slope = gauge_slope(of, at, d1);
        const double step = -slope / (gauge_slope(of, at, d2) + (of->axis ? 0 : p31_v3_dot(d1, d1)));
        *(slope < 0 ? &falling : &rising) = t;
        const bool within = (t + step - falling) * (t + step - rising) <= 0;
        if (slope == 0 || (within && fabs(step) <= 1e4 * noise) || fabs(rising - falling) <= noise)
            return within ? t + step : t;
        t = within ? t + step : (falling + rising) / 2;
    }
    return t;
}

/* Steps along a B-spline, a few to each span. At a knot it stops on both sides, since it may turn there. */
typedef struct walk {
    double t, before, from, to;
    int step;
    p31_vec3 at, d1, at_before, d1_before;
} walk;

static walk walk_start(const p31_path *path) {
    const double low = p31_curve_low(&path->curve);
    walk start = {.t = low, .from = low, .to = p31_path_next_break(path, low)};
    start.at = p31_path_point(path, low, &start.d1, NULL);
    return start;
}

static bool walk_on(walk *on, const p31_path *path) {
    const int steps = path->spline->u.degree + (path->spline->u.count < 4 ? 3 : 0);
    if (on->step == steps) {
        if (!(on->to < p31_curve_high(&path->curve)))
            return false;
        on->from = on->to;
        on->to = p31_path_next_break(path, on->from);
        on->step = -1;
    }
    on->before = on->t;
    on->at_before = on->at;
    on->d1_before = on->d1;
    on->step++;
    const bool last = on->step == steps, inner = on->to < p31_curve_high(&path->curve);
    const double share = last ? 1 - 1e-9 : (double)on->step / steps;
    on->t = last && !inner ? on->to : on->from + share * (on->to - on->from);
    on->at = p31_path_point(path, on->t, &on->d1, NULL);
    return true;
}

double p31_path_closest(const p31_path *path, p31_vec3 point) {
    if (!path->spline)
        return p31_curve_closest(&path->curve, point);
    const gauge of = {path, point, NULL};
    walk on = walk_start(path);
    double best = on.t, least = p31_v3_distance(on.at, point);
    const double high = p31_curve_high(&path->curve);
    if (least == 0 || p31_v3_distance(p31_path_point(path, high, NULL, NULL), point) == 0)
        return least == 0 ? best : high;
    while (walk_on(&on, path)) {
        double t = on.t, distance = p31_v3_distance(on.at, point);
        if (on.step > 0 && distance - 2 * p31_v3_distance(on.at, on.at_before) < least &&
            gauge_slope(&of, on.at_before, on.d1_before) <= 0 && gauge_slope(&of, on.at, on.d1) > 0) {
            t = stationary(&of, on.before, on.t);
            distance = p31_v3_distance(p31_path_point(path, t, NULL, NULL), point);
        }
        if (distance < least)
            least = distance, best = t;
    }
    return best;
}

p31_box p31_path_box(const p31_path *path, const p31_transform *transform) {
    if (!path->spline) {
        const p31_curve moved = transform ? p31_curve_transformed(&path->curve, transform) : path->curve;
        return p31_curve_box(&moved);
    }
    const p31_transform to = transform ? *transform : p31_transform_identity();
    const p31_vec3 axes[3] = {{to.x.x, to.y.x, to.z.x}, {to.x.y, to.y.y, to.z.y}, {to.x.z, to.y.z, to.z.z}};
    walk on = walk_start(path);
    p31_box box = p31_box_empty();
    p31_box_add_point(&box, p31_transform_point(&to, on.at));
    while (walk_on(&on, path)) {
        p31_box_add_point(&box, p31_transform_point(&to, on.at));
        const double noise = P31_ROUNDOFF * p31_v3_length(on.d1);
        for (int i = 0; i < 3 && on.step > 0; i++) {
            const double was = p31_v3_dot(on.d1_before, axes[i]), is = p31_v3_dot(on.d1, axes[i]);
            if (was * is >= 0 || fabs(was - is) <= noise)
                continue;
            const gauge of = {.path = path, .axis = &axes[i]};
            const double t = was < 0 ? stationary(&of, on.before, on.t) : stationary(&of, on.t, on.before);
            p31_box_add_point(&box, p31_transform_point(&to, p31_path_point(path, t, NULL, NULL)));
        }
    }
    return box;
}

/* ---- Length ---- */

static double rough_length(const p31_path *path, double from, double to) {
    const p31_gauss_node *nodes = p31_gauss_rule(LENGTH_NODES);
    double sum = 0;
    for (int i = 0; i < LENGTH_NODES; i++) {
        p31_vec3 d1;
        p31_path_point(path, from + nodes[i].at * (to - from), &d1, NULL);
        sum += nodes[i].weight * p31_v3_length(d1);
    }
    return sum * (to - from);
}

// NOLINTNEXTLINE(misc-no-recursion): LENGTH_DEPTH bounds it.
static double settled_length(const p31_path *path, double from, double to, double rough, int depth) {
    const double middle = (from + to) / 2;
    const double first = rough_length(path, from, middle), second = rough_length(path, middle, to);
    if (depth == LENGTH_DEPTH || !(fabs(first + second - rough) > 1e-9 * rough + P31_ROUNDOFF))
        return first + second;
    return settled_length(path, from, middle, first, depth + 1) +
           settled_length(path, middle, to, second, depth + 1);
}

double p31_path_length(const p31_path *path) {
    if (!path->spline)
        return p31_curve_length(&path->curve);
    double sum = 0;
    for (double from = p31_curve_low(&path->curve); from < p31_curve_high(&path->curve);) {
        const double to = p31_path_next_break(path, from);
        sum += settled_length(path, from, to, rough_length(path, from, to), 0);
        from = to;
    }
    return sum;
}
