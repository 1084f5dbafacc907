/* Where bounds cross, and by how much. Chords also cross where curves only touch or run close, so each
 * crossing is weighed: if the two ways out of every crossing are swapped, the rings fall into cycles that do
 * not cross, and the thinner of the two cycles at a crossing is the overlap that it makes. */
#include "brep/faults_border.h"

enum { PAIRS_PER_SIDE = 256, PAIRS_LEAST = 1 << 20, CROSSINGS_PER_SIDE = 8 };

/* One of the two passes through a crossing. */
typedef struct pass {
    uint32_t side;
    double share; /* Of the side. */
    uint32_t crossing;
    uint32_t partner, next; /* Passes: the other one there, and the next along the ring. */
    uint32_t cycle;         /* The first pass of the cycle that leaves by this one, or P31_NO_PIECE. */
    double width;           /* Of the cycle that starts here. */
} pass;

typedef struct sweep {
    const p31_border *border;
    double gap;
    size_t budget;
    P31_ARRAY(pass) passes;
    p31_crossing_result result;
} sweep;

static p31_vec3 place_of(const p31_border *border, const pass *at) {
    return p31_v3_lerp(border->sides[at->side].start, border->sides[at->side].end, at->share);
}

static bool is_at_vertex(const sweep *s, uint32_t edge, p31_vec3 place) {
    const p31_brep *brep = s->border->brep;
    return p31_v3_distance(place, brep->vertices[brep->edges[edge].start]) <= s->gap ||
           p31_v3_distance(place, brep->vertices[brep->edges[edge].end]) <= s->gap;
}

/* Whether the line through `line`, moved along x, parts the ends of `side`; and where. */
static bool parts(const p31_border_side *line, double shift, const p31_border_side *side, double *share) {
    const p31_vec2 step = p31_v2_sub(line->to, line->from), from = p31_v2(line->from.x + shift, line->from.y);
    const double a = p31_v2_cross(step, p31_v2_sub(side->from, from));
    const double b = p31_v2_cross(step, p31_v2_sub(side->to, from));
    if ((a > 0) == (b > 0))
        return false;
    *share = a / (a - b);
    return isfinite(*share);
}

static uint32_t next_side(const p31_border *border, uint32_t side) {
    const p31_border_ring *ring = &border->rings[border->sides[side].ring];
    return side + 1 < ring->first + ring->count ? side + 1 : ring->first;
}

/* Bounds may touch at a vertex of both, where rounding decides whether their chords cross. */
static bool is_mere_contact(const sweep *s, const p31_border_side *a, const p31_border_side *b,
                            p31_vec3 place) {
    if (p31_v3_distance(a->start, b->end) + p31_v3_distance(a->end, b->start) == 0)
        return true; /* An edge that is used both ways, as a bridge to a hole is. */
    return is_at_vertex(s, a->edge, place) && is_at_vertex(s, b->edge, place);
}

static bool meet_pair(void *context, size_t first, size_t second) {
    sweep *s = context;
    const p31_border *border = s->border;
    if (s->budget-- == 0 || s->passes.count > (size_t)CROSSINGS_PER_SIDE * border->side_count) {
        s->result = P31_CROSSING_TOO_DENSE;
        return false;
    }
    const p31_border_copy i = border->copies[first], j = border->copies[second];
    if (i.side == j.side || next_side(border, i.side) == j.side || next_side(border, j.side) == i.side)
        return true;
    const p31_border_side *a = &border->sides[i.side], *b = &border->sides[j.side];
    pass on_a = {.side = i.side, .crossing = (uint32_t)(s->passes.count / 2), .cycle = P31_NO_PIECE},
         on_b = on_a;
    on_b.side = j.side;
    if (!parts(b, j.shift - i.shift, a, &on_a.share) || !parts(a, i.shift - j.shift, b, &on_b.share))
        return true;
    const double x = a->from.x + on_a.share * (a->to.x - a->from.x) + i.shift;
    if ((border->period > 0 && (x < 0 || x >= border->period)) ||
        is_mere_contact(s, a, b, place_of(border, &on_a)))
        return true;
    if (P31_PUSH(&s->passes, on_a) && P31_PUSH(&s->passes, on_b))
        return true;
    s->result = P31_CROSSING_NO_MEMORY;
    return false;
}

