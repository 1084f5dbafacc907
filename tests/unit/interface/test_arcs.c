/* Circular arcs from points and placements, conics, and the measures of arcs. */
#include "stage.h"

#include "api/core.h"

UNPROVOKABLE(CIRCLE_RAD_A2P, 101, "a radius out of range is error 3");
UNPROVOKABLE(ARC_3_PNT, 106, "points that fix no placement are error 105, 115 or 116");
UNPROVOKABLE(ARC_3_PNT, 112, "ends less than EPS apart are error 105");
UNPROVOKABLE(ARC_RAD_2_ANGLE_A2P, 101, "a radius out of range is error 3");
UNPROVOKABLE(ARC_RAD_2_ANGLE_A2P, 112,
             "ends less than EPS apart give the whole circle, by note 2 of the clause");
UNPROVOKABLE(ARC_RAD_3_PNT, 101, "a radius out of range is error 3");
UNPROVOKABLE(ARC_RAD_3_PNT, 106, "as for ARC_3_PNT");
UNPROVOKABLE(ARC_RAD_3_PNT, 112, "as for ARC_3_PNT");
UNPROVOKABLE(ELLIPSE_2_DIAMETER_A2P, 101, "a semi-axis out of range is error 3");
UNPROVOKABLE(ELC_GEN, 101, "a semi-axis out of range is error 3");
UNPROVOKABLE(ELC_GEN, 112, "ends less than EPS apart give the whole ellipse, by note 1 of the clause");
UNPROVOKABLE(HYP_GEN, 101, "errors 3, 112 and 128 cover every degenerate arc");
UNPROVOKABLE(PAR_GEN, 101, "as for HYP_GEN");

static p31_entity between_angles(stage s, double radius, double from, double to, bool sense) {
    return p31_arc_rad_2_angle_a2p(s.view, radius, stage_angle(s, from), stage_angle(s, to),
                                   stage_placement(s, 1, 1), sense, P31_TDB);
}

TEST(arcs, about_a_placement) {
    ON_EACH_STAGE(s) {
        p31_entity placement = stage_placement(s, 1, 1);
        CHECK_ARC(s, GIVES_CURVE(s, p31_circle_rad_a2p(s.view, 2, placement, false, P31_TDB), 3, 1, 3, 1), 1,
                  1, -2, 360);
        CHECK_ARC(s, GIVES_CURVE(s, between_angles(s, 2, 270, 90, true), 1, -1, 1, 3), 1, 1, 2, 180);
        CHECK_ARC(s, GIVES_CURVE(s, between_angles(s, 2, 0, 90, false), 3, 1, 1, 3), 1, 1, -2, 270);
        const p31_curve *whole = GIVES_CURVE(s, between_angles(s, 2, 90, 90.01, true), 1, 3, 1, 3);
        CHECK_ARC(s, whole, 1, 1, 2, 360);
        CHECK_PLACE(p31_curve_end_point(whole), p31_curve_start_point(whole), 0);
        FAILS(s.view, 3, p31_circle_rad_a2p(s.view, 0, placement, true, P31_TDB));
        FAILS(s.view, 3, between_angles(s, 10001, 0, 90, true));
        FAILS(s.view, 4, between_angles(s, 2, -10, 90, true));
    }
}

TEST(arcs, give_back_their_measures) {
    static const struct {
        double from, to;
        bool sense;
    } arcs[] = {{30, 200, true}, {30, 200, false}, {270, 360, true}, {90, 0, false},
                {0, 270, false}, {0, 360, true},   {360, 0, false}};
    ON_EACH_STAGE(s) {
        for (size_t i = 0; i < sizeof arcs / sizeof *arcs; i++) {
            p31_entity arc = between_angles(s, 2.5, arcs[i].from, arcs[i].to, arcs[i].sense), placement;
            double radius;
            bool sense;
            DOES(s.view, CHECK_NEAR(p31_start_angle_arc(s.view, arc), stage_angle(s, arcs[i].from), 1e-12));
            DOES(s.view, CHECK_NEAR(p31_end_angle_arc(s.view, arc), stage_angle(s, arcs[i].to), 1e-12));
            DOES(s.view, p31_arc_retrieve_rad(s.view, arc, &radius));
            DOES(s.view, p31_arc_retrieve_sense(s.view, arc, &sense));
            DOES(s.view, p31_arc_retrieve_a2p(s.view, arc, &placement));
            CHECK(radius == 2.5 && sense == arcs[i].sense);
            CHECK_POINT(s, p31_frame_point2(&test_shape(s.view, placement)->frame, p31_v2(2, 3)), 3, 4, 0);
        }
    }
}

