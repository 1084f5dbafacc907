#include "export/drawing/sheet.h"

#include <string.h>

#include "base/error.h"
#include "export/drawing/section.h"
#include "export/viewpoint.h"
#include "shape/transform.h"

/* Millimetres on paper */
#define MARGIN 7.0 /* round every view */
#define LABEL_HEIGHT 3.5
#define LABEL_ROOM 44.0
#define TRACE_START 5.0 /* beyond the view */
#define TRACE_END 11.0
#define TRACE_ARROW 7.0

/* ---- The views ---- */

static p31_box seen_box(const p31_box *box, const p31_frame *eye) {
    p31_box seen = p31_box_empty();
    if (!p31_box_is_empty(box)) {
        p31_box_add_point(&seen, p31_v3_from_xy(p31_frame_local2(eye, box->min)));
        p31_box_add_point(&seen, p31_v3_from_xy(p31_frame_local2(eye, box->max)));
    }
    return seen;
}

/* The view that faces the plane shows the cut, and the largest that sees it on edge shows where it runs. */
static void assign_section(p31_drawing_sheet *sheet) {
    p31_panel *cut = &sheet->panels[P31_PANEL_EXTRA], *traced = NULL;
    for (p31_panel *panel = sheet->panels; panel < sheet->panels + P31_PANEL_EXTRA; panel++)
        if (p31_v3_parallel(panel->eye.z, sheet->section.z))
            cut = panel;
        else if (fabs(p31_v3_dot(panel->eye.z, sheet->section.z)) < P31_ZERO_VALUE &&
                 (!traced || p31_box_diagonal(&panel->measured) > p31_box_diagonal(&traced->measured)))
            traced = panel;
    if (cut == &sheet->panels[P31_PANEL_EXTRA])
        cut->eye = sheet->section;
    else if (p31_v3_dot(cut->eye.z, sheet->section.z) < 0)
        sheet->section = p31_frame_flipped(&sheet->section);
    cut->cut = true;
    if (!traced) {
        cut->before.x = cut->after.x = LABEL_ROOM / 2;
        return;
    }
    traced->traced = true;
    const p31_vec2 normal = p31_frame_local_vector2(&traced->eye, sheet->section.z);
    const double reach = TRACE_END + 2 * LABEL_HEIGHT;
    traced->before = traced->after =
        p31_v2(fmin(reach, fabs(normal.y) * reach + fabs(normal.x) * (TRACE_ARROW + 2)),
               fmin(reach, fabs(normal.x) * reach + fabs(normal.y) * (TRACE_ARROW + 2)));
}

static p31_status choose_views(p31_drawing_sheet *sheet, p31_error *error) {
    const p31_viewpoint side = sheet->options->third_angle ? P31_VIEWPOINT_RIGHT : P31_VIEWPOINT_LEFT;
    const p31_viewpoint viewpoints[P31_PANELS] = {P31_VIEWPOINT_FRONT, P31_VIEWPOINT_TOP, side,
                                                  P31_VIEWPOINT_ISO};
    p31_box bodies;
    p31_status status = p31_scene_box(&bodies, sheet->scene, error);
    for (size_t i = 0; status == P31_OK && i < sheet->panel_count; i++) {
        p31_panel *panel = &sheet->panels[i];
        panel->eye = p31_viewpoint_eye(viewpoints[i]);
        panel->measured = i == P31_PANEL_EXTRA ? p31_box_empty() : seen_box(&bodies, &panel->eye);
        panel->before = panel->after = p31_v2(MARGIN, MARGIN);
    }
    if (status != P31_OK || !sheet->options->section || sheet->panel_count == 1)
        return status;
    status = p31_section_plane(&sheet->section, sheet->options->section, sheet->scene, error);
    if (status == P31_OK)
        assign_section(sheet);
    return status;
}

static bool is_isometric(const p31_drawing_sheet *sheet, const p31_panel *panel) {
    return panel == &sheet->panels[P31_PANEL_EXTRA] && !panel->cut;
}

/* A section and an isometric view are clearer without hidden edges. */
static bool shows_hidden(const p31_drawing_sheet *sheet, const p31_panel *panel) {
    return sheet->options->hidden_dashed && !panel->cut && !is_isometric(sheet, panel);
}

