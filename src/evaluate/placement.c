/* Units, points, directions and placements. */
#include "evaluate/source.h"

#include "base/error.h"

static double prefix_factor(p31_foreign *source, p31_field prefix) {
    static const struct {
        const char *name;
        double factor;
    } prefixes[] = {{"EXA", 1e18},  {"PETA", 1e15},  {"TERA", 1e12},   {"GIGA", 1e9},
                    {"MEGA", 1e6},  {"KILO", 1e3},   {"HECTO", 1e2},   {"DECA", 1e1},
                    {"DECI", 1e-1}, {"CENTI", 1e-2}, {"MILLI", 1e-3},  {"MICRO", 1e-6},
                    {"NANO", 1e-9}, {"PICO", 1e-12}, {"FEMTO", 1e-15}, {"ATTO", 1e-18}};
    for (size_t i = 0; i < P31_COUNT(prefixes); i++)
        if (strcmp(prefixes[i].name, p31_field_item(prefix)) == 0)
            return prefixes[i].factor;
    if (p31_field_is_set(prefix))
        p31_foreign_fail(source, prefix.owner, "its prefix is not one of the SI");
    return 1;
}

/* In metres or radians. */
static double unit_size(p31_foreign *source, uint32_t unit) {
    double size = 1;
    for (int step = 0;
         step < P31_FOREIGN_DEPTH_MAX && p31_foreign_is(source, unit, STEP_CONVERSION_BASED_UNIT); step++) {
        uint32_t factor = p31_foreign_instance(
            source, p31_foreign_field(source, unit, STEP_CONVERSION_BASED_UNIT, 1), STEP_MEASURE_WITH_UNIT);
        size *= p31_foreign_real(source, p31_foreign_field(source, factor, STEP_MEASURE_WITH_UNIT, 0));
        unit = p31_foreign_instance(source, p31_foreign_field(source, factor, STEP_MEASURE_WITH_UNIT, 1),
                                    STEP_NONE);
    }
    size *= prefix_factor(source, p31_foreign_field(source, unit, STEP_SI_UNIT, 0));
    if (size > 1e-30 && size < 1e30)
        return size;
    p31_foreign_fail(source, unit, "a unit that is based on it has no sensible size");
    return 1;
}

/* Files give the degree with as few as six digits, yet mean a full turn by 360 of them. */
static double exact_angle_unit(double radians) {
    static const double units[] = {P31_PI / 180, P31_PI / 200};
    for (size_t i = 0; i < P31_COUNT(units); i++)
        if (fabs(radians / units[i] - 1) < 1e-4)
            return units[i];
    return radians;
}

static void read_uncertainty(p31_foreign *source, p31_foreign_units *units, uint32_t context) {
    p31_field list = p31_foreign_field(source, context, STEP_GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT, 0);
    for (size_t i = 0, count = p31_foreign_count(source, list, 0); i < count; i++) {
        uint32_t measure = p31_foreign_instance(source, p31_field_member(list, i), STEP_MEASURE_WITH_UNIT);
        uint32_t unit = p31_foreign_instance(
            source, p31_foreign_field(source, measure, STEP_MEASURE_WITH_UNIT, 1), STEP_NONE);
        if (!p31_foreign_is(source, unit, STEP_LENGTH_UNIT))
            continue;
        units->uncertainty = p31_reference_to(measure);
        units->gap = p31_foreign_real(source, p31_foreign_field(source, measure, STEP_MEASURE_WITH_UNIT, 0));
        units->gap *= unit_size(source, unit) / units->metres;
    }
}

p31_foreign_units p31_foreign_units_of(p31_foreign *source, uint32_t representation) {
    p31_foreign_units units = {.metres = 1e-3, .radians = 1, .scale = 1};
    uint32_t context = p31_foreign_instance(
        source, p31_foreign_field(source, representation, STEP_REPRESENTATION, 2), STEP_NONE);
    if (p31_foreign_is(source, context, STEP_GLOBAL_UNIT_ASSIGNED_CONTEXT)) {
        p31_field list = p31_foreign_field(source, context, STEP_GLOBAL_UNIT_ASSIGNED_CONTEXT, 0);
        for (size_t i = 0, count = p31_foreign_count(source, list, 0); i < count; i++) {
            uint32_t unit = p31_foreign_instance(source, p31_field_member(list, i), STEP_NONE);
            if (p31_foreign_is(source, unit, STEP_LENGTH_UNIT))
                units.metres = unit_size(source, unit);
            else if (p31_foreign_is(source, unit, STEP_PLANE_ANGLE_UNIT))
                units.radians = exact_angle_unit(unit_size(source, unit));
        }
    }
    if (p31_foreign_is(source, context, STEP_GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT))
        read_uncertainty(source, &units, context);
    return units;
}