TEST(measures, of_a_half_space) {
    stage s = stage_at(3);
    p31_entity half = p31_create(s.view, &(p31_shape){P31_SHAPE_HALF_SPACE, .half_space = {s.frame, true}},
                                 P31_TDB),
               placement;
    DOES(s.view, p31_hss_retrieve_a2p(s.view, half, &placement));
    CHECK_POINT(s, p31_frame_point(&test_shape(s.view, placement)->frame, p31_v3(1, 2, 3)), 1, 2, 3);
    FAILS(s.view, 2, p31_hss_retrieve_a2p(s.view, placement, &placement));
    CHECK_INT(placement, 0);
}

static p31_entity through(stage s, double x1, double y1, double x2, double y2, double x3, double y3) {
    return p31_arc_3_pnt(s.view, stage_point(s, x1, y1), stage_point(s, x2, y2), stage_point(s, x3, y3),
                         P31_TDB);
}

TEST(arcs, through_three_points) {
    ON_EACH_STAGE(s) {
        CHECK_ARC(s, GIVES_CURVE(s, through(s, 5, 0, 3, 4, -5, 0), 5, 0, -5, 0), 0, 0, 5, 180);
        const p31_curve *clockwise = GIVES_CURVE(s, through(s, 4, 3, -5, 0, -3, 4), 4, 3, -3, 4);
        CHECK_ARC(s, clockwise, 0, 0, -5, 270);
        CHECK_VECTOR(s, clockwise->frame.x, 0.8, 0.6, 0);
        CHECK(p31_curve_sense(clockwise) == s.is_3d);
        FAILS(s.view, 101, through(s, -100, 0, 0, 0.1, 100, 0));
        FAILS(s.view, 105, through(s, 0, 0, 1, 1, 5e-4, 0));
        FAILS(s.view, 115, through(s, 0, 0, 1, 1, 1, 1));
        FAILS(s.view, 116, through(s, 0, 0, 1, 9e-4, 2, 0));
    }
}

static p31_entity helped(stage s, double radius, double x, double y) {
    return p31_arc_rad_3_pnt(s.view, radius, stage_point(s, 1, 0), stage_point(s, -1, 0),
                             stage_point(s, x, y), P31_TDB);
}

TEST(arcs, of_a_radius_toward_a_help_point) {
    ON_EACH_STAGE(s) {
        CHECK_ARC(s, GIVES_CURVE(s, helped(s, sqrt(2), 0.1, 5), 1, 0, -1, 0), 0, 1, sqrt(2), 270);
        const p31_curve *short_way = GIVES_CURVE(s, helped(s, sqrt(2), 0.1, 0.5), 1, 0, -1, 0);
        CHECK_ARC(s, short_way, 0, 1, -sqrt(2), 90);
        CHECK_VECTOR(s, short_way->frame.z, 0, 0, s.is_3d ? -1 : 1);
        CHECK_ARC(s, GIVES_CURVE(s, helped(s, 1, 3, -2), 1, 0, -1, 0), 0, 0, -1, 180);
        FAILS(s.view, 3, helped(s, -1, 0, 5));
        FAILS(s.view, 105, helped(s, 2, 1, 5e-4));
        FAILS(s.view, 115, helped(s, 2, 1, 0));
        FAILS(s.view, 116, helped(s, 2, 5, 0));
        FAILS(s.view, 127, helped(s, 0.9999, 0, 5));
        FAILS(s.view, 127, helped(s, sqrt(2), 0, 1));
        FAILS(s.view, 127, helped(s, sqrt(2), 1, 2));
        FAILS(s.view, 127, helped(s, sqrt(2), 0.5, 0.5));
    }
}

static p31_entity from_x_axis(stage s, double radius, p31_entity toward, bool sense) {
    return p31_arc_rad_2_pnt_a2p(s.view, radius, stage_point(s, 7, 0), toward, stage_placement(s, 0, 0),
                                 sense, P31_TDB);
}

