/* The points that faces share. */
#include "brep/mesh/mesher.h"

static uint64_t pair_key(uint32_t a, uint32_t b) {
    return a < b ? (uint64_t)a << 32 | b : (uint64_t)b << 32 | a;
}

bool p31_mesher_claim(p31_mesher *m, uint32_t a, uint32_t b) {
    bool added;
    uint64_t *owner = p31_map_insert(&m->diagonals, pair_key(a, b), &added);
    if (!p31_mesher_kept(m, owner != NULL))
        return true;
    if (added)
        *owner = (uint64_t)m->patch.index + 1;
    return *owner == (uint64_t)m->patch.index + 1;
}

/* Gives the edge these parameters. Those that it had keep their points. */
static bool set_samples(p31_mesher *m, uint32_t index, const p31_parameters *parameters) {
    const p31_brep_edge *edge = &m->brep->edges[index];
    const p31_divided_edge old = m->edges[index];
    const size_t count = parameters->count;
    const double *values = p31_arena_copy(&m->arena, parameters->items, count * sizeof *values);
    p31_vec3 *points = p31_arena_alloc(&m->arena, count * sizeof *points);
    uint32_t *indexes = p31_arena_alloc(&m->arena, count * sizeof *indexes);
    if (!values || !points || !indexes || !P31_RESERVE(&m->points, m->points.count + count))
        return false;
    for (size_t i = 0, known = 1; i < count; i++) {
        if (i == 0 || i == count - 1) {
            indexes[i] = i == 0 ? edge->start : edge->end;
        } else if (known + 1 < old.count && old.parameters[known] == values[i]) {
            indexes[i] = m->edge_points[index][known++];
        } else {
            indexes[i] = (uint32_t)m->points.count;
            m->points.items[m->points.count++] = p31_path_point(&edge->path, values[i], NULL, NULL);
        }
        points[i] = m->points.items[indexes[i]];
    }
    m->edges[index] = (p31_divided_edge){values, points, (uint32_t)count};
    m->edge_points[index] = indexes;
    m->edge_changed[index] = m->clock;
    return true;
}

/* Where a face bends both ways, the sag of its triangles adds to that of its edges' chords. */
static const double *choose_tolerances(p31_mesher *m) {
    const p31_brep *brep = m->brep;
    double *tolerances = P31_NEW_ARRAY(&m->scratch, double, brep->edge_count);
    for (size_t i = 0; tolerances && i < brep->edge_count; i++)
        tolerances[i] = 0.98 * m->limit;
    for (size_t f = 0; tolerances && f < brep->face_count; f++) {
        const p31_brep_face *face = &brep->faces[f];
        for (uint32_t l = 0; !p31_surface_is_developable(&face->surface) && l < face->loop_count; l++) {
            const p31_brep_loop *loop = &brep->loops[face->first_loop + l];
            for (uint32_t u = 0; u < loop->use_count; u++)
                tolerances[brep->uses[loop->first_use + u].edge] = 0.5 * m->limit;
        }
    }
    return tolerances;
}

/* Two edges between the same vertices must not be one line of the mesh, with four triangles on it. */
static bool number_points(p31_mesher *m, uint32_t index) {
    const p31_brep_edge *edge = &m->brep->edges[index];
    const p31_divided_edge *divided = &m->edges[index];
    uint32_t *indexes = p31_arena_alloc(&m->arena, divided->count * sizeof *indexes);
    if (!indexes || !P31_RESERVE(&m->points, m->points.count + divided->count))
        return false;
    indexes[0] = edge->start;
    for (uint32_t i = 1; i + 1 < divided->count; i++) {
        indexes[i] = (uint32_t)m->points.count;
        m->points.items[m->points.count++] = divided->points[i];
    }
    indexes[divided->count - 1] = edge->end;
    m->edge_points[index] = indexes;
    bool first = true;
    if (divided->count == 2 && !p31_map_insert(&m->diagonals, pair_key(edge->start, edge->end), &first))
        return false;
    return first || edge->start == edge->end || P31_PUSH(&m->to_halve, (p31_chord){index, 0});
}

bool p31_mesher_divide(p31_mesher *m) {
    const p31_brep *brep = m->brep;
    const double *tolerances = choose_tolerances(m);
    m->edges =
        tolerances ? p31_brep_divide_each(&m->arena, brep, tolerances, P31_MESH_TURN * (1 + 1e-6)) : NULL;
    m->edge_points = P31_NEW_ARRAY(&m->arena, const uint32_t *, brep->edge_count);
    m->edge_changed = P31_NEW_ARRAY(&m->arena, uint32_t, brep->edge_count);
    bool kept =
        m->edges && m->edge_points && m->edge_changed && P31_RESERVE(&m->points, brep->vertex_count + 1);
    for (size_t i = 0; kept && i < brep->vertex_count; i++)
        m->points.items[m->points.count++] = brep->vertices[i];
    for (uint32_t i = 0; kept && i < brep->edge_count; i++)
        kept = number_points(m, i);
    return p31_mesher_kept(m, kept) && p31_mesher_halve(m);
}

double p31_mesher_sag(const p31_mesher *m, p31_chord chord) {
    if (chord.edge == P31_MESH_NONE)
        return 0;
    const double *t = m->edges[chord.edge].parameters + chord.sample;
    const p31_vec3 *ends = m->edges[chord.edge].points + chord.sample;
    const p31_vec3 middle = p31_path_point(&m->brep->edges[chord.edge].path, (t[0] + t[1]) / 2, NULL, NULL);
    return p31_v3_length(
        p31_v3_reject(p31_v3_sub(middle, ends[0]), p31_v3_unit(p31_v3_sub(ends[1], ends[0]))));
}

bool p31_mesher_ask(p31_mesher *m, p31_chord chord) {
    if (!m->may_halve || chord.edge == P31_MESH_NONE)
        return false;
    const double *t = m->edges[chord.edge].parameters + chord.sample, middle = (t[0] + t[1]) / 2;
    const p31_vec3 *ends = m->edges[chord.edge].points + chord.sample;
    return t[0] < middle && middle < t[1] && p31_v3_distance(ends[0], ends[1]) > m->tolerance / 100 &&
           p31_mesher_kept(m, P31_PUSH(&m->to_halve, chord));
}

static int compare_chords(const void *one, const void *other) {
    const p31_chord *a = one, *b = other;
    return a->edge != b->edge ? (a->edge > b->edge) - (a->edge < b->edge)
                              : (a->sample > b->sample) - (a->sample < b->sample);
}

bool p31_mesher_halve(p31_mesher *m) {
    const p31_chord *chords = m->to_halve.items;
    const size_t count = m->to_halve.count;
    p31_sort(m->to_halve.items, count, sizeof *chords, compare_chords);
    p31_parameters parameters = {0};
    bool kept = true;
    m->clock++;
    for (size_t next = 0; kept && next < count;) {
        const uint32_t index = chords[next].edge;
        const p31_divided_edge *edge = &m->edges[index];
        parameters.count = 0;
        for (uint32_t i = 0; kept && i < edge->count; i++) {
            const size_t first = next;
            while (next < count && chords[next].edge == index && chords[next].sample == i)
                next++;
            kept =
                P31_PUSH(&parameters, edge->parameters[i]) &&
                (next == first || P31_PUSH(&parameters, (edge->parameters[i] + edge->parameters[i + 1]) / 2));
        }
        kept = kept && set_samples(m, index, &parameters);
    }
    m->to_halve.count = 0;
    P31_ARRAY_FREE(&parameters);
    return p31_mesher_kept(m, kept);
}
