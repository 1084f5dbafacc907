/* From a face's chart to the nodes and sides of its polygons, with the poles that close it. */
#include "brep/chart_trace.h"
#include "brep/mesh/mesher.h"

/* A pole is a line in parameters. It gets nodes all along, so that triangles reach it without winding. */
enum { POLE_PIECES = 16 };

static const p31_chord no_chord = {P31_MESH_NONE, 0};

static const p31_surface_range *range_of(const p31_mesher *m, int axis) {
    return p31_finder_range(&m->patch.chart.finder, axis);
}

p31_mesh_node p31_mesher_node_at(const p31_mesher *m, p31_vec2 uv) {
    const p31_surface_jet jet = p31_surface_evaluate(m->patch.surface, uv);
    const p31_vec3 across = p31_v3_cross(jet.du, jet.dv);
    const double area = p31_v3_length(across);
    const bool regular = area > 1e-6 * (p31_v3_dot(jet.du, jet.du) + p31_v3_dot(jet.dv, jet.dv));
    return (p31_mesh_node){
        uv, jet.point, regular ? p31_v3_scale(across, 1 / area) : p31_surface_normal(m->patch.surface, uv),
        .point = P31_MESH_NONE, .corner = P31_MESH_NONE};
}

static bool add_node(p31_mesher *m, p31_vec2 uv, uint32_t point, p31_mesh_pole pole) {
    const p31_surface *surface = m->patch.surface;
    p31_mesh_node node = {uv, m->points.items[point], surface->frame.z, .corner = P31_MESH_NONE};
    if (surface->kind != P31_SURFACE_PLANE)
        node = p31_mesher_node_at(m, uv);
    node.gap = p31_v3_distance(node.at, m->points.items[point]);
    node.at = p31_mesher_allows_gap(m, node.gap) ? m->points.items[point] : node.at;
    node.point = point;
    node.pole = pole;
    return p31_mesher_kept(m, P31_PUSH(&m->nodes, node));
}

static bool add_side(p31_mesher *m, p31_chord chord, int32_t weight) {
    const uint32_t from = (uint32_t)m->nodes.count - 1;
    return p31_mesher_kept(m, P31_PUSH(&m->sides, (p31_mesh_side){from, from + 1, {0, 0}, chord, weight}));
}

/* Leads the last side back to the loop's first node. */
static void close_loop(p31_mesher *m, size_t first, p31_vec2 advance) {
    m->sides.items[m->sides.count - 1].to = (uint32_t)first;
    m->sides.items[m->sides.count - 1].advance = advance;
}

/* Adds the nodes and sides from `from` up to `to`, which is left out. */
static bool add_pole_side(p31_mesher *m, p31_vec2 from, p31_vec2 to, uint32_t point, p31_vec2 size,
                          int32_t weight) {
    const p31_vec2 step = p31_v2_sub(to, from);
    const double u = fabs(step.x) / size.x, v = fabs(step.y) / size.y;
    const int pieces = (int)p31_clamp(ceil(POLE_PIECES * fmax(u, v) - 1e-6), 1, POLE_PIECES);
    for (int i = 0; i < pieces; i++)
        if (!add_node(m, p31_v2_add_scaled(from, step, (double)i / pieces), point,
                      u > v ? P31_POLE_ANY_U : P31_POLE_ANY_V) ||
            !add_side(m, no_chord, weight))
            return false;
    return true;
}

static uint32_t point_of(const p31_mesher *m, const p31_chart_corner *corner) {
    return m->edge_points[m->brep->uses[corner->use].edge][corner->sample];
}

/* Whether a side that follows no edge is long in parameters, or spans a gap between two vertices. */
static bool is_real_side(const p31_mesher *m, const p31_chart_loop *loop, uint32_t i, p31_vec2 size) {
    const p31_chart_corner *from = &loop->corners[i], *to = &loop->corners[(i + 1) % loop->count];
    const p31_vec2 step =
        p31_v2_sub(i + 1 < loop->count ? to->uv : p31_v2_add(to->uv, loop->advance), from->uv);
    return point_of(m, from) != point_of(m, to) || fabs(step.x) > 1e-4 * size.x ||
           fabs(step.y) > 1e-4 * size.y;
}

static bool add_loop(p31_mesher *m, const p31_chart_loop *loop, p31_vec2 size, int32_t weight) {
    const size_t first = m->nodes.count;
    bool kept = true;
    for (uint32_t i = 0; kept && i < loop->count; i++) {
        const p31_chart_corner *from = &loop->corners[i], *to = &loop->corners[(i + 1) % loop->count];
        if (p31_chart_follows_edge(loop, i)) {
            const p31_chord chord = {m->brep->uses[from->use].edge,
                                     from->sample < to->sample ? from->sample : to->sample};
            kept = add_node(m, from->uv, point_of(m, from), P31_POLE_NONE) && add_side(m, chord, weight);
        } else if (point_of(m, from) != point_of(m, to)) {
            kept = add_node(m, from->uv, point_of(m, from), P31_POLE_NONE) && add_side(m, no_chord, weight);
        } else if (is_real_side(m, loop, i, size)) {
            kept =
                add_pole_side(m, from->uv, i + 1 < loop->count ? to->uv : p31_v2_add(to->uv, loop->advance),
                              point_of(m, from), size, weight);
        }
    }
    if (!kept || m->nodes.count == first)
        return kept;
    close_loop(m, first, loop->advance);
    for (size_t i = first; i < m->nodes.count; i++) {
        const p31_mesh_node *from = &m->nodes.items[i];
        p31_mesh_node *to = &m->nodes.items[m->sides.items[i].to];
        if (from->pole && m->sides.items[i].chord.edge == P31_MESH_NONE)
            to->pole = from->pole;
    }
    return true;
}

