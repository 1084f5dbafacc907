/* By the divergence theorem, a patch at P with the area vector N adds P.N / 3 to the volume, and P P.N / 4 to
 * its moment. */
#include "brep/mass_strip.h"

#include "brep/chart_trace.h"
#include "geom/quadrature.h"

enum { PIECES_MAX = 4096, FEW_SPANS = 4, MANY_SPANS = 16 };

/* ---- Rules ---- */

double p31_strip_rule_next(const p31_strip_rule *rule, double t) {
    return rule->knots ? p31_knots_next(rule->knots, t) : t + rule->step;
}

/* The error of Gauss's rule falls as a power of the length, so a part of a piece needs fewer nodes. */
int p31_strip_rule_nodes(const p31_strip_rule *rule, double length) {
    if (rule->nodes <= 3 || !(fabs(length) < rule->step / 4))
        return rule->nodes;
    return fabs(length) < rule->step / 32 ? (rule->nodes + 3) / 3 + 1 : (2 * rule->nodes + 2) / 3;
}

/* A B-spline with many spans bends little in each. */
static p31_strip_rule spline_rule(const p31_knots *knots, bool rational) {
    const p31_vec2 domain = p31_knots_domain(knots);
    const size_t spans = knots->count - 1;
    const int extra = spans <= FEW_SPANS ? (rational ? 10 : 6) : spans <= MANY_SPANS ? (rational ? 5 : 3) : 2;
    const int nodes = knots->degree == 1 && !rational ? 4 : knots->degree + extra;
    return (p31_strip_rule){knots, (domain.y - domain.x) / (double)spans,
                            nodes < P31_GAUSS_MAX ? nodes : P31_GAUSS_MAX};
}

static const p31_strip_rule STRAIGHT = {NULL, INFINITY, 2}, ROUND = {NULL, P31_HALF_PI *(1 + 1e-9), 10};

static p31_strip_rule path_rule(const p31_path *path) {
    if (path->spline)
        return spline_rule(&path->spline->u, path->spline->weights != NULL);
    if (path->curve.kind == P31_CURVE_LINE)
        return (p31_strip_rule){NULL, INFINITY, P31_GAUSS_MAX};
    /* The speed of a slender ellipse changes quickly near its ends. */
    const double ratio = path->curve.kind == P31_CURVE_ELLIPSE ? path->curve.a / path->curve.b : 1;
    const double step =
        path->curve.kind == P31_CURVE_CIRCLE ? ROUND.step : fmax(0.02, 0.7 * fmin(ratio, 1 / ratio));
    return (p31_strip_rule){NULL, step, ROUND.nodes};
}

static void choose_rules(p31_strip_rule rules[2], const p31_surface *surface) {
    const p31_surface *basis = p31_surface_basis(surface, NULL);
    rules[0] = basis->kind == P31_SURFACE_PLANE ? STRAIGHT : ROUND;
    rules[1] = basis->kind == P31_SURFACE_SPHERE || basis->kind == P31_SURFACE_TORUS ? ROUND : STRAIGHT;
    if (basis->kind == P31_SURFACE_EXTRUSION || basis->kind == P31_SURFACE_REVOLUTION)
        rules[basis->kind == P31_SURFACE_REVOLUTION] = path_rule(&basis->swept);
    if (basis->kind == P31_SURFACE_SPLINE) {
        rules[0] = spline_rule(&basis->spline->u, basis->spline->weights || basis != surface);
        rules[1] = spline_rule(&basis->spline->v, basis->spline->weights || basis != surface);
    }
}

/* Strips must cross the loops that go round. Else they start from a pole, or take the way with fewer nodes.
 */
static bool runs_in_v(const p31_chart *chart, const p31_strip_rule rules[2]) {
    for (uint32_t i = 0; i < chart->loop_count; i++)
        if (p31_chart_loop_winds(&chart->loops[i]))
            return !chart->winds_in_v;
    const p31_surface_finder *finder = &chart->finder;
    if (!rules[0].knots || !rules[1].knots || finder->v.pole[0] || finder->v.pole[1])
        return true;
    const p31_vec2 size = p31_v2_sub(chart->high, chart->low);
    return !finder->u.pole[0] && !finder->u.pole[1] &&
           ceil(size.y / rules[1].step) * rules[1].nodes <= ceil(size.x / rules[0].step) * rules[0].nodes;
}

p31_strips p31_strips_start(const p31_chart *chart, p31_vec3 origin) {
    p31_strips strips = {.surface = &chart->face->surface, .origin = origin, .reached = NAN};
    choose_rules(strips.rules, strips.surface);
    strips.in_v = runs_in_v(chart, strips.rules);
    strips.across = p31_finder_range(&chart->finder, !strips.in_v);
    const p31_surface_range *range = p31_finder_range(&chart->finder, strips.in_v);
    const double low = p31_uv_of(chart->low, strips.in_v), high = p31_uv_of(chart->high, strips.in_v);
    if (chart->cap != 0)
        strips.base = chart->cap > 0 ? range->high : range->low;
    else
        strips.base = range->pole[1] && range->high - high < low - range->low ? high : low;
    return strips;
}

