/* The moments of a flat face, in closed form where its edges are lines, circles and ellipses. */
#include "brep/mass_plane.h"

#include "geom/quadrature.h"

/* Twice the area of a fan about a point of the plane, and six times the moment of that. */
typedef struct fan {
    const p31_frame *plane;
    p31_vec2 hub;
    double area;
    p31_vec2 moment;
} fan;

static p31_vec2 from_hub(const fan *sum, p31_vec3 point) {
    return p31_v2_sub(p31_frame_local2(sum->plane, point), sum->hub);
}

static void fan_to_chord(fan *sum, p31_vec2 from, p31_vec2 to) {
    const double area = p31_v2_cross(from, to);
    sum->area += area;
    sum->moment = p31_v2_add_scaled(sum->moment, p31_v2_add(from, to), area);
}

/* Adds what lies between an arc of a circle or an ellipse and its chord: the sector less the triangle. */
static void fan_to_segment(fan *sum, const p31_curve *curve, double from, double to) {
    const p31_vec2 x = p31_v2_scale(p31_frame_local_vector2(sum->plane, curve->frame.x), curve->a);
    const p31_vec2 y = p31_v2_scale(p31_frame_local_vector2(sum->plane, curve->frame.y), curve->b);
    const double sweep = to - from, middle = (from + to) / 2, half = sin(sweep / 2),
                 scale = p31_v2_cross(x, y);
    const double area = scale * (sweep - sin(sweep));
    const p31_vec2 outward = p31_v2_add_scaled(p31_v2_scale(x, cos(middle)), y, sin(middle));
    sum->area += area;
    sum->moment = p31_v2_add_scaled(sum->moment, from_hub(sum, curve->frame.origin), 3 * area);
    sum->moment = p31_v2_add_scaled(sum->moment, outward, 4 * scale * half * half * half);
}

static void fan_to_path(fan *sum, const p31_path *path, double from, double to, double sign) {
    const int count = path->spline && !path->spline->weights && path->spline->u.degree < 8
                          ? (3 * path->spline->u.degree + 1) / 2
                          : P31_GAUSS_MAX;
    const p31_gauss_node *nodes = p31_gauss_rule(count);
    while (from < to) {
        const double end = fmin(p31_path_next_break(path, from), to);
        for (int i = 0; i < count; i++) {
            p31_vec3 d1;
            const p31_vec2 at =
                from_hub(sum, p31_path_point(path, from + nodes[i].at * (end - from), &d1, NULL));
            const double area = sign * nodes[i].weight * (end - from) *
                                p31_v2_cross(at, p31_frame_local_vector2(sum->plane, d1));
            sum->area += area;
            sum->moment = p31_v2_add_scaled(sum->moment, at, 2 * area);
        }
        from = end > from ? end : to;
    }
}

static void fan_to_use(fan *sum, const p31_chart *chart, const p31_brep_use *use) {
    const p31_path *path = &chart->brep->edges[use->edge].path;
    const p31_divided_edge *edge = &chart->edges[use->edge];
    const uint32_t first = use->forward ? 0 : edge->count - 1, last = edge->count - 1 - first;
    const p31_vec2 from = from_hub(sum, edge->points[first]), to = from_hub(sum, edge->points[last]);
    if (!path->spline && path->curve.kind == P31_CURVE_LINE) {
        fan_to_chord(sum, from, to);
        return;
    }
    const p31_vec2 start = from_hub(sum, p31_path_point(path, edge->parameters[first], NULL, NULL));
    const p31_vec2 end = from_hub(sum, p31_path_point(path, edge->parameters[last], NULL, NULL));
    fan_to_chord(sum, from, start);
    fan_to_chord(sum, end, to);
    if (!path->spline && p31_curve_is_periodic(&path->curve)) {
        fan_to_chord(sum, start, end);
        fan_to_segment(sum, &path->curve, edge->parameters[first], edge->parameters[last]);
        return;
    }
    for (uint32_t i = 0; i + 1 < edge->count; i++)
        fan_to_path(sum, path, edge->parameters[i], edge->parameters[i + 1], use->forward ? 1 : -1);
}

p31_moments p31_plane_moments(const p31_chart *chart, p31_vec3 origin) {
    const p31_frame *plane = &chart->face->surface.frame;
    fan sum = {.plane = plane, .hub = p31_v2_scale(p31_v2_add(chart->low, chart->high), 0.5)};
    for (uint32_t i = 0; i < chart->loop_count; i++) {
        const p31_brep_loop *loop = &chart->brep->loops[chart->loops[i].loop];
        for (uint32_t k = 0; k < loop->use_count; k++)
            fan_to_use(&sum, chart, &chart->brep->uses[loop->first_use + k]);
    }
    const p31_vec3 hub = p31_v3_sub(p31_frame_point2(plane, sum.hub), origin);
    const double area = sum.area / 2, height = p31_v3_dot(hub, plane->z);
    const p31_vec3 of_area =
        p31_v3_add_scaled(p31_v3_scale(hub, area), p31_frame_vector2(plane, sum.moment), 1.0 / 6);
    return (p31_moments){height * area / 3, area, p31_v3_scale(of_area, height / 4), of_area};
}
