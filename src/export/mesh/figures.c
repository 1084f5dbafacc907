#include "export/mesh/figures.h"

#include "base/error.h"
#include "shape/hatching.h"
#include "shape/member.h"

#define FARTHEST 1e30 /* In millimetres it still fits a 32-bit real. */

/* ---- Figures ---- */

static uint32_t pen_of(const p31_exhibit *exhibit, const p31_style *style, p31_style_kind kind) {
    const p31_pen *pen = p31_palette_pen(&exhibit->palette, style ? style : p31_style_default(kind));
    return (uint32_t)(pen - exhibit->palette.pens);
}

static uint32_t hatch_pen_of(const p31_hatching *hatching) {
    return P31_PENS + (uint32_t)hatching->width * P31_HATCH_FONTS + (uint32_t)hatching->font;
}

static void take_pens(p31_exhibit *exhibit) {
    for (size_t i = 0; i < P31_PENS; i++)
        exhibit->pens[i] = exhibit->palette.pens[i];
    for (p31_hatch_width width = P31_HATCH_THIN; width <= P31_HATCH_THICK; width++)
        for (p31_hatch_font font = P31_HATCH_CONTINUOUS; font <= P31_HATCH_DOTTED; font++) {
            const p31_hatching hatching = {.width = width, .font = font};
            exhibit->pens[hatch_pen_of(&hatching)] = p31_palette_hatch_pen(&exhibit->palette, &hatching);
        }
}

static bool add_figure(p31_exhibit *exhibit, const p31_placed_item *at, p31_figure figure) {
    figure.at = *at;
    return exhibit->pens[figure.pen].unseen || P31_PUSH(&exhibit->figures, figure);
}

static bool add_area(p31_exhibit *exhibit, const p31_placed_item *at, const p31_shape *shape, uint32_t pen) {
    const p31_area *area = &shape->area;
    bool ok = true;
    if (exhibit->scene->dimension == 2) {
        ok = add_figure(exhibit, at, (p31_figure){P31_FIGURE_FILL, at->set, pen, .shape = shape});
        for (size_t i = 0; ok && i < area->hatching_count; i++)
            ok = add_figure(exhibit, at,
                            (p31_figure){P31_FIGURE_HATCH, at->set, hatch_pen_of(&area->hatchings[i]),
                                         .shape = shape, .hatching = &area->hatchings[i]});
    }
    const uint32_t outline = pen_of(exhibit, NULL, P31_STYLE_CURVE);
    for (size_t i = 0; ok && !at->item->fill_only && i < area->count; i++)
        ok = add_figure(exhibit, at,
                        (p31_figure){P31_FIGURE_WIRE, at->set, outline, .shape = area->contours[i]});
    return ok;
}

static p31_status add_item(p31_exhibit *exhibit, const p31_placed_item *at, p31_error *error) {
    const p31_shape *shape;
    const p31_placed_product still = {at->in->product, .transform = p31_transform_identity()};
    const p31_placed_item unplaced = {at->item, &still, at->set};
    const p31_status status =
        p31_export_shape(&shape, &exhibit->arena, exhibit->scene, exhibit->twins ? &unplaced : at, error);
    const p31_style_kind style = status == P31_OK ? p31_shape_style_kind(shape) : P31_STYLE_KINDS;
    if (style == P31_STYLE_KINDS || style == P31_STYLE_SURFACE)
        return status;
    const uint32_t pen = pen_of(exhibit, at->item->look.style, style);
    const p31_figure_kind kind = style == P31_STYLE_POINT ? P31_FIGURE_POINT : P31_FIGURE_WIRE;
    const bool ok = style == P31_STYLE_FILL_AREA
                        ? add_area(exhibit, at, shape, pen)
                        : add_figure(exhibit, at, (p31_figure){kind, at->set, pen, .shape = shape});
    return ok ? P31_OK : p31_fail_memory(error);
}

/* NULL if memory runs out. */
static const p31_mesh *moved_mesh(p31_arena *arena, const p31_mesh *mesh, const p31_transform *transform) {
    p31_vec3 *points = P31_NEW_ARRAY(arena, p31_vec3, mesh->point_count);
    p31_vec3 *normals = P31_NEW_ARRAY(arena, p31_vec3, mesh->normal_count);
    const bool mirrors = p31_transform_mirrors(transform);
    p31_triangle *turned = P31_NEW_ARRAY(arena, p31_triangle, mirrors ? mesh->triangle_count : 0);
    if (!points || !normals || !turned)
        return NULL;
    for (size_t i = 0; i < mesh->point_count; i++)
        points[i] = p31_transform_point(transform, mesh->points[i]);
    for (size_t i = 0; i < mesh->normal_count; i++)
        normals[i] = p31_transform_direction(transform, mesh->normals[i]);
    for (size_t i = 0; mirrors && i < mesh->triangle_count; i++) {
        const uint32_t *p = mesh->triangles[i].points, *n = mesh->triangles[i].normals;
        turned[i] = (p31_triangle){{p[0], p[2], p[1]}, {n[0], n[2], n[1]}};
    }
    const p31_mesh moved = {points,
                            normals,
                            mirrors ? turned : mesh->triangles,
                            mesh->point_count,
                            mesh->normal_count,
                            mesh->triangle_count};
    return p31_arena_copy(arena, &moved, sizeof moved);
}