/* A vertex of the face at this place, or else a new point. */
static uint32_t find_pole_point(p31_mesher *m, p31_vec3 at) {
    const p31_brep_face *face = m->patch.chart.face;
    const double reach = fmax(m->brep->tolerance, m->tolerance / 1000);
    for (size_t i = 0; i < m->nodes.count; i++)
        if (p31_v3_distance(m->nodes.items[i].at, at) <= m->tolerance * 1e-6)
            return m->nodes.items[i].point;
    for (uint32_t i = 0; i < face->loop_count; i++) {
        const p31_brep_loop *loop = &m->brep->loops[face->first_loop + i];
        if (loop->use_count == 0 && loop->vertex < m->brep->vertex_count &&
            p31_v3_distance(m->points.items[loop->vertex], at) <= reach)
            return loop->vertex;
    }
    return p31_mesher_kept(m, P31_PUSH(&m->points, at)) ? (uint32_t)m->points.count - 1 : P31_MESH_NONE;
}

/* Adds the loop that runs along `axis` at the pole on the low (0) or high (1) side of the other. */
static bool add_pole(p31_mesher *m, int axis, int side) {
    const p31_surface_range *along = range_of(m, axis), *across = range_of(m, 1 - axis);
    const double level = side ? across->high : across->low, period = along->high - along->low;
    const p31_vec2 from = axis == 0 ? p31_v2(along->low, level) : p31_v2(level, along->low),
                   advance = axis == 0 ? p31_v2(period, 0) : p31_v2(0, period);
    const size_t first = m->nodes.count;
    const uint32_t point = find_pole_point(m, p31_surface_point(m->patch.surface, from));
    if (point == P31_MESH_NONE || !add_pole_side(m, from, p31_v2_add(from, advance), point,
                                                 p31_v2(period, period), axis == side ? 1 : -1))
        return false;
    close_loop(m, first, advance);
    return true;
}

/* Loops that go round the surface must go each way equally often, or else a pole closes the face. */
static bool close_rims(p31_mesher *m, int axis, int rims, long net) {
    const p31_surface_range *across = range_of(m, 1 - axis);
    int side = (net > 0) == (axis == 0);
    m->patch.joined[axis] = true;
    m->patch.joined[1 - axis] |= across->closed && net == 0;
    if (rims % 2 == 0)
        return true;
    side = across->pole[side] ? side : 1 - side;
    if (across->pole[side])
        return add_pole(m, axis, side);
    m->patch.failure = "its bounds leave it open";
    return true;
}

static bool close_surface(p31_mesher *m) {
    const p31_surface_range *u = range_of(m, 0), *v = range_of(m, 1);
    const bool torus = u->closed && v->closed;
    const int axis = u->closed ? 0 : 1;
    if (!torus &&
        !(range_of(m, axis)->closed && range_of(m, 1 - axis)->pole[0] && range_of(m, 1 - axis)->pole[1])) {
        m->patch.failure = "it has no bounds";
        return true;
    }
    m->patch.joined[0] = u->closed;
    m->patch.joined[1] = v->closed;
    return torus || (add_pole(m, axis, 0) && add_pole(m, axis, 1));
}

static p31_vec2 size_of(const p31_mesher *m) {
    const p31_surface_range *u = range_of(m, 0), *v = range_of(m, 1);
    const p31_vec2 size = p31_v2_sub(m->patch.chart.high, m->patch.chart.low);
    return p31_v2(u->closed ? u->high - u->low : size.x, v->closed ? v->high - v->low : size.y);
}

bool p31_mesher_outline(p31_mesher *m) {
    const p31_chart *chart = &m->patch.chart;
    const int32_t weight = chart->face->same_sense ? 1 : -1;
    const p31_vec2 size = size_of(m);
    int rims[2] = {0};
    long net[2] = {0};
    m->nodes.count = m->sides.count = 0;
    for (uint32_t i = 0; i < chart->loop_count; i++) {
        const p31_chart_loop *loop = &chart->loops[i];
        if (!add_loop(m, loop, size, weight))
            return false;
        for (int axis = 0; axis < 2; axis++)
            if (p31_uv_of(loop->advance, axis) != 0) {
                rims[axis]++;
                net[axis] += weight * lround(p31_uv_of(loop->advance, axis) / p31_uv_of(size, axis));
            }
    }
    if (rims[0] > 0 || rims[1] > 0)
        return (rims[0] == 0 || close_rims(m, 0, rims[0], net[0])) &&
               (rims[1] == 0 || close_rims(m, 1, rims[1], net[1]));
    return !chart->whole || close_surface(m);
}
