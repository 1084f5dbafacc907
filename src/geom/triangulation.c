/* Vertices and flips. */
#include "geom/triangulation.h"

#include <math.h>

enum { MARGIN = P31_GRID_SIZE / 4, FEW_VERTICES = 128 };

void p31_triangulation_reset(p31_triangulation *t, bool joined_x, bool joined_y, double aspect) {
    t->vertices.count = t->edges.count = t->slivers.count = t->crossings.count = t->stack.count = 0;
    t->joined[0] = joined_x;
    t->joined[1] = joined_y;
    t->aspect = aspect;
    t->out_of_memory = false;
    t->random = 1;
}

void p31_triangulation_free(p31_triangulation *t) {
    P31_ARRAY_FREE(&t->vertices);
    P31_ARRAY_FREE(&t->edges);
    P31_ARRAY_FREE(&t->slivers);
    P31_ARRAY_FREE(&t->crossings);
    P31_ARRAY_FREE(&t->stack);
    P31_ARRAY_FREE(&t->order);
    P31_ARRAY_FREE(&t->pending);
    free(t->obstacles.items);
    *t = (p31_triangulation){0};
}

bool p31_triangulation_add(p31_triangulation *t, p31_grid_point at) {
    at.x = t->joined[0] ? (at.x % P31_GRID_SIZE + P31_GRID_SIZE) % P31_GRID_SIZE : at.x;
    at.y = t->joined[1] ? (at.y % P31_GRID_SIZE + P31_GRID_SIZE) % P31_GRID_SIZE : at.y;
    const p31_grid_vertex vertex = {at, P31_NO_HALF_EDGE, (uint32_t)t->vertices.count};
    t->out_of_memory |= !P31_PUSH(&t->vertices, vertex);
    return !t->out_of_memory;
}

static bool make_room(p31_triangulation *t, size_t half_edges) {
    t->out_of_memory |= !P31_RESERVE(&t->edges, t->edges.count + half_edges);
    return !t->out_of_memory;
}

static void push(p31_triangulation *t, uint32_t h) {
    t->out_of_memory |= !P31_PUSH(&t->stack, h);
}

static uint32_t add_edge(p31_triangulation *t, uint32_t from, uint32_t to, p31_grid_point v,
                         int32_t winding) {
    const uint32_t h = (uint32_t)t->edges.count;
    t->edges.items[h] =
        (p31_half_edge){P31_NO_HALF_EDGE, from, (int32_t)v.x, (int32_t)v.y, winding, .note = NAN};
    t->edges.items[h + 1] =
        (p31_half_edge){P31_NO_HALF_EDGE, to, (int32_t)-v.x, (int32_t)-v.y, winding, .note = NAN};
    t->edges.count += 2;
    return h;
}

static void link_triangle(p31_triangulation *t, uint32_t a, uint32_t b, uint32_t c) {
    t->edges.items[a].next = b;
    t->edges.items[b].next = c;
    t->edges.items[c].next = a;
}

/* Whether the point at `p` from the origin of `h` sees the four outer sides of its two triangles. */
static bool sees_both(const p31_triangulation *t, uint32_t h, p31_grid_point p) {
    const p31_grid_point b = p31_half_edge_vector(t, h),
                         c = p31_half_edge_vector(t, p31_half_edge_turn(t, h)),
                         d = p31_half_edge_vector(t, p31_half_edge_next(t, h ^ 1)), q = p31_grid_sub(p, b);
    return p31_grid_cross(p, c) > 0 && p31_grid_cross(d, p) > 0 &&
           p31_grid_cross(p31_grid_sub(c, b), q) > 0 && p31_grid_cross(q, p31_grid_sub(d, b)) > 0;
}

bool p31_triangulation_can_flip(const p31_triangulation *t, uint32_t h) {
    if (t->edges.items[h].bound)
        return false;
    const p31_grid_point b = p31_half_edge_vector(t, h),
                         c = p31_half_edge_vector(t, p31_half_edge_turn(t, h)),
                         d = p31_half_edge_vector(t, p31_half_edge_next(t, h ^ 1));
    return p31_grid_cross(d, c) > 0 && p31_grid_cross(p31_grid_sub(c, b), p31_grid_sub(d, b)) > 0;
}

