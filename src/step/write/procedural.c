#include "step/write/procedural.h"

static void represent(p31_step_writer *writer, const char *entity, p31_values *items) {
    if (items->count > 0)
        p31_step_represent(writer, p31_build(writer->model, "%n(%s,%V,%v)", entity, P31_STEP_DESIGN_INTENT,
                                             items->items, items->count, writer->context));
    P31_ARRAY_FREE(items);
}

void p31_step_procedural(p31_step_writer *writer, const p31_product *product) {
    p31_values swept = {0}, csg = {0};
    for (size_t i = 0; i < product->items.count; i++) {
        const p31_shape *shape = product->items.items[i].shape;
        if (!shape || !p31_shape_is_solid(shape))
            continue;
        const p31_value solid = p31_step_solid(writer, shape);
        if (p31_step_is_swept(writer, shape))
            p31_step_push(writer, &swept, solid);
        else
            p31_step_push(writer, &csg, p31_build(writer->model, "CSG_SOLID('',%v)", solid));
        p31_map_free(&writer->operands); /* Solids share none, since they may go to two representations. */
    }
    represent(writer, "CURVE_SWEPT_SOLID_SHAPE_REPRESENTATION", &swept);
    represent(writer, "CSG_SHAPE_REPRESENTATION", &csg);
}
