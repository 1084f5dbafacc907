/* Triangulating one face's polygons, and telling coarse chords from faulty bounds. */
#include "brep/mesh/mesher.h"

/* How often a face may have all its curved edges halved, and how often a wild one may have any. */
enum { WHOLE_HALVINGS = 4, WILD_HALVINGS = 2 };

/* Damage: poles that are so many tolerances apart, or so many times the size of the body; and an edge that is
 * off its surface by such a share of that size. */
#define WILD_TOLERANCES 1e9
#define WILD_SIZES 100
#define WILD_GAP 0.01

static p31_vec2 end_of(const p31_mesher *m, const p31_mesh_side *side) {
    return p31_v2_add(m->nodes.items[side->to].uv, side->advance);
}

/* How far the straight side in parameters strays from the chord in space. */
static double drift(const p31_mesher *m, const p31_mesh_side *side) {
    const p31_mesh_node *a = &m->nodes.items[side->from], *b = &m->nodes.items[side->to];
    if (m->patch.surface->kind <= P31_SURFACE_CYLINDER || side->chord.edge == P31_MESH_NONE)
        return 0;
    const p31_vec3 middle =
        p31_surface_point(m->patch.surface, p31_v2_scale(p31_v2_add(a->uv, end_of(m, side)), 0.5));
    return p31_v3_length(p31_v3_reject(p31_v3_sub(middle, a->at), p31_v3_unit(p31_v3_sub(b->at, a->at))));
}

static double coarseness(const p31_mesher *m, const p31_mesh_side *side) {
    return fmax(p31_mesher_sag(m, side->chord), drift(m, side));
}

static bool halve_drifting(p31_mesher *m) {
    for (size_t i = 0; m->may_halve && i < m->sides.count; i++)
        if (drift(m, &m->sides.items[i]) > m->tolerance + m->nodes.items[i].gap)
            p31_mesher_ask(m, m->sides.items[i].chord);
    return m->to_halve.count > 0;
}

/* Of two chords that cross, only the coarser is halved: at a cusp, halving both would change nothing. */
static bool halve_crossing(p31_mesher *m) {
    for (size_t i = 0; m->may_halve && i < m->grid.crossings.count; i++) {
        const uint32_t *tags = m->grid.crossings.items[i].tags;
        const p31_mesh_side *a = &m->sides.items[tags[0]], *b = &m->sides.items[tags[1]];
        const double one = coarseness(m, a), other = coarseness(m, b);
        if (fmax(one, other) > m->tolerance * 1e-4)
            p31_mesher_ask(m, one > other ? a->chord : b->chord);
    }
    return m->to_halve.count > 0;
}

static bool halve_curved(p31_mesher *m) {
    for (size_t i = 0; m->drafts[m->patch.index].attempts <= WHOLE_HALVINGS && i < m->sides.count; i++)
        if (coarseness(m, &m->sides.items[i]) > m->tolerance * 1e-4)
            p31_mesher_ask(m, m->sides.items[i].chord);
    return m->to_halve.count > 0;
}

/* The chords of a thin crescent may run the other way round than its edges, and so look like a hole. */
static bool may_be_inside_out(const p31_mesher *m) {
    p31_vec3 area = {0, 0, 0};
    double doubt = 0;
    for (size_t i = 0; i < m->sides.count; i++) {
        const p31_mesh_side *side = &m->sides.items[i];
        const p31_vec3 a = p31_v3_sub(m->nodes.items[side->from].at, m->nodes.items[0].at),
                       b = p31_v3_sub(m->nodes.items[side->to].at, m->nodes.items[0].at);
        area = p31_v3_add(area, p31_v3_cross(a, b));
        doubt += 2 * p31_v3_distance(a, b) * coarseness(m, side);
    }
    return m->patch.chart.loop_count == 1 && p31_v3_length(area) < doubt;
}

