/* Polylines, contours, fill areas, hatching and planar surfaces. */
#include <stdlib.h>

#include "api/core.h"
#include "calls.h"
#include "support/heap.h"
#include "unit/planar/figures.h"

UNPROVOKABLE(PLN_CARTESIAN_COORDINATE, 101, "points that coincide are error 103");
UNPROVOKABLE(PLN_PNT_LIST, 101, "points that coincide are error 103");
UNPROVOKABLE(AFA_GEN, 101, "valid contours that keep their distance leave an area");
UNPROVOKABLE(AFA_GEN, 119, "a 2D view has one plane");
UNPROVOKABLE(APS_GEN, 101, "valid contours that keep their distance leave an area");
UNPROVOKABLE(FSH_GEN, 101, "arguments in range give a valid pattern");

#define LIST(...) \
    (int)(sizeof((p31_entity[]){__VA_ARGS__}) / sizeof(p31_entity)), ((const p31_entity[]){__VA_ARGS__})

/* Operands are made directly, so that they can be any curve at all. */
static p31_entity made(p31_view *view, const p31_shape *shape) {
    return p31_enter(view, P31_FN_LIN_2_PNT) ? p31_create(view, shape, P31_TDB) : 0;
}

static p31_entity curve_of(p31_view *view, p31_curve curve) {
    return made(view, &(p31_shape){P31_SHAPE_CURVE, .curve = curve});
}

static p31_entity line(p31_view *view, double x1, double y1, double x2, double y2) {
    return curve_of(view, segment(x1, y1, x2, y2));
}

static p31_entity point(p31_view *view, double x, double y, double z) {
    return made(view, &(p31_shape){P31_SHAPE_POINT, .point = {x, y, z}});
}

static p31_entity rectangle(p31_view *view, double x1, double y1, double x2, double y2, double z) {
    const double x[] = {x1, x2, x2, x1, x1}, y[] = {y1, y1, y2, y2, y1}, level[] = {z, z, z, z, z};
    return p31_ctr_gen(view, LIST(p31_pln_cartesian_coordinate(view, 5, x, y, level, P31_TDB)), P31_TDB);
}

static p31_entity ring(p31_view *view, double x, double y, double radius) {
    return p31_ctr_gen(view, LIST(curve_of(view, circle(x, y, radius))), P31_TDB);
}

static double widest_gap(const p31_loop *loop) {
    double gap = 0;
    for (size_t i = 0; i < loop->count; i++)
        gap = fmax(gap, p31_v3_distance(p31_curve_end_point(&loop->curves[i]),
                                        p31_curve_start_point(&loop->curves[(i + 1) % loop->count])));
    return gap;
}

TEST(polylines, from_coordinates) {
    p31_view *view = test_view(3), *flat = test_view(1);
    const double x[] = {0, -3, 4}, y[] = {0, 1, 2}, z[] = {5, 6, 7};
    view->reference = p31_frame_from_zx(p31_v3(10, 0, 0), p31_v3(0, 0, 1), p31_v3(0, 1, 0));
    const p31_polyline *path =
        &test_shape(view, GIVES(view, p31_pln_cartesian_coordinate(view, 3, x, y, z, P31_TDB)))->polyline;
    CHECK_INT(path->count, 3);
    CHECK_PLACE(path->points[1], p31_v3(9, -3, 6), 0);
    path =
        &test_shape(flat, GIVES(flat, p31_pln_cartesian_coordinate(flat, 3, x, y, NULL, P31_TDB)))->polyline;
    CHECK_PLACE(path->points[2], p31_v3(4, 2, 0), 0);

    FAILS(view, 3, p31_pln_cartesian_coordinate(view, 2, x, y, (double[]){0, 5e-4}, P31_TDB));
    FAILS(view, 3, p31_pln_cartesian_coordinate(view, 2, (double[]){NAN, 0}, y, z, P31_TDB));
    FAILS(view, 5, p31_pln_cartesian_coordinate(view, 1, x, y, z, P31_TDB));
    FAILS(view, 5, p31_pln_cartesian_coordinate(view, 2, x, y, NULL, P31_TDB));
    FAILS(flat, 103, p31_pln_cartesian_coordinate(flat, 2, (double[]){1, 1}, (double[]){2, 2}, z, P31_TDB));
    FAILS(view, 103, p31_pln_cartesian_coordinate(view, 2, (double[]){-6000, 6000}, y, z, P31_TDB));
    FAILS(view, 205, p31_pln_cartesian_coordinate(view, P31_MAX_POLYLINE_POINTS + 1, x, y, z, P31_TDB));
}