static p31_status paint_view(p31_drawing_sheet *sheet, p31_panel *panel, p31_drawing *drawing,
                             p31_error *error) {
    const p31_sight sight = {panel->eye, shows_hidden(sheet, panel), !is_isometric(sheet, panel),
                             panel->cut ? &sheet->section : NULL};
    const p31_status status = p31_flat_figure_paint(&panel->figure, drawing, &sight, error);
    panel->box = panel->figure.box;
    p31_box_add_box(&panel->box, &panel->measured);
    if (p31_box_is_empty(&panel->box))
        p31_box_add_point(&panel->box, p31_v3(0, 0, 0));
    if (panel->cut || is_isometric(sheet, panel))
        panel->after.y = MARGIN + LABEL_HEIGHT + 2;
    return status;
}

/* A cut may take away the widest part, so the outline is judged before it. */
static p31_status measure_view(p31_panel *panel, p31_drawing *drawing, p31_error *error) {
    p31_flat_figure whole = {0};
    const p31_status status =
        panel->cut ? p31_flat_figure_paint(&whole, drawing, &(p31_sight){.eye = panel->eye}, error) : P31_OK;
    p31_panel_measure(panel, panel->cut ? &whole : &panel->figure);
    p31_flat_figure_free(&whole);
    return status;
}

/* A part that is round from one side has an axis, even if its faces are B-splines or triangles. */
static bool add_main_axis(p31_panel *panel, const p31_panel *round, p31_arena *arena) {
    p31_projection *seen = &panel->figure.projection;
    p31_projected_axis *axes = P31_NEW_ARRAY(arena, p31_projected_axis, seen->axis_count + 1);
    if (!axes)
        return false;
    for (size_t i = 0; i < seen->axis_count; i++)
        axes[i] = seen->axes[i];
    const p31_box *box = &panel->measured;
    const p31_vec2 middle = p31_v3_xy(p31_v3_lerp(box->min, box->max, 0.5));
    const p31_vec2 way = p31_frame_local_vector2(&panel->eye, round->eye.z);
    const double reach = fabs(way.x) * (box->max.x - middle.x) + fabs(way.y) * (box->max.y - middle.y);
    axes[seen->axis_count++] =
        (p31_projected_axis){.from = p31_v2_add_scaled(middle, way, -reach),
                             .to = p31_v2_add_scaled(middle, way, reach),
                             .radius = (round->measured.max.x - round->measured.min.x) / 2,
                             .turn = P31_TWO_PI,
                             .end_on = panel == round};
    seen->axes = axes;
    return true;
}

static bool add_main_axes(p31_drawing_sheet *sheet, p31_arena *arena) {
    for (size_t i = 0; i < P31_PANEL_EXTRA; i++)
        for (size_t k = 0; sheet->panels[i].round && k < P31_PANEL_EXTRA; k++)
            if (sheet->panels[k].figure.bodies.count > 0 &&
                !add_main_axis(&sheet->panels[k], &sheet->panels[i], arena))
                return false;
    return true;
}

static void share_range(double *low, double *high, double *other_low, double *other_high) {
    *low = *other_low = fmin(*low, *other_low);
    *high = *other_high = fmax(*high, *other_high);
}

static void align_views(p31_drawing_sheet *sheet) {
    p31_box *front = &sheet->panels[P31_PANEL_FRONT].box, *top = &sheet->panels[P31_PANEL_TOP].box,
            *side = &sheet->panels[P31_PANEL_SIDE].box;
    share_range(&front->min.x, &front->max.x, &top->min.x, &top->max.x);
    share_range(&front->min.y, &front->max.y, &side->min.y, &side->max.y);
}

/* ---- Putting them on the sheet ---- */

static bool place_figure(p31_drawing *drawing, const p31_panel *panel) {
    p31_transform place = panel->to_paper;
    place.scale /= drawing->millimetres;
    place.shift = p31_v3_scale(place.shift, 1 / drawing->millimetres);
    if (!p31_flat_figure_hatch_cuts(&panel->figure, drawing, &place, 1 / drawing->millimetres))
        return false;
    for (size_t i = 0; i < panel->figure.marks.count; i++) {
        p31_mark mark = panel->figure.marks.items[i];
        if (i < panel->figure.first_edge && p31_mark_is_centre_line(&mark))
            continue;
        const p31_shape *moved = p31_shape_transformed(&drawing->arena, mark.shape, &place, true);
        if (moved && mark.hatching)
            mark.hatching = moved->area.hatchings + (mark.hatching - mark.shape->area.hatchings);
        mark.shape = moved;
        if (!moved || !P31_PUSH(&drawing->marks, mark))
            return false;
    }
    return true;
}

