#include "figures.h"
#include "shape/pipe.h"

UNPROVOKABLE(UNION_SLD, 101, "a union holds its operands");
UNPROVOKABLE(SLD_PIPE, 130, "its pieces are bounded, and are not evaluated at the call");

static const p31_vec3 up = {0, 0, 1};

TEST(primitives, stand_on_their_placements) {
    p31_view *view = test_view(3);
    const p31_entity axis = axis_at(view, 1, 2, 3, p31_v3(0, -2, 0)), frame = frame_at(view, 1, 2, 3);
    CHECK_BOX(view, GIVES(view, p31_sph_gen(view, 2, point_at(view, 1, 2, 3), P31_TDB)), -1, 0, 1, 3, 4, 5);
    CHECK_BOX(view, GIVES(view, p31_con_gen(view, 45, 3, 2, axis, P31_TDB)), -4, -1, -2, 6, 2, 8);
    CHECK_BOX(view, GIVES(view, p31_con_gen(view, 45, 3, 0, axis, P31_TDB)), -2, -1, 0, 4, 2, 6);
    CHECK_BOX(view, GIVES(view, p31_cyl_gen(view, 2, 5, axis, P31_TDB)), -1, -3, 1, 3, 2, 5);
    CHECK_BOX(view, GIVES(view, p31_tor_gen(view, 5, 1, axis, P31_TDB)), -5, 1, -3, 7, 3, 9);
    CHECK_BOX(view, GIVES(view, p31_blk_gen(view, 4, 5, 6, frame, P31_TDB)), 1, 2, 3, 5, 7, 9);
    const p31_entity wedge = GIVES(view, p31_wdg_gen(view, 4, 5, 6, 1, frame, P31_TDB));
    CHECK_BOX(view, wedge, 1, 2, 3, 5, 7, 9);
    CHECK_NEAR(test_shape(view, wedge)->block.ltx, 1, 0);
    CHECK(!test_shape(view, GIVES(view, p31_hss_gen(view, frame, false)))->half_space.agreement);
}

TEST(primitives, errors) {
    p31_view *view = test_view(3);
    const p31_entity axis = axis_at(view, 0, 0, 0, up), frame = frame_at(view, 0, 0, 0);
    FAILS(view, 3, p31_sph_gen(view, NAN, point_at(view, 0, 0, 0), P31_TDB));
    FAILS(view, 3, p31_con_gen(view, 10, 1, 5e-4, axis, P31_TDB));
    FAILS(view, 4, p31_con_gen(view, 90, 1, 1, axis, P31_TDB));
    FAILS(view, 4, p31_con_gen(view, 0, 1, 0, axis, P31_TDB));
    FAILS(view, 4, p31_con_gen(view, -1, 1, 1, axis, P31_TDB));
    FAILS(view, 3, p31_cyl_gen(view, 1, 10001, axis, P31_TDB));
    FAILS(view, 3, p31_tor_gen(view, 2, 2, axis, P31_TDB));
    FAILS(view, 3, p31_blk_gen(view, 1, 0, 1, frame, P31_TDB));
    FAILS(view, 3, p31_wdg_gen(view, 1, 1, 1, 1, frame, P31_TDB));
    FAILS(view, 3, p31_wdg_gen(view, 1, 1, 1, -1, frame, P31_TDB));
}

static p31_entity cube(p31_view *view, double at, double size) {
    return p31_blk_gen(view, size, size, size, frame_at(view, at, at, at), P31_TDB);
}

TEST(booleans, share_their_operands) {
    p31_view *view = test_view(3);
    const p31_entity a = cube(view, 0, 4), b = cube(view, 2, 4);
    CHECK_BOX(view, GIVES(view, p31_union_sld(view, a, b, P31_TDB)), 0, 0, 0, 6, 6, 6);
    CHECK_BOX(view, GIVES(view, p31_intersection_sld(view, a, b, P31_TDB)), 2, 2, 2, 4, 4, 4);
    const p31_entity below = p31_hss_gen(view, frame_at(view, 0, 0, 3), true);
    CHECK_BOX(view, GIVES(view, p31_intersection_sld(view, below, a, P31_TDB)), 0, 0, 0, 4, 4, 3);
    const p31_entity top = GIVES(view, p31_difference_sld(view, a, below, P31_TDB));
    CHECK_BOX(view, top, 0, 0, 3, 4, 4, 4);
    CHECK(test_shape(view, top)->boolean.first == test_shape(view, a));
    p31_shift_displacement_ent(view, a, 10, 0, 0);
    CHECK_BOX(view, top, 0, 0, 3, 4, 4, 4);
}

