/* The surfaces that directrices lie on. */
#include "evaluate/source.h"

static void read_elementary(p31_foreign *source, uint32_t instance, p31_surface *surface, p31_vec2 *scale) {
    const double angle = source->units.radians, length = source->units.scale;
    surface->frame =
        p31_foreign_frame(source, p31_foreign_field(source, instance, STEP_ELEMENTARY_SURFACE, 0));
    *scale = p31_v2(angle, length);
    if (p31_foreign_is(source, instance, STEP_PLANE)) {
        surface->kind = P31_SURFACE_PLANE;
        scale->x = length;
    } else if (p31_foreign_is(source, instance, STEP_CYLINDRICAL_SURFACE)) {
        surface->kind = P31_SURFACE_CYLINDER;
        surface->a =
            p31_foreign_size(source, p31_foreign_field(source, instance, STEP_CYLINDRICAL_SURFACE, 0));
    } else if (p31_foreign_is(source, instance, STEP_CONICAL_SURFACE)) {
        surface->kind = P31_SURFACE_CONE;
        surface->a =
            p31_foreign_real(source, p31_foreign_field(source, instance, STEP_CONICAL_SURFACE, 0)) * length;
        surface->b =
            p31_foreign_real(source, p31_foreign_field(source, instance, STEP_CONICAL_SURFACE, 1)) * angle;
        if (surface->a < 0 || surface->b <= 0 || surface->b >= P31_HALF_PI)
            p31_foreign_fail(source, instance, "its radius is negative, or its half angle is not acute");
    } else if (p31_foreign_is(source, instance, STEP_SPHERICAL_SURFACE)) {
        surface->kind = P31_SURFACE_SPHERE;
        surface->a = p31_foreign_size(source, p31_foreign_field(source, instance, STEP_SPHERICAL_SURFACE, 0));
        scale->y = angle;
    } else {
        surface->kind = P31_SURFACE_TORUS;
        surface->a = p31_foreign_size(source, p31_foreign_field(source, instance, STEP_TOROIDAL_SURFACE, 0));
        surface->b = p31_foreign_size(source, p31_foreign_field(source, instance, STEP_TOROIDAL_SURFACE, 1));
        scale->y = angle;
    }
}

/* The surface's parameter along its curve is the curve's; returns the scale from that to the path's own. */
static double read_swept_curve(p31_foreign *source, uint32_t instance, p31_surface *surface, double *shift) {
    p31_spans curve = p31_foreign_curve(source, p31_foreign_field(source, instance, STEP_SWEPT_SURFACE, 0));
    if (curve.count != 1 || curve.items[0].leg.on) {
        p31_foreign_fail(source, instance,
                         "it can be evaluated only if it sweeps one line, conic or B-spline");
        return 1;
    }
    const p31_curve_span *span = curve.items;
    double scale = (span->leg.path.curve.end - span->leg.path.curve.start) / (span->to - span->from);
    surface->swept = span->leg.path;
    *shift = span->leg.path.curve.start - span->from * scale;
    return scale;
}

static void read_swept(p31_foreign *source, uint32_t instance, p31_leg *map, p31_surface *surface) {
    if (p31_foreign_is(source, instance, STEP_SURFACE_OF_REVOLUTION)) {
        surface->kind = P31_SURFACE_REVOLUTION;
        surface->frame =
            p31_foreign_frame(source, p31_foreign_field(source, instance, STEP_SURFACE_OF_REVOLUTION, 0));
        map->scale =
            p31_v2(source->units.radians, read_swept_curve(source, instance, surface, &map->shift.y));
        return;
    }
    p31_vec3 along = p31_foreign_vector(
        source, p31_foreign_field(source, instance, STEP_SURFACE_OF_LINEAR_EXTRUSION, 0), &map->scale.y);
    surface->kind = P31_SURFACE_EXTRUSION;
    surface->frame = p31_frame_from_zx(p31_v3(0, 0, 0), along, p31_v3(1, 0, 0));
    map->scale.x = read_swept_curve(source, instance, surface, &map->shift.x);
}

p31_leg p31_foreign_surface(p31_foreign *source, p31_field field) {
    uint32_t instance = p31_foreign_instance(source, field, STEP_NONE);
    if (source->status == P31_OK && source->last_surface.on && instance == source->last_surface_instance)
        return source->last_surface;
    p31_surface *surface = p31_foreign_alloc(source, 1, sizeof *surface);
    p31_leg map = {.on = surface, .scale = {1, 1}};
    if (!surface)
        return map;
    if (p31_foreign_is(source, instance, STEP_ELEMENTARY_SURFACE)) {
        read_elementary(source, instance, surface, &map.scale);
    } else if (p31_foreign_is(source, instance, STEP_SWEPT_SURFACE)) {
        read_swept(source, instance, &map, surface);
    } else if (p31_foreign_is(source, instance, STEP_B_SPLINE_SURFACE)) {
        surface->kind = P31_SURFACE_SPLINE;
        surface->spline = p31_foreign_spline_surface(source, instance);
    } else {
        p31_foreign_fail(source, instance, "it is not a kind of surface that can be evaluated");
    }
    source->last_surface_instance = instance;
    source->last_surface = map;
    return map;
}