/* How far a ray from a point goes before it has left the box for good. */
static double distance_to_exit(const p31_box *box, p31_vec2 from, p31_vec2 way) {
    const double x =
        fabs(way.x) < P31_EPS ? INFINITY : ((way.x > 0 ? box->max.x : box->min.x) - from.x) / way.x;
    const double y =
        fabs(way.y) < P31_EPS ? INFINITY : ((way.y > 0 ? box->max.y : box->min.y) - from.y) / way.y;
    return fmin(x, y);
}

/* The thick ends of the cutting line, with arrows in the direction of sight (ISO 128-3). */
static void draw_trace(p31_annotator *a, const p31_drawing_sheet *sheet, const p31_panel *panel) {
    const p31_vec2 normal = p31_frame_local_vector2(&panel->eye, sheet->section.z);
    const p31_vec2 through = p31_frame_local2(&panel->eye, sheet->section.origin);
    for (int side = -1; side <= 1; side += 2) {
        const p31_vec2 way = p31_v2_scale(p31_v2_perp(normal), side);
        const p31_vec2 exit = p31_v2_add_scaled(through, way, distance_to_exit(&panel->box, through, way));
        const p31_vec2 edge = p31_v3_xy(p31_transform_point(&panel->to_paper, p31_v3_from_xy(exit)));
        const p31_vec2 tip = p31_v2_add_scaled(edge, way, TRACE_END - 2);
        p31_annotate_line(a, P31_THICK_PEN, p31_v2_add_scaled(edge, way, TRACE_START),
                          p31_v2_add_scaled(edge, way, TRACE_END));
        p31_annotate_line(a, P31_THIN_PEN, tip, p31_v2_add_scaled(tip, normal, TRACE_ARROW));
        p31_annotate_arrowhead(a, tip, p31_v2_neg(normal));
        const p31_vec2 letter =
            p31_v2_add_scaled(p31_v2_add_scaled(tip, way, LABEL_HEIGHT + 0.5), normal, TRACE_ARROW - 2);
        p31_annotate_text(a, p31_v2(letter.x, letter.y - LABEL_HEIGHT / 2),
                          (p31_lettering){"A", LABEL_HEIGHT, .align = P31_ALIGN_CENTRE}, INFINITY);
    }
}

/* Names a section, by its plane if no view can show that, and states a scale that is not the sheet's. */
static void draw_label(p31_annotator *a, const p31_drawing_sheet *sheet, const p31_panel *panel) {
    bool traced = false;
    for (size_t i = 0; i < sheet->panel_count; i++)
        traced |= sheet->panels[i].traced;
    p31_text text = {0};
    if (panel->cut) {
        p31_text_printf(&text, "%s%s", traced ? "A-A" : "Section ", traced ? "" : sheet->options->section);
    } else if (panel->scale != sheet->panels[P31_PANEL_FRONT].scale) {
        p31_text_putc(&text, '(');
        p31_sheet_spell_scale(&text, panel->scale);
        p31_text_putc(&text, ')');
    }
    const p31_box *box = &panel->box;
    const p31_vec3 top =
        p31_transform_point(&panel->to_paper, p31_v3((box->min.x + box->max.x) / 2, box->max.y, 0));
    p31_annotate_text(a, p31_v2(top.x, top.y + MARGIN - 1),
                      (p31_lettering){p31_text_string(&text), LABEL_HEIGHT, .align = P31_ALIGN_CENTRE},
                      fmax(LABEL_ROOM, (box->max.x - box->min.x) * panel->to_paper.scale));
    a->failed |= text.failed;
    p31_text_free(&text);
}

