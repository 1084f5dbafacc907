#include "step/write/property.h"

#include "base/text.h"
#include "model/store.h"
#include "scene/facts.h"
#include "step/write/measure.h"

#include <string.h>

static void give_value(p31_step_writer *writer, p31_value property, const char *name, p31_value item) {
    p31_value representation =
        p31_build(writer->model, "REPRESENTATION(%s,(%v),%v)", name, item, writer->context);
    p31_build(writer->model, "PROPERTY_DEFINITION_REPRESENTATION(%v,%v)", property, representation);
}

/* ---- Validation properties ---- */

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

static void write_validation(p31_step_writer *writer, const p31_mass *mass) {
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

/* A receiver counts the components that it has made. */
static void write_child_count(p31_step_writer *writer, size_t count) {
    static const char name[] = "number of children";
    give_value(
        writer,
        p31_build(writer->model, "PROPERTY_DEFINITION('assembly validation property','',%v)",
                  writer->definition),
        name,
        p31_build(writer->model, "VALUE_REPRESENTATION_ITEM(%s,COUNT_MEASURE(%f))", name, (double)count));
}

/* ---- User-defined attributes ---- */

/* Only AP242 has items for integers and truth values. They are kept for a `typed` file, since more readers
 * know the others. */
static p31_value write_value(p31_step_writer *writer, const p31_property *property, bool typed) {
    p31_model *model = writer->model;
    const char *name = property->name;
    const bool real = property->type == P31_PROPERTY_REAL && isfinite(property->number),
               whole = property->type == P31_PROPERTY_INTEGER,
               literal = typed && writer->protocol == P31_PROTOCOL_AP242;
    if ((real || whole) && property->unit)
        return p31_step_measure(writer, name, property->number, property->unit);
    if (literal && whole)
        return p31_build(model, "INTEGER_REPRESENTATION_ITEM(%s,%d)", name, (int)property->number);
    if (literal && real)
        return p31_build(model, "REAL_REPRESENTATION_ITEM(%s,%f)", name, property->number);
    if (literal && property->type == P31_PROPERTY_LOGICAL)
        return p31_build(model, "BOOLEAN_REPRESENTATION_ITEM(%s,%b)", name, property->number != 0);
    return real || whole ? p31_build(model, "VALUE_REPRESENTATION_ITEM(%s,%n(%f))", name,
                                     real ? "NUMERIC_MEASURE" : "COUNT_MEASURE", property->number)
                         : p31_build(model, "DESCRIPTIVE_REPRESENTATION_ITEM(%s,%s)", name, property->text);
}

static void write_attribute(p31_step_writer *writer, const p31_property *attribute,
                            const p31_part_facts *facts) {
    p31_model *model = writer->model;
    const char *name = attribute->name;
    const p31_property_facts *said = p31_facts_of_property(facts, name);
    const p31_value property =
        p31_build(model, "PROPERTY_DEFINITION(%s,'user defined attribute',%v)", name, writer->definition);
    p31_build(model, "GENERAL_PROPERTY_ASSOCIATION('',$,%v,%v)",
              p31_build(model, "GENERAL_PROPERTY(%s,%s,%s)", said && said->id ? said->id : "", name,
                        said ? said->label : NULL),
              property);
    give_value(writer, property, name, write_value(writer, attribute, facts != NULL));
}

/* The supplier's own property of the same name goes before one of ours. */
static void add_attribute(p31_step_writer *writer, const p31_product *product, p31_property attribute) {
    for (size_t i = 0; i < product->properties.count; i++)
        if (p31_equal_nocase(product->properties.items[i].name, attribute.name))
            return;
    if (attribute.type == P31_PROPERTY_TEXT ? attribute.text != NULL : attribute.number > 0)
        write_attribute(writer, &attribute, NULL);
}

static p31_property quantity(const char *name, double value, const char *unit) {
    return (p31_property){name, P31_PROPERTY_REAL, "",
                          value > 0 && isfinite(value) ? rounded(value, value * 1e-10) : 0, unit};
}

/* ---- Materials ---- */

static void add_set_material(p31_step_writer *writer, const p31_product *product,
                             const p31_scene_item *solid) {
    const char *set = solid->set == P31_ROOT_SET ? "the rest" : product->sets.items[solid->set].name;
    p31_text name = {0};
    p31_text_printf(&name, "material of %s", set);
    add_attribute(writer, product, (p31_property){p31_text_string(&name), .text = solid->material->name});
    p31_text_truncate(&name, 0);
    p31_text_printf(&name, "density of %s", set);
    add_attribute(writer, product, quantity(p31_text_string(&name), solid->material->density, "kg/m3"));
    if (name.failed)
        p31_build_fail_memory(writer->model);
    p31_text_free(&name);
}

static bool has_own_material(const p31_product *product, const p31_material *material) {
    return material &&
           (material->density != product->density ||
            strcmp(material->name ? material->name : "", product->material ? product->material : "") != 0);
}

/* A product has one material, so those of its sets are attributes. */
static void add_set_materials(p31_step_writer *writer, const p31_product *product) {
    bool *done = calloc(product->sets.count, sizeof *done);
    if (!done)
        p31_build_fail_memory(writer->model);
    for (size_t i = 0; done && i < product->items.count; i++) {
        const p31_scene_item *item = &product->items.items[i];
        if (!done[item->set] && has_own_material(product, item->material)) {
            done[item->set] = true;
            add_set_material(writer, product, item);
        }
    }
    free(done);
}

static void give_material(p31_step_writer *writer, const char *what, p31_value item) {
    give_value(
        writer,
        p31_build(writer->model, "PROPERTY_DEFINITION('material property',%s,%v)", what, writer->definition),
        what, item);
}

/* Readers that ignore the unit of a density take it for g/cm3. */
static void write_material(p31_step_writer *writer, const char *name, double density) {
    if (name)
        give_material(writer, "material name",
                      p31_build(writer->model, "DESCRIPTIVE_REPRESENTATION_ITEM(%s,%s)", name, name));
    if (density > 0 && isfinite(density))
        give_material(writer, "density",
                      p31_step_measure(writer, "density", rounded(density / 1000, density * 1e-13), "g/cm3"));
}

/* The material comes last, since Open CASCADE takes a product's last text and last measure for it. */
void p31_step_properties(p31_step_writer *writer, const p31_scene *scene, const p31_product *product,
                         const p31_stated_mass *stated) {
    const p31_part_facts *facts = scene->facts;
    for (size_t i = 0; i < product->properties.count; i++)
        write_attribute(writer, &product->properties.items[i], facts);
    const p31_mass *mass = &stated->mass;
    if (stated->has_volume && stated->has_area && stated->has_centroid && mass->volume > 0 && mass->area > 0)
        write_validation(writer, mass);
    if (facts && product->occurrences.count > 0)
        write_child_count(writer, product->occurrences.count);
    if (facts)
        add_attribute(writer, product, (p31_property){"supplier", .text = facts->supplier});
    if (facts && product == p31_scene_top(scene))
        add_attribute(writer, product, (p31_property){"class", .text = facts->class_name});
    add_attribute(writer, product, quantity("mass", stated->kilograms, "kg"));
    add_set_materials(writer, product);
    const bool mean = product->density == 0 && stated->kilograms > 0;
    write_material(writer, product->material,
                   mean ? stated->kilograms / p31_kilograms(mass->volume, scene->units, 1)
                        : product->density);
}
