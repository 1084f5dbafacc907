
#include "step/read/placement.h"

#include <float.h>

/* What rounding leaves of an exact relation between unit vectors. */
#define UNIT_NOISE (8 * DBL_EPSILON)

static p31_vec3 read_triple(p31_source *source, p31_field field, double (*read)(p31_source *, p31_field)) {
    double values[3] = {0, 0, 0};
    p31_fields list = p31_read_list(source, field, source->native ? 1 : 2);
    if (list.count > 3 && source->native)
        p31_source_invalid(source, field.node, "%s has more than three members", field.name);
    for (uint32_t i = 0; i < list.count && i < 3; i++)
        values[i] = read(source, p31_field_member(list.of, i));
    if (source->planar && values[2] != 0)
        p31_source_invalid(source, field.node, "it leaves the plane of a 2D view");
    return p31_v3(values[0], values[1], values[2]);
}

p31_vec3 p31_read_point(p31_source *source, uint32_t node) {
    return p31_v3_scale(
        read_triple(source, P31_NEED(source, node, CARTESIAN_POINT, coordinates), p31_read_real),
        source->units.scale);
}

p31_vec3 p31_read_direction(p31_source *source, uint32_t node) {
    p31_vec3 v = read_triple(source, P31_NEED(source, node, DIRECTION, direction_ratios),
                             source->native ? p31_read_number : p31_read_real);
    double largest = fmax(fabs(v.x), fmax(fabs(v.y), fabs(v.z)));
    if (largest <= (source->native ? 0 : 1e-100)) {
        p31_source_invalid(source, node, "%s",
                           source->native ? "every ratio is zero" : "all its ratios are zero");
        return p31_v3(1, 0, 0);
    }
    if (!source->native)
        return p31_v3_unit(v);

    /* Scaling by a power of two is exact, so a unit vector that the writer scaled comes back bit for bit. */
    int exponent;
    if (frexp(largest, &exponent) == 0.5)
        exponent--;
    v = p31_v3(ldexp(v.x, -exponent), ldexp(v.y, -exponent), ldexp(v.z, -exponent));
    return fabs(p31_v3_dot(v, v) - 1) <= UNIT_NOISE ? v : p31_v3_unit(v);
}

p31_vec3 p31_read_ratios(p31_source *source, uint32_t node) {
    p31_vec3 unit = p31_read_direction(source, node);
    p31_vec3 ratios =
        read_triple(source, P31_NEED(source, node, DIRECTION, direction_ratios), p31_read_number);
    double length = p31_v3_length(ratios);
    return length >= 1 / P31_SOURCE_RANGE && length <= P31_SOURCE_RANGE ? ratios : unit;
}

p31_vec3 p31_read_vector_at(p31_source *source, p31_field field, double *magnitude) {
    const uint32_t vector = p31_read_link(source, field, P31_IS_VECTOR);
    const p31_vec3 along = p31_read_direction_at(source, P31_NEED(source, vector, VECTOR, orientation));
    *magnitude = p31_read_size(source, P31_NEED(source, vector, VECTOR, magnitude));
    return along;
}

p31_vec3 p31_read_vector(p31_source *source, uint32_t node) {
    double magnitude;
    const p31_vec3 along =
        p31_read_vector_at(source, (p31_field){node, "", p31_reference_to(node)}, &magnitude);
    return p31_v3_scale(along, magnitude);
}

p31_vec3 p31_read_point_at(p31_source *source, p31_field field) {
    return p31_read_point(source, p31_read_link(source, field, P31_IS_CARTESIAN_POINT));
}

p31_vec3 p31_read_direction_at(p31_source *source, p31_field field) {
    return p31_read_direction(source, p31_read_link(source, field, P31_IS_DIRECTION));
}

static p31_vec3 direction_or(p31_source *source, p31_field field, p31_vec3 absent) {
    return p31_field_is_set(field) ? p31_read_direction_at(source, field) : absent;
}