TEST(booleans, refuse_what_is_plainly_empty_or_unbounded) {
    p31_view *view = test_view(3);
    const p31_entity a = cube(view, 0, 4), axis = axis_at(view, 0, 0, 0, up);
    const p31_entity slope =
        p31_hss_gen(view, p31_a2p_position_relative(view, (double[]){0, 30, 0, 0, 0, -9}, P31_TDB), true);
    FAILS(view, 101, p31_intersection_sld(view, a, cube(view, 4, 1), P31_TDB));
    FAILS(view, 101, p31_intersection_sld(view, slope, a, P31_TDB));
    FAILS(view, 101, p31_difference_sld(view, a, a, P31_TDB));
    FAILS(view, 101, p31_difference_sld(view, cube(view, 1, 1), a, P31_TDB));
    FAILS(view, 101, p31_difference_sld(view, a, p31_cyl_gen(view, 6, 4, axis, P31_TDB), P31_TDB));
    FAILS(view, 101,
          p31_difference_sld(view, p31_tor_gen(view, 3, 1, axis, P31_TDB),
                             p31_tor_gen(view, 3, 1, axis, P31_TDB), P31_TDB));
    GIVES(view, p31_difference_sld(view, a, p31_cyl_gen(view, 5.6, 4, axis, P31_TDB), P31_TDB));
    FAILS(view, 130, p31_union_sld(view, a, slope, P31_CAD));
    FAILS(view, 130, p31_difference_sld(view, slope, a, P31_CAD));
    FAILS(view, 130, p31_intersection_sld(view, slope, slope, P31_CAD));
    GIVES(view,
          p31_intersection_sld(view, p31_union_sld(view, a, slope, P31_TDB), cube(view, -20, 40), P31_CAD));
}

TEST(booleans, that_are_unbounded_reach_cad_by_no_other_way) {
    p31_view *view = test_view(3);
    const p31_entity a = cube(view, 0, 4), b = cube(view, 2, 4);
    const p31_entity below = p31_hss_gen(view, p31_a2p_ref_sys(view, P31_TDB), true);
    const p31_entity all = p31_union_sld(view, a, below, P31_TDB);
    FAILS(view, 130, p31_union_sld(view, b, all, P31_CAD));
    FAILS(view, 130, p31_difference_sld(view, all, b, P31_CAD));
    FAILS(view, 130, p31_fix_ent(view, 2, (p31_entity[]){b, all}));
    FAILS(view, 130, p31_dup_ent(view, all, P31_CAD));
    FAILS(view, 130, p31_dup_shift_displacement_ent(view, all, 1, 0, 0, P31_CAD));
    GIVES(view, p31_difference_sld(view, all, below, P31_CAD));
    GIVES(view, p31_difference_sld(view, b, all, P31_CAD));
}

TEST(booleans, in_a_long_chain_cost_the_same_each_and_need_no_recursion) {
    enum { LINKS = 100000 };
    p31_view *view = test_view(3);
    const p31_entity tool = cube(view, 1, 1);
    p31_entity body = cube(view, 0, 4);
    for (int i = 0; i < LINKS; i++)
        body =
            i % 2 ? p31_union_sld(view, body, body, P31_TDB) : p31_difference_sld(view, body, tool, P31_TDB);
    DOES(view, p31_shift_displacement_ent(view, body, 1, 0, 0));
    CHECK_BOX(view, body, 1, 0, 0, 5, 4, 4);
    CHECK(p31_view_shape_bytes(view) < (size_t)LINKS * 2 * sizeof(p31_shape));
}

TEST(sweeps, extrusion) {
    p31_view *view = test_view(3);
    const p31_entity face = surface_in(view, rectangle(view, 0, 0, 20, 10)),
                     slant = p31_dir_component(view, 0, 3, -4, P31_TDB);
    CHECK_BOX(view, GIVES(view, p31_sld_extrusion(view, face, slant, 5, P31_TDB)), 0, 0, -4, 20, 13, 0);
    FAILS(view, 3, p31_sld_extrusion(view, face, slant, -1, P31_TDB));
    FAILS(view, 101, p31_sld_extrusion(view, face, slant, 1e-3, P31_TDB));
    FAILS(view, 101, p31_sld_extrusion(view, face, p31_dir_component(view, 1, 1, 0, P31_TDB), 5, P31_TDB));
}

