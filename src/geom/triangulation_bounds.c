/* Forcing bounds into a triangulation, and telling which triangles they enclose. */
#include "geom/triangulation.h"

#include <math.h>

/* An edge that a bound crosses, with the place of its origin as seen from the start of the bound. */
typedef struct p31_grid_obstacle {
    uint32_t edge;
    p31_grid_point at, vector;
} obstacle;

static bool kept(p31_triangulation *t, bool pushed) {
    t->out_of_memory |= !pushed;
    return pushed;
}

static bool add_sliver(p31_triangulation *t, uint32_t a, uint32_t b, uint32_t c, int32_t weight) {
    return a == c || b == c || weight == 0 ||
           kept(t, P31_PUSH(&t->slivers, (p31_grid_sliver){{a, b, c}, weight}));
}

/* Replaces the bound by two that meet at `vertex`. */
static bool detour(p31_triangulation *t, const p31_grid_bound *bound, uint32_t vertex, p31_grid_point at) {
    p31_grid_bound first = *bound, second = *bound;
    first.to = second.from = vertex;
    first.vector = at;
    second.vector = p31_grid_sub(bound->vector, at);
    return add_sliver(t, bound->from, bound->to, vertex, bound->weight) &&
           kept(t, P31_PUSH(&t->pending, second) && P31_PUSH(&t->pending, first));
}

static bool cross_bound(p31_triangulation *t, const p31_grid_bound *bound, const obstacle *other) {
    const p31_half_edge old = t->edges.items[other->edge];
    const uint32_t end = t->edges.items[other->edge ^ 1].origin;
    const double share = (double)p31_grid_cross(other->at, bound->vector) /
                         (double)p31_grid_cross(bound->vector, other->vector);
    const p31_grid_point offset = {llround(share * old.dx), llround(share * old.dy)};
    if (!kept(t, P31_PUSH(&t->crossings, (p31_grid_crossing){{bound->tag, old.tag}})))
        return false;
    if (p31_triangulation_split(t, other->edge, offset)) {
        const uint32_t vertex = (uint32_t)t->vertices.count - 1;
        return add_sliver(t, old.origin, end, vertex, old.weight) &&
               detour(t, bound, vertex, p31_grid_add(other->at, offset));
    }
    return share < 0.5 ? detour(t, bound, old.origin, other->at)
                       : detour(t, bound, end, p31_grid_add(other->at, other->vector));
}

static bool straddles(p31_grid_point line, p31_grid_point a, p31_grid_point b) {
    const int64_t one = p31_grid_cross(line, a), other = p31_grid_cross(line, b);
    return (one < 0 && other > 0) || (one > 0 && other < 0);
}

/* Flips the obstacles out of the way. On a cylinder one edge may be in the way twice, so the caller looks
 * again afterwards. */
static bool clear_way(p31_triangulation *t, p31_grid_point line) {
    for (bool progress = true; progress;) {
        size_t left = 0;
        progress = false;
        for (size_t i = 0; i < t->obstacles.count; i++) {
            obstacle o = t->obstacles.items[i];
            if (!p31_grid_equal(o.vector, p31_half_edge_vector(t, o.edge)))
                continue;
            const p31_grid_point from = p31_grid_add(
                                     o.at, p31_half_edge_vector(t, p31_half_edge_next(t, o.edge ^ 1))),
                                 to = p31_grid_add(o.at,
                                                   p31_half_edge_vector(t, p31_half_edge_turn(t, o.edge)));
            const bool stays = straddles(line, from, to);
            if (p31_triangulation_can_flip(t, o.edge)) {
                p31_triangulation_flip(t, o.edge);
                o = (obstacle){o.edge, from, p31_grid_sub(to, from)};
                progress = true;
                if (!kept(t, P31_PUSH(&t->stack, o.edge)) || t->stack.count > 64 * t->edges.count)
                    return false;
                if (!stays)
                    continue;
            }
            t->obstacles.items[left++] = o;
        }
        t->obstacles.count = left;
    }
    return true;
}

