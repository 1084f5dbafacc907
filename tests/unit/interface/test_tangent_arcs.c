#include "stage.h"

UNPROVOKABLE(ARC_FILLET_2_ENT, 101, "a radius out of range is error 3, and a short arc error 112");
UNPROVOKABLE(ARC_FILLET_2_ENT, 127, "solutions pair up into whole turns, so one is a half circle at most");
UNPROVOKABLE(ARC_TANGENTIAL_2_ENT, 101, "as for ARC_FILLET_2_ENT");
UNPROVOKABLE(ARC_TANGENTIAL_2_ENT, 127, "errors 110, 118 and 121 cover every way to have no solution");
UNPROVOKABLE(ARC_RAD_2_ENT, 101, "as for ARC_FILLET_2_ENT");
UNPROVOKABLE(ARC_RAD_2_ENT, 110, "the clause asks for contact with the basis curves, whatever their trims");
UNPROVOKABLE(ARC_3_ENT, 110, "as for ARC_RAD_2_ENT");

/* The acute angle of the triangle with sides 3, 4 and 5 that is opposite the 3, in degrees. */
#define ANGLE_3_4 (atan2(3, 4) * 180 / P31_PI)

static p31_entity fillet(stage s, p31_entity first, p31_entity second, double radius) {
    return p31_arc_fillet_2_ent(s.view, first, second, radius, P31_TDB);
}

static p31_entity tangential(stage s, p31_entity first, p31_entity second, double radius) {
    return p31_arc_tangential_2_ent(s.view, first, second, radius, P31_TDB);
}

TEST(fillets, cut_and_extend_lines) {
    ON_EACH_STAGE(s) {
        p31_entity first = stage_line(s, 0, 0, 10, 0), second = stage_line(s, 10, -5, 10, -9);
        CHECK_ARC(s, GIVES_CURVE(s, fillet(s, first, second, 2), 8, 0, 10, -2), 8, -2, -2, 90);
        CHECK_RUNS(s, first, 0, 0, 8, 0);
        CHECK_RUNS(s, second, 10, -2, 10, -9);
    }
}

TEST(fillets, take_the_flattest_arc_and_trim_arcs) {
    ON_EACH_STAGE(s) {
        p31_entity line = stage_line(s, -9, 0, 9, 0), arc = stage_arc(s, 0, 0, -2, 180, 0);
        CHECK_ARC(s, GIVES_CURVE(s, fillet(s, line, arc, 3), -4, 0, -1.6, 1.2), -4, 3, 3, 90 - ANGLE_3_4);
        CHECK_RUNS(s, line, -9, 0, -4, 0);
        CHECK_ARC(s, CHECK_RUNS(s, arc, -1.6, 1.2, 2, 0), 0, 0, -2, 180 - ANGLE_3_4);

        p31_entity left = stage_circle(s, -4, 0, 2), right = stage_circle(s, 4, 0, 2);
        const p31_curve *waist = GIVES_CURVE(s, fillet(s, left, right, 3), -2.4, -1.2, 2.4, -1.2);
        CHECK_ARC(s, waist, 0, -3, -3, 180 - 2 * ANGLE_3_4);
        CHECK_VECTOR(s, waist->frame.x, 1, 0, 0);
        CHECK_ARC(s, CHECK_RUNS(s, left, -2, 0, -2.4, -1.2), -4, 0, 2, 360 - ANGLE_3_4);
        CHECK_ARC(s, CHECK_RUNS(s, right, 2.4, -1.2, 6, 0), 4, 0, 2, 180 - ANGLE_3_4);
    }
}

TEST(fillets, stay_inside_a_circle_that_the_line_starts_in) {
    ON_EACH_STAGE(s) {
        p31_entity spoke = stage_line(s, 0, 0, 8, 0), rim = stage_arc(s, 0, 0, 8, 0, 90);
        CHECK_ARC(s, GIVES_CURVE(s, fillet(s, spoke, rim, 3), 4, 0, 6.4, 4.8), 4, 3, 3, 90 + ANGLE_3_4);
    }
}

TEST(fillets, stay_tangent_to_nearly_parallel_lines) {
    ON_EACH_STAGE(s) {
        double slope = 1e-5, back = 5000 * tan(atan(slope) / 2);
        const p31_curve *arc =
            &MADE(s, fillet(s, stage_line(s, -100, 0, 0, 0), stage_line(s, 0, 0, 100, 100 * slope), 5000))
                 ->curve;
        CHECK_PLACE(p31_frame_local(&s.frame, p31_curve_start_point(arc)), p31_v3(-back, 0, 0), 1e-6);
        CHECK_NEAR(p31_curve_length(arc), 5000 * atan(slope), 1e-6);
    }
}

