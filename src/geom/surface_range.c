/* The ranges of a surface's parameters: where it ends, closes, or shrinks to a point. */
#include "geom/surface.h"

/* Files round their numbers, so sides that are this near for the surface's size also count as one. */
#define SIZE_SHARE 1e-5

enum { SIDE_SAMPLES = 5, CROSSING_STEPS = 4, HALVINGS = 60 };

static const p31_surface_range ENDLESS = {.low = -INFINITY, .high = INFINITY};
static const p31_surface_range TURN = {.low = 0, .high = P31_TWO_PI, .closed = true};

double p31_surface_range_limit(const p31_surface_range *range, double t) {
    if (!range->closed || (t >= range->low && t <= range->high))
        return p31_clamp(t, range->low, range->high);
    const double period = range->high - range->low;
    return t - period * floor((t - range->low) / period);
}

/* ---- B-splines ---- */

static p31_vec3 side_point(const p31_surface_finder *finder, bool in_v, int end, int sample) {
    static const double shares[SIDE_SAMPLES] = {0, 0.57, 1, 0.23, 0.81};
    const p31_surface_range *own = in_v ? &finder->v : &finder->u, *other = in_v ? &finder->u : &finder->v;
    const double t = end ? own->high : own->low,
                 across = other->low + shares[sample] * (other->high - other->low);
    return p31_surface_point(p31_surface_basis(finder->surface, NULL),
                             in_v ? p31_v2(across, t) : p31_v2(t, across));
}

static void probe_sides(p31_surface_finder *finder, const p31_spline *spline, bool in_v) {
    p31_surface_range *range = in_v ? &finder->v : &finder->u;
    const double gap = p31_clamp(finder->gap, SIZE_SHARE * finder->size, 100 * SIZE_SHARE * finder->size);
    p31_vec3 first[2];
    range->closed = range->pole[0] = range->pole[1] = true;
    for (int i = 0; i < SIDE_SAMPLES && (range->closed || range->pole[0] || range->pole[1]); i++) {
        const p31_vec3 at[2] = {side_point(finder, in_v, 0, i), side_point(finder, in_v, 1, i)};
        range->closed = range->closed && p31_v3_distance(at[0], at[1]) <= gap;
        for (int end = 0; end < 2; end++) {
            if (i == 0)
                first[end] = at[end];
            range->pole[end] = range->pole[end] && p31_v3_distance(at[end], first[end]) <= gap;
        }
    }
    range->closed = range->closed && !range->pole[0] && p31_spline_repeats(spline, in_v);
}

static double spline_size(const p31_spline *spline) {
    p31_box box = p31_box_empty();
    const size_t count = spline->u.pole_count * (spline->v.count ? spline->v.pole_count : 1);
    for (size_t i = 0; i < count; i += 1 + count / 64)
        p31_box_add_point(&box, spline->poles[i]);
    p31_box_add_point(&box, spline->poles[count - 1]);
    return p31_box_diagonal(&box);
}

static void start_spline(p31_surface_finder *finder, const p31_spline *spline) {
    const p31_vec2 u = p31_knots_domain(&spline->u), v = p31_knots_domain(&spline->v);
    finder->u = (p31_surface_range){.low = u.x, .high = u.y};
    finder->v = (p31_surface_range){.low = v.x, .high = v.y};
    finder->size = spline_size(spline);
    probe_sides(finder, spline, false);
    probe_sides(finder, spline, true);
}

/* ---- Sweeps ---- */

static p31_vec2 off_axis(const p31_surface *surface, double t) {
    return p31_frame_local2(&surface->frame, p31_path_point(&surface->swept, t, NULL, NULL));
}

static p31_surface_range swept_range(p31_surface_finder *finder, const p31_surface *surface) {
    const p31_path *path = &surface->swept;
    finder->size = path->spline ? spline_size(path->spline) : fabs(path->curve.a) + fabs(path->curve.b);
    if (!path->spline && path->curve.kind == P31_CURVE_LINE)
        return ENDLESS;
    p31_surface_range range = {.low = p31_curve_low(&path->curve), .high = p31_curve_high(&path->curve)};
    const double gap = fmax(finder->gap, SIZE_SHARE * finder->size);
    if (path->spline) {
        const p31_vec2 domain = p31_knots_domain(&path->spline->u);
        range.closed = fabs((range.high - range.low) / (domain.y - domain.x) - 1) < 1e-9 &&
                       p31_v3_distance(p31_path_point(path, domain.x, NULL, NULL),
                                       p31_path_point(path, domain.y, NULL, NULL)) <= gap &&
                       p31_spline_repeats(path->spline, false);
    } else {
        range.closed = p31_curve_is_closed(&path->curve);
    }
    for (int end = 0; end < 2 && surface->kind == P31_SURFACE_REVOLUTION && !range.closed; end++) {
        const double t = end ? range.high : range.low;
        range.pole[end] = isfinite(t) && p31_v2_length(off_axis(surface, t)) <= gap;
    }
    return range;
}

