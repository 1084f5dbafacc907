/* A balanced tree in an array: node i has the children 2 i + 1 and 2 i + 2, which share its entries evenly.
 * Recursion is therefore as deep as the logarithm of the count. */
#include "geom/index.h"

#include <stdlib.h>

#include "base/map.h"

enum { LEAF_MAX = 8 };

struct p31_index_node {
    p31_hull hull;
    double level; /* the highest below it */
};

/* ---- Rectangles ---- */

typedef struct range {
    double low, high;
} range;

static const range empty_range = {INFINITY, -INFINITY};

static void widen(range *r, double middle, double half) {
    r->low = middle - half < r->low ? middle - half : r->low;
    r->high = middle + half > r->high ? middle + half : r->high;
}

static p31_hull rectangle(p31_vec2 centre, p31_vec2 axis, double along, double across) {
    return (p31_hull){.centre = centre, .axis = axis, .along = along, .across = across};
}

static p31_hull hull_of_ranges(p31_vec2 axis, range along, range across) {
    p31_vec2 centre = p31_v2_scale(axis, (along.low + along.high) / 2);
    centre = p31_v2_add_scaled(centre, p31_v2_perp(axis), (across.low + across.high) / 2);
    return rectangle(centre, axis, (along.high - along.low) / 2, (across.high - across.low) / 2);
}

static range range_of_curve(const p31_curve *curve, p31_vec2 up) {
    double cuts[P31_PLANAR_RUNS_MAX];
    range heights = empty_range;
    for (size_t i = 0, count = p31_planar_runs(cuts, curve, up); i < count; i++)
        widen(&heights, p31_v2_dot(up, p31_planar_point(curve, cuts[i])), 0);
    return heights;
}

p31_hull p31_hull_of_point(p31_vec2 point) {
    return rectangle(point, p31_v2(1, 0), 0, 0);
}

static p31_hull rectangle_of_curve(const p31_curve *curve) {
    double middle = (curve->start + curve->end) / 2;
    p31_vec2 origin = p31_v3_xy(curve->frame.origin), x = p31_v3_xy(curve->frame.x);
    if (curve->kind == P31_CURVE_LINE)
        return rectangle(p31_v2_add_scaled(origin, x, middle), x, fabs(curve->end - middle), 0);
    if (p31_curve_is_closed(curve))
        return rectangle(origin, x, curve->a, curve->b);
    p31_vec2 axis = p31_v3_xy(p31_curve_tangent(curve, middle));
    return hull_of_ranges(axis, range_of_curve(curve, axis), range_of_curve(curve, p31_v2_perp(axis)));
}

p31_hull p31_hull_of_curve(const p31_curve *curve) {
    p31_hull hull = rectangle_of_curve(curve);
    if (curve->kind == P31_CURVE_CIRCLE) {
        hull.pole = p31_v3_xy(curve->frame.origin);
        hull.inner = hull.outer = curve->a;
    }
    return hull;
}

/* How near to `pole`, and how far from it, the contents of the hull can be. */
static range distances_from(p31_vec2 pole, const p31_hull *b) {
    p31_vec2 apart = p31_v2_sub(pole, b->centre);
    double x = fabs(p31_v2_dot(b->axis, apart)), y = fabs(p31_v2_cross(b->axis, apart));
    range r = {p31_v2_length(p31_v2(x > b->along ? x - b->along : 0, y > b->across ? y - b->across : 0)),
               p31_v2_length(p31_v2(x + b->along, y + b->across))};
    if (b->outer > 0) {
        double offset = p31_v2_distance(pole, b->pole);
        r = (range){fmax(r.low, fmax(b->inner - offset, offset - b->outer)), fmin(r.high, b->outer + offset)};
    }
    return r;
}

static bool meets_ring(const p31_hull *b, const p31_hull *ring, double gap) {
    if (ring->outer == 0)
        return true;
    range distances = distances_from(ring->pole, b);
    return distances.low <= ring->outer + gap && distances.high >= ring->inner - gap;
}

