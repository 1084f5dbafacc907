/* Surfaces, each with the map from the parameters of the file to its own. */
#include "step/read/geometry.h"

/* Some systems write the inner part of a torus that crosses its axis with a negative major radius, as we hold
 * it. The solid module takes only the whole torus. */
static void read_torus(p31_source *source, uint32_t instance, p31_surface *surface, p31_carrier *carrier) {
    const double major = p31_read_real(source, P31_NEED(source, instance, TOROIDAL_SURFACE, major_radius)) *
                         source->units.scale;
    const p31_field outer = P31_FIELD(source, instance, DEGENERATE_TOROIDAL_SURFACE, select_outer);
    const bool inner = p31_field_is_set(outer) && !p31_read_boolean(source, outer);
    surface->kind = P31_SURFACE_TORUS;
    surface->a = fabs(major);
    surface->b = p31_read_size(source, P31_NEED(source, instance, TOROIDAL_SURFACE, minor_radius));
    const bool is_lemon = source->listener && (inner || major < 0) && surface->a < surface->b;
    if (is_lemon)
        surface->a = -surface->a;
    carrier->map.scale.y = source->units.radians;
    if (is_lemon != (major < 0)) {
        carrier->map.scale.y = -source->units.radians;
        carrier->map.shift = p31_v2(P31_PI, P31_PI);
        carrier->reversed = !is_lemon;
    }
}

static void read_elementary(p31_source *source, uint32_t instance, p31_surface *surface,
                            p31_carrier *carrier) {
    p31_vec2 *scale = &carrier->map.scale;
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
        read_torus(source, instance, surface, carrier);
    }
}