TEST(arcs, between_the_rays_through_two_points) {
    ON_EACH_STAGE(s) {
        CHECK_ARC(s, GIVES_CURVE(s, from_x_axis(s, 2, stage_point(s, 0, 1), false), 2, 0, 0, 2), 0, 0, -2,
                  270);
        CHECK_ARC(s, GIVES_CURVE(s, from_x_axis(s, 2, stage_point(s, 1, 1e-4), true), 2, 0, 2, 0), 0, 0, 2,
                  360);
        CHECK_NEAR(p31_curve_length(&MADE(s, from_x_axis(s, 5000, stage_point(s, 1, 1e-4), true))->curve),
                   0.5, 1e-6);
        FAILS(s.view, 3, from_x_axis(s, 0, stage_point(s, 0, 1), true));
        FAILS(s.view, 101, from_x_axis(s, 2, stage_point(s, 7, 0), true));
        FAILS(s.view, 105, from_x_axis(s, 2, stage_point(s, 0, 5e-4), true));
        FAILS(s.view, 112, from_x_axis(s, 0.01, stage_point(s, 1, 0.05), true));
        if (s.is_3d)
            FAILS(s.view, 119, from_x_axis(s, 2, stage_point3(s, 0, 1, 1e-5), true));
    }
}

TEST(conics, ellipses_by_parameter) {
    ON_EACH_STAGE(s) {
        p31_entity origin = stage_placement(s, 0, 0);
        const p31_curve *whole =
            GIVES_CURVE(s, p31_ellipse_2_diameter_a2p(s.view, 2, 4, origin, false, P31_TDB), 2, 0, 2, 0);
        CHECK_POINT(s, p31_curve_point(whole, 0.75 * whole->start + 0.25 * whole->end), 0, -4, 0);
        p31_entity arc = GIVES(s.view, p31_elc_gen(s.view, 4, 2, stage_angle(s, 60), stage_angle(s, 180),
                                                   origin, true, P31_TDB));
        bool sense;
        CHECK_RUNS(s, arc, 2, sqrt(3), -4, 0);
        p31_arc_retrieve_sense(s.view, arc, &sense);
        CHECK(sense);
        CHECK(p31_curve_is_closed(&MADE(s, p31_elc_gen(s.view, 4, 2, 1, 1, origin, true, P31_TDB))->curve));
        FAILS(s.view, 3, p31_ellipse_2_diameter_a2p(s.view, 2, 0, origin, true, P31_TDB));
        FAILS(s.view, 3, p31_elc_gen(s.view, -1, 2, 0, 1, origin, true, P31_TDB));
        FAILS(s.view, 4, p31_elc_gen(s.view, 4, 2, 0, stage_angle(s, 361), origin, true, P31_TDB));
    }
}

static p31_entity hyperbola(stage s, double real, double from, double to) {
    return p31_hyp_gen(s.view, real, 4, stage_angle(s, from), stage_angle(s, to), stage_placement(s, 0, 0),
                       P31_TDB);
}

static p31_entity parabola(stage s, double focal, double from, double to) {
    return p31_par_gen(s.view, focal, stage_angle(s, from), stage_angle(s, to), stage_placement(s, 0, 0),
                       P31_TDB);
}

TEST(conics, hyperbolas_and_parabolas_about_the_focus) {
    ON_EACH_STAGE(s) {
        GIVES_CURVE(s, hyperbola(s, 3, 270, 180), 5, -16.0 / 3, 3, 0);
        GIVES_CURVE(s, hyperbola(s, 3, 60, 90), 21, 16 * sqrt(3), 5, 16.0 / 3);
        GIVES_CURVE(s, parabola(s, 2, 60, 270), 6, 4 * sqrt(3), 2, -4);
        FAILS(s.view, 3, hyperbola(s, 0, 90, 180));
        FAILS(s.view, 3, parabola(s, -2, 90, 180));
        FAILS(s.view, 4, hyperbola(s, 3, -90, 90));
        FAILS(s.view, 4, parabola(s, 2, 90, 450));
        FAILS(s.view, 112, hyperbola(s, 3, 180, 180.01));
        FAILS(s.view, 112, parabola(s, 2, 90, 90));
        FAILS(s.view, 128, hyperbola(s, 3, 53, 180));
        FAILS(s.view, 128, parabola(s, 2, 90, 360));
        FAILS(s.view, 128, parabola(s, 2, 0.001, 90));
    }
}
