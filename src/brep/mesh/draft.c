/* Keeping each face's triangles, and putting the latest of them together. */
#include "brep/mesh/mesher.h"

#include <string.h>

static bool faces_inward(const p31_mesher *m) {
    return (m->patch.chart.face->same_sense != m->patch.reversed) == m->drafts[m->patch.index].hollow;
}

static uint32_t add_corner(p31_mesher *m, p31_vec3 normal, p31_vec2 uv) {
    m->corners.items[m->corners.count] = (p31_mesh_corner){faces_inward(m) ? p31_v3_neg(normal) : normal, uv};
    return (uint32_t)m->corners.count++ - m->drafts[m->patch.index].first_corner;
}

/* At a pole each triangle has a normal of its own, that of the line to the middle of its far side. */
static uint32_t corner_of(p31_mesher *m, p31_mesh_node *node, p31_vec2 uv, p31_vec2 far) {
    if (node->pole) {
        uv = node->pole == P31_POLE_ANY_U ? p31_v2(far.x, uv.y) : p31_v2(uv.x, far.y);
        return add_corner(m, p31_surface_normal(m->patch.surface, uv), uv);
    }
    if (uv.x != node->uv.x || uv.y != node->uv.y)
        return add_corner(m, node->normal, uv);
    if (node->corner == P31_MESH_NONE)
        node->corner = add_corner(m, node->normal, uv);
    return node->corner;
}

/* `weight` says how often the triangle counts, and a negative one turns it over. */
static bool add_triangle(p31_mesher *m, const uint32_t vertices[3], const p31_vec2 uv[3], int32_t weight) {
    if (!P31_RESERVE(&m->corners, m->corners.count + 3) || !P31_RESERVE(&m->inner, m->inner.count + 3))
        return false;
    const bool reversed = faces_inward(m) != (weight < 0);
    p31_triangle triangle;
    for (int i = 0; i < 3; i++) {
        p31_mesh_node *node = &m->nodes.items[vertices[i]];
        if (node->point == P31_MESH_NONE) {
            node->point =
                P31_INNER_POINT | ((uint32_t)m->inner.count - m->drafts[m->patch.index].first_inner);
            m->inner.items[m->inner.count++] = node->at;
        }
        triangle.points[reversed ? 2 - i : i] = node->point;
    }
    const uint32_t *p = triangle.points;
    if (p[0] == p[1] || p[1] == p[2] || p[2] == p[0])
        return true;
    for (int i = 0; i < 3; i++)
        triangle.normals[reversed ? 2 - i : i] =
            corner_of(m, &m->nodes.items[vertices[i]], uv[i],
                      p31_v2_scale(p31_v2_add(uv[(i + 1) % 3], uv[(i + 2) % 3]), 0.5));
    for (int32_t i = 0; i < abs(weight); i++)
        if (!P31_PUSH(&m->triangles, triangle))
            return false;
    return true;
}

/* The node's own parameters, in the period of `near`. */
static p31_vec2 uv_near(const p31_mesher *m, uint32_t node, p31_vec2 near) {
    const p31_surface_finder *finder = &m->patch.chart.finder;
    const p31_vec2 uv = m->nodes.items[node].uv;
    return p31_v2(m->patch.joined[0] ? p31_surface_range_near(&finder->u, uv.x, near.x) : uv.x,
                  m->patch.joined[1] ? p31_surface_range_near(&finder->v, uv.y, near.y) : uv.y);
}

static bool add_grid_triangle(p31_mesher *m, uint32_t h) {
    uint32_t vertices[3];
    p31_vec2 uv[3], near = p31_mesher_node(m, h)->uv;
    for (int i = 0; i < 3; i++, h = p31_half_edge_next(&m->grid, h)) {
        vertices[i] = m->grid.edges.items[h].origin;
        uv[i] = uv_near(m, vertices[i], near);
        near = p31_v2_add(near, p31_mesher_step(m, h));
    }
    return add_triangle(m, vertices, uv, m->grid.edges.items[h].winding);
}

