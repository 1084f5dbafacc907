/* The primitives of a 2D model (clause 12.5). */
#include "export/bimdump/writer.h"
#include "export/drawing/drawing.h"
#include "export/mesh/encode.h"
#include "shape/member.h"

typedef enum command { LINE_TO = 1, CURVE_TO = 3, MOVE_TO = 7, CLOSE = 8 } command;

typedef struct path {
    p31_bim_writer *writer;
    bool started;
    size_t chords; /* What a viewer would draw it with. */
} path;

static void put_pair(const p31_bim_writer *writer, const char *before, p31_vec3 point) {
    point = p31_rounding_point(&writer->rounding, point);
    p31_put_json_real(writer->output, before, point.x);
    p31_put_json_real(writer->output, ",", point.y);
}

static void put_command(path *p, command code) {
    p31_put_json_real(p->writer->output, p->started ? "," : "", code);
    p->started = true;
}

static bool put_step(void *context, p31_vec3 point, bool starts) {
    path *p = context;
    put_command(p, starts ? MOVE_TO : LINE_TO);
    put_pair(p->writer, ",", point);
    p->chords += !starts;
    return true;
}

/* A cubic with the curve's points and derivatives at both ends of a step h strays by h^4 / 384 of the fourth
 * derivative at most, which on a parabola is 0. */
static size_t cubic_count(const p31_curve *conic, double tolerance) {
    if (conic->kind == P31_CURVE_PARABOLA)
        return 1;
    const double step = fmin(sqrt(sqrt(384 * tolerance / p31_conic_reach(conic))), P31_PI / 4);
    return (size_t)fmax(1, ceil(fabs(conic->end - conic->start) / step - P31_ROUNDOFF));
}

/* Goes on from the curve's start. */
static void put_curve(path *p, const p31_curve *curve) {
    if (curve->kind == P31_CURVE_LINE) {
        put_step(p, p31_curve_end_point(curve), false);
        return;
    }
    const double tolerance = p->writer->exhibit->wire_tolerance;
    const size_t count = cubic_count(curve, tolerance / 10);
    for (size_t i = 0; i < count; i++) {
        const double from = p31_parameter_after(curve, i, count),
                     to = p31_parameter_after(curve, i + 1, count);
        const p31_vec3 start = p31_curve_point(curve, from), end = p31_curve_point(curve, to);
        put_command(p, CURVE_TO);
        put_pair(p->writer, ",",
                 p31_v3_add_scaled(start, p31_curve_derivative(curve, from), (to - from) / 3));
        put_pair(p->writer, ",", p31_v3_add_scaled(end, p31_curve_derivative(curve, to), (from - to) / 3));
        put_pair(p->writer, ",", end);
    }
    p->chords += p31_chord_count(curve, tolerance);
}

static void put_wire(path *p, const p31_shape *wire, bool backward) {
    const size_t count = p31_stretch_count(wire);
    p31_vec3 start = {0};
    for (size_t i = 0; i < count; i++) {
        p31_curve curve = p31_stretch(wire, backward ? count - 1 - i : i);
        if (backward)
            curve = p31_curve_reversed(&curve);
        if (i == 0) {
            start = p31_curve_start_point(&curve);
            put_step(p, start, true);
        }
        put_curve(p, &curve);
        if (i + 1 == count && p31_v3_coincide(start, p31_curve_end_point(&curve)))
            put_command(p, CLOSE);
    }
}

/* The outline runs clockwise and the holes the other way, so both of SVG's fill rules leave the holes out. */
static void put_fill(path *p, const p31_area *area) {
    for (size_t i = 0; i < area->count; i++)
        put_wire(p, area->contours[i], (p31_loop_area(&area->loops[i]).z > 0) == (i == 0));
    const size_t corners = p->chords + 2 * (area->count - 1);
    p->writer->tally.triangles += corners > 2 ? corners - 2 : 0;
    p->chords = 0;
}

static void take_box(p31_bim_writer *writer, p31_box box) {
    p31_box_add_point(&writer->box, p31_rounding_point(&writer->rounding, box.min));
    p31_box_add_point(&writer->box, p31_rounding_point(&writer->rounding, box.max));
}

static void start_primitive(p31_bim_writer *writer, const p31_figure *figure, const char *code,
                            size_t index) {
    p31_bim_put_key(writer, code, index);
    p31_output_printf(writer->output, "[[%u,%d,[", writer->pens[figure->pen],
                      (int)p31_bim_brush_of(writer, figure));
}

/* The curves of a point's marker, or a wire's only one. */
static size_t find_lone_curves(p31_curve curves[P31_MARKER_CURVES_MAX], const p31_exhibit *exhibit,
                               const p31_figure *figure) {
    const p31_pen *pen = &exhibit->pens[figure->pen];
    if (figure->kind == P31_FIGURE_POINT)
        return p31_marker_curves(curves, pen->marker, figure->shape->point, pen->size / exhibit->millimetres);
    if (figure->kind != P31_FIGURE_WIRE || p31_stretch_count(figure->shape) > 1)
        return 0;
    curves[0] = p31_stretch(figure->shape, 0);
    return 1;
}

static void put_circle(path *p, const p31_curve *circle) {
    put_pair(p->writer, "", circle->frame.origin);
    p31_put_json_real(p->writer->output, ",",
                      p31_rounding_point(&p->writer->rounding, p31_v3(circle->a, 0, 0)).x);
    p->chords += p31_chord_count(circle, p->writer->exhibit->wire_tolerance);
}

p31_status p31_bim_put_flat(p31_bim_writer *writer, const p31_figure *figure, size_t index,
                            p31_error *error) {
    p31_curve curves[P31_MARKER_CURVES_MAX];
    const size_t count = find_lone_curves(curves, writer->exhibit, figure);
    const bool is_circle =
        count == 1 && curves[0].kind == P31_CURVE_CIRCLE && p31_curve_is_closed(&curves[0]);
    path p = {.writer = writer};
    p31_status status = P31_OK;
    start_primitive(writer, figure, is_circle ? "pC" : "pP", index);
    if (is_circle)
        put_circle(&p, &curves[0]);
    else if (figure->kind == P31_FIGURE_WIRE)
        put_wire(&p, figure->shape, false);
    else if (figure->kind == P31_FIGURE_FILL)
        put_fill(&p, &figure->shape->area);
    else if (figure->kind == P31_FIGURE_HATCH)
        status = p31_figure_trace(writer->exhibit, figure, put_step, &p, error);
    else
        for (size_t i = 0; i < count; i++) {
            put_step(&p, p31_curve_start_point(&curves[i]), true);
            put_curve(&p, &curves[i]);
        }
    p31_output_puts(writer->output, "]]]");
    writer->tally.lines += p.chords;
    take_box(writer, p31_shape_box(figure->shape));
    for (size_t i = 0; i < count; i++)
        take_box(writer, p31_curve_box(&curves[i]));
    return status;
}
