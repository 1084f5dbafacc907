/* Bounds that come close, touch or cross. */
#include "geom/triangulation.h"
#include "scene/bodies.h"
#include "solids.h"
#include "support/heap.h"

static solid *start_sheet(void) {
    solid *s = start_solid(P31_SHELL_OPEN);
    add_face(s, (p31_surface){P31_SURFACE_PLANE, .frame = p31_frame_identity()}, true);
    return s;
}

static size_t count_turned_over(const p31_mesh *mesh) {
    size_t count = 0;
    for (size_t i = 0; i < mesh->triangle_count; i++)
        count += plan_area(&(p31_mesh){mesh->points, NULL, mesh->triangles + i, .triangle_count = 1}) < -1e-9;
    return count;
}

TEST(mesher, halves_chords_that_cross_where_their_edges_do_not) {
    test_random random = {1};
    for (int round = 0; round < 30; round++) {
        solid *s = start_sheet();
        const double radius = test_random_real(&random, 0.1, 9.9), angle = test_random_real(&random, 0, 6),
                     away = 10 - radius - 0.002;
        add_rim(s, add_circle(s, p31_frame_identity(), 10, 0), true);
        add_rim(s, add_circle(s, p31_frame_at(p31_v3(away * cos(angle), away * sin(angle), 0)), radius, 1),
                false);
        const p31_brep_mesh mesh = mesh_of(s, 0.2);
        CHECK_INT(count_turned_over(&mesh.mesh), 0);
        CHECK_NEAR(plan_area(&mesh.mesh), P31_PI * (100 - radius * radius), 0.2 * 20 * P31_PI);
        CHECK_INT(mesh.mesh.triangle_count, mesh.edges[0].count + mesh.edges[1].count - 2);
    }
}

TEST(mesher, fills_a_face_whose_holes_touch_its_outline_and_each_other) {
    solid *s = start_sheet();
    add_polygon(s, (p31_vec2[]){{0, 0}, {8, 0}, {8, 8}, {0, 8}}, 4);
    add_polygon(s, (p31_vec2[]){{4, 0}, {3, 2}, {5, 2}}, 3);
    add_polygon(s, (p31_vec2[]){{5, 2}, {5, 4}, {7, 4}}, 3);
    const p31_brep_mesh mesh = mesh_of(s, 0.01);
    CHECK_NEAR(plan_area(&mesh.mesh), 60, 1e-9);
    CHECK_INT(count_turned_over(&mesh.mesh), 0);
}

TEST(mesher, takes_a_loop_within_another_for_a_hole_whichever_way_it_runs) {
    solid *s = start_sheet();
    add_polygon(s, (p31_vec2[]){{0, 0}, {8, 0}, {8, 8}, {0, 8}}, 4);
    add_polygon(s, (p31_vec2[]){{2, 2}, {4, 2}, {4, 4}, {2, 4}}, 4);
    const p31_brep_mesh mesh = mesh_of(s, 0.01);
    CHECK_NEAR(plan_area(&mesh.mesh), 60, 1e-9);
}

TEST(mesher, says_why_a_face_has_no_triangles_and_meshes_the_rest) {
    solid *s = start_sheet();
    add_polygon(s, (p31_vec2[]){{0, 0}, {8, 8}, {8, 0}, {0, 8}}, 4);
    add_face(s, (p31_surface){P31_SURFACE_CYLINDER, p31_frame_identity(), .a = 1}, true);
    add_rim(s, add_circle(s, p31_frame_identity(), 1, 0), true);
    add_face(s, s->faces[0].surface, true);
    add_face(s, s->faces[0].surface, true);
    add_polygon(s, (p31_vec2[]){{0, 0}, {2, 0}, {0, 2}}, 3);
    const p31_brep_mesh mesh = mesh_of(s, 0.01);
    CHECK_INT(mesh.failure_count, 3);
    CHECK_TEXT(mesh.faces[0].failure, "its bounds cross");
    CHECK_TEXT(mesh.faces[1].failure, "its bounds leave it open");
    CHECK_TEXT(mesh.faces[2].failure, "it has no bounds");
    CHECK_NEAR(plan_area(&mesh.mesh), 2, 1e-12);
}

TEST(mesher, follows_the_loops_of_a_face_whose_normal_is_wrong) {
    solid *s = start_sheet();
    add_polygon(s, (p31_vec2[]){{0, 0}, {8, 0}, {8, 8}, {0, 8}}, 4);
    s->faces[0].same_sense = false;
    const p31_brep_mesh mesh = mesh_of(s, 0.01);
    CHECK_NEAR(plan_area(&mesh.mesh), 64, 1e-9);
    CHECK_NEAR(mesh.mesh.normals[0].z, 1, 0);
}

