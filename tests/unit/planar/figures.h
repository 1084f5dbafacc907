/* Curves and loops of the xy plane for tests. */
#ifndef TESTS_PLANAR_FIGURES_H
#define TESTS_PLANAR_FIGURES_H

#include "geom/loop.h"
#include "support/random.h"

static inline p31_curve segment(double x1, double y1, double x2, double y2) {
    return p31_curve_line(p31_v3(x1, y1, 0), p31_v3(x2, y2, 0));
}

/* With its x axis at `turn` radians. */
static inline p31_curve conic(p31_curve_kind kind, p31_vec2 origin, double turn, double a, double b,
                              double start, double end) {
    p31_frame frame =
        p31_frame_from_zx(p31_v3_from_xy(origin), p31_v3(0, 0, 1), p31_v3_from_xy(p31_cos_sin(turn)));
    return (p31_curve){kind, frame, a, kind == P31_CURVE_PARABOLA ? 0 : b, .start = start, .end = end};
}

static inline p31_curve arc(double x, double y, double radius, double start, double end) {
    return conic(P31_CURVE_CIRCLE, p31_v2(x, y), 0, radius, radius, start, end);
}

static inline p31_curve circle(double x, double y, double radius) {
    return arc(x, y, radius, 0, P31_TWO_PI);
}

static inline p31_curve ellipse(double x, double y, double a, double b) {
    return conic(P31_CURVE_ELLIPSE, p31_v2(x, y), 0, a, b, 0, P31_TWO_PI);
}

static inline p31_loop polygon(p31_curve *sides, const p31_vec2 *corners, size_t count) {
    for (size_t i = 0; i < count; i++)
        sides[i] = p31_curve_line(p31_v3_from_xy(corners[i]), p31_v3_from_xy(corners[(i + 1) % count]));
    return (p31_loop){sides, count};
}

static inline p31_loop box(p31_curve sides[4], double x1, double y1, double x2, double y2) {
    return polygon(sides, (const p31_vec2[]){{x1, y1}, {x2, y1}, {x2, y2}, {x1, y2}}, 4);
}

/* Of any kind and sense, a few units across and near the origin. */
static inline p31_curve random_curve(test_random *random) {
    p31_curve_kind kind = (p31_curve_kind)test_random_int(random, P31_CURVE_LINE, P31_CURVE_PARABOLA);
    p31_vec2 origin = {test_random_real(random, -3, 3), test_random_real(random, -3, 3)};
    double turn = test_random_real(random, 0, P31_TWO_PI), a = test_random_real(random, 0.5, 4);
    double b = kind == P31_CURVE_CIRCLE ? a : test_random_real(random, 0.5, 4);
    double reach = kind == P31_CURVE_LINE ? 8 : kind >= P31_CURVE_HYPERBOLA ? 1.8 : P31_PI;
    double start = test_random_real(random, -reach, -0.1), end = test_random_real(random, 0.1, reach);
    p31_curve curve =
        conic(kind, origin, turn, kind == P31_CURVE_LINE ? 0 : a, kind == P31_CURVE_LINE ? 0 : b, start, end);
    if (test_random_int(random, 0, 1))
        curve = p31_curve_reversed(&curve);
    return test_random_int(random, 0, 1) ? p31_curve_flipped(&curve) : curve;
}

/* The point `share` of the way through the parameters. */
static inline p31_vec3 point_along(const p31_curve *curve, double share) {
    return p31_curve_point(curve, curve->start + (curve->end - curve->start) * share);
}

#endif
