/* The moments of one face, by Green's theorem: strips from a base line are summed along the true edges. */
#include "brep/mass_strip.h"

#include "brep/chart_trace.h"
#include "brep/mass_plane.h"
#include "geom/quadrature.h"

enum {
    CONIC_NODES = 7,
    HALVINGS_MAX = 12,
    POLE_HALVINGS = 2,
    CUTS_MAX = 24,
    SECANT_STEPS = 4,
    PIECES_MAX = 4096,
    SPLITS_PER_CHORD = 2000 /* bounds the time for an edge that is far from its face */
};

/* A cut that misses a knot by this share of a side does no harm. */
#define KNOT_SLACK 1e-4

static int path_nodes(const p31_path *path) {
    if (!path->spline)
        return CONIC_NODES;
    const int nodes = path->spline->u.degree +
                      (path->spline->u.count <= 5    ? 5
                       : path->spline->u.count <= 17 ? 2
                                                     : 1) +
                      (path->spline->weights ? 3 : 0);
    return nodes < P31_GAUSS_MAX ? nodes : P31_GAUSS_MAX;
}

typedef struct integral {
    p31_chart *chart;
    p31_strips strips;
    double width; /* Of the chart, across the strips. */
    int splits_left;
    p31_moments sum;
} integral;

static double across(const integral *of, p31_vec2 uv) {
    return p31_uv_of(uv, !of->strips.in_v);
}

/* An anticlockwise loop falls in u along its top, and rises in v along its right. */
static void add_strip(integral *of, p31_vec2 uv, double width) {
    if (!(fabs(width) > 1e-14 * of->width))
        return;
    const p31_moments strip = p31_strip_to(&of->strips, uv);
    p31_moments_add(&of->sum, &strip, of->strips.in_v ? -width : width);
}

/* A side that is straight in the parameters. */
static void add_straight(integral *of, p31_vec2 from, p31_vec2 to) {
    const p31_vec2 step = p31_v2_sub(to, from);
    const double width = across(of, step), rise = p31_uv_of(step, of->strips.in_v);
    if (fabs(width) <= 1e-7 * of->width) {
        add_strip(of, p31_v2_add_scaled(from, step, 0.5), width);
        return;
    }
    const p31_strip_rule *rule = &of->strips.rules[!of->strips.in_v];
    const double start = across(of, from), high = fmax(start, start + width);
    const double longest = fabs(width) * fmin(1, of->strips.rules[of->strips.in_v].step / fabs(rise));
    double low = fmin(start, start + width);
    for (int piece = 1; low < high; piece++) {
        double end = fmin(p31_strip_rule_next(rule, low), low + longest * (1 + 1e-9));
        end = piece == PIECES_MAX || !(end > low && end < high) ? high : end;
        const int count = longest < fabs(width) ? P31_GAUSS_MAX : p31_strip_rule_nodes(rule, end - low);
        const p31_gauss_node *nodes = p31_gauss_rule(count);
        for (int i = 0; i < count; i++)
            add_strip(of, p31_v2_add_scaled(from, step, (low + nodes[i].at * (end - low) - start) / width),
                      copysign(nodes[i].weight * (end - low), width));
        low = end;
    }
}

typedef struct stretch {
    p31_chart_side side;
    bool pole[2];
    double gap; /* Between its ends, where they are vertices, and its path. */
    int halvings, cuts;
} stretch;

/* The places of a stretch's nodes, and how far it goes across the strips at each. */
typedef struct sampled {
    int count;
    p31_vec2 uv[P31_GAUSS_MAX];
    double widths[P31_GAUSS_MAX];
    double rest; /* What the widths lack of the way between the ends. */
    bool settled;
} sampled;

static int stretch_nodes(const integral *of, const p31_chart_side *side) {
    const int u = p31_strip_rule_nodes(&of->strips.rules[0], side->uv[1].x - side->uv[0].x);
    const int v = p31_strip_rule_nodes(&of->strips.rules[1], side->uv[1].y - side->uv[0].y);
    const int own = path_nodes(side->path), surface = u > v ? u : v;
    return own > surface ? own : surface;
}

