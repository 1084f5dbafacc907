#include "step/write/wireframe.h"

#include "base/error.h"
#include "model/store.h"
#include "shape/hatching.h"
#include "shape/member.h"

static p31_value write_line(p31_step_writer *writer, p31_vec3 from, p31_vec3 to) {
    p31_curve line = p31_curve_line(from, to);
    return p31_step_trimmed(writer, &line);
}

/* A wireframe may hold no polyline of two points. */
static p31_value write_polyline(p31_step_writer *writer, const p31_polyline *polyline) {
    if (polyline->count == 2)
        return write_line(writer, polyline->points[0], polyline->points[1]);
    p31_values points = {0};
    for (size_t i = 0; i < polyline->count; i++)
        p31_step_push(writer, &points, p31_step_point(writer, polyline->points[i]));
    p31_value written = p31_build(writer->model, "POLYLINE('',%V)", points.items, points.count);
    P31_ARRAY_FREE(&points);
    return written;
}

p31_value p31_step_element(p31_step_writer *writer, const p31_shape *shape) {
    switch (shape->kind) {
    case P31_SHAPE_POINT:
        return p31_step_point(writer, shape->point);
    case P31_SHAPE_CURVE:
        return p31_step_trimmed(writer, &shape->curve);
    case P31_SHAPE_POLYLINE:
        return write_polyline(writer, &shape->polyline);
    default:
        return p31_step_composite(writer, shape->contour.loop.curves, shape->contour.loop.count, true);
    }
}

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
    p31_step_push(w->step, w->elements,
                  write_line(w->step, p31_v3_from_xy(line->from), p31_v3_from_xy(line->to)));
    return !p31_model_failed(w->step->model);
}

p31_status p31_step_hatching(p31_step_writer *writer, p31_values *elements, const p31_area *area,
                             const p31_hatching *hatching, p31_error *error) {
    return p31_hatching_lines(area, hatching, write_hatch_line, &(hatch_writer){writer, elements}, error);
}
