/* Makes each line of a drawing once. Stretches of one line or conic that meet are joined, and then each edge
 * loses what runs along an edge that goes before it. */
#include "brep/project/projector.h"

/* A stretch of the parameters of an edge. */
typedef struct span {
    size_t edge;
    double low, high;
} span;

typedef struct merger {
    p31_projector *p;
    p31_projected_edge *edges; /* as they were before this pass */
    size_t count;
    size_t *leaders; /* of the groups that are joined */
    P31_ARRAY(span) spans;
} merger;

/* ---- An edge by its parameter, which on a polyline counts the points ---- */

static double low_of(const p31_projected_edge *edge) {
    return edge->points ? 0 : p31_curve_low(&edge->curve);
}

static double high_of(const p31_projected_edge *edge) {
    return edge->points ? (double)(edge->point_count - 1) : p31_curve_high(&edge->curve);
}

static p31_vec2 point_of(const p31_projected_edge *edge, double t) {
    if (!edge->points)
        return p31_planar_point(&edge->curve, t);
    const size_t i = (size_t)p31_clamp(t, 0, high_of(edge) - 1);
    return p31_v2_add_scaled(edge->points[i], p31_v2_sub(edge->points[i + 1], edge->points[i]),
                             t - (double)i);
}

static double closest(const p31_projected_edge *edge, p31_vec2 point) {
    if (!edge->points)
        return p31_curve_closest(&edge->curve, p31_v3_from_xy(point));
    double best = 0, least = INFINITY;
    for (size_t i = 0; i + 1 < edge->point_count; i++) {
        const p31_vec2 side = p31_v2_sub(edge->points[i + 1], edge->points[i]),
                       off = p31_v2_sub(point, edge->points[i]);
        const double share = p31_clamp(p31_v2_dot(off, side) / p31_v2_dot(side, side), 0, 1);
        const p31_vec2 miss = p31_v2_add_scaled(off, side, -share);
        if (p31_v2_dot(miss, miss) < least) {
            least = p31_v2_dot(miss, miss);
            best = (double)i + share;
        }
    }
    return best;
}

static bool passes(const p31_projected_edge *edge, p31_vec2 point, double near) {
    return p31_v2_distance(point_of(edge, closest(edge, point)), point) <= near;
}

static p31_hull hull_of(const p31_projected_edge *edge) {
    if (!edge->points)
        return p31_hull_of_curve(&edge->curve);
    const p31_vec2 chord = p31_v2_sub(edge->points[edge->point_count - 1], edge->points[0]);
    const p31_vec2 axis = p31_v2_length(chord) > 0 ? p31_v2_unit(chord) : p31_v2(1, 0);
    p31_box box = p31_box_empty();
    for (size_t i = 0; i < edge->point_count; i++)
        p31_box_add_point(&box,
                          p31_v3(p31_v2_dot(axis, edge->points[i]), p31_v2_cross(axis, edge->points[i]), 0));
    const p31_vec3 middle = p31_v3_lerp(box.min, box.max, 0.5);
    return (p31_hull){p31_v2_add_scaled(p31_v2_scale(axis, middle.x), p31_v2_perp(axis), middle.y), axis,
                      .along = box.max.x - middle.x, .across = box.max.y - middle.y};
}

/* Takes the projector's edges away, and visits each two that are near each other. */
static bool visit_pairs(merger *m, p31_index_pair_visitor *visit) {
    p31_projector *p = m->p;
    m->count = p->edges.count;
    m->edges = p31_arena_copy(&p->scratch, p->edges.items, m->count * sizeof *m->edges);
    m->leaders = P31_NEW_ARRAY(&p->scratch, size_t, m->count);
    p31_index_entry *entries = P31_NEW_ARRAY(&p->scratch, p31_index_entry, m->count);
    if (!m->edges || !m->leaders || !entries)
        return false;
    p->edges.count = m->spans.count = 0;
    for (size_t i = 0; i < m->count; i++) {
        entries[i] = (p31_index_entry){hull_of(&m->edges[i]), 0, i};
        m->leaders[i] = i;
    }
    p31_index index;
    const bool ok =
        p31_index_build(&index, entries, m->count) && p31_index_pairs(&index, p->tolerance, visit, m);
    p31_index_free(&index);
    return ok;
}

static int by_start(const void *left, const void *right) {
    const span *a = left, *b = right;
    return a->edge != b->edge ? (a->edge > b->edge) - (a->edge < b->edge)
                              : (a->low > b->low) - (a->low < b->low);
}

