#include "brep/cusps.h"

#include <stdlib.h>

#define TANGENT_SINE 1e-3

/* The last loop that passed a vertex, and the directions in which its two edges leave that. */
typedef struct corner {
    const p31_brep_face *face;
    const p31_brep_loop *loop;
    p31_vec3 ways[2];
} corner;

static p31_vec3 way_from(const p31_brep_edge *edge, bool start) {
    p31_vec3 tangent;
    p31_path_point(&edge->path, start ? edge->path.curve.start : edge->path.curve.end, &tangent, NULL);
    return p31_v3_scale(tangent, start ? 1 : -1);
}

static bool share_a_way(const corner *a, const corner *b) {
    for (size_t i = 0; i < 4; i++) {
        const p31_vec3 one = a->ways[i / 2], other = b->ways[i % 2];
        if (p31_v3_length(p31_v3_cross(one, other)) < TANGENT_SINE * p31_v3_dot(one, other))
            return true;
    }
    return false;
}

static bool find_in_face(uint32_t *vertex, corner *corners, const p31_brep *brep, const p31_brep_face *face) {
    const p31_brep_loop *loops = brep->loops + face->first_loop;
    for (const p31_brep_loop *loop = loops; loop < loops + face->loop_count; loop++)
        for (uint32_t i = 0; i < loop->use_count; i++) {
            const p31_brep_use *in = &brep->uses[loop->first_use + i],
                               *out = &brep->uses[loop->first_use + (i + 1) % loop->use_count];
            const p31_brep_edge *next = &brep->edges[out->edge];
            const corner here = {
                face, loop, {way_from(&brep->edges[in->edge], !in->forward), way_from(next, out->forward)}};
            *vertex = out->forward ? next->start : next->end;
            corner *last = &corners[*vertex];
            if (last->face == face && last->loop != loop && share_a_way(last, &here))
                return true;
            *last = here;
        }
    return false;
}

bool p31_brep_find_cusp(uint32_t *vertex, const p31_brep *brep) {
    corner *corners = calloc(brep->vertex_count + 1, sizeof *corners);
    if (!corners)
        return false;
    bool found = false;
    for (size_t i = 0; !found && i < brep->face_count; i++)
        found = brep->faces[i].loop_count > 1 && find_in_face(vertex, corners, brep, &brep->faces[i]);
    if (!found)
        *vertex = (uint32_t)brep->vertex_count;
    free(corners);
    return true;
}
