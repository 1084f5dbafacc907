#include "geom/triangle.h"

static double distance_to_segment(p31_vec3 p, p31_vec3 a, p31_vec3 b) {
    const p31_vec3 step = p31_v3_sub(b, a);
    const double square = p31_v3_dot(step, step);
    const double t = square > 0 ? p31_clamp(p31_v3_dot(p31_v3_sub(p, a), step) / square, 0, 1) : 0;
    return p31_v3_distance(p, p31_v3_add_scaled(a, step, t));
}

double p31_triangle_distance(p31_vec3 p, p31_vec3 first, p31_vec3 second, p31_vec3 third) {
    const p31_vec3 corners[] = {first, second, third};
    const p31_vec3 normal = p31_v3_unit(p31_v3_cross(p31_v3_sub(second, first), p31_v3_sub(third, first)));
    double least = INFINITY;
    bool over = true;
    for (int i = 0; i < 3; i++) {
        const p31_vec3 a = corners[i], b = corners[(i + 1) % 3];
        over &= p31_v3_dot(normal, p31_v3_cross(p31_v3_sub(b, a), p31_v3_sub(p, a))) > 0;
        least = fmin(least, distance_to_segment(p, a, b));
    }
    return over ? fabs(p31_v3_dot(normal, p31_v3_sub(p, first))) : least;
}

p31_hull p31_hull_of_triangle(const p31_vec2 p[3]) {
    int longest = 0;
    for (int i = 1; i < 3; i++)
        if (p31_v2_distance(p[i], p[(i + 1) % 3]) > p31_v2_distance(p[longest], p[(longest + 1) % 3]))
            longest = i;
    const p31_vec2 base = p31_v2_sub(p[(longest + 1) % 3], p[longest]);
    const p31_vec2 axis = p31_v2_length(base) > 0 ? p31_v2_unit(base) : p31_v2(1, 0);
    const double rise = p31_v2_cross(axis, p31_v2_sub(p[(longest + 2) % 3], p[longest]));
    const p31_vec2 middle = p31_v2_add_scaled(p[longest], base, 0.5);
    return (p31_hull){.centre = p31_v2_add_scaled(middle, p31_v2_perp(axis), rise / 2),
                      .axis = axis,
                      .along = p31_v2_length(base) / 2,
                      .across = fabs(rise) / 2};
}