bool p31_hulls_meet(const p31_hull *a, const p31_hull *b, double gap) {
    p31_vec2 apart = p31_v2_sub(b->centre, a->centre);
    double c = fabs(p31_v2_dot(a->axis, b->axis)), s = fabs(p31_v2_cross(a->axis, b->axis));
    return fabs(p31_v2_cross(a->axis, apart)) <= a->across + s * b->along + c * b->across + gap &&
           fabs(p31_v2_cross(b->axis, apart)) <= b->across + s * a->along + c * a->across + gap &&
           fabs(p31_v2_dot(a->axis, apart)) <= a->along + c * b->along + s * b->across + gap &&
           fabs(p31_v2_dot(b->axis, apart)) <= b->along + c * a->along + s * a->across + gap &&
           meets_ring(a, b, gap) && meets_ring(b, a, gap);
}

static p31_hull hull_along(const p31_index_entry *entries, size_t count, p31_vec2 axis) {
    range along = empty_range, across = empty_range;
    for (size_t i = 0; i < count; i++) {
        const p31_hull *b = &entries[i].hull;
        double c = fabs(p31_v2_dot(axis, b->axis)), s = fabs(p31_v2_cross(axis, b->axis));
        widen(&along, p31_v2_dot(axis, b->centre), c * b->along + s * b->across);
        widen(&across, p31_v2_cross(axis, b->centre), s * b->along + c * b->across);
    }
    return hull_of_ranges(axis, along, across);
}

/* The smaller of the upright rectangle and the one that lies along the most slender entry. */
static p31_hull rectangle_of_entries(const p31_index_entry *entries, size_t count) {
    const p31_hull *slender = &entries[0].hull;
    for (size_t i = 1; i < count; i++)
        if (fabs(entries[i].hull.along - entries[i].hull.across) > fabs(slender->along - slender->across))
            slender = &entries[i].hull;
    p31_hull upright = hull_along(entries, count, p31_v2(1, 0));
    if (slender->axis.x == 0 || slender->axis.y == 0)
        return upright;
    p31_hull turned = hull_along(entries, count, slender->axis);
    return turned.along * turned.across < upright.along * upright.across ? turned : upright;
}

/* The ring is about the pole of the largest arc, unless that arc is small beside the whole. */
p31_hull p31_hull_of_entries(const p31_index_entry *entries, size_t count) {
    p31_hull hull = rectangle_of_entries(entries, count);
    const p31_hull *largest = &entries[0].hull;
    for (size_t i = 1; i < count; i++)
        if (entries[i].hull.outer > largest->outer)
            largest = &entries[i].hull;
    if (4 * largest->outer <= hull.along + hull.across)
        return hull;
    hull.pole = largest->pole;
    hull.inner = INFINITY;
    for (size_t i = 0; i < count; i++) {
        range distances = distances_from(hull.pole, &entries[i].hull);
        hull.inner = fmin(hull.inner, distances.low);
        hull.outer = fmax(hull.outer, distances.high);
    }
    return hull;
}

/* ---- Building ---- */

/* A node and its entries. */
typedef struct branch {
    size_t node, first, count;
} branch;

static branch child_of(branch b, int side) {
    size_t half = b.count / 2;
    return side == 0 ? (branch){2 * b.node + 1, b.first, half}
                     : (branch){2 * b.node + 2, b.first + half, b.count - half};
}

static bool is_leaf(branch b) {
    return b.count <= LEAF_MAX;
}

/* Of the two sides of `hull`, the direction in which the entries lie furthest apart for their size. */
static p31_vec2 split_direction(const p31_index_entry *entries, size_t count, const p31_hull *hull) {
    range along = empty_range, across = empty_range;
    double along_size = 0, across_size = 0;
    for (size_t i = 0; i < count; i++) {
        const p31_hull *b = &entries[i].hull;
        double c = fabs(p31_v2_dot(hull->axis, b->axis)), s = fabs(p31_v2_cross(hull->axis, b->axis));
        widen(&along, p31_v2_dot(hull->axis, b->centre), 0);
        widen(&across, p31_v2_cross(hull->axis, b->centre), 0);
        along_size += c * b->along + s * b->across;
        across_size += s * b->along + c * b->across;
    }
    double least = (hull->along + hull->across) / 4;
    bool lengthwise =
        (along.high - along.low) * (across_size + least) >= (across.high - across.low) * (along_size + least);
    return lengthwise ? hull->axis : p31_v2_perp(hull->axis);
}