/* a b c and b a d become d c a and c d b. */
void p31_triangulation_flip(p31_triangulation *t, uint32_t h) {
    p31_half_edge *e = t->edges.items;
    const uint32_t twin = h ^ 1, bc = e[h].next, ca = e[bc].next, ad = e[twin].next, db = e[ad].next;
    t->vertices.items[e[h].origin].out = ad;
    t->vertices.items[e[twin].origin].out = bc;
    e[h].origin = e[db].origin;
    e[twin].origin = e[ca].origin;
    e[twin].dx = e[ca].dx + e[ad].dx;
    e[twin].dy = e[ca].dy + e[ad].dy;
    e[h].dx = -e[twin].dx;
    e[h].dy = -e[twin].dy;
    e[h].note = e[twin].note = NAN;
    link_triangle(t, h, ca, ad);
    link_triangle(t, twin, db, bc);
}

static double lift(const p31_triangulation *t, p31_grid_point p) {
    return (double)p.x * (double)p.x + t->aspect * (double)p.y * (double)p.y;
}

/* True only where the far corner is in the circle beyond all rounding, so flipping always ends. */
static bool should_flip(const p31_triangulation *t, uint32_t h) {
    if (t->edges.items[h].bound)
        return false;
    const p31_grid_point b = p31_half_edge_vector(t, h),
                         c = p31_half_edge_vector(t, p31_half_edge_turn(t, h)),
                         d = p31_half_edge_vector(t, p31_half_edge_next(t, h ^ 1));
    const double across = lift(t, b) * (double)p31_grid_cross(d, c),
                 around =
                     lift(t, c) * (double)p31_grid_cross(d, b) + lift(t, d) * (double)p31_grid_cross(b, c);
    return across > around * (1 + 1e-12);
}

/* After an insertion only the edges that face the new vertex can be wrong. */
static void settle(p31_triangulation *t, bool all_sides) {
    while (t->stack.count > 0) {
        const uint32_t h = t->stack.items[--t->stack.count];
        if (!should_flip(t, h))
            continue;
        push(t, p31_half_edge_next(t, h ^ 1));
        push(t, p31_half_edge_previous(t, h ^ 1));
        if (all_sides) {
            push(t, p31_half_edge_next(t, h));
            push(t, p31_half_edge_previous(t, h));
        }
        p31_triangulation_flip(t, h);
    }
}

void p31_triangulation_settle(p31_triangulation *t) {
    settle(t, true);
}

/* Joins the vertex to the corners of the triangle. Gives the first of the three half edges that leave it. */
static uint32_t add_spokes(p31_triangulation *t, uint32_t h, p31_grid_point offset, uint32_t vertex) {
    const uint32_t sides[3] = {h, p31_half_edge_next(t, h), p31_half_edge_previous(t, h)};
    uint32_t spokes[3];
    p31_grid_point corner = {-offset.x, -offset.y};
    for (int i = 0; i < 3; i++) {
        spokes[i] = add_edge(t, vertex, t->edges.items[sides[i]].origin, corner, t->edges.items[h].winding);
        corner = p31_grid_add(corner, p31_half_edge_vector(t, sides[i]));
    }
    for (int i = 0; i < 3; i++)
        link_triangle(t, spokes[i], sides[i], spokes[(i + 1) % 3] ^ 1);
    push(t, sides[1]);
    push(t, sides[2]);
    return t->vertices.items[vertex].out = spokes[0];
}

static void copy_bound(p31_half_edge *to, const p31_half_edge *from) {
    to->bound = from->bound;
    to->weight = from->weight;
    to->tag = from->tag;
    to->winding = from->winding;
}

