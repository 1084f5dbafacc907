#include "export/drawing/figure.h"

#include "base/error.h"
#include "geom/project.h"

typedef struct painter {
    p31_drawing *drawing;
    p31_flat_figure *figure;
    const p31_sight *sight;
    const p31_style *style; /* the last that was looked up, and its pen */
    const p31_pen *pen;
    uint32_t set;
    P31_ARRAY(p31_vec3) points;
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
    p31_box_add_box(&p->figure->box, &box);
    return P31_PUSH(&p->figure->marks, (p31_mark){kind, p->set, shape, pen, .hatching = hatching});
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
        const p31_pen *pen = p31_drawing_hatch_pen(p->drawing, &area->hatchings[i]);
        ok = pen && add_mark(p, P31_MARK_HATCH, shape, pen, &area->hatchings[i]);
    }
    for (size_t i = 0; ok && i < area->count; i++)
        ok = add_stroke(p, area->contours[i], pen_of(p, p31_style_default(P31_STYLE_CURVE)));
    return ok;
}

/* ---- Shapes in space ---- */

static p31_vec3 seen_point(const painter *p, p31_vec3 point) {
    return p31_v3_from_xy(p31_frame_local2(&p->sight->eye, point));
}

static bool add_seen_member(painter *p, const p31_shape *member, const p31_pen *pen) {
    p31_curve image;
    if (member->kind == P31_SHAPE_CURVE)
        return !p31_curve_projected(&image, &member->curve, &p->sight->eye) ||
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
    const p31_placed_item *body = &p->figure->bodies.items[edge->body];
    const p31_style *style = body->item->look.edges;
    const p31_pen *pen = pen_of(p, style ? style : p31_style_default(P31_STYLE_CURVE));
    if ((edge->smooth || edge->hidden) && !pen->unseen)
        pen =
            p31_palette_find(&p->drawing->palette, edge->hidden ? "plain_dashed_line_thin" : "tangent_edge");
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
    p31_projection *projection = &p->figure->projection;
    p->figure->first_edge = p->figure->marks.count;
    p31_status status = p31_scene_project(projection, &p->drawing->arena, p->drawing->scene,
                                          p->figure->bodies.items, p->figure->bodies.count, p->sight, error);
    for (size_t i = 0; status == P31_OK && i < projection->edge_count; i++)
        if (!add_edge(p, &projection->edges[i]))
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

static p31_status paint(painter *p, p31_error *error) {
    const p31_scene *scene = p->drawing->scene;
    p31_status status = P31_OK;
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);) {
        const p31_shape *shape;
        p->set = at.set;
        if (p31_item_is_body(at.item))
            status = P31_PUSH(&p->figure->bodies, at) ? P31_OK : p31_fail_memory(error);
        else if ((status = p31_export_shape(&shape, &p->drawing->arena, scene, &at, error)) == P31_OK &&
                 !add_item(p, at.item, shape))
            status = p31_fail_memory(error);
    }
    return status == P31_OK && p->figure->bodies.count > 0 ? add_bodies(p, error) : status;
}

p31_status p31_flat_figure_paint(p31_flat_figure *figure, p31_drawing *drawing, const p31_sight *sight,
                                 p31_error *error) {
    *figure = (p31_flat_figure){.box = p31_box_empty()};
    painter p = {drawing, figure, .sight = sight};
    const p31_status status = paint(&p, error);
    P31_ARRAY_FREE(&p.points);
    if (status == P31_OK && !isfinite(p31_box_diagonal(&figure->box)))
        return p31_fail(error, P31_E_INPUT, "the part's coordinates are too large to draw");
    return status;
}

void p31_flat_figure_free(p31_flat_figure *figure) {
    P31_ARRAY_FREE(&figure->marks);
    P31_ARRAY_FREE(&figure->bodies);
}