/* Follows the bound from the triangle of `h`, which starts where it does. */
static bool trace(p31_triangulation *t, const p31_grid_bound *bound, uint32_t h) {
    p31_grid_point at = p31_half_edge_vector(t, h);
    t->obstacles.count = 0;
    for (h = p31_half_edge_next(t, h);;) {
        const obstacle o = {h, at, p31_half_edge_vector(t, h)};
        if (t->edges.items[h].bound)
            return p31_half_edge_next(t, h ^ 1) != P31_NO_HALF_EDGE && cross_bound(t, bound, &o);
        if (!kept(t, P31_PUSH(&t->obstacles, o)))
            return false;
        h = p31_half_edge_next(t, h ^ 1);
        const p31_grid_point far = p31_grid_add(at, p31_half_edge_vector(t, h));
        if (p31_grid_equal(far, bound->vector))
            return clear_way(t, far) && kept(t, P31_PUSH(&t->pending, *bound));
        const int64_t side = p31_grid_cross(bound->vector, far);
        if (side == 0)
            return detour(t, bound, t->edges.items[h ^ 1].origin, far);
        if (side < 0) {
            h = p31_half_edge_next(t, h);
            at = far;
        }
    }
}

static void mark(p31_triangulation *t, const p31_grid_bound *bound, uint32_t h) {
    p31_half_edge *edge = &t->edges.items[h], *twin = &t->edges.items[h ^ 1];
    edge->bound = twin->bound = true;
    edge->tag = twin->tag = bound->tag;
    edge->weight += bound->weight;
    twin->weight -= bound->weight;
    p31_triangulation_settle(t);
}

static bool advance(p31_triangulation *t, const p31_grid_bound *bound) {
    const p31_grid_point line = bound->vector;
    if (line.x == 0 && line.y == 0)
        return true;
    for (uint32_t h = t->vertices.items[bound->from].out;; h = p31_half_edge_turn(t, h)) {
        if (p31_half_edge_next(t, h) == P31_NO_HALF_EDGE)
            return false;
        const p31_grid_point side = p31_half_edge_vector(t, h);
        const int64_t turn = p31_grid_cross(side, line);
        if (p31_grid_equal(side, line)) {
            mark(t, bound, h);
            return true;
        }
        if (turn == 0 && side.x * line.x + side.y * line.y > 0)
            return detour(t, bound, t->edges.items[h ^ 1].origin, side);
        if (turn > 0 && p31_grid_cross(p31_half_edge_vector(t, p31_half_edge_turn(t, h)), line) < 0)
            return trace(t, bound, h);
    }
}

bool p31_triangulation_bind(p31_triangulation *t, p31_grid_bound bound) {
    const uint32_t from = t->vertices.items[bound.from].same, to = t->vertices.items[bound.to].same;
    if (!add_sliver(t, bound.from, bound.to, to, bound.weight) ||
        !add_sliver(t, bound.from, to, from, bound.weight))
        return false;
    bound.from = from;
    bound.to = to;
    t->pending.count = 0;
    bool done = advance(t, &bound);
    for (size_t steps = 4 * t->vertices.count + 64; done && t->pending.count > 0; steps--) {
        bound = t->pending.items[--t->pending.count];
        done = steps > 0 && advance(t, &bound);
    }
    return done && !t->out_of_memory;
}

static bool wind_triangle(p31_triangulation *t, uint32_t h, int32_t winding) {
    for (int i = 0; i < 3; i++, h = p31_half_edge_next(t, h))
        t->edges.items[h].winding = winding;
    return kept(t, P31_PUSH(&t->stack, h));
}

bool p31_triangulation_wind(p31_triangulation *t) {
    p31_half_edge *e = t->edges.items;
    for (size_t h = 0; h < t->edges.count; h++)
        e[h].winding = e[h].next == P31_NO_HALF_EDGE ? 0 : INT32_MIN;
    int32_t highest = 0;
    t->stack.count = 0;
    wind_triangle(t, t->hull, 0);
    while (t->stack.count > 0) {
        uint32_t h = t->stack.items[--t->stack.count];
        highest = e[h].winding > highest ? e[h].winding : highest;
        for (int i = 0; i < 3; i++, h = e[h].next)
            if (e[h ^ 1].winding == INT32_MIN)
                wind_triangle(t, h ^ 1, e[h].winding - e[h].weight);
    }
    if (t->out_of_memory)
        return false;
    for (size_t h = 0; t->joined[0] && t->joined[1] && h < t->edges.count; h++)
        e[h].winding += 1 - highest;
    return true;
}
