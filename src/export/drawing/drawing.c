#include "export/drawing/drawing.h"

#include "base/error.h"
#include "export/viewpoint.h"
#include "geom/project.h"
#include "shape/member.h"

/* Millimetres */
#define THICKENED_LENGTH 4.0
#define FULL_PEN_SIZE 25.0 /* a smaller drawing would drown in the default pens */
#define PICTURE_SIZE 45.0

typedef struct painter {
    p31_drawing *drawing;
    p31_frame eye;
    p31_pen thickened;      /* for the thick parts of a chain line */
    const p31_style *style; /* the last that was looked up, and its pen */
    const p31_pen *pen;
    uint32_t set;
    P31_ARRAY(p31_placed_item) bodies;
    P31_ARRAY(p31_vec3) points;
    P31_ARRAY(p31_pen *) hatch_pens;
} painter;

static const p31_pen *pen_of(painter *p, const p31_style *style) {
    if (style != p->style || !p->pen)
        p->pen = p31_palette_pen(&p->drawing->palette, style);
    p->style = style;
    return p->pen;
}

/* `shape` is NULL if memory ran out. */
static bool add_mark(painter *p, p31_mark_kind kind, const p31_shape *shape, const p31_pen *pen,
                     const p31_hatching *hatching) {
    if (!shape || pen->unseen)
        return shape != NULL;
    p31_box box = p31_shape_box(shape);
    p31_box_add_box(&p->drawing->box, &box);
    return P31_PUSH(&p->drawing->marks, (p31_mark){kind, p->set, shape, pen, hatching});
}

static const p31_shape *keep_curve(painter *p, const p31_curve *curve) {
    return p31_shape_keep(&p->drawing->arena, &(p31_shape){P31_SHAPE_CURVE, .curve = *curve});
}

static const p31_shape *keep_points(painter *p) {
    return p31_shape_keep(&p->drawing->arena,
                          &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {p->points.items, p->points.count}});
}

/* ---- Flat shapes ---- */

static bool add_stroke(painter *p, const p31_shape *shape, const p31_pen *pen) {
    return add_mark(p, P31_MARK_STROKE, shape, pen, NULL);
}

static bool add_area(painter *p, const p31_shape *shape, const p31_pen *fill) {
    const p31_area *area = &shape->area;
    bool ok = add_mark(p, P31_MARK_FILL, shape, fill, NULL);
    for (size_t i = 0; ok && i < area->hatching_count; i++) {
        p31_pen pen = p31_palette_hatch_pen(&p->drawing->palette, &area->hatchings[i]);
        p31_pen *kept = p31_arena_copy(&p->drawing->arena, &pen, sizeof pen);
        ok = kept && P31_PUSH(&p->hatch_pens, kept) &&
             add_mark(p, P31_MARK_HATCH, shape, kept, &area->hatchings[i]);
    }
    for (size_t i = 0; ok && i < area->count; i++)
        ok = add_stroke(p, area->contours[i], pen_of(p, p31_style_default(P31_STYLE_CURVE)));
    return ok;
}

/* ---- Shapes in space ---- */

static p31_vec3 seen_point(const painter *p, p31_vec3 point) {
    return p31_v3_from_xy(p31_frame_local2(&p->eye, point));
}

static bool add_seen_member(painter *p, const p31_shape *member, const p31_pen *pen) {
    p31_curve image;
    if (member->kind == P31_SHAPE_CURVE)
        return !p31_curve_projected(&image, &member->curve, &p->eye) ||
               add_stroke(p, keep_curve(p, &image), pen);
    p->points.count = 0;
    for (size_t i = 0; i < member->polyline.count; i++) {
        p31_vec3 point = seen_point(p, member->polyline.points[i]);
        bool repeats = p->points.count > 0 && p31_v3_coincide(point, p->points.items[p->points.count - 1]);
        if (!repeats && !P31_PUSH(&p->points, point))
            return false;
    }
    return p->points.count < 2 || add_stroke(p, keep_points(p), pen);
}

