#include "geom/tangency.h"

/* Figures that overlap by less than this touch. Near a tangency a root moves with the square root of the
 * overlap, so the rounding of coordinates up to MAX would otherwise split one point into two that are visibly
 * apart. */
static const double TOUCH = 1e-10;

/* A solution of a greater radius is a straight line that rounding has bent. */
static const double STRAIGHT = 100 * P31_MAX;

/* Signed distance of a point from a line, positive to the left. */
static double offset_from(const p31_cycle *line, p31_vec2 point) {
    return p31_v2_cross(line->direction, p31_v2_sub(point, line->at));
}

static p31_vec2 foot_on(const p31_cycle *line, p31_vec2 point) {
    return p31_v2_add_scaled(line->at, line->direction,
                             p31_v2_dot(p31_v2_sub(point, line->at), line->direction));
}

/* The ends of a chord, from its middle, half its length, and how far the two figures overlap. */
static size_t chord_ends(p31_vec2 middle, p31_vec2 direction, double half_squared, double overlap,
                         p31_vec2 points[2]) {
    if (overlap < -P31_ZERO_VALUE)
        return 0;
    points[0] = middle;
    if (overlap <= TOUCH)
        return 1;
    points[0] = p31_v2_add_scaled(middle, direction, -sqrt(half_squared));
    points[1] = p31_v2_add_scaled(middle, direction, sqrt(half_squared));
    return 2;
}

static size_t lines_meet(const p31_cycle *first, const p31_cycle *second, p31_vec2 points[2]) {
    double sine = p31_v2_cross(first->direction, second->direction);
    if (fabs(sine) <= P31_ZERO_VALUE)
        return 0;
    points[0] = p31_v2_add_scaled(first->at, first->direction, offset_from(second, first->at) / sine);
    return 1;
}

static size_t line_meets_circle(const p31_cycle *line, const p31_cycle *circle, p31_vec2 points[2]) {
    double radius = fabs(circle->radius), distance = fabs(offset_from(line, circle->at));
    return chord_ends(foot_on(line, circle->at), line->direction, (radius - distance) * (radius + distance),
                      radius - distance, points);
}

static size_t circles_meet(const p31_cycle *first, const p31_cycle *second, p31_vec2 points[2]) {
    p31_vec2 between = p31_v2_sub(second->at, first->at), toward = p31_v2_unit(between);
    double distance = p31_v2_length(between), radius = fabs(first->radius);
    if (distance <= P31_ZERO_VALUE)
        return 0;

    double sum = radius + fabs(second->radius), difference = radius - fabs(second->radius);
    double overlap = fmin(sum - distance, distance - fabs(difference));
    double along = p31_clamp((distance + sum * difference / distance) / 2, -radius, radius);
    /* Heron's product has no cancellation beyond that of the overlap itself. */
    double half_squared = (sum - distance) * (sum + distance) * (distance - difference) *
                          (distance + difference) / (4 * distance * distance);
    return chord_ends(p31_v2_add_scaled(first->at, toward, along), p31_v2_perp(toward), half_squared, overlap,
                      points);
}

size_t p31_cycles_meet(const p31_cycle *first, const p31_cycle *second, p31_vec2 points[2]) {
    if (first->is_line)
        return second->is_line ? lines_meet(first, second, points) : line_meets_circle(first, second, points);
    return second->is_line ? line_meets_circle(second, first, points) : circles_meet(first, second, points);
}

/* How far a circle is from touching a figure; positive if two circles have a common tangent. */
static double clearance(const p31_cycle *figure, const p31_cycle *circle) {
    if (figure->is_line)
        return offset_from(figure, circle->at) - circle->radius;
    return p31_v2_distance(figure->at, circle->at) - fabs(figure->radius - circle->radius);
}

bool p31_cycles_tangent(const p31_cycle *from, const p31_cycle *to, p31_vec2 ends[2]) {
    if (clearance(from, to) <= P31_ZERO_VALUE)
        return false;
    p31_vec2 between = p31_v2_sub(to->at, from->at);
    double distance = p31_v2_length(between), rise = to->radius - from->radius;
    double length = sqrt((distance - rise) * (distance + rise));
    p31_vec2 left = p31_v2_unit(p31_v2_add_scaled(p31_v2_scale(p31_v2_perp(between), length), between, rise));
    ends[0] = p31_v2_add_scaled(from->at, left, -from->radius);
    ends[1] = p31_v2_add_scaled(to->at, left, -to->radius);
    return true;
}

p31_cycle p31_circle_through(p31_vec2 from, p31_vec2 to, double radius, p31_vec2 near) {
    p31_vec2 chord = p31_v2_sub(to, from), middle = p31_v2_add_scaled(from, chord, 0.5);
    double half = p31_v2_length(chord) / 2;
    if (radius - half <= TOUCH)
        return p31_cycle_circle(middle, half - radius > TOUCH ? half : radius);
    double height =
        copysign(sqrt((radius - half) * (radius + half)), p31_v2_cross(chord, p31_v2_sub(near, from)));
    return p31_cycle_circle(p31_v2_add_scaled(middle, p31_v2_unit(p31_v2_perp(chord)), height), radius);
}

p31_vec2 p31_cycle_contact(const p31_cycle *figure, const p31_cycle *circle) {
    if (figure->is_line)
        return foot_on(figure, circle->at);
    p31_vec2 toward = p31_v2_unit(p31_v2_sub(circle->at, figure->at));
    return p31_v2_add_scaled(figure->at, toward,
                             circle->radius > figure->radius ? -figure->radius : figure->radius);
}