TEST(fillets, refuse_what_cannot_be_rounded) {
    p31_entity (*const functions[])(stage, p31_entity, p31_entity, double) = {fillet, tangential};
    ON_EACH_STAGE(s) {
        p31_entity base = stage_line(s, 0, 0, 10, 0), side = stage_line(s, 10, 0, 10, 10),
                   ring = stage_circle(s, 5, 20, 1);
        for (size_t i = 0; i < 2; i++) {
            FAILS(s.view, 3, functions[i](s, base, side, 0));
            FAILS(s.view, 112, functions[i](s, base, stage_line(s, 10, 0, 20, 0.001), 1));
            FAILS(s.view, 112, functions[i](s, base, stage_arc(s, 10, 3, 3, 270, 0), 1));
            FAILS(s.view, 115, functions[i](s, base, base, 1));
            FAILS(s.view, 118, functions[i](s, base, stage_line(s, 10, 2, 0, 2), 1));
            FAILS(s.view, 118, functions[i](s, ring, stage_circle(s, 5, 20, -3), 1));
            FAILS(s.view, 121, functions[i](s, base, ring, 2));
            if (!s.is_3d)
                continue;
            FAILS(s.view, 106,
                  functions[i](s, stage_line(s, 0, 0, 0.01, 0), stage_line(s, 0.01, 0, 0.02, 1e-7), 1));
            FAILS(s.view, 119,
                  functions[i](stage_raised(s), base, stage_line(stage_raised(s), 10, 0, 10, 9), 1));
        }
        FAILS(s.view, 108, fillet(s, base, side, 50));
        FAILS(s.view, 108, fillet(s, base, stage_line(s, 10, 0, 10, 2), 2));
        FAILS(s.view, 108, fillet(s, base, stage_line(s, 11000, 0, 11000, 9), 2));
        FAILS(s.view, 110, tangential(s, base, side, 10.01));
    }
}

TEST(tangential_arcs, leave_their_operands_and_snap_to_their_ends) {
    ON_EACH_STAGE(s) {
        p31_entity base = stage_line(s, 0, 0, 10, 0), side = stage_line(s, 10, 0, 10, 10);
        CHECK_ARC(s, GIVES_CURVE(s, tangential(s, base, side, 10), 0, 0, 10, 10), 0, 10, 10, 90);
        CHECK_RUNS(s, base, 0, 0, 10, 0);
        CHECK_RUNS(s, side, 10, 0, 10, 10);
        CHECK_NEAR(
            GIVES_CURVE(s, tangential(s, stage_line(s, 0, 0, 9.9891, 0), side, 0.01), 9.9891, 0, 10, 0.01)->a,
            0.01, 0);
        /* The flatter arc, outside the circle, would touch the line behind its start. */
        GIVES_CURVE(s, tangential(s, base, stage_circle(s, 0, 0, 8), 3), 4, 0, 6.4, 4.8);
    }
}

static p31_entity of_radius(stage s, double radius, p31_entity first, p31_entity second, bool inside,
                            bool minlen) {
    return p31_arc_rad_2_ent(s.view, radius, first, second, inside, inside, minlen, P31_TDB);
}

TEST(arcs_of_a_radius, choose_by_side_and_length) {
    ON_EACH_STAGE(s) {
        p31_entity line = stage_line(s, 0, 0, 1, 0), point = stage_point(s, 5, -2);
        CHECK_ARC(s, GIVES_CURVE(s, of_radius(s, 2, line, point, true, true), 3, 0, 5, -2), 3, -2, -2, 90);
        const p31_curve *long_way = GIVES_CURVE(s, of_radius(s, 2, point, line, true, false), 5, -2, 3, 0);
        CHECK_ARC(s, long_way, 3, -2, -2, 270);
        CHECK(p31_curve_sense(long_way) == s.is_3d);
        CHECK_ARC(s, GIVES_CURVE(s, of_radius(s, 1, line, point, true, false), 5, 0, 5, -2), 5, -1, -1, 180);

        p31_entity circle = stage_circle(s, 0, 0, 8), small = stage_circle(s, 4, 0, 2);
        CHECK_ARC(s, GIVES_CURVE(s, of_radius(s, 3, line, circle, true, true), 4, 0, 6.4, 4.8), 4, 3, 3,
                  90 + ANGLE_3_4);
        CHECK_ARC(s, GIVES_CURVE(s, of_radius(s, 12, line, circle, false, true), -16, 0, -6.4, -4.8), -16,
                  -12, -12, 90 - ANGLE_3_4);
        GIVES_CURVE(
            s, p31_arc_rad_2_ent(s.view, 3, circle, stage_circle(s, 4, 8, -2), true, false, true, P31_TDB),
            6.4, 4.8, 4, 6);
        /* A circle that surrounds its operand is outside it. */
        p31_entity surrounding =
            of_radius(s, 3, stage_line(s, 0, -2, 1, -2), stage_circle(s, 0, 0, 1), false, true);
        CHECK_ARC(s, CHECK_RUNS(s, surrounding, -sqrt(3), -2, sqrt(0.75), -0.5), -sqrt(3), 1, 3, 60);
        FAILS(s.view, 127, of_radius(s, 3, line, small, true, true));
    }
}

