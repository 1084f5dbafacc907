#include "geom/tangency.h"
#include "support/space.h"

#define CHECK_AT(got, x, y, tolerance) CHECK_PLACE(p31_v3_from_xy(got), p31_v3(x, y, 0), tolerance)

static p31_cycle circle(double x, double y, double radius) {
    return p31_cycle_circle(p31_v2(x, y), radius);
}

static p31_cycle line(double x, double y, double dx, double dy) {
    return p31_cycle_line(p31_v2(x, y), p31_v2_unit(p31_v2(dx, dy)));
}

static size_t meet(p31_cycle first, p31_cycle second, p31_vec2 points[2]) {
    return p31_cycles_meet(&first, &second, points);
}

TEST(tangency, orders_crossings) {
    p31_vec2 points[2];
    REQUIRE(meet(line(0, 1, 1, 0), line(5, 5, 1, 1), points) == 1);
    CHECK_AT(points[0], 1, 1, 1e-14);
    REQUIRE(meet(circle(0, 0, 5), line(0, 3, -1, 0), points) == 2);
    CHECK_AT(points[0], 4, 3, 0);
    REQUIRE(meet(circle(0, 0, -5), circle(8, 0, 5), points) == 2);
    CHECK_AT(points[0], 4, -3, 0);
    CHECK_INT(meet(line(0, 0, 1, 0), line(0, 1, 1, 1e-7), points), 0);
    CHECK_INT(meet(circle(0, 0, 5), circle(0, 0, 5), points), 0);
}

TEST(tangency, makes_one_point_of_a_near_touch) {
    static const double gaps[] = {-1e-11, 0, 1e-11, 9e-7};
    p31_vec2 points[2];
    for (size_t i = 0; i < sizeof gaps / sizeof *gaps; i++) {
        REQUIRE(meet(line(-7, 5000 + gaps[i], 1, 0), circle(0, 0, 5000), points) == 1);
        CHECK_AT(points[0], 0, 5000, P31_ZERO_VALUE);
        REQUIRE(meet(circle(0, 0, 2), circle(3 - gaps[i], 0, 5), points) == 1);
        CHECK_AT(points[0], -2, 0, P31_ZERO_VALUE);
    }
    CHECK_INT(meet(circle(0, 0, 2), circle(7 + 2e-6, 0, 5), points), 0);
}

TEST(tangency, joins_circles_like_a_belt) {
    p31_cycle from = circle(0, 0, 0), to = circle(10, 0, 6), around = circle(1, 0, 8);
    p31_vec2 ends[2];
    REQUIRE(p31_cycles_tangent(&from, &to, ends));
    CHECK_AT(ends[1], 6.4, -4.8, 1e-14);
    CHECK(!p31_cycles_tangent(&from, &around, ends));
}

TEST(tangency, agrees_with_the_theorem_of_descartes) {
    p31_cycle kissing[] = {circle(0, 0, 1), circle(3, 0, 2), circle(0, 4, 3)}, found[2];
    REQUIRE(p31_circles_touching_three(kissing, found) == 2);
    CHECK_NEAR(fmin(found[0].radius, found[1].radius), -6.0 / 23, 1e-13);
    CHECK_NEAR(fmax(found[0].radius, found[1].radius), 6, 1e-13);
}

TEST(tangency, finds_none_where_the_circle_is_a_line_or_undetermined) {
    p31_cycle in_a_row[] = {circle(0, 0, 0), circle(1, 1, 0), circle(3, 3, 0)};
    p31_cycle parallel[] = {line(0, 0, 1, 0), line(0, 2, 1, 0), circle(1, 1, 0)};
    p31_cycle twice[] = {circle(0, 0, 1), circle(0, 0, 1), line(0, 5, 1, 0)};
    p31_cycle found[2];
    CHECK_INT(p31_circles_touching_three(in_a_row, found), 0);
    CHECK_INT(p31_circles_touching_three(parallel, found), 0);
    CHECK_INT(p31_circles_touching_three(twice, found), 0);
}

/* A point, line or circle that touches `target` at an angle. */
static p31_cycle touching(test_random *random, const p31_cycle *target, int kind, double angle) {
    p31_vec2 left = p31_cos_sin(angle), contact = p31_v2_add_scaled(target->at, left, -target->radius);
    p31_vec2 direction = p31_v2_neg(p31_v2_perp(left));
    double size = test_random_real(random, 1, 30) * (test_random_int(random, 0, 1) ? 1 : -1);
    if (kind == 0)
        return p31_cycle_line(p31_v2_add_scaled(contact, direction, size), direction);
    double radius = kind == 1 ? 0 : target->radius + size;
    return p31_cycle_circle(p31_v2_add_scaled(contact, left, radius), radius);
}

static bool holds(const p31_cycle *found, size_t count, const p31_cycle *target) {
    for (size_t i = 0; i < count; i++)
        if (p31_v2_distance(found[i].at, target->at) + fabs(found[i].radius - target->radius) < 1e-8)
            return true;
    return false;
}

TEST(tangency, recovers_the_circle_that_the_figures_were_made_to_touch) {
    test_random random = {6};
    for (int i = 0; i < 27 * 200; i++) {
        p31_cycle target =
            p31_cycle_circle(p31_v3_xy(test_random_place(&random, 1000)), test_random_real(&random, 0.5, 40));
        target.radius *= i % 2 ? 1 : -1;
        int kinds[] = {i % 3, i / 3 % 3, i / 9 % 3};
        double angles[3] = {test_random_real(&random, 0, 7)};
        angles[1] = angles[0] + test_random_real(&random, 0.2, 2.9);
        angles[2] = angles[1] + test_random_real(&random, 0.2, 2.9);
        /* A point on another figure makes the solution a double root. */
        if (i % 5 == 0 && kinds[1] == 1 && kinds[2] != 1)
            angles[2] = angles[1];
        p31_cycle figures[3], found[4];
        for (int k = 0; k < 3; k++)
            figures[k] = touching(&random, &target, kinds[k], angles[k]);

        CHECK_THAT(holds(found, p31_circles_touching_three(figures, found), &target), "three, trial %d", i);
        CHECK_THAT(holds(found, p31_circles_touching_two(figures, fabs(target.radius), found), &target),
                   "two, trial %d", i);
        p31_vec2 contact = p31_v2_add_scaled(target.at, p31_cos_sin(angles[0]), -target.radius);
        CHECK_AT(p31_cycle_contact(&figures[0], &target), contact.x, contact.y, 1e-10);
    }
}
