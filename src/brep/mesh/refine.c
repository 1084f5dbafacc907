/* Adding points and turning edges until a face's triangles follow its surface. */
#include "brep/mesh/mesher.h"

/* The most that the normal turns along an edge, and the least cosine from a triangle's normal to the
 * surface's. */
#define WIDEST_TURN (3 * P31_MESH_TURN * 1.02)
#define LEAST_ALIGNMENT 0.7

enum { POLISH_PASSES = 4, WILD_VERTICES = 10000, VERTICES_PER_UNIT = 100 };

bool p31_mesher_adopt(p31_mesher *m) {
    const p31_mesh_patch *patch = &m->patch;
    if (!p31_mesher_kept(m, !m->grid.out_of_memory && P31_RESERVE(&m->nodes, m->grid.vertices.count)))
        return false;
    while (m->nodes.count < m->grid.vertices.count) {
        const p31_grid_point at = m->grid.vertices.items[m->nodes.count].at;
        const p31_vec2 uv = {patch->origin.x + (double)at.x * patch->unit.x,
                             patch->origin.y + (double)at.y * patch->unit.y};
        m->nodes.items[m->nodes.count++] =
            at.x < 0 || at.y < 0 || at.x > P31_GRID_SIZE || at.y > P31_GRID_SIZE
                ? (p31_mesh_node){uv, .point = P31_MESH_NONE, .corner = P31_MESH_NONE}
                : p31_mesher_node_at(m, uv);
    }
    return true;
}

static bool are_one(const p31_mesh_node *a, const p31_mesh_node *b) {
    return a->point != P31_MESH_NONE && a->point == b->point;
}

/* An edge that goes a third of the way round would let the two sides of a thin tube meet. */
static bool goes_round(const p31_surface_range *range, double step) {
    return range->closed && fabs(step) > 0.3 * (range->high - range->low);
}

/* The signed deviation of a line that could be an edge, or more than the limit if it is unfit for another
 * reason. */
static double rate_line(const p31_mesher *m, const p31_mesh_node *a, const p31_mesh_node *b, p31_vec2 step) {
    const p31_surface_finder *finder = &m->patch.chart.finder;
    if (a->pole && b->pole)
        return are_one(a, b) ? 0 : 2 * m->limit;
    if ((goes_round(&finder->u, step.x) && (a->pole | b->pole) != P31_POLE_ANY_U) ||
        (goes_round(&finder->v, step.y) && (a->pole | b->pole) != P31_POLE_ANY_V))
        return 2 * m->limit;
    if (p31_v3_dot(a->normal, b->normal) < cos(WIDEST_TURN) && p31_v3_distance(a->at, b->at) > 2 * m->limit)
        return 2 * m->limit;
    return p31_mesher_line_deviation(m, a, b, step);
}

static double felt_gap(const p31_mesher *m, const p31_mesh_node *node) {
    return p31_mesher_allows_gap(m, node->gap) ? node->gap : 0;
}

/* A bound cannot be split here. It asks for that, and meanwhile counts as near enough. */
static double rate_bound(p31_mesher *m, uint32_t h) {
    const double gap = fmax(felt_gap(m, p31_mesher_node(m, h)), felt_gap(m, p31_mesher_node(m, h ^ 1)));
    const double most = p31_surface_is_developable(m->patch.surface) ? m->limit : 0.7 * m->limit + 0.3 * gap;
    const p31_chord chord = m->sides.items[m->grid.edges.items[h].tag].chord;
    if (chord.edge == P31_MESH_NONE)
        return 0;
    const double deviation =
        p31_mesher_line_deviation(m, p31_mesher_node(m, h), p31_mesher_node(m, h ^ 1), p31_mesher_step(m, h));
    if (fabs(deviation) > most && fmax(p31_mesher_sag(m, chord), fabs(deviation) - 2 * gap) > m->limit / 32)
        p31_mesher_ask(m, chord);
    return p31_clamp(deviation, -0.999 * most, 0.999 * most);
}

/* Notes hold shares of the limit. */
static double rate(p31_mesher *m, uint32_t h) {
    p31_half_edge *e = m->grid.edges.items;
    if (isnan(e[h].note)) {
        const double deviation = e[h].bound ? rate_bound(m, h)
                                            : rate_line(m, p31_mesher_node(m, h), p31_mesher_node(m, h ^ 1),
                                                        p31_mesher_step(m, h));
        e[h].note = e[h ^ 1].note = isnan(deviation) ? 0 : (float)p31_clamp(deviation / m->limit, -1e9, 1e9);
    }
    return e[h].note * m->limit;
}

