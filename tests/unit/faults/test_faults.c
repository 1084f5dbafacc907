#include "brep/faults.h"
#include "inspect/bodies.h"
#include "support/heap.h"
#include "support/test.h"

static const p31_fault_limits limits = {0.01, 0.005, 0.01};

typedef struct builder {
    P31_ARRAY(p31_vec3) vertices;
    P31_ARRAY(p31_brep_edge) edges;
    P31_ARRAY(p31_brep_use) uses;
    P31_ARRAY(p31_brep_loop) loops;
    P31_ARRAY(p31_brep_face) faces;
    P31_ARRAY(p31_brep_shell) shells;
} builder;

static void add_shell(builder *b, p31_shell_role role) {
    REQUIRE(P31_PUSH(&b->shells, (p31_brep_shell){role, (uint32_t)b->faces.count, 0}));
}

static void add_face(builder *b, p31_surface surface) {
    if (b->shells.count == 0)
        add_shell(b, P31_SHELL_OPEN);
    REQUIRE(P31_PUSH(&b->faces, (p31_brep_face){surface, true, (uint32_t)b->loops.count, 0}));
    b->shells.items[b->shells.count - 1].face_count++;
}

static void add_loop(builder *b, uint32_t use_count) {
    REQUIRE(P31_PUSH(&b->loops, (p31_brep_loop){(uint32_t)b->uses.count, use_count, 0, false}));
    b->faces.items[b->faces.count - 1].loop_count++;
}

static uint32_t vertex_at(builder *b, p31_vec3 point) {
    for (uint32_t i = 0; i < b->vertices.count; i++)
        if (p31_v3_distance(b->vertices.items[i], point) == 0)
            return i;
    REQUIRE(P31_PUSH(&b->vertices, point));
    return (uint32_t)b->vertices.count - 1;
}

static void add_polygon(builder *b, const p31_vec3 *corners, uint32_t count) {
    add_loop(b, count);
    for (uint32_t i = 0; i < count; i++) {
        const p31_vec3 to = corners[(i + 1) % count];
        const uint32_t start = vertex_at(b, corners[i]), end = vertex_at(b, to);
        uint32_t edge = 0;
        while (edge < b->edges.count &&
               (b->edges.items[edge].start != end || b->edges.items[edge].end != start))
            edge++;
        const bool fresh = edge == b->edges.count;
        REQUIRE(
            !fresh ||
            P31_PUSH(&b->edges, (p31_brep_edge){start, end, .path = {p31_curve_line(corners[i], to), NULL}}));
        REQUIRE(P31_PUSH(&b->uses, (p31_brep_use){edge, fresh}));
    }
}

static void add_circle_in(builder *b, p31_frame frame, double radius, bool forward) {
    const p31_curve circle = p31_curve_trimmed(P31_CURVE_CIRCLE, &frame, radius, radius, 0, 0, true);
    const uint32_t vertex = (uint32_t)b->vertices.count;
    add_loop(b, 1);
    REQUIRE(P31_PUSH(&b->vertices, p31_curve_start_point(&circle)));
    REQUIRE(P31_PUSH(&b->uses, (p31_brep_use){(uint32_t)b->edges.count, forward}));
    REQUIRE(P31_PUSH(&b->edges, (p31_brep_edge){vertex, vertex, .path = {circle, NULL}}));
}

static void add_circle(builder *b, double x, double y, double z, double radius, bool forward) {
    add_circle_in(b, p31_frame_at(p31_v3(x, y, z)), radius, forward);
}

static builder sheet(p31_surface_kind kind, double a) {
    builder b = {0};
    add_face(&b, (p31_surface){kind, p31_frame_identity(), .a = a});
    return b;
}

static builder disc(double radius) {
    builder b = sheet(P31_SURFACE_PLANE, 0);
    add_circle(&b, 0, 0, 0, radius, true);
    return b;
}

static const uint32_t cube_faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                          {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};

static p31_vec3 cube_corner(uint32_t i, p31_vec3 low, double side) {
    return p31_v3_add_scaled(low, p31_v3(i & 1, i >> 1 & 1, i >> 2), side);
}