static p31_vec3 read_triple(p31_foreign *source, p31_field field, p31_step_entity entity) {
    p31_field list = p31_foreign_field(source, p31_foreign_instance(source, field, entity), entity, 0);
    double numbers[3] = {0, 0, 0};
    for (size_t i = 0, count = p31_foreign_count(source, list, 2); i < count && i < 3; i++)
        numbers[i] = p31_foreign_real(source, p31_field_member(list, i));
    return p31_v3(numbers[0], numbers[1], numbers[2]);
}

p31_vec3 p31_foreign_point(p31_foreign *source, p31_field field) {
    return p31_v3_scale(read_triple(source, field, STEP_CARTESIAN_POINT), source->units.scale);
}

p31_vec3 p31_foreign_direction(p31_foreign *source, p31_field field) {
    p31_vec3 ratios = read_triple(source, field, STEP_DIRECTION);
    if (p31_v3_length(ratios) > 1e-100)
        return p31_v3_unit(ratios);
    p31_foreign_fail(source, p31_value_index(field.value), "all its ratios are zero");
    return p31_v3(0, 0, 1);
}

static p31_vec3 direction_or(p31_foreign *source, p31_field field, p31_vec3 otherwise) {
    return p31_field_is_set(field) ? p31_foreign_direction(source, field) : otherwise;
}

p31_vec3 p31_foreign_vector(p31_foreign *source, p31_field field, double *magnitude) {
    uint32_t vector = p31_foreign_instance(source, field, STEP_VECTOR);
    *magnitude = p31_foreign_size(source, p31_foreign_field(source, vector, STEP_VECTOR, 1));
    return p31_foreign_direction(source, p31_foreign_field(source, vector, STEP_VECTOR, 0));
}

static p31_frame frame_of(p31_foreign *source, p31_field reference, p31_vec3 origin, p31_vec3 z) {
    p31_vec3 x = direction_or(source, reference, p31_v3(1, 0, 0));
    if (p31_field_is_set(reference) && p31_v3_parallel(x, z))
        p31_foreign_fail(source, reference.owner, "its axes are parallel");
    return p31_frame_from_zx(origin, z, x);
}

p31_frame p31_foreign_frame(p31_foreign *source, p31_field field) {
    uint32_t placement = p31_foreign_instance(source, field, STEP_PLACEMENT);
    p31_vec3 origin = p31_foreign_point(source, p31_foreign_field(source, placement, STEP_PLACEMENT, 0));
    p31_field axis = {placement, P31_UNSET}, reference = axis;
    if (p31_foreign_is(source, placement, STEP_AXIS1_PLACEMENT)) {
        axis = p31_foreign_field(source, placement, STEP_AXIS1_PLACEMENT, 0);
    } else if (p31_foreign_is(source, placement, STEP_AXIS2_PLACEMENT_2D)) {
        reference = p31_foreign_field(source, placement, STEP_AXIS2_PLACEMENT_2D, 0);
    } else {
        axis = p31_foreign_field(source, placement, STEP_AXIS2_PLACEMENT_3D, 0);
        reference = p31_foreign_field(source, placement, STEP_AXIS2_PLACEMENT_3D, 1);
    }
    return frame_of(source, reference, origin, direction_or(source, axis, p31_v3(0, 0, 1)));
}

p31_transform p31_foreign_transform(p31_foreign *source, p31_field field) {
    const p31_step_entity base = STEP_CARTESIAN_TRANSFORMATION_OPERATOR,
                          in_3d = STEP_CARTESIAN_TRANSFORMATION_OPERATOR_3D;
    uint32_t map = p31_foreign_instance(source, field, STEP_NONE);
    if (!p31_foreign_is(source, map, in_3d)) {
        p31_frame frame = p31_foreign_frame(source, field);
        return p31_transform_from_frame(&frame);
    }
    p31_vec3 origin = p31_foreign_point(source, p31_foreign_field(source, map, base, 2));
    p31_vec3 z = direction_or(source, p31_foreign_field(source, map, in_3d, 0), p31_v3(0, 0, 1));
    p31_frame frame = frame_of(source, p31_foreign_field(source, map, base, 0), origin, z);
    p31_transform transform = p31_transform_from_frame(&frame);
    /* The second axis only chooses a side, and so whether the operator mirrors. */
    if (p31_v3_dot(frame.y, direction_or(source, p31_foreign_field(source, map, base, 1), p31_v3(0, 1, 0))) <
        -P31_ZERO_VALUE)
        transform.y = p31_v3_neg(transform.y);
    p31_field scale = p31_foreign_field(source, map, base, 3);
    if (p31_field_is_set(scale))
        transform.scale = p31_foreign_size(source, scale) / source->units.scale;
    return transform;
}
