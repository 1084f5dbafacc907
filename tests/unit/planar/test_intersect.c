#include "figures.h"
#include "geom/intersect.h"
#include "support/test.h"

/* Checks, in both orders, that the curves meet in exactly these points. */
static void meet_at(p31_curve a, p31_curve b, const p31_vec2 *points, size_t count) {
    for (int swapped = 0; swapped < 2; swapped++) {
        const p31_curve *first = swapped ? &b : &a, *second = swapped ? &a : &b;
        p31_contact contacts[P31_CONTACTS_MAX];
        if (!CHECK_INT(p31_intersect(contacts, first, second), count))
            continue;
        for (size_t i = 0; i < count; i++) {
            double nearest = INFINITY;
            for (size_t j = 0; j < count; j++)
                nearest = fmin(
                    nearest, p31_v2_distance(points[i], p31_planar_point(first, contacts[j].first[0])) +
                                 p31_v2_distance(points[i], p31_planar_point(second, contacts[j].second[0])));
            CHECK_NEAR(nearest, 0, 1e-8);
            CHECK(!contacts[i].overlap);
        }
    }
}

TEST(intersect, lines) {
    meet_at(segment(0, 0, 4, 4), segment(0, 4, 4, 0), (p31_vec2[]){{2, 2}}, 1);
    meet_at(segment(0, 0, 4, 0), segment(1, 0, 1, 5), (p31_vec2[]){{1, 0}}, 1);
    meet_at(segment(0, 0, 4, 0), segment(4, 0, 9, 0), (p31_vec2[]){{4, 0}}, 1);
    meet_at(segment(0, 0, 4, 0), segment(0, 1e-5, 4, 1e-5), NULL, 0);
    meet_at(segment(0, 0, 4, 0), segment(5, -1, 5, 1), NULL, 0);
}

TEST(intersect, circles_and_lines) {
    meet_at(circle(0, 0, 5), segment(-9, 3, 9, 3), (p31_vec2[]){{4, 3}, {-4, 3}}, 2);
    meet_at(circle(0, 0, 5), segment(0, 0, 9, 0), (p31_vec2[]){{5, 0}}, 1);
    meet_at(arc(0, 0, 5, P31_HALF_PI, 0), segment(-9, 3, 9, 3), (p31_vec2[]){{4, 3}}, 1);
    meet_at(circle(0, 0, 5), circle(8, 0, 5), (p31_vec2[]){{4, 3}, {4, -3}}, 2);
    meet_at(circle(0, 0, 5), circle(0, 0, 4), NULL, 0);
}

TEST(intersect, conics) {
    double s = 2 / sqrt(5), x = sqrt(13), y = sqrt(12);
    meet_at(ellipse(0, 0, 2, 1), ellipse(0, 0, 1, 2), (p31_vec2[]){{s, s}, {-s, s}, {s, -s}, {-s, -s}}, 4);
    p31_curve hyperbola = conic(P31_CURVE_HYPERBOLA, p31_v2(0, 0), 0, 1, 1, -5, 5);
    meet_at(hyperbola, circle(0, 0, 5), (p31_vec2[]){{x, y}, {x, -y}}, 2);
    meet_at(hyperbola, segment(0, -2, 9, 7), (p31_vec2[]){{1.25, -0.75}}, 1); /* parallel to an asymptote */
    p31_curve right = conic(P31_CURVE_PARABOLA, p31_v2(0, 0), 0, 0.25, 0, -9, 9);
    p31_curve up = conic(P31_CURVE_PARABOLA, p31_v2(0, 0), P31_HALF_PI, 0.25, 0, -9, 9);
    meet_at(right, up, (p31_vec2[]){{0, 0}, {1, 1}}, 2);
}