TEST(polylines, from_points) {
    p31_view *view = test_view(2);
    p31_entity a = point(view, 1, 2, 3), b = point(view, 4, 5, 6);
    const p31_polyline *path =
        &test_shape(view, GIVES(view, p31_pln_pnt_list(view, LIST(a, b, a), P31_TDB)))->polyline;
    CHECK_INT(path->count, 3);
    CHECK_PLACE(path->points[1], p31_v3(4, 5, 6), 0);
    FAILS(view, 5, p31_pln_pnt_list(view, LIST(a), P31_TDB));
    FAILS(view, 103, p31_pln_pnt_list(view, LIST(a, b, b), P31_TDB));
    FAILS(view, 205, p31_pln_pnt_list(view, P31_MAX_POLYLINE_POINTS + 1, &a, P31_TDB));
}

enum { KINDS = 6 };

/* A square of side 4, with a cap of each conic on its sides; one side is a line and a polyline. */
static void make_members(p31_view *view, p31_entity members[KINDS], const p31_transform *move,
                         test_random *random) {
    const double reach = acosh(2);
    const p31_curve curves[] = {arc(2, 0, 2, P31_PI, P31_TWO_PI),
                                conic(P31_CURVE_ELLIPSE, p31_v2(4, 2), 0, 1, 2, -P31_HALF_PI, P31_HALF_PI),
                                conic(P31_CURVE_PARABOLA, p31_v2(2, 5), -P31_HALF_PI, 1, 0, 1, -1),
                                conic(P31_CURVE_HYPERBOLA, p31_v2(-2, 3), 0, 1, 1 / sqrt(3), reach, -reach),
                                segment(0, 2, 0, 1)};
    for (int i = 0; i < KINDS - 1; i++) {
        p31_curve curve = p31_curve_transformed(&curves[i], move);
        members[i] =
            curve_of(view, i > 0 && test_random_int(random, 0, 1) ? p31_curve_reversed(&curve) : curve);
    }
    const p31_vec3 points[] = {p31_transform_point(move, p31_v3(0, 0, 0)),
                               p31_transform_point(move, p31_v3(-1, 0.5, 0)),
                               p31_transform_point(move, p31_v3(0, 1, 0))};
    members[KINDS - 1] = made(view, &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {points, 3}});
    for (int i = KINDS - 1; i > 1; i--) {
        int other = test_random_int(random, 1, i);
        p31_entity swapped = members[i];
        members[i] = members[other];
        members[other] = swapped;
    }
}

TEST(contours, of_all_six_kinds_in_any_order_sense_and_plane) {
    const double area = 16 + 2 * P31_PI + P31_PI + 8.0 / 3 + (2 - acosh(2) / sqrt(3)) + 0.5;
    const char *const types[] = {"arc", "elc", "par", "hyp", "lin", "pln"};
    test_random random = {11};
    p31_view *view = test_view(2);
    for (int round = 0; round < 30; round++) {
        p31_frame frame = test_random_frame(&random, 1000);
        p31_transform move = p31_transform_from_frame(&frame);
        p31_entity members[KINDS];
        make_members(view, members, &move, &random);
        p31_entity name = GIVES(view, p31_ctr_gen(view, KINDS, members, P31_TDB));
        const p31_contour *contour = &test_shape(view, name)->contour;
        REQUIRE(contour->count == KINDS);
        for (int i = 0; i < KINDS; i++)
            CHECK_TEXT(p31_shape_type_name(contour->members[i]), types[i]);
        CHECK_NEAR(widest_gap(&contour->loop), 0, 1e-9);
        CHECK_PLACE(p31_loop_area(&contour->loop), p31_v3_scale(frame.z, area), 1e-9);

        const p31_frame *plane =
            &test_shape(view, GIVES(view, p31_aps_gen(view, name, 0, NULL, P31_TDB)))->area.plane;
        CHECK_PLACE(plane->origin, frame.origin, 1e-9);
        CHECK_PLACE(plane->x, p31_v3_neg(frame.y), 1e-9);
        CHECK_PLACE(plane->z, frame.z, 1e-9);
    }
}