/* The cosine from the triangle's normal to the mean of its corners'. One that collapses at a pole has 1. */
static double alignment(const p31_mesh_node *a, const p31_mesh_node *b, const p31_mesh_node *c) {
    if (are_one(a, b) || are_one(b, c) || are_one(c, a))
        return 1;
    const p31_vec3 across = p31_v3_cross(p31_v3_sub(b->at, a->at), p31_v3_sub(c->at, a->at)),
                   mean = p31_v3_add(a->normal, p31_v3_add(b->normal, c->normal));
    const double size = sqrt(p31_v3_dot(across, across) * p31_v3_dot(mean, mean));
    return size > 0 ? p31_v3_dot(across, mean) / size : -1;
}

static double alignment_of(const p31_mesher *m, uint32_t h) {
    return alignment(p31_mesher_node(m, h), p31_mesher_node(m, h ^ 1),
                     p31_mesher_node(m, p31_half_edge_previous(&m->grid, h)));
}

static void enqueue(p31_mesher *m, uint32_t h) {
    p31_mesher_kept(m, P31_PUSH(&m->queue, h));
}

/* Flips the edge if the other diagonal is near enough, and its triangles are aligned better than `least`. */
static bool try_flip(p31_mesher *m, uint32_t h, double least) {
    p31_triangulation *t = &m->grid;
    if (!p31_triangulation_can_flip(t, h))
        return false;
    const uint32_t ca = p31_half_edge_previous(t, h), ad = p31_half_edge_next(t, h ^ 1);
    const p31_mesh_node *a = p31_mesher_node(m, h), *b = p31_mesher_node(m, h ^ 1),
                        *c = p31_mesher_node(m, ca), *d = p31_mesher_node(m, ad ^ 1);
    if (are_one(c, d) || !(fmin(alignment(a, d, c), alignment(d, b, c)) > least))
        return false;
    const double deviation = rate_line(m, c, d, p31_v2_add(p31_mesher_step(m, ca), p31_mesher_step(m, ad)));
    if (!(fabs(deviation) < 0.999 * m->limit))
        return false;
    p31_triangulation_flip(t, h);
    t->edges.items[h].note = t->edges.items[h ^ 1].note = (float)(deviation / m->limit);
    enqueue(m, h);
    enqueue(m, h ^ 1);
    return true;
}

static bool review_new_vertex(p31_mesher *m) {
    const uint32_t first = m->grid.vertices.items[m->grid.vertices.count - 1].out;
    uint32_t h = first;
    do
        enqueue(m, h);
    while ((h = p31_half_edge_turn(&m->grid, h)) != first);
    return p31_mesher_adopt(m);
}

/* An edge that needs three pieces is cut at a third, since halving would give it four. */
static bool split(p31_mesher *m, uint32_t h, double deviation) {
    const double pieces = fmax(2, ceil(sqrt(1.3 * fabs(deviation) / m->limit))),
                 share = floor(pieces / 2) / pieces;
    const p31_half_edge *e = &m->grid.edges.items[h];
    const p31_grid_point offset = {llround(share * e->dx), llround(share * e->dy)};
    return p31_triangulation_split(&m->grid, h, offset) && review_new_vertex(m);
}

static bool split_inside(p31_mesher *m, uint32_t h) {
    p31_triangulation *t = &m->grid;
    const p31_grid_point sum =
        p31_grid_sub(p31_half_edge_vector(t, h), p31_half_edge_vector(t, p31_half_edge_previous(t, h)));
    p31_grid_point offset = {sum.x / 3, sum.y / 3};
    h = p31_triangulation_locate(t, h, &offset);
    return t->edges.items[h].winding == 1 && p31_triangulation_insert(t, h, offset) && review_new_vertex(m);
}