/* The surface's parameter along its curve is the curve's; returns the scale from that to the path's own. */
static double read_swept_curve(p31_source *source, uint32_t instance, p31_surface *surface, double *shift) {
    p31_spans curve = p31_read_curve_at(source, P31_NEED(source, instance, SWEPT_SURFACE, swept_curve));
    if (curve.count > 1 || (curve.count == 1 && curve.items[0].leg.on)) {
        const double from = curve.items[0].from, to = curve.items[curve.count - 1].to;
        curve.items[0] = (p31_curve_span){{.path = p31_spans_join(source, instance, curve)}, from, to};
    }
    if (!p31_source_ok(source))
        return 1;
    const p31_curve_span *span = curve.items;
    double scale = (span->leg.path.curve.end - span->leg.path.curve.start) / (span->to - span->from);
    surface->swept = span->leg.path;
    surface->swept.curve.start = p31_curve_low(&span->leg.path.curve);
    surface->swept.curve.end = p31_curve_high(&span->leg.path.curve);
    if (source->listener && curve.unbounded && surface->swept.curve.kind != P31_CURVE_LINE) {
        surface->swept.curve.start = -INFINITY;
        surface->swept.curve.end = INFINITY;
    }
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

static p31_carrier read_offset(p31_source *source, uint32_t instance, p31_surface *surface) {
    p31_carrier carrier =
        p31_read_carrier_at(source, P31_NEED(source, instance, OFFSET_SURFACE, basis_surface));
    const double distance = p31_read_real(source, P31_NEED(source, instance, OFFSET_SURFACE, distance)) *
                            source->units.scale * (carrier.reversed ? -1 : 1);
    if (!p31_source_ok(source))
        return carrier;
    const p31_surface *basis = carrier.map.on;
    *surface = *basis;
    if (basis->kind == P31_SURFACE_PLANE)
        surface->frame.origin = p31_v3_add_scaled(basis->frame.origin, basis->frame.z, distance);
    else if (basis->kind == P31_SURFACE_OFFSET ||
             ((basis->kind == P31_SURFACE_CYLINDER || basis->kind == P31_SURFACE_SPHERE) &&
              basis->a + distance > 0))
        surface->a += distance;
    else
        *surface = (p31_surface){P31_SURFACE_OFFSET, p31_frame_identity(), distance,
                                 .basis = p31_source_keep_copy(source, basis, 1, sizeof *basis)};
    carrier.map.on = surface;
    return carrier;
}

/* Its parameters start at the first trims. A face has bounds of its own, so the others do not count. */
static p31_carrier read_trimmed(p31_source *source, uint32_t instance) {
    p31_carrier carrier =
        p31_read_carrier_at(source, P31_NEED(source, instance, RECTANGULAR_TRIMMED_SURFACE, basis_surface));
    p31_leg *map = &carrier.map;
    map->shift.x +=
        map->scale.x * p31_read_real(source, P31_NEED(source, instance, RECTANGULAR_TRIMMED_SURFACE, u1));
    map->shift.y +=
        map->scale.y * p31_read_real(source, P31_NEED(source, instance, RECTANGULAR_TRIMMED_SURFACE, v1));
    const bool along_u =
        p31_read_boolean(source, P31_NEED(source, instance, RECTANGULAR_TRIMMED_SURFACE, usense));
    const bool along_v =
        p31_read_boolean(source, P31_NEED(source, instance, RECTANGULAR_TRIMMED_SURFACE, vsense));
    map->scale = p31_v2(along_u ? map->scale.x : -map->scale.x, along_v ? map->scale.y : -map->scale.y);
    carrier.reversed ^= along_u != along_v;
    return carrier;
}

/* Returns what the surface's own parameters are multiplied by. */
/* NOLINTNEXTLINE(misc-no-recursion): the basis of an offset is no offset. */
static p31_vec2 move_surface(p31_source *source, p31_surface *surface, const p31_transform *transform) {
    const double k = transform->scale, turn = p31_transform_mirrors(transform) ? -1 : 1;
    const double along = !surface->swept.spline && surface->swept.curve.kind == P31_CURVE_LINE ? k : 1;
    const p31_vec2 factors[] = {
        [P31_SURFACE_PLANE] = {k, turn * k},      [P31_SURFACE_CYLINDER] = {turn, k},
        [P31_SURFACE_CONE] = {turn, k},           [P31_SURFACE_SPHERE] = {turn, 1},
        [P31_SURFACE_TORUS] = {turn, 1},          [P31_SURFACE_EXTRUSION] = {along, k},
        [P31_SURFACE_REVOLUTION] = {turn, along}, [P31_SURFACE_SPLINE] = {1, 1}};
    if (surface->kind == P31_SURFACE_OFFSET) {
        p31_surface basis = *surface->basis;
        const p31_vec2 factor = move_surface(source, &basis, transform);
        surface->basis = p31_source_keep_copy(source, &basis, 1, sizeof basis);
        surface->a *= factor.x * factor.y * turn < 0 ? -k : k;
        return factor;
    }
    if (surface->spline)
        surface->spline = p31_move_spline(source, surface->spline, transform);
    else
        surface->frame = p31_frame_from_zx(p31_transform_point(transform, surface->frame.origin),
                                           p31_transform_direction(transform, surface->frame.z),
                                           p31_transform_direction(transform, surface->frame.x));
    if (surface->kind == P31_SURFACE_EXTRUSION || surface->kind == P31_SURFACE_REVOLUTION)
        p31_move_path(source, &surface->swept, transform);
    surface->a *= k;
    surface->b *= surface->kind == P31_SURFACE_CONE ? 1 : k;
    return factors[surface->kind];
}

static p31_carrier read_replica(p31_source *source, uint32_t instance, p31_surface *surface) {
    p31_carrier carrier =
        p31_read_carrier_at(source, P31_NEED(source, instance, SURFACE_REPLICA, parent_surface));
    const p31_transform transform =
        p31_read_transform_at(source, P31_NEED(source, instance, SURFACE_REPLICA, transformation));
    if (!p31_source_ok(source))
        return carrier;
    *surface = *carrier.map.on;
    const p31_vec2 factor = move_surface(source, surface, &transform);
    const p31_leg *map = &carrier.map;
    return (p31_carrier){{.on = surface,
                          .scale = {map->scale.x * factor.x, map->scale.y * factor.y},
                          .shift = {map->shift.x * factor.x, map->shift.y * factor.y}},
                         carrier.reversed != (factor.x * factor.y < 0)};
}

static p31_carrier read_surface(p31_source *source, uint32_t instance, p31_surface *surface) {
    p31_carrier carrier = {.map = {.on = surface, .scale = {1, 1}}};
    if (p31_source_is(source, instance, P31_IS_ELEMENTARY_SURFACE)) {
        read_elementary(source, instance, surface, &carrier);
    } else if (p31_source_is(source, instance, P31_IS_SWEPT_SURFACE)) {
        read_swept(source, instance, &carrier.map, surface);
        carrier.reversed = carrier.map.scale.x * carrier.map.scale.y < 0;
    } else if (p31_source_is(source, instance, P31_IS_B_SPLINE_SURFACE)) {
        surface->kind = P31_SURFACE_SPLINE;
        surface->spline = p31_read_spline_surface(source, instance);
    } else if (p31_source_is(source, instance, P31_IS_OFFSET_SURFACE)) {
        return read_offset(source, instance, surface);
    } else if (p31_source_is(source, instance, P31_IS_RECTANGULAR_TRIMMED_SURFACE)) {
        return read_trimmed(source, instance);
    } else if (p31_source_is(source, instance, P31_IS_CURVE_BOUNDED_SURFACE)) {
        return p31_read_carrier_at(source, P31_NEED(source, instance, CURVE_BOUNDED_SURFACE, basis_surface));
    } else if (p31_source_is(source, instance, P31_IS_SURFACE_REPLICA)) {
        return read_replica(source, instance, surface);
    } else {
        p31_source_reject_kind(source, instance, "surface");
    }
    return carrier;
}

p31_carrier p31_read_carrier_at(p31_source *source, p31_field field) {
    const uint32_t instance = p31_read_link(source, field, P31_IS_ANY);
    if (p31_source_ok(source) && source->last_surface.map.on && instance == source->last_surface_instance)
        return source->last_surface;
    p31_surface *surface = p31_source_alloc(source, 1, sizeof *surface);
    if (!surface || !p31_source_enter(source, instance))
        return (p31_carrier){.map = {.scale = {1, 1}}};
    const p31_carrier carrier = read_surface(source, instance, surface);
    source->depth--;
    if (p31_source_ok(source)) {
        source->last_surface_instance = instance;
        source->last_surface = carrier;
    }
    return carrier;
}
