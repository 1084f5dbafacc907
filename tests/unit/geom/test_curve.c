#include "geom/curve.h"
#include "support/space.h"

enum { TRIALS = 200, SAMPLES = 400 };

static p31_curve plain(p31_curve_kind kind, double a, double b, double trim_1, double trim_2, bool sense) {
    p31_frame frame = p31_frame_identity();
    return p31_curve_trimmed(kind, &frame, a, b, trim_1, trim_2, sense);
}

static p31_curve random_curve(test_random *random, int trial) {
    p31_frame frame = test_random_frame(random, 10);
    p31_vec3 trims = test_random_place(random, 3);
    double a = test_random_real(random, 0.1, 5), b = test_random_real(random, 0.1, 5);
    return p31_curve_trimmed((p31_curve_kind)(trial % 5), &frame, a, b, trims.x, trims.y, trims.z > 0);
}

static double sample(const p31_curve *curve, int index) {
    return curve->start + (curve->end - curve->start) * index / SAMPLES;
}

TEST(curve, follows_the_parametrisation_of_part_42) {
    p31_curve ellipse = plain(P31_CURVE_ELLIPSE, 4, 2, P31_PI / 3, P31_PI, true);
    p31_curve hyperbola = plain(P31_CURVE_HYPERBOLA, 4, 8, 0, log(2), true);
    p31_curve parabola = plain(P31_CURVE_PARABOLA, 2, 0, 3, 1, true);
    CHECK_PLACE(p31_curve_start_point(&ellipse), p31_v3(2, sqrt(3), 0), 0);
    CHECK_PLACE(p31_curve_tangent(&ellipse, P31_PI), p31_v3(0, -1, 0), 0);
    CHECK_PLACE(p31_curve_end_point(&hyperbola), p31_v3(5, 6, 0), 1e-14);
    CHECK_PLACE(p31_curve_derivative(&hyperbola, log(2)), p31_v3(3, 10, 0), 1e-14);
    CHECK_PLACE(p31_curve_start_point(&parabola), p31_v3(18, 12, 0), 0);
    CHECK_PLACE(p31_curve_tangent(&parabola, 1), p31_v3(-sqrt(0.5), -sqrt(0.5), 0), 1e-15);
}

TEST(curve, gives_trims_that_agree_with_the_sense) {
    static const struct {
        double from, to;
        bool sense;
        double trim_1, trim_2;
    } quarters[] = {{0, 4, true, 0, 4}, {0, 4, false, 4, 0}, {1, 1, false, 5, 1},
                    {3, 1, true, 3, 5}, {1, 3, false, 5, 3}, {-1, 0, true, 3, 4}};
    for (size_t i = 0; i < sizeof quarters / sizeof *quarters; i++) {
        p31_curve arc = plain(P31_CURVE_CIRCLE, 1, 0, quarters[i].from * P31_HALF_PI,
                              quarters[i].to * P31_HALF_PI, quarters[i].sense);
        p31_curve wound = p31_curve_part(&arc, arc.start - 2 * P31_TWO_PI, arc.end - 2 * P31_TWO_PI);
        double trim_1, trim_2;
        p31_curve_trims(&wound, &trim_1, &trim_2);
        CHECK_NEAR(trim_1 / P31_HALF_PI, quarters[i].trim_1, 1e-14);
        CHECK_NEAR(trim_2 / P31_HALF_PI, quarters[i].trim_2, 1e-14);
        CHECK(p31_curve_is_closed(&arc) == (i < 3));
    }
}

TEST(curve, keeps_the_ends_of_a_line_to_the_bit) {
    test_random random = {2};
    for (int i = 0; i < TRIALS; i++) {
        p31_vec3 from = test_random_place(&random, 100), to = test_random_place(&random, i % 2 ? 100 : 0.01);
        p31_curve line = p31_curve_line(from, to), back = p31_curve_reversed(&line);
        p31_curve half = p31_curve_part(&back, back.start, back.start / 2);
        CHECK_PLACE(p31_curve_end_point(&line), to, 0);
        CHECK_PLACE(p31_curve_end_point(&back), from, 0);
        CHECK_PLACE(p31_curve_start_point(&half), to, 0);
        CHECK_PLACE(p31_curve_end_point(&half), p31_v3_lerp(from, to, 0.5), 1e-13);
    }
}