bool p31_mesher_keep(p31_mesher *m) {
    const p31_triangulation *t = &m->grid;
    p31_face_draft *draft = &m->drafts[m->patch.index];
    draft->first_triangle = (uint32_t)m->triangles.count;
    draft->first_corner = (uint32_t)m->corners.count;
    draft->first_inner = (uint32_t)m->inner.count;
    bool kept = true;
    for (uint32_t h = 0; kept && h < t->edges.count; h++)
        if (t->edges.items[h].winding != 0 && p31_half_edge_leads(t, h))
            kept = add_grid_triangle(m, h);
    for (size_t i = 0; kept && i < t->slivers.count; i++) {
        const uint32_t *vertices = t->slivers.items[i].vertices;
        const p31_vec2 first = m->nodes.items[vertices[0]].uv;
        const p31_vec2 uv[3] = {first, uv_near(m, vertices[1], first), uv_near(m, vertices[2], first)};
        kept = add_triangle(m, vertices, uv, t->slivers.items[i].weight);
    }
    draft->triangle_count = (uint32_t)m->triangles.count - draft->first_triangle;
    draft->corner_count = (uint32_t)m->corners.count - draft->first_corner;
    draft->inner_count = (uint32_t)m->inner.count - draft->first_inner;
    return p31_mesher_kept(m, kept);
}

typedef struct assembly {
    p31_vec3 *points, *normals;
    p31_vec2 *uv;
    p31_triangle *triangles;
    uint32_t *triangle_faces;
    uint32_t point_count, normal_count, triangle_count;
} assembly;

static void append_face(assembly *to, const p31_mesher *m, uint32_t face) {
    const p31_face_draft *draft = &m->drafts[face];
    for (uint32_t i = 0; i < draft->triangle_count; i++) {
        p31_triangle triangle = m->triangles.items[draft->first_triangle + i];
        for (int k = 0; k < 3; k++) {
            if (triangle.points[k] & P31_INNER_POINT)
                triangle.points[k] = (triangle.points[k] ^ P31_INNER_POINT) + to->point_count;
            triangle.normals[k] += to->normal_count;
        }
        to->triangle_faces[to->triangle_count] = face;
        to->triangles[to->triangle_count++] = triangle;
    }
    for (uint32_t i = 0; i < draft->inner_count; i++)
        to->points[to->point_count++] = m->inner.items[draft->first_inner + i];
    for (uint32_t i = 0; i < draft->corner_count; i++) {
        to->uv[to->normal_count] = m->corners.items[draft->first_corner + i].uv;
        to->normals[to->normal_count++] = m->corners.items[draft->first_corner + i].normal;
    }
}

static bool start_assembly(assembly *to, const p31_mesher *m, p31_arena *arena) {
    size_t points = m->points.count, corners = 0, triangles = 0;
    for (size_t i = 0; i < m->brep->face_count; i++) {
        points += m->drafts[i].inner_count;
        corners += m->drafts[i].corner_count;
        triangles += m->drafts[i].triangle_count;
    }
    *to = (assembly){.point_count = (uint32_t)m->points.count};
    if (!(to->points = p31_arena_alloc(arena, points * sizeof *to->points)))
        return false;
    memcpy(to->points, m->points.items, m->points.count * sizeof *to->points);
    to->normals = p31_arena_alloc(arena, corners * sizeof *to->normals);
    to->uv = p31_arena_alloc(arena, corners * sizeof *to->uv);
    to->triangles = p31_arena_alloc(arena, triangles * sizeof *to->triangles);
    to->triangle_faces = p31_arena_alloc(arena, triangles * sizeof *to->triangle_faces);
    return to->normals && to->uv && to->triangles && to->triangle_faces;
}

/* Files often have a void the wrong way round. The chords of a very thin solid can give it any volume up to
 * the tolerance times its area, so it takes more than that to turn an outer shell. */
