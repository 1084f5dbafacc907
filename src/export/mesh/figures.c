#include "export/mesh/figures.h"

#include "base/error.h"
#include "base/number.h"
#include "derived/derived.h"
#include "shape/hatching.h"
#include "shape/member.h"
#include "solid/solid.h"

/* Of the diagonal, as p31_solids_mesh has them. */
#define USUAL_SHARE 1e-3
#define FINEST_SHARE 1e-6

#define WIDEST_TURN (P31_PI / 12) /* of one chord, so that small circles stay round */
#define FARTHEST 1e30             /* In millimetres it still fits a 32-bit real. */

/* ---- Figures ---- */

static uint32_t pen_of(const p31_scene *scene, const p31_style *style, p31_style_kind kind) {
    const p31_pen *pen = p31_palette_pen(&scene->palette, style ? style : p31_style_default(kind));
    return (uint32_t)(pen - scene->palette.pens);
}

static uint32_t hatch_pen_of(const p31_hatching *hatching) {
    return P31_PENS + (uint32_t)hatching->width * P31_HATCH_FONTS + (uint32_t)hatching->font;
}

static void take_pens(p31_scene *scene) {
    for (size_t i = 0; i < P31_PENS; i++)
        scene->pens[i] = scene->palette.pens[i];
    for (p31_hatch_width width = P31_HATCH_THIN; width <= P31_HATCH_THICK; width++)
        for (p31_hatch_font font = P31_HATCH_CONTINUOUS; font <= P31_HATCH_DOTTED; font++) {
            const p31_hatching hatching = {.width = width, .font = font};
            scene->pens[hatch_pen_of(&hatching)] = p31_palette_hatch_pen(&scene->palette, &hatching);
        }
}

static bool add_figure(p31_scene *scene, p31_figure figure) {
    return scene->pens[figure.pen].unseen || P31_PUSH(&scene->figures, figure);
}

static bool add_area(p31_scene *scene, const p31_item *item, uint32_t pen) {
    const p31_area *area = &item->shape->area;
    bool ok = true;
    if (p31_part_dimension(scene->part) == 2) {
        ok = add_figure(scene, (p31_figure){P31_FIGURE_FILL, item->set, pen, .shape = item->shape});
        for (size_t i = 0; ok && i < area->hatching_count; i++)
            ok =
                add_figure(scene, (p31_figure){P31_FIGURE_HATCH, item->set, hatch_pen_of(&area->hatchings[i]),
                                               .shape = item->shape, .hatching = &area->hatchings[i]});
    }
    const uint32_t outline = pen_of(scene, NULL, P31_STYLE_CURVE);
    for (size_t i = 0; ok && !item->fill_only && i < area->count; i++)
        ok = add_figure(scene, (p31_figure){P31_FIGURE_WIRE, item->set, outline, .shape = area->contours[i]});
    return ok;
}

static bool add_item(p31_scene *scene, const p31_item *item) {
    const p31_style_kind style = p31_shape_style_kind(item->shape);
    if (style == P31_STYLE_KINDS || style == P31_STYLE_SURFACE || p31_item_is_derived(scene->part, item))
        return true;
    const uint32_t pen = pen_of(scene, item->look.style, style);
    if (style == P31_STYLE_FILL_AREA)
        return add_area(scene, item, pen);
    const p31_figure_kind kind = style == P31_STYLE_POINT ? P31_FIGURE_POINT : P31_FIGURE_WIRE;
    return add_figure(scene, (p31_figure){kind, item->set, pen, .shape = item->shape});
}

static p31_status add_bodies(p31_scene *scene, p31_export_job *job, p31_error *error) {
    p31_solids *solids;
    p31_status status = p31_export_job_solids(job, &solids, error);
    if (status == P31_OK)
        status = p31_solids_box(&scene->box, solids, error);
    for (size_t body = 0; status == P31_OK && body < p31_solids_count(solids); body++) {
        const p31_item *item = &scene->part->items.items[p31_solids_item(solids, body)];
        p31_figure figure = {p31_shape_is_solid(item->shape) ? P31_FIGURE_SOLID : P31_FIGURE_SHEET, item->set,
                             pen_of(scene, item->look.style, P31_STYLE_SURFACE),
                             pen_of(scene, item->look.edges, P31_STYLE_CURVE), .shape = item->shape};
        status = p31_solids_mesh(&figure.mesh, solids, body, job->options.tolerance, error);
        if (status == P31_OK && !add_figure(scene, figure))
            status = p31_fail_memory(error);
    }
    return status;
}

static double tolerance_for(const p31_box *box, double wanted) {
    const double size = fmax(p31_box_diagonal(box), P31_EPS);
    return wanted > 0 ? p31_clamp(wanted, FINEST_SHARE * size, size) : USUAL_SHARE * size;
}

