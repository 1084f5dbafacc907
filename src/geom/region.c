/* A point's depth among the loops follows from the first loop that a ray from it meets, and the side from
 * which it does. Only where that is in doubt are all the ray's crossings counted. */
#include "geom/region.h"

#include "base/array.h"
#include "geom/intersect.h"

#define NO_LOOP SIZE_MAX
#define DOUBT (10 * P31_ZERO_VALUE)

/* No drawing favours this direction, so rays seldom pass through corners. */
static const p31_vec2 ray_direction = {0.8423988714137102, 0.5388544714865510};

typedef struct edge {
    const p31_curve *curve;
    size_t loop;
    p31_vec2 ends[2]; /* the very same as its neighbours have, so that no ray slips between */
} edge;

typedef struct loop_facts {
    bool anticlockwise;
    ptrdiff_t depth;
} loop_facts;

struct p31_region {
    p31_index index;
    p31_index_entry *entries;
    edge *edges;
    loop_facts *loops;
};

/* ---- Depth of a point ---- */

typedef struct probe {
    const p31_region *region;
    p31_ray ray;
    size_t skipped_loop;
    bool counts_all;
    double nearest, runner_up;
    ptrdiff_t depth; /* by the nearest crossing, or by all */
} probe;

static void note_crossing(probe *p, size_t loop, double distance, bool rises) {
    const loop_facts *facts = &p->region->loops[loop];
    bool leaves = rises == facts->anticlockwise;
    if (p->counts_all) {
        p->depth += leaves ? 1 : -1;
    } else if (distance < p->nearest) {
        p->runner_up = p->nearest;
        p->nearest = distance;
        p->ray.reach = distance + DOUBT;
        p->depth = facts->depth + leaves;
    } else {
        p->runner_up = fmin(p->runner_up, distance);
    }
}

static bool cross_edge(void *context, size_t item) {
    probe *p = context;
    const edge *e = &p->region->edges[item];
    p31_vec2 up = p31_v2_perp(p->ray.direction);
    double height = p31_v2_dot(up, p->ray.origin), cuts[P31_PLANAR_RUNS_MAX];
    size_t count = e->loop == p->skipped_loop ? 0 : p31_planar_runs(cuts, e->curve, up);
    bool above = p31_v2_dot(up, e->ends[0]) > height;
    for (size_t i = 1; i < count; i++) {
        bool was_above = above;
        above = p31_v2_dot(up, i + 1 == count ? e->ends[1] : p31_planar_point(e->curve, cuts[i])) > height;
        if (above == was_above)
            continue;
        p31_vec2 point =
            p31_planar_point(e->curve, p31_planar_reach(e->curve, cuts[i - 1], cuts[i], up, height));
        double distance = p31_v2_dot(p->ray.direction, p31_v2_sub(point, p->ray.origin));
        if (distance > 0)
            note_crossing(p, e->loop, distance, above);
    }
    return true;
}

static ptrdiff_t depth_at(const p31_region *region, p31_vec2 point, size_t skipped_loop) {
    const probe fresh = {region, {point, ray_direction, INFINITY}, skipped_loop, false, INFINITY, INFINITY,
                         0};
    probe p = fresh;
    p31_index_cast(&region->index, &p.ray, cross_edge, &p);
    if (p.runner_up < p.nearest + DOUBT) {
        p = fresh;
        p.counts_all = true;
        p31_index_cast(&region->index, &p.ray, cross_edge, &p);
    }
    return p.depth;
}

/* ---- Building ---- */

/* The point of a loop that lies furthest along the rays. */
typedef struct tip {
    p31_vec2 point;
    double height;
    size_t loop;
} tip;

static tip tip_of(const p31_loop *loop, size_t number) {
    tip best = {{0, 0}, -INFINITY, number};
    for (const p31_curve *curve = loop->curves; curve < loop->curves + loop->count; curve++) {
        double cuts[P31_PLANAR_RUNS_MAX];
        for (size_t i = 1, count = p31_planar_runs(cuts, curve, ray_direction); i < count; i++) {
            p31_vec2 point = p31_planar_point(curve, cuts[i]);
            if (p31_v2_dot(point, ray_direction) > best.height)
                best = (tip){point, p31_v2_dot(point, ray_direction), number};
        }
    }
    return best;
}

static int furthest_first(const void *left, const void *right) {
    const tip *a = left, *b = right;
    if (a->height != b->height)
        return a->height > b->height ? -1 : 1;
    return (a->loop > b->loop) - (a->loop < b->loop);
}

/* A ray from a tip meets only loops with further tips, whose depth is known by then. */
static bool nest_loops(p31_region *region, const p31_loop *loops, size_t count) {
    tip *tips = malloc(count * sizeof *tips);
    if (!tips)
        return false;
    for (size_t i = 0; i < count; i++)
        tips[i] = tip_of(&loops[i], i);
    p31_sort(tips, count, sizeof *tips, furthest_first);
    for (size_t i = 0; i < count; i++)
        region->loops[tips[i].loop].depth = depth_at(region, tips[i].point, tips[i].loop);
    free(tips);
    return true;
}