static void add_cube(builder *b, p31_shell_role role, double x, double side) {
    add_shell(b, role);
    for (int i = 0; i < 6; i++) {
        p31_vec3 p[4];
        for (int j = 0; j < 4; j++)
            p[j] = cube_corner(cube_faces[i][j], p31_v3(x, -side / 2, -side / 2), side);
        const p31_vec3 along = p31_v3_sub(p[1], p[0]), normal = p31_v3_cross(along, p31_v3_sub(p[2], p[0]));
        add_face(b, (p31_surface){P31_SURFACE_PLANE, p31_frame_from_zx(p[0], normal, along), .a = 0});
        add_polygon(b, p, 4);
    }
}

static builder cube(void) {
    builder b = {0};
    add_cube(&b, P31_SHELL_OUTER, 0, 10);
    return b;
}

static p31_brep brep_of(const builder *b) {
    return (p31_brep){b->vertices.items, b->edges.items,    b->uses.items,  b->loops.items, b->faces.items,
                      b->shells.items,   b->vertices.count, b->edges.count, b->uses.count,  b->loops.count,
                      b->faces.count,    b->shells.count,   .closed = false};
}

static void release(builder *b) {
    P31_ARRAY_FREE(&b->vertices);
    P31_ARRAY_FREE(&b->edges);
    P31_ARRAY_FREE(&b->uses);
    P31_ARRAY_FREE(&b->loops);
    P31_ARRAY_FREE(&b->faces);
    P31_ARRAY_FREE(&b->shells);
}

/* Checks that there are `count` faults, all of one kind, and gives the first. */
static p31_body_fault only(p31_diagnosis *found, p31_body_fault_kind kind, size_t count, int line) {
    test_check_int((long long)found->faults.count, (long long)count, "faults", __FILE__, line);
    for (size_t i = 0; i < found->faults.count; i++)
        test_check_int(found->faults.items[i].kind, kind, "kind", __FILE__, line);
    const p31_body_fault first = found->faults.count > 0 ? found->faults.items[0] : (p31_body_fault){0};
    P31_ARRAY_FREE(&found->faults);
    return first;
}

static p31_body_fault expect(builder *b, p31_body_fault_kind kind, size_t count, int line) {
    const p31_brep brep = brep_of(b);
    p31_diagnosis found = {0};
    CHECK_INT(p31_brep_diagnose(&found, &brep, P31_CLOSURE_SOLIDS, &limits, NULL), P31_OK);
    release(b);
    return only(&found, kind, count, line);
}

#define EXPECT(b, kind, count) expect(&(b), P31_FAULT_##kind, count, __LINE__)
#define EXPECT_SOUND(b) EXPECT(b, UNCHECKED, 0)

TEST(faults, edges_are_used_twice) {
    builder b = cube();
    EXPECT_SOUND(b);
    b = cube();
    b.shells.items->face_count--;
    CHECK_NEAR(EXPECT(b, EDGE_FREE, 4).size, 10, 1e-12);
    b = cube();
    b.uses.items[5].forward ^= true;
    const uint32_t edge = b.uses.items[5].edge;
    const p31_body_fault fault = EXPECT(b, LOOP_OPEN, 1);
    CHECK(fault.variant && fault.edge == edge && fault.face == 1);
}

TEST(faults, a_sheet_need_close_only_if_it_is_said_to) {
    builder b = disc(1);
    const p31_brep brep = brep_of(&b);
    p31_diagnosis found = {0};
    CHECK_INT(p31_brep_diagnose(&found, &brep, P31_CLOSURE_ALL, &limits, NULL), P31_OK);
    only(&found, P31_FAULT_EDGE_FREE, 1, __LINE__);
    EXPECT_SOUND(b);
}