/* Whether a circle that touches a figure must be that figure. */
static bool would_coincide(const p31_cycle *figure, double radius) {
    return !figure->is_line && fabs(figure->radius - radius) <= P31_ZERO_VALUE;
}

/* Where the centres lie of all circles of a signed radius that touch a figure. */
static p31_cycle locus(const p31_cycle *figure, double radius) {
    if (!figure->is_line)
        return p31_cycle_circle(figure->at, figure->radius - radius);
    return p31_cycle_line(p31_v2_add_scaled(figure->at, p31_v2_perp(figure->direction), radius),
                          figure->direction);
}

size_t p31_circles_touching_two(const p31_cycle figures[2], double radius, p31_cycle circles[4]) {
    size_t count = 0;
    for (int sign = 1; sign >= -1; sign -= 2) {
        double signed_radius = sign * radius;
        if (would_coincide(&figures[0], signed_radius) || would_coincide(&figures[1], signed_radius))
            continue;
        p31_cycle first = locus(&figures[0], signed_radius), second = locus(&figures[1], signed_radius);
        p31_vec2 centres[2];
        size_t found = p31_cycles_meet(&first, &second, centres);
        for (size_t i = 0; i < found; i++)
            circles[count++] = p31_cycle_circle(centres[i], signed_radius);
    }
    return count;
}

/* ---- Three figures ----
 *
 * A circle is a point (x, y, radius) of space, taken relative to a base circle. Those that touch the base
 * make up the cone x x + y y = z z, and of them, those that touch another figure lie in a plane. Two planes
 * cut in a line, and the line meets the cone twice. */

typedef struct plane {
    p31_vec3 normal; /* a unit vector */
    double distance;
} plane;

static double cone_product(p31_vec3 a, p31_vec3 b) {
    return a.x * b.x + a.y * b.y - a.z * b.z;
}

static plane plane_of(const p31_cycle *figure, const p31_cycle *base) {
    p31_vec2 at = p31_v2_sub(figure->at, base->at);
    p31_vec3 normal = p31_v3(at.x, at.y, base->radius - figure->radius);
    double distance = cone_product(normal, normal) / 2;
    if (figure->is_line) {
        normal = p31_v3(-figure->direction.y, figure->direction.x, -1);
        distance = p31_v2_cross(figure->direction, at) + base->radius;
    }
    double length = p31_v3_length(normal);
    return (plane){p31_v3_unit(normal), length > 0 ? distance / length : 0};
}

static bool any_two_touch(const p31_cycle figures[3]) {
    for (size_t i = 0; i < 3; i++)
        for (size_t k = 0; k < 3; k++)
            if (k != i && !figures[k].is_line && fabs(clearance(&figures[i], &figures[k])) <= TOUCH)
                return true;
    return false;
}

/* Where the line start + s along meets the cone. A root may be infinite, and a line that misses gives its
 * nearest approach; the caller judges both. */
static size_t cone_roots(p31_vec3 start, p31_vec3 along, bool is_double, double roots[2]) {
    double a = cone_product(along, along), b = cone_product(start, along), c = cone_product(start, start);
    double discriminant = b * b - a * c;
    if (is_double || discriminant <= 0) {
        roots[0] = -b / a;
        return 1;
    }
    double q = -(b + copysign(sqrt(discriminant), b));
    roots[0] = c / q;
    roots[1] = q / a;
    return 2;
}

/* Where the line start + s along meets a plane. */
static size_t plane_root(p31_vec3 start, p31_vec3 along, plane target, double roots[2]) {
    double slope = p31_v3_dot(target.normal, along);
    if (fabs(slope) <= P31_ROUNDOFF)
        return 0;
    roots[0] = (target.distance - p31_v3_dot(target.normal, start)) / slope;
    return 1;
}

static bool is_solution(const p31_cycle figures[3], const p31_cycle *circle) {
    if (!(fabs(circle->radius) > P31_ZERO_VALUE && fabs(circle->radius) < STRAIGHT))
        return false;
    for (size_t i = 0; i < 3; i++)
        if (would_coincide(&figures[i], circle->radius) ||
            !(fabs(clearance(&figures[i], circle)) <= P31_ZERO_VALUE))
            return false;
    return true;
}

size_t p31_circles_touching_three(const p31_cycle figures[3], p31_cycle circles[2]) {
    size_t first = 0;
    while (first < 2 && figures[first].is_line)
        first++;
    const p31_cycle *lead = &figures[first];
    p31_cycle base = p31_cycle_circle(lead->at, lead->radius);
    plane u = plane_of(&figures[(first + 1) % 3], &base), v = plane_of(&figures[(first + 2) % 3], &base);

    p31_vec3 across = p31_v3_cross(u.normal, v.normal), along = p31_v3_unit(across);
    double sine = p31_v3_length(across);
    if (sine <= P31_ROUNDOFF)
        return 0;
    p31_vec3 start = p31_v3_add_scaled(p31_v3_scale(u.normal, u.distance), p31_v3_cross(along, u.normal),
                                       (v.distance - u.distance * p31_v3_dot(u.normal, v.normal)) / sine);
    double roots[2];
    size_t found = lead->is_line ? plane_root(start, along, plane_of(lead, &base), roots)
                                 : cone_roots(start, along, any_two_touch(figures), roots);
    size_t count = 0;
    for (size_t i = 0; i < found; i++) {
        p31_vec3 point = p31_v3_add_scaled(start, along, roots[i]);
        circles[count] = p31_cycle_circle(p31_v2_add(base.at, p31_v3_xy(point)), base.radius + point.z);
        if (is_solution(figures, &circles[count]))
            count++;
    }
    return count;
}