static void connect_on_edge(p31_triangulation *t, uint32_t h, p31_grid_point offset, uint32_t vertex) {
    p31_half_edge *e = t->edges.items;
    const p31_half_edge old[2] = {e[h], e[h ^ 1]};
    push(t, p31_half_edge_next(t, h ^ 1));
    push(t, p31_half_edge_previous(t, h ^ 1));
    const uint32_t back = add_spokes(t, h, offset, vertex), ahead = back + 2;
    p31_triangulation_flip(t, h);
    for (uint32_t side = 0; side < 2; side++) {
        copy_bound(&e[back ^ 1 ^ side], &old[side]);
        copy_bound(&e[ahead ^ side], &old[side]);
        copy_bound(&e[h ^ side], &(p31_half_edge){.winding = old[1].winding});
    }
    settle(t, false);
}

static bool add_at(p31_triangulation *t, uint32_t h, p31_grid_point offset) {
    const p31_grid_point at = p31_grid_add(t->vertices.items[t->edges.items[h].origin].at, offset);
    return make_room(t, 6) && p31_triangulation_add(t, at);
}

bool p31_triangulation_split(p31_triangulation *t, uint32_t h, p31_grid_point offset) {
    if (!sees_both(t, h, offset) || !add_at(t, h, offset))
        return false;
    connect_on_edge(t, h, offset, (uint32_t)t->vertices.count - 1);
    return !t->out_of_memory;
}

/* The side to try first is random, or the walk could circle where the triangles are not Delaunay. A point on
 * an edge gives that edge, and a point on a vertex gives an edge that starts there. */
uint32_t p31_triangulation_locate(p31_triangulation *t, uint32_t h, p31_grid_point *offset) {
    p31_grid_point p = *offset;
    for (int passed = 0; passed < 3;) {
        const p31_grid_point side = p31_half_edge_vector(t, h);
        const bool beyond = p31_grid_cross(side, p) < 0;
        p = p31_grid_sub(p, side);
        h = beyond ? h ^ 1 : p31_half_edge_next(t, h);
        passed = beyond ? 0 : passed + 1;
        t->random = t->random * 1664525U + 1013904223U;
        for (uint32_t skip = beyond ? 1 + (t->random >> 31) : 0; skip > 0; skip--) {
            p = p31_grid_sub(p, p31_half_edge_vector(t, h));
            h = p31_half_edge_next(t, h);
        }
    }
    for (int i = 0; i < 3; i++) {
        const p31_grid_point side = p31_half_edge_vector(t, h);
        if (p31_grid_cross(side, p) == 0 && !p31_grid_equal(side, p))
            break;
        p = p31_grid_sub(p, side);
        h = p31_half_edge_next(t, h);
    }
    *offset = p;
    return h;
}

static void connect_located(p31_triangulation *t, uint32_t h, p31_grid_point offset, uint32_t vertex) {
    if (offset.x == 0 && offset.y == 0) {
        t->vertices.items[vertex].same = t->edges.items[h].origin;
    } else if (p31_grid_cross(p31_half_edge_vector(t, h), offset) == 0) {
        connect_on_edge(t, h, offset, vertex);
    } else {
        add_spokes(t, h, offset, vertex);
        push(t, h);
        settle(t, false);
    }
}

bool p31_triangulation_insert(p31_triangulation *t, uint32_t h, p31_grid_point offset) {
    const bool on_edge = p31_grid_cross(p31_half_edge_vector(t, h), offset) == 0;
    if ((offset.x == 0 && offset.y == 0) || (on_edge && t->edges.items[h].bound) || !add_at(t, h, offset))
        return false;
    connect_located(t, h, offset, (uint32_t)t->vertices.count - 1);
    return !t->out_of_memory;
}

