/* The point of a surface that is nearest to a point in space: in closed form on an elementary surface, and
 * else by descent from the last point, from the nearest pole of a B-spline, or from a grid of samples. */
#include "geom/surface.h"

enum { STEPS_MAX = 40, HALVINGS_MAX = 8, SEEDS = 6, SAMPLES_PER_SIDE_MAX = 400, SAMPLES_MAX = 16000 };

/* Shares of a surface's size. After a step as short as SETTLED, only its square is left to go. A descent that
 * ends further off than DOUBTFUL may have found the wrong valley. */
#define SETTLED 1e-7
#define DOUBTFUL 1e-4

typedef struct found {
    p31_vec2 uv;
    double distance;
} found;

typedef struct sample {
    p31_vec2 uv;
    p31_vec3 point;
} sample;

struct p31_surface_samples {
    size_t count;
    sample items[];
};

void p31_surface_finder_free(p31_surface_finder *finder) {
    free(finder->samples);
    finder->samples = NULL;
}

/* ---- Elementary surfaces ---- */

/* On the circle of a sphere or a torus, in the half plane where the point is at `radial`. */
static found on_circle(const p31_surface_range *range, p31_vec2 radial, double radius) {
    double v = atan2(radial.y, radial.x);
    v += P31_TWO_PI * round(((range->low + range->high) / 2 - v) / P31_TWO_PI);
    if (range->closed || (v >= range->low && v <= range->high))
        return (found){{0, v}, fabs(p31_v2_length(radial) - fabs(radius))};
    v = p31_clamp(v, range->low, range->high);
    return (found){{0, v}, p31_v2_distance(radial, p31_v2_scale(p31_cos_sin(v), radius))};
}

static found on_elementary(const p31_surface_finder *finder, p31_vec3 point, const p31_vec2 *near) {
    double offset;
    const p31_surface *surface = p31_surface_basis(finder->surface, &offset);
    const p31_vec3 local = p31_frame_local(&surface->frame, point);
    if (surface->kind == P31_SURFACE_PLANE)
        return (found){p31_v3_xy(local), fabs(local.z - offset)};
    /* The second sheet of a cone or a torus has negative radii. */
    const bool across = surface->kind == P31_SURFACE_CONE
                            ? isfinite(finder->v.high)
                            : surface->kind == P31_SURFACE_TORUS && finder->v.low > 0;
    const double sign = across ? -1 : 1, radius = sign * p31_v2_length(p31_v3_xy(local));
    found best = {{0, local.z}, fabs(radius - surface->a - offset)};
    if (surface->kind == P31_SURFACE_CONE) {
        const double slope = tan(surface->b), square = 1 + slope * slope, out = sign * offset / sqrt(square);
        const p31_vec2 off = p31_v2(radius - surface->a - out, local.z + out * slope);
        best.uv.y = p31_clamp((off.x * slope + off.y) / square, finder->v.low, finder->v.high);
        best.distance = p31_v2_distance(off, p31_v2(best.uv.y * slope, best.uv.y));
    } else if (surface->kind == P31_SURFACE_SPHERE) {
        best = on_circle(&finder->v, p31_v2(radius, local.z), surface->a + offset);
    } else if (surface->kind == P31_SURFACE_TORUS) {
        best = on_circle(&finder->v, p31_v2(radius - surface->a, local.z), surface->b + sign * offset);
    }
    const bool on_axis = fabs(radius) <= P31_ROUNDOFF * (fabs(local.z) + fabs(surface->a));
    best.uv.x = on_axis && near ? near->x : atan2(sign * local.y, sign * local.x);
    if (best.uv.x < 0 && !near)
        best.uv.x = p31_angle_wrap(best.uv.x);
    return best;
}

/* ---- Descent ---- */

static p31_vec2 limited(const p31_surface_finder *finder, p31_vec2 uv) {
    return p31_v2(p31_surface_range_limit(&finder->u, uv.x), p31_surface_range_limit(&finder->v, uv.y));
}

/* As much of a step as stays in the range, and goes no more than a quarter of the way round. */
static double allowed(const p31_surface_range *range, double t, double step) {
    const double quarter = (range->high - range->low) / 4;
    return range->closed ? p31_clamp(step, -quarter, quarter)
                         : p31_clamp(step, range->low - t, range->high - t);
}