static void lay_grid(p31_mesher *m) {
    p31_mesh_patch *patch = &m->patch;
    const p31_surface_range *u = &patch->chart.finder.u, *v = &patch->chart.finder.v;
    p31_vec2 low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < m->nodes.count; i++) {
        const p31_vec2 uv = m->nodes.items[i].uv;
        low = p31_v2(uv.x < low.x ? uv.x : low.x, uv.y < low.y ? uv.y : low.y);
        high = p31_v2(uv.x > high.x ? uv.x : high.x, uv.y > high.y ? uv.y : high.y);
        if (!isfinite(uv.x) || !isfinite(uv.y))
            patch->failure = "its bounds are not on its surface";
    }
    patch->origin = p31_v2(patch->joined[0] ? u->low : low.x, patch->joined[1] ? v->low : low.y);
    const p31_vec2 end = {patch->joined[0] ? u->high : high.x, patch->joined[1] ? v->high : high.y};
    patch->unit = p31_v2(fmax((end.x - patch->origin.x) / P31_GRID_SIZE, 1e-30),
                         fmax((end.y - patch->origin.y) / P31_GRID_SIZE, 1e-30));
    if (!isfinite(patch->unit.x) || !isfinite(patch->unit.y) || !isfinite(patch->origin.x + patch->origin.y))
        patch->failure = "its bounds are not on its surface";
    if (patch->failure)
        return;
    const double ratio = p31_mesher_survey(m, patch->origin, end) * patch->unit.y / patch->unit.x;
    p31_triangulation_reset(&m->grid, patch->joined[0], patch->joined[1],
                            isfinite(ratio) ? p31_clamp(ratio * ratio, 1e-14, 1e14) : 1);
}

static p31_grid_point snap(const p31_mesh_patch *patch, p31_vec2 offset) {
    return (p31_grid_point){llrint(offset.x / patch->unit.x), llrint(offset.y / patch->unit.y)};
}

static p31_grid_point place_of(const p31_mesher *m, uint32_t node) {
    return snap(&m->patch, p31_v2_sub(m->nodes.items[node].uv, m->patch.origin));
}

static bool triangulate(p31_mesher *m) {
    p31_triangulation *t = &m->grid;
    bool done = m->nodes.count > 0 || p31_triangulation_add(t, (p31_grid_point){0, 0});
    for (uint32_t i = 0; done && i < m->nodes.count; i++)
        done = p31_triangulation_add(t, place_of(m, i));
    done = done && p31_triangulation_connect(t);
    for (uint32_t i = 0; done && i < m->sides.count; i++) {
        const p31_mesh_side *side = &m->sides.items[i];
        const p31_grid_point vector = p31_grid_add(
            p31_grid_sub(place_of(m, side->to), place_of(m, side->from)), snap(&m->patch, side->advance));
        done = llabs(vector.x) <= P31_GRID_SIZE && llabs(vector.y) <= P31_GRID_SIZE &&
               t->crossings.count <= 64 + 4 * m->sides.count &&
               p31_triangulation_bind(t, (p31_grid_bound){side->from, side->to, vector, side->weight, i});
    }
    return p31_mesher_adopt(m) && done && p31_mesher_kept(m, p31_triangulation_wind(t));
}

/* The area in space of the triangles that the bounds enclose twice, or the wrong way round. */
static double measure_stray(const p31_mesher *m, bool *any) {
    const p31_triangulation *t = &m->grid;
    double area = 0;
    for (uint32_t h = 0; h < t->edges.count; h++) {
        const int32_t winding = t->edges.items[h].winding;
        if (winding == 0 || winding == 1 || !p31_half_edge_leads(t, h))
            continue;
        const p31_vec3 a = p31_mesher_node(m, h)->at, b = p31_mesher_node(m, h ^ 1)->at,
                       c = p31_mesher_node(m, p31_half_edge_previous(t, h))->at;
        area += p31_v3_length(p31_v3_cross(p31_v3_sub(b, a), p31_v3_sub(c, a))) / 2;
        *any = true;
    }
    return area;
}

static bool reaches_hull(const p31_triangulation *t) {
    for (uint32_t h = 0; h < t->edges.count; h++)
        if (t->edges.items[h ^ 1].next == P31_NO_HALF_EDGE && t->edges.items[h].winding != 0)
            return true;
    return false;
}

static double measure_border(const p31_mesher *m) {
    double length = 0;
    for (size_t i = 0; i < m->sides.count; i++)
        length += p31_v3_distance(m->nodes.items[m->sides.items[i].from].at,
                                  m->nodes.items[m->sides.items[i].to].at);
    return length;
}

/* Whether the face runs back along each of its chords, as a whole torus does along its seams. */
static bool has_only_seams(const p31_mesher *m) {
    uint64_t sum = 0;
    for (size_t i = 0; i < m->sides.count; i++) {
        const uint64_t from = m->nodes.items[m->sides.items[i].from].point,
                       to = m->nodes.items[m->sides.items[i].to].point;
        sum += p31_hash_u64(from << 32 | to) - p31_hash_u64(to << 32 | from);
    }
    return sum == 0;
}

