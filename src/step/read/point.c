/* Points that are given on a curve, on a surface or as the image of another point. */
#include "step/read/geometry.h"

static p31_vec3 on_surface(const p31_leg *map, p31_vec3 flat) {
    return p31_surface_point(
        map->on, p31_v2(map->shift.x + map->scale.x * flat.x, map->shift.y + map->scale.y * flat.y));
}

static p31_vec3 read_on_curve(p31_source *source, uint32_t point) {
    const p31_spans curve = p31_read_curve_at(source, P31_NEED(source, point, POINT_ON_CURVE, basis_curve));
    double at = p31_read_real(source, P31_NEED(source, point, POINT_ON_CURVE, point_parameter));
    if (!p31_source_ok(source))
        return p31_v3(0, 0, 0);
    const double first = curve.items[0].from, length = curve.items[curve.count - 1].to - first;
    if (curve.closed)
        at -= length * floor((at - first) / length);
    else if (!curve.unbounded && fabs((at - first) / length - 0.5) > 0.5 + 10 * P31_ZERO_VALUE)
        p31_source_invalid(source, point, "its parameter is not within those of its curve");
    const p31_curve_span *span = curve.items;
    while (span + 1 < curve.items + curve.count && at > span->to)
        span++;
    const p31_leg *leg = &span->leg;
    const double start = leg->path.curve.start, share = (at - span->from) / (span->to - span->from);
    const p31_vec3 own =
        p31_path_point(&leg->path, start + share * (leg->path.curve.end - start), NULL, NULL);
    return leg->on ? on_surface(leg, own) : own;
}

static p31_vec3 read_on_surface(p31_source *source, uint32_t point) {
    const p31_leg map = p31_read_surface_at(source, P31_NEED(source, point, POINT_ON_SURFACE, basis_surface));
    const double u = p31_read_real(source, P31_NEED(source, point, POINT_ON_SURFACE, point_parameter_u));
    const double v = p31_read_real(source, P31_NEED(source, point, POINT_ON_SURFACE, point_parameter_v));
    return p31_source_ok(source) ? on_surface(&map, p31_v3(u, v, 0)) : p31_v3(0, 0, 0);
}

bool p31_source_is_point(const p31_source *source, uint32_t node) {
    return p31_source_is(source, node, P31_IS_CARTESIAN_POINT) ||
           p31_source_is(source, node, P31_IS_POINT_ON_CURVE) ||
           p31_source_is(source, node, P31_IS_POINT_ON_SURFACE) ||
           p31_source_is(source, node, P31_IS_POINT_REPLICA);
}

/* NOLINTNEXTLINE(misc-no-recursion): p31_source_enter bounds it. */
p31_vec3 p31_read_any_point_at(p31_source *source, p31_field field) {
    const uint32_t point = p31_field_target(field);
    if (p31_source_is(source, point, P31_IS_CARTESIAN_POINT) || !p31_source_is_point(source, point))
        return p31_read_point_at(source, field);
    p31_vec3 place = {0, 0, 0};
    if (!p31_source_enter(source, point))
        return place;
    if (p31_source_is(source, point, P31_IS_POINT_ON_CURVE)) {
        place = read_on_curve(source, point);
    } else if (p31_source_is(source, point, P31_IS_POINT_ON_SURFACE)) {
        place = read_on_surface(source, point);
    } else {
        const p31_transform move =
            p31_read_transform_at(source, P31_NEED(source, point, POINT_REPLICA, transformation));
        place = p31_transform_point(
            &move, p31_read_any_point_at(source, P31_NEED(source, point, POINT_REPLICA, parent_pt)));
    }
    source->depth--;
    if (!(p31_v3_length(place) <= P31_SOURCE_RANGE))
        p31_source_invalid(source, point, "it lies too far from the origin");
    return p31_source_ok(source) ? place : p31_v3(0, 0, 0);
}
