#include "figures.h"
#include "geom/hatch.h"
#include "geom/region.h"
#include "support/test.h"

typedef struct tally {
    size_t count;
    double length, phase;
} tally;

static bool tally_span(void *context, double low, double high) {
    tally *sum = context;
    sum->count++;
    sum->length += high - low;
    return true;
}

static tally clipped(const p31_region *region, p31_curve curve) {
    tally sum = {0};
    CHECK(p31_region_clip(region, &curve, tally_span, &sum));
    return sum;
}

static void check_tally(tally sum, size_t count, double length) {
    CHECK_INT(sum.count, count);
    CHECK_NEAR(sum.length, length, 1e-9);
}

TEST(region, locates_points_among_holes_and_islands) {
    p31_curve outline[4], hole = arc(0, 0, 6, P31_TWO_PI, 0), island = ellipse(0, 0, 4, 2);
    const p31_loop loops[] = {{&island, 1}, box(outline, -8, -8, 8, 8), {&hole, 1}};
    p31_region *region = p31_region_new(loops, 3);
    REQUIRE(region != NULL);
    CHECK(p31_region_depth(region, 0) == 2 && p31_region_depth(region, 1) == 0 &&
          p31_region_depth(region, 2) == 1);
    test_random random = {8};
    for (int i = 0; i < 2000; i++) {
        double x = test_random_real(&random, -10, 10), y = test_random_real(&random, -10, 10);
        bool inside = (fmax(fabs(x), fabs(y)) < 8 && hypot(x, y) > 6) || hypot(x / 4, y / 2) < 1;
        CHECK_INT(p31_region_locate(region, p31_v2(x, y)),
                  inside ? P31_LOCATION_INSIDE : P31_LOCATION_OUTSIDE);
    }
    CHECK_INT(p31_region_locate(region, p31_v2(8 + 5e-7, 1)), P31_LOCATION_BOUNDARY);
    CHECK_INT(p31_region_locate(region, p31_v2(0, 2)), P31_LOCATION_BOUNDARY);
    /* From these points, the ray that decides passes through a corner. */
    p31_vec2 ray = {0.8423988714137102, 0.5388544714865510};
    CHECK_INT(p31_region_locate(region, p31_v2_sub(p31_v2(8, 8), ray)), P31_LOCATION_INSIDE);
    CHECK_INT(p31_region_locate(region, p31_v2_sub(p31_v2(8, -8), ray)), P31_LOCATION_OUTSIDE);
    CHECK_INT(p31_region_locate(region, p31_v2_sub(p31_v2(-8, -8), ray)), P31_LOCATION_OUTSIDE);
    p31_region_free(region);
}

TEST(region, clips_curves) {
    p31_curve outline[4], hole = circle(0, 0, 5);
    const p31_loop loops[] = {box(outline, -8, -8, 8, 8), {&hole, 1}};
    p31_region *region = p31_region_new(loops, 2);
    REQUIRE(region != NULL);
    check_tally(clipped(region, segment(20, 3, -20, 3)), 2, 8);
    check_tally(clipped(region, segment(-20, 5, 20, 5)), 1, 16);
    check_tally(clipped(region, segment(-20, 8, 20, 8)), 0, 0);
    check_tally(clipped(region, segment(-9, -9, 9, 9)), 2, 16 * sqrt(2) - 10);
    check_tally(clipped(region, segment(0, 16, 16, 0)), 0, 0);
    check_tally(clipped(region, circle(0, 0, 8)), 1, P31_TWO_PI);
    check_tally(clipped(region, circle(0, 0, 5)), 0, 0);
    check_tally(clipped(region, circle(0, 0, 10)), 4, P31_TWO_PI - 8 * acos(0.8));
    p31_region_free(region);
}

static p31_holes_fault fault_with(p31_curve first, p31_curve second) {
    p31_curve outline[4];
    const p31_loop loops[] = {box(outline, -10, -10, 10, 10), {&first, 1}, {&second, 1}};
    return p31_holes_check(loops, 3).fault;
}

