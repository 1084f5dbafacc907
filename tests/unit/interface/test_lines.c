#include "stage.h"

UNPROVOKABLE(LIN_2_PNT, 101, "a line of a length out of range is error 103");
UNPROVOKABLE(LIN_PNT_LENGTH_DIR, 101, "a line of a length out of range is error 3");
UNPROVOKABLE(LIN_CHAMFER_2_LIN, 101, "a chamfer of a length out of range is error 111");
UNPROVOKABLE(LIN_CHAMFER_2_LIN, 105, "a chamfer too short to have a direction is error 111");
UNPROVOKABLE(LIN_CHAMFER_2_LIN, 127, "each way to have no chamfer has a number of its own");

TEST(lines, from_points_and_directions) {
    ON_EACH_STAGE(s) {
        p31_entity from = stage_point(s, 1, 2), to = stage_point(s, 4, 6),
                   direction = stage_direction(s, -4, 3, 0);
        p31_entity line = GIVES(s.view, p31_lin_2_pnt(s.view, from, to, P31_TDB)), along;
        CHECK_PLACE(p31_curve_end_point(CHECK_RUNS(s, line, 1, 2, 4, 6)), test_shape(s.view, to)->point, 0);
        DOES(s.view, p31_lin_retrieve_dir(s.view, line, &along));
        CHECK_VECTOR(s, test_shape(s.view, along)->direction, 0.6, 0.8, 0);
        GIVES_CURVE(s, p31_lin_pnt_length_dir(s.view, from, 10, direction, P31_TDB), 1, 2, -7, 8);
        FAILS(s.view, 103, p31_lin_2_pnt(s.view, from, from, P31_TDB));
        FAILS(s.view, 103, p31_lin_2_pnt(s.view, from, stage_point(s, -P31_MAX, 2), P31_TDB));
        FAILS(s.view, 3, p31_lin_pnt_length_dir(s.view, from, -1, direction, P31_TDB));
    }
}

static p31_entity tangent_from(stage s, double x, double y, p31_entity arc) {
    return p31_lin_tangential_arc(s.view, stage_point(s, x, y), arc, P31_TDB);
}

TEST(lines, tangent_to_an_arc) {
    ON_EACH_STAGE(s) {
        p31_entity circle = stage_circle(s, 10, 0, 6), upper = stage_arc(s, 0, 0, 1, 0, 180);
        GIVES_CURVE(s, tangent_from(s, 0, 0, circle), 0, 0, 6.4, -4.8);
        GIVES_CURVE(s, tangent_from(s, 0, 0, stage_circle(s, 10, 0, -6)), 0, 0, 6.4, 4.8);
        GIVES_CURVE(s, tangent_from(s, 0.999, -10, upper), 0.999, -10, 1, 0);
        FAILS(s.view, 101, tangent_from(s, -P31_MAX, 0, circle));
        FAILS(s.view, 105, tangent_from(s, 0.01001, 0, stage_arc(s, 0, 0, 0.01, -90, 90)));
        FAILS(s.view, 110, tangent_from(s, -9, 0, upper));
        FAILS(s.view, 127, tangent_from(s, 9, 0, circle));
        FAILS(s.view, 127, tangent_from(s, 4, 0, circle));
        if (s.is_3d)
            FAILS(s.view, 119, tangent_from(stage_raised(s), 0, 0, circle));
    }
}

static p31_entity belt(stage s, p31_entity from, p31_entity to) {
    return p31_lin_tangential_2_arc(s.view, from, to, P31_TDB);
}

TEST(lines, tangent_to_two_arcs) {
    ON_EACH_STAGE(s) {
        p31_entity circle = stage_circle(s, 0, 0, 5);
        GIVES_CURVE(s, belt(s, circle, stage_circle(s, 25, 0, 20)), -3, -4, 13, -16);
        GIVES_CURVE(s, belt(s, circle, stage_circle(s, 25, 0, -10)), 3, -4, 19, 8);
        if (s.is_3d)
            GIVES_CURVE(s, belt(s, circle, stage_circle(stage_flipped(s), 25, 0, 10)), 3, -4, 19, 8);
        FAILS(s.view, 101, belt(s, circle, stage_circle(s, 10001, 0, 5)));
        FAILS(s.view, 105, belt(s, circle, stage_circle(s, 5e-4, 0, 5)));
        FAILS(s.view, 110, belt(s, circle, stage_arc(s, 20, 0, 5, 0, 180)));
        FAILS(s.view, 115, belt(s, circle, circle));
        FAILS(s.view, 118, belt(s, circle, stage_circle(s, 0, 0, 6)));
        FAILS(s.view, 127, belt(s, circle, stage_circle(s, 9, 0, -5)));
        if (s.is_3d)
            FAILS(s.view, 119, belt(s, circle, stage_circle(stage_raised(s), 20, 0, 5)));
    }
}

TEST(lines, chamfer_and_trim_a_corner) {
    ON_EACH_STAGE(s) {
        p31_entity first = stage_line(s, 0, 0, 12, 0), second = stage_line(s, 13, -4, 4, 8);
        FAILS(s.view, 3, p31_lin_chamfer_2_lin(s.view, 0, 1, first, second, P31_TDB));
        FAILS(s.view, 108, p31_lin_chamfer_2_lin(s.view, 1, 9.9995, first, second, P31_TDB));
        FAILS(s.view, 111,
              p31_lin_chamfer_2_lin(s.view, P31_EPS, P31_EPS, first, stage_line(s, 10, 0, 0, 1), P31_TDB));
        FAILS(s.view, 115, p31_lin_chamfer_2_lin(s.view, 1, 1, first, first, P31_TDB));
        FAILS(s.view, 120, p31_lin_chamfer_2_lin(s.view, 10, 1, first, second, P31_TDB));
        FAILS(s.view, 120, p31_lin_chamfer_2_lin(s.view, 1, 11, first, second, P31_TDB));
        FAILS(s.view, 122, p31_lin_chamfer_2_lin(s.view, 1, 1, first, stage_line(s, 5, 1, 5, 9), P31_TDB));
        FAILS(s.view, 122, p31_lin_chamfer_2_lin(s.view, 1, 1, first, stage_line(s, 12, 0, 20, 0), P31_TDB));
        if (s.is_3d)
            FAILS(
                s.view, 119,
                p31_lin_chamfer_2_lin(s.view, 1, 1, first, stage_line(stage_raised(s), 5, 0, 5, 9), P31_TDB));

        p31_curve chamfer =
            *GIVES_CURVE(s, p31_lin_chamfer_2_lin(s.view, 2, 5, first, second, P31_TDB), 8, 0, 7, 4);
        CHECK_PLACE(p31_curve_end_point(CHECK_RUNS(s, first, 0, 0, 8, 0)), p31_curve_start_point(&chamfer),
                    0);
        CHECK_RUNS(s, second, 7, 4, 4, 8);
    }
}