/* The step to the foot of `miss` in the tangent plane, or along a side that is in the way. */
static p31_vec2 tangent_step(const p31_surface_finder *finder, p31_vec2 uv, const p31_surface_jet *jet,
                             p31_vec3 miss) {
    const double uu = p31_v3_dot(jet->du, jet->du), vv = p31_v3_dot(jet->dv, jet->dv);
    const double mixed = p31_v3_dot(jet->du, jet->dv), determinant = uu * vv - mixed * mixed;
    const double along_u = p31_v3_dot(jet->du, miss), along_v = p31_v3_dot(jet->dv, miss);
    if (!(determinant > 1e-14 * uu * vv) || uu < 1e-24 * vv || vv < 1e-24 * uu)
        return uu > vv  ? p31_v2(allowed(&finder->u, uv.x, along_u / uu), 0)
               : vv > 0 ? p31_v2(0, allowed(&finder->v, uv.y, along_v / vv))
                        : p31_v2(0, 0);
    const p31_vec2 wanted = p31_v2((vv * along_u - mixed * along_v) / determinant,
                                   (uu * along_v - mixed * along_u) / determinant);
    p31_vec2 step = p31_v2(allowed(&finder->u, uv.x, wanted.x), allowed(&finder->v, uv.y, wanted.y));
    if (step.x != wanted.x)
        step.y = allowed(&finder->v, uv.y, (along_v - mixed * step.x) / vv);
    if (step.y != wanted.y)
        step.x = allowed(&finder->u, uv.x, (along_u - mixed * step.y) / uu);
    return step;
}

/* The method of Gauss and Newton, which needs no second derivatives since the points are near the surface. */
static found descend(const p31_surface_finder *finder, p31_vec3 point, p31_vec2 uv) {
    uv = limited(finder, uv);
    p31_surface_jet jet = p31_surface_evaluate(finder->surface, uv);
    p31_vec3 miss = p31_v3_sub(point, jet.point);
    const double settled = SETTLED * finder->size + P31_ROUNDOFF * p31_v3_length(point);
    for (int i = 0; i < STEPS_MAX; i++) {
        p31_vec2 step = tangent_step(finder, uv, &jet, miss);
        const p31_vec3 move = p31_v3_add_scaled(p31_v3_scale(jet.du, step.x), jet.dv, step.y);
        if (p31_v3_dot(move, move) <= settled * settled)
            return (found){limited(finder, p31_v2_add(uv, step)), p31_v3_distance(miss, move)};
        for (int halvings = 0;; halvings++, step = p31_v2_scale(step, 0.4)) {
            const p31_vec2 next = limited(finder, p31_v2_add(uv, step));
            jet = p31_surface_evaluate(finder->surface, next);
            const p31_vec3 next_miss = p31_v3_sub(point, jet.point);
            if (p31_v3_dot(next_miss, next_miss) < p31_v3_dot(miss, miss)) {
                uv = next;
                miss = next_miss;
                break;
            }
            if (halvings == HALVINGS_MAX)
                return (found){uv, p31_v3_length(miss)};
        }
    }
    return (found){uv, p31_v3_length(miss)};
}

static found better(found first, found second) {
    return second.distance < first.distance ? second : first;
}

/* ---- Where to start ---- */

static p31_vec2 nearest_pole(const p31_spline *spline, p31_vec3 point) {
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < spline->u.pole_count * spline->v.pole_count; i++) {
        const p31_vec3 off = p31_v3_sub(spline->poles[i], point);
        if (p31_v3_dot(off, off) < least)
            least = p31_v3_dot(off, off), best = i;
    }
    return p31_v2(p31_knots_peak(&spline->u, best / spline->v.pole_count),
                  p31_knots_peak(&spline->v, best % spline->v.pole_count));
}

/* The middle of the step `i` of `count` along a range. A B-spline's spans get equal shares of the steps, and
 * on an endless range they grow. */
static double sample_parameter(const p31_surface_range *range, const p31_knots *knots, size_t i,
                               size_t count) {
    const double share = ((double)i + 0.5) / (double)count;
    if (!isfinite(range->high - range->low)) {
        const double reach = sinh(16 * share - 8) / 8;
        return isfinite(range->low)    ? range->low + fabs(reach)
               : isfinite(range->high) ? range->high - fabs(reach)
                                       : reach;
    }
    if (!knots || knots->values[0] != range->low || knots->values[knots->count - 1] != range->high)
        return range->low + share * (range->high - range->low);
    const double place = share * (double)(knots->count - 1);
    const double *span = knots->values + (size_t)place;
    return span[0] + (place - floor(place)) * (span[1] - span[0]);
}

static size_t sample_count(const p31_knots *knots) {
    const size_t count = knots ? 4 + 2 * knots->pole_count : 24;
    return count < SAMPLES_PER_SIDE_MAX ? count : SAMPLES_PER_SIDE_MAX;
}

