#include "support/space.h"

static const p31_vec3 ORIGIN = {0, 0, 0}, X = {1, 0, 0}, Y = {0, 1, 0}, Z = {0, 0, 1};

static void check_orthonormal(p31_frame frame) {
    CHECK_NEAR(p31_v3_length(frame.x), 1, 1e-14);
    CHECK_NEAR(p31_v3_length(frame.z), 1, 1e-14);
    CHECK_NEAR(p31_v3_dot(frame.x, frame.z), 0, 1e-14);
    CHECK_PLACE(p31_v3_cross(frame.z, frame.x), frame.y, 1e-14);
}

TEST(angle, is_exact_at_right_angles_and_agrees_with_libm) {
    for (int degrees = -720; degrees <= 720; degrees++) {
        double radians = degrees * (P31_PI / 180);
        p31_vec2 turn = p31_cos_sin(radians);
        CHECK_PLACE(p31_v3_from_xy(turn), p31_v3(cos(radians), sin(radians), 0), 4e-15);
        if (degrees % 90 == 0)
            CHECK(turn.x == round(turn.x) && turn.y == round(turn.y));
    }
    CHECK(p31_cos_sin(P31_PI / 3).x == 0.5);
    CHECK(p31_cos_sin(1e-9).y == 1e-9);
}

TEST(angle, wraps_into_one_turn) {
    CHECK_NEAR(p31_angle_wrap(-P31_HALF_PI), 3 * P31_HALF_PI, 0);
    CHECK_NEAR(p31_angle_wrap(5 * P31_PI), P31_PI, 1e-14);
    CHECK_NEAR(p31_angle_wrap(P31_TWO_PI), 0, 0);
    CHECK_NEAR(p31_angle_wrap(-1e-16), 0, 0);
}

TEST(frame, stays_orthonormal_for_any_reference) {
    p31_vec3 axis = p31_v3(1, 2, 3);
    check_orthonormal(p31_frame_from_zx(ORIGIN, axis, p31_v3(1, 2, 3 + 1e-9)));
    check_orthonormal(p31_frame_from_zx(ORIGIN, axis, axis));
    check_orthonormal(p31_frame_from_xz(ORIGIN, axis, ORIGIN));
    CHECK_PLACE(p31_frame_from_zx(ORIGIN, X, X).x, Y, 0);
    CHECK_PLACE(p31_frame_from_xz(ORIGIN, Z, Z).z, X, 0);
    CHECK_PLACE(p31_frame_from_zx(ORIGIN, p31_v3(0, 0, 5), p31_v3(0, 2, 9)).y, p31_v3(-1, 0, 0), 0);
}

TEST(transform, turns_mirrors_and_scales_exactly) {
    p31_vec3 centre = p31_v3(1, 1, 0), point = p31_v3(3, 2, 7);
    p31_transform turn = p31_transform_rotation(centre, Z, P31_HALF_PI);
    p31_transform mirror = p31_transform_mirror(centre, p31_v3_unit(p31_v3(1, -1, 0)));
    p31_transform inversion = p31_transform_homothety(centre, -2);
    p31_transform shift = p31_transform_shift(centre);
    CHECK_PLACE(p31_transform_point(&turn, point), p31_v3(0, 3, 7), 0);
    CHECK_PLACE(p31_transform_point(&mirror, point), p31_v3(2, 3, 7), 0);
    CHECK_PLACE(p31_transform_point(&inversion, point), p31_v3(-3, -1, -14), 0);
    CHECK_PLACE(p31_transform_point(&shift, point), p31_v3(4, 3, 7), 0);
    CHECK(!p31_transform_mirrors(&turn) && p31_transform_mirrors(&mirror) &&
          p31_transform_mirrors(&inversion));

    p31_transform third = p31_transform_rotation(ORIGIN, p31_v3(1, 1, 1), P31_TWO_PI / 3);
    CHECK_PLACE(p31_transform_point(&third, point), p31_v3(7, 3, 2), 1e-14);
}

TEST(transform, composes_and_inverts) {
    test_random random = {1};
    for (int i = 0; i < 100; i++) {
        p31_frame frame = test_random_frame(&random, 50);
        p31_vec3 point = test_random_place(&random, 50);
        p31_transform place = p31_transform_from_frame(&frame), back = p31_transform_to_frame(&frame);
        p31_transform scale = p31_transform_homothety(frame.x, i % 2 ? 3 : -0.5);
        p31_transform both = p31_transform_then(&place, &scale), undo = p31_transform_inverse(&both);
        p31_vec3 image = p31_transform_point(&both, point);
        CHECK_PLACE(image, p31_transform_point(&scale, p31_frame_point(&frame, point)), 1e-12);
        CHECK_PLACE(p31_transform_point(&undo, image), point, 1e-12);
        CHECK_PLACE(p31_transform_point(&back, point), p31_frame_local(&frame, point), 1e-12);
        check_orthonormal(p31_transform_frame(&both, &frame));
    }
}

TEST(box, grows_and_overlaps) {
    p31_box box = p31_box_empty(), other = p31_box_empty();
    CHECK(p31_box_is_empty(&box) && p31_box_diagonal(&box) == 0);
    p31_box_add_point(&box, p31_v3(1, 0, 2));
    p31_box_add_box(&box, &other);
    p31_box_add_point(&other, p31_v3(3, -3, 8));
    CHECK(!p31_box_overlaps(&box, &other, 5.9) && p31_box_overlaps(&box, &other, 6));
    p31_box_add_box(&box, &other);
    CHECK_NEAR(p31_box_diagonal(&box), 7, 0);
}
