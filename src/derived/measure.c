/* Distances and angles between features. */
#include "derived/feature.h"

enum { WALK_STEPS = 64, NARROWINGS = 60 };

/* All of an ellipse, and of an open conic as much again at each end. */
static p31_curve extended(const p31_curve *curve) {
    const double low = p31_curve_low(curve), high = p31_curve_high(curve), more = fmin(high - low, 1);
    return p31_curve_is_periodic(curve) ? p31_curve_part(curve, 0, P31_TWO_PI)
                                        : p31_curve_part(curve, low - more, high + more);
}

static double conic_distance(const p31_curve *conic, p31_vec3 point) {
    const p31_curve whole = extended(conic);
    const double beyond = p31_v3_distance(point, p31_curve_point(conic, p31_curve_parameter(conic, point)));
    return fmin(p31_curve_distance(&whole, point), beyond);
}

double p31_feature_distance(const p31_feature *feature, p31_vec3 point) {
    const p31_vec2 at = p31_meridian(&feature->axis, point);
    switch (feature->kind) {
    case P31_FEATURE_POINT:
        return p31_v2_length(at);
    case P31_FEATURE_LINE:
        return at.x;
    case P31_FEATURE_CIRCLE:
    case P31_FEATURE_TORUS:
        return p31_v2_distance(at, p31_v2(feature->radius, 0)) - feature->other;
    case P31_FEATURE_CONIC:
        return conic_distance(&feature->curve, point);
    case P31_FEATURE_PLANE:
        return at.y;
    case P31_FEATURE_CONE:
        return (at.x - fabs(feature->radius + at.y * tan(feature->other))) * cos(feature->other);
    default:
        return INFINITY;
    }
}

void p31_feature_points(p31_vec3 points[P31_FEATURE_POINTS], const p31_feature *feature) {
    /* Uneven, so that no symmetry of a figure makes two of them alike. */
    static const double shares[P31_FEATURE_POINTS] = {0, 0.21, 0.47, 0.83, 1};
    const p31_frame plane = p31_frame_from_zx(feature->axis.origin, feature->axis.direction, p31_v3(1, 0, 0));
    const p31_curve *curve = &feature->curve;
    for (size_t i = 0; i < P31_FEATURE_POINTS; i++)
        points[i] = p31_feature_is_curve(feature)
                        ? p31_curve_point(curve, curve->start + shares[i] * (curve->end - curve->start))
                        : p31_frame_point2(
                              &plane, p31_v2_scale(p31_cos_sin(5 * shares[i]), i == 0 ? 0 : feature->radius));
}

bool p31_feature_runs_along(const p31_feature *figure, const p31_feature *to, double tolerance, double *gap) {
    p31_vec3 points[P31_FEATURE_POINTS];
    p31_feature_points(points, figure);
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < P31_FEATURE_POINTS; i++) {
        const double distance = p31_feature_distance(to, points[i]);
        low = fmin(low, distance);
        high = fmax(high, distance);
    }
    *gap = high >= -low ? high : low;
    return high - low <= 2 * tolerance;
}

/* ---- Clearance ---- */

static double nearer(double a, double b, double wanted) {
    return fabs(fabs(b) - wanted) < fabs(fabs(a) - wanted) ? fabs(b) : fabs(a);
}

static double distance_at(const p31_curve *path, const p31_feature *to, double t) {
    return p31_feature_distance(to, p31_curve_point(path, t));
}

/* The least distance between two parameters if `sign` is 1, and the greatest if it is -1. */
static double extreme_between(const p31_curve *path, const p31_feature *to, double low, double high,
                              double sign) {
    for (int i = 0; i < NARROWINGS; i++) {
        const double left = low + 0.45 * (high - low), right = high - 0.45 * (high - low);
        if (sign * distance_at(path, to, left) < sign * distance_at(path, to, right))
            high = right;
        else
            low = left;
    }
    return distance_at(path, to, low);
}

/* A line is followed as far as it may touch `to`. */
static p31_curve path_past(const p31_feature *curve, const p31_feature *to) {
    if (curve->kind != P31_FEATURE_LINE)
        return extended(&curve->curve);
    const double abreast = p31_curve_parameter(&curve->curve, to->axis.origin);
    const double reach = 2 * (fabs(to->radius) + fabs(to->other) +
                              p31_v3_distance(to->axis.origin, p31_curve_point(&curve->curve, abreast)));
    return p31_curve_part(&curve->curve, fmin(p31_curve_low(&curve->curve), abreast - reach),
                          fmax(p31_curve_high(&curve->curve), abreast + reach));
}

/* A curve runs parallel to a surface where its signed distance is stationary. */
static double walk_clearance(const p31_feature *curve, const p31_feature *surface, double wanted) {
    const p31_curve path = path_past(curve, surface);
    const double step = (path.end - path.start) / WALK_STEPS;
    double best = INFINITY, before = distance_at(&path, surface, path.start - step),
           here = distance_at(&path, surface, path.start);
    for (int i = 0; i <= WALK_STEPS; i++) {
        const double t = path.start + i * step, after = distance_at(&path, surface, t + step);
        if ((here - before) * (after - here) <= 0)
            best = nearer(
                best, extreme_between(&path, surface, t - step, t + step, before + after > 2 * here ? 1 : -1),
                wanted);
        before = here;
        here = after;
    }
    return best;
}

