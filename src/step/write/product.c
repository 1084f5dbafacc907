/* The product and the context, without which CAD imports nothing. */
#include "step/write/writer.h"

typedef struct protocol {
    const char *schema, *application;
    const char *model_name; /* as the schema's rule application_protocol_definition_required spells it */
    int year;
} protocol;

static const protocol *protocol_of(p31_protocol which) {
    static const protocol ap214 = {"AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }",
                                   "core data for automotive mechanical design processes",
                                   "AUTOMOTIVE_DESIGN_LF", 2010};
    static const protocol ap242 = {"AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }",
                                   "managed model based 3d engineering",
                                   "ap242_managed_model_based_3d_engineering", 2014};
    return which == P31_PROTOCOL_AP242 ? &ap242 : &ap214;
}

const char *p31_step_schema(p31_protocol which) {
    return protocol_of(which)->schema;
}

/* AP214 demands that some organisation owns a part's id. Without a supplier, it has no name. */
static void assign_id_owner(p31_step_writer *writer) {
    p31_value owner =
        p31_build(writer->model, "ORGANIZATION($,%s,$)", writer->supplier ? writer->supplier : "");
    p31_value role = p31_build(writer->model, "ORGANIZATION_ROLE('id owner')");
    p31_build(writer->model, "APPLIED_ORGANIZATION_ASSIGNMENT(%v,%v,(%v))", owner, role, writer->product);
}

void p31_step_product(p31_step_writer *writer, const char *id, const char *name) {
    p31_model *model = writer->model;
    const protocol *about = protocol_of(writer->protocol);
    const bool first = p31_value_is(writer->application, P31_VALUE_UNSET);
    if (first) {
        writer->application = p31_build(model, "APPLICATION_CONTEXT(%s)", about->application);
        p31_build(model, "APPLICATION_PROTOCOL_DEFINITION('international standard',%s,%d,%v)",
                  about->model_name, about->year, writer->application);
        writer->discipline = p31_build(model, "PRODUCT_CONTEXT('',%v,'mechanical')", writer->application);
    }
    writer->product = p31_build(model, "PRODUCT(%s,%s,%s,(%v))", id ? id : name, name,
                                writer->description ? writer->description : "", writer->discipline);
    p31_build(model, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(%v))", writer->product);
    assign_id_owner(writer);
    p31_value version = p31_build(model, "PRODUCT_DEFINITION_FORMATION('','',%v)", writer->product);
    if (first)
        writer->stage = p31_build(model, "PRODUCT_DEFINITION_CONTEXT('part definition',%v,'design')",
                                  writer->application);
    writer->definition = p31_build(model, "PRODUCT_DEFINITION('design','',%v,%v)", version, writer->stage);
    writer->shape = p31_build(model, "PRODUCT_DEFINITION_SHAPE('','',%v)", writer->definition);
}

void p31_step_represent(p31_step_writer *writer, p31_value representation) {
    p31_build(writer->model, "SHAPE_DEFINITION_REPRESENTATION(%v,%v)", writer->shape, representation);
}

p31_value p31_step_construction(p31_step_writer *writer, const char *name, const p31_values *items) {
    const p31_value geometry = p31_build(writer->model, "CONSTRUCTIVE_GEOMETRY_REPRESENTATION(%s,%V,%v)",
                                         name, items->items, items->count, writer->context);
    p31_build(writer->model,
              "CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP('supplemental geometry','',%v,%v)",
              writer->representation, geometry);
    return geometry;
}

static p31_value metric_unit(p31_step_writer *writer, const char *prefix) {
    return p31_build(writer->model, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(%e,.METRE.))", prefix);
}

static p31_value length_unit(p31_step_writer *writer, p31_units units) {
    static const struct {
        double millimetres;
        const char *prefix;
    } metric[] = {{1e-3, "MICRO"}, {1, "MILLI"}, {10, "CENTI"}, {1e3, NULL}, {1e6, "KILO"}};
    p31_model *model = writer->model;
    const double millimetres = p31_millimetres_per(units);
    for (size_t i = 0; i < sizeof metric / sizeof *metric; i++)
        if (millimetres == metric[i].millimetres)
            return metric_unit(writer, metric[i].prefix);
    p31_value factor = p31_build(model, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(%f),%v)", millimetres,
                                 metric_unit(writer, "MILLI"));
    /* The third edition of AP214 derives the dimensions of such a unit. */
    p31_value dimensions = writer->protocol == P31_PROTOCOL_AP242
                               ? p31_build(model, "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")
                               : P31_DERIVED;
    return p31_build(model, "(CONVERSION_BASED_UNIT(%s,%v)LENGTH_UNIT()NAMED_UNIT(%v))",
                     millimetres == 25.4 ? "INCH" : "VIEW UNIT", factor, dimensions);
}

void p31_step_context(p31_step_writer *writer, p31_units units, double uncertainty) {
    p31_model *model = writer->model;
    writer->length_unit = length_unit(writer, units);
    p31_value radian = p31_build(model, "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
    p31_value steradian = p31_build(model, "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
    p31_value accuracy =
        p31_build(model,
                  "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%f),%v,'distance_accuracy_value',"
                  "'the widest gap between things that meet')",
                  uncertainty, writer->length_unit);
    writer->context =
        p31_build(model,
                  "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%v))"
                  "GLOBAL_UNIT_ASSIGNED_CONTEXT((%v,%v,%v))REPRESENTATION_CONTEXT('part','3D'))",
                  accuracy, writer->length_unit, radian, steradian);
}