/* Loops that all run against the normal agree with their neighbours', so following them closes the mesh. */
static bool follow_loops(p31_mesher *m) {
    p31_triangulation *t = &m->grid;
    for (uint32_t h = 0; h < t->edges.count; h++)
        if (t->edges.items[h].winding != 0 && t->edges.items[h].winding != -1)
            return false;
    if (reaches_hull(t) || has_only_seams(m))
        return false;
    for (uint32_t h = 0; h < t->edges.count; h++)
        t->edges.items[h].winding *= -1;
    for (size_t i = 0; i < t->slivers.count; i++)
        t->slivers.items[i].weight *= -1;
    return m->patch.reversed = true;
}

/* Stray triangles that are thinner than the tolerance stay, since they keep the mesh closed. Otherwise a loop
 * runs the wrong way, and the face is what lies within an odd number of loops. */
static void settle_stray(p31_mesher *m, double area) {
    p31_triangulation *t = &m->grid;
    double gap = 0;
    for (size_t i = 0; i < m->sides.count; i++)
        gap = fmax(gap, m->nodes.items[i].gap);
    if (follow_loops(m) || (area <= measure_border(m) * (m->tolerance / 16 + gap) && !reaches_hull(t)))
        return;
    for (uint32_t h = 0; h < t->edges.count; h++)
        t->edges.items[h].winding = t->edges.items[h].winding % 2 != 0;
    if (t->crossings.count > 0)
        m->patch.failure = "its bounds cross";
    else if (reaches_hull(t))
        m->patch.failure = "its bounds leave it open";
}

static void measure_poles(p31_mesh_patch *patch) {
    const p31_surface *basis = p31_surface_basis(patch->surface, NULL);
    if (basis->kind != P31_SURFACE_SPLINE)
        return;
    const p31_spline *spline = basis->spline;
    patch->pole_count = (size_t)spline->u.pole_count * spline->v.pole_count;
    for (size_t i = 1; i < patch->pole_count; i++)
        patch->reach = fmax(patch->reach, p31_v3_distance(spline->poles[i], spline->poles[0]));
}

static bool is_wild(const p31_mesher *m) {
    if (m->patch.reach > fmin(WILD_TOLERANCES * m->limit, m->size > 0 ? WILD_SIZES * m->size : INFINITY))
        return true;
    for (size_t i = 0; m->size > 0 && i < m->nodes.count; i++)
        if (m->nodes.items[i].gap > fmax(WILD_GAP * m->size, m->tolerance))
            return true;
    return false;
}

/* False if the face has failed, or has asked for finer edges. */
static bool enclose(p31_mesher *m) {
    p31_mesh_patch *patch = &m->patch;
    if (!p31_mesher_outline(m) || patch->failure)
        return false;
    measure_poles(patch);
    patch->wild = is_wild(m);
    m->may_halve &= !patch->wild || m->drafts[patch->index].attempts < WILD_HALVINGS;
    if (halve_drifting(m))
        return false;
    if (m->nodes.count == 0 && !patch->chart.whole)
        patch->failure = "it has no bounds";
    if (patch->failure || (patch->chart.whole && may_be_inside_out(m) && halve_curved(m)))
        return false;
    lay_grid(m);
    if (patch->failure)
        return false;
    const bool done = triangulate(m);
    if (m->out_of_memory || halve_crossing(m))
        return false;
    bool any = false;
    const double stray = done ? measure_stray(m, &any) : 0;
    const bool thin = stray <= 2 * m->tolerance * measure_border(m);
    if ((!done || (any && thin && m->grid.crossings.count == 0)) && halve_curved(m))
        return false;
    if (!done)
        patch->failure = "its bounds cross";
    else if (any || reaches_hull(&m->grid))
        settle_stray(m, stray);
    return !patch->failure;
}

bool p31_mesher_face(p31_mesher *m, uint32_t face) {
    p31_mesh_patch *patch = &m->patch;
    p31_face_draft *draft = &m->drafts[face];
    *patch = (p31_mesh_patch){face, .surface = &m->brep->faces[face].surface};
    *draft = (p31_face_draft){.made = ++m->clock, .attempts = draft->attempts, .hollow = draft->hollow};
    p31_arena_reset(&m->scratch);
    const p31_status status = p31_chart_make(&patch->chart, &m->scratch, m->brep, face, m->edges, NULL);
    if (status != P31_OK && p31_mesher_kept(m, status != P31_E_MEMORY))
        patch->failure = "its bounds are not on its surface";
    if (status == P31_OK && enclose(m) && p31_mesher_seed(m) && p31_mesher_refine(m) && !patch->failure &&
        m->to_halve.count == 0)
        p31_mesher_keep(m);
    draft->failure = patch->failure;
    p31_chart_free(&patch->chart);
    return !m->out_of_memory;
}