/* Entries are ranked by their centres along a direction, and those with one centre by their size. */
static double rank_of(const p31_index_entry *entry, p31_vec2 direction) {
    return p31_v2_dot(direction, entry->hull.centre) + entry->hull.outer / 4;
}

/* Hoare's selection: afterwards no entry of the first half ranks above one of the second. */
static void split_in_halves(p31_index_entry *entries, size_t count, p31_vec2 direction) {
    ptrdiff_t low = 0, high = (ptrdiff_t)count - 1, half = (ptrdiff_t)count / 2;
    for (uint64_t round = count; low < high; round++) {
        ptrdiff_t pick = low + (ptrdiff_t)(p31_hash_u64(round) % (uint64_t)(high - low + 1)), i = low,
                  j = high;
        double pivot = rank_of(&entries[pick], direction);
        while (i <= j) {
            while (rank_of(&entries[i], direction) < pivot)
                i++;
            while (rank_of(&entries[j], direction) > pivot)
                j--;
            if (i <= j) {
                p31_index_entry moved = entries[i];
                entries[i++] = entries[j];
                entries[j--] = moved;
            }
        }
        if (j < half)
            low = i;
        if (half < i)
            high = j;
    }
}

static double build(p31_index *index, branch b) {
    p31_index_entry *entries = index->entries + b.first;
    struct p31_index_node *node = &index->nodes[b.node];
    node->hull = p31_hull_of_entries(entries, b.count);
    node->level = -INFINITY;
    if (is_leaf(b)) {
        for (size_t i = 0; i < b.count; i++)
            node->level = fmax(node->level, entries[i].level);
    } else {
        split_in_halves(entries, b.count, split_direction(entries, b.count, &node->hull));
        node->level = fmax(build(index, child_of(b, 0)), build(index, child_of(b, 1)));
    }
    return node->level;
}

static branch root_of(const p31_index *index) {
    return (branch){0, 0, index->count};
}

/* An index that is one leaf has no nodes, so that small contours need no memory. */
bool p31_index_build(p31_index *index, p31_index_entry *entries, size_t count) {
    *index = (p31_index){entries, count, NULL};
    branch last = root_of(index);
    if (is_leaf(last))
        return true;
    while (!is_leaf(last))
        last = child_of(last, 1);
    index->nodes = malloc((last.node + 1) * sizeof *index->nodes);
    if (!index->nodes)
        return false;
    build(index, root_of(index));
    return true;
}

void p31_index_free(p31_index *index) {
    free(index->nodes);
    *index = (p31_index){0};
}

/* ---- Searching ---- */

typedef struct query {
    const p31_index *index;
    const p31_hull *hull;
    double gap, level;
    uint32_t shuffle;
    bool nearest_first;
    p31_index_visitor *visit;
    void *context;
} query;

static bool is_wanted(const query *q, const p31_hull *hull, double level) {
    return level > q->level && p31_hulls_meet(q->hull, hull, q->gap);
}

static double squared_distance(const query *q, branch b) {
    const p31_vec2 apart = p31_v2_sub(q->index->nodes[b.node].hull.centre, q->hull->centre);
    return p31_v2_dot(apart, apart);
}

static bool search(const query *q, branch b, uint32_t turns) {
    if (is_leaf(b)) {
        for (const p31_index_entry *e = q->index->entries + b.first; b.count-- > 0; e++)
            if (is_wanted(q, &e->hull, e->level) && !q->visit(q->context, e->item))
                return false;
        return true;
    }
    if (q->nearest_first)
        turns = squared_distance(q, child_of(b, 1)) < squared_distance(q, child_of(b, 0));
    for (uint32_t side = 0; side < 2; side++) {
        branch child = child_of(b, (int)((side ^ turns) & 1));
        const struct p31_index_node *node = &q->index->nodes[child.node];
        if (is_wanted(q, &node->hull, node->level) && !search(q, child, turns >> 1))
            return false;
    }
    return true;
}

static bool run_query(const query *q) {
    return q->index->count == 0 || search(q, root_of(q->index), q->shuffle);
}

bool p31_index_search(const p31_index *index, const p31_hull *hull, double gap, p31_index_visitor *visit,
                      void *context) {
    return run_query(&(query){index, hull, gap, -INFINITY, 0, false, visit, context});
}