TEST(curve, has_the_length_of_closed_forms) {
    p31_curve arc = plain(P31_CURVE_CIRCLE, 2, 0, 0, P31_HALF_PI, false);
    p31_curve parabola = plain(P31_CURVE_PARABOLA, 2, 0, 3, -3, true);
    p31_curve ellipse = plain(P31_CURVE_ELLIPSE, 2, 1, 1, 1, true);
    p31_curve needle = plain(P31_CURVE_ELLIPSE, P31_EPS, P31_MAX, 1, 1, true);
    CHECK_NEAR(p31_curve_length(&arc), 3 * P31_PI, 1e-14);
    CHECK_NEAR(p31_curve_length(&parabola), 4 * (3 * sqrt(10) + asinh(3)), 1e-12);
    CHECK_NEAR(p31_curve_length(&ellipse), 9.688448220547676, 1e-13); /* 8 E(3/4) */
    CHECK_NEAR(p31_curve_length(&needle), 4 * P31_MAX, 1e-8);
}

TEST(curve, measures_agree_with_dense_samples) {
    test_random random = {3};
    for (int i = 0; i < TRIALS; i++) {
        p31_curve curve = random_curve(&random, i);
        /* Points on an axis of the conic are where the nearest point is hardest to single out. */
        p31_vec3 local = test_random_place(&random, 8);
        p31_vec3 probe =
            p31_frame_point(&curve.frame, p31_v3(i % 7 ? local.x : 0, i % 3 ? local.y : 0, local.z));
        p31_box sampled = p31_box_empty(), box = p31_curve_box(&curve);
        p31_vec3 last = p31_curve_start_point(&curve);
        double length = 0, distance = INFINITY;
        for (int k = 0; k <= SAMPLES; k++) {
            p31_vec3 point = p31_curve_point(&curve, sample(&curve, k));
            p31_box_add_point(&sampled, point);
            length += p31_v3_distance(last, point);
            distance = fmin(distance, p31_v3_distance(probe, point));
            last = point;
        }
        CHECK_NEAR(p31_curve_length(&curve), length, 1e-4 * length);
        CHECK_PLACE(box.min, sampled.min, 1e-3);
        CHECK_PLACE(box.max, sampled.max, 1e-3);
        CHECK(p31_curve_distance(&curve, probe) <= distance + 1e-12);
        CHECK_NEAR(p31_curve_distance(&curve, probe), distance, 0.1);
    }
}

TEST(curve, finds_the_parameter_of_its_own_points) {
    test_random random = {4};
    for (int i = 0; i < TRIALS; i++) {
        p31_curve curve = random_curve(&random, i);
        double t = sample(&curve, test_random_int(&random, 0, SAMPLES));
        p31_curve part = p31_curve_part(&curve, curve.start, t);
        CHECK_NEAR(p31_curve_parameter(&curve, p31_curve_point(&curve, t)), t, 1e-12);
        CHECK_NEAR(p31_curve_closest(&curve, p31_curve_point(&curve, t)), t, 1e-11);
        CHECK_NEAR(p31_curve_parameter_at_length(&curve, p31_curve_length(&part)), t, 1e-11);
    }
}

TEST(curve, keeps_its_points_when_mirrored_scaled_or_flipped) {
    test_random random = {5};
    for (int i = 0; i < TRIALS; i++) {
        p31_curve curve = random_curve(&random, i);
        p31_transform inversion = p31_transform_homothety(test_random_place(&random, 5), -1.5);
        p31_curve image = p31_curve_transformed(&curve, &inversion), flipped = p31_curve_flipped(&curve);
        p31_curve reversed = p31_curve_reversed(&curve);
        p31_vec3 point = p31_curve_point(&curve, sample(&curve, 100));
        CHECK_PLACE(p31_curve_point(&image, sample(&image, 100)), p31_transform_point(&inversion, point),
                    1e-12);
        CHECK_PLACE(p31_curve_point(&flipped, sample(&flipped, 100)), point, 1e-12);
        CHECK_PLACE(p31_curve_point(&reversed, sample(&reversed, SAMPLES - 100)), point, 1e-12);
        CHECK_PLACE(flipped.frame.z, p31_v3_neg(curve.frame.z), 0);
    }
}
