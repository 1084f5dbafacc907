/* Surfaces, each with the map from the parameters of the file to its own. */
#include "step/read/geometry.h"

static void read_elementary(p31_source *source, uint32_t instance, p31_surface *surface, p31_vec2 *scale) {
    const double angle = source->units.radians, length = source->units.scale;
    surface->frame = p31_read_placement_at(source, P31_NEED(source, instance, ELEMENTARY_SURFACE, position));
    *scale = p31_v2(angle, length);
    if (p31_source_is(source, instance, P31_IS_PLANE)) {
        surface->kind = P31_SURFACE_PLANE;
        scale->x = length;
    } else if (p31_source_is(source, instance, P31_IS_CYLINDRICAL_SURFACE)) {
        surface->kind = P31_SURFACE_CYLINDER;
        surface->a = p31_read_size(source, P31_NEED(source, instance, CYLINDRICAL_SURFACE, radius));
    } else if (p31_source_is(source, instance, P31_IS_CONICAL_SURFACE)) {
        surface->kind = P31_SURFACE_CONE;
        surface->a = p31_read_real(source, P31_NEED(source, instance, CONICAL_SURFACE, radius)) * length;
        surface->b = p31_read_real(source, P31_NEED(source, instance, CONICAL_SURFACE, semi_angle)) * angle;
        if (surface->a < 0 || surface->b <= 0 || surface->b >= P31_HALF_PI)
            p31_source_invalid(source, instance, "its radius is negative, or its half angle is not acute");
    } else if (p31_source_is(source, instance, P31_IS_SPHERICAL_SURFACE)) {
        surface->kind = P31_SURFACE_SPHERE;
        surface->a = p31_read_size(source, P31_NEED(source, instance, SPHERICAL_SURFACE, radius));
        scale->y = angle;
    } else {
        surface->kind = P31_SURFACE_TORUS;
        surface->a = p31_read_size(source, P31_NEED(source, instance, TOROIDAL_SURFACE, major_radius));
        surface->b = p31_read_size(source, P31_NEED(source, instance, TOROIDAL_SURFACE, minor_radius));
        scale->y = angle;
    }
}

/* The surface's parameter along its curve is the curve's; returns the scale from that to the path's own. */
static double read_swept_curve(p31_source *source, uint32_t instance, p31_surface *surface, double *shift) {
    p31_spans curve = p31_read_curve_at(source, P31_NEED(source, instance, SWEPT_SURFACE, swept_curve));
    if (curve.count != 1 || curve.items[0].leg.on) {
        p31_source_fail(source, P31_SOURCE_UNSUPPORTED, instance,
                        "it can be evaluated only if it sweeps one line, conic or B-spline");
        return 1;
    }
    const p31_curve_span *span = curve.items;
    double scale = (span->leg.path.curve.end - span->leg.path.curve.start) / (span->to - span->from);
    surface->swept = span->leg.path;
    *shift = span->leg.path.curve.start - span->from * scale;
    return scale;
}

static void read_swept(p31_source *source, uint32_t instance, p31_leg *map, p31_surface *surface) {
    if (p31_source_is(source, instance, P31_IS_SURFACE_OF_REVOLUTION)) {
        surface->kind = P31_SURFACE_REVOLUTION;
        surface->frame =
            p31_read_placement_at(source, P31_NEED(source, instance, SURFACE_OF_REVOLUTION, axis_position));
        map->scale =
            p31_v2(source->units.radians, read_swept_curve(source, instance, surface, &map->shift.y));
        return;
    }
    p31_vec3 along = p31_read_vector_at(
        source, P31_NEED(source, instance, SURFACE_OF_LINEAR_EXTRUSION, extrusion_axis), &map->scale.y);
    surface->kind = P31_SURFACE_EXTRUSION;
    surface->frame = p31_frame_from_zx(p31_v3(0, 0, 0), along, p31_v3(1, 0, 0));
    map->scale.x = read_swept_curve(source, instance, surface, &map->shift.x);
}

p31_leg p31_read_surface_at(p31_source *source, p31_field field) {
    uint32_t instance = p31_read_link(source, field, P31_IS_ANY);
    if (p31_source_ok(source) && source->last_surface.on && instance == source->last_surface_instance)
        return source->last_surface;
    p31_surface *surface = p31_source_alloc(source, 1, sizeof *surface);
    p31_leg map = {.on = surface, .scale = {1, 1}};
    if (!surface)
        return map;
    if (p31_source_is(source, instance, P31_IS_ELEMENTARY_SURFACE)) {
        read_elementary(source, instance, surface, &map.scale);
    } else if (p31_source_is(source, instance, P31_IS_SWEPT_SURFACE)) {
        read_swept(source, instance, &map, surface);
    } else if (p31_source_is(source, instance, P31_IS_B_SPLINE_SURFACE)) {
        surface->kind = P31_SURFACE_SPLINE;
        surface->spline = p31_read_spline_surface(source, instance);
    } else {
        p31_source_fail(source, P31_SOURCE_UNSUPPORTED, instance,
                        "it is not a kind of surface that can be evaluated");
    }
    source->last_surface_instance = instance;
    source->last_surface = map;
    return map;
}
