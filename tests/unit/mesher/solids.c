#include "solids.h"

#include "base/map.h"

static solid only;
static p31_arena arena;

solid *start_solid(p31_shell_role role) {
    only.shell = (p31_brep_shell){role, 0, 0};
    only.brep = (p31_brep){only.vertices, only.edges,  only.uses,        only.loops,
                           only.faces,    &only.shell, .shell_count = 1, .tolerance = 1e-7};
    return &only;
}

uint32_t add_circle(solid *s, p31_frame frame, double radius, double start) {
    const uint32_t vertex = (uint32_t)s->brep.vertex_count++;
    const p31_curve circle = {P31_CURVE_CIRCLE, frame, radius, radius, start, .end = start + P31_TWO_PI};
    s->vertices[vertex] = p31_frame_point2(&frame, p31_v2(radius * cos(start), radius * sin(start)));
    s->edges[s->brep.edge_count] = (p31_brep_edge){vertex, vertex, .path = {circle, NULL}};
    return (uint32_t)s->brep.edge_count++;
}

void add_face(solid *s, p31_surface surface, bool same_sense) {
    s->faces[s->brep.face_count++] = (p31_brep_face){surface, same_sense, (uint32_t)s->brep.loop_count, 0};
    s->shell.face_count++;
}

static void add_loop(solid *s, uint32_t first_edge, uint32_t count, bool forward) {
    REQUIRE(s->brep.use_count + count <= PIECES_MAX);
    s->loops[s->brep.loop_count++] = (p31_brep_loop){(uint32_t)s->brep.use_count, .use_count = count};
    s->faces[s->brep.face_count - 1].loop_count++;
    for (uint32_t i = 0; i < count; i++)
        s->uses[s->brep.use_count++] = (p31_brep_use){first_edge + i, forward};
}

void add_rim(solid *s, uint32_t edge, bool forward) {
    add_loop(s, edge, 1, forward);
}

void add_polygon(solid *s, const p31_vec2 *corners, uint32_t count) {
    const uint32_t first = (uint32_t)s->brep.vertex_count;
    add_loop(s, (uint32_t)s->brep.edge_count, count, true);
    for (uint32_t i = 0; i < count; i++) {
        const p31_vec3 from = p31_v3_from_xy(corners[i]), to = p31_v3_from_xy(corners[(i + 1) % count]);
        s->vertices[s->brep.vertex_count++] = from;
        s->edges[s->brep.edge_count++] =
            (p31_brep_edge){first + i, first + (i + 1) % count, .path = {p31_curve_line(from, to), NULL}};
    }
}

p31_brep_mesh mesh_of(const solid *s, double tolerance) {
    p31_brep_mesh mesh;
    p31_arena_free(&arena);
    REQUIRE(p31_brep_mesh_make(&mesh, &arena, &s->brep, tolerance, NULL) == P31_OK);
    return mesh;
}

double closed_volume(const p31_mesh *mesh) {
    p31_map sides = {0};
    double volume = 0;
    size_t repeated = 0, open = 0;
    for (const p31_triangle *t = mesh->triangles; t < mesh->triangles + mesh->triangle_count; t++) {
        const p31_vec3 *p = mesh->points;
        volume += p31_v3_dot(p[t->points[0]], p31_v3_cross(p[t->points[1]], p[t->points[2]])) / 6;
        for (int k = 0; k < 3; k++)
            repeated +=
                (*p31_map_insert(&sides, (uint64_t)t->points[k] << 32 | t->points[(k + 1) % 3], NULL))++;
    }
    for (const p31_triangle *t = mesh->triangles; t < mesh->triangles + mesh->triangle_count; t++)
        for (int k = 0; k < 3; k++)
            open += !p31_map_find(&sides, (uint64_t)t->points[(k + 1) % 3] << 32 | t->points[k]);
    CHECK_INT(repeated, 0);
    CHECK_INT(open, 0);
    p31_map_free(&sides);
    return volume;
}

double plan_area(const p31_mesh *mesh) {
    double area = 0;
    for (const p31_triangle *t = mesh->triangles; t < mesh->triangles + mesh->triangle_count; t++)
        for (int k = 0; k < 3; k++)
            area += p31_v3_cross(mesh->points[t->points[k]], mesh->points[t->points[(k + 1) % 3]]).z / 2;
    return area;
}

double greatest_distance(const p31_brep_mesh *mesh, double (*distance)(p31_vec3, uint32_t, const void *),
                         const void *context) {
    static const double shares[][2] = {{0, 0},       {0.25, 0},   {0.5, 0},     {0.75, 0},    {0, 0.25},
                                       {0, 0.5},     {0, 0.75},   {0.25, 0.75}, {0.5, 0.5},   {0.75, 0.25},
                                       {0.25, 0.25}, {0.5, 0.25}, {0.25, 0.5},  {0.33, 0.33}, {0.4, 0.4}};
    double greatest = 0;
    for (size_t i = 0; i < mesh->mesh.triangle_count; i++) {
        const uint32_t *at = mesh->mesh.triangles[i].points;
        const p31_vec3 a = mesh->mesh.points[at[0]], ab = p31_v3_sub(mesh->mesh.points[at[1]], a),
                       ac = p31_v3_sub(mesh->mesh.points[at[2]], a);
        for (size_t k = 0; k < sizeof shares / sizeof *shares; k++) {
            const p31_vec3 point =
                p31_v3_add_scaled(p31_v3_add_scaled(a, ab, shares[k][0]), ac, shares[k][1]);
            greatest = fmax(greatest, distance(point, mesh->triangle_faces[i], context));
        }
    }
    return greatest;
}