TEST(faults, a_shell_in_two_pieces) {
    builder b = cube();
    add_cube(&b, P31_SHELL_OUTER, 20, 10);
    b.shells.count = 1;
    b.shells.items->face_count = 12;
    const p31_brep brep = brep_of(&b);
    p31_diagnosis found = {0};
    CHECK_INT(p31_brep_diagnose(&found, &brep, P31_CLOSURE_SOLIDS, &limits, NULL), P31_OK);
    CHECK_INT(found.mass.solid_count, 2);
    CHECK_INT(only(&found, P31_FAULT_SHELL_APART, 1, __LINE__).count, 2);
    release(&b);
}

TEST(faults, a_normal_opposes_its_loop) {
    builder b = cube();
    b.faces.items[3].same_sense = false;
    CHECK_INT(EXPECT(b, FACE_NORMAL, 1).face, 3);
}

TEST(faults, gaps_are_measured_once) {
    builder b = cube();
    b.vertices.items[0] = p31_v3_add(b.vertices.items[0], p31_v3(1, 1, 1));
    p31_body_fault fault = EXPECT(b, VERTEX_OFF, 1);
    CHECK_NEAR(fault.size, sqrt(3), 1e-12);
    CHECK_INT(fault.count, 3);
    b = cube();
    b.faces.items[1].surface.frame.origin.z += 0.25;
    fault = EXPECT(b, EDGE_OFF, 1);
    CHECK_NEAR(fault.size, 0.25, 1e-12);
    CHECK(fault.face == 1 && fault.count == 4);
}

TEST(faults, holes_may_touch_but_not_cross) {
    for (int i = 0; i < 40; i++) {
        const double c = cos(i), s = sin(i), radius = 0.5 + 0.2 * i;
        builder b = disc(10);
        add_circle(&b, (10 - radius) * c, (10 - radius) * s, 0, radius, false);
        EXPECT_SOUND(b);
        b = disc(10);
        add_circle(&b, (10.15 - radius) * c, (10.15 - radius) * s, 0, radius, false);
        CHECK_NEAR(p31_v3_length(EXPECT(b, BOUNDS_CROSS, 1).place), 10, 0.01);
    }
}

TEST(faults, a_loop_crosses_itself) {
    builder b = sheet(P31_SURFACE_PLANE, 0);
    add_polygon(&b, (const p31_vec3[]){{0, 0, 0}, {4, 4, 0}, {4, 0, 0}, {0, 4, 0}}, 4);
    const p31_body_fault fault = EXPECT(b, BOUNDS_CROSS, 1);
    CHECK(fault.variant && p31_v3_coincide(fault.place, p31_v3(2, 2, 0)));
}

TEST(faults, holes_lie_in_the_material) {
    builder b = disc(10);
    add_circle(&b, 0, -20, 0, 1, false);
    CHECK_INT(EXPECT(b, HOLE_OUTSIDE, 1).loop, 1);
    b = disc(10);
    add_circle(&b, 0, 0, 0, 5, false);
    add_circle(&b, 1, 0, 0, 1, false);
    CHECK_INT(EXPECT(b, HOLE_OUTSIDE, 1).loop, 2);
    b = disc(10);
    add_circle(&b, 0, 0, 0, 5, true);
    CHECK_INT(EXPECT(b, LOOP_REVERSED, 1).loop, 1);
}

TEST(faults, one_bad_hole_among_thousands) {
    builder b = disc(200);
    for (int row = 0; row < 60; row++)
        for (int column = 0; column < 60; column++)
            add_circle(&b, 2 * column, 2 * row + (row == 30 && column == 7 ? 0.7 : 0), 0, 0.8, false);
    CHECK(p31_v3_distance(EXPECT(b, BOUNDS_CROSS, 1).place, p31_v3(14, 61.35, 0)) < 0.5);
}

TEST(faults, rims_of_a_cylinder_without_a_seam) {
    for (int low = 0; low < 2; low++)
        for (int high = 0; high < 2; high++) {
            builder b = sheet(P31_SURFACE_CYLINDER, 3);
            add_circle(&b, 0, 0, 0, 3, low);
            add_circle(&b, 0, 0, 5, 3, high);
            expect(&b, low == high ? P31_FAULT_LOOP_REVERSED : P31_FAULT_FACE_NORMAL, !low || high, __LINE__);
        }
    builder b = sheet(P31_SURFACE_CYLINDER, 3);
    add_circle(&b, 0, 0, 0, 3, true);
    EXPECT(b, FACE_UNBOUNDED, 1);
}

