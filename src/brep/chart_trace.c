#include "brep/chart_trace.h"

enum { UNWRAP_DEPTH = 6 };

/* Edges that leave a pole within this share of a turn of each other may have all of it between them, or none.
 */
#define SAME_WAY 0.02
/* How far along its chord the way that an edge leaves a pole is taken. */
#define LEAVING_SHARE 0.01

size_t p31_surface_poles(p31_pole poles[P31_POLES_MAX], const p31_surface_finder *finder) {
    size_t count = 0;
    for (int i = 0; i < P31_POLES_MAX; i++) {
        const bool in_v = i < 2, high = i % 2;
        const p31_surface_range *range = p31_finder_range(finder, in_v);
        if (!range->pole[high])
            continue;
        const double t = high ? range->high : range->low;
        const p31_vec2 uv = in_v ? p31_v2(finder->u.low, t) : p31_v2(t, finder->v.low);
        poles[count++] = (p31_pole){p31_surface_point(finder->surface, uv), in_v, high, t};
    }
    return count;
}

/* The two poles of a horn torus, whose radii are equal, are one point. */
static bool is_horn(const p31_surface_finder *finder) {
    const p31_surface *surface = finder->surface;
    return surface->kind == P31_SURFACE_TORUS && finder->v.pole[0] &&
           fabs(surface->a - surface->b) <= 1e-9 * surface->b;
}

/* Whether an edge is a whole circle round the tube that starts elsewhere than on the axis. */
static bool passes_through_horn(const p31_brep *brep, const p31_brep_face *face) {
    const p31_vec3 pole = p31_surface_point(&face->surface, p31_v2(0, P31_PI));
    const double radius = face->surface.b, near = 1e-4 * radius;
    for (uint32_t i = 0; i < face->loop_count; i++) {
        const p31_brep_loop *loop = &brep->loops[face->first_loop + i];
        for (uint32_t k = 0; k < loop->use_count; k++) {
            const p31_brep_edge *edge = &brep->edges[brep->uses[loop->first_use + k].edge];
            const p31_vec3 start = brep->vertices[edge->start], middle = p31_edge_middle(edge);
            if (edge->start == edge->end && p31_v3_distance(start, pole) > near &&
                fabs(p31_v3_distance(start, middle) - 2 * radius) < near &&
                fabs(p31_v3_distance(p31_v3_lerp(start, middle, 0.5), pole) - radius) < near)
                return true;
        }
    }
    return false;
}

p31_surface_finder p31_face_finder(const p31_brep *brep, const p31_brep_face *face) {
    p31_surface_finder finder = p31_surface_finder_start(&face->surface, brep->tolerance);
    /* Such a face goes on from one pole to the other, as it would round the tube of any torus. */
    if (is_horn(&finder) && passes_through_horn(brep, face))
        finder.v = finder.u;
    const p31_surface_kind kind = p31_surface_basis(&face->surface, NULL)->kind;
    if (kind != P31_SURFACE_REVOLUTION && (kind == P31_SURFACE_SPLINE || !finder.v.pole[0]))
        return finder;
    for (uint32_t i = 0; i < face->loop_count; i++) {
        const p31_brep_loop *loop = &brep->loops[face->first_loop + i];
        if (loop->use_count == 0)
            continue;
        const p31_path *path = &brep->edges[brep->uses[loop->first_use].edge].path;
        const double t = path->curve.start + 0.45 * (path->curve.end - path->curve.start);
        p31_surface_finder_choose(&finder, p31_path_point(path, t, NULL, NULL));
        break;
    }
    return finder;
}

p31_chart_side p31_chart_side_at(const p31_chart *chart, const p31_chart_corner *corner) {
    const uint32_t edge = chart->brep->uses[corner->use].edge;
    const double *parameters = chart->edges[edge].parameters;
    return (p31_chart_side){&chart->brep->edges[edge].path,
                            {parameters[corner[0].sample], parameters[corner[1].sample]},
                            {corner[0].uv, corner[1].uv}};
}

