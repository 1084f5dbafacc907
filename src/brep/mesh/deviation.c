/* How a surface bends, and how far lines and triangles stray from it. */
#include "brep/mesh/mesher.h"

enum { SEARCH_STEPS = 5, LINE_SAMPLES_MAX = 32 };

static double spans_of(const p31_knots *knots) {
    return (double)(knots->count - 1) / (knots->values[knots->count - 1] - knots->values[0]);
}

static p31_vec2 count_spans(const p31_surface *surface) {
    const p31_surface *basis = p31_surface_basis(surface, NULL);
    if (basis->kind == P31_SURFACE_SPLINE)
        return p31_v2(spans_of(&basis->spline->u), spans_of(&basis->spline->v));
    if (basis->kind == P31_SURFACE_EXTRUSION && basis->swept.spline)
        return p31_v2(spans_of(&basis->swept.spline->u), 0);
    if (basis->kind == P31_SURFACE_REVOLUTION && basis->swept.spline)
        return p31_v2(0, spans_of(&basis->swept.spline->u));
    return p31_v2(0, 0);
}

/* How many chords a unit of each parameter needs at this place, for the tolerance and for the turn. A
 * straight direction gets one for the face's `length`. */
static p31_vec2 density_at(const p31_mesher *m, p31_vec2 uv, p31_vec2 step, double length) {
    const p31_surface *surface = m->patch.surface;
    const p31_surface_jet jet = p31_surface_evaluate(surface, uv);
    const p31_vec3 normal = p31_v3_unit(p31_v3_cross(jet.du, jet.dv));
    const p31_vec3 by_u = p31_v3_scale(
                       p31_v3_sub(p31_surface_normal(surface, p31_v2(uv.x + step.x, uv.y)), normal),
                       1 / step.x),
                   by_v = p31_v3_scale(
                       p31_v3_sub(p31_surface_normal(surface, p31_v2(uv.x, uv.y + step.y)), normal),
                       1 / step.y);
    double u = fmax(sqrt(fabs(p31_v3_dot(by_u, jet.du)) / (8 * m->limit)),
                    p31_v3_length(by_u) / (2 * P31_MESH_TURN)),
           v = fmax(sqrt(fabs(p31_v3_dot(by_v, jet.dv)) / (8 * m->limit)),
                    p31_v3_length(by_v) / (2 * P31_MESH_TURN));
    u = fmax(u, p31_v3_length(jet.du) / length);
    v = fmax(v, p31_v3_length(jet.dv) / length);
    return p31_v2(u, v);
}

double p31_mesher_survey(p31_mesher *m, p31_vec2 low, p31_vec2 high) {
    const p31_surface *surface = m->patch.surface;
    m->patch.spans = count_spans(surface);
    if (surface->kind == P31_SURFACE_PLANE)
        return 1;
    p31_box box = p31_box_empty();
    for (size_t i = 0; i < m->nodes.count; i++)
        p31_box_add_point(&box, m->nodes.items[i].at);
    const double length = 4 * fmax(p31_box_diagonal(&box), m->tolerance);
    const p31_vec2 size = p31_v2_sub(high, low);
    const int count = surface->kind == P31_SURFACE_CYLINDER || surface->kind == P31_SURFACE_CONE ? 1 : 3;
    p31_vec2 sum = {0, 0};
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++) {
            const p31_vec2 uv = {low.x + size.x * (i + 0.47) / count, low.y + size.y * (j + 0.47) / count};
            sum = p31_v2_add(sum, density_at(m, uv, p31_v2_scale(size, 1e-4), length));
        }
    const double ratio = sum.y / sum.x;
    return isfinite(ratio) && ratio > 0 ? ratio : size.x / size.y;
}

/* Steps from `uv` towards the foot of the point. What it gives is the distance to some point of the surface,
 * and so never too small. */
static double search_distance(const p31_mesher *m, p31_vec3 point, p31_vec2 uv) {
    const p31_surface_finder *finder = &m->patch.chart.finder;
    double best = INFINITY;
    for (int i = 0; i < SEARCH_STEPS; i++) {
        uv = p31_v2(p31_surface_range_limit(&finder->u, uv.x), p31_surface_range_limit(&finder->v, uv.y));
        const p31_surface_jet jet = p31_surface_evaluate(m->patch.surface, uv);
        const p31_vec3 away = p31_v3_sub(point, jet.point), across = p31_v3_cross(jet.du, jet.dv);
        const double distance = p31_v3_length(away), area = p31_v3_dot(across, across),
                     height = p31_v3_dot(away, across);
        if (distance < fabs(best))
            best = copysign(distance, height);
        if (distance < 0.3 * m->limit || !(area > 0) || height * height > 0.98 * distance * distance * area)
            break;
        uv.x += p31_v3_dot(p31_v3_cross(away, jet.dv), across) / area;
        uv.y += p31_v3_dot(p31_v3_cross(jet.du, away), across) / area;
    }
    return best;
}

static bool is_elementary(const p31_surface *surface) {
    return surface->kind <= P31_SURFACE_TORUS;
}

