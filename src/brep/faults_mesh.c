/* The checks of a tessellated solid or sheet. */
#include "base/error.h"
#include "base/map.h"
#include "brep/faults_pairing.h"
#include "brep/faults_voids.h"
#include "brep/mass.h"

typedef struct mesh_edge {
    uint32_t low, high; /* Points. */
    p31_edge_tally tally;
} mesh_edge;

typedef struct mesh_check {
    p31_diagnosis *diagnosis;
    const p31_mesh *mesh;
    const p31_fault_limits *limits;
    p31_arena arena;
    uint32_t *welded; /* For each point, the one that stands for it. */
    p31_camp *camps;
    P31_ARRAY(mesh_edge) edges;
} mesh_check;

static bool is_collapsed(const mesh_check *c, size_t triangle) {
    const uint32_t *p = c->mesh->triangles[triangle].points;
    return c->welded[p[0]] == c->welded[p[1]] || c->welded[p[1]] == c->welded[p[2]] ||
           c->welded[p[2]] == c->welded[p[0]];
}

static bool tally_edges(mesh_check *c) {
    p31_map known = {0};
    c->edges.count = 0;
    c->camps = p31_camps_make(&c->arena, c->mesh->triangle_count);
    bool ok = c->camps != NULL;
    for (uint32_t i = 0; ok && i < c->mesh->triangle_count; i++)
        for (int j = 0; ok && j < 3 && !is_collapsed(c, i); j++) {
            const uint32_t *p = c->mesh->triangles[i].points, a = c->welded[p[j]],
                           b = c->welded[p[(j + 1) % 3]];
            const mesh_edge edge = {a < b ? a : b, a < b ? b : a, {0}};
            bool added;
            uint64_t *index = p31_map_insert(&known, (uint64_t)edge.low << 32 | edge.high, &added);
            ok = index && (!added || P31_PUSH(&c->edges, edge));
            if (ok && added)
                *index = c->edges.count - 1;
            if (ok)
                p31_tally_add(&c->edges.items[*index].tally, c->camps, i, a < b);
        }
    p31_map_free(&known);
    return ok;
}

/* Faces of a tessellation need not share points, so the ends of free edges are joined where they are near.
 * The others stay apart, since a fine mesh has true edges that are shorter than the gap. */
static bool weld_free_edges(mesh_check *c) {
    const size_t point_count = c->mesh->point_count;
    uint32_t *loose = P31_NEW_ARRAY(&c->arena, uint32_t, point_count), count = 0;
    if (!loose)
        return false;
    double gap = c->limits->gap;
    for (const mesh_edge *edge = c->edges.items; edge < c->edges.items + c->edges.count; edge++)
        if (edge->tally.forward + edge->tally.backward == 1) {
            loose[edge->low] = loose[edge->high] = 1;
            gap = fmin(gap, p31_v3_distance(c->mesh->points[edge->low], c->mesh->points[edge->high]) / 3);
        }
    for (uint32_t i = 0; i < point_count; i++)
        if (loose[i])
            loose[count++] = i;
    if (count == 0)
        return true;
    p31_vec3 *points = P31_NEW_ARRAY(&c->arena, p31_vec3, count);
    for (uint32_t i = 0; points && i < count; i++)
        points[i] = c->mesh->points[loose[i]];
    const uint32_t *twins =
        points ? p31_points_weld(&c->arena, points, count, fmax(gap, c->limits->gap / 1000)) : NULL;
    for (uint32_t i = 0; twins && i < count; i++)
        c->welded[loose[i]] = loose[twins[i]];
    return twins && tally_edges(c);
}

/* Whether the mesh closes, with all triangles facing one way. */
static bool judge_edges(mesh_check *c, bool closed) {
    bool sound = true;
    for (const mesh_edge *edge = c->edges.items; edge < c->edges.items + c->edges.count; edge++) {
        const p31_vec3 a = c->mesh->points[edge->low], b = c->mesh->points[edge->high];
        p31_body_fault fault =
            p31_fault_at(P31_FAULT_EDGE_FREE, p31_v3_lerp(a, b, 0.5), p31_v3_distance(a, b));
        if (p31_tally_judge(&fault, &edge->tally, c->camps, closed)) {
            p31_diagnosis_add(c->diagnosis, &fault);
            sound &= fault.kind == P31_FAULT_EDGE_PINCHED;
        }
    }
    return sound;
}

static p31_vec3 twice_area(const p31_mesh *mesh, const p31_triangle *triangle) {
    const p31_vec3 a = mesh->points[triangle->points[0]];
    return p31_v3_cross(p31_v3_sub(mesh->points[triangle->points[1]], a),
                        p31_v3_sub(mesh->points[triangle->points[2]], a));
}

