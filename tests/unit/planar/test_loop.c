#include <stdlib.h>

#include "figures.h"
#include "geom/chain.h"
#include "geom/index.h"
#include "support/space.h"

static p31_loop_verdict verdict_on(const p31_curve *curves, size_t count) {
    return p31_loop_check(&(p31_loop){curves, count});
}

static p31_loop_fault fault_of_polygon(const p31_vec2 *corners, size_t count) {
    p31_curve sides[8];
    p31_loop loop = polygon(sides, corners, count);
    return p31_loop_check(&loop).fault;
}

/* A conic arc and its chord. */
static double area_of_cap(p31_curve curve) {
    p31_curve cap[] = {curve, p31_curve_line(p31_curve_end_point(&curve), p31_curve_start_point(&curve))};
    CHECK_INT(verdict_on(cap, 2).fault, P31_LOOP_VALID);
    return p31_loop_area(&(p31_loop){cap, 2}).z;
}

TEST(loop, areas) {
    p31_curve oval = ellipse(1, 2, 5, 3);
    CHECK_NEAR(verdict_on(&oval, 1).area, 15 * P31_PI, 1e-12);
    CHECK_NEAR(area_of_cap(arc(7, 7, 2, P31_PI, 0)), -2 * P31_PI, 1e-12);
    CHECK_NEAR(area_of_cap(conic(P31_CURVE_PARABOLA, p31_v2(1, 1), 2, 3, 0, 1, -1)), 2.0 / 3 * 12 * 3, 1e-12);
    /* Twice the integral of sqrt(x x - 1) from 1 to 2. */
    CHECK_NEAR(area_of_cap(conic(P31_CURVE_HYPERBOLA, p31_v2(0, 0), 0, 1, 1, acosh(2), -acosh(2))),
               2 * sqrt(3) - log(2 + sqrt(3)), 1e-12);
}

TEST(loop, crossings_and_touches) {
    CHECK_INT(fault_of_polygon((p31_vec2[]){{0, 0}, {4, 4}, {4, 0}, {0, 4}}, 4), P31_LOOP_CROSSES);
    CHECK_INT(fault_of_polygon((p31_vec2[]){{0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}}, 5), P31_LOOP_CROSSES);
    CHECK_INT(fault_of_polygon((p31_vec2[]){{0, 0}, {4, 0}, {4, 4}, {2, 1e-5}, {0, 4}}, 5), P31_LOOP_VALID);
    CHECK_INT(fault_of_polygon((p31_vec2[]){{0, 0}, {4, 0}, {2, 0}}, 3), P31_LOOP_CROSSES);
    CHECK_INT(fault_of_polygon((p31_vec2[]){{0, 0}, {4, 0}}, 2), P31_LOOP_CROSSES);
    p31_curve eight[] = {circle(-1, 0, 1), arc(1, 0, 1, P31_PI, -P31_PI)};
    CHECK_INT(verdict_on(eight, 2).fault, P31_LOOP_CROSSES);
    p31_curve through[] = {arc(0, 0, 5, 0, P31_PI), segment(-5, 0, 0, 9), segment(0, 9, 5, 0)};
    CHECK_INT(verdict_on(through, 3).fault, P31_LOOP_CROSSES);
}