TEST(mesher, names_a_face_without_triangles_by_its_instance_and_product) {
    solid *s = start_sheet();
    add_polygon(s, (p31_vec2[]){{0, 0}, {8, 8}, {8, 0}, {0, 8}}, 4);
    const p31_body_notes notes = {.faces = (const uint64_t[]){42}};
    p31_scene *scene = p31_scene_create("whole", 3, (p31_units){0});
    p31_product *product = p31_scene_add_product(scene, "bow");
    REQUIRE(p31_product_add(product, &(p31_scene_item){P31_ITEM_SHEET, .brep = &s->brep, .notes = &notes}));
    const p31_mesh *mesh;
    p31_error error;
    CHECK_INT(p31_body_mesh(&mesh, scene, product->items.items, 0.01, &error), P31_E_INPUT);
    CHECK_CONTAINS(error.message, "face #42 (its bounds cross) of \"bow\"");
    p31_scene_free(scene);
}

TEST(mesher, covers_a_plate_with_four_hundred_holes) {
    solid *s = start_sheet();
    add_polygon(s, (p31_vec2[]){{-1, -1}, {20, -1}, {20, 20}, {-1, 20}}, 4);
    for (int x = 0; x < 20; x++)
        for (int y = 0; y < 20; y++)
            add_rim(s, add_circle(s, p31_frame_at(p31_v3(x, y, 0)), 0.25, 0), false);
    const p31_brep_mesh mesh = mesh_of(s, 0.1);
    CHECK_INT(mesh.mesh.triangle_count, 400 * 26 + 2);
    CHECK_NEAR(plan_area(&mesh.mesh), 21 * 21 - 400 * 0.75 * sin(P31_PI / 12), 1e-9);
}

static p31_status attempt(void *context) {
    p31_arena arena = {0};
    p31_brep_mesh mesh;
    const p31_status status = p31_brep_mesh_make(&mesh, &arena, context, 0.2, NULL);
    CHECK(status != P31_OK || mesh.failure_count == 0);
    p31_arena_free(&arena);
    return status;
}

TEST(mesher, fails_cleanly_without_memory) {
    solid *s = start_sheet();
    add_rim(s, add_circle(s, p31_frame_identity(), 10, 0), true);
    add_rim(s, add_circle(s, p31_frame_at(p31_v3(4.99, 0, 0)), 5, 1), false);
    add_face(s, (p31_surface){P31_SURFACE_SPHERE, p31_frame_identity(), .a = 10}, true);
    add_rim(s, 0, false);
    test_fail_each_allocation(attempt, &s->brep);
}

static double sliver_area(const p31_triangulation *t, const p31_grid_sliver *sliver) {
    const p31_grid_vertex *v = t->vertices.items;
    const p31_grid_point a = v[sliver->vertices[0]].at, b = v[sliver->vertices[1]].at,
                         c = v[sliver->vertices[2]].at;
    return (double)p31_grid_cross(p31_grid_sub(b, a), p31_grid_sub(c, a)) * sliver->weight;
}

/* On a coarse grid many corners coincide or lie in line. Twice the signed area that a polygon encloses is the
 * sum over the triangles and slivers, by their windings, however it crosses itself. */
TEST(triangulation, winds_any_polygon) {
    enum { CORNERS = 14, STEP = P31_GRID_SIZE / 32 };
    p31_triangulation t = {0};
    for (uint64_t round = 0; round < 400; round++) {
        test_random random = {round};
        p31_grid_point at[CORNERS];
        double expected = 0, found = 0;
        p31_triangulation_reset(&t, round % 2, false, round % 3 ? 1 : 1e-4);
        for (int i = 0; i < CORNERS; i++) {
            at[i] = (p31_grid_point){(int64_t)test_random_real(&random, 0, 7) * 5 * STEP,
                                     (int64_t)test_random_real(&random, 0, 7) * 5 * STEP};
            REQUIRE(p31_triangulation_add(&t, at[i]));
        }
        REQUIRE(p31_triangulation_connect(&t));
        for (uint32_t i = 0; i < CORNERS; i++) {
            const uint32_t next = (i + 1) % CORNERS;
            expected += (double)p31_grid_cross(at[i], at[next]);
            REQUIRE(
                p31_triangulation_bind(&t, (p31_grid_bound){i, next, p31_grid_sub(at[next], at[i]), 1, i}));
        }
        REQUIRE(p31_triangulation_wind(&t));
        for (uint32_t h = 0; h < t.edges.count; h++) {
            if (!p31_half_edge_leads(&t, h))
                continue;
            const int64_t area = p31_grid_cross(p31_half_edge_vector(&t, h),
                                                p31_half_edge_vector(&t, p31_half_edge_next(&t, h)));
            REQUIRE(area > 0);
            found += (double)area * t.edges.items[h].winding;
        }
        for (size_t i = 0; i < t.slivers.count; i++)
            found += sliver_area(&t, &t.slivers.items[i]);
        CHECK_NEAR(found / STEP / STEP, expected / STEP / STEP, 1e-3);
    }
    p31_triangulation_free(&t);
}
