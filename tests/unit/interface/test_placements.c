/* Directions, axes, placements and reference systems. */
#include "stage.h"

UNPROVOKABLE(DIR_COMPONENT, 101, "a direction of no length is error 102");
UNPROVOKABLE(DIR_2_DIR_ANGLE, 101, "only parallel directions give no result, and they are error 117");
UNPROVOKABLE(A2P_3_PNT, 105, "a direction that is too short is error 103");
UNPROVOKABLE(A2P_2_DIR, 101, "only parallel directions give no placement, and they are error 117");
UNPROVOKABLE(A2P_2_DIR_XY, 101, "as for A2P_2_DIR");
UNPROVOKABLE(A2P_POSITION_RELATIVE, 101, "a rigid motion cannot make a placement degenerate");
UNPROVOKABLE(REF_SYS_3_PNT, 105, "as for A2P_3_PNT");
UNPROVOKABLE(REF_SYS_3_PNT, 106, "errors 103 and 116 cover every degenerate placement");
UNPROVOKABLE(REF_SYS_2_DIR, 106, "as 101 of A2P_2_DIR");
UNPROVOKABLE(REF_SYS_2_DIR_XY, 106, "as 101 of A2P_2_DIR");
UNPROVOKABLE(REF_SYS_POSITION_RELATIVE, 106, "as 101 of A2P_POSITION_RELATIVE");

TEST(directions, from_components_of_the_reference_system) {
    ON_EACH_STAGE(s) {
        p31_ref_sys_a2p(s.view, stage_placement(s, 1, 2));
        p31_entity direction =
            GIVES(s.view, p31_dir_component(s.view, 3, -P31_EPS, s.is_3d ? 4 : NAN, P31_TDB));
        CHECK_VECTOR(s, test_shape(s.view, direction)->direction, 3, -P31_EPS, s.is_3d ? 4 : 0);
        p31_vec3 got;
        DOES(s.view, p31_dir_retrieve_component(s.view, direction, &got.x, &got.y, &got.z));
        CHECK_PLACE(got, p31_v3(3, -P31_EPS, s.is_3d ? 4 : 0), 1e-12);

        CHECK_VECTOR(s, MADE(s, p31_dir_component(s.view, 1e-7, 1, 0, P31_TDB))->direction, 0, 1, 0);
        FAILS(s.view, 7, p31_dir_component(s.view, 1, -5e-4, 0, P31_TDB));
        FAILS(s.view, 7, p31_dir_component(s.view, NAN, 1, 0, P31_TDB));
        FAILS(s.view, 102, p31_dir_component(s.view, 0, 0, 0, P31_TDB));
        FAILS(s.view, 102, p31_dir_component(s.view, 8000, 8000, 0, P31_TDB));
    }
}

TEST(directions, between_points_and_at_angles) {
    ON_EACH_STAGE(s) {
        p31_entity from = stage_point(s, 1, 2), up = s.is_3d ? stage_direction(s, 0, 0, 7) : 0;
        CHECK_VECTOR(s, MADE(s, p31_dir_2_pnt(s.view, from, stage_point(s, 4, 6), P31_TDB))->direction, 3, 4,
                     0);
        FAILS(s.view, 103, p31_dir_2_pnt(s.view, from, stage_point(s, 1, 2.0009), P31_TDB));

        double lift = s.is_3d ? 4 : 0, length = hypot(3, lift);
        p31_entity reference = stage_direction(s, 0, 3, lift);
        CHECK_VECTOR(
            s, MADE(s, p31_dir_2_dir_angle(s.view, reference, up, stage_angle(s, 30), P31_TDB))->direction,
            -0.5, sqrt(0.75), 0);
        CHECK_VECTOR(s, MADE(s, p31_dir_2_dir_angle(s.view, reference, up, 0, P31_TDB))->direction, 0,
                     3 / length, lift / length);
        FAILS(s.view, 4, p31_dir_2_dir_angle(s.view, reference, up, stage_angle(s, -1), P31_TDB));
        if (s.is_3d)
            FAILS(s.view, 117, p31_dir_2_dir_angle(s.view, stage_direction(s, 0, 0, -1), up, 1, P31_TDB));
    }
}