TEST(loop, tangent_joints_and_cusps_are_valid) {
    p31_curve slot[] = {segment(0, -1, 9, -1), arc(9, 0, 1, -P31_HALF_PI, P31_HALF_PI), segment(9, 1, 0, 1),
                        arc(0, 0, 1, P31_HALF_PI, 3 * P31_HALF_PI)};
    p31_curve spandrel[] = {segment(0, 5000, 0, 0), segment(0, 0, 5000, 0),
                            arc(5000, 5000, 5000, -P31_HALF_PI, -P31_PI)};
    p31_curve arbelos[] = {arc(0, 0, 3, 0, P31_PI), arc(-2, 0, 1, P31_PI, 0), arc(1, 0, 2, P31_PI, 0)};
    test_random random = {5};
    for (int i = 0; i < 100; i++) {
        p31_vec3 axis = {test_random_real(&random, -1, 1), test_random_real(&random, -1, 1), 0.3};
        p31_transform turn =
            p31_transform_rotation(p31_v3(10, 20, 30), axis, test_random_real(&random, 0, 6));
        const p31_loop loops[] = {{slot, 4}, {spandrel, 3}, {arbelos, 3}};
        const double areas[] = {18 + P31_PI, 25e6 * (1 - P31_PI / 4), 2 * P31_PI};
        p31_curve moved[4];
        for (size_t j = 0; j < loops[i % 3].count; j++)
            moved[j] = p31_curve_transformed(&loops[i % 3].curves[j], &turn);
        p31_loop_verdict verdict = verdict_on(moved, loops[i % 3].count);
        CHECK_INT(verdict.fault, P31_LOOP_VALID);
        CHECK_NEAR(verdict.area / areas[i % 3], 1, 1e-12);
        CHECK_NEAR(p31_v3_distance(verdict.plane.z, turn.z), 0, 1e-12);
    }
}

TEST(loop, open_and_warped) {
    p31_curve sides[4];
    box(sides, 0, 0, 4, 4);
    CHECK_INT(verdict_on(sides, 3).fault, P31_LOOP_OPEN);
    sides[1] = p31_curve_line(p31_v3(4, 0, 0), p31_v3(4, 4, 1e-4));
    sides[2] = p31_curve_line(p31_v3(4, 4, 1e-4), p31_v3(0, 4, 0));
    CHECK_INT(verdict_on(sides, 4).fault, P31_LOOP_NOT_PLANAR);
    box(sides, 0, 0, 4, 4);
    sides[0] =
        (p31_curve){P31_CURVE_CIRCLE, p31_frame_from_zx(p31_v3(2, 0, 0), p31_v3(0, 1, 0), p31_v3(-1, 0, 0)),
                    2, 2, .end = P31_PI};
    CHECK_INT(verdict_on(sides, 4).fault, P31_LOOP_NOT_PLANAR);
}

TEST(loop, a_circle_of_diameter_eps_must_fit) {
    CHECK_INT(fault_of_polygon((p31_vec2[]){{0, 0}, {9000, 0}, {9000, 1e-3}, {0, 1e-3}}, 4), P31_LOOP_VALID);
    CHECK_INT(fault_of_polygon((p31_vec2[]){{0, 0}, {9000, 0}, {9000, 9e-4}, {0, 9e-4}}, 4), P31_LOOP_THIN);
    /* The inscribed circle of a flat triangle is all but as high as it is. */
    CHECK_INT(fault_of_polygon((p31_vec2[]){{0, 0}, {3, 1.01e-3}, {10, 0}}, 3), P31_LOOP_VALID);
    CHECK_INT(fault_of_polygon((p31_vec2[]){{0, 0}, {3, 0.99e-3}, {10, 0}}, 3), P31_LOOP_THIN);
}

TEST(loop, one_crossing_among_many_spikes) {
    enum { COUNT = 4000 };
    static p31_vec2 corners[COUNT];
    static p31_curve sides[COUNT];
    for (int i = 0; i < COUNT; i++)
        corners[i] = p31_v2_scale(p31_cos_sin(P31_TWO_PI * i / COUNT), i % 2 ? 1000 : 300);
    p31_loop star = polygon(sides, corners, COUNT);
    p31_loop_verdict verdict = p31_loop_check(&star);
    CHECK_INT(verdict.fault, P31_LOOP_VALID);
    CHECK_NEAR(verdict.area, COUNT * 150000.0 * sin(P31_TWO_PI / COUNT), 1e-6);
    corners[1235] = p31_v2_scale(p31_cos_sin(P31_TWO_PI * 1237.5 / COUNT), 1000);
    star = polygon(sides, corners, COUNT);
    CHECK_INT(p31_loop_check(&star).fault, P31_LOOP_CROSSES);
}

