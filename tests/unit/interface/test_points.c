#include "stage.h"

#include "api/core.h"

TEST(points, from_cartesian_coordinates) {
    ON_EACH_STAGE(s) {
        double z = s.is_3d ? 3 : 0;
        p31_ref_sys_a2p(s.view, stage_placement(s, 0, 0));
        p31_entity point = GIVES(s.view, p31_pnt_cartesian_absolute(s.view, 1, -P31_MAX, 3, P31_TDB));
        CHECK_POINT(s, test_shape(s.view, point)->point, 1, -P31_MAX, z);
        CHECK_POINT(s, MADE(s, p31_pnt_cartesian_relative(s.view, point, -P31_EPS, 0, 3, P31_TDB))->point,
                    0.999, -P31_MAX, 2 * z);
        CHECK_POINT(s, MADE(s, p31_pnt_cartesian_relative(s.view, point, 5e-4, -5e-4, 0, P31_TDB))->point, 1,
                    -P31_MAX, z);
        FAILS(s.view, 3, p31_pnt_cartesian_absolute(s.view, 5e-4, 0, 0, P31_TDB));
        FAILS(s.view, 3, p31_pnt_cartesian_absolute(s.view, 0, NAN, 0, P31_TDB));
        FAILS(s.view, 3, p31_pnt_cartesian_relative(s.view, point, 5e-4, 1, 0, P31_TDB));
        FAILS(s.view, 3, p31_pnt_cartesian_relative(s.view, point, INFINITY, 0, 0, P31_TDB));

        p31_vec3 got;
        p31_ref_sys_a2p(s.view, stage_placement(s, 4, -10));
        DOES(s.view, p31_pnt_retrieve_coordinate(s.view, point, &got.x, &got.y, &got.z));
        CHECK_PLACE(got, p31_v3(-3, 10 - P31_MAX, z), STAGE_TOLERANCE);
    }
}

TEST(points, from_polar_coordinates) {
    ON_EACH_STAGE(s) {
        p31_ref_sys_a2p(s.view, stage_placement(s, 0, 0));
        double phi = stage_angle(s, -270), theta = stage_angle(s, 60), y = s.is_3d ? 2 : 4,
               z = s.is_3d ? sqrt(12) : 0;
        p31_entity origin = stage_point(s, 1, 1);
        CHECK_POINT(s, MADE(s, p31_pnt_polar_absolute(s.view, phi, theta, 4, P31_TDB))->point, 0, y, z);
        CHECK_POINT(s, MADE(s, p31_pnt_polar_relative(s.view, origin, phi, theta, 4, P31_TDB))->point, 1,
                    1 + y, z);
        GIVES_POINT(s, p31_pnt_polar_absolute(s.view, phi, theta, 0, P31_TDB), 0, 0);
        GIVES_POINT(s, p31_pnt_polar_relative(s.view, origin, phi, theta, 5e-4, P31_TDB), 1, 1);
        FAILS(s.view, 3, p31_pnt_polar_absolute(s.view, phi, theta, 5e-4, P31_TDB));
        FAILS(s.view, 3, p31_pnt_polar_relative(s.view, origin, phi, theta, -1, P31_TDB));
        FAILS(s.view, 4, p31_pnt_polar_absolute(s.view, stage_angle(s, 361), theta, 1, P31_TDB));
        FAILS(s.view, 4, p31_pnt_polar_relative(s.view, origin, NAN, theta, 1, P31_TDB));
    }
}

TEST(points, are_exact_at_right_angles_in_every_unit) {
    static const p31_vec3 expected[] = {{7, 0, 0}, {0, 7, 0}, {-7, 0, 0}, {0, -7, 0}};
    for (int unit = 0; unit < 3; unit++) {
        stage s = {.view = test_view_with(&(p31_view_options){.angle_unit = (p31_angle_unit)unit})};
        for (int quarter = -4; quarter <= 4; quarter++)
            CHECK_PLACE(
                MADE(s, p31_pnt_polar_absolute(s.view, stage_angle(s, 90 * quarter), 0, 7, P31_TDB))->point,
                expected[(quarter + 4) % 4], 0);
    }
}

TEST(points, from_cylindrical_coordinates) {
    ON_3D_STAGES(s) {
        p31_ref_sys_a2p(s.view, stage_placement(s, 0, 0));
        p31_entity origin = stage_point3(s, 1, 1, 1);
        double phi = stage_angle(s, 120);
        CHECK_POINT(s, MADE(s, p31_pnt_cylinder_absolute(s.view, phi, 2, -5, P31_TDB))->point, -1, sqrt(3),
                    -5);
        CHECK_POINT(s, MADE(s, p31_pnt_cylinder_relative(s.view, origin, phi, 2, 5, P31_TDB))->point, 0,
                    1 + sqrt(3), 6);
        CHECK_POINT(s, MADE(s, p31_pnt_cylinder_relative(s.view, origin, phi, 0, 5e-4, P31_TDB))->point, 1, 1,
                    1);
        FAILS(s.view, 3, p31_pnt_cylinder_absolute(s.view, phi, 2, 0, P31_TDB));
        FAILS(s.view, 3, p31_pnt_cylinder_relative(s.view, origin, phi, -2, 1, P31_TDB));
        FAILS(s.view, 4, p31_pnt_cylinder_absolute(s.view, 4 * phi, 2, 1, P31_TDB));
        FAILS(s.view, 4, p31_pnt_cylinder_relative(s.view, origin, -4 * phi, 2, 1, P31_TDB));
    }
}

