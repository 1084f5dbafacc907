#include "export/drawing/drawing.h"

#include "base/error.h"
#include "export/drawing/section.h"
#include "export/drawing/sheet.h"
#include "export/viewpoint.h"
#include "shape/member.h"

/* Millimetres */
#define THICKENED_LENGTH 4.0
#define FULL_PEN_SIZE 25.0 /* a smaller drawing would drown in the default pens */
#define PICTURE_SIZE 45.0
#define HATCHED_SIZE 150.0 /* a larger section has its hatching spread in proportion */

const p31_pen *p31_drawing_hatch_pen(p31_drawing *drawing, const p31_hatching *hatching) {
    const p31_pen pen = p31_palette_hatch_pen(&drawing->palette, hatching);
    p31_pen *kept = p31_arena_copy(&drawing->arena, &pen, sizeof pen);
    return kept && P31_PUSH(&drawing->hatch_pens, kept) ? kept : NULL;
}

/* ---- Suiting the pens to the size ---- */

static bool thicken_start(p31_drawing *drawing, uint32_t set, p31_curve curve) {
    double length =
        fmin(THICKENED_LENGTH * drawing->zoom / drawing->millimetres, p31_curve_length(&curve) / 4);
    curve = p31_curve_part(&curve, curve.start, p31_curve_parameter_at_length(&curve, length));
    const p31_shape *shape = p31_shape_keep(&drawing->arena, &(p31_shape){P31_SHAPE_CURVE, .curve = curve});
    return shape &&
           P31_PUSH(&drawing->marks, (p31_mark){P31_MARK_STROKE, set, shape, .pen = &drawing->thickened});
}

/* A cutting plane's line is thick at its ends and where it changes direction (Table 9). */
static bool thicken_parts(p31_drawing *drawing, uint32_t set, const p31_shape *shape) {
    size_t count = p31_stretch_count(shape);
    for (size_t i = 0; i < count; i++) {
        p31_curve before = p31_stretch(shape, i), after = p31_stretch(shape, (i + 1) % count);
        bool runs_on =
            p31_v3_coincide(p31_curve_end_point(&before), p31_curve_start_point(&after)) &&
            p31_v3_coincide(p31_curve_tangent(&before, before.end), p31_curve_tangent(&after, after.start));
        if (!runs_on &&
            !(thicken_start(drawing, set, p31_curve_reversed(&before)) && thicken_start(drawing, set, after)))
            return false;
    }
    return true;
}

static double zoom_for(const p31_drawing *drawing) {
    const p31_box *box = &drawing->box;
    double size = fmax(box->max.x - box->min.x, box->max.y - box->min.y) * drawing->millimetres;
    if (size < P31_EPS)
        return 1;
    return drawing->picture ? size / PICTURE_SIZE : fmin(1, size / FULL_PEN_SIZE);
}

static void scale_pens(p31_drawing *drawing) {
    for (size_t i = 0; i < P31_PENS; i++)
        p31_pen_scale(&drawing->palette.pens[i], drawing->zoom, drawing->picture);
    for (size_t i = 0; i < drawing->hatch_pens.count; i++)
        p31_pen_scale(drawing->hatch_pens.items[i], drawing->zoom, drawing->picture);
}

static bool thicken_chain_lines(p31_drawing *drawing) {
    const p31_pen *chain =
        p31_palette_find(&drawing->palette, "alternate_long_dash_dot_line_thin_thicken_parts");
    drawing->thickened = *p31_palette_find(&drawing->palette, "plain_solid_line_thick");
    drawing->thickened.colour = chain->colour;
    drawing->thickened.coloured = chain->coloured;
    drawing->thickened.unseen = false;
    for (size_t i = 0, count = drawing->marks.count; i < count; i++) {
        p31_mark mark = drawing->marks.items[i];
        if (mark.pen == chain && !thicken_parts(drawing, mark.set, mark.shape))
            return false;
    }
    return true;
}

/* ---- One view ---- */

/* A section takes away what lies between its plane and the eye. */
static p31_status choose_sight(p31_sight *sight, p31_frame *plane, const p31_scene *scene,
                               const p31_export_options *options, p31_error *error) {
    *sight = (p31_sight){p31_viewpoint_eye(options->viewpoint), .hidden = options->hidden_dashed};
    if (!options->section || scene->dimension == 2)
        return P31_OK;
    const p31_status status = p31_section_plane(plane, options->section, scene, error);
    if (status != P31_OK)
        return status;
    if (options->viewpoint == P31_VIEWPOINT_SECTION)
        sight->eye = *plane;
    else if (p31_v3_dot(plane->z, sight->eye.z) < -P31_ZERO_VALUE)
        *plane = p31_frame_flipped(plane);
    sight->section = plane;
    return P31_OK;
}

