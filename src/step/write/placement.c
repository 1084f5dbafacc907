/* Points, directions and placements. Instances are made in statements of their own, here and in the other
 * files, since C leaves the order of arguments open. */
#include "step/write/writer.h"

#include "model/store.h"

/* A power of two, so that scaling is exact, and above EPS / ZERO_VALUE, so that it moves a ratio across the
 * whole band that direction.api_WR3 forbids. */
#define RATIO_STEP 1024.0

static bool same_vector(p31_vec3 a, p31_vec3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static p31_value new_triple(p31_step_writer *writer, const char *pattern, p31_vec3 v) {
    /* Adding zero turns a negative zero into a plain one. */
    const double values[] = {v.x + 0.0, v.y + 0.0, v.z + 0.0};
    return p31_build(writer->model, pattern, values, writer->dimension);
}

p31_value p31_step_new_point(p31_step_writer *writer, p31_vec3 point) {
    return new_triple(writer, "CARTESIAN_POINT('',%F)", p31_v3_scale(point, writer->length_scale));
}

/* A line starts at its first trim, and a member of a contour where the one before ended. */
p31_value p31_step_point(p31_step_writer *writer, p31_vec3 point) {
    if (!writer->native || p31_value_is(writer->shared.last_point, P31_VALUE_UNSET) ||
        !same_vector(point, writer->shared.last_place)) {
        writer->shared.last_point = p31_step_new_point(writer, point);
        writer->shared.last_place = point;
    }
    return writer->shared.last_point;
}

static bool is_forbidden(double ratio) {
    return fabs(ratio) > P31_ZERO_VALUE && fabs(ratio) < P31_EPS;
}

p31_value p31_step_new_direction(p31_step_writer *writer, p31_vec3 ratios) {
    double largest = fmax(fabs(ratios.x), fmax(fabs(ratios.y), fabs(ratios.z)));
    while (
        writer->native && largest > 0 &&
        (largest < P31_EPS || is_forbidden(ratios.x) || is_forbidden(ratios.y) || is_forbidden(ratios.z))) {
        ratios = p31_v3_scale(ratios, RATIO_STEP);
        largest *= RATIO_STEP;
    }
    return new_triple(writer, "DIRECTION('',%F)", ratios);
}

static p31_value share_if_axial(p31_step_writer *writer, p31_vec3 ratios) {
    double sum = ratios.x + ratios.y + ratios.z;
    if ((ratios.x != 0) + (ratios.y != 0) + (ratios.z != 0) != 1 || fabs(sum) != 1)
        return p31_step_new_direction(writer, ratios);
    p31_value *shared = &writer->shared.axes[ratios.x != 0 ? 0 : ratios.y != 0 ? 1 : 2][sum < 0];
    if (p31_value_is(*shared, P31_VALUE_UNSET))
        *shared = p31_step_new_direction(writer, ratios);
    return *shared;
}

p31_value p31_step_direction(p31_step_writer *writer, p31_vec3 ratios) {
    if (writer->native)
        return share_if_axial(writer, ratios);
    const double key[3] = {ratios.x + 0.0, ratios.y + 0.0, ratios.z + 0.0};
    bool added = false;
    p31_dict_entry *entry = p31_dict_insert(&writer->directions, key, sizeof key, &added);
    if (!entry) {
        p31_build_fail_memory(writer->model);
        return P31_UNSET;
    }
    if (added)
        entry->value = p31_step_new_direction(writer, ratios).bits;
    return (p31_value){entry->value};
}

p31_value p31_step_vector(p31_step_writer *writer, p31_vec3 direction, double magnitude) {
    return p31_build(writer->model, "VECTOR('',%v,%f)", p31_step_direction(writer, direction), magnitude);
}

p31_value p31_step_axis(p31_step_writer *writer, p31_vec3 origin, p31_vec3 direction) {
    p31_value location = p31_step_point(writer, origin);
    return p31_build(writer->model, "AXIS1_PLACEMENT('',%v,%v)", location,
                     p31_step_direction(writer, direction));
}

p31_value p31_step_placement(p31_step_writer *writer, const p31_frame *frame) {
    p31_value location = p31_step_point(writer, frame->origin);
    if (writer->dimension == 2)
        return p31_build(writer->model, "AXIS2_PLACEMENT_2D('',%v,%v)", location,
                         p31_step_direction(writer, frame->x));
    p31_value axis = p31_step_direction(writer, frame->z);
    return p31_build(writer->model, "AXIS2_PLACEMENT_3D('',%v,%v,%v)", location, axis,
                     p31_step_direction(writer, frame->x));
}
