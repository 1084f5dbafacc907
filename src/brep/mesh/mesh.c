#include "base/error.h"
#include "brep/mesh/mesher.h"

/* How often one face may ask for finer edges, and how often all faces are gone through before none may. */
enum { ATTEMPTS_MAX = 12, SWEEPS_MAX = 6 };

static bool is_stale(const p31_mesher *m, uint32_t index) {
    const p31_brep *brep = m->brep;
    const p31_brep_face *face = &brep->faces[index];
    for (uint32_t l = 0; m->drafts[index].made > 0 && l < face->loop_count; l++) {
        const p31_brep_loop *loop = &brep->loops[face->first_loop + l];
        for (uint32_t u = 0; u < loop->use_count; u++)
            if (m->edge_changed[brep->uses[loop->first_use + u].edge] > m->drafts[index].made)
                return true;
    }
    return m->drafts[index].made == 0;
}

static bool is_too_large(const p31_mesher *m) {
    return m->triangles.count > P31_MESH_TRIANGLES_MAX || m->points.count > P31_MESH_TRIANGLES_MAX;
}

static bool make_face(p31_mesher *m, uint32_t face, bool may_halve) {
    for (p31_face_draft *draft = &m->drafts[face];;) {
        m->may_halve = may_halve && draft->attempts < ATTEMPTS_MAX;
        if (!p31_mesher_face(m, face))
            return false;
        if (m->to_halve.count == 0)
            return true;
        draft->attempts++;
        if (!p31_mesher_halve(m))
            return false;
    }
}

static double size_of_edges(const p31_mesher *m) {
    p31_box box = p31_box_empty();
    for (size_t i = 0; i < m->points.count; i++)
        p31_box_add_point(&box, m->points.items[i]);
    return m->brep->edge_count > 0 ? p31_box_diagonal(&box) : 0;
}

static bool make_faces(p31_mesher *m) {
    const p31_brep *brep = m->brep;
    if (!(m->drafts = P31_NEW_ARRAY(&m->arena, p31_face_draft, brep->face_count)))
        return false;
    for (size_t i = 0; i < brep->shell_count; i++)
        for (uint32_t k = 0; k < brep->shells[i].face_count; k++)
            m->drafts[brep->shells[i].first_face + k].hollow = brep->shells[i].role == P31_SHELL_VOID;
    m->size = size_of_edges(m);
    for (uint32_t sweep = 0, before = UINT32_MAX; m->clock != before; sweep++) {
        before = m->clock;
        for (uint32_t face = 0; face < brep->face_count && !is_too_large(m); face++)
            if (is_stale(m, face) && !make_face(m, face, sweep < SWEEPS_MAX))
                return false;
    }
    return true;
}

static void free_mesher(p31_mesher *m) {
    p31_arena_free(&m->arena);
    p31_arena_free(&m->scratch);
    p31_map_free(&m->diagonals);
    p31_triangulation_free(&m->grid);
    P31_ARRAY_FREE(&m->to_halve);
    P31_ARRAY_FREE(&m->points);
    P31_ARRAY_FREE(&m->inner);
    P31_ARRAY_FREE(&m->corners);
    P31_ARRAY_FREE(&m->triangles);
    P31_ARRAY_FREE(&m->nodes);
    P31_ARRAY_FREE(&m->sides);
    P31_ARRAY_FREE(&m->queue);
}

p31_status p31_brep_mesh_make(p31_brep_mesh *mesh, p31_arena *arena, const p31_brep *brep, double tolerance,
                              p31_error *error) {
    *mesh = (p31_brep_mesh){0};
    if (!(tolerance > 0) || !isfinite(tolerance))
        return p31_fail(error, P31_E_USAGE, "the tolerance of a mesh must be above 0");
    p31_mesher m = {brep, tolerance, .limit = 0.9 * tolerance};
    p31_status status = p31_mesher_divide(&m) && make_faces(&m) ? P31_OK : p31_fail_memory(error);
    if (status == P31_OK && is_too_large(&m))
        status = p31_fail(error, P31_E_LIMIT,
                          "the mesh would pass the limit of %d million triangles; give a larger tolerance",
                          P31_MESH_TRIANGLES_MAX / 1000000);
    if (status == P31_OK && !p31_mesher_assemble(&m, mesh, arena))
        status = p31_fail_memory(error);
    free_mesher(&m);
    return status;
}