TEST(sweeps, revolution_is_right_handed_in_each_unit) {
    for (p31_angle_unit unit = P31_UNIT_DEG; unit <= P31_UNIT_GRAD; unit++) {
        p31_view *view = test_view_with(&(p31_view_options){.angle_unit = unit});
        const p31_entity face = surface_in(view, rectangle(view, 5, 0, 8, 2)),
                         axis = axis_at(view, 0, 0, 0, p31_v3(0, 1, 0));
        const double quarter = angle_of(view, 90);
        CHECK_BOX(view, GIVES(view, p31_sld_revolution(view, face, quarter, axis, P31_TDB)), 0, 0, -8, 8, 2,
                  0);
        GIVES(view,
              p31_sld_revolution(view, face, 4 * quarter, axis_at(view, 5, 9, 0, p31_v3(0, -1, 0)), P31_TDB));
        FAILS(view, 4, p31_sld_revolution(view, face, 4.01 * quarter, axis, P31_TDB));
        FAILS(view, 101, p31_sld_revolution(view, face, 0, axis, P31_TDB));
        FAILS(view, 124,
              p31_sld_revolution(view, face, quarter, axis_at(view, 6, 0, 0, p31_v3(0, 1, 0)), P31_TDB));
        FAILS(view, 126,
              p31_sld_revolution(view, face, quarter, axis_at(view, 0, 0, 1, p31_v3(0, 1, 0)), P31_TDB));
        FAILS(view, 126, p31_sld_revolution(view, face, quarter, axis_at(view, 0, 0, 0, up), P31_TDB));
    }
}

TEST(sweeps, settle_an_axis_that_is_off_by_less_than_zero_value) {
    for (int way = -1; way <= 1; way += 2) {
        p31_view *view = test_view(3);
        const p31_entity face = surface_in(view, rectangle(view, 1, 1, 2, 2));
        p31_shift_displacement_ent(view, face, 0, 0, 1);
        const p31_entity axis = axis_at(view, 1 + 4e-7, 1, 1 + 4e-7, p31_v3(0, way, 0));
        const p31_entity solid = GIVES(view, p31_sld_revolution(view, face, 90, axis, P31_TDB));
        DOES(view, p31_homotetia_ent(view, solid, point_at(view, 0, 0, 0), 100));
        CHECK_PLACE(test_shape(view, solid)->revolution.axis.origin, p31_v3(100, 100, 100), 1e-11);
    }
}

/* The path is a list of x and z, in the plane y = 0. */
#define PIPE(view, radius, ...)                                 \
    pipe_along((view), (radius), (const double[]){__VA_ARGS__}, \
               sizeof((double[]){__VA_ARGS__}) / sizeof(double) / 2)

static p31_entity pipe_along(p31_view *view, double radius, const double *places, size_t count) {
    double x[8], y[8] = {0}, z[8];
    for (size_t i = 0; i < count; i++) {
        x[i] = places[2 * i];
        z[i] = places[2 * i + 1];
    }
    const p31_entity path = p31_pln_cartesian_coordinate(view, (int)count, x, y, z, P31_TDB);
    return p31_sld_pipe(view, path, surface_in(view, disc(view, 0, 0, 2)), radius, P31_TDB);
}