/* ---- Joining ---- */

static bool share_curve(const p31_curve *a, const p31_curve *b, double near) {
    if (a->kind != b->kind)
        return false;
    if (a->kind == P31_CURVE_LINE) {
        const p31_curve *longer = fabs(a->end - a->start) > fabs(b->end - b->start) ? a : b,
                        *other = longer == a ? b : a;
        const p31_vec2 along = p31_v3_xy(longer->frame.x), origin = p31_v3_xy(longer->frame.origin);
        return fabs(p31_v2_cross(along, p31_v3_xy(other->frame.x))) <= 10 * P31_ZERO_VALUE &&
               fabs(p31_v2_cross(along, p31_v2_sub(p31_planar_point(other, other->start), origin))) <= near &&
               fabs(p31_v2_cross(along, p31_v2_sub(p31_planar_point(other, other->end), origin))) <= near;
    }
    return p31_curve_is_periodic(a) && p31_v3_distance(a->frame.origin, b->frame.origin) <= near &&
           fabs(a->a - b->a) <= near && fabs(a->b - b->b) <= near &&
           p31_v3_length(p31_v3_cross(a->frame.x, b->frame.x)) * fabs(a->a - a->b) <= near;
}

static size_t leader_of(const merger *m, size_t edge) {
    while (m->leaders[edge] != edge)
        edge = m->leaders[edge] = m->leaders[m->leaders[edge]];
    return edge;
}

static bool group_pair(void *context, size_t first, size_t second) {
    const merger *m = context;
    const p31_projected_edge *a = &m->edges[first], *b = &m->edges[second];
    if (a->points || b->points || a->body != b->body || a->smooth != b->smooth || a->hidden != b->hidden)
        return true;
    const size_t one = leader_of(m, first), other = leader_of(m, second);
    if (one != other && share_curve(&a->curve, &b->curve, 4 * m->p->tiny))
        m->leaders[one > other ? one : other] = one > other ? other : one;
    return true;
}

/* On a circle or an ellipse it starts within the first turn. Both are seen from +z. */
static span span_on_leader(const merger *m, size_t edge) {
    const size_t leader = leader_of(m, edge);
    const p31_curve *curve = &m->edges[edge].curve, *on = &m->edges[leader].curve;
    if (m->edges[edge].points || (curve->kind != P31_CURVE_LINE && !p31_curve_is_periodic(curve)))
        return (span){edge, low_of(&m->edges[edge]), high_of(&m->edges[edge])};
    if (curve->kind == P31_CURVE_LINE && leader == edge)
        return (span){edge, curve->start, curve->end};
    if (curve->kind == P31_CURVE_LINE) {
        const double from = p31_curve_parameter(on, p31_curve_start_point(curve)),
                     to = p31_curve_parameter(on, p31_curve_end_point(curve));
        return (span){leader, fmin(from, to), fmax(from, to)};
    }
    const p31_vec2 x = p31_frame_local_vector2(&on->frame, curve->frame.x);
    const double low = p31_angle_wrap(p31_curve_low(curve) + atan2(x.y, x.x));
    return (span){leader, low, low + fabs(curve->end - curve->start)};
}

static bool add_part(merger *m, span part) {
    p31_projected_edge edge = m->edges[part.edge];
    if (!edge.points) {
        edge.curve = p31_curve_part(&edge.curve, part.low, part.high);
    } else if (part.low > 0 || part.high < high_of(&edge)) {
        const size_t first = (size_t)part.low, count = (size_t)ceil(part.high) - first + 1;
        p31_vec2 *points = p31_arena_copy(m->p->result, edge.points + first, count * sizeof *points);
        if (!points)
            return false;
        points[0] = point_of(&edge, part.low);
        points[count - 1] = point_of(&edge, part.high);
        edge.points = points;
        edge.point_count = count;
    }
    return P31_PUSH(&m->p->edges, edge);
}

static bool join_group(merger *m, span *spans, size_t count) {
    const p31_projected_edge *edge = &m->edges[spans[0].edge];
    const bool round = !edge->points && p31_curve_is_periodic(&edge->curve);
    const double near = m->p->tolerance / 4 / (round ? fmax(edge->curve.a, edge->curve.b) : 1);
    size_t first = 0, last = 0;
    for (size_t i = 1; i < count; i++) {
        if (spans[i].low <= spans[last].high + near)
            spans[last].high = fmax(spans[last].high, spans[i].high);
        else
            spans[++last] = spans[i];
    }
    for (; round && first < last && spans[first].low + P31_TWO_PI <= spans[last].high + near; first++)
        spans[last].high = fmax(spans[last].high, spans[first].high + P31_TWO_PI);
    if (round && spans[last].high - spans[last].low >= P31_TWO_PI - fmin(near, 0.1))
        spans[last] = (span){spans[last].edge, 0, P31_TWO_PI};
    for (size_t i = first; i <= last; i++)
        if (!add_part(m, spans[i]))
            return false;
    return true;
}