static bool add_seen_wire(painter *p, const p31_shape *shape, const p31_pen *pen) {
    if (shape->kind != P31_SHAPE_CONTOUR)
        return add_seen_member(p, shape, pen);
    for (size_t i = 0; i < shape->contour.count; i++)
        if (!add_seen_member(p, shape->contour.members[i], pen))
            return false;
    return true;
}

static bool add_edge(painter *p, const p31_projected_edge *edge) {
    const p31_placed_item *body = &p->bodies.items[edge->body];
    const p31_style *style = body->item->look.edges;
    const p31_pen *pen = pen_of(p, style ? style : p31_style_default(P31_STYLE_CURVE));
    if (edge->smooth && !pen->unseen)
        pen = p31_palette_find(&p->drawing->palette, "tangent_edge");
    p->set = body->set;
    if (!edge->points)
        return add_stroke(p, keep_curve(p, &edge->curve), pen);
    p->points.count = 0;
    for (size_t i = 0; i < edge->point_count; i++)
        if (!P31_PUSH(&p->points, p31_v3_from_xy(edge->points[i])))
            return false;
    return p->points.count < 2 || add_stroke(p, keep_points(p), pen);
}

static p31_status add_bodies(painter *p, p31_error *error) {
    p31_projection projection;
    p31_status status = p31_scene_project(&projection, &p->drawing->arena, p->drawing->scene, p->bodies.items,
                                          p->bodies.count, &(p31_sight){.eye = p->eye}, error);
    for (size_t i = 0; status == P31_OK && i < projection.edge_count; i++)
        if (!add_edge(p, &projection.edges[i]))
            status = p31_fail_memory(error);
    return status;
}

/* ---- The whole scene ---- */

/* The surface of a derived element hides nothing, and is drawn as its outline. */
static bool add_item(painter *p, const p31_scene_item *item, const p31_shape *shape) {
    p31_style_kind kind = p31_shape_style_kind(shape);
    if (kind == P31_STYLE_KINDS)
        return true;
    bool flat = p->drawing->scene->dimension == 2;
    const p31_pen *pen = pen_of(p, item->look.style ? item->look.style : p31_style_default(kind));
    if (kind == P31_STYLE_POINT && !flat)
        shape = p31_shape_keep(&p->drawing->arena,
                               &(p31_shape){P31_SHAPE_POINT, .point = seen_point(p, shape->point)});
    if (kind == P31_STYLE_POINT)
        return add_mark(p, P31_MARK_MARKER, shape, pen, NULL);
    if (kind == P31_STYLE_CURVE)
        return flat ? add_stroke(p, shape, pen) : add_seen_wire(p, shape, pen);
    if (item->fill_only)
        return add_mark(p, P31_MARK_FILL, shape, pen, NULL);
    bool ok = !flat || add_area(p, shape, pen);
    const p31_style *outline =
        kind == P31_STYLE_SURFACE && item->look.edges ? item->look.edges : p31_style_default(P31_STYLE_CURVE);
    for (size_t i = 0; ok && !flat && i < shape->area.count; i++)
        ok = add_seen_wire(p, shape->area.contours[i], pen_of(p, outline));
    return ok;
}

static p31_status paint(painter *p, const p31_export_options *options, p31_error *error) {
    p->eye = p31_viewpoint_eye(options->viewpoint);
    const p31_scene *scene = p->drawing->scene;
    p31_status status = P31_OK;
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);) {
        const p31_shape *shape;
        p->set = at.set;
        if (p31_item_is_body(at.item))
            status = P31_PUSH(&p->bodies, at) ? P31_OK : p31_fail_memory(error);
        else if ((status = p31_export_shape(&shape, &p->drawing->arena, scene, &at, error)) == P31_OK &&
                 !add_item(p, at.item, shape))
            status = p31_fail_memory(error);
    }
    return status == P31_OK && p->bodies.count > 0 ? add_bodies(p, error) : status;
}