TEST(directions, of_a_placement) {
    ON_EACH_STAGE(s) {
        p31_entity placement = stage_placement(s, 5, 6), origin;
        CHECK_VECTOR(s, MADE(s, p31_dir_a2p_x(s.view, placement, P31_TDB))->direction, 1, 0, 0);
        CHECK_VECTOR(s, MADE(s, p31_dir_a2p_y(s.view, placement, P31_TDB))->direction, 0, 1, 0);
        if (s.is_3d)
            CHECK_VECTOR(s, MADE(s, p31_dir_a2p_z(s.view, placement, P31_TDB))->direction, 0, 0, 1);
        DOES(s.view, p31_a2p_retrieve_location(s.view, placement, &origin));
        CHECK_POINT(s, test_shape(s.view, origin)->point, 5, 6, 0);
    }
}

TEST(placements, of_one_axis) {
    ON_3D_STAGES(s) {
        p31_entity origin = stage_point3(s, 1, 2, 3);
        const p31_axis axes[] = {
            MADE(s, p31_a1p_gen(s.view, origin, stage_direction(s, 0, 3, 4), P31_TDB))->axis,
            MADE(s, p31_a1p_2_pnt(s.view, origin, stage_point3(s, 1, 5, 7), P31_TDB))->axis};
        for (size_t i = 0; i < 2; i++) {
            CHECK_POINT(s, axes[i].origin, 1, 2, 3);
            CHECK_VECTOR(s, axes[i].direction, 0, 0.6, 0.8);
        }
        FAILS(s.view, 103, p31_a1p_2_pnt(s.view, origin, stage_point3(s, 1, 2, 10004), P31_TDB));
    }
}

/* The frame at (1, 2) whose x axis is along (3, 4). */
static void check_slanted(stage s, p31_frame frame) {
    CHECK_POINT(s, frame.origin, 1, 2, 0);
    CHECK_VECTOR(s, frame.x, 0.6, 0.8, 0);
    CHECK_VECTOR(s, frame.y, -0.8, 0.6, 0);
    CHECK_VECTOR(s, frame.z, 0, 0, 1);
}

TEST(placements, from_points_and_directions) {
    ON_EACH_STAGE(s) {
        double lift = s.is_3d ? 9 : 0;
        p31_entity centre = stage_point(s, 1, 2), home = GIVES(s.view, p31_a2p_ref_sys(s.view, P31_TDB));
        p31_entity above = s.is_3d ? stage_point3(s, 1, 2, 5) : 0, beside = stage_point3(s, 4, 6, lift);
        p31_entity z = s.is_3d ? stage_direction(s, 0, 0, 2) : 0, near_x = stage_direction(s, 3, 4, lift);
        p31_entity x = stage_direction(s, 3, 4, 0), near_y = s.is_3d ? stage_direction(s, 0, 1, 0) : 0;
        check_slanted(s, MADE(s, p31_a2p_3_pnt(s.view, centre, above, beside, P31_TDB))->frame);
        check_slanted(s, MADE(s, p31_a2p_2_dir(s.view, centre, z, near_x, P31_TDB))->frame);
        check_slanted(s, MADE(s, p31_a2p_2_dir_xy(s.view, centre, x, near_y, P31_TDB))->frame);

        DOES(s.view, p31_ref_sys_3_pnt(s.view, centre, above, beside));
        check_slanted(s, MADE(s, p31_a2p_ref_sys(s.view, P31_TDB))->frame);
        DOES(s.view, p31_ref_sys_a2p(s.view, home));
        CHECK_PLACE(s.view->reference.origin, p31_v3(0, 0, 0), 0);
        DOES(s.view, p31_ref_sys_2_dir(s.view, centre, z, near_x));
        check_slanted(s, s.view->reference);
        p31_ref_sys_a2p(s.view, home);
        DOES(s.view, p31_ref_sys_2_dir_xy(s.view, centre, x, near_y));
        check_slanted(s, s.view->reference);
    }
}