/* The widths must add up to the way between the ends, which tests the rule at no cost. A gap between the edge
 * and the surface spoils that by about its own size. */
static void sample_stretch(sampled *nodes, integral *of, const stretch *part) {
    const p31_chart_side *side = &part->side;
    const p31_vec2 step = p31_v2_sub(side->uv[1], side->uv[0]);
    const double span = side->t[1] - side->t[0];
    nodes->count = stretch_nodes(of, side);
    nodes->rest = across(of, step);
    const p31_gauss_node *rule = p31_gauss_rule(nodes->count);
    double gap = part->gap, scale = 0, length = 0, reach = 0, last = 0;
    p31_vec2 uv = side->uv[0], rate = step;
    for (int i = 0; i < nodes->count; last = rule[i++].at) {
        p31_vec3 d1;
        const p31_vec3 point = p31_path_point(side->path, side->t[0] + rule[i].at * span, &d1, NULL);
        const p31_vec2 guess = p31_v2_add_scaled(uv, rate, rule[i].at - last);
        uv = nodes->uv[i] = p31_surface_find(&of->chart->finder, point, &guess, NULL);
        const p31_surface_jet jet = p31_surface_evaluate(of->strips.surface, uv);
        const p31_vec3 normal = p31_v3_cross(jet.du, jet.dv), aside = p31_v3_cross(normal, d1);
        const double square = p31_v3_dot(normal, normal), k = square > 0 ? span / square : 0;
        rate = p31_v2(k * p31_v3_dot(aside, jet.dv), -k * p31_v3_dot(aside, jet.du));
        nodes->widths[i] = rule[i].weight * across(of, rate);
        nodes->rest -= nodes->widths[i];
        if (part->pole[0] || part->pole[1] ||
            !(fabs(rate.x) + fabs(rate.y) < 4 * (fabs(step.x) + fabs(step.y))))
            rate = p31_v2(0, 0);
        gap = fmax(gap, p31_v3_distance(point, jet.point));
        scale = fmax(scale, p31_v3_length(of->strips.in_v ? jet.du : jet.dv));
        length += rule[i].weight * fabs(span) * p31_v3_length(d1);
        reach = p31_v3_length(point);
    }
    nodes->settled = !(fabs(nodes->rest) * scale > 1e-10 * length + 2 * gap + P31_ROUNDOFF * reach);
}

static void add_samples(integral *of, const stretch *part, const sampled *nodes) {
    double rest = nodes->rest;
    int middle = nodes->count / 2;
    for (int i = 0; i < nodes->count; i++) {
        if (i != middle && fabs(nodes->widths[i]) > 1e-8 * of->width)
            add_strip(of, nodes->uv[i], nodes->widths[i]);
        else if (i != middle)
            rest += nodes->widths[i];
    }
    /* What is missed beside a pole is missed at the pole. */
    if (part->pole[0] || part->pole[1]) {
        add_strip(of,
                  p31_v2_add_scaled(part->side.uv[part->pole[1]],
                                    of->strips.in_v ? p31_v2(1, 0) : p31_v2(0, 1),
                                    part->pole[1] ? -rest / 2 : rest / 2),
                  rest);
        rest = 0;
    }
    add_strip(of, nodes->uv[middle], nodes->widths[middle] + rest);
}

/* A knot of one parameter, or the end of a piece, well within the side; NAN if there is none. */
static double knot_within(const p31_strip_rule *rule, double a, double b) {
    const double low = fmin(a, b), high = fmax(a, b), middle = (low + high) / 2;
    if (!rule->knots)
        return high - low > rule->step * 1.01 ? middle : NAN;
    const double slack = KNOT_SLACK * fmax(high - low, rule->step);
    const double after = p31_knots_next(rule->knots, fmax(middle, low + slack));
    if (after < high - slack)
        return after;
    const double first = p31_knots_next(rule->knots, low + slack);
    return first < high - slack ? first : NAN;
}