TEST(intersect, a_tangency_is_one_contact) {
    meet_at(circle(0, 0, 5), segment(-9, 5, 9, 5), (p31_vec2[]){{0, 5}}, 1);
    meet_at(circle(0, 0, 5), circle(6, 8, 5), (p31_vec2[]){{3, 4}}, 1);
    meet_at(circle(0, 0, 10), circle(3, 4, 5), (p31_vec2[]){{6, 8}}, 1);
    meet_at(ellipse(0, 0, 5, 3), circle(0, 0, 3), (p31_vec2[]){{0, 3}, {0, -3}}, 2);
    meet_at(ellipse(0, 0, 5, 3), circle(0, 0, 5), (p31_vec2[]){{5, 0}, {-5, 0}}, 2);
    p31_contact contacts[P31_CONTACTS_MAX];
    p31_curve ring = circle(0, 0, 5000);
    for (int step = -3; step <= 3; step++) {
        p31_curve line = segment(-99, 5000 + step * 3e-7, 99, 5000 + step * 3e-7);
        CHECK_INT(p31_intersect(contacts, &ring, &line), 1);
    }
}

TEST(intersect, a_needle_of_an_ellipse) {
    double y = 1e-3 * sqrt(0.75);
    p31_curve needle = ellipse(0, 0, 1e4, 1e-3), ring = circle(0, 0, 5e3);
    meet_at(needle, ring, (p31_vec2[]){{5e3, y}, {5e3, -y}, {-5e3, y}, {-5e3, -y}}, 4);
}

static double shared_length(p31_curve a, p31_curve b) {
    p31_contact contacts[P31_CONTACTS_MAX];
    double length = 0;
    for (size_t i = 0, count = p31_intersect(contacts, &a, &b); i < count; i++) {
        p31_curve part = p31_curve_part(&a, contacts[i].first[0], contacts[i].first[1]);
        length += p31_curve_length(&part);
    }
    return length;
}

TEST(intersect, overlaps) {
    CHECK_NEAR(shared_length(segment(0, 0, 4, 0), segment(9, 0, 1, 0)), 3, 1e-12);
    CHECK_NEAR(shared_length(arc(0, 0, 2, 0, 4), arc(0, 0, 2, 3, P31_TWO_PI + 0.5)), 3, 1e-12);
    CHECK_NEAR(shared_length(circle(0, 0, 2), arc(0, 0, 2, -1, 1)), 4, 1e-12);
    CHECK_NEAR(shared_length(circle(1, 1, 2), conic(P31_CURVE_ELLIPSE, p31_v2(1, 1), 1, 2, 2, 0, P31_TWO_PI)),
               4 * P31_PI, 1e-9);
    test_random random = {3};
    for (int i = 0; i < 100; i++) {
        p31_curve whole = random_curve(&random),
                  part = p31_curve_part(&whole, whole.start * 0.1 + whole.end * 0.9,
                                        whole.start * 0.7 + whole.end * 0.3);
        CHECK_NEAR(shared_length(whole, p31_curve_flipped(&part)), p31_curve_length(&part), 1e-6);
    }
}

enum { CHORDS = 150 };

static double side_of(p31_vec3 from, p31_vec3 to, p31_vec3 point) {
    return p31_v3_cross(p31_v3_sub(to, from), p31_v3_sub(point, from)).z;
}

static size_t chord_crossings(const p31_curve *a, const p31_curve *b) {
    p31_vec3 p[CHORDS + 1], q[CHORDS + 1];
    for (int i = 0; i <= CHORDS; i++) {
        p[i] = point_along(a, (double)i / CHORDS);
        q[i] = point_along(b, (double)i / CHORDS);
    }
    size_t count = 0;
    for (int i = 0; i < CHORDS; i++)
        for (int j = 0; j < CHORDS; j++)
            count += side_of(p[i], p[i + 1], q[j]) * side_of(p[i], p[i + 1], q[j + 1]) < 0 &&
                     side_of(q[j], q[j + 1], p[i]) * side_of(q[j], q[j + 1], p[i + 1]) < 0;
    return count;
}

