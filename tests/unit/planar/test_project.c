#include "figures.h"
#include "geom/project.h"
#include "support/space.h"

static p31_vec3 seen(const p31_frame *eye, p31_vec3 point) {
    return p31_v3_from_xy(p31_frame_local2(eye, point));
}

TEST(project, every_point_of_a_curve_falls_on_its_image) {
    test_random random = {21};
    for (int i = 0; i < 500; i++) {
        p31_curve curve = random_curve(&random), image;
        p31_frame eye = test_random_frame(&random, 10);
        REQUIRE(p31_curve_projected(&image, &curve, &eye));
        CHECK_PLACE(image.frame.z, p31_v3(0, 0, 1), 1e-15);
        for (int k = 0; k <= 4; k++)
            CHECK_PLACE(point_along(&image, k / 4.0), seen(&eye, point_along(&curve, k / 4.0)), 1e-8);
    }
}

TEST(project, seen_on_edge) {
    p31_frame eye = p31_frame_from_zx(p31_v3(0, 0, 0), p31_v3(0, -1, 0), p31_v3(1, 0, 0));
    p31_curve bow = arc(1, 0, 2, -P31_HALF_PI, P31_HALF_PI), along = segment(3, 0, 3, 9), image;
    REQUIRE(p31_curve_projected(&image, &bow, &eye));
    p31_box box = p31_curve_box(&image);
    CHECK_INT(image.kind, P31_CURVE_LINE);
    CHECK_PLACE(box.min, p31_v3(1, 0, 0), 1e-12);
    CHECK_PLACE(box.max, p31_v3(3, 0, 0), 1e-12);
    CHECK(!p31_curve_projected(&image, &along, &eye));
}

TEST(project, bezier_arcs_lie_on_their_conic) {
    test_random random = {22};
    for (int i = 0; i < 100; i++) {
        p31_curve curve = random_curve(&random);
        p31_vec2 reached = p31_planar_point(&curve, curve.start);
        for (size_t k = 0; curve.kind != P31_CURVE_LINE && k < p31_bezier_count(&curve); k++) {
            p31_bezier b = p31_bezier_of(&curve, k);
            p31_vec2 middle = p31_v2_scale(
                p31_v2_add_scaled(p31_v2_add(b.from, b.to), b.control, 2 * b.weight), 1 / (2 + 2 * b.weight));
            CHECK_NEAR(p31_curve_distance(&curve, p31_v3_from_xy(middle)), 0, 1e-9);
            CHECK_NEAR(p31_v2_distance(b.from, reached), 0, 1e-12);
            reached = b.to;
        }
    }
}