/* Lines that reach far beyond the bodies, such as axes, neither coarsen the triangles nor limit them. */
static p31_status measure(p31_scene *scene, double wanted, p31_error *error) {
    p31_box whole = scene->box;
    for (size_t i = 0; i < scene->figures.count; i++)
        if (!scene->figures.items[i].mesh) {
            const p31_box own = p31_shape_box(scene->figures.items[i].shape);
            p31_box_add_box(&whole, &own);
        }
    if (p31_box_is_empty(&whole))
        p31_box_add_point(&whole, p31_v3(0, 0, 0));
    if (!(p31_v3_length(whole.min) + p31_v3_length(whole.max) < FARTHEST))
        return p31_fail(error, P31_E_INPUT, "the part's coordinates are too large for a mesh");
    if (p31_box_is_empty(&scene->box))
        scene->box = whole;
    scene->tolerance = tolerance_for(&scene->box, wanted);
    scene->wire_tolerance = tolerance_for(&whole, wanted);
    if (wanted > 0 && wanted < scene->tolerance)
        return p31_fail(error, P31_E_LIMIT,
                        "a tolerance of %s is below the limit of %s, a millionth of the part's size",
                        p31_real_show(wanted).text, p31_real_show(scene->tolerance).text);
    return P31_OK;
}

p31_status p31_scene_export(p31_export_job *job, p31_scene_writer *write, p31_output *output,
                            p31_error *error) {
    p31_scene scene = {job->part, job->options.name, .box = p31_box_empty(),
                       .millimetres = p31_millimetres_per(job->part->units)};
    /* The sets of derived elements are left out, so none may hold a solid. */
    p31_derivation derivation;
    p31_status status = p31_derivation_read_sound(&derivation, job->part, error);
    p31_derivation_free(&derivation);
    if (status == P31_OK)
        status = p31_palette_load(&scene.palette, job->options.style_file, error);
    if (status != P31_OK)
        return status;
    take_pens(&scene);
    status = add_bodies(&scene, job, error);
    for (size_t i = 0; status == P31_OK && i < job->part->items.count; i++)
        if (!add_item(&scene, &job->part->items.items[i]))
            status = p31_fail_memory(error);
    if (status == P31_OK)
        status = measure(&scene, job->options.tolerance, error);
    if (status == P31_OK)
        status = write(&scene, output, error);
    P31_ARRAY_FREE(&scene.figures);
    return status;
}

/* ---- Curves as chords ---- */

double p31_conic_reach(const p31_curve *conic) {
    if (p31_curve_is_periodic(conic))
        return fmax(conic->a, conic->b);
    return p31_v2_length(p31_curve_local_point(conic, fmax(fabs(conic->start), fabs(conic->end))));
}

/* A chord over a step h strays by h^2 / 8 of the second derivative at most. That of an ellipse or a hyperbola
 * is as long as the point's own vector. */
size_t p31_chord_count(const p31_curve *curve, double tolerance) {
    if (curve->kind == P31_CURVE_LINE)
        return 1;
    const double bend = curve->kind == P31_CURVE_PARABOLA ? 2 * curve->a : p31_conic_reach(curve);
    double step = sqrt(8 * tolerance / bend);
    if (p31_curve_is_periodic(curve))
        step = fmin(step, WIDEST_TURN);
    return (size_t)fmax(1, ceil(fabs(curve->end - curve->start) / step));
}

double p31_parameter_after(const p31_curve *curve, size_t step, size_t steps) {
    return step == steps ? curve->end
                         : curve->start + (curve->end - curve->start) * (double)step / (double)steps;
}

static bool trace_wire(const p31_shape *wire, double tolerance, p31_trace_sink *sink, void *context) {
    const size_t stretches = p31_stretch_count(wire);
    p31_vec3 first = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < stretches; i++) {
        const p31_curve curve = p31_stretch(wire, i);
        if (i == 0) {
            first = p31_curve_start_point(&curve);
            ok = sink(context, first, true);
        }
        const size_t chords = p31_chord_count(&curve, tolerance);
        for (size_t k = 1; ok && k <= chords; k++) {
            const p31_vec3 point = p31_curve_point(&curve, p31_parameter_after(&curve, k, chords));
            const bool closes = i + 1 == stretches && k == chords && p31_v3_coincide(point, first);
            ok = sink(context, closes ? first : point, false);
        }
    }
    return ok;
}

typedef struct tracer {
    p31_trace_sink *sink;
    void *context;
} tracer;

static bool trace_hatch_line(void *context, const p31_hatch_line *line) {
    const tracer *t = context;
    return t->sink(t->context, p31_v3_from_xy(line->from), true) &&
           t->sink(t->context, p31_v3_from_xy(line->to), false);
}

p31_status p31_figure_trace(const p31_scene *scene, const p31_figure *figure, p31_trace_sink *sink,
                            void *context, p31_error *error) {
    if (figure->kind == P31_FIGURE_HATCH)
        return p31_hatching_lines(&figure->shape->area, figure->hatching, trace_hatch_line,
                                  &(tracer){sink, context}, error);
    return trace_wire(figure->shape, scene->wire_tolerance, sink, context) ? P31_OK : p31_fail_memory(error);
}
