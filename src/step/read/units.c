/* The units and the uncertainty of a context, as ISO 10303-41 states them. */
#include "step/read/geometry.h"

#include "base/error.h"

static double prefix_factor(p31_source *source, p31_field prefix) {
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
        p31_source_invalid(source, prefix.node, "its prefix is not one of the SI");
    return 1;
}

double p31_read_unit_size(p31_source *source, uint32_t unit) {
    double size = 1;
    for (int step = 0;
         step < P31_SOURCE_DEPTH_MAX && p31_source_is(source, unit, P31_IS_CONVERSION_BASED_UNIT); step++) {
        uint32_t factor =
            p31_read_link(source, P31_NEED(source, unit, CONVERSION_BASED_UNIT, conversion_factor),
                          P31_IS_MEASURE_WITH_UNIT);
        size *= p31_read_real(source, P31_NEED(source, factor, MEASURE_WITH_UNIT, value_component));
        unit = p31_read_link(source, P31_NEED(source, factor, MEASURE_WITH_UNIT, unit_component), P31_IS_ANY);
    }
    size *= prefix_factor(source, P31_NEED(source, unit, SI_UNIT, prefix));
    if (size > 1e-30 && size < 1e30)
        return size;
    p31_source_invalid(source, unit, "a unit that is based on it has no sensible size");
    return 1;
}

const char *p31_unit_base(const p31_source *source, uint32_t unit) {
    for (int step = 0;
         step < P31_SOURCE_DEPTH_MAX && p31_source_is(source, unit, P31_IS_CONVERSION_BASED_UNIT); step++) {
        const uint32_t factor =
            p31_field_target(P31_FIELD(source, unit, CONVERSION_BASED_UNIT, conversion_factor));
        unit = p31_field_target(P31_FIELD(source, factor, MEASURE_WITH_UNIT, unit_component));
    }
    return p31_field_item(P31_FIELD(source, unit, SI_UNIT, name));
}

bool p31_unit_is_length(const p31_source *source, uint32_t unit) {
    return p31_source_is(source, unit, P31_IS_LENGTH_UNIT) ||
           (!p31_source_is(source, unit, P31_IS_PLANE_ANGLE_UNIT) &&
            strcmp(p31_unit_base(source, unit), "METRE") == 0);
}

bool p31_unit_is_angle(const p31_source *source, uint32_t unit) {
    return p31_source_is(source, unit, P31_IS_PLANE_ANGLE_UNIT) ||
           (!p31_source_is(source, unit, P31_IS_LENGTH_UNIT) &&
            strcmp(p31_unit_base(source, unit), "RADIAN") == 0);
}

/* Files give the degree with as few as six digits, yet mean a full turn by 360 of them. */
static double exact_angle_unit(double radians) {
    static const double units[] = {P31_PI / 180, P31_PI / 200};
    for (size_t i = 0; i < P31_COUNT(units); i++)
        if (fabs(radians / units[i] - 1) < 1e-4)
            return units[i];
    return radians;
}

static void read_uncertainty(p31_source *source, p31_file_units *units, uint32_t context) {
    p31_field list = P31_NEED(source, context, GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT, uncertainty);
    for (size_t i = 0, count = p31_read_count(source, list, 0); i < count; i++) {
        uint32_t measure = p31_read_link(source, p31_field_member(list, i), P31_IS_MEASURE_WITH_UNIT);
        uint32_t unit =
            p31_read_link(source, P31_NEED(source, measure, MEASURE_WITH_UNIT, unit_component), P31_IS_ANY);
        if (!p31_unit_is_length(source, unit))
            continue;
        units->uncertainty = p31_reference_to(measure);
        units->gap = p31_read_real(source, P31_NEED(source, measure, MEASURE_WITH_UNIT, value_component));
        units->gap *= p31_read_unit_size(source, unit) / units->metres;
    }
}

p31_file_units p31_read_units(p31_source *source, uint32_t representation) {
    p31_file_units units = P31_DEFAULT_FILE_UNITS;
    uint32_t context =
        p31_read_link(source, P31_NEED(source, representation, REPRESENTATION, context_of_items), P31_IS_ANY);
    if (p31_source_is(source, context, P31_IS_GLOBAL_UNIT_ASSIGNED_CONTEXT)) {
        p31_field list = P31_NEED(source, context, GLOBAL_UNIT_ASSIGNED_CONTEXT, units);
        for (size_t i = 0, count = p31_read_count(source, list, 0); i < count; i++) {
            uint32_t unit = p31_read_link(source, p31_field_member(list, i), P31_IS_ANY);
            if (p31_unit_is_length(source, unit))
                units.metres = p31_read_unit_size(source, unit);
            else if (p31_unit_is_angle(source, unit))
                units.radians = exact_angle_unit(p31_read_unit_size(source, unit));
        }
    }
    if (p31_source_is(source, context, P31_IS_GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT))
        read_uncertainty(source, &units, context);
    return units;
}