TEST(placements, refuse_what_fixes_no_frame) {
    ON_3D_STAGES(s) {
        p31_entity centre = stage_point(s, 0, 0), a = stage_point(s, 1, 1), b = stage_point(s, -2, -2);
        p31_entity forth = stage_direction(s, 1, 2, 3), back = stage_direction(s, -2, -4, -6);
        FAILS(s.view, 103, p31_a2p_3_pnt(s.view, centre, centre, a, P31_TDB));
        FAILS(s.view, 103, p31_ref_sys_3_pnt(s.view, centre, a, centre));
        FAILS(s.view, 116, p31_a2p_3_pnt(s.view, centre, a, b, P31_TDB));
        FAILS(s.view, 116, p31_ref_sys_3_pnt(s.view, centre, a, b));
        FAILS(s.view, 117, p31_a2p_2_dir(s.view, centre, forth, back, P31_TDB));
        FAILS(s.view, 117, p31_ref_sys_2_dir(s.view, centre, forth, back));
        FAILS(s.view, 117, p31_a2p_2_dir_xy(s.view, centre, forth, back, P31_TDB));
        FAILS(s.view, 117, p31_ref_sys_2_dir_xy(s.view, centre, forth, back));
    }
}

TEST(placements, turn_about_the_fixed_z_x_and_y_axes_and_then_move) {
    ON_EACH_STAGE(s) {
        p31_ref_sys_a2p(s.view, stage_placement(s, 1, 1));
        const double motion[] = {stage_angle(s, 90), stage_angle(s, 90), stage_angle(s, -90), 10, -20, 30};
        p31_frame frame = MADE(s, p31_a2p_position_relative(s.view, motion, P31_TDB))->frame;
        CHECK_POINT(s, frame.origin, 11, -19, s.is_3d ? 30 : 0);
        /* x goes to y, to z, to -x; y goes to -x, stays, and goes to -z. */
        CHECK_VECTOR(s, frame.x, s.is_3d ? -1 : 0, s.is_3d ? 0 : 1, 0);
        CHECK_VECTOR(s, frame.y, s.is_3d ? 0 : -1, 0, s.is_3d ? -1 : 0);
        CHECK_POINT(s,
                    MADE(s, p31_a2p_position_relative(s.view, (const double[6]){0, 0, 0, 5e-4}, P31_TDB))
                        ->frame.origin,
                    1, 1, 0);

        const double too_fine[6] = {0, 0, 0, 5e-4, 1}, too_far_round[6] = {stage_angle(s, -361)};
        FAILS(s.view, 3, p31_a2p_position_relative(s.view, too_fine, P31_TDB));
        FAILS(s.view, 3, p31_ref_sys_position_relative(s.view, too_fine));
        FAILS(s.view, 3, p31_ref_sys_position_relative(s.view, NULL));
        FAILS(s.view, 4, p31_a2p_position_relative(s.view, too_far_round, P31_TDB));
        FAILS(s.view, 4, p31_ref_sys_position_relative(s.view, too_far_round));
        DOES(s.view, p31_ref_sys_position_relative(s.view, motion));
        CHECK_PLACE(s.view->reference.origin, frame.origin, 0);
        CHECK_PLACE(s.view->reference.y, frame.y, 0);
    }
}

TEST(placements, come_home_after_many_relative_steps) {
    p31_view *view = test_view(3);
    for (int i = 0; i < 3600; i++)
        p31_ref_sys_position_relative(view, (const double[6]){0, 0.1, 0, 0, 1, 0});
    CHECK_PLACE(view->reference.origin, p31_v3(0, 0, 0), 1e-9);
    CHECK_PLACE(view->reference.y, p31_v3(0, 1, 0), 1e-12);
    CHECK_NEAR(p31_v3_length(view->reference.z), 1, 1e-15);
}