TEST(faults, either_side_of_a_circle_on_a_sphere_is_a_face) {
    for (int i = 0; i < 4; i++) {
        builder b = sheet(P31_SURFACE_SPHERE, 5);
        const p31_vec3 centre = i < 2 ? p31_v3(0, 0, 4) : p31_v3(4, 0, 0);
        add_circle_in(&b, p31_frame_from_zx(centre, centre, p31_v3(0, 1, 0)), 3, i % 2);
        EXPECT_SOUND(b);
    }
}

TEST(faults, small_things_are_noted) {
    builder b = sheet(P31_SURFACE_PLANE, 0);
    add_polygon(&b, (const p31_vec3[]){{0, 0, 0}, {4, 0, 0}, {4, 0.007, 0}, {0, 0.007, 0}}, 4);
    CHECK_NEAR(EXPECT(b, FACE_SLIVER, 1).size, 0.007, 1e-9);
    b = sheet(P31_SURFACE_PLANE, 0);
    add_polygon(&b, (const p31_vec3[]){{0, 0, 0}, {4, 0, 0}, {4, 0.002, 0}, {0, 4, 0}}, 4);
    CHECK_NEAR(EXPECT(b, EDGE_TINY, 1).size, 0.002, 1e-12);
}

TEST(faults, voids_lie_inside_and_apart) {
    builder b = cube();
    add_cube(&b, P31_SHELL_VOID, 0.02, 9.9);
    EXPECT_SOUND(b);
    b = cube();
    add_cube(&b, P31_SHELL_VOID, 9, 2);
    CHECK_NEAR(EXPECT(b, VOID_OUTSIDE, 1).size, 1, 1e-9);
    b = cube();
    add_cube(&b, P31_SHELL_VOID, 2, 6);
    add_cube(&b, P31_SHELL_VOID, 4, 2);
    const p31_body_fault fault = EXPECT(b, VOID_OUTSIDE, 1);
    CHECK(fault.variant && fault.shell == 2);
}

/* ---- Meshes ---- */

typedef struct cubes {
    p31_vec3 points[48];
    p31_triangle triangles[24];
    p31_mesh mesh;
} cubes;

/* Each face has points of its own, a little apart from those of the others. */
static void add_mesh_cube(cubes *c, double low, double side, bool inward) {
    c->mesh.points = c->points;
    c->mesh.triangles = c->triangles;
    for (int i = 0; i < 6; i++) {
        const uint32_t first = (uint32_t)c->mesh.point_count;
        for (int j = 0; j < 4; j++)
            c->points[c->mesh.point_count++] =
                cube_corner(cube_faces[i][inward ? 3 - j : j], p31_v3(low + i * 1e-5, low, low), side);
        c->triangles[c->mesh.triangle_count++] = (p31_triangle){{first, first + 1, first + 2}, {0}};
        c->triangles[c->mesh.triangle_count++] = (p31_triangle){{first, first + 2, first + 3}, {0}};
    }
}

static p31_body_fault expect_mesh(cubes *c, p31_body_fault_kind kind, size_t count, int line) {
    p31_diagnosis found = {0};
    CHECK_INT(p31_mesh_diagnose(&found, &c->mesh, true, &limits, NULL), P31_OK);
    c->mesh = (p31_mesh){0};
    return only(&found, kind, count, line);
}