static bool adopt(p31_drawing *drawing, const p31_flat_figure *figure) {
    drawing->box = p31_box_is_empty(&figure->box) ? (p31_box){0} : figure->box;
    drawing->zoom = zoom_for(drawing);
    const p31_transform unmoved = p31_transform_identity();
    const double unit =
        fmax(drawing->zoom / drawing->millimetres, p31_box_diagonal(&drawing->box) / HATCHED_SIZE);
    bool ok = p31_flat_figure_hatch_cuts(figure, drawing, &unmoved, unit);
    for (size_t i = 0; ok && i < figure->marks.count; i++)
        ok = P31_PUSH(&drawing->marks, figure->marks.items[i]);
    scale_pens(drawing);
    return ok;
}

static p31_status draw_view(p31_drawing *drawing, const p31_export_options *options, p31_error *error) {
    p31_sight sight;
    p31_frame plane;
    p31_flat_figure figure = {0};
    p31_status status = choose_sight(&sight, &plane, drawing->scene, options, error);
    if (status == P31_OK)
        status = p31_flat_figure_paint(&figure, drawing, &sight, error);
    if (status == P31_OK && !adopt(drawing, &figure))
        status = p31_fail_memory(error);
    p31_flat_figure_free(&figure);
    return status;
}

p31_status p31_drawing_export(const p31_scene *scene, const p31_export_options *options, bool picture,
                              p31_drawing_writer *write, p31_output *output, p31_error *error) {
    p31_drawing drawing = {scene,
                           p31_millimetres_per(scene->units),
                           picture,
                           .zoom = 1,
                           .sheet = options->viewpoint == P31_VIEWPOINT_SHEET && !picture,
                           .sets = {scene->sets.items, scene->sets.count}};
    p31_status status = p31_palette_load(&drawing.palette, options->style_file, error);
    if (status == P31_OK)
        status =
            drawing.sheet ? p31_sheet_draw(&drawing, options, error) : draw_view(&drawing, options, error);
    if (status == P31_OK)
        status = thicken_chain_lines(&drawing) ? write(&drawing, output, error) : p31_fail_memory(error);
    P31_ARRAY_FREE(&drawing.hatch_pens);
    P31_ARRAY_FREE(&drawing.marks);
    p31_arena_free(&drawing.arena);
    return status;
}

size_t p31_marker_curves(p31_curve curves[P31_MARKER_CURVES_MAX], p31_marker marker, p31_vec3 centre,
                         double size) {
    /* Lines between points of a circle: their number, the first's start, and the turns to its end and to the
     * next's start. */
    static const struct {
        size_t count;
        double first, span, stride, radius;
    } shapes[] = {[P31_MARKER_ASTERISK] = {4, 0, 180, 45, 0.5},
                  [P31_MARKER_PLUS] = {2, 0, 180, 90, 0.5},
                  [P31_MARKER_SQUARE] = {4, 45, 90, 90, 0.7071067811865476},
                  [P31_MARKER_TRIANGLE] = {3, 90, 120, 120, 0.5773502691896258},
                  [P31_MARKER_X] = {2, 45, 180, 90, 0.5}};
    p31_frame frame = p31_frame_at(centre);
    if (marker == P31_MARKER_CIRCLE || marker == P31_MARKER_DOT) {
        curves[0] = p31_curve_trimmed(P31_CURVE_CIRCLE, &frame, size / 2, 0, 0, 0, true);
        return 1;
    }
    for (size_t i = 0; i < shapes[marker].count; i++) {
        double degrees = shapes[marker].first + shapes[marker].stride * (double)i,
               radius = size * shapes[marker].radius;
        p31_vec2 from = p31_cos_sin(degrees * P31_PI / 180),
                 to = p31_cos_sin((degrees + shapes[marker].span) * P31_PI / 180);
        curves[i] = p31_curve_line(p31_frame_point2(&frame, p31_v2_scale(from, radius)),
                                   p31_frame_point2(&frame, p31_v2_scale(to, radius)));
    }
    return shapes[marker].count;
}