TEST(contours, close_gaps_within_zero_value) {
    p31_view *view = test_view(1);
    const double gap = 8e-7;
    const p31_entity contours[] = {
        GIVES(view,
              p31_ctr_gen(view,
                          LIST(line(view, 0, 0, 4, 0), line(view, 4, gap, 0, 3), line(view, gap, 0, 0, 3)),
                          P31_TDB)),
        GIVES(view, p31_ctr_gen(view,
                                LIST(curve_of(view, arc(0, 0, 2, 0, P31_PI)),
                                     curve_of(view, arc(0, gap / 2, 2 + gap / 2, P31_PI, P31_TWO_PI))),
                                P31_TDB)),
        GIVES(view, p31_ctr_gen(view, LIST(curve_of(view, arc(0, 0, 1, 0, P31_TWO_PI - gap))), P31_TDB)),
        GIVES(view, p31_ctr_gen(view,
                                LIST(p31_pln_cartesian_coordinate(view, 4, (double[]){1, 5, 1, 1 + gap},
                                                                  (double[]){0, 0, 3, 0}, NULL, P31_TDB)),
                                P31_TDB))};
    const double areas[] = {6, 4 * P31_PI, P31_PI, 6};
    for (size_t i = 0; i < 4; i++) {
        const p31_loop *loop = &test_shape(view, contours[i])->contour.loop;
        CHECK_NEAR(widest_gap(loop), 0, 1e-14);
        CHECK_NEAR(p31_loop_area(loop).z, areas[i], 1e-5);
        CHECK_PLACE(loop->curves[loop->count - 1].frame.z, p31_v3(0, 0, 1), 0);
    }
}

TEST(contours, take_the_curves_of_groups_at_any_depth) {
    p31_view *view = test_view(1);
    p31_entity points = p31_gather_ent_grp(view, LIST(point(view, 9, 9, 0)));
    p31_entity inner = p31_gather_ent_grp(view, LIST(line(view, 0, 3, 4, 0), points));
    p31_entity outer = p31_gather_ent_grp(view, LIST(inner, line(view, 0, 3, 0, 0), ring(view, 0, 0, 1)));
    const p31_contour *contour =
        &test_shape(view, GIVES(view, p31_ctr_gen(view, LIST(line(view, 0, 0, 4, 0), outer), P31_TDB)))
             ->contour;
    CHECK_INT(contour->count, 3);
    CHECK_NEAR(p31_loop_area(&contour->loop).z, 6, 1e-12);
    FAILS(view, 101, p31_ctr_gen(view, LIST(points), P31_TDB));
}

TEST(contours, errors) {
    p31_view *view = test_view(2);
    p31_entity a = line(view, 0, 0, 4, 0), b = line(view, 4, 0, 4, 4), c = line(view, 4, 4, 0, 0);
    p31_entity top = line(view, 4, 4, 0, 4), left = line(view, 0, 4, 0, 0),
               round = curve_of(view, circle(20, 0, 1));
    FAILS(view, 5, p31_ctr_gen(view, 0, &a, P31_TDB));
    FAILS(view, 2, p31_ctr_gen(view, LIST(ring(view, 0, 0, 1)), P31_TDB));
    FAILS(view, 101,
          p31_ctr_gen(view, LIST(a, line(view, 4, 0, 2, 5e-4), line(view, 2, 5e-4, 0, 0)), P31_TDB));
    FAILS(view, 113, p31_ctr_gen(view, LIST(c, b, line(view, 4, 0, 0, 4), left), P31_TDB));
    FAILS(view, 113, p31_ctr_gen(view, LIST(a, top, b, left, c), P31_TDB));
    FAILS(view, 115, p31_ctr_gen(view, LIST(a, b, c, a), P31_TDB));
    FAILS(view, 115, p31_ctr_gen(view, LIST(a, b, c, a, b, c), P31_TDB));
    FAILS(view, 115, p31_ctr_gen(view, LIST(a, line(view, 4, 0, 0, 0)), P31_TDB));
    FAILS(view, 115, p31_ctr_gen(view, LIST(round, round), P31_TDB));
    p31_entity lifted =
        made(view, &(p31_shape){P31_SHAPE_POLYLINE,
                                .polyline = {(p31_vec3[]){{4, 4, 0}, {0, 4, 1e-4}, {0, 0, 0}}, 3}});
    FAILS(view, 119, p31_ctr_gen(view, LIST(a, b, lifted), P31_TDB));
    FAILS(view, 129, p31_ctr_gen(view, LIST(a), P31_TDB));
    FAILS(view, 129, p31_ctr_gen(view, LIST(a, b, line(view, 4, 4, 0, 2e-6)), P31_TDB));
    FAILS(view, 129, p31_ctr_gen(view, LIST(a, b, c, round), P31_TDB));
    FAILS(view, 206, p31_ctr_gen(view, P31_MAX_CONTOUR_MEMBERS + 1, &a, P31_TDB));
}