/* Two triangles. A torus has the first vertex at all four corners. */
static bool start_rectangle(p31_triangulation *t) {
    const bool *joined = t->joined, torus = joined[0] && joined[1];
    const int64_t width = P31_GRID_SIZE + (joined[0] ? 0 : 2 * MARGIN),
                  height = P31_GRID_SIZE + (joined[1] ? 0 : 2 * MARGIN);
    uint32_t corners[4] = {0};
    for (int i = 0; i < 4 && !torus; i++) {
        const int x = i & 1, y = i >> 1, same = (joined[0] ? 0 : x) + (joined[1] ? 0 : 2 * y);
        corners[i] = same < i ? corners[same] : (uint32_t)t->vertices.count;
        if (same == i && !p31_triangulation_add(t, (p31_grid_point){x * width - MARGIN, y * height - MARGIN}))
            return false;
    }
    const p31_grid_point across = {width, 0}, up = {0, height};
    const uint32_t bottom = add_edge(t, corners[0], corners[1], across, 0),
                   left = add_edge(t, corners[0], corners[2], up, 0),
                   top = joined[1] ? bottom : add_edge(t, corners[2], corners[3], across, 0),
                   right = joined[0] ? left : add_edge(t, corners[1], corners[3], up, 0),
                   diagonal = add_edge(t, corners[0], corners[3], p31_grid_add(across, up), 0);
    link_triangle(t, bottom, right, diagonal ^ 1);
    link_triangle(t, diagonal, top ^ 1, left ^ 1);
    for (uint32_t h = 0; h < t->edges.count; h++) {
        p31_half_edge *e = t->edges.items;
        e[h].bound = e[h].next == P31_NO_HALF_EDGE || e[h ^ 1].next == P31_NO_HALF_EDGE;
        if (e[h].next != P31_NO_HALF_EDGE)
            t->vertices.items[e[h].origin].out = h;
    }
    t->hull = joined[1] ? left ^ 1 : bottom;
    return true;
}

/* The upper 16 bits of a coordinate, with a gap after each. */
static uint64_t spread(int64_t coordinate) {
    uint64_t x = ((uint64_t)coordinate >> 12) & 0xFFFF;
    x = (x | x << 8) & 0x00FF00FF;
    x = (x | x << 4) & 0x0F0F0F0F;
    x = (x | x << 2) & 0x33333333;
    return (x | x << 1) & 0x55555555;
}

static int compare_keys(const void *a, const void *b) {
    const uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static int64_t nearest_way(int64_t step, bool joined) {
    if (!joined)
        return step;
    step %= P31_GRID_SIZE;
    return step > P31_GRID_SIZE / 2    ? step - P31_GRID_SIZE
           : step < -P31_GRID_SIZE / 2 ? step + P31_GRID_SIZE
                                       : step;
}

p31_grid_point p31_triangulation_offset(const p31_triangulation *t, uint32_t h, p31_grid_point at) {
    const p31_grid_point step = p31_grid_sub(at, t->vertices.items[t->edges.items[h].origin].at);
    return (p31_grid_point){nearest_way(step.x, t->joined[0]), nearest_way(step.y, t->joined[1])};
}

static uint32_t connect_from(p31_triangulation *t, uint32_t h, uint32_t vertex) {
    const p31_grid_vertex *v = t->vertices.items;
    p31_grid_point offset = p31_triangulation_offset(t, h, v[vertex].at);
    h = p31_triangulation_locate(t, h, &offset);
    if (v[vertex].out == P31_NO_HALF_EDGE)
        connect_located(t, h, offset, vertex);
    return v[v[vertex].same].out;
}

/* Neighbours in the order are near each other, and each pass takes twice as many as the one before: the walks
 * are short and the flips few, so the time is n log n. */
bool p31_triangulation_connect(p31_triangulation *t) {
    const size_t count = t->vertices.count;
    t->out_of_memory |= !P31_RESERVE(&t->order, count);
    if (!make_room(t, 6 * count + 10) || !start_rectangle(t))
        return false;
    for (size_t i = 0; i < count; i++) {
        const p31_grid_point at = t->vertices.items[i].at;
        t->order.items[i] = count > FEW_VERTICES ? (spread(at.x) << 33 | spread(at.y) << 32 | i) : i;
    }
    if (count > FEW_VERTICES)
        p31_sort(t->order.items, count, sizeof *t->order.items, compare_keys);
    size_t stride = 1;
    while (stride * 2 <= count)
        stride *= 2;
    for (uint32_t h = t->hull; stride > 0; stride /= 2)
        for (size_t i = stride - 1; i < count; i += 2 * stride)
            h = connect_from(t, h, (uint32_t)t->order.items[i]);
    return !t->out_of_memory;
}