static p31_status add_body(p31_exhibit *exhibit, const p31_placed_item *at, double tolerance,
                           p31_error *error) {
    const p31_scene_item *item = at->item;
    p31_figure figure = {item->kind == P31_ITEM_SOLID ? P31_FIGURE_SOLID : P31_FIGURE_SHEET, at->set,
                         pen_of(exhibit, item->look.style, P31_STYLE_SURFACE),
                         .edge_pen = pen_of(exhibit, item->look.edges, P31_STYLE_CURVE)};
    p31_status status =
        p31_tolerance_choose(&tolerance, P31_MESH_SHARE, p31_box_diagonal(&exhibit->box), error);
    p31_body_triangles triangles = {0};
    if (status == P31_OK)
        status = p31_export_triangles(&triangles, exhibit->scene, at, tolerance, error);
    if (status != P31_OK || triangles.mesh->triangle_count == 0)
        return status;
    figure.mesh = triangles.mesh;
    figure.triangle_faces = triangles.faces;
    if (at->in->moved && !exhibit->twins)
        figure.mesh = moved_mesh(&exhibit->arena, figure.mesh, &at->in->transform);
    return figure.mesh && add_figure(exhibit, at, figure) ? P31_OK : p31_fail_memory(error);
}

static double tolerance_for(const p31_box *box, double wanted) {
    const double size = fmax(p31_box_diagonal(box), P31_EPS);
    return wanted > 0 ? p31_clamp(wanted, P31_FINEST_SHARE * size, size) : P31_MESH_SHARE * size;
}

/* Lines that reach far beyond the bodies, such as axes, neither coarsen the triangles nor limit them. */
static p31_status measure(p31_exhibit *exhibit, double wanted, p31_error *error) {
    p31_box whole = exhibit->box;
    for (size_t i = 0; i < exhibit->figures.count; i++)
        if (!exhibit->figures.items[i].mesh) {
            const p31_box own = p31_shape_box(exhibit->figures.items[i].shape);
            p31_box_add_box(&whole, &own);
        }
    if (p31_box_is_empty(&whole))
        p31_box_add_point(&whole, p31_v3(0, 0, 0));
    if (!(p31_v3_length(whole.min) + p31_v3_length(whole.max) < FARTHEST))
        return p31_fail(error, P31_E_INPUT, "the part's coordinates are too large for a mesh");
    if (p31_box_is_empty(&exhibit->box))
        exhibit->box = whole;
    exhibit->wire_tolerance = tolerance_for(&whole, wanted);
    exhibit->tolerance = wanted;
    return p31_tolerance_choose(&exhibit->tolerance, P31_MESH_SHARE,
                                fmax(p31_box_diagonal(&exhibit->box), P31_EPS), error);
}

static bool has_figures(const p31_exhibit *exhibit, const p31_placed_item *at) {
    const size_t place = (size_t)(at->in - exhibit->scene->placed.items);
    return !exhibit->twins || exhibit->twins[place] == place;
}

static p31_status show(const p31_scene *scene, const size_t *twins, const p31_export_options *options,
                       p31_exhibit_writer *write, p31_output *output, p31_error *error) {
    p31_exhibit exhibit = {scene, .millimetres = p31_millimetres_per(scene->units), .twins = twins};
    /* The sets of derived elements are left out, so none may hold a solid. */
    p31_status status = p31_scene_check_elements(scene, error);
    if (status == P31_OK)
        status = p31_palette_load(&exhibit.palette, options->style_file, error);
    if (status != P31_OK)
        return status;
    take_pens(&exhibit);
    status = p31_scene_box(&exhibit.box, scene, error);
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);)
        if (p31_item_is_body(at.item) && has_figures(&exhibit, &at))
            status = add_body(&exhibit, &at, options->tolerance, error);
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);)
        if (!p31_item_is_body(at.item) && !at.item->derived && has_figures(&exhibit, &at))
            status = add_item(&exhibit, &at, error);
    if (status == P31_OK)
        status = measure(&exhibit, options->tolerance, error);
    if (status == P31_OK)
        status = write(&exhibit, output, error);
    P31_ARRAY_FREE(&exhibit.figures);
    p31_arena_free(&exhibit.arena);
    return status;
}

p31_status p31_exhibit_export(const p31_scene *scene, const p31_export_options *options,
                              p31_exhibit_writer *write, p31_output *output, p31_error *error) {
    return show(scene, NULL, options, write, output, error);
}

/* Places look the same when they have one product, colour and scale. */
static bool find_twins(size_t *twins, const p31_scene *scene) {
    p31_dict looks = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < scene->placed.count; i++) {
        const p31_placed_product *place = &scene->placed.items[i];
        const double look[] = {place->product == &scene->roots ? -1.0 : (double)place->product->index,
                               place->tint.given ? p31_colour_code(place->tint.colour) : -1.0,
                               place->tint.transparency, (float)place->transform.scale};
        bool added;
        p31_dict_entry *first = p31_dict_insert(&looks, look, sizeof look, &added);
        ok = first != NULL;
        if (ok)
            twins[i] = first->value = added ? i : first->value;
    }
    p31_dict_free(&looks);
    return ok;
}

p31_status p31_exhibit_export_unplaced(const p31_scene *scene, const p31_export_options *options,
                                       p31_exhibit_writer *write, p31_output *output, p31_error *error) {
    size_t *twins = calloc(scene->placed.count, sizeof *twins);
    const p31_status status = twins && find_twins(twins, scene)
                                  ? show(scene, twins, options, write, output, error)
                                  : p31_fail_memory(error);
    free(twins);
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
        step = fmin(step, P31_CHORD_TURN);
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

p31_status p31_figure_trace(const p31_exhibit *exhibit, const p31_figure *figure, p31_trace_sink *sink,
                            void *context, p31_error *error) {
    if (figure->kind == P31_FIGURE_HATCH)
        return p31_hatching_lines(&figure->shape->area, figure->hatching, trace_hatch_line,
                                  &(tracer){sink, context}, error);
    return trace_wire(figure->shape, exhibit->wire_tolerance, sink, context) ? P31_OK
                                                                             : p31_fail_memory(error);
}