TEST(chain, orders_shuffled_and_reversed_members) {
    enum { COUNT = 200 };
    p31_chain_ends members[COUNT];
    p31_chain_link links[COUNT];
    p31_vec3 place;
    test_random random = {6};
    for (int i = 0; i < COUNT; i++) {
        int corner = i * 77 % COUNT, flipped = test_random_int(&random, 0, 1);
        for (int end = 0; end < 2; end++) {
            double angle = P31_TWO_PI * (corner + end) / COUNT;
            members[i].point[end ^ flipped] =
                p31_v3(cos(angle), test_random_real(&random, 0, 9e-7), sin(angle));
        }
    }
    REQUIRE(p31_chain(links, &place, members, COUNT) == P31_CHAIN_CLOSED);
    CHECK(links[0].member == 0 && links[0].same_sense);
    for (int i = 0; i < COUNT; i++) {
        p31_chain_link a = links[i], b = links[(i + 1) % COUNT];
        CHECK(a.member != b.member &&
              p31_v3_coincide(members[a.member].point[a.same_sense], members[b.member].point[!b.same_sense]));
    }
    CHECK_INT(p31_chain(links, &place, members, COUNT - 1), P31_CHAIN_OPEN);
    members[5] = members[9];
    CHECK_INT(p31_chain(links, &place, members, COUNT), P31_CHAIN_BRANCHED);
}

static bool count_pair(void *context, size_t first, size_t second) {
    *(size_t *)context += 1 + first * second;
    return true;
}

TEST(index, finds_the_pairs_that_a_full_scan_does) {
    enum { COUNT = 300 };
    p31_index_entry entries[COUNT];
    test_random random = {7};
    size_t expected = 0, found = 0;
    for (size_t i = 0; i < COUNT; i++) {
        p31_curve curve = random_curve(&random);
        curve.frame.origin = p31_v3_scale(curve.frame.origin, 20);
        entries[i] = (p31_index_entry){p31_hull_of_curve(&curve), 0, i};
        p31_hull point = p31_hull_of_point(p31_v3_xy(point_along(&curve, test_random_real(&random, 0, 1))));
        CHECK(p31_hulls_meet(&entries[i].hull, &point, 1e-9));
        for (size_t j = 0; j < i; j++)
            if (p31_hulls_meet(&entries[i].hull, &entries[j].hull, 0))
                count_pair(&expected, i, j);
    }
    p31_index index;
    REQUIRE(p31_index_build(&index, entries, COUNT));
    CHECK(p31_index_pairs(&index, 0, count_pair, &found));
    CHECK(expected > 0);
    CHECK_INT(found, expected);
    p31_index_free(&index);
}

/* The arcs share one ellipse, so only rounding tells them apart at their joints. */
TEST(loop, an_ellipse_in_pieces_is_valid_at_any_size_and_place) {
    test_random random = {14};
    for (int i = 0; i < 300; i++) {
        double a = pow(10, test_random_real(&random, -1, 4)),
               b = i % 3 ? pow(10, test_random_real(&random, -1, 4)) : a;
        double start = i % 2 ? 0 : test_random_real(&random, 0, 6);
        int count = test_random_int(&random, 2, 8);
        p31_frame frame = test_random_frame(&random, 9000);
        p31_curve arcs[8];
        for (int k = 0; k < count; k++) {
            arcs[k] = (p31_curve){a == b && k % 3 ? P31_CURVE_CIRCLE : P31_CURVE_ELLIPSE,
                                  frame,
                                  a,
                                  b,
                                  .start = start + P31_TWO_PI * k / count,
                                  .end = start + P31_TWO_PI * (k + 1) / count};
            arcs[k].frame.origin =
                p31_v3_add_scaled(frame.origin, frame.x, test_random_real(&random, 0, 1e-7));
            arcs[k] = k % 2 ? p31_curve_flipped(&arcs[k]) : arcs[k];
        }
        p31_loop_verdict verdict = verdict_on(arcs, (size_t)count);
        if (CHECK_THAT(verdict.fault == P31_LOOP_VALID, "case %d, %g by %g: fault %d", i, a, b,
                       verdict.fault))
            CHECK_NEAR(verdict.area / (P31_PI * a * b), 1, 1e-5);
    }
}