/* The integrand is smooth only between the surface's knots. False if the side crosses none. */
static bool cut_at_knot(p31_chart_side parts[2], integral *of, const p31_chart_side *side) {
    for (int in_v = 0; in_v < 2; in_v++) {
        p31_vec2 low = {0, p31_uv_of(side->uv[0], in_v)}, high = {1, p31_uv_of(side->uv[1], in_v)};
        const double knot = knot_within(&of->strips.rules[in_v], low.y, high.y);
        if (isnan(knot))
            continue;
        const double slack = KNOT_SLACK * fabs(high.y - low.y);
        for (int i = 0; i < SECANT_STEPS; i++) {
            const double share = low.x + (high.x - low.x) * (knot - low.y) / (high.y - low.y);
            p31_chart_side_split(parts, of->chart, side, share);
            const p31_vec2 at = {share, p31_uv_of(parts[0].uv[1], in_v)};
            if (!(fabs(at.y - knot) > slack) || !of->strips.rules[in_v].knots)
                break;
            *((at.y < knot) == (low.y < knot) ? &low : &high) = at;
        }
        return true;
    }
    return false;
}

// NOLINTNEXTLINE(misc-no-recursion): CUTS_MAX and HALVINGS_MAX bound it.
static void add_stretch(integral *of, const stretch *part) {
    p31_chart_side parts[2];
    const bool at_pole = part->pole[0] || part->pole[1], may_split = of->splits_left-- > 0;
    const bool cut = may_split && part->cuts < CUTS_MAX && cut_at_knot(parts, of, &part->side);
    if (!cut) {
        sampled nodes;
        sample_stretch(&nodes, of, part);
        if (nodes.settled || !may_split || part->halvings >= (at_pole ? POLE_HALVINGS : HALVINGS_MAX)) {
            add_samples(of, part, &nodes);
            return;
        }
        p31_chart_side_split(parts, of->chart, &part->side, 0.5);
    }
    const int halvings = part->halvings + !cut, cuts = part->cuts + cut;
    add_stretch(of, &(stretch){parts[0], {part->pole[0], false}, part->gap, halvings, cuts});
    add_stretch(of, &(stretch){parts[1], {false, part->pole[1]}, part->gap, halvings, cuts});
}

/* From a corner to the same place on its edge's path, if it is a vertex. */
static double vertex_gap(const integral *of, const p31_chart_corner *corner, const p31_chart_side *side,
                         int end) {
    const p31_divided_edge *edge = &of->chart->edges[of->chart->brep->uses[corner->use].edge];
    return corner->sample > 0 && corner->sample + 1 < edge->count
               ? 0
               : p31_v3_distance(edge->points[corner->sample],
                                 p31_path_point(side->path, side->t[end], NULL, NULL));
}

/* One chord of an edge, cut at the knots of its path. */
static void add_chord(integral *of, const p31_chart_corner *corner) {
    stretch rest = {.side = p31_chart_side_at(of->chart, corner), .pole = {corner[0].pole, corner[1].pole}};
    rest.gap = vertex_gap(of, corner, &rest.side, 0) + vertex_gap(of, corner + 1, &rest.side, 1);
    const bool backward = rest.side.t[1] < rest.side.t[0];
    of->splits_left = SPLITS_PER_CHORD;
    while (rest.side.path->spline) {
        const double low = rest.side.t[backward], high = rest.side.t[!backward];
        const double knot = p31_path_next_break(rest.side.path, low + 1e-9 * (high - low));
        if (!(knot > low && knot < high - 1e-6 * (high - low)))
            break;
        p31_chart_side parts[2];
        p31_chart_side_split(parts, of->chart, &rest.side,
                             (knot - rest.side.t[0]) / (rest.side.t[1] - rest.side.t[0]));
        stretch first = rest;
        first.side = parts[backward];
        first.pole[!backward] = rest.pole[backward] = false;
        rest.side = parts[!backward];
        rest.side.t[backward] = knot;
        add_stretch(of, &first);
    }
    add_stretch(of, &rest);
}