void p31_chart_side_split(p31_chart_side parts[2], p31_chart *chart, const p31_chart_side *side,
                          double share) {
    const double t = side->t[0] + share * (side->t[1] - side->t[0]);
    const p31_vec2 guess = p31_v2_add_scaled(side->uv[0], p31_v2_sub(side->uv[1], side->uv[0]), share);
    const p31_vec2 uv =
        p31_surface_find(&chart->finder, p31_path_point(side->path, t, NULL, NULL), &guess, NULL);
    const p31_chart_side whole = *side;
    parts[0] = (p31_chart_side){whole.path, {whole.t[0], t}, {whole.uv[0], uv}};
    parts[1] = (p31_chart_side){whole.path, {t, whole.t[1]}, {uv, whole.uv[1]}};
}

typedef struct tracer {
    p31_chart *chart;
    p31_chart_corner *corners;
    uint32_t count;
    p31_pole poles[P31_POLES_MAX];
    size_t pole_count;
    /* Where the walk may go round a pole once more or less: the step that leaves it. */
    uint32_t slack;
    bool slack_is_free;
    const p31_pole *slack_pole;
} tracer;

static uint32_t edge_of(const tracer *on, const p31_chart_corner *corner) {
    return on->chart->brep->uses[corner->use].edge;
}

static p31_vec3 point_of(const tracer *on, const p31_chart_corner *corner) {
    return on->chart->edges[edge_of(on, corner)].points[corner->sample];
}

static const p31_pole *pole_at(const tracer *on, const p31_divided_edge *edge, uint32_t sample) {
    for (size_t i = 0; i < on->pole_count; i++) {
        const p31_vec3 *point = edge->points + sample;
        const double distance = p31_v3_distance(*point, on->poles[i].point);
        const double chord = p31_v3_distance(*point, sample > 0 ? point[-1] : point[1]);
        if (distance <= fmax(P31_POLE_SHARE * chord, fmin(on->chart->finder.gap, chord / 4)))
            return &on->poles[i];
    }
    return NULL;
}

static const p31_pole *nearest_pole(const tracer *on, p31_vec3 point) {
    const p31_pole *best = on->poles;
    for (size_t i = 1; i < on->pole_count; i++)
        if (p31_v3_distance(point, on->poles[i].point) < p31_v3_distance(point, best->point))
            best = &on->poles[i];
    return best;
}

/* Of a horn's two poles, it is the one on the side of the corner `beside`. */
static const p31_pole *pole_of(const tracer *on, const p31_chart_corner *corner,
                               const p31_chart_corner *beside) {
    return is_horn(&on->chart->finder) ? &on->poles[beside->uv.y > 0]
                                       : nearest_pole(on, point_of(on, corner));
}

/* Counts the corners and, if there is room for them, lists them. A pole within an edge is two corners. */
static void list_corners(tracer *on, const p31_brep_loop *loop) {
    on->count = 0;
    for (uint32_t use = loop->first_use; use < loop->first_use + loop->use_count; use++) {
        const p31_brep_use *used = &on->chart->brep->uses[use];
        const p31_divided_edge *edge = &on->chart->edges[used->edge];
        for (uint32_t i = 0; i < edge->count; i++) {
            const uint32_t sample = used->forward ? i : edge->count - 1 - i;
            const bool pole = pole_at(on, edge, sample) != NULL;
            for (int times = pole && i > 0 && i + 1 < edge->count ? 2 : 1; times > 0; times--, on->count++)
                if (on->corners)
                    on->corners[on->count] = (p31_chart_corner){.use = use, .sample = sample, .pole = pole};
        }
    }
}

static bool is_long_step(const p31_surface_finder *finder, p31_vec2 from, p31_vec2 to) {
    return (finder->u.closed && fabs(to.x - from.x) > p31_range_period(&finder->u) / 3.5) ||
           (finder->v.closed && fabs(to.y - from.y) > p31_range_period(&finder->v) / 3.5);
}

