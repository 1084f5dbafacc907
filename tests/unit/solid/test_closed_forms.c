/* Our own solids, measured from their boundaries, against closed forms. */
#include "shapes.h"
#include "support/space.h"

#define CLOSE 1e-9

static const p31_vec3 origin = {0, 0, 0};

static p31_mass check_mass(const p31_shape *shape, double volume, double area) {
    p31_mass mass;
    p31_scene *scene = evaluated(shape);
    REQUIRE(p31_scene_mass(&mass, scene, NULL) == P31_OK);
    CHECK_NEAR(mass.volume, volume, CLOSE * volume);
    CHECK_NEAR(mass.area, area, CLOSE * area);
    return mass;
}

TEST(closed_forms, of_a_ball_with_a_slanting_bore) {
    test_part();
    const p31_shape *bore = rod(p31_v3(-10, -20, -30), p31_v3(10, 20, 30), 3);
    const p31_mass mass = check_mass(combine(P31_BOOLEAN_DIFFERENCE, ball(origin, 5), bore), P31_PI * 512 / 6,
                                     P31_TWO_PI * 8 * (5 + 3));
    CHECK_PLACE(mass.centroid, origin, CLOSE);
}

TEST(closed_forms, of_a_lens) {
    test_part();
    const p31_shape *lens = combine(P31_BOOLEAN_INTERSECTION, ball(origin, 5), ball(p31_v3(2, 4, 4), 5));
    CHECK_PLACE(check_mass(lens, 2 * P31_PI * 4 * (15 - 2) / 3, 2 * P31_TWO_PI * 5 * 2).centroid,
                p31_v3(1, 2, 2), CLOSE);
}

TEST(closed_forms, of_an_eighth_of_a_ball) {
    test_part();
    const p31_shape *eighth = combine(P31_BOOLEAN_INTERSECTION, ball(origin, 8), block(origin, 9, 9, 9));
    CHECK_PLACE(check_mass(eighth, P31_PI * 512 / 6, 80 * P31_PI).centroid, p31_v3(3, 3, 3), CLOSE);
}

TEST(closed_forms, of_steinmetz_solid) {
    test_part();
    const p31_shape *x = rod(p31_v3(-5, 0, 0), p31_v3(5, 0, 0), 3),
                    *y = rod(p31_v3(0, -5, 0), p31_v3(0, 5, 0), 3);
    check_mass(combine(P31_BOOLEAN_INTERSECTION, x, y), 16 * 27 / 3.0, 16 * 9);
}

TEST(closed_forms, of_a_block_with_a_cavity) {
    test_part();
    const p31_shape *hollow =
        combine(P31_BOOLEAN_DIFFERENCE, block(p31_v3(-5, -5, -5), 10, 10, 10), ball(p31_v3(1, 0, 0), 3));
    const double cavity = 36 * P31_PI;
    CHECK_PLACE(check_mass(hollow, 1000 - cavity, 600 + 36 * P31_PI).centroid,
                p31_v3(-cavity / (1000 - cavity), 0, 0), CLOSE);
}