static size_t add_edges(p31_region *region, size_t first, const p31_loop *loop, size_t number) {
    region->loops[number] = (loop_facts){p31_loop_area(loop).z > 0, 0};
    p31_vec2 from = p31_v3_xy(p31_curve_end_point(&loop->curves[loop->count - 1]));
    for (size_t i = 0; i < loop->count; i++) {
        const p31_curve *curve = &loop->curves[i];
        p31_vec2 to = p31_v3_xy(p31_curve_end_point(curve));
        region->edges[first + i] = (edge){curve, number, {from, to}};
        region->entries[first + i] = (p31_index_entry){p31_hull_of_curve(curve), 0, first + i};
        from = to;
    }
    return first + loop->count;
}

p31_region *p31_region_new(const p31_loop *loops, size_t count) {
    size_t edge_count = 0;
    for (size_t i = 0; i < count; i++)
        edge_count += loops[i].count;
    p31_region *region = malloc(sizeof *region + edge_count * (sizeof(p31_index_entry) + sizeof(edge)) +
                                count * sizeof(loop_facts));
    if (!region)
        return NULL;
    region->entries = (p31_index_entry *)(region + 1);
    region->edges = (edge *)(region->entries + edge_count);
    region->loops = (loop_facts *)(region->edges + edge_count);
    for (size_t i = 0, next = 0; i < count; i++)
        next = add_edges(region, next, &loops[i], i);
    if (p31_index_build(&region->index, region->entries, edge_count) &&
        (count <= 1 || nest_loops(region, loops, count)))
        return region;
    p31_region_free(region);
    return NULL;
}

void p31_region_free(p31_region *region) {
    if (region)
        p31_index_free(&region->index);
    free(region);
}

p31_hull p31_region_hull(const p31_region *region) {
    p31_hull hull = p31_hull_of_entries(region->entries, region->index.count);
    if (hull.inner > 0 && p31_region_locate(region, hull.pole) != P31_LOCATION_OUTSIDE)
        hull.inner = 0;
    return hull;
}

size_t p31_region_depth(const p31_region *region, size_t loop) {
    return region->loops[loop].depth > 0 ? (size_t)region->loops[loop].depth : 0;
}

/* ---- Locating ---- */

typedef struct spot {
    const p31_region *region;
    p31_vec3 point;
} spot;

static bool is_clear_of_edge(void *context, size_t item) {
    const spot *s = context;
    double t;
    return !p31_curve_passes(s->region->edges[item].curve, s->point, &t);
}

p31_location p31_region_locate(const p31_region *region, p31_vec2 point) {
    p31_hull hull = p31_hull_of_point(point);
    spot s = {region, p31_v3_from_xy(point)};
    if (!p31_index_search(&region->index, &hull, P31_ZERO_VALUE, is_clear_of_edge, &s))
        return P31_LOCATION_BOUNDARY;
    return depth_at(region, point, NO_LOOP) % 2 != 0 ? P31_LOCATION_INSIDE : P31_LOCATION_OUTSIDE;
}

/* ---- Clipping ---- */

typedef struct clipper {
    const p31_region *region;
    const p31_curve *curve;
    P31_ARRAY(double) cuts; /* where the boundary meets the curve */
} clipper;

static bool cut_at_edge(void *context, size_t item) {
    clipper *c = context;
    p31_contact contacts[P31_CONTACTS_MAX];
    for (size_t i = 0, count = p31_intersect(contacts, c->curve, c->region->edges[item].curve); i < count;
         i++)
        if (!P31_PUSH(&c->cuts, contacts[i].first[0]) ||
            (contacts[i].overlap && !P31_PUSH(&c->cuts, contacts[i].first[1])))
            return false;
    return true;
}

