#include "shapes.h"

#include "base/map.h"
#include "export/export.h"

static const p31_vec3 origin = {0, 0, 0};

static const p31_mesh *mesh_of(p31_scene *solids, double tolerance) {
    const p31_mesh *mesh = NULL;
    p31_error error = {0};
    p31_box box;
    REQUIRE(p31_scene_box(&box, solids, NULL) == P31_OK);
    REQUIRE(p31_tolerance_choose(&tolerance, P31_MESH_SHARE, p31_box_diagonal(&box), NULL) == P31_OK);
    p31_body_mesh(&mesh, solids, body_of(solids, 0), tolerance, &error);
    CHECK_TEXT(error.message, "");
    REQUIRE(mesh != NULL);
    return mesh;
}

/* Checks that each side is used once each way and that the normals face as the triangles do. */
static double enclosed_volume(const p31_mesh *mesh) {
    p31_map sides = {0};
    double volume = 0;
    size_t faults = 0;
    for (const p31_triangle *t = mesh->triangles; t < mesh->triangles + mesh->triangle_count; t++) {
        p31_vec3 a = mesh->points[t->points[0]], b = mesh->points[t->points[1]],
                 c = mesh->points[t->points[2]];
        p31_vec3 normal = p31_v3_cross(p31_v3_sub(b, a), p31_v3_sub(c, a));
        volume += p31_v3_dot(a, normal) / 6;
        for (int k = 0; k < 3; k++) {
            bool added = false;
            p31_map_insert(&sides, (uint64_t)t->points[k] << 32 | t->points[(k + 1) % 3], &added);
            faults += !added || p31_v3_dot(mesh->normals[t->normals[k]], normal) <= 0;
        }
    }
    for (const p31_triangle *t = mesh->triangles; t < mesh->triangles + mesh->triangle_count; t++)
        for (int k = 0; k < 3; k++)
            faults += !p31_map_find(&sides, (uint64_t)t->points[(k + 1) % 3] << 32 | t->points[k]);
    CHECK_INT(faults, 0);
    p31_map_free(&sides);
    return volume;
}

TEST(mesh, has_the_corners_of_a_block_once) {
    test_part();
    const p31_mesh *mesh = mesh_of(evaluated(block(origin, 1, 2, 3)), 0);
    CHECK_INT(mesh->point_count, 8);
    CHECK_INT(mesh->normal_count, 24);
    CHECK_NEAR(enclosed_volume(mesh), 6, 1e-12);
}

TEST(mesh, stays_within_the_tolerance_of_a_sphere) {
    test_part();
    const double tolerance = 0.02;
    const p31_mesh *mesh = mesh_of(evaluated(ball(origin, 5)), tolerance);
    double least = 5, askew = 0;
    for (const p31_triangle *t = mesh->triangles; t < mesh->triangles + mesh->triangle_count; t++) {
        p31_vec3 a = mesh->points[t->points[0]],
                 middle = p31_v3_lerp(mesh->points[t->points[1]], mesh->points[t->points[2]], 0.5);
        least = fmin(least, fmin(p31_v3_length(middle), p31_v3_length(p31_v3_lerp(middle, a, 1.0 / 3))));
        askew = fmax(askew, p31_v3_distance(mesh->normals[t->normals[0]], p31_v3_unit(a)));
    }
    CHECK_NEAR(least, 5, tolerance);
    CHECK_NEAR(askew, 0, 1e-4);
    CHECK_NEAR(enclosed_volume(mesh), 500 * P31_PI / 3, tolerance * 100 * P31_PI);
}

TEST(mesh, closes_at_an_apex_and_round_a_void) {
    test_part();
    const p31_shape *cone =
        keep((p31_shape){P31_SHAPE_CONE, .cone = {{origin, {0, 0, 1}}, 6, 0, P31_PI / 4}});
    const p31_mesh *mesh =
        mesh_of(evaluated(combine(P31_BOOLEAN_DIFFERENCE, cone, ball(p31_v3(0, 0, 4), 1))), 0.01);
    CHECK_NEAR(enclosed_volume(mesh), (72 - 4.0 / 3) * P31_PI, 0.01 * 300);
}

TEST(mesh, covers_a_planar_surface) {
    test_part();
    const p31_mesh *mesh = mesh_of(evaluated(disk(origin, 2)), 0.001);
    double area = 0;
    for (const p31_triangle *t = mesh->triangles; t < mesh->triangles + mesh->triangle_count; t++)
        for (int k = 0; k < 3; k++)
            area += p31_v3_cross(mesh->points[t->points[k]], mesh->points[t->points[(k + 1) % 3]]).z / 2;
    CHECK_NEAR(area, 4 * P31_PI, 0.001 * 4 * P31_PI);
}

TEST(mesh, refuses_a_tolerance_that_is_too_fine) {
    test_part();
    p31_output *output;
    REQUIRE(p31_output_open_memory(&output, NULL) == P31_OK);
    CHECK_INT(
        p31_export_stl(evaluated(ball(origin, 5)), &(p31_export_options){.tolerance = 1e-9}, output, NULL),
        P31_E_LIMIT);
    p31_output_close(output);
}