/* ---- Cylinders, cones, spheres and tori ---- */

/* With the meridian (r, z) and the origin c in the surface's frame, and e the unit vector at the angle u,
 * P.N = r (r z' - (z - c.z) r') - c.e r z' and |N| = |r| |(r', z')|. So it is enough to have the integrals of
 * these three terms, each times (1, r, z - c.z), and they hold for every u. */
static void integrate_meridian(p31_strips *strips, double height, double to) {
    const p31_surface *surface = strips->surface;
    const bool round = surface->kind == P31_SURFACE_SPHERE || surface->kind == P31_SURFACE_TORUS;
    const double radius = surface->kind == P31_SURFACE_TORUS ? surface->b : surface->a;
    const double slope = surface->kind == P31_SURFACE_CONE ? tan(surface->b) : 0;
    const int pieces = round ? (int)fmin(ceil(fabs(to - strips->base) / ROUND.step), PIECES_MAX) : 1;
    const double width = (to - strips->base) / (pieces > 0 ? pieces : 1);
    const int count = p31_strip_rule_nodes(&strips->rules[1], width);
    const p31_gauss_node *nodes = p31_gauss_rule(count);
    p31_vec3 *sums = strips->meridian;
    sums[0] = sums[1] = sums[2] = p31_v3(0, 0, 0);
    for (int i = 0; i < pieces * count; i++) {
        const int piece = i / count;
        const double v = strips->base + width * (piece + nodes[i % count].at);
        p31_vec2 at = {surface->a + slope * v, v}, along = {slope, 1};
        if (round) {
            at = p31_v2(radius * cos(v), radius * sin(v));
            along = p31_v2_perp(at);
            at.x += surface->kind == P31_SURFACE_TORUS ? surface->a : 0;
        }
        at.y -= height;
        const double weight = width * nodes[i % count].weight;
        const p31_vec3 factors = p31_v3(weight, weight * at.x, weight * at.y);
        sums[0] = p31_v3_add_scaled(sums[0], factors, at.x * p31_v2_cross(at, along));
        sums[1] = p31_v3_add_scaled(sums[1], factors, at.x * along.y);
        sums[2] = p31_v3_add_scaled(sums[2], factors, fabs(at.x) * p31_v2_length(along));
    }
    strips->reached = to;
}

static p31_moments revolved_strip(p31_strips *strips, p31_vec2 uv) {
    const p31_frame *frame = &strips->surface->frame;
    const p31_vec3 origin = p31_frame_local(frame, strips->origin);
    if (!(fabs(uv.y - strips->reached) <= 1e-14 * fabs(uv.y - strips->base)))
        integrate_meridian(strips, origin.z, uv.y);
    const p31_vec2 e = {cos(uv.x), sin(uv.x)};
    const p31_vec3 flux =
        p31_v3_add_scaled(strips->meridian[0], strips->meridian[1], -(origin.x * e.x + origin.y * e.y));
    const p31_vec3 area = strips->meridian[2];
    const p31_vec3 of_flux = {flux.y * e.x - flux.x * origin.x, flux.y * e.y - flux.x * origin.y, flux.z};
    const p31_vec3 of_area = {area.y * e.x - area.x * origin.x, area.y * e.y - area.x * origin.y, area.z};
    return (p31_moments){flux.x / 3, area.x, p31_v3_scale(p31_frame_vector(frame, of_flux), 0.25),
                         p31_frame_vector(frame, of_area)};
}

/* ---- Any surface ---- */

static inline void add_patch(p31_moments *sum, p31_vec3 point, p31_vec3 normal, double weight) {
    const double flux = weight * p31_v3_dot(point, normal), area = weight * p31_v3_length(normal);
    sum->volume += flux * (1.0 / 3);
    sum->area += area;
    sum->of_volume = p31_v3_add_scaled(sum->of_volume, point, flux / 4);
    sum->of_area = p31_v3_add_scaled(sum->of_area, point, area);
}

static void add_piece(p31_moments *sum, const p31_strips *strips, p31_vec2 uv, double from, double to) {
    const int count = p31_strip_rule_nodes(&strips->rules[strips->in_v], to - from);
    const p31_gauss_node *nodes = p31_gauss_rule(count);
    for (int i = 0; i < count; i++) {
        *p31_uv_part(&uv, strips->in_v) = from + nodes[i].at * (to - from);
        const p31_surface_jet jet = p31_surface_evaluate(strips->surface, uv);
        add_patch(sum, p31_v3_sub(jet.point, strips->origin), p31_v3_cross(jet.du, jet.dv),
                  nodes[i].weight * (to - from));
    }
}

/* ---- B-splines ---- */

enum { FACTORS_MAX = P31_GAUSS_MAX * 2 * (P31_DEGREE_MAX + 1) };