/* In the plane of `bent`, a line or a circle has two sides: those of the wall that stands on it. */
static double curves_clearance(const p31_feature *bent, const p31_feature *base, double wanted,
                               double tolerance) {
    const p31_feature plane = {P31_FEATURE_PLANE, .axis = bent->axis};
    double height;
    const bool coplanar =
        p31_feature_runs_along(base, &plane, tolerance, &height) && fabs(height) <= tolerance;
    if (base->kind == P31_FEATURE_CONIC || (!coplanar && base->kind == P31_FEATURE_CIRCLE))
        return walk_clearance(bent, base, wanted);
    if (!coplanar)
        return INFINITY;
    p31_feature wall = {P31_FEATURE_CONE, base->axis, .radius = base->radius};
    if (base->kind == P31_FEATURE_LINE) {
        wall.kind = P31_FEATURE_PLANE;
        wall.axis.direction = p31_v3_unit(p31_v3_cross(base->axis.direction, bent->axis.direction));
    }
    return walk_clearance(bent, &wall, wanted);
}

static double plane_clearance(const p31_feature *plane, const p31_feature *to, double wanted) {
    const p31_vec3 normal = plane->axis.direction;
    const double height = p31_feature_distance(plane, to->axis.origin),
                 along = p31_v3_dot(normal, to->axis.direction);
    const double reach = to->radius * p31_v3_length(p31_v3_cross(normal, to->axis.direction));
    double best = INFINITY;
    for (int side = -1; side <= 1; side += 2) {
        const double rim = height + side * reach;
        if (to->kind == P31_FEATURE_TORUS || to->kind == P31_FEATURE_POINT)
            best = nearer(best, nearer(rim + to->other, rim - to->other, wanted), wanted);
        else if (to->kind == P31_FEATURE_CONE && fabs(along + side * sin(to->other)) <= P31_ZERO_VALUE)
            best = nearer(best, rim, wanted);
    }
    return best;
}

double p31_feature_clearance(const p31_feature *figure, const p31_feature *to, double wanted,
                             double tolerance) {
    double gap;
    if (p31_feature_runs_along(figure, to, tolerance, &gap))
        return fabs(gap);
    if (to->kind == P31_FEATURE_OTHER)
        return INFINITY;
    if (figure->kind == P31_FEATURE_PLANE && !p31_feature_is_curve(to))
        return plane_clearance(figure, to, wanted);
    if (figure->kind == P31_FEATURE_PLANE)
        return p31_feature_runs_along(to, figure, tolerance, &gap) ? fabs(gap)
               : to->kind == P31_FEATURE_LINE                      ? INFINITY
                                                                   : walk_clearance(to, figure, wanted);
    const bool straight = figure->kind == P31_FEATURE_LINE;
    if (straight && (to->kind == P31_FEATURE_LINE || to->kind == P31_FEATURE_PLANE))
        return INFINITY;
    if (!p31_feature_is_curve(to))
        return walk_clearance(figure, to, wanted);
    return figure->kind < to->kind ? curves_clearance(to, figure, wanted, tolerance)
                                   : curves_clearance(figure, to, wanted, tolerance);
}

/* ---- Right angles ---- */

static double off_square(p31_vec3 a, p31_vec3 b) {
    return atan2(fabs(p31_v3_dot(a, b)), p31_v3_length(p31_v3_cross(a, b)));
}

/* A radius of a circle or a sphere is perpendicular to it. */
static double off_centre(const p31_feature *figure, p31_vec3 centre, double radius) {
    return asin(fmin(1, fabs(p31_feature_distance(figure, centre)) / radius));
}

double p31_feature_skew(const p31_feature *figure, const p31_feature *to) {
    const bool is_line = figure->kind == P31_FEATURE_LINE;
    const double across = off_square(figure->axis.direction, to->axis.direction),
                 along = P31_HALF_PI - across;
    if (p31_feature_is_sphere(to))
        return off_centre(figure, to->axis.origin, to->other);
    switch (to->kind) {
    case P31_FEATURE_LINE:
        return is_line ? across : along;
    case P31_FEATURE_PLANE:
        return is_line ? along : across;
    case P31_FEATURE_CIRCLE: /* to the curve, or to its plane */
        return is_line ? fmin(along, off_centre(figure, to->axis.origin, to->radius)) : across;
    case P31_FEATURE_CONE: /* to the surface, or to its axis */
        return fmin(across, is_line ? fabs(across - fabs(to->other)) : along);
    case P31_FEATURE_TORUS: { /* its normals lie in the planes through its axis */
        const p31_vec3 arm = p31_v3_sub(figure->axis.origin, to->axis.origin);
        const p31_vec3 side = p31_v3_unit(p31_v3_cross(figure->axis.direction, to->axis.direction));
        return is_line ? fmin(across, atan2(fabs(p31_v3_dot(arm, side)), fabs(to->radius)))
                       : fmin(across, along);
    }
    default:
        return NAN;
    }
}
