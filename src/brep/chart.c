/* How the loops of a face lie to each other, and which region they bound. */
#include "brep/chart_trace.h"

#include "base/error.h"

enum { PERIODS_MAX = 1000, REFINE_DEPTH = 16 };

/* ---- Which points a loop surrounds ---- */

typedef struct ray {
    p31_vec2 from;
    bool in_v;        /* It rises in v, or else in u. */
    p31_chart *exact; /* Set to follow the true edges near `point`, which is `from` in space. */
    p31_vec3 point;
} ray;

static bool crosses_chord(const ray *by, p31_vec2 a, p31_vec2 b) {
    a = p31_v2_sub(a, by->from);
    b = p31_v2_sub(b, by->from);
    const double a_aside = p31_uv_of(a, !by->in_v), b_aside = p31_uv_of(b, !by->in_v);
    return (a_aside > 0) != (b_aside > 0) &&
           (p31_uv_of(a, by->in_v) * b_aside - p31_uv_of(b, by->in_v) * a_aside > 0) == (b_aside > 0);
}

// NOLINTNEXTLINE(misc-no-recursion): REFINE_DEPTH bounds it.
static bool crosses_side(const ray *by, const p31_chart_side *side, int depth) {
    const p31_vec3 a = p31_path_point(side->path, side->t[0], NULL, NULL);
    const p31_vec3 b = p31_path_point(side->path, side->t[1], NULL, NULL);
    if (depth == REFINE_DEPTH ||
        !(p31_v3_distance(p31_v3_lerp(a, b, 0.5), by->point) < p31_v3_distance(a, b)))
        return crosses_chord(by, side->uv[0], side->uv[1]);
    p31_chart_side parts[2];
    p31_chart_side_split(parts, by->exact, side, 0.5);
    return crosses_side(by, &parts[0], depth + 1) != crosses_side(by, &parts[1], depth + 1);
}

static bool crosses_loop(const ray *by, const p31_chart_loop *loop) {
    const p31_chart_corner *corners = loop->corners;
    bool odd = crosses_chord(by, corners[loop->count - 1].uv, p31_v2_add(corners[0].uv, loop->advance));
    for (uint32_t i = 0; i + 1 < loop->count; i++) {
        if (by->exact && p31_chart_follows_edge(loop, i)) {
            const p31_chart_side side = p31_chart_side_at(by->exact, corners + i);
            odd ^= crosses_side(by, &side, 0);
        } else {
            odd ^= crosses_chord(by, corners[i].uv, corners[i + 1].uv);
        }
    }
    return odd;
}

/* The numbers of periods that take `t` to between `low` and `high`. */
typedef struct shifts {
    double first;
    int count;
} shifts;

static shifts shifts_into(double t, double period, double low, double high) {
    if (period == 0)
        return (shifts){0, 1};
    const double first = ceil((low - t) / period - 0.1), count = floor((high - t) / period + 0.1) - first + 1;
    return (shifts){first, count > 0 ? (int)fmin(count, PERIODS_MAX) : 0};
}

/* Counts crossings in every period, so a seam, which is crossed twice, parts nothing. */
static bool contains(const p31_chart *chart, ray by) {
    const p31_vec2 uv = by.from;
    const bool in_v = by.in_v;
    const double period = p31_range_period(p31_finder_range(&chart->finder, !in_v));
    const double rise = p31_range_period(p31_finder_range(&chart->finder, in_v));
    const shifts aside = shifts_into(p31_uv_of(uv, !in_v), period, p31_uv_of(chart->low, !in_v),
                                     p31_uv_of(chart->high, !in_v));
    const shifts along =
        shifts_into(p31_uv_of(uv, in_v), rise, p31_uv_of(chart->low, in_v), p31_uv_of(chart->high, in_v));
    bool odd = chart->whole || chart->cap > 0;
    for (int i = 0; i < aside.count * along.count && i < PERIODS_MAX; i++) {
        const int row = i / aside.count;
        by.from = uv;
        *p31_uv_part(&by.from, !in_v) += period * (aside.first + i % aside.count);
        *p31_uv_part(&by.from, in_v) += rise * (along.first + row);
        for (uint32_t k = 0; k < chart->loop_count; k++)
            odd ^= chart->loops[k].count > 0 && crosses_loop(&by, &chart->loops[k]);
    }
    return odd;
}

/* A point a hair aside, since one that is exactly on a seam could be taken for both sides of it, or neither.
 */
static ray ray_from(const p31_chart *chart, p31_vec2 uv) {
    const p31_vec2 periods = p31_v2(p31_range_period(&chart->finder.u), p31_range_period(&chart->finder.v));
    return (ray){.from = p31_v2_add_scaled(uv, periods, 1.37e-10), .in_v = !chart->winds_in_v};
}

bool p31_chart_contains(const p31_chart *chart, p31_vec2 uv) {
    return contains(chart, ray_from(chart, uv));
}