/* Sets the basis functions and then their slopes, for each node of a stretch within one span. */
static p31_strip_span weigh_span(double *factors, const p31_strip_rule *rule, double from, double to) {
    p31_strip_span span = {to, .nodes = p31_strip_rule_nodes(rule, to - from)};
    const p31_gauss_node *nodes = p31_gauss_rule(span.nodes);
    const int order = rule->knots->degree + 1;
    for (int i = 0; i < span.nodes; i++) {
        p31_knots_basis basis;
        p31_knots_evaluate(&basis, rule->knots, from + nodes[i].at * (to - from), 1);
        span.first_pole = basis.first;
        for (int k = 0; k < 2 * order; k++)
            *factors++ = k < order ? basis.values[0][k] : basis.values[1][k - order];
    }
    return span;
}

static void add_span(p31_moments *sum, const p31_strips *strips, const p31_knots_basis *fixed,
                     const p31_strip_span *span, const double *factors, double length) {
    p31_spline_line line;
    p31_spline_line_start(&line, strips->surface->spline, strips->in_v, fixed, span->first_pole);
    const p31_gauss_node *nodes = p31_gauss_rule(span->nodes);
    for (int i = 0; i < span->nodes; i++, factors += 2 * (size_t)line.count) {
        p31_vec3 jet[3];
        p31_spline_line_point(jet, &line, factors, factors + line.count);
        add_patch(sum, p31_v3_sub(jet[0], strips->origin),
                  p31_v3_cross(jet[1 + strips->in_v], jet[2 - strips->in_v]), nodes[i].weight * length);
    }
}

/* Keeps the next whole span, unless it reaches past `end` or memory runs out. */
static bool keep_span(p31_strips *strips, double from, double end) {
    const p31_strip_rule *rule = &strips->rules[strips->in_v];
    const double to = p31_strip_rule_next(rule, from);
    if (to > end || !P31_RESERVE(&strips->factors, strips->factors.count + FACTORS_MAX))
        return false;
    p31_strip_span span = weigh_span(strips->factors.items + strips->factors.count, rule, from, to);
    span.first_factor = strips->factors.count;
    strips->factors.count += (size_t)span.nodes * 2 * (size_t)(rule->knots->degree + 1);
    return P31_PUSH(&strips->spans, span);
}

/* Adds what it can of a strip, which is all of one that rises within the knots, and returns how far it got.
 */
static double add_spans(p31_moments *sum, p31_strips *strips, p31_vec2 uv, double from, double end) {
    const p31_strip_rule *rule = &strips->rules[strips->in_v];
    const p31_vec2 domain = p31_knots_domain(rule->knots);
    if (from < domain.x)
        return from;
    end = fmin(end, domain.y);
    p31_knots_basis fixed;
    p31_knots_evaluate(&fixed, strips->rules[!strips->in_v].knots,
                       p31_surface_range_limit(strips->across, p31_uv_of(uv, !strips->in_v)), 1);
    const bool from_base = from == strips->base;
    for (size_t i = 0; from_base && (i < strips->spans.count ? strips->spans.items[i].to <= end
                                                             : keep_span(strips, from, end));
         i++) {
        const p31_strip_span *span = &strips->spans.items[i];
        add_span(sum, strips, &fixed, span, strips->factors.items + span->first_factor, span->to - from);
        from = span->to;
    }
    while (from < end) {
        double factors[FACTORS_MAX];
        const p31_strip_span span =
            weigh_span(factors, rule, from, fmin(p31_strip_rule_next(rule, from), end));
        add_span(sum, strips, &fixed, &span, factors, span.to - from);
        from = span.to;
    }
    return from;
}

void p31_strips_free(p31_strips *strips) {
    P31_ARRAY_FREE(&strips->spans);
    P31_ARRAY_FREE(&strips->factors);
}

p31_moments p31_strip_to(p31_strips *strips, p31_vec2 uv) {
    const p31_surface_kind kind = strips->surface->kind;
    if (strips->in_v && kind >= P31_SURFACE_CYLINDER && kind <= P31_SURFACE_TORUS)
        return revolved_strip(strips, uv);
    const p31_strip_rule *rule = &strips->rules[strips->in_v];
    const double end = p31_uv_of(uv, strips->in_v), high = fmax(end, strips->base);
    p31_moments sum = {0}, result = {0};
    double from = fmin(end, strips->base);
    if (high - from <= P31_ROUNDOFF * fabs(high))
        return result;
    for (int i = 1; from < high; i++) {
        if (kind == P31_SURFACE_SPLINE && !((from = add_spans(&sum, strips, uv, from, high)) < high))
            break;
        const double to = i == PIECES_MAX ? high : fmin(p31_strip_rule_next(rule, from), high);
        add_piece(&sum, strips, uv, from, to);
        from = to;
    }
    p31_moments_add(&result, &sum, end < strips->base ? -1 : 1);
    return result;
}