/* A grid over a B-spline surface, or a row along a swept curve. NULL if memory runs out. */
static struct p31_surface_samples *make_samples(const p31_surface_finder *finder, const p31_surface *basis) {
    const p31_knots *swept = basis->swept.spline ? &basis->swept.spline->u : NULL;
    const bool grid = basis->kind == P31_SURFACE_SPLINE;
    const p31_knots *u = grid ? &basis->spline->u : swept, *v = grid ? &basis->spline->v : swept;
    size_t columns = basis->kind == P31_SURFACE_REVOLUTION ? 1 : sample_count(u);
    size_t rows = basis->kind == P31_SURFACE_EXTRUSION ? 1 : sample_count(v);
    while (columns * rows > SAMPLES_MAX)
        *(columns > rows ? &columns : &rows) /= 2;
    struct p31_surface_samples *samples = malloc(sizeof *samples + columns * rows * sizeof(sample));
    if (!samples)
        return NULL;
    samples->count = columns * rows;
    for (size_t i = 0; i < samples->count; i++) {
        const p31_vec2 uv = p31_v2(columns > 1 ? sample_parameter(&finder->u, u, i / rows, columns) : 0,
                                   rows > 1 ? sample_parameter(&finder->v, v, i % rows, rows) : 0);
        samples->items[i] = (sample){uv, p31_surface_point(finder->surface, uv)};
    }
    return samples;
}

/* A sample as a start. That of a sweep slides or turns toward the point first. */
static found seed_of(const p31_surface *basis, const sample *from, p31_vec3 point) {
    if (basis->kind == P31_SURFACE_SPLINE)
        return (found){from->uv, p31_v3_distance(from->point, point)};
    const p31_vec3 own = p31_frame_local(&basis->frame, from->point),
                   to = p31_frame_local(&basis->frame, point);
    const p31_vec2 a = p31_v3_xy(own), b = p31_v3_xy(to);
    if (basis->kind == P31_SURFACE_EXTRUSION)
        return (found){{from->uv.x, to.z - own.z}, p31_v2_distance(a, b)};
    return (found){{atan2(p31_v2_cross(a, b), p31_v2_dot(a, b)), from->uv.y},
                   p31_v2_length(p31_v2(p31_v2_length(a) - p31_v2_length(b), own.z - to.z))};
}

static found from_samples(p31_surface_finder *finder, const p31_surface *basis, p31_vec3 point, found best) {
    if (!finder->samples && !(finder->samples = make_samples(finder, basis)))
        return better(best, descend(finder, point, p31_v2(0, 0)));
    found seeds[SEEDS];
    size_t count = 0;
    for (size_t i = 0; i < finder->samples->count; i++) {
        const found seed = seed_of(basis, &finder->samples->items[i], point);
        if (count == SEEDS && !(seed.distance < seeds[SEEDS - 1].distance))
            continue;
        size_t place = count < SEEDS ? count++ : SEEDS - 1;
        for (; place > 0 && seed.distance < seeds[place - 1].distance; place--)
            seeds[place] = seeds[place - 1];
        seeds[place] = seed;
    }
    /* An equally good point elsewhere, as across a seam, must not draw the search away from where it is. */
    for (size_t i = 0; i < count && !(best.distance <= finder->gap); i++) {
        const found other = descend(finder, point, seeds[i].uv);
        if (other.distance < 0.9 * best.distance)
            best = other;
    }
    return best;
}

static found on_free_form(p31_surface_finder *finder, const p31_surface *basis, p31_vec3 point,
                          const p31_vec2 *near) {
    const double enough = fmax(finder->gap, DOUBTFUL * finder->size);
    found best = {limited(finder, p31_v2(0, 0)), INFINITY};
    if (near)
        best = better(best, descend(finder, point, *near));
    if (best.distance > enough && basis->kind == P31_SURFACE_SPLINE) {
        const found other = descend(finder, point, nearest_pole(basis->spline, point));
        if (other.distance < 0.9 * best.distance)
            best = other;
    }
    /* A descent that starts on a pole cannot tell which way to leave it. */
    const bool stuck = best.distance > finder->gap && ((finder->u.pole[0] && best.uv.x == finder->u.low) ||
                                                       (finder->u.pole[1] && best.uv.x == finder->u.high) ||
                                                       (finder->v.pole[0] && best.uv.y == finder->v.low) ||
                                                       (finder->v.pole[1] && best.uv.y == finder->v.high));
    return best.distance > enough || stuck ? from_samples(finder, basis, point, best) : best;
}

p31_vec2 p31_surface_find(p31_surface_finder *finder, p31_vec3 point, const p31_vec2 *near,
                          double *distance) {
    const p31_surface *basis = p31_surface_basis(finder->surface, NULL);
    const found best = basis->kind <= P31_SURFACE_TORUS ? on_elementary(finder, point, near)
                                                        : on_free_form(finder, basis, point, near);
    if (distance)
        *distance = best.distance;
    return !near ? best.uv
                 : p31_v2(p31_surface_range_near(&finder->u, best.uv.x, near->x),
                          p31_surface_range_near(&finder->v, best.uv.y, near->y));
}
