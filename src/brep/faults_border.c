#include "brep/faults_border.h"

/* A quarter turn keeps left and right, and a mirror swaps them. */
static p31_vec2 turned(p31_vec2 uv, bool along_v, bool same_sense) {
    const p31_vec2 p = along_v ? p31_v2(uv.y, -uv.x) : uv;
    return p31_v2(p.x, same_sense ? p.y : -p.y);
}

static void add_ring(p31_border *border, const p31_chart_loop *loop, const p31_divided_edge *edges,
                     bool along_v, bool same_sense) {
    p31_border_ring *ring = &border->rings[border->ring_count];
    p31_border_side *sides = border->sides + border->side_count;
    const p31_vec2 advance = turned(loop->advance, along_v, same_sense);
    uint32_t count = 0;
    for (uint32_t i = 0; i < loop->count; i++) {
        const p31_chart_corner *corner = &loop->corners[i];
        const p31_vec2 next =
            i + 1 < loop->count ? corner[1].uv : p31_v2_add(loop->corners->uv, loop->advance);
        const p31_vec2 step = p31_v2_sub(next, corner->uv);
        if (fabs(step.x) <= 1e-10 * (1 + fabs(next.x)) && fabs(step.y) <= 1e-10 * (1 + fabs(next.y)))
            continue;
        const uint32_t edge = border->brep->uses[corner->use].edge;
        sides[count++] = (p31_border_side){.from = turned(corner->uv, along_v, same_sense),
                                           .start = edges[edge].points[corner->sample],
                                           .edge = edge,
                                           .ring = border->ring_count};
    }
    if (count == 0)
        return;
    *ring = (p31_border_ring){border->side_count, count, loop, (advance.x > 0) - (advance.x < 0), 0};
    const double level = ring->way ? 0 : sides->from.y;
    for (uint32_t i = 0; i < count; i++) {
        p31_border_side *side = &sides[i];
        side->to = i + 1 < count ? side[1].from : p31_v2_add(sides->from, advance);
        side->end = sides[i + 1 < count ? i + 1 : 0].start;
        ring->area += (side->from.x - side->to.x) * ((side->from.y + side->to.y) / 2 - level);
    }
    if (ring->way)
        ring->area /= -advance.x;
    border->side_count += count;
    border->ring_count++;
}

bool p31_border_make(p31_border *border, p31_arena *arena, const p31_brep *brep, const p31_chart *chart,
                     const p31_divided_edge *edges) {
    size_t corners = 0;
    bool along_u = false, along_v = false;
    for (uint32_t i = 0; i < chart->loop_count; i++) {
        corners += chart->loops[i].count;
        along_u |= chart->loops[i].advance.x != 0;
        along_v |= chart->loops[i].advance.y != 0;
    }
    const p31_surface_range *x = along_v ? &chart->finder.v : &chart->finder.u;
    const p31_surface_range *y = along_v ? &chart->finder.u : &chart->finder.v;
    const bool y_falls = along_v == chart->face->same_sense;
    *border = (p31_border){.brep = brep,
                           .sides = p31_arena_alloc(arena, corners * sizeof *border->sides),
                           .rings = P31_NEW_ARRAY(arena, p31_border_ring, chart->loop_count),
                           .period = along_u || along_v ? x->high - x->low : 0,
                           .tangled = along_u && along_v,
                           .y_closed = y->closed,
                           .capped = {y->pole[y_falls], y->pole[!y_falls]}};
    if (!border->sides || !border->rings)
        return false;
    for (uint32_t i = 0; i < chart->loop_count; i++)
        add_ring(border, &chart->loops[i], edges, along_v, chart->face->same_sense);
    return true;
}