bool p31_chart_contains_exactly(p31_chart *chart, p31_vec2 uv) {
    ray by = ray_from(chart, uv);
    by.exact = chart;
    by.point = p31_surface_point(&chart->face->surface, uv);
    return contains(chart, by);
}

/* ---- Placing the loops ---- */

typedef struct traced {
    p31_chart_loop *loop;
    p31_chart_corner *corners;
    p31_vec2 low, high;
    p31_vec2 middle; /* Of its box; across a loop that goes round, the mean. */
} traced;

static void extend(p31_vec2 *low, p31_vec2 *high, p31_vec2 uv) {
    *low = p31_v2(uv.x < low->x ? uv.x : low->x, uv.y < low->y ? uv.y : low->y);
    *high = p31_v2(uv.x > high->x ? uv.x : high->x, uv.y > high->y ? uv.y : high->y);
}

static void measure(traced *it) {
    const p31_vec2 origin = it->corners[0].uv, advance = it->loop->advance;
    double area = 0;
    it->low = it->high = origin;
    for (uint32_t i = 0; i < it->loop->count; i++) {
        const p31_vec2 next = i + 1 < it->loop->count ? p31_v2_sub(it->corners[i + 1].uv, origin) : advance;
        area += p31_v2_cross(p31_v2_sub(it->corners[i].uv, origin), next) / 2;
        extend(&it->low, &it->high, p31_v2_add(origin, next));
    }
    it->middle = p31_v2_scale(p31_v2_add(it->low, it->high), 0.5);
    if (p31_chart_loop_winds(it->loop))
        it->middle = p31_v2_add_scaled(p31_v2_add_scaled(origin, advance, 0.5), p31_v2_perp(advance),
                                       -area / p31_v2_dot(advance, advance));
    else
        it->loop->area = area;
}

static void shift(traced *it, p31_vec2 by) {
    for (uint32_t i = 0; i < it->loop->count && (by.x != 0 || by.y != 0); i++)
        it->corners[i].uv = p31_v2_add(it->corners[i].uv, by);
    it->low = p31_v2_add(it->low, by);
    it->high = p31_v2_add(it->high, by);
    it->middle = p31_v2_add(it->middle, by);
}

/* Moves a loop to the period about `centre` and then, if the outer bound is a slanting band that does not
 * hold it there, to one where it does. */
static void place_hole(const p31_chart *chart, traced *hole, const traced *outer, p31_vec2 centre) {
    const p31_surface_finder *finder = &chart->finder;
    shift(hole, p31_v2(p31_surface_range_near(&finder->u, hole->middle.x, centre.x) - hole->middle.x,
                       p31_surface_range_near(&finder->v, hole->middle.y, centre.y) - hole->middle.y));
    for (int in_v = 0; in_v < 2 && !p31_chart_loop_winds(outer->loop); in_v++) {
        const double period = p31_range_period(p31_finder_range(finder, in_v));
        const double low = p31_uv_of(outer->low, in_v), high = p31_uv_of(outer->high, in_v);
        if (period == 0 || high - low <= period * (1 + 1e-6))
            continue;
        const p31_vec2 uv = hole->corners[hole->loop->count / 2].uv;
        const shifts tried = shifts_into(p31_uv_of(uv, in_v), period, low, high);
        for (int i = 0; i < tried.count; i++) {
            ray by = {.from = uv, .in_v = true};
            *p31_uv_part(&by.from, in_v) += period * (tried.first + i);
            if (crosses_loop(&by, outer->loop)) {
                shift(hole, p31_v2_sub(by.from, uv));
                return;
            }
        }
    }
}

/* Two loops round a torus bound either of two bands. The right one starts on the region's side of the first.
 */
static void place_rim(const p31_chart *chart, traced *rim, const traced *first) {
    const p31_surface_finder *finder = &chart->finder;
    const bool across_v = !chart->winds_in_v;
    const double period = p31_range_period(p31_finder_range(finder, across_v));
    const p31_vec2 advance = first->loop->advance;
    const double length = p31_uv_of(advance, !across_v);
    if (length == 0)
        return;
    shift(rim, p31_v2_scale(advance,
                            round(p31_uv_of(p31_v2_sub(first->middle, rim->middle), !across_v) / length)));
    if (period == 0)
        return;
    p31_vec2 step = {0, 0};
    *p31_uv_part(&step, across_v) = period;
    if ((p31_v2_cross(advance, step) > 0) != chart->face->same_sense)
        step = p31_v2_neg(step);
    const double bands =
        p31_v2_cross(advance, p31_v2_sub(rim->middle, first->middle)) / p31_v2_cross(advance, step);
    shift(rim, p31_v2_scale(step, 1 - ceil(bands - 1e-7)));
}

static bool has_no_border(const p31_surface_range *range) {
    return range->closed || (range->pole[0] && range->pole[1]);
}