static double signed_distance(const p31_mesher *m, p31_vec3 point, p31_vec2 near) {
    const p31_surface *s = m->patch.surface;
    if (!is_elementary(s))
        return search_distance(m, point, near);
    const p31_vec3 local = p31_frame_local(&s->frame, point);
    const double radius = p31_v2_length(p31_v3_xy(local));
    switch (s->kind) {
    case P31_SURFACE_CYLINDER:
        return radius - s->a;
    case P31_SURFACE_CONE:
        return radius * cos(s->b) - fabs(s->a * cos(s->b) + local.z * sin(s->b));
    case P31_SURFACE_SPHERE:
        return p31_v3_length(local) - s->a;
    case P31_SURFACE_TORUS: {
        const bool inner_sheet = s->a < s->b && s->a + s->b * cos(near.y) < 0;
        return p31_v2_length(p31_v2((inner_sheet ? -radius : radius) - s->a, local.z)) - s->b;
    }
    default:
        return local.z;
    }
}

/* At a pole one parameter means nothing, so it takes that of the place from which the pole is seen. */
static p31_vec2 seen_from(const p31_mesh_node *node, p31_vec2 uv, p31_vec2 from) {
    return p31_v2(node->pole == P31_POLE_ANY_U ? from.x : uv.x, node->pole == P31_POLE_ANY_V ? from.y : uv.y);
}

double p31_mesher_line_deviation(const p31_mesher *m, const p31_mesh_node *a, const p31_mesh_node *b,
                                 p31_vec2 step) {
    const p31_surface_kind kind = m->patch.surface->kind;
    const p31_vec2 from = seen_from(a, a->uv, p31_v2_add(a->uv, step));
    step = p31_v2_sub(seen_from(b, p31_v2_add(a->uv, step), from), from);
    double worst = signed_distance(m, p31_v3_lerp(a->at, b->at, 0.5), p31_v2_add_scaled(from, step, 0.5));
    if (kind == P31_SURFACE_CYLINDER || kind == P31_SURFACE_SPHERE || fabs(worst) > m->limit)
        return worst;
    /* The slopes at the ends tell whether the middle is the worst: for a parabola each is 4 times its sag. */
    const p31_vec3 line = p31_v3_sub(b->at, a->at);
    const double start = p31_v3_dot(line, a->normal), end = -p31_v3_dot(line, b->normal);
    const double doubt = (fabs(start - 4 * worst) + fabs(end - 4 * worst)) / 16;
    const double spans = fabs(step.x) * m->patch.spans.x + fabs(step.y) * m->patch.spans.y;
    if (spans <= 2 && (doubt < 0.1 * m->limit || fabs(worst) + 2 * doubt < m->limit))
        return worst;
    const int count =
        2 * (int)p31_clamp(ceil(spans / 2), doubt > 0.3 * m->limit ? 3 : 2, LINE_SAMPLES_MAX / 2.0);
    for (int i = 1; i < count && fabs(worst) <= m->limit; i++) {
        const double t = (double)i / count;
        const double here = 2 * i == count ? 0
                                           : signed_distance(m, p31_v3_lerp(a->at, b->at, t),
                                                             p31_v2_add_scaled(from, step, t));
        worst = fabs(here) > fabs(worst) ? here : worst;
    }
    return worst;
}

static double distance_within(const p31_mesher *m, uint32_t h, const double weights[3]) {
    p31_vec3 point = {0, 0, 0};
    p31_vec2 uv = p31_mesher_node(m, h)->uv, sum = {0, 0}, total = {0, 0};
    for (int i = 0; i < 3; i++, h = p31_half_edge_next(&m->grid, h)) {
        const p31_mesh_node *node = p31_mesher_node(m, h);
        const p31_vec2 share = seen_from(node, p31_v2(weights[i], weights[i]), p31_v2(1e-9, 1e-9));
        point = p31_v3_add_scaled(point, node->at, weights[i]);
        sum = p31_v2_add(sum, p31_v2(share.x * uv.x, share.y * uv.y));
        total = p31_v2_add(total, share);
        uv = p31_v2_add(uv, p31_mesher_step(m, h));
    }
    return fabs(signed_distance(m, point, p31_v2(sum.x / total.x, sum.y / total.y)));
}

/* Over a small triangle the distance is near the quadratic that has the sides' sags, which is at most 4/3 of
 * the greatest of them. It is measured where that quadratic peaks and, on a free-form surface that comes near
 * the limit, also towards each corner. */
double p31_mesher_triangle_deviation(const p31_mesher *m, uint32_t h, const double sides[3]) {
    const double a = sides[1], b = sides[2], c = sides[0], worst = fmax(fabs(a), fmax(fabs(b), fabs(c)));
    if (p31_surface_is_developable(m->patch.surface) ||
        (is_elementary(m->patch.surface) && worst < 0.7 * m->limit))
        return 0;
    double weights[3] = {a * (b + c - a), b * (a + c - b), c * (a + b - c)};
    const double total = weights[0] + weights[1] + weights[2];
    const bool peaks = weights[0] > 0 && weights[1] > 0 && weights[2] > 0 && worst > 0.6 * m->limit;
    for (int i = 0; i < 3; i++)
        weights[i] = peaks ? weights[i] / total : 1.0 / 3;
    double distance = distance_within(m, h, weights);
    const bool doubtful = !is_elementary(m->patch.surface) && fmax(distance, worst) > 0.7 * m->limit;
    for (int i = 0; doubtful && i < 3 && distance <= m->limit; i++) {
        for (int k = 0; k < 3; k++)
            weights[k] = k == i ? 0.6 : 0.2;
        distance = fmax(distance, distance_within(m, h, weights));
    }
    return distance;
}