static int by_value(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static bool is_mere_touch(const p31_curve *curve, double low, double high) {
    p31_curve part = p31_curve_part(curve, low, high);
    return p31_curve_length(&part) < P31_EPS / 2;
}

static bool give_inside_spans(const clipper *c, p31_span_sink *sink, void *context) {
    double low = p31_curve_low(c->curve), span_low = 0, span_high = 0;
    bool in_span = false;
    for (size_t i = 0; i <= c->cuts.count; i++) {
        double high = i < c->cuts.count ? c->cuts.items[i] : p31_curve_high(c->curve);
        if (high <= low)
            continue;
        p31_location side = p31_region_locate(c->region, p31_planar_point(c->curve, (low + high) / 2));
        if (side == P31_LOCATION_INSIDE) {
            span_low = in_span ? span_low : low;
            span_high = high;
            in_span = true;
        } else if (in_span && (side == P31_LOCATION_OUTSIDE || !is_mere_touch(c->curve, span_high, high))) {
            in_span = false;
            if (!sink(context, span_low, span_high))
                return false;
        }
        low = high;
    }
    return !in_span || sink(context, span_low, span_high);
}

bool p31_region_clip(const p31_region *region, const p31_curve *curve, p31_span_sink *sink, void *context) {
    clipper c = {.region = region, .curve = curve};
    p31_hull hull = p31_hull_of_curve(curve);
    bool ok = p31_index_search(&region->index, &hull, P31_ZERO_VALUE, cut_at_edge, &c);
    if (ok) {
        p31_sort(c.cuts.items, c.cuts.count, sizeof *c.cuts.items, by_value);
        ok = give_inside_spans(&c, sink, context);
    }
    P31_ARRAY_FREE(&c.cuts);
    return ok;
}

/* ---- Holes ---- */

typedef struct inspection {
    const p31_region *region;
    p31_holes_verdict verdict;
    const p31_curve *curve; /* the one that is being searched for overlaps */
} inspection;

static bool keep_distance(void *context, size_t first, size_t second) {
    inspection *in = context;
    const edge *a = &in->region->edges[first < second ? first : second],
               *b = &in->region->edges[first < second ? second : first];
    if (a->loop == b->loop)
        return true;
    /* Rounding must not fail a gap of exactly EPS. */
    const double least =
        in->verdict.fault == P31_HOLES_TOO_CLOSE ? 2 * P31_ZERO_VALUE : P31_EPS * (1 - P31_ZERO_VALUE);
    double distance = p31_curves_distance(a->curve, b->curve, least);
    if (distance <= P31_ZERO_VALUE)
        in->verdict = (p31_holes_verdict){P31_HOLES_CROSS, b->loop, a->loop};
    else if (distance < least)
        in->verdict = (p31_holes_verdict){P31_HOLES_TOO_CLOSE, b->loop, a->loop};
    return in->verdict.fault != P31_HOLES_CROSS;
}

static bool shares_no_stretch(void *context, size_t item) {
    const inspection *in = context;
    const edge *e = &in->region->edges[item];
    p31_contact contacts[P31_CONTACTS_MAX];
    size_t count = e->loop == in->verdict.other ? p31_intersect(contacts, in->curve, e->curve) : 0;
    for (size_t i = 0; i < count; i++)
        if (contacts[i].overlap)
            return false;
    return true;
}

static p31_holes_verdict inspect(const p31_region *region, const p31_loop *loops, size_t count) {
    inspection in = {.region = region};
    p31_index_pairs(&region->index, P31_EPS, keep_distance, &in);
    for (size_t i = 0; in.verdict.fault == P31_HOLES_CROSS && i < loops[in.verdict.loop].count; i++) {
        in.curve = &loops[in.verdict.loop].curves[i];
        p31_hull hull = p31_hull_of_curve(in.curve);
        if (!p31_index_search(&region->index, &hull, P31_ZERO_VALUE, shares_no_stretch, &in))
            in.verdict.fault = P31_HOLES_OVERLAP;
    }
    /* Some loop has depth 0. If no hole has, it is the outline, and surrounds them all. */
    for (size_t i = 1; in.verdict.fault == P31_HOLES_VALID && i < count; i++)
        if (p31_region_depth(region, i) != 1)
            in.verdict = (p31_holes_verdict){P31_HOLES_MISPLACED, i, 0};
    return in.verdict;
}

static p31_holes_verdict check_flattened(const p31_loop *loops, size_t count, p31_loop *flat,
                                         p31_curve *curves) {
    p31_frame plane;
    p31_planar_fit(&plane, loops->curves, loops->count);
    for (size_t i = 0; i < count; i++) {
        flat[i] = (p31_loop){curves, loops[i].count};
        for (size_t j = 0; j < loops[i].count; j++) {
            if (!p31_planar_holds(&plane, &loops[i].curves[j]))
                return (p31_holes_verdict){P31_HOLES_NOT_PLANAR, i, 0};
            *curves++ = p31_planar_flatten(&loops[i].curves[j], &plane);
        }
    }
    p31_region *region = p31_region_new(flat, count);
    p31_holes_verdict verdict =
        region ? inspect(region, flat, count) : (p31_holes_verdict){P31_HOLES_NO_MEMORY, 0, 0};
    p31_region_free(region);
    return verdict;
}

p31_holes_verdict p31_holes_check(const p31_loop *loops, size_t count) {
    if (count < 2)
        return (p31_holes_verdict){P31_HOLES_VALID, 0, 0};
    size_t curve_count = 0;
    for (size_t i = 0; i < count; i++)
        curve_count += loops[i].count;
    p31_loop *flat = calloc(count, sizeof *flat);
    p31_curve *curves = malloc(curve_count * sizeof *curves);
    p31_holes_verdict verdict = flat && curves ? check_flattened(loops, count, flat, curves)
                                               : (p31_holes_verdict){P31_HOLES_NO_MEMORY, 0, 0};
    free(flat);
    free(curves);
    return verdict;
}