TEST(points, at_the_ends_middle_and_centre) {
    ON_EACH_STAGE(s) {
        p31_entity line = stage_line(s, 1, 2, 7, 4), arc = stage_arc(s, 1, 1, -2, 0, 180);
        GIVES_POINT(s, p31_pnt_begin_ent(s.view, line, P31_TDB), 1, 2);
        GIVES_POINT(s, p31_pnt_end_ent(s.view, arc, P31_TDB), -1, 1);
        GIVES_POINT(s, p31_pnt_middle_ent(s.view, line, P31_TDB), 4, 3);
        GIVES_POINT(s, p31_pnt_middle_ent(s.view, arc, P31_TDB), 1, -1);
        GIVES_POINT(s, p31_pnt_middle_ent(s.view, stage_circle(s, 0, 0, 3), P31_TDB), -3, 0);
        GIVES_POINT(s, p31_pnt_center_arc(s.view, arc, P31_TDB), 1, 1);
        FAILS(s.view, 110, p31_pnt_middle_ent(s.view, stage_line(s, 0, 0, 0.0019, 0), P31_TDB));
    }
}

TEST(points, at_the_ends_of_polylines_and_contours) {
    stage s = stage_at(0);
    static const p31_vec3 corners[] = {{1, 2, 0}, {5, 2, 0}, {5, 6, 0}};
    p31_entity polyline =
        p31_create(s.view, &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {corners, 3}}, P31_TDB);
    const p31_shape *members[] = {test_shape(s.view, polyline),
                                  test_shape(s.view, stage_line(s, 5, 6, 1, 2))};
    p31_entity contour = p31_create(
        s.view, &(p31_shape){P31_SHAPE_CONTOUR, .contour = {.members = members, .count = 2}}, P31_TDB);
    GIVES_POINT(s, p31_pnt_begin_ent(s.view, polyline, P31_TDB), 1, 2);
    GIVES_POINT(s, p31_pnt_end_ent(s.view, polyline, P31_TDB), 5, 6);
    GIVES_POINT(s, p31_pnt_end_ent(s.view, contour, P31_TDB), 1, 2);
}

static p31_entity meet(stage s, p31_entity first, p31_entity second) {
    return p31_pnt_intersection_2_ent(s.view, first, second, P31_TDB);
}

TEST(points, where_curves_cross) {
    ON_EACH_STAGE(s) {
        p31_entity circle = stage_circle(s, 0, 0, 5), other = stage_circle(s, 8, 0, 5);
        GIVES_POINT(s, meet(s, stage_line(s, 0, 0, 4, 4), stage_line(s, 0, 3, 3, 0)), 1.5, 1.5);
        GIVES_POINT(s, meet(s, stage_line(s, -9, 3, 9, 3), circle), -4, 3);
        GIVES_POINT(s, meet(s, circle, stage_line(s, 9, 3, -9, 3)), 4, 3);
        GIVES_POINT(s, meet(s, circle, stage_line(s, -3, 3, 9, 3)), 4, 3);
        GIVES_POINT(s, meet(s, circle, other), 4, -3);
        GIVES_POINT(s, meet(s, other, circle), 4, 3);
        GIVES_POINT(s, meet(s, stage_circle(s, 0, 0, -5), other), 4, 3);
        GIVES_POINT(s, meet(s, stage_arc(s, 0, 0, 5, 0, 180), other), 4, 3);
        if (s.is_3d)
            GIVES_POINT(s, meet(s, stage_circle(stage_flipped(s), 0, 0, 5), other), 4, 3);
    }
}

TEST(points, where_curves_touch_or_nearly_end) {
    ON_EACH_STAGE(s) {
        p31_entity circle = stage_circle(s, 0, 0, 500), base = stage_line(s, 0, 0, 10, 0);
        GIVES_POINT(s, meet(s, circle, stage_line(s, -100, 700, 700, 100)), 300, 400);
        GIVES_POINT(s, meet(s, circle, stage_circle(s, 60, 80, 400)), 300, 400);
        GIVES_POINT(s, meet(s, base, stage_line(s, 5, 9, 5, 5e-4)), 5, 5e-4);
        GIVES_POINT(s, meet(s, base, stage_line(s, 9.9995, 9, 9.9995, -9)), 10, 0);
        GIVES_POINT(s, meet(s, stage_line(s, 500 - 1e-7, -9, 500 - 1e-7, 0), stage_arc(s, 0, 0, 500, 0, 90)),
                    500 - 1e-7, 0);
        p31_vec3 grazing = MADE(s, meet(s, base, stage_line(s, 0, -5e-5, 10, 5e-5)))->point;
        CHECK_PLACE(p31_frame_local(&s.frame, grazing), p31_v3(5, 0, 0), 1e-7);
    }
}