static void improve(p31_mesher *m, uint32_t h) {
    double sides[3], worst = 0;
    uint32_t choice = P31_NO_HALF_EDGE;
    for (int i = 0; i < 3; i++, h = p31_half_edge_next(&m->grid, h)) {
        sides[i] = rate(m, h);
        if (!m->grid.edges.items[h].bound && fabs(sides[i]) > worst) {
            worst = fabs(sides[i]);
            choice = h;
        }
    }
    if (worst > m->limit) {
        if (worst > 8 * m->limit || !try_flip(m, choice, LEAST_ALIGNMENT))
            split(m, choice, worst);
    } else if (p31_mesher_triangle_deviation(m, h, sides) > m->limit) {
        if (worst < m->limit / 2 || !split(m, choice, 0))
            split_inside(m, h);
    }
}

static bool is_inside(const p31_mesher *m, uint32_t h) {
    return m->grid.edges.items[h].winding == 1;
}

static bool work_off_queue(p31_mesher *m, size_t most_vertices) {
    for (size_t i = 0; i < m->queue.count && !m->out_of_memory; i++) {
        if (m->nodes.count > most_vertices) {
            m->patch.failure = "it needs too many triangles";
            break;
        }
        if (is_inside(m, m->queue.items[i]))
            improve(m, m->queue.items[i]);
    }
    m->queue.count = 0;
    return !m->out_of_memory && !m->patch.failure;
}

/* A triangle may be near the surface and yet stand on edge, or be folded over. */
static void align(p31_mesher *m, uint32_t h) {
    const double own = alignment_of(m, h);
    if (own >= LEAST_ALIGNMENT)
        return;
    uint32_t longest = h;
    double length = 0;
    for (int i = 0; i < 3; i++, h = p31_half_edge_next(&m->grid, h)) {
        if (!m->grid.edges.items[h].bound && try_flip(m, h, fmin(own, alignment_of(m, h ^ 1)) + 0.01))
            return;
        const double side = p31_v3_distance(p31_mesher_node(m, h)->at, p31_mesher_node(m, h ^ 1)->at);
        longest = side > length ? h : longest;
        length = fmax(length, side);
    }
    if (own < 0 && length > 2 * m->limit && !m->grid.edges.items[longest].bound)
        split(m, longest, 0);
}

/* Two faces must not both join the same two points, or four triangles would meet along that line. */
static void keep_diagonals_apart(p31_mesher *m) {
    for (uint32_t h = 0, count = (uint32_t)m->grid.edges.count; h < count; h += 2) {
        if (m->grid.edges.items[h].bound || !is_inside(m, h))
            continue;
        const p31_mesh_node *a = p31_mesher_node(m, h), *b = p31_mesher_node(m, h ^ 1);
        if (a->point != P31_MESH_NONE && b->point != P31_MESH_NONE && !a->pole && !b->pole &&
            !p31_mesher_claim(m, a->point, b->point))
            split(m, h, 0);
    }
}

/* A whole sphere takes a few points for each tolerance in its diameter. A B-spline surface that wants far
 * more, for its size and its poles, has a kink that no number of points will follow. */
static size_t vertex_budget(const p31_mesher *m) {
    const p31_mesh_patch *patch = &m->patch;
    const size_t least = WILD_VERTICES + 2 * m->sides.count, most = P31_MESH_TRIANGLES_MAX / 4;
    if (patch->wild || patch->pole_count == 0)
        return patch->wild ? least : most;
    const double units = (double)patch->pole_count + fmax(m->size, patch->reach) / m->limit;
    return (size_t)fmin((double)least + VERTICES_PER_UNIT * units, (double)most);
}

bool p31_mesher_refine(p31_mesher *m) {
    const size_t most_vertices = vertex_budget(m);
    const bool flat = m->patch.surface->kind == P31_SURFACE_PLANE;
    m->queue.count = 0;
    for (uint32_t h = 0; !flat && h < m->grid.edges.count; h++)
        if (is_inside(m, h) && p31_half_edge_leads(&m->grid, h))
            enqueue(m, h);
    for (int pass = 0; m->queue.count > 0 && work_off_queue(m, most_vertices) && pass < POLISH_PASSES; pass++)
        for (uint32_t h = 0, count = (uint32_t)m->grid.edges.count; h < count; h++)
            if (is_inside(m, h) && p31_half_edge_leads(&m->grid, h))
                align(m, h);
    if (!m->patch.failure && m->to_halve.count == 0) {
        keep_diagonals_apart(m);
        if (!flat)
            work_off_queue(m, most_vertices);
    }
    return p31_mesher_kept(m, !m->grid.out_of_memory && !m->out_of_memory);
}
