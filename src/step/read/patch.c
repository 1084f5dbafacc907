/* The boundaries of bounded surfaces that stand alone, as in a geometrically bounded surface model. */
#include "step/read/geometry.h"

/* How far a trimmed surface reaches along one of its own parameters, which rise from 0. */
static double reach(p31_source *source, p31_field first, p31_field second, p31_field sense, double scale,
                    p31_surface_range range) {
    const double swept = p31_read_real(source, second) - p31_read_real(source, first);
    const double along = p31_read_boolean(source, sense) ? swept : -swept;
    return along < 0 && range.closed ? along + (range.high - range.low) / fabs(scale) : along;
}

/* The corners of a trimmed surface or a B-spline, in the file's parameters. */
static void find_corners(p31_source *source, uint32_t node, const p31_leg *map, p31_vec2 *low,
                         p31_vec2 *high) {
    if (p31_source_is(source, node, P31_IS_B_SPLINE_SURFACE)) {
        const p31_vec2 u = p31_knots_domain(&map->on->spline->u), v = p31_knots_domain(&map->on->spline->v);
        *low = p31_v2(u.x, v.x);
        *high = p31_v2(u.y, v.y);
        return;
    }
#define TRIM(name) P31_NEED(source, node, RECTANGULAR_TRIMMED_SURFACE, name)
    p31_surface_finder finder = p31_surface_finder_start(map->on, P31_ZERO_VALUE);
    *low = p31_v2(0, 0);
    high->x = reach(source, TRIM(u1), TRIM(u2), TRIM(usense), map->scale.x, finder.u);
    high->y = reach(source, TRIM(v1), TRIM(v2), TRIM(vsense), map->scale.y, finder.v);
    p31_surface_finder_free(&finder);
    if (!(high->x > 0 && high->y > 0))
        p31_source_invalid(source, node, "its trims leave nothing of its surface");
}

static p31_spans read_rectangle(p31_source *source, uint32_t node, uint32_t rectangular) {
    const p31_leg map = p31_read_surface_at(source, (p31_field){node, "", p31_reference_to(rectangular)});
    p31_spans sides = {.items = p31_source_alloc(source, 4, sizeof *sides.items)};
    p31_vec2 low = {0}, high = {0};
    if (sides.items)
        find_corners(source, rectangular, &map, &low, &high);
    const p31_vec3 corners[] = {
        {low.x, low.y, 0}, {high.x, low.y, 0}, {high.x, high.y, 0}, {low.x, high.y, 0}};
    for (size_t i = 0; i < 4 && sides.items && p31_source_ok(source); i++) {
        p31_curve_span side = {map, 0, 1};
        side.leg.path.curve = p31_curve_line(corners[i], corners[(i + 1) % 4]);
        p31_span_into_space(source, node, &side);
        /* A side that is one point is a pole. */
        if (p31_source_ok(source) && p31_path_length(&side.leg.path) > P31_ZERO_VALUE)
            sides.items[sides.count++] = side;
    }
    return sides;
}

size_t p31_read_patch_bounds(p31_source *source, uint32_t surface, p31_spans **bounds) {
    const bool by_curves = p31_source_is(source, surface, P31_IS_CURVE_BOUNDED_SURFACE);
    p31_fields curves = {0};
    uint32_t rectangular = surface;
    if (by_curves) {
        curves = p31_read_list(source, P31_NEED(source, surface, CURVE_BOUNDED_SURFACE, boundaries), 0);
        rectangular =
            p31_read_boolean(source, P31_NEED(source, surface, CURVE_BOUNDED_SURFACE, implicit_outer))
                ? p31_field_target(P31_NEED(source, surface, CURVE_BOUNDED_SURFACE, basis_surface))
                : P31_NO_INDEX;
    }
    size_t count = 0;
    *bounds = p31_source_alloc(source, (size_t)curves.count + 1, sizeof **bounds);
    if (*bounds && (p31_source_is(source, rectangular, P31_IS_B_SPLINE_SURFACE) ||
                    p31_source_is(source, rectangular, P31_IS_RECTANGULAR_TRIMMED_SURFACE)))
        (*bounds)[count++] = read_rectangle(source, surface, rectangular);
    for (uint32_t i = 0; *bounds && i < curves.count; i++) {
        const p31_spans curve = (*bounds)[count++] =
            p31_read_curve_at(source, p31_field_member(curves.of, i));
        if (curve.unbounded)
            p31_source_invalid(source, surface, "one of its boundaries has no ends");
        for (size_t j = 0; j < curve.count; j++)
            p31_span_into_space(source, surface, &curve.items[j]);
    }
    if (count == 0)
        p31_source_fail(source, P31_SOURCE_UNSUPPORTED, surface, "it has no boundary that can be evaluated");
    return p31_source_ok(source) ? count : 0;
}