bool p31_border_is_convex(const p31_border *border) {
    if (border->ring_count != 1 || border->period > 0)
        return false;
    p31_vec2 before = p31_v2_sub(border->sides->from, border->sides[border->side_count - 1].from);
    const double sign = border->rings->area < 0 ? -1 : 1;
    int returns = 0;
    for (uint32_t i = 0; i < border->side_count; i++) {
        const p31_vec2 step = p31_v2_sub(border->sides[i].to, border->sides[i].from);
        const double turn = sign * p31_v2_cross(before, step), ahead = p31_v2_dot(before, step);
        if (turn <= 0 && -turn >= 1e-9 * ahead)
            return false;
        returns += (before.x + 0.618 * before.y > 0) != (step.x + 0.618 * step.y > 0);
        before = step;
    }
    return returns <= 2;
}

/* ---- The index ---- */

static p31_hull hull_of(const p31_border_side *side, double shift) {
    const p31_vec2 step = p31_v2_sub(side->to, side->from);
    const double length = p31_v2_length(step);
    return (p31_hull){.centre = p31_v2(side->from.x + step.x / 2 + shift, side->from.y + step.y / 2),
                      .axis = length > 0 ? p31_v2_scale(step, 1 / length) : p31_v2(1, 0),
                      .along = length / 2};
}

static double shift_to_first_period(const p31_border *border, double x) {
    return border->period > 0 ? -border->period * floor(x / border->period) : 0;
}

bool p31_border_index(p31_border *border, p31_arena *arena) {
    const size_t most = (size_t)border->side_count * (border->period > 0 ? 2 : 1);
    p31_index_entry *entries = p31_arena_alloc(arena, most * sizeof *entries);
    border->copies = p31_arena_alloc(arena, most * sizeof *border->copies);
    if (!entries || !border->copies)
        return false;
    size_t count = 0;
    for (uint32_t i = 0; i < border->side_count; i++) {
        const p31_border_side *side = &border->sides[i];
        const double shifts[] = {shift_to_first_period(border, side->from.x),
                                 shift_to_first_period(border, side->to.x)};
        for (int end = 0; end < (border->period > 0 && shifts[0] != shifts[1] ? 2 : 1); end++, count++) {
            border->copies[count] = (p31_border_copy){i, shifts[end]};
            entries[count] = (p31_index_entry){hull_of(side, shifts[end]), 0, count};
        }
    }
    return p31_index_build(&border->index, entries, count);
}

typedef struct looking_up {
    const p31_border *border;
    uint32_t ring;
    p31_ray ray;
    const p31_border_side *hit;
} looking_up;

static bool meet_side(void *context, size_t item) {
    looking_up *look = context;
    const p31_border_copy copy = look->border->copies[item];
    const p31_border_side *side = &look->border->sides[copy.side];
    const double x = look->ray.origin.x - copy.shift;
    if (side->ring == look->ring || (side->from.x > x) == (side->to.x > x))
        return true;
    const double share = (x - side->from.x) / (side->to.x - side->from.x);
    const double height = side->from.y + share * (side->to.y - side->from.y) - look->ray.origin.y;
    if (height > 0 && height < look->ray.reach) {
        look->ray.reach = height;
        look->hit = side;
    }
    return true;
}

/* The ray starts part of the way along a side, since corners often lie in line with those of other rings. */
const p31_border_side *p31_border_above(const p31_border *border, uint32_t ring,
                                        const p31_border_side **top) {
    const p31_border_side *sides = border->sides + border->rings[ring].first;
    p31_vec2 start = p31_v2(0, -INFINITY);
    *top = sides;
    for (uint32_t i = 0; i < border->rings[ring].count; i++) {
        const p31_vec2 p = p31_v2_add_scaled(sides[i].from, p31_v2_sub(sides[i].to, sides[i].from), 0.382);
        if (p.y > start.y &&
            fabs(sides[i].to.x - sides[i].from.x) > 1e-6 * fabs(sides[i].to.y - sides[i].from.y)) {
            start = p;
            *top = &sides[i];
        }
    }
    start.x += shift_to_first_period(border, start.x);
    looking_up look = {border, ring, {start, p31_v2(0, 1), INFINITY}, NULL};
    p31_index_cast(&border->index, &look.ray, meet_side, &look);
    return look.hit;
}