TEST(region, checks_holes) {
    p31_curve hole = circle(0, 0, 2), lifted = circle(5, 5, 1);
    lifted.frame.origin.z = 1e-4;
    CHECK_INT(fault_with(hole, ellipse(5.001, 0, 3, 1)), P31_HOLES_VALID);
    CHECK_INT(fault_with(hole, ellipse(5.0009, 0, 3, 1)), P31_HOLES_TOO_CLOSE);
    CHECK_INT(fault_with(hole, circle(0, 8.9995, 1)), P31_HOLES_TOO_CLOSE);
    CHECK_INT(fault_with(hole, ellipse(5, 0, 3, 1)), P31_HOLES_CROSS);
    CHECK_INT(fault_with(hole, circle(10, 0, 1)), P31_HOLES_CROSS);
    CHECK_INT(fault_with(hole, hole), P31_HOLES_OVERLAP);
    CHECK_INT(fault_with(hole, circle(0, 0, 1)), P31_HOLES_MISPLACED);
    CHECK_INT(fault_with(hole, circle(20, 0, 1)), P31_HOLES_MISPLACED);
    CHECK_INT(fault_with(hole, circle(0, 0, 50)), P31_HOLES_MISPLACED);
    CHECK_INT(fault_with(hole, lifted), P31_HOLES_NOT_PLANAR);
}

static bool tally_line(void *context, const p31_hatch_line *line) {
    ((tally *)context)->phase += line->phase;
    return tally_span(context, 0, p31_v2_distance(line->from, line->to));
}

static tally hatched(const p31_loop *loops, size_t count, double angle, double spacing) {
    p31_vec2 direction = p31_cos_sin(angle);
    p31_hatch_pattern pattern = {{0, 0}, p31_v2_scale(p31_v2_perp(direction), spacing), direction};
    tally sum = {0};
    CHECK_INT(p31_hatch_lines(loops, count, &pattern, tally_line, &sum), P31_HATCH_DONE);
    return sum;
}

TEST(hatch, lines_along_edges_through_corners_and_on_tangents) {
    p31_curve outline[4], inner[4], ring = circle(5, 5, 1);
    p31_loop loops[] = {box(outline, 0, 0, 10, 10), box(inner, 2, 2, 6, 6)};
    check_tally(hatched(loops, 1, 0, 2), 4, 40);
    check_tally(hatched(loops, 1, P31_PI, -2), 4, 40);
    check_tally(hatched(loops, 1, P31_PI / 4, 5 / sqrt(2)), 3, 20 * sqrt(2));
    check_tally(hatched(loops, 2, 0, 2), 7, 28);
    CHECK_NEAR(hatched(loops, 2, 0, 2).phase, 18, 1e-12);
    loops[1] = (p31_loop){&ring, 1};
    check_tally(hatched(loops, 2, 0, 2), 4, 40);
}

TEST(hatch, fine_lines_sum_to_the_area) {
    test_random random = {9};
    for (int i = 0; i < 30; i++) {
        p31_curve cap[2] = {random_curve(&random)};
        cap[1] = p31_curve_line(p31_curve_end_point(cap), p31_curve_start_point(cap));
        p31_loop loop = {cap, 2};
        CHECK_NEAR(hatched(&loop, 1, test_random_real(&random, 0, P31_PI), 0.005).length * 0.005,
                   fabs(p31_loop_area(&loop).z), 2e-3);
    }
}

TEST(hatch, refuses_too_many_lines) {
    p31_curve ring = circle(0, 0, 1e4);
    tally sum = {0};
    CHECK_INT(p31_hatch_lines(&(p31_loop){&ring, 1}, 1, &(p31_hatch_pattern){{0, 0}, {0, 1e-3}, {1, 0}},
                              tally_line, &sum),
              P31_HATCH_TOO_MANY);
    CHECK_INT(sum.count, 0);
}