TEST(contours, of_a_hundred_thousand_unordered_members) {
    enum { COUNT = 100000 };
    static p31_entity members[COUNT];
    p31_view *view = test_view(1);
    for (size_t i = 0; i < COUNT; i++) {
        double turn = P31_TWO_PI / COUNT, corner = (double)(i * 7919 % COUNT);
        p31_vec2 from = p31_v2_scale(p31_cos_sin(turn * corner), 900),
                 to = p31_v2_scale(p31_cos_sin(turn * (corner + 1)), 900);
        members[i] = i % 2 ? line(view, to.x, to.y, from.x, from.y) : line(view, from.x, from.y, to.x, to.y);
    }
    const p31_contour *contour =
        &test_shape(view, GIVES(view, p31_ctr_gen(view, COUNT, members, P31_TDB)))->contour;
    CHECK_NEAR(p31_loop_area(&contour->loop).z, COUNT * 405000.0 * sin(P31_TWO_PI / COUNT), 1e-4);
}

typedef p31_entity area_function(p31_view *, p31_entity, int, const p31_entity *, p31_storage);

static void check_areas(p31_view *view, area_function *make, p31_shape_kind kind) {
    p31_entity outline = rectangle(view, 0, 0, 10, 10, 0), hole = ring(view, 3, 3, 2);
    const p31_shape *shape = test_shape(
        view, GIVES(view, make(view, outline, LIST(hole, rectangle(view, 9.999, 9, 6, 6, 0)), P31_TDB)));
    CHECK_INT(shape->kind, kind);
    REQUIRE(shape->area.count == 3);
    CHECK_NEAR(p31_loop_area(&shape->area.loops[1]).z, 4 * P31_PI, 1e-12);
    FAILS(view, 5, make(view, outline, -1, &hole, P31_TDB));
    FAILS(view, 104, make(view, outline, LIST(hole, ring(view, 6.0005, 3, 1)), P31_TDB));
    FAILS(view, 123, make(view, outline, LIST(rectangle(view, 8, 2, 12, 4, 0)), P31_TDB));
    FAILS(view, 123, make(view, outline, LIST(ring(view, 5, 5, 5)), P31_TDB));
    FAILS(view, 125, make(view, outline, LIST(rectangle(view, 8, 2, 10, 4, 0)), P31_TDB));
    FAILS(view, 125, make(view, outline, LIST(outline), P31_TDB));
    FAILS(view, 125, make(view, outline, LIST(hole, ring(view, 3, 3, 1)), P31_TDB));
    FAILS(view, 125, make(view, hole, LIST(outline), P31_TDB));
    FAILS(view, 207, make(view, outline, P31_MAX_HOLES + 1, &hole, P31_TDB));
}

TEST(areas, fill_areas) {
    check_areas(test_view(1), p31_afa_gen, P31_SHAPE_FILL_AREA);
}

