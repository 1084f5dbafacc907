/* Cones that a cylinder cuts along their axis, against sums over slices, each of which is two discs. */
#include "shapes.h"
#include "support/space.h"

/* The area that two discs share. */
static double lens(double a, double b, double apart) {
    if (apart >= a + b)
        return 0;
    if (apart <= fabs(a - b))
        return P31_PI * fmin(a, b) * fmin(a, b);
    const double first = acos((apart * apart + a * a - b * b) / (2 * apart * a));
    const double second = acos((apart * apart + b * b - a * a) / (2 * apart * b));
    return a * a * (first - sin(2 * first) / 2) + b * b * (second - sin(2 * second) / 2);
}

static void check_volume(const p31_shape *shape, double volume) {
    p31_mass mass;
    REQUIRE(p31_scene_mass(&mass, evaluated(shape), NULL) == P31_OK);
    CHECK_NEAR(mass.volume, volume, 1e-7 * volume);
}

enum { SLICES = 20000 };

/* A cone of height 4, less a hole that goes from `low` to `high`. */
static void check_drilled_cone(const p31_frame *frame, double bottom, double top, p31_vec2 at, double bore,
                               double low, double high) {
    test_part();
    const p31_shape *cone = keep((p31_shape){
        P31_SHAPE_CONE, .cone = {{frame->origin, frame->z}, 4, bottom, atan((top - bottom) / 4)}});
    const p31_vec3 foot = p31_frame_point2(frame, at);
    const p31_shape *hole = rod(p31_v3_add(foot, p31_v3_scale(frame->z, low)),
                                p31_v3_add(foot, p31_v3_scale(frame->z, high)), bore);
    const double from = fmax(0, fmin(low, high)), step = (fmin(4, fmax(low, high)) - from) / SLICES;
    double volume = P31_PI * 4 * (bottom * bottom + bottom * top + top * top) / 3;
    for (int i = 0; i < SLICES; i++)
        volume -=
            step * lens(bottom + (top - bottom) * (from + (i + 0.5) * step) / 4, bore, hypot(at.x, at.y));
    check_volume(combine(P31_BOOLEAN_DIFFERENCE, cone, hole), volume);
}

TEST(chamfers, are_cut_by_grooves_and_holes_anywhere) {
    test_random random = {7};
    for (int i = 0; i < 12; i++) {
        const p31_frame frame = test_random_frame(&random, 20);
        const double top = 10 + (i % 2 ? 1 : -1) * test_random_real(&random, 0.5, 3);
        const double apart = test_random_real(&random, 8, 12),
                     angle = test_random_real(&random, 0, P31_TWO_PI);
        const double bore = test_random_real(&random, 1, 6), end = test_random_real(&random, 1, 7);
        const p31_vec2 at = {apart * cos(angle), apart * sin(angle)};
        check_drilled_cone(&frame, 10, top, at, bore, i % 4 < 2 ? -1 : end, i % 4 < 2 ? end : -1);
    }
}

TEST(chamfers, are_cut_by_a_hole_that_only_just_reaches_them) {
    const p31_frame frame = p31_frame_at(p31_v3(0, 0, 0));
    const double reaches[] = {-0.02, 0.02, 0.3};
    for (size_t i = 0; i < sizeof reaches / sizeof *reaches; i++)
        check_drilled_cone(&frame, 10, 8, (p31_vec2){-0.6 * (6 + reaches[i]), 0.8 * (6 + reaches[i])}, 2, -1,
                           5);
}