/* Whether an edge is a line of one parameter of an elementary surface, as most are. */
static bool is_straight(const p31_surface *surface, const p31_path *path) {
    if (surface->kind > P31_SURFACE_TORUS || path->spline)
        return false;
    const p31_frame *own = &path->curve.frame;
    const bool round = surface->kind == P31_SURFACE_SPHERE || surface->kind == P31_SURFACE_TORUS;
    if (path->curve.kind != P31_CURVE_CIRCLE)
        return path->curve.kind == P31_CURVE_LINE && !round;
    if (p31_v3_length(p31_v3_cross(own->z, surface->frame.z)) < 1e-10)
        return true;
    return round && fabs(p31_v3_dot(own->z, surface->frame.z)) < 1e-10 &&
           fabs(p31_v3_dot(own->z, p31_v3_sub(own->origin, surface->frame.origin))) < 1e-10 * path->curve.a;
}

static void add_loop(integral *of, const p31_chart_loop *loop) {
    const p31_chart_corner *corners = loop->corners;
    const p31_brep *brep = of->chart->brep;
    for (uint32_t i = 0; i + 1 < loop->count; i++) {
        if (p31_chart_follows_edge(loop, i) &&
            !is_straight(of->strips.surface, &brep->edges[brep->uses[corners[i].use].edge].path))
            add_chord(of, corners + i);
        else
            add_straight(of, corners[i].uv, corners[i + 1].uv);
    }
    add_straight(of, corners[loop->count - 1].uv, p31_v2_add(corners[0].uv, loop->advance));
}

/* The strips of a loop that goes round a torus both ways do not repeat, so it is joined to its partner. */
static void join_rims(integral *of, const p31_chart_loop *first, const p31_chart_loop *second) {
    const p31_vec2 a = first->corners[0].uv, b = second->corners[0].uv;
    add_straight(of, p31_v2_add(a, first->advance), b);
    add_straight(of, p31_v2_add(b, second->advance), a);
}

static p31_moments whole_less(integral *of, const p31_moments *holes) {
    const p31_chart *chart = of->chart;
    const p31_vec2 low = {chart->finder.u.low, chart->finder.v.low},
                   high = {chart->finder.u.high, chart->finder.v.high};
    const p31_vec2 corners[] = {low, {high.x, low.y}, high, {low.x, high.y}, low};
    of->sum = (p31_moments){0};
    for (int i = 0; i < 4; i++)
        add_straight(of, corners[i], corners[i + 1]);
    p31_moments_add(&of->sum, holes, holes->area > 0 ? -1 : 1);
    return of->sum;
}

static p31_moments curved_moments(p31_chart *chart, p31_vec3 origin) {
    integral of = {.chart = chart, .strips = p31_strips_start(chart, origin)};
    of.width = across(&of, p31_v2_sub(chart->high, chart->low));
    p31_moments sum = {0};
    const p31_chart_loop *open = NULL;
    for (const p31_chart_loop *loop = chart->loops; loop < chart->loops + chart->loop_count; loop++) {
        if (loop->count == 0)
            continue;
        of.sum = (p31_moments){0};
        add_loop(&of, loop);
        const bool pairs = open && p31_chart_loop_winds(loop);
        const bool reversed = pairs && p31_v2_dot(open->advance, loop->advance) > 0;
        if (pairs && !reversed && loop->advance.x != 0 && loop->advance.y != 0)
            join_rims(&of, open, loop);
        if (p31_chart_loop_winds(loop))
            open = pairs ? NULL : loop;
        p31_moments_add(&sum, &of.sum, reversed ? -1 : 1);
    }
    if (chart->whole)
        sum = whole_less(&of, &sum);
    p31_strips_free(&of.strips);
    return sum;
}

p31_moments p31_chart_moments(p31_chart *chart, p31_vec3 origin) {
    const p31_moments sum = chart->face->surface.kind == P31_SURFACE_PLANE ? p31_plane_moments(chart, origin)
                                                                           : curved_moments(chart, origin);
    const double sign = sum.area < 0 ? -1 : 1, outward = chart->face->same_sense ? sign : -sign;
    return (p31_moments){outward * sum.volume, sign * sum.area, p31_v3_scale(sum.of_volume, outward),
                         p31_v3_scale(sum.of_area, sign)};
}
