/* Points, curves, and the outlines and hatching of areas in a picture, each with its pen. */
#include "base/error.h"
#include "export/picture/shot.h"
#include "shape/hatching.h"
#include "shape/member.h"

/* A pen's millimetre on paper, and a point's dot, in widths of an edge. */
#define PAPER_MILLIMETRE 3.0
#define DOT 3.5

typedef struct pencil {
    p31_shot *shot;
    const p31_transform *transform;
    p31_pen pen;
    size_t dash;   /* the dash or gap under way */
    double dashed; /* how much of it is behind, in pixels */
} pencil;

static p31_vec3 seen(const pencil *p, p31_vec3 point) {
    const p31_vec3 place = p31_camera_place(&p->shot->camera, p31_transform_point(p->transform, point));
    if (p->shot->pass == P31_SHOT_EXTENT)
        p31_box_add_point(&p->shot->extent, place);
    return place;
}

static void stroke(pencil *p, p31_vec3 from, p31_vec3 to) {
    p31_canvas *canvas = &p->shot->canvas;
    const p31_vec3 a = seen(p, from), b = seen(p, to);
    const double millimetre = PAPER_MILLIMETRE * canvas->line_width;
    const double width = p31_clamp(p->pen.width * millimetre, 0.75, 8 * canvas->line_width);
    const double length = p31_v2_distance(p31_v3_xy(a), p31_v3_xy(b));
    const size_t dashes = p31_pen_dash_count(&p->pen);
    if (p->shot->pass != P31_SHOT_LINES || p->pen.unseen || !(length < 4.0 * P31_PICTURE_SIDE_MAX))
        return;
    if (dashes == 0)
        p31_canvas_line(canvas, a, b, width, &p->pen.colour);
    for (double done = 0; dashes > 0 && done < length;) {
        const double left = fmax(p->pen.dashes[p->dash] * millimetre, 0.5) - p->dashed;
        const double step = fmin(left, length - done);
        if (p->dash % 2 == 0)
            p31_canvas_line(canvas, p31_v3_lerp(a, b, done / length),
                            p31_v3_lerp(a, b, (done + step) / length), width, &p->pen.colour);
        done = step < left ? length : done + step;
        p->dashed = step < left ? p->dashed + step : 0;
        p->dash = step < left ? p->dash : (p->dash + 1) % dashes;
    }
}

static bool stroke_path(pencil *p, const p31_path *path) {
    p31_parameters steps = {0};
    const bool ok = p31_path_divide(&steps, path, p->shot->tolerance / p->transform->scale, P31_CHORD_TURN);
    for (size_t i = 1; ok && i < steps.count; i++)
        stroke(p, p31_path_point(path, steps.items[i - 1], NULL, NULL),
               p31_path_point(path, steps.items[i], NULL, NULL));
    P31_ARRAY_FREE(&steps);
    return ok;
}

static bool stroke_wire(pencil *p, const p31_shape *wire) {
    bool ok = true;
    for (size_t i = 0, count = p31_stretch_count(wire); ok && i < count; i++)
        ok = stroke_path(p, &(p31_path){.curve = p31_stretch(wire, i)});
    return ok;
}

static bool stroke_hatch_line(void *context, const p31_hatch_line *line) {
    pencil *p = context;
    p->dash = 0;
    p->dashed = 0;
    stroke(p, p31_v3_from_xy(line->from), p31_v3_from_xy(line->to));
    return true;
}

static p31_status stroke_area(pencil *p, const p31_scene_item *item, p31_error *error) {
    const p31_area *area = &item->shape->area;
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && !item->fill_only && i < area->count; i++)
        status = stroke_wire(p, area->contours[i]) ? P31_OK : p31_fail_memory(error);
    for (size_t i = 0; status == P31_OK && p->shot->scene->dimension == 2 && i < area->hatching_count; i++) {
        p->pen = p31_palette_hatch_pen(&p->shot->palette, &area->hatchings[i]);
        status = p31_hatching_lines(area, &area->hatchings[i], stroke_hatch_line, p, error);
    }
    return status;
}

p31_status p31_shoot_wires(p31_shot *shot, const p31_placed_item *at, p31_error *error) {
    const p31_scene_item *item = at->item;
    const p31_style_kind kind = item->path ? P31_STYLE_CURVE : p31_shape_style_kind(item->shape);
    if (shot->pass == P31_SHOT_FACES || kind == P31_STYLE_KINDS || kind == P31_STYLE_SURFACE)
        return P31_OK;
    const bool own_style = item->look.style && kind != P31_STYLE_FILL_AREA;
    pencil p = {shot, &at->in->transform,
                .pen = *p31_palette_pen(&shot->palette,
                                        own_style ? item->look.style : p31_style_default(P31_STYLE_CURVE))};
    const p31_tint tint = p31_placed_tint(at, NULL);
    p.pen.colour = tint.given ? tint.colour : p.pen.colour;
    if (kind == P31_STYLE_FILL_AREA)
        return stroke_area(&p, item, error);
    if (p.pen.unseen)
        return P31_OK;
    if (kind == P31_STYLE_CURVE)
        return (item->path ? stroke_path(&p, item->path) : stroke_wire(&p, item->shape))
                   ? P31_OK
                   : p31_fail_memory(error);
    const p31_vec3 place = seen(&p, item->shape->point);
    if (shot->pass == P31_SHOT_LINES)
        p31_canvas_line(&shot->canvas, place, place, DOT * shot->canvas.line_width, &p.pen.colour);
    return P31_OK;
}