TEST(intersect, agrees_with_crossings_of_chords) {
    test_random random = {1};
    for (int i = 0; i < 200; i++) {
        p31_curve a = random_curve(&random), b = random_curve(&random);
        p31_contact contacts[P31_CONTACTS_MAX];
        size_t count = p31_intersect(contacts, &a, &b);
        CHECK_INT(count, chord_crossings(&a, &b));
        for (size_t j = 0; j < count; j++)
            CHECK_NEAR(p31_v2_distance(p31_planar_point(&a, contacts[j].first[0]),
                                       p31_planar_point(&b, contacts[j].second[0])),
                       0, 1e-9);
    }
}

/* The second curve is moved so that it touches the first at a known point. */
TEST(intersect, finds_any_tangency_once) {
    test_random random = {2};
    for (int i = 0; i < 500; i++) {
        p31_curve a = random_curve(&random), b = random_curve(&random);
        double s = a.start * 0.3 + a.end * 0.7, t = b.start * 0.6 + b.end * 0.4;
        p31_frame here = p31_frame_from_zx(p31_curve_point(&a, s), p31_v3(0, 0, 1), p31_curve_tangent(&a, s));
        p31_frame there =
            p31_frame_from_zx(p31_curve_point(&b, t), p31_v3(0, 0, 1), p31_curve_tangent(&b, t));
        p31_transform lift = p31_transform_to_frame(&there), lay = p31_transform_from_frame(&here),
                      move = p31_transform_then(&lift, &lay);
        b = p31_curve_transformed(&b, &move);
        p31_contact contacts[P31_CONTACTS_MAX];
        int hits = 0;
        for (size_t j = 0, count = p31_intersect(contacts, &a, &b); j < count; j++)
            hits += contacts[j].first[0] < s + 1e-3 && contacts[j].first[1] > s - 1e-3;
        CHECK_THAT(hits == 1, "case %d, kinds %d and %d: %d contacts", i, a.kind, b.kind, hits);
    }
}

static double distance_of(p31_curve a, p31_curve b) {
    return p31_curves_distance(&a, &b, INFINITY);
}

TEST(distance, closed_forms) {
    CHECK_NEAR(distance_of(segment(0, 0, 1, 0), segment(4, 4, 9, 4)), 5, 1e-12);
    CHECK_NEAR(distance_of(segment(0, 0, 4, 4), segment(0, 4, 4, 0)), 0, 1e-12);
    CHECK_NEAR(distance_of(circle(0, 0, 10), circle(3, 4, 2)), 3, 1e-12);
    CHECK_NEAR(distance_of(circle(0, 0, 10), arc(0, 0, 7, 1, 2)), 3, 1e-12);
    CHECK_NEAR(distance_of(ellipse(0, 0, 4, 3), segment(0, 7, 7, 0)), sqrt(2), 1e-12);
    CHECK_NEAR(distance_of(ellipse(0, 0, 5, 3), circle(0, 0, 2.5)), 0.5, 1e-7);
    p31_curve near = circle(0, 0, 1), far = ellipse(9, 0, 2, 1);
    CHECK_NEAR(p31_curves_distance(&near, &far, 0.25), 0.25, 0);
}

TEST(distance, agrees_with_sampling) {
    test_random random = {4};
    for (int i = 0; i < 60; i++) {
        p31_curve a = random_curve(&random), b = random_curve(&random);
        double sampled = INFINITY, stride = 0, distance = distance_of(a, b);
        for (int j = 0; j <= 400; j++) {
            sampled = fmin(sampled, p31_curve_distance(&b, point_along(&a, j / 400.0)));
            stride =
                fmax(stride, p31_v3_distance(point_along(&a, j / 400.0), point_along(&a, (j + 1) / 400.0)));
        }
        CHECK_THAT(distance <= sampled + 1e-7 && distance >= sampled - stride / 2, "%g against %g", distance,
                   sampled);
    }
}