/* ---- Suiting the pens to the size ---- */

static bool thicken_start(painter *p, p31_curve curve) {
    double length =
        fmin(THICKENED_LENGTH * p->drawing->zoom / p->drawing->millimetres, p31_curve_length(&curve) / 4);
    curve = p31_curve_part(&curve, curve.start, p31_curve_parameter_at_length(&curve, length));
    return add_mark(p, P31_MARK_STROKE, keep_curve(p, &curve), &p->thickened, NULL);
}

/* A cutting plane's line is thick at its ends and where it changes direction (Table 9). */
static bool thicken_parts(painter *p, const p31_shape *shape) {
    size_t count = p31_stretch_count(shape);
    for (size_t i = 0; i < count; i++) {
        p31_curve before = p31_stretch(shape, i), after = p31_stretch(shape, (i + 1) % count);
        bool runs_on =
            p31_v3_coincide(p31_curve_end_point(&before), p31_curve_start_point(&after)) &&
            p31_v3_coincide(p31_curve_tangent(&before, before.end), p31_curve_tangent(&after, after.start));
        if (!runs_on && !(thicken_start(p, p31_curve_reversed(&before)) && thicken_start(p, after)))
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

static void scale_pens(painter *p) {
    p31_drawing *drawing = p->drawing;
    drawing->zoom = zoom_for(drawing);
    for (size_t i = 0; i < P31_PENS; i++)
        p31_pen_scale(&drawing->palette.pens[i], drawing->zoom, drawing->picture);
    for (size_t i = 0; i < p->hatch_pens.count; i++)
        p31_pen_scale(p->hatch_pens.items[i], drawing->zoom, drawing->picture);
}

static bool thicken_chain_lines(painter *p) {
    const p31_pen *chain =
        p31_palette_find(&p->drawing->palette, "alternate_long_dash_dot_line_thin_thicken_parts");
    p->thickened = *p31_palette_find(&p->drawing->palette, "plain_solid_line_thick");
    p->thickened.colour = chain->colour;
    p->thickened.coloured = chain->coloured;
    p->thickened.unseen = false;
    for (size_t i = 0, count = p->drawing->marks.count; i < count; i++) {
        p31_mark mark = p->drawing->marks.items[i];
        p->set = mark.set;
        if (mark.pen == chain && !thicken_parts(p, mark.shape))
            return false;
    }
    return true;
}

static p31_status draw(painter *p, const p31_export_options *options, p31_error *error) {
    p31_drawing *drawing = p->drawing;
    p31_status status = p31_palette_load(&drawing->palette, options->style_file, error);
    if (status == P31_OK)
        status = paint(p, options, error);
    if (status != P31_OK)
        return status;
    if (p31_box_is_empty(&drawing->box))
        p31_box_add_point(&drawing->box, p31_v3(0, 0, 0));
    if (!isfinite(p31_box_diagonal(&drawing->box)))
        return p31_fail(error, P31_E_INPUT, "the part's coordinates are too large to draw");
    scale_pens(p);
    return thicken_chain_lines(p) ? P31_OK : p31_fail_memory(error);
}

p31_status p31_drawing_export(const p31_scene *scene, const p31_export_options *options, bool picture,
                              p31_drawing_writer *write, p31_output *output, p31_error *error) {
    p31_drawing drawing = {scene, p31_millimetres_per(scene->units), picture, .box = p31_box_empty()};
    painter p = {.drawing = &drawing};
    p31_status status = draw(&p, options, error);
    if (status == P31_OK)
        status = write(&drawing, output, error);
    P31_ARRAY_FREE(&p.bodies);
    P31_ARRAY_FREE(&p.points);
    P31_ARRAY_FREE(&p.hatch_pens);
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