/* `reference` is the field of the x axis. In a native file, axes that are square already keep every bit. */
static p31_frame frame_of(p31_source *source, p31_vec3 origin, p31_vec3 z, p31_field reference) {
    p31_vec3 x = direction_or(source, reference, p31_v3(1, 0, 0));
    const bool checked = !source->native || p31_source_is(source, reference.node, P31_IS_AXIS2_PLACEMENT_3D);
    if (checked && p31_field_is_set(reference) && p31_v3_parallel(x, z))
        p31_source_invalid(source, reference.node, "%s are parallel",
                           source->native ? "axis and ref_direction" : "its axes");
    if (!source->native)
        return p31_frame_from_zx(origin, z, x);
    if (fabs(p31_v3_dot(z, x)) > UNIT_NOISE)
        x = p31_frame_from_zx(origin, z, x).x;
    return (p31_frame){origin, x, p31_v3_cross(z, x), z};
}

p31_frame p31_read_placement(p31_source *source, uint32_t node) {
    const p31_vec3 origin = p31_read_point_at(source, P31_NEED(source, node, PLACEMENT, location));
    if (source->planar && (p31_source_is(source, node, P31_IS_AXIS1_PLACEMENT) ||
                           p31_source_is(source, node, P31_IS_AXIS2_PLACEMENT_3D)))
        p31_source_invalid(source, node, "a 2D view has no placements in space");
    p31_field axis = {node, "", P31_UNSET}, reference = axis;
    if (p31_source_is(source, node, P31_IS_AXIS1_PLACEMENT)) {
        axis = P31_NEED(source, node, AXIS1_PLACEMENT, axis);
    } else if (p31_source_is(source, node, P31_IS_AXIS2_PLACEMENT_2D)) {
        reference = P31_NEED(source, node, AXIS2_PLACEMENT_2D, ref_direction);
    } else {
        axis = P31_NEED(source, node, AXIS2_PLACEMENT_3D, axis);
        reference = P31_NEED(source, node, AXIS2_PLACEMENT_3D, ref_direction);
    }
    return frame_of(source, origin, direction_or(source, axis, p31_v3(0, 0, 1)), reference);
}

p31_frame p31_read_placement_at(p31_source *source, p31_field field) {
    return p31_read_placement(source, p31_read_link(source, field, P31_IS_PLACEMENT));
}

p31_frame p31_read_plane_at(p31_source *source, p31_field field) {
    uint32_t plane = p31_read_link(source, field, P31_IS_PLANE);
    return p31_read_placement_at(source, P31_NEED(source, plane, ELEMENTARY_SURFACE, position));
}

p31_transform p31_read_transform_at(p31_source *source, p31_field field) {
    const uint32_t map = p31_read_link(source, field, P31_IS_ANY);
    if (!p31_source_is(source, map, P31_IS_CARTESIAN_TRANSFORMATION_OPERATOR_3D)) {
        const p31_frame frame = p31_read_placement_at(source, field);
        return p31_transform_from_frame(&frame);
    }
    const p31_field origin = P31_NEED(source, map, CARTESIAN_TRANSFORMATION_OPERATOR, local_origin),
                    x = P31_NEED(source, map, CARTESIAN_TRANSFORMATION_OPERATOR, axis1),
                    y = P31_NEED(source, map, CARTESIAN_TRANSFORMATION_OPERATOR, axis2),
                    z = P31_NEED(source, map, CARTESIAN_TRANSFORMATION_OPERATOR_3D, axis3),
                    scale = P31_NEED(source, map, CARTESIAN_TRANSFORMATION_OPERATOR, scale);
    const p31_vec3 place = p31_read_point_at(source, origin);
    const p31_frame frame = frame_of(source, place, direction_or(source, z, p31_v3(0, 0, 1)), x);
    p31_transform transform = p31_transform_from_frame(&frame);
    /* The second axis only chooses a side, and so whether the operator mirrors. */
    if (p31_v3_dot(frame.y, direction_or(source, y, p31_v3(0, 1, 0))) < -P31_ZERO_VALUE)
        transform.y = p31_v3_neg(transform.y);
    if (p31_field_is_set(scale))
        transform.scale = p31_read_size(source, scale) / source->units.scale;
    return transform;
}