TEST(points, where_curves_do_not_cross) {
    ON_EACH_STAGE(s) {
        p31_entity circle = stage_circle(s, 0, 0, 5), base = stage_line(s, 0, 0, 10, 0);
        FAILS(s.view, 110, meet(s, base, stage_line(s, 5, 9, 5, 0.002)));
        FAILS(s.view, 110, meet(s, stage_line(s, -9, 3, 9, 3), stage_arc(s, 0, 0, -5, 0, 180)));
        FAILS(s.view, 115, meet(s, base, base));
        FAILS(s.view, 115, meet(s, circle, stage_circle(s, 0, 0, 5)));
        FAILS(s.view, 118, meet(s, base, stage_line(s, 9, 1, 0, 1)));
        FAILS(s.view, 118, meet(s, base, stage_line(s, 5, 0, 15, 0)));
        FAILS(s.view, 118, meet(s, circle, stage_circle(s, 0, 0, 4)));
        FAILS(s.view, 122, meet(s, circle, stage_line(s, -9, 5.00001, 9, 5.00001)));
        FAILS(s.view, 122, meet(s, circle, stage_circle(s, 1, 0, 1)));
        if (s.is_3d)
            FAILS(s.view, 119, meet(s, base, stage_line(stage_raised(s), 5, -1, 5, 1)));
    }
}

TEST(points, where_an_arc_runs_parallel_to_a_line) {
    ON_EACH_STAGE(s) {
        p31_entity upper = stage_arc(s, 0, 0, 5, 0, 180);
        GIVES_POINT(s, p31_pnt_tangential_arc(s.view, upper, stage_line(s, 0, 1, 4, -2), P31_TDB), 3, 4);
        GIVES_POINT(s, p31_pnt_tangential_arc(s.view, upper, stage_line(s, 9, 0, 9.001, 10), P31_TDB), 5, 0);
        FAILS(s.view, 110, p31_pnt_tangential_arc(s.view, upper, stage_line(s, 0, -1, 4, -1), P31_TDB));
        FAILS(s.view, 127, p31_pnt_tangential_arc(s.view, upper, stage_line(s, 7, 7, 8, 8), P31_TDB));
        if (s.is_3d)
            FAILS(s.view, 119,
                  p31_pnt_tangential_arc(s.view, upper, stage_line(stage_raised(s), 0, 9, 1, 9), P31_TDB));
    }
}

TEST(points, by_projection) {
    ON_EACH_STAGE(s) {
        p31_entity line = stage_line(s, 0, 0, 10, 0), quarter = stage_arc(s, 0, 0, 5, 0, 90);
        p31_entity above = stage_point3(s, 6, 8, s.is_3d ? 2 : 0);
        GIVES_POINT(s, p31_pnt_projection_ent(s.view, above, line, P31_TDB), 6, 0);
        GIVES_POINT(s, p31_pnt_projection_ent(s.view, stage_point(s, 0, 0), line, P31_TDB), 0, 0);
        GIVES_POINT(s, p31_pnt_projection_ent(s.view, stage_point(s, 10.0005, 1), line, P31_TDB), 10, 0);
        GIVES_POINT(s, p31_pnt_projection_ent(s.view, stage_point(s, 0.6, 0.8), quarter, P31_TDB), 3, 4);
        GIVES_POINT(s, p31_pnt_projection_ent(s.view, stage_point(s, -6, -8), quarter, P31_TDB), 3, 4);
        GIVES_POINT(s, p31_pnt_projection_a2p(s.view, above, stage_placement(s, 1, 1), P31_TDB), 6, 8);
        FAILS(s.view, 110, p31_pnt_projection_ent(s.view, stage_point(s, 12, 3), line, P31_TDB));
        FAILS(s.view, 110, p31_pnt_projection_ent(s.view, stage_point(s, -1, 1), quarter, P31_TDB));
        FAILS(s.view, 127, p31_pnt_projection_ent(s.view, stage_point(s, 0, 0), quarter, P31_TDB));
        if (s.is_3d)
            FAILS(s.view, 119, p31_pnt_projection_ent(s.view, above, quarter, P31_TDB));
        DOES(s.view, CHECK_NEAR(p31_distance_2_pnt(s.view, stage_point(s, 1, 1), stage_point(s, 4, 5)), 5,
                                STAGE_TOLERANCE));
    }
}