static bool is_inside_out(const assembly *all, uint32_t first, uint32_t end, p31_shell_role role,
                          double tolerance) {
    double volume = 0, area = 0;
    for (uint32_t i = first; i < end; i++) {
        const uint32_t *at = all->triangles[i].points;
        const p31_vec3 a = all->points[at[0]], across = p31_v3_cross(p31_v3_sub(all->points[at[1]], a),
                                                                     p31_v3_sub(all->points[at[2]], a));
        volume += p31_v3_dot(p31_v3_sub(a, all->points[all->triangles[first].points[0]]), across) / 6;
        area += p31_v3_length(across) / 2;
    }
    return role == P31_SHELL_VOID ? volume > 0 : volume < -tolerance * area;
}

/* Gives the first of their normals. */
static uint32_t turn_over(assembly *all, uint32_t first, uint32_t end) {
    uint32_t lowest = UINT32_MAX;
    for (p31_triangle *t = all->triangles + first; t < all->triangles + end; t++) {
        *t = (p31_triangle){{t->points[0], t->points[2], t->points[1]},
                            {t->normals[0], t->normals[2], t->normals[1]}};
        for (int k = 0; k < 3; k++)
            lowest = t->normals[k] < lowest ? t->normals[k] : lowest;
    }
    return lowest;
}

static void orient_shell(assembly *all, const p31_mesher *m, const p31_brep_shell *shell,
                         const p31_meshed_face *faces) {
    uint32_t triangles = 0, corners = 0;
    for (uint32_t i = shell->first_face; i < shell->first_face + shell->face_count; i++) {
        if (faces[i].failure)
            return;
        triangles += m->drafts[i].triangle_count;
        corners += m->drafts[i].corner_count;
    }
    if (shell->role == P31_SHELL_OPEN || triangles == 0)
        return;
    const uint32_t first = faces[shell->first_face].first_triangle;
    if (!is_inside_out(all, first, first + triangles, shell->role, m->tolerance))
        return;
    p31_vec3 *normals = all->normals + turn_over(all, first, first + triangles);
    for (uint32_t i = 0; i < corners; i++)
        normals[i] = p31_v3_neg(normals[i]);
}

static const p31_meshed_edge *copy_edges(const p31_mesher *m, p31_arena *arena) {
    p31_meshed_edge *edges = P31_NEW_ARRAY(arena, p31_meshed_edge, m->brep->edge_count);
    for (size_t i = 0; edges && i < m->brep->edge_count; i++) {
        const uint32_t count = edges[i].count = m->edges[i].count;
        edges[i].points = p31_arena_copy(arena, m->edge_points[i], count * sizeof(uint32_t));
        edges[i].parameters = p31_arena_copy(arena, m->edges[i].parameters, count * sizeof(double));
        if (!edges[i].points || !edges[i].parameters)
            return NULL;
    }
    return edges;
}

bool p31_mesher_assemble(const p31_mesher *m, p31_brep_mesh *mesh, p31_arena *arena) {
    p31_meshed_face *faces = P31_NEW_ARRAY(arena, p31_meshed_face, m->brep->face_count);
    const p31_meshed_edge *edges = copy_edges(m, arena);
    assembly all;
    if (!faces || !edges || !start_assembly(&all, m, arena))
        return false;
    size_t failures = 0;
    for (uint32_t i = 0; i < m->brep->face_count; i++) {
        faces[i] = (p31_meshed_face){all.triangle_count, m->drafts[i].triangle_count, m->drafts[i].failure};
        failures += faces[i].failure != NULL;
        append_face(&all, m, i);
    }
    for (size_t i = 0; i < m->brep->shell_count; i++)
        orient_shell(&all, m, &m->brep->shells[i], faces);
    const p31_mesh whole = {all.points,      all.normals,      all.triangles,
                            all.point_count, all.normal_count, all.triangle_count};
    *mesh = (p31_brep_mesh){whole, all.triangle_faces, all.uv, edges, faces, failures, m->tolerance};
    return true;
}