/* With the centring marks of ISO 5457, which stay outside it to keep clear of the title block. */
static void draw_frame(p31_annotator *a, p31_vec2 size) {
    const p31_vec2 low = {P31_SHEET_FILING_BORDER, P31_SHEET_BORDER}, middle = p31_v2_scale(size, 0.5);
    const p31_vec2 high = {size.x - P31_SHEET_BORDER, size.y - P31_SHEET_BORDER};
    const double mark = P31_SHEET_BORDER / 2;
    p31_annotate_rectangle(a, P31_THICK_PEN, low, high);
    p31_annotate_line(a, P31_THICK_PEN, p31_v2(low.x - mark, middle.y), p31_v2(low.x, middle.y));
    p31_annotate_line(a, P31_THICK_PEN, p31_v2(high.x + mark, middle.y), p31_v2(high.x, middle.y));
    p31_annotate_line(a, P31_THICK_PEN, p31_v2(middle.x, low.y - mark), p31_v2(middle.x, low.y));
    p31_annotate_line(a, P31_THICK_PEN, p31_v2(middle.x, high.y + mark), p31_v2(middle.x, high.y));
}

static bool add_layers(p31_drawing *drawing) {
    static const char *const names[P31_SHEET_LAYERS] = {"frame", "title_block", "centre_lines", "dimensions",
                                                        "labels"};
    p31_set *sets = P31_NEW_ARRAY(&drawing->arena, p31_set, drawing->sets.count + P31_SHEET_LAYERS);
    if (!sets)
        return false;
    memcpy(sets, drawing->sets.items, drawing->sets.count * sizeof *sets);
    for (size_t i = 0; i < P31_SHEET_LAYERS; i++)
        sets[drawing->sets.count++].name = names[i];
    drawing->sets.items = sets;
    return true;
}

/* The views keep their true size in the drawing, and the paper is scaled to suit. */
static bool compose(p31_drawing *drawing, const p31_drawing_sheet *sheet) {
    drawing->millimetres = sheet->panels[P31_PANEL_FRONT].to_paper.scale;
    drawing->box = (p31_box){.max = p31_v3_from_xy(p31_v2_scale(sheet->size, 1 / drawing->millimetres))};
    p31_annotator a = {drawing, P31_LAYER_FRAME, .failed = !add_layers(drawing)};
    draw_frame(&a, sheet->size);
    a.layer = P31_LAYER_TITLE_BLOCK;
    p31_title_block_draw(&a, sheet);
    for (const p31_panel *panel = sheet->panels; panel < sheet->panels + sheet->panel_count; panel++) {
        a.failed |= !place_figure(drawing, panel);
        a.layer = P31_LAYER_CENTRE_LINES;
        if (!is_isometric(sheet, panel))
            p31_annotate_axes(&a, &panel->figure, &panel->to_paper, shows_hidden(sheet, panel));
        a.layer = P31_LAYER_DIMENSIONS;
        p31_sheet_draw_dimensions(&a, sheet, panel);
        a.layer = P31_LAYER_LABELS;
        draw_label(&a, sheet, panel);
        if (panel->traced)
            draw_trace(&a, sheet, panel);
    }
    return !a.failed;
}

p31_status p31_sheet_draw(p31_drawing *drawing, const p31_export_options *options, p31_error *error) {
    p31_drawing_sheet sheet = {drawing->scene, options,
                               .panel_count = drawing->scene->dimension == 2 ? 1 : P31_PANELS};
    p31_status status = choose_views(&sheet, error);
    for (size_t i = 0; status == P31_OK && i < sheet.panel_count; i++)
        status = paint_view(&sheet, &sheet.panels[i], drawing, error);
    for (size_t i = 0; status == P31_OK && i < sheet.panel_count && i < P31_PANEL_EXTRA; i++)
        status = measure_view(&sheet.panels[i], drawing, error);
    if (status == P31_OK && !add_main_axes(&sheet, &drawing->arena))
        status = p31_fail_memory(error);
    if (status == P31_OK)
        status = p31_scene_weigh(&sheet.kilograms, sheet.scene, error);
    if (status == P31_OK) {
        if (sheet.panel_count > 1)
            align_views(&sheet);
        p31_sheet_plan_dimensions(&sheet);
        p31_sheet_lay_out(&sheet);
        status = compose(drawing, &sheet) ? P31_OK : p31_fail_memory(error);
    }
    for (size_t i = 0; i < sheet.panel_count; i++)
        p31_flat_figure_free(&sheet.panels[i].figure);
    return status;
}