TEST(pipes, are_unions_of_legs_and_bends) {
    p31_view *view = test_view(3);
    const p31_entity name = GIVES(view, PIPE(view, 5, 0, 0, 0, 20, 30, 20));
    CHECK_TEXT(type_of(view, name), "brs");
    CHECK_BOX(view, name, -2, -2, 0, 30, 2, 22);
    const p31_boolean *last = &test_shape(view, name)->pipe.body->boolean, *first = &last->first->boolean;
    CHECK_NEAR(first->first->extrusion.depth, 15, 1e-12);
    CHECK_PLACE(first->second->revolution.axis.origin, p31_v3(5, 0, 15), 1e-12);
    CHECK_PLACE(first->second->revolution.axis.direction, p31_v3(0, 1, 0), 1e-12);
    CHECK_NEAR(first->second->revolution.angle, P31_HALF_PI, 1e-12);
    CHECK_NEAR(last->second->extrusion.depth, 25, 1e-12);
    CHECK_BOX(view, GIVES(view, PIPE(view, 5, 0, 7, 0, 27, 30, 27)), -2, -2, 0, 30, 2, 22);
    CHECK_BOX(view, GIVES(view, PIPE(view, 5, 0, 0, 3, 4)), -2, -2, 0, 5, 2, 4);
    CHECK_BOX(view, GIVES(view, PIPE(view, 5, 0, 0, 0, 5, 10, 5, 10, 0)), -2, -2, 0, 12, 2, 7);
    GIVES(view, PIPE(view, 5, 0, 0, 0, 20, 30, 20, 30, -20, 0, -20, 0, 0));
}

TEST(pipes, errors) {
    p31_view *view = test_view(3);
    FAILS(view, 3, PIPE(view, 0, 0, 0, 0, 20));
    FAILS(view, 101, PIPE(view, 5, 0, 0, 20, 0));
    FAILS(view, 107, PIPE(view, 5, 0, 0, 0, 20, 0, 40));
    FAILS(view, 107, PIPE(view, 5, 0, 0, 0, 20, 0, 10));
    FAILS(view, 109, PIPE(view, 5, 0, 0, 0, 20, 4, 20));
    FAILS(view, 109, PIPE(view, 5, 0, 0, 20, 20, 60, 20));
    FAILS(view, 114, PIPE(view, 1.9, 0, 0, 0, 20, 30, 20));
    FAILS(view, 114, PIPE(view, 5, 0, 0, 0, 40, 20, 40, 20, 20, -20, 20));
    GIVES(view, PIPE(view, 2, 0, 0, 0, 40, 4, 40, 4, 0));
}

TEST(pipes, run_into_themselves_whatever_the_profile) {
    p31_view *view = test_view(3);
    const p31_entity sides =
        p31_pln_cartesian_coordinate(view, 7, (double[]){-2, 2, 2, -1.5, -1.5, -2, -2},
                                     (double[]){-2, -2, -1.5, -1.5, 2, 2, -2}, (double[7]){0}, P31_TDB);
    const p31_entity angle = surface_in(view, p31_ctr_gen(view, 1, &sides, P31_TDB));
    const double y[5] = {0}, z[] = {0, 40, 40, 20, 20};
    const p31_entity crossing =
        p31_pln_cartesian_coordinate(view, 5, (double[]){0, 0, 20, 20, -20}, y, z, P31_TDB);
    const p31_entity clear =
        p31_pln_cartesian_coordinate(view, 5, (double[]){0, 0, 20, 20, 2.5}, y, z, P31_TDB);
    FAILS(view, 114, p31_sld_pipe(view, crossing, angle, 5, P31_TDB));
    GIVES(view, p31_sld_pipe(view, clear, angle, 5, P31_TDB));
}

TEST(pipes, are_recovered_from_their_bodies) {
    p31_view *view = test_view(3);
    const p31_pipe *made = &test_shape(view, PIPE(view, 5, 0, 0, 0, 5, 30, 20, 30, 50))->pipe;
    const p31_pipe *bent_first = &test_shape(view, PIPE(view, 5, 0, 0, 0, 5, 10, 5, 10, -9))->pipe;
    for (int i = 0; i < 2; i++, made = bent_first) {
        p31_pipe found;
        REQUIRE(p31_pipe_from_body(&found, &view->part->shapes, made->body, p31_v3(0, 0, 0), 5) == P31_OK);
        REQUIRE(found.path->polyline.count == 4 && found.body == made->body);
        for (int k = 0; k < 4; k++)
            CHECK_PLACE(found.path->polyline.points[k], made->path->polyline.points[k], 1e-9);
        CHECK_INT(p31_pipe_from_body(&found, &view->part->shapes, made->body, p31_v3(0, 0, 0), 4),
                  P31_E_INPUT);
        CHECK_INT(p31_pipe_from_body(&found, &view->part->shapes, made->profile, p31_v3(0, 0, 0), 5),
                  P31_E_INPUT);
    }
}