bool p31_index_search_above(const p31_index *index, const p31_hull *hull, double level, uint32_t shuffle,
                            p31_index_visitor *visit, void *context) {
    return run_query(&(query){index, hull, -P31_ZERO_VALUE / 2, level, (uint32_t)p31_hash_u64(shuffle),
                              shuffle == 0, visit, context});
}

/* ---- Pairs ---- */

typedef struct pairing {
    const p31_index *index;
    double gap;
    p31_index_pair_visitor *visit;
    void *context;
} pairing;

/* The leaves are two different ones, or the same. */
static bool pair_leaves(const pairing *p, branch a, branch b) {
    const p31_index_entry *entries = p->index->entries;
    for (size_t i = a.first; i < a.first + a.count; i++) {
        if (a.node != b.node && !p31_hulls_meet(&entries[i].hull, &p->index->nodes[b.node].hull, p->gap))
            continue;
        for (size_t j = a.node == b.node ? i + 1 : b.first; j < b.first + b.count; j++)
            if (p31_hulls_meet(&entries[i].hull, &entries[j].hull, p->gap) &&
                !p->visit(p->context, entries[i].item, entries[j].item))
                return false;
    }
    return true;
}

static bool pair_across(const pairing *p, branch a, branch b) {
    if (!p31_hulls_meet(&p->index->nodes[a.node].hull, &p->index->nodes[b.node].hull, p->gap))
        return true;
    if (is_leaf(a) && is_leaf(b))
        return pair_leaves(p, a, b);
    branch larger = a.count >= b.count ? a : b, smaller = a.count >= b.count ? b : a;
    return pair_across(p, child_of(larger, 0), smaller) && pair_across(p, child_of(larger, 1), smaller);
}

static bool pair_within(const pairing *p, branch b) {
    if (is_leaf(b))
        return pair_leaves(p, b, b);
    branch left = child_of(b, 0), right = child_of(b, 1);
    return pair_within(p, left) && pair_within(p, right) && pair_across(p, left, right);
}

bool p31_index_pairs(const p31_index *index, double gap, p31_index_pair_visitor *visit, void *context) {
    return pair_within(&(pairing){index, gap, visit, context}, root_of(index));
}

/* ---- Rays ---- */

/* Narrows `inside` to where start + t speed is within `half` of zero. */
static void narrow_to_slab(range *inside, double start, double speed, double half) {
    half += P31_ZERO_VALUE;
    if (speed == 0) {
        inside->high = fabs(start) <= half ? inside->high : -INFINITY;
        return;
    }
    double middle = -start / speed, spread = half / fabs(speed);
    inside->low = middle - spread > inside->low ? middle - spread : inside->low;
    inside->high = middle + spread < inside->high ? middle + spread : inside->high;
}

/* How far the ray goes before it enters the rectangle; NaN if it never does. */
static double entry_distance(const p31_ray *ray, const p31_hull *b) {
    p31_vec2 start = p31_v2_sub(ray->origin, b->centre);
    range inside = {0, INFINITY};
    narrow_to_slab(&inside, p31_v2_dot(b->axis, start), p31_v2_dot(b->axis, ray->direction), b->along);
    narrow_to_slab(&inside, p31_v2_cross(b->axis, start), p31_v2_cross(b->axis, ray->direction), b->across);
    return inside.low <= inside.high ? inside.low : NAN;
}

static bool cast(const query *q, const p31_ray *ray, branch b) {
    if (is_leaf(b)) {
        for (size_t i = b.first; i < b.first + b.count; i++) {
            const p31_index_entry *e = &q->index->entries[i];
            if (entry_distance(ray, &e->hull) <= ray->reach && !q->visit(q->context, e->item))
                return false;
        }
        return true;
    }
    const branch children[] = {child_of(b, 0), child_of(b, 1)};
    const double distance[] = {entry_distance(ray, &q->index->nodes[children[0].node].hull),
                               entry_distance(ray, &q->index->nodes[children[1].node].hull)};
    int nearer = distance[1] < distance[0];
    for (int i = 0; i < 2; i++)
        if (distance[nearer ^ i] <= ray->reach && !cast(q, ray, children[nearer ^ i]))
            return false;
    return true;
}

void p31_index_cast(const p31_index *index, const p31_ray *ray, p31_index_visitor *visit, void *context) {
    cast(&(query){.index = index, .visit = visit, .context = context}, ray, root_of(index));
}