/* A thin triangle on a curved face may tilt far from the normals without harm. */
static void judge_triangles(mesh_check *c, bool with_normals) {
    const p31_mesh *mesh = c->mesh;
    for (uint32_t i = 0; i < mesh->triangle_count; i++) {
        const p31_triangle *triangle = &mesh->triangles[i];
        const p31_vec3 area = twice_area(mesh, triangle), normal = p31_v3_unit(area);
        p31_body_fault fault =
            p31_fault_at(P31_FAULT_CORNER_NORMAL, p31_v3(0, 0, 0), p31_v3_length(area) / 2);
        double longest = 0;
        int opposed = 0;
        for (int j = 0; j < 3; j++) {
            const p31_vec3 p = mesh->points[triangle->points[j]];
            fault.place = p31_v3_add_scaled(fault.place, p, 1.0 / 3);
            longest = fmax(longest, p31_v3_distance(p, mesh->points[triangle->points[(j + 1) % 3]]));
            opposed += with_normals && p31_v3_dot(normal, mesh->normals[triangle->normals[j]]) < -0.5;
        }
        const double height = longest > 0 ? 2 * fault.size / longest : 0;
        fault.face = i;
        if (height < c->limits->width / 100) {
            fault.kind = P31_FAULT_FACE_SLIVER;
            fault.size = height;
        } else if (opposed < 3 || height < c->limits->width) {
            continue;
        }
        p31_diagnosis_add(c->diagnosis, &fault);
    }
}

/* Pieces that hold a positive volume are the solid, as shell 0, and each of the others is a void. */
static bool judge_voids(mesh_check *c, const double *volumes) {
    const size_t count = c->mesh->triangle_count;
    uint32_t *shells = P31_NEW_ARRAY(&c->arena, uint32_t, count), shell_count = 2;
    uint32_t *outers = P31_NEW_ARRAY(&c->arena, uint32_t, count + 2);
    if (!shells || !outers)
        return false;
    outers[1] = P31_NO_PIECE;
    for (uint32_t i = 0; i < count; i++)
        if (c->camps[i].parent == i && volumes[i] <= 0)
            shells[i] = volumes[i] < 0 ? shell_count++ : 1;
    for (uint32_t i = 0; i < count; i++)
        shells[i] = shells[p31_camp_root(c->camps, i, NULL)];
    const size_t first = c->diagnosis->faults.count;
    if (shell_count > 2)
        p31_check_voids(c->diagnosis, &c->arena,
                        &(p31_nested_shells){c->mesh, shells, outers, shell_count, c->limits->gap});
    for (size_t i = first; i < c->diagnosis->faults.count; i++)
        c->diagnosis->faults.items[i].shell = P31_NO_PIECE;
    return true;
}

static bool judge_volumes(mesh_check *c) {
    const p31_mesh *mesh = c->mesh;
    double *volumes = P31_NEW_ARRAY(&c->arena, double, mesh->triangle_count), total = 0;
    if (!volumes)
        return false;
    const p31_vec3 middle = p31_v3_lerp(c->diagnosis->box.min, c->diagnosis->box.max, 0.5);
    for (uint32_t i = 0; i < mesh->triangle_count; i++) {
        const p31_vec3 arm = p31_v3_sub(mesh->points[mesh->triangles[i].points[0]], middle);
        const double volume =
            is_collapsed(c, i) ? 0 : p31_v3_dot(arm, twice_area(mesh, &mesh->triangles[i])) / 6;
        volumes[p31_camp_root(c->camps, i, NULL)] += volume;
        total += volume;
    }
    p31_body_fault fault;
    if (!p31_volume_judge(&fault, total, c->diagnosis->mass.area, middle, c->limits))
        return judge_voids(c, volumes);
    p31_diagnosis_add(c->diagnosis, &fault);
    return true;
}

p31_status p31_mesh_diagnose(p31_diagnosis *diagnosis, const p31_mesh *mesh, bool closed,
                             const p31_fault_limits *limits, p31_error *error) {
    mesh_check c = {.diagnosis = diagnosis, .mesh = mesh, .limits = limits};
    diagnosis->mass = p31_mesh_mass(mesh);
    diagnosis->box = p31_box_empty();
    for (size_t i = 0; i < 3 * mesh->triangle_count; i++)
        p31_box_add_point(&diagnosis->box, mesh->points[mesh->triangles[i / 3].points[i % 3]]);
    if (mesh->triangle_count == 0)
        return P31_OK;
    c.welded = P31_NEW_ARRAY(&c.arena, uint32_t, mesh->point_count);
    for (uint32_t i = 0; c.welded && i < mesh->point_count; i++)
        c.welded[i] = i;
    bool ok = c.welded && tally_edges(&c) && (!closed || weld_free_edges(&c));
    if (ok) {
        if (judge_edges(&c, closed) && closed)
            ok = judge_volumes(&c);
        judge_triangles(&c, mesh->normal_count > 0 && diagnosis->faults.count == 0);
    }
    P31_ARRAY_FREE(&c.edges);
    p31_arena_free(&c.arena);
    return ok && !diagnosis->failed ? P31_OK : p31_fail_memory(error);
}