TEST(areas, planar_surfaces) {
    p31_view *view = test_view(2);
    check_areas(view, p31_aps_gen, P31_SHAPE_SURFACE);
    p31_entity clockwise = rectangle(view, 0, 10, 10, 0, 2);
    CHECK_PLACE(test_shape(view, GIVES(view, p31_aps_gen(view, clockwise, 0, NULL, P31_TDB)))->area.plane.z,
                p31_v3(0, 0, -1), 0);
    FAILS(view, 119, p31_aps_gen(view, clockwise, LIST(ring(view, 5, 5, 1)), P31_TDB));
}

TEST(hatching, follows_the_reference_system) {
    p31_view *view = test_view(1);
    p31_entity origin = point(view, 1, 2, 0);
    view->reference = p31_frame_from_zx(p31_v3(7, 7, 0), p31_v3(0, 0, 1), p31_v3(1, 1, 0));
    view->modal.hatch_font = P31_HATCH_CHAIN;
    const p31_hatching *pattern =
        &test_shape(view, GIVES(view, p31_fsh_gen(view, origin, 2, 3, 45)))->hatching;
    CHECK_NEAR(pattern->angle, P31_HALF_PI, 1e-15);
    CHECK_PLACE(pattern->start, p31_v3(1, 5, 0), 1e-15);
    CHECK_PLACE(pattern->step, p31_v3(-2, 0, 0), 1e-15);
    CHECK_INT(pattern->font, P31_HATCH_CHAIN);
    FAILS(view, 3, p31_fsh_gen(view, origin, 0, 0, 45));
    FAILS(view, 3, p31_fsh_gen(view, origin, 1, 5e-4, 45));
    FAILS(view, 4, p31_fsh_gen(view, origin, 1, 0, 181));
    FAILS(view, 4, p31_fsh_gen(view, origin, 1, 0, -1));
}

TEST(hatching, adds_patterns_to_an_area) {
    p31_view *view = test_view(1);
    p31_entity area = p31_afa_gen(view, ring(view, 0, 0, 9), 0, NULL, P31_TDB), target = point(view, 5, 0, 0);
    p31_entity pattern = p31_fsh_gen(view, point(view, 1, 1, 0), 2, 3, 0);
    DOES(view, p31_hatch_afa(view, pattern, area, target));
    DOES(view, p31_hatch_afa(view, pattern, area, point(view, 0, 1, 0)));
    const p31_area *hatched = &test_shape(view, area)->area;
    REQUIRE(hatched->hatching_count == 2);
    CHECK_PLACE(hatched->hatchings[0].start, p31_v3(8, 0, 0), 0);
    CHECK_PLACE(hatched->hatchings[1].start, p31_v3(3, 1, 0), 0);
    CHECK_PLACE(hatched->hatchings[1].point, p31_v3(0, 1, 0), 0);
    CHECK_PLACE(test_shape(view, pattern)->hatching.start, p31_v3(4, 1, 0), 0);
    for (int i = 2; i < 1000; i++)
        p31_hatch_afa(view, pattern, area, target);
    FAILS(view, 403, p31_hatch_afa(view, pattern, area, target));
}

static p31_status build_plate(void *context) {
    (void)context;
    p31_view *view;
    p31_status status = p31_view_create(&view, &(p31_view_options){.power = 1}, NULL);
    if (status != P31_OK)
        return status;
    p31_entity sides[20], holes[10];
    for (int i = 0; i < 20; i++) {
        p31_vec2 from = p31_cos_sin(P31_PI * (i * 7 % 20) / 10),
                 to = p31_cos_sin(P31_PI * (i * 7 % 20 + 1) / 10);
        sides[i] = line(view, 50 * from.x, 50 * from.y + 5e-7, 50 * to.x, 50 * to.y);
    }
    for (int i = 0; i < 10; i++)
        holes[i] = ring(view, 3 * i, 0, 1);
    p31_entity area = p31_afa_gen(view, p31_ctr_gen(view, 20, sides, P31_TDB), 10, holes, P31_TDB),
               origin = point(view, 0, 0, 0);
    p31_hatch_afa(view, p31_fsh_gen(view, origin, 1, 0, 45), area, origin);
    status = p31_view_status(view, NULL);
    p31_view_destroy(view);
    return status;
}

TEST(areas, survive_each_failed_allocation) {
    test_fail_each_allocation(build_plate, NULL);
}
