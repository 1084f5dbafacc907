#include "step/write/writer.h"

#include "model/store.h"

p31_step_writer p31_step_writer_start(p31_model *model, p31_protocol protocol) {
    return (p31_step_writer){
        .model = model, .protocol = protocol, .length_scale = 1, .angle_scale = 1, .dimension = 3};
}

void p31_step_writer_free(p31_step_writer *writer) {
    P31_ARRAY_FREE(&writer->faces);
    P31_ARRAY_FREE(&writer->stack);
    p31_map_free(&writer->operands);
    p31_dict_free(&writer->directions);
    p31_dict_free(&writer->units);
}

void p31_step_push(p31_step_writer *writer, p31_values *values, p31_value value) {
    if (!P31_PUSH(values, value))
        p31_build_fail_memory(writer->model);
}

p31_value p31_step_unstack(p31_step_writer *writer, size_t base) {
    size_t count = writer->stack.count - base;
    writer->stack.count = base;
    return p31_build_list(writer->model, count ? writer->stack.items + base : NULL, count);
}

double p31_step_angle(const p31_step_writer *writer, double radians) {
    return writer->native ? p31_angle_from_radians(writer->angle_unit, radians)
                          : radians * writer->angle_scale;
}