static bool has_seam(const p31_chart *chart, const p31_chart_loop *loop) {
    const p31_brep_loop *own = &chart->brep->loops[loop->loop];
    const p31_brep_use *uses = chart->brep->uses + own->first_use;
    for (uint32_t i = 0; i < own->use_count && i < PERIODS_MAX; i++)
        for (uint32_t k = 0; k < i; k++)
            if (uses[i].edge == uses[k].edge)
                return true;
    return false;
}

/* On a sphere or a torus, a loop that runs against its face is a hole in all the rest. */
static bool is_whole(const p31_chart *chart, const traced *outer) {
    const p31_surface_range *u = &chart->finder.u, *v = &chart->finder.v;
    const double all = (u->high - u->low) * (v->high - v->low);
    if (!outer)
        return isfinite(all);
    if (!(u->closed || v->closed) || !has_no_border(u) || !has_no_border(v) ||
        p31_chart_loop_winds(outer->loop))
        return false;
    const double area = chart->face->same_sense ? outer->loop->area : -outer->loop->area;
    const bool seam = area <= 1e-9 * all && has_seam(chart, outer->loop);
    return seam ? area > -1e-9 * all : area < 0;
}

static int cap_of(const p31_chart *chart, const traced *first, uint32_t rims) {
    const p31_surface_range *range = p31_finder_range(&chart->finder, !chart->winds_in_v);
    if (rims % 2 == 0 || range->closed)
        return 0;
    const p31_vec2 advance = first->loop->advance;
    bool high = (chart->winds_in_v ? advance.y < 0 : advance.x > 0) == chart->face->same_sense;
    if (!range->pole[high] && range->pole[!high])
        high = !high;
    return !isfinite(high ? range->high : range->low) ? 0 : high ? 1 : -1;
}

/* The first loop that goes round, or else the largest; NULL if none has edges. */
static traced *leading_loop(traced *loops, uint32_t count) {
    traced *best = NULL;
    for (traced *it = loops; it < loops + count; it++) {
        if (p31_chart_loop_winds(it->loop))
            return it;
        if (it->loop->count > 0 && (!best || fabs(it->loop->area) > fabs(best->loop->area)))
            best = it;
    }
    return best;
}

static void arrange(p31_chart *chart, traced *loops) {
    traced *first = leading_loop(loops, chart->loop_count), *end = loops + chart->loop_count;
    chart->whole = is_whole(chart, first);
    chart->low = chart->whole ? p31_v2(chart->finder.u.low, chart->finder.v.low)
                 : first      ? first->low
                              : p31_v2(0, 0);
    chart->high = chart->whole ? p31_v2(chart->finder.u.high, chart->finder.v.high)
                  : first      ? first->high
                               : p31_v2(0, 0);
    if (!first)
        return;
    chart->winds_in_v = first->loop->advance.x == 0 && first->loop->advance.y != 0;
    uint32_t rims = 0;
    for (traced *it = first; it < end; it++) {
        if (p31_chart_loop_winds(it->loop) && rims++ > 0) {
            place_rim(chart, it, first);
            extend(&chart->low, &chart->high, it->low);
            extend(&chart->low, &chart->high, it->high);
        }
    }
    const p31_surface_range *across = p31_finder_range(&chart->finder, !chart->winds_in_v);
    if ((chart->cap = cap_of(chart, first, rims)) != 0)
        *p31_uv_part(chart->cap > 0 ? &chart->high : &chart->low, !chart->winds_in_v) =
            chart->cap > 0 ? across->high : across->low;
    const p31_vec2 centre = p31_v2_scale(p31_v2_add(chart->low, chart->high), 0.5);
    for (traced *it = loops; it < end; it++) {
        if (it->loop->count == 0)
            continue;
        if (it != first && !p31_chart_loop_winds(it->loop))
            place_hole(chart, it, first, centre);
        extend(&chart->low, &chart->high, it->low);
        extend(&chart->low, &chart->high, it->high);
    }
}

p31_status p31_chart_make(p31_chart *chart, p31_arena *arena, const p31_brep *brep, uint32_t face,
                          const p31_divided_edge *edges, p31_error *error) {
    const p31_brep_face *own = &brep->faces[face];
    *chart = (p31_chart){.brep = brep, .edges = edges, .face = own, .finder = p31_face_finder(brep, own)};
    p31_chart_loop *loops = P31_NEW_ARRAY(arena, p31_chart_loop, own->loop_count);
    traced *work = P31_NEW_ARRAY(arena, traced, own->loop_count);
    if (!loops || !work)
        return p31_fail_memory(error);
    for (uint32_t i = 0; i < own->loop_count; i++) {
        loops[i].loop = own->first_loop + i;
        work[i].loop = &loops[i];
        if (!(work[i].corners = p31_chart_trace(&loops[i], chart, arena)))
            return p31_fail_memory(error);
        if (loops[i].count > 0)
            measure(&work[i]);
    }
    chart->loops = loops;
    chart->loop_count = own->loop_count;
    arrange(chart, work);
    return P31_OK;
}

void p31_chart_free(p31_chart *chart) {
    p31_surface_finder_free(&chart->finder);
}