static bool join(merger *m) {
    bool ok = visit_pairs(m, group_pair);
    for (size_t i = 0; ok && i < m->count; i++)
        ok = P31_PUSH(&m->spans, span_on_leader(m, i));
    p31_sort(m->spans.items, m->spans.count, sizeof *m->spans.items, by_start);
    for (size_t first = 0, next = 0; ok && first < m->spans.count; first = next) {
        while (next < m->spans.count && m->spans.items[next].edge == m->spans.items[first].edge)
            next++;
        ok = join_group(m, m->spans.items + first, next - first);
    }
    return ok;
}

/* ---- Taking away what is covered ---- */

static int rank_of(const p31_projected_edge *edge) {
    return 4 * edge->hidden + 2 * edge->smooth + (edge->points != NULL);
}

static bool runs_along(const p31_projected_edge *own, const p31_projected_edge *other, double low,
                       double high, double near) {
    static const double shares[] = {0.5, 0.02, 0.98, 0.25, 0.75, 0.12, 0.38, 0.62, 0.88};
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i++)
        if (!passes(other, point_of(own, low + (high - low) * shares[i]), near))
            return false;
    return true;
}

/* A shared stretch starts and ends at an end of one of the two. */
static bool cover_pair(void *context, size_t first, size_t second) {
    merger *m = context;
    const int order = rank_of(&m->edges[first]) - rank_of(&m->edges[second]);
    const size_t under = order > 0 || (order == 0 && first > second) ? first : second;
    const p31_projected_edge *own = &m->edges[under], *other = &m->edges[first + second - under];
    const double near = m->p->tolerance * (own->points || other->points ? 1.5 : own->hidden ? 0.5 : 0.1);
    double at[4] = {low_of(own)};
    size_t count = 1;
    for (int i = 0; i < 2; i++) {
        const p31_vec2 end = point_of(other, i ? high_of(other) : low_of(other));
        const double t = closest(own, end);
        if (p31_v2_distance(point_of(own, t), end) <= near)
            at[count++] = t;
    }
    if (count == 3 && at[1] > at[2]) {
        const double higher = at[1];
        at[1] = at[2];
        at[2] = higher;
    }
    at[count] = high_of(own);
    for (size_t i = 0; i < count; i++) {
        /* What is as short as this may only be where the two meet. */
        const bool slight =
            p31_v2_distance(point_of(own, at[i]), point_of(own, (at[i] + at[i + 1]) / 2)) <= near;
        if (!slight && runs_along(own, other, at[i], at[i + 1], near) &&
            !P31_PUSH(&m->spans, (span){under, at[i], at[i + 1]}))
            return false;
    }
    return true;
}

static bool add_rest(merger *m, span rest) {
    const p31_projected_edge *edge = &m->edges[rest.edge];
    const bool whole = rest.low == low_of(edge) && rest.high == high_of(edge);
    const bool slight = !(rest.high > rest.low) ||
                        p31_v2_distance(point_of(edge, rest.low),
                                        point_of(edge, (rest.low + rest.high) / 2)) <= 2 * m->p->tolerance;
    return (slight && !whole) || add_part(m, rest);
}

static bool uncover(merger *m) {
    bool ok = visit_pairs(m, cover_pair);
    p31_sort(m->spans.items, m->spans.count, sizeof *m->spans.items, by_start);
    for (size_t i = 0, next = 0; ok && i < m->count; i++) {
        double low = low_of(&m->edges[i]);
        for (; ok && next < m->spans.count && m->spans.items[next].edge == i; next++) {
            ok = add_rest(m, (span){i, low, m->spans.items[next].low});
            low = fmax(low, m->spans.items[next].high);
        }
        ok = ok && add_rest(m, (span){i, low, high_of(&m->edges[i])});
    }
    return ok;
}

bool p31_project_merge(p31_projector *p) {
    merger m = {.p = p};
    const bool ok = join(&m) && uncover(&m);
    P31_ARRAY_FREE(&m.spans);
    return ok;
}