static p31_vec2 in_period_of(const p31_surface_finder *finder, p31_vec2 uv, p31_vec2 near) {
    return p31_v2(p31_surface_range_near(&finder->u, uv.x, near.x),
                  p31_surface_range_near(&finder->v, uv.y, near.y));
}

/* The end of a side, in the period that the path leads to. A steep helix goes far round in one chord. */
// NOLINTNEXTLINE(misc-no-recursion): UNWRAP_DEPTH bounds it.
static p31_vec2 unwrapped(p31_surface_finder *finder, p31_chart_side side, int depth) {
    side.uv[1] = in_period_of(finder, side.uv[1], side.uv[0]);
    const bool may_wind = depth == 0 && side.path->spline && (finder->u.closed || finder->v.closed);
    if (depth == UNWRAP_DEPTH || !(may_wind || is_long_step(finder, side.uv[0], side.uv[1])))
        return side.uv[1];
    const double share = 0.382, t = side.t[0] + share * (side.t[1] - side.t[0]);
    const p31_vec2 guess = p31_v2_add_scaled(side.uv[0], p31_v2_sub(side.uv[1], side.uv[0]), share);
    p31_vec2 uv = p31_surface_find(finder, p31_path_point(side.path, t, NULL, NULL), &guess, NULL);
    uv = unwrapped(finder, (p31_chart_side){side.path, {side.t[0], t}, {side.uv[0], uv}}, depth + 1);
    return unwrapped(finder, (p31_chart_side){side.path, {t, side.t[1]}, {uv, side.uv[1]}}, depth + 1);
}

static void step_to(tracer *on, const p31_chart_corner *from, p31_chart_corner *to) {
    const p31_vec3 point = point_of(on, to), before = point_of(on, from);
    if (point.x == before.x && point.y == before.y && point.z == before.z) {
        to->uv = from->uv;
        to->gap = from->gap;
    } else {
        to->uv = p31_surface_find(&on->chart->finder, point, &from->uv, &to->gap);
    }
    if (to == from + 1 && to->use == from->use)
        to->uv = unwrapped(&on->chart->finder, p31_chart_side_at(on->chart, from), 0);
}

/* Puts a corner on its pole, at the parameter by which the edge from `beside` arrives. */
static void put_on_pole(tracer *on, p31_chart_corner *corner, const p31_chart_corner *beside) {
    const p31_pole *pole = pole_of(on, corner, beside);
    corner->uv = beside->uv;
    if (corner->use == beside->use && !beside->pole && (corner == beside + 1 || corner + 1 == beside)) {
        const double *t = on->chart->edges[edge_of(on, corner)].parameters;
        const double at = t[corner->sample] + LEAVING_SHARE * (t[beside->sample] - t[corner->sample]);
        const p31_vec3 point =
            p31_path_point(&on->chart->brep->edges[edge_of(on, corner)].path, at, NULL, NULL);
        if (p31_v3_distance(point, pole->point) > 20 * p31_v3_distance(point_of(on, corner), pole->point))
            corner->uv = p31_surface_find(&on->chart->finder, point, &beside->uv, NULL);
    }
    *p31_uv_part(&corner->uv, pole->in_v) = pole->parameter;
    p31_surface_find(&on->chart->finder, point_of(on, corner), &corner->uv, &corner->gap);
    corner->gap = fmin(corner->gap, p31_v3_distance(point_of(on, corner), pole->point));
}

