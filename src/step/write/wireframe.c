#include "step/write/wireframe.h"

#include "base/error.h"
#include "model/store.h"
#include "shape/hatching.h"
#include "shape/member.h"

/* A curve is known by its kind, its middle and the sum of its ends, whichever way it runs. */
bool p31_step_note_drawn(p31_step_writer *writer, p31_dict *drawn, const p31_shape *shape) {
    bool any = false;
    for (size_t i = 0; i < p31_stretch_count(shape); i++) {
        p31_curve curve = p31_stretch(shape, i);
        p31_vec3 middle = p31_curve_point(&curve, (curve.start + curve.end) / 2);
        p31_vec3 ends = p31_v3_add(p31_curve_start_point(&curve), p31_curve_end_point(&curve));
        double key[] = {middle.x, middle.y, ends.x, ends.y, p31_curve_length(&curve), curve.kind};
        for (size_t k = 0; k < P31_COUNT(key); k++)
            key[k] = round(key[k] / P31_ZERO_VALUE) + 0.0;
        bool added = false;
        if (!p31_dict_insert(drawn, key, sizeof key, &added))
            p31_build_fail_memory(writer->model);
        any = any || added;
    }
    return any;
}

typedef struct hatch_writer {
    p31_step_writer *step;
    p31_values *elements;
} hatch_writer;

static bool write_hatch_line(void *context, const p31_hatch_line *line) {
    const hatch_writer *w = context;
    const p31_curve curve = p31_curve_line(p31_v3_from_xy(line->from), p31_v3_from_xy(line->to));
    p31_step_push(w->step, w->elements, p31_step_trimmed(w->step, &curve));
    return !p31_model_failed(w->step->model);
}

p31_status p31_step_hatching(p31_step_writer *writer, p31_values *elements, const p31_area *area,
                             const p31_hatching *hatching, p31_error *error) {
    return p31_hatching_lines(area, hatching, write_hatch_line, &(hatch_writer){writer, elements}, error);
}