static int compare_passes(const void *left, const void *right) {
    const pass *a = left, *b = right;
    if (a->side != b->side)
        return a->side < b->side ? -1 : 1;
    if (a->share != b->share)
        return a->share < b->share ? -1 : 1;
    return (a->crossing > b->crossing) - (a->crossing < b->crossing);
}

static bool link_passes(sweep *s) {
    pass *passes = s->passes.items;
    const uint32_t count = (uint32_t)s->passes.count;
    uint32_t *seen = calloc(count, sizeof *seen); /* For each crossing, its first pass plus 1. */
    if (!seen)
        return false;
    p31_sort(passes, count, sizeof *passes, compare_passes);
    const p31_border_side *sides = s->border->sides;
    for (uint32_t i = 0, first = 0; i < count; i++) {
        const bool last = i + 1 == count || sides[passes[i + 1].side].ring != sides[passes[i].side].ring;
        passes[i].next = last ? first : i + 1;
        first = last ? i + 1 : first;
        if (seen[passes[i].crossing] > 0) {
            passes[i].partner = seen[passes[i].crossing] - 1;
            passes[passes[i].partner].partner = i;
        }
        seen[passes[i].crossing] = i + 1;
    }
    free(seen);
    return true;
}

typedef struct tracer {
    p31_vec3 origin, at, twice_area;
    double length;
} tracer;

static void trace_to(tracer *t, p31_vec3 point) {
    t->twice_area =
        p31_v3_add(t->twice_area, p31_v3_cross(p31_v3_sub(t->at, t->origin), p31_v3_sub(point, t->origin)));
    t->length += p31_v3_distance(t->at, point);
    t->at = point;
}

static void trace_cycle(sweep *s, uint32_t first) {
    pass *passes = s->passes.items;
    tracer t = {.origin = place_of(s->border, &passes[first])};
    t.at = t.origin;
    for (uint32_t i = first; passes[i].cycle == P31_NO_PIECE; i = passes[passes[i].next].partner) {
        const pass *to = &passes[passes[i].next];
        passes[i].cycle = first;
        bool round = to->side == passes[i].side && passes[i].next <= i;
        for (uint32_t side = passes[i].side; round || side != to->side; side = next_side(s->border, side)) {
            trace_to(&t, s->border->sides[side].end);
            round = false;
        }
        trace_to(&t, place_of(s->border, to));
    }
    passes[first].width = t.length > 0 ? p31_v3_length(t.twice_area) / t.length : 0;
}

static bool find_widest(p31_body_fault *fault, sweep *s, double sine) {
    const pass *passes = s->passes.items;
    double widest = s->gap;
    for (uint32_t i = 0; i < s->passes.count; i++)
        if (passes[i].cycle == P31_NO_PIECE)
            trace_cycle(s, i);
    for (const pass *p = passes; p < passes + s->passes.count; p++) {
        const pass *q = &passes[p->partner];
        const p31_border_side *a = &s->border->sides[p->side], *b = &s->border->sides[q->side];
        const double width = fmin(passes[p->cycle].width, passes[q->cycle].width);
        const p31_vec3 turn = p31_v3_cross(p31_v3_unit(p31_v3_sub(a->end, a->start)),
                                           p31_v3_unit(p31_v3_sub(b->end, b->start)));
        if (!(width > widest) || p31_v3_length(turn) < sine)
            continue;
        widest = width;
        *fault = p31_fault_at(P31_FAULT_BOUNDS_CROSS, place_of(s->border, p), width);
        fault->loop = s->border->rings[a->ring].loop->loop;
        fault->edge = a->edge;
        fault->other = b->edge;
        fault->variant = a->ring == b->ring;
    }
    return widest > s->gap;
}

p31_crossing_result p31_border_crossing(p31_body_fault *fault, const p31_border *border, double gap,
                                        double sine) {
    sweep s = {
        border, gap, PAIRS_LEAST + (size_t)PAIRS_PER_SIDE * border->side_count, {0}, P31_CROSSING_NONE};
    p31_index_pairs(&border->index, P31_ROUNDOFF, meet_pair, &s);
    if (s.result != P31_CROSSING_NO_MEMORY && s.passes.count > 0) {
        if (!link_passes(&s))
            s.result = P31_CROSSING_NO_MEMORY;
        else if (find_widest(fault, &s, sine))
            s.result = P31_CROSSING_FOUND;
    }
    P31_ARRAY_FREE(&s.passes);
    return s.result;
}
