/* Points, directions and placements of a population. */
#include "native/read/source.h"

#include <float.h>

/* What rounding leaves of an exact relation between unit vectors. */
#define UNIT_NOISE (8 * DBL_EPSILON)

static p31_vec3 read_triple(p31_source *source, p31_field field, double (*read)(p31_source *, p31_field)) {
    double values[3] = {0, 0, 0};
    p31_fields list = p31_read_list(source, field, 1);
    if (list.count > 3)
        p31_source_fail(source, P31_FAULT_INVALID, field.node, "%s has more than three members", field.name);
    for (uint32_t i = 0; i < list.count && i < 3; i++)
        values[i] = read(source, p31_fields_at(&list, i));
    if (source->planar && values[2] != 0)
        p31_source_fail(source, P31_FAULT_INVALID, field.node, "it leaves the plane of a 2D view");
    return p31_v3(values[0], values[1], values[2]);
}

p31_vec3 p31_read_point(p31_source *source, uint32_t node) {
    return read_triple(source, P31_FIELD(source, node, CARTESIAN_POINT, coordinates), p31_read_real);
}

p31_vec3 p31_read_direction(p31_source *source, uint32_t node) {
    p31_vec3 v = read_triple(source, P31_FIELD(source, node, DIRECTION, direction_ratios), p31_read_number);
    double largest = fmax(fabs(v.x), fmax(fabs(v.y), fabs(v.z)));
    if (largest == 0) {
        p31_source_fail(source, P31_FAULT_INVALID, node, "every ratio is zero");
        return p31_v3(1, 0, 0);
    }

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
        read_triple(source, P31_FIELD(source, node, DIRECTION, direction_ratios), p31_read_number);
    double length = p31_v3_length(ratios);
    return length >= 1 / P31_SOURCE_RANGE && length <= P31_SOURCE_RANGE ? ratios : unit;
}

p31_vec3 p31_read_vector(p31_source *source, uint32_t node) {
    p31_vec3 along = p31_read_direction_at(source, P31_FIELD(source, node, VECTOR, orientation));
    return p31_v3_scale(along, p31_read_size(source, P31_FIELD(source, node, VECTOR, magnitude)));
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

/* Axes that are square already keep every bit. */
static p31_frame frame_of(p31_vec3 origin, p31_vec3 z, p31_vec3 x) {
    if (fabs(p31_v3_dot(z, x)) > UNIT_NOISE)
        x = p31_frame_from_zx(origin, z, x).x;
    return (p31_frame){origin, x, p31_v3_cross(z, x), z};
}

p31_frame p31_read_placement(p31_source *source, uint32_t node) {
    p31_vec3 origin = p31_read_point_at(source, P31_FIELD(source, node, PLACEMENT, location));
    p31_vec3 x = p31_v3(1, 0, 0), z = p31_v3(0, 0, 1);
    if (source->planar && (p31_source_is(source, node, P31_IS_AXIS1_PLACEMENT) ||
                           p31_source_is(source, node, P31_IS_AXIS2_PLACEMENT_3D)))
        p31_source_fail(source, P31_FAULT_INVALID, node, "a 2D view has no placements in space");
    if (p31_source_is(source, node, P31_IS_AXIS1_PLACEMENT)) {
        z = direction_or(source, P31_FIELD(source, node, AXIS1_PLACEMENT, axis), z);
    } else if (p31_source_is(source, node, P31_IS_AXIS2_PLACEMENT_2D)) {
        x = direction_or(source, P31_FIELD(source, node, AXIS2_PLACEMENT_2D, ref_direction), x);
    } else {
        p31_field reference = P31_FIELD(source, node, AXIS2_PLACEMENT_3D, ref_direction);
        z = direction_or(source, P31_FIELD(source, node, AXIS2_PLACEMENT_3D, axis), z);
        x = direction_or(source, reference, x);
        if (p31_field_is_set(reference) && p31_v3_parallel(z, x))
            p31_source_fail(source, P31_FAULT_INVALID, node, "axis and ref_direction are parallel");
    }
    return frame_of(origin, z, x);
}

p31_frame p31_read_placement_at(p31_source *source, p31_field field) {
    return p31_read_placement(source, p31_read_link(source, field, P31_IS_PLACEMENT));
}

p31_frame p31_read_plane_at(p31_source *source, p31_field field) {
    uint32_t plane = p31_read_link(source, field, P31_IS_PLANE);
    return p31_read_placement_at(source, P31_FIELD(source, plane, ELEMENTARY_SURFACE, position));
}