/* The first parameter from `from` toward `limit` at which a turned curve crosses the axis; NAN if none. */
static double axis_crossing(const p31_surface *surface, double from, double limit, double gap) {
    const int steps = CROSSING_STEPS * (int)(surface->swept.spline ? surface->swept.spline->u.count + 4 : 8);
    const p31_vec2 side = off_axis(surface, from);
    for (int i = 1; i <= steps; i++) {
        double beyond = from + (limit - from) * i / steps, before = from + (limit - from) * (i - 1) / steps;
        if (!(p31_v2_dot(off_axis(surface, beyond), side) < 0))
            continue;
        for (int k = 0; k < HALVINGS; k++) {
            const double middle = (before + beyond) / 2;
            *(p31_v2_dot(off_axis(surface, middle), side) < 0 ? &beyond : &before) = middle;
        }
        return p31_v2_length(off_axis(surface, before)) <= gap ? before : NAN;
    }
    return NAN;
}

static void choose_revolved(p31_surface_finder *finder, const p31_surface *surface, p31_vec3 point) {
    p31_surface_range *range = &finder->v;
    const double v = p31_surface_find(finder, point, NULL, NULL).y, period = range->high - range->low;
    const double reach = surface->swept.curve.kind == P31_CURVE_HYPERBOLA ? 20 : 1e7;
    const double low =
        axis_crossing(surface, v, range->closed ? v - period : fmax(range->low, v - reach), finder->gap);
    const double high =
        axis_crossing(surface, v, range->closed ? v + period : fmin(range->high, v + reach), finder->gap);
    if (range->closed && (isnan(low) || isnan(high)))
        return;
    range->closed = false;
    if (!isnan(low))
        range->low = low, range->pole[0] = true;
    if (!isnan(high))
        range->high = high, range->pole[1] = true;
}

/* ---- All kinds ---- */

static p31_surface_range between_poles(double low, double high) {
    return (p31_surface_range){low, high, false, {true, true}};
}

static p31_surface_range torus_range(const p31_surface *torus) {
    if (torus->a > torus->b * (1 + 1e-9))
        return TURN;
    const double pole = acos(p31_clamp(-torus->a / torus->b, -1, 1));
    return between_poles(-pole, pole);
}

p31_surface_finder p31_surface_finder_start(const p31_surface *surface, double gap) {
    p31_surface_finder finder = {.surface = surface, .u = TURN, .v = ENDLESS, .gap = gap};
    double offset;
    const p31_surface *basis = p31_surface_basis(surface, &offset);
    switch (basis->kind) {
    case P31_SURFACE_PLANE:
        finder.u = ENDLESS;
        break;
    case P31_SURFACE_CONE:
        finder.v.low = -basis->a / tan(basis->b) - offset * cos(basis->b) / tan(basis->b) * (offset < 0);
        finder.v.pole[0] = offset <= 0;
        break;
    case P31_SURFACE_SPHERE:
        finder.v = between_poles(-P31_HALF_PI, P31_HALF_PI);
        break;
    case P31_SURFACE_TORUS:
        finder.v = torus_range(basis);
        break;
    case P31_SURFACE_EXTRUSION:
        finder.u = swept_range(&finder, basis);
        break;
    case P31_SURFACE_REVOLUTION:
        finder.v = swept_range(&finder, basis);
        break;
    case P31_SURFACE_SPLINE:
        start_spline(&finder, basis->spline);
        break;
    default:
        break;
    }
    return finder;
}

void p31_surface_finder_choose(p31_surface_finder *finder, p31_vec3 point) {
    const p31_surface *surface = p31_surface_basis(finder->surface, NULL);
    const p31_surface_range first = finder->v;
    if (surface->kind == P31_SURFACE_REVOLUTION)
        choose_revolved(finder, surface, point);
    const bool cone = surface->kind == P31_SURFACE_CONE && isfinite(first.low);
    if (!cone && !(surface->kind == P31_SURFACE_TORUS && !first.closed && first.high < P31_PI))
        return;
    double own, other;
    p31_surface_find(finder, point, NULL, &own);
    if (own <= finder->gap)
        return;
    finder->v = cone ? (p31_surface_range){-INFINITY, first.low, false, {false, first.pole[0]}}
                     : between_poles(first.high, first.low + P31_TWO_PI);
    p31_surface_find(finder, point, NULL, &other);
    if (!(other < own / 2))
        finder->v = first;
}