/* The loop runs along a pole with the region on its proper side, which settles the period of what follows. */
static void leave_pole(tracer *on, const p31_chart_corner *arrival, p31_chart_corner *last,
                       p31_chart_corner *next, uint32_t step) {
    next->uv = p31_surface_find(&on->chart->finder, point_of(on, next), NULL, &next->gap);
    const p31_pole *pole = pole_of(on, last, next);
    put_on_pole(on, last, next);
    const double period = p31_range_period(p31_finder_range(&on->chart->finder, !pole->in_v));
    if (period == 0)
        return;
    const double way = (pole->high == pole->in_v) == on->chart->face->same_sense ? -1 : 1;
    const double turns = way * p31_uv_of(p31_v2_sub(last->uv, arrival->uv), !pole->in_v) / period;
    const bool same_way = fabs(turns - round(turns)) < SAME_WAY;
    const bool seam = edge_of(on, arrival) == edge_of(on, last);
    const double shift = way * period * (same_way ? seam - round(turns) : -floor(turns));
    *p31_uv_part(&last->uv, !pole->in_v) += shift;
    *p31_uv_part(&next->uv, !pole->in_v) += shift;
    if (same_way || !on->slack_is_free) {
        on->slack = step;
        on->slack_is_free = same_way;
        on->slack_pole = pole;
    }
}

/* Goes once round from `start`, which is no pole, and returns how far that leads. */
static p31_vec2 go_round(tracer *on, uint32_t start) {
    p31_chart_corner *first = &on->corners[start], *from = first, *arrival = first;
    first->uv = p31_surface_find(&on->chart->finder, point_of(on, first), NULL, &first->gap);
    const p31_chart_corner origin = *first;
    for (uint32_t step = 1; step <= on->count; step++) {
        p31_chart_corner *to = &on->corners[(start + step) % on->count];
        if (to->pole)
            put_on_pole(on, to, from);
        else if (from->pole)
            leave_pole(on, arrival, from, to, step - 1);
        else
            step_to(on, from, to);
        if (to->pole && !from->pole)
            arrival = to;
        from = to;
    }
    const p31_vec2 advance = p31_v2_sub(in_period_of(&on->chart->finder, origin.uv, first->uv), origin.uv);
    *first = origin;
    return advance;
}

/* An edge from pole to pole that is one chord has no corner to tell its way, so its middle does. */
static void put_between_poles(tracer *on) {
    for (uint32_t i = 0; i < on->count; i++) {
        p31_chart_corner *corner = &on->corners[i];
        const p31_pole *pole = nearest_pole(on, point_of(on, corner));
        const p31_vec3 middle = p31_edge_middle(&on->chart->brep->edges[edge_of(on, corner)]);
        corner->uv = p31_surface_find(&on->chart->finder, middle, NULL, NULL);
        *p31_uv_part(&corner->uv, pole->in_v) = pole->parameter;
    }
}

p31_chart_corner *p31_chart_trace(p31_chart_loop *loop, p31_chart *chart, p31_arena *arena) {
    tracer on = {.chart = chart};
    on.pole_count = p31_surface_poles(on.poles, &chart->finder);
    list_corners(&on, &chart->brep->loops[loop->loop]);
    if (!(on.corners = p31_arena_alloc(arena, on.count * sizeof *on.corners)))
        return NULL;
    list_corners(&on, &chart->brep->loops[loop->loop]);
    loop->corners = on.corners;
    loop->count = on.count;
    uint32_t start = 0;
    while (start < on.count && on.corners[start].pole)
        start++;
    if (start == on.count) {
        put_between_poles(&on);
        return on.corners;
    }
    loop->advance = go_round(&on, start);
    if (on.slack_pole) {
        /* A loop that touches a pole can always be closed along it. */
        double *advance = p31_uv_part(&loop->advance, !on.slack_pole->in_v);
        for (uint32_t step = on.slack; step < on.count; step++)
            *p31_uv_part(&on.corners[(start + step) % on.count].uv, !on.slack_pole->in_v) -= *advance;
        *advance = 0;
    }
    for (uint32_t i = 0; i < start; i++)
        on.corners[i].uv = p31_v2_sub(on.corners[i].uv, loop->advance);
    return on.corners;
}
