#include "step/write/property.h"

static void give_value(p31_step_writer *writer, p31_value property, const char *name, p31_value item) {
    p31_value representation =
        p31_build(writer->model, "REPRESENTATION(%s,(%v),%v)", name, item, writer->context);
    p31_build(writer->model, "PROPERTY_DEFINITION_REPRESENTATION(%v,%v)", property, representation);
}

void p31_step_parameter(p31_step_writer *writer, const p31_property *parameter) {
    p31_model *model = writer->model;
    const char *name = parameter->name;
    p31_value property =
        p31_build(model, "PROPERTY_DEFINITION(%s,'user defined attribute',%v)", name, writer->definition);
    p31_build(model, "GENERAL_PROPERTY_ASSOCIATION('',$,%v,%v)",
              p31_build(model, "GENERAL_PROPERTY('',%s,$)", name), property);
    bool real = parameter->type == P31_PROPERTY_REAL && isfinite(parameter->number);
    give_value(writer, property, name,
               real || parameter->type == P31_PROPERTY_INTEGER
                   ? p31_build(model, "VALUE_REPRESENTATION_ITEM(%s,%n(%f))", name,
                               real ? "NUMERIC_MEASURE" : "COUNT_MEASURE", parameter->number)
                   : p31_build(model, "DESCRIPTIVE_REPRESENTATION_ITEM(%s,%s)", name, parameter->text));
}

static void validate_by(p31_step_writer *writer, const char *name, p31_value item) {
    give_value(writer,
               p31_build(writer->model, "PROPERTY_DEFINITION('geometric validation property',%s,%v)", name,
                         writer->shape),
               name, item);
}

/* Without the digits below `unit`, which are the noise of integration. */
static double rounded(double value, double unit) {
    double exponent = floor(log10(unit));
    return p31_real_compose((uint64_t)round(fabs(value) / pow(10, exponent)), (int32_t)exponent) *
           (value < 0 ? -1 : 1);
}

static p31_value measure(p31_step_writer *writer, const char *name, const char *type, double value,
                         double power) {
    p31_value element = p31_build(writer->model, "DERIVED_UNIT_ELEMENT(%v,%f)", writer->length_unit, power);
    return p31_build(writer->model, "MEASURE_REPRESENTATION_ITEM(%s,%n(%f),%v)", name, type,
                     rounded(value, value * 1e-10), p31_build(writer->model, "DERIVED_UNIT((%v))", element));
}

void p31_step_validation(p31_step_writer *writer, const p31_mass *mass) {
    validate_by(writer, "volume", measure(writer, "volume measure", "VOLUME_MEASURE", mass->volume, 3));
    validate_by(writer, "surface area",
                measure(writer, "surface area measure", "AREA_MEASURE", mass->area, 2));
    const p31_vec3 *at = &mass->centroid;
    double unit = 1e-10 * (sqrt(mass->area) + p31_v3_length(*at));
    validate_by(writer, "centroid",
                p31_build(writer->model, "CARTESIAN_POINT('centre point',(%f,%f,%f))",
                          rounded(at->x, unit) + 0.0, rounded(at->y, unit) + 0.0,
                          rounded(at->z, unit) + 0.0));
}