TEST(arcs_of_a_radius, refuse_what_fixes_no_arc) {
    ON_EACH_STAGE(s) {
        p31_entity line = stage_line(s, 0, 0, 1, 0), point = stage_point(s, 5, 2);
        FAILS(s.view, 3, of_radius(s, NAN, line, point, true, true));
        FAILS(s.view, s.is_3d ? 106 : 112, of_radius(s, 1, line, stage_point(s, 5, 0), true, true));
        FAILS(s.view, 115, of_radius(s, 1, line, line, true, true));
        FAILS(s.view, 118, of_radius(s, 1, line, stage_line(s, 9, 2, 0, 2), true, true));
        FAILS(s.view, 121, of_radius(s, 0.99, line, point, true, true));
        FAILS(s.view, 127, of_radius(s, 9, point, stage_point(s, 0, 0), true, true));
        if (s.is_3d)
            FAILS(s.view, 119, of_radius(s, 9, point, stage_circle(stage_raised(s), 0, 0, 1), false, true));
    }
}

static p31_entity of_three(stage s, p31_entity first, p31_entity second, p31_entity third, bool inside) {
    return p31_arc_3_ent(s.view, first, second, third, inside, inside, inside, P31_TDB);
}

TEST(arcs_on_three, agree_with_closed_forms) {
    ON_EACH_STAGE(s) {
        p31_entity base = stage_line(s, 0, 0, 4, 0), slope = stage_line(s, 4, 0, 0, 3),
                   side = stage_line(s, 0, 3, 0, 0);
        CHECK_ARC(s, GIVES_CURVE(s, of_three(s, base, slope, side, true), 1, 0, 0, 1), 1, 1, 1, 270);
        CHECK_ARC(s,
                  GIVES_CURVE(s, of_three(s, base, stage_point(s, 9, 2), stage_line(s, 1, 4, 0, 4), true), 7,
                              0, 7, 4),
                  7, 2, 2, 180);
        CHECK_ARC(
            s,
            GIVES_CURVE(s, of_three(s, stage_point(s, 2, 0), base, stage_point(s, 5, 3), true), 2, 0, 5, 3),
            2, 3, 3, 90);
        CHECK_ARC(
            s,
            GIVES_CURVE(s, of_three(s, stage_point(s, 2, 0), stage_point(s, 5, 3), base, true), 2, 0, 2, 0),
            2, 3, 3, 360);

        const p31_curve *clockwise = GIVES_CURVE(
            s, of_three(s, stage_point(s, 0, 5), stage_point(s, 3, 4), stage_point(s, 5, 0), true), 0, 5, 5,
            0);
        CHECK_ARC(s, clockwise, 0, 0, -5, 90);
        CHECK(p31_curve_sense(clockwise) == s.is_3d);

        /* By the theorem of Descartes, the circle around these three has radius 6. */
        p31_entity one = stage_circle(s, 0, 0, 1), two = stage_circle(s, 3, 0, 2),
                   three = stage_circle(s, 0, 4, 3);
        CHECK_ARC(s, GIVES_CURVE(s, of_three(s, one, two, three, false), -0.6, -0.8, -3, 4), 3, 4, 6,
                  270 + ANGLE_3_4);
        CHECK_NEAR(MADE(s, of_three(s, three, two, one, false))->curve.a, 6.0 / 23, STAGE_TOLERANCE);
        CHECK_NEAR(MADE(s, of_three(s, one, two, three, true))->curve.a, 6, STAGE_TOLERANCE);
        FAILS(s.view, 127, of_three(s, three, two, one, true));
        FAILS(s.view, 127, of_three(s, base, side, slope, true));
    }
}

TEST(arcs_on_three, refuse_what_fixes_no_arc) {
    ON_EACH_STAGE(s) {
        p31_entity base = stage_line(s, 0, 0, 4, 0), left = stage_point(s, -100, 0),
                   right = stage_point(s, 100, 0);
        FAILS(s.view, 101, of_three(s, left, stage_point(s, 0, 0.1), right, true));
        FAILS(s.view, s.is_3d ? 106 : 127, of_three(s, left, base, right, true));
        FAILS(s.view, 112, of_three(s, stage_point(s, -4e-4, 8e-6), base, stage_point(s, 4e-4, 8e-6), true));
        FAILS(s.view, 115, of_three(s, left, base, left, true));
        FAILS(s.view, 118, of_three(s, base, stage_point(s, 0, 1), stage_line(s, 0, 2, 4, 2), true));
        FAILS(s.view, 127, of_three(s, left, stage_point(s, 0, 0), right, true));
        FAILS(s.view, 127, of_three(s, stage_point(s, 0, 1), base, stage_point(s, 3, -1), true));
        if (s.is_3d)
            FAILS(s.view, 119, of_three(s, base, stage_point(s, 0, 1), stage_point3(s, 3, 1, 1), true));
    }
}