TEST(faults, meshes_close_and_point_outward) {
    cubes c = {0};
    add_mesh_cube(&c, 0, 10, false);
    add_mesh_cube(&c, 2, 3, true);
    expect_mesh(&c, P31_FAULT_UNCHECKED, 0, __LINE__);
    add_mesh_cube(&c, 0, 10, false);
    add_mesh_cube(&c, 12, 3, true);
    expect_mesh(&c, P31_FAULT_VOID_OUTSIDE, 1, __LINE__);
    add_mesh_cube(&c, 0, 10, true);
    CHECK_NEAR(expect_mesh(&c, P31_FAULT_INSIDE_OUT, 1, __LINE__).size, -1000, 0.01);
    add_mesh_cube(&c, 0, 10, false);
    c.mesh.triangle_count--;
    expect_mesh(&c, P31_FAULT_EDGE_FREE, 3, __LINE__);
    add_mesh_cube(&c, 0, 10, false);
    c.triangles[0] = (p31_triangle){{0, 2, 1}, {0}};
    CHECK_INT(expect_mesh(&c, P31_FAULT_EDGE_SAME_WAY, 3, __LINE__).face, 0);
}

/* ---- Findings ---- */

typedef struct surveyed {
    p31_scene *scene;
    p31_product *product;
} surveyed;

static surveyed scene_of(const p31_scene_item *body, p31_length_unit unit) {
    surveyed s = {p31_scene_create("scene", 3, (p31_units){.length = unit}), NULL};
    REQUIRE(s.scene && (s.product = p31_scene_add_product(s.scene, "block %F")) &&
            p31_product_add(s.product, body));
    return s;
}

TEST(faults, a_finding_sums_up_a_kind_in_millimetres) {
    builder b = cube();
    b.faces.items[0].surface.frame.origin.z -= 0.5;
    b.faces.items[1].surface.frame.origin.z += 1;
    const p31_brep brep = brep_of(&b);
    const p31_body_notes notes = {.faces = (const uint64_t[]){10, 11, 12, 13, 14, 15}};
    const surveyed s =
        scene_of(&(p31_scene_item){P31_ITEM_SOLID, .brep = &brep, .notes = &notes}, P31_UNIT_IN);
    p31_report *report = p31_report_create();
    p31_product_survey survey;
    REQUIRE(p31_product_survey_make(&survey, report, s.scene, s.product, NULL) == P31_OK);
    REQUIRE(p31_report_count(report) == 1);
    const p31_finding *finding = p31_report_at(report, 0);
    CHECK(finding->severity == P31_SEVERITY_ERROR && finding->instance == 11 && !survey.reliable);
    CHECK_TEXT(finding->rule, "edge.off_surface");
    CHECK_TEXT(finding->message,
               "in 'block %F': edge 5 is 25.4 mm from the plane of face #11, at (0, -127, 127), the farthest "
               "of 4 edges that are off it; 2 faces are off their edges (see also #10)");
    CHECK_INT(survey.marks.count, 2);
    p31_product_survey_free(&survey);
    p31_report_destroy(report);
    p31_scene_free(s.scene);
    release(&b);
}

static p31_status attempt_survey(void *context) {
    const surveyed *s = context;
    p31_report *report = p31_report_create();
    p31_product_survey survey = {0};
    const p31_status status =
        report ? p31_product_survey_make(&survey, report, s->scene, s->product, NULL) : P31_E_MEMORY;
    if (status == P31_OK)
        CHECK_INT(p31_report_count(report), 3);
    p31_product_survey_free(&survey);
    p31_report_destroy(report);
    return status;
}

TEST(faults, memory_may_run_out_anywhere) {
    builder b = disc(10);
    add_circle(&b, 10, 0, 0, 1, false);
    add_cube(&b, P31_SHELL_OUTER, 0, 10);
    add_cube(&b, P31_SHELL_VOID, 20, 2);
    cubes c = {0};
    add_mesh_cube(&c, 0, 10, false);
    add_mesh_cube(&c, 12, 3, true);
    const p31_brep brep = brep_of(&b);
    surveyed s = scene_of(&(p31_scene_item){P31_ITEM_SOLID, .brep = &brep}, P31_UNIT_MM);
    REQUIRE(p31_product_add(s.product, &(p31_scene_item){P31_ITEM_SOLID, .mesh = &c.mesh}));
    test_fail_each_allocation(attempt_survey, &s);
    p31_scene_free(s.scene);
    release(&b);
}
