/* Curves, contours and areas as shapes. */
#include "native/read/read.h"

const p31_shape *p31_reader_keep(p31_part_reader *r, const p31_shape *shape) {
    if (!p31_source_ok(&r->source))
        return NULL;
    const p31_shape *kept = p31_part_keep(r->part, shape);
    p31_source_allocated(&r->source, kept != NULL);
    return kept;
}

const p31_shape *p31_reader_recall(const p31_part_reader *r, uint32_t node) {
    const uint64_t *known = p31_map_find(&r->shapes, node);
    return known ? (const p31_shape *)(uintptr_t)*known : NULL; /* NOLINT(performance-no-int-to-ptr) */
}

const p31_shape *p31_reader_remember(p31_part_reader *r, uint32_t node, const p31_shape *shape) {
    uint64_t *entry = p31_map_insert(&r->shapes, node, NULL);
    if (!p31_source_allocated(&r->source, entry != NULL))
        return NULL;
    *entry = (uintptr_t)shape;
    return shape;
}

static void add_member(p31_part_reader *r, const p31_shape *shape) {
    const p31_shape *kept = p31_reader_keep(r, shape);
    if (kept)
        p31_source_allocated(&r->source, P31_PUSH(&r->members, kept));
}

/* Turns the path, which is that of `curve`, into members. */
static void take_path(p31_part_reader *r, uint32_t curve) {
    p31_source *source = &r->source;
    p31_loop pieces = p31_route_loop(&r->path, 0);
    if (!p31_source_is(source, p31_curve_core(source, curve), P31_IS_POLYLINE)) {
        for (size_t i = 0; i < pieces.count; i++)
            add_member(r, &(p31_shape){P31_SHAPE_CURVE, .curve = pieces.curves[i]});
    } else if (pieces.count > 0 && p31_source_allocated(source, P31_RESERVE(&r->points, pieces.count + 1))) {
        r->points.items[0] = p31_curve_start_point(&pieces.curves[0]);
        for (size_t i = 0; i < pieces.count; i++)
            r->points.items[i + 1] = p31_curve_end_point(&pieces.curves[i]);
        add_member(r, &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {r->points.items, pieces.count + 1}});
    }
}

static bool read_members(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    r->members.count = 0;
    p31_route_truncate(&r->path, 0);
    if (!p31_source_is(source, node, P31_IS_COMPOSITE_CURVE)) {
        if (p31_read_route(source, node, &r->path))
            take_path(r, node);
    } else {
        p31_fields segments = p31_read_list(source, P31_FIELD(source, node, COMPOSITE_CURVE, segments), 1);
        for (uint32_t i = 0; i < segments.count && p31_source_ok(source); i++) {
            uint32_t segment =
                p31_read_link(source, p31_field_member(segments.of, i), P31_IS_COMPOSITE_CURVE_SEGMENT);
            p31_route_truncate(&r->path, 0);
            if (p31_read_segment(source, segment, &r->path))
                take_path(
                    r, p31_field_target(P31_FIELD(source, segment, COMPOSITE_CURVE_SEGMENT, parent_curve)));
        }
    }
    if (r->members.count == 0)
        p31_source_invalid(source, node, "the curve has no length");
    return p31_source_ok(source);
}

static bool is_closed(const p31_loop *loop) {
    for (size_t i = 0; i < loop->count; i++)
        if (!p31_same_place(p31_curve_end_point(&loop->curves[i]),
                            p31_curve_start_point(&loop->curves[(i + 1) % loop->count])))
            return false;
    return true;
}

static const p31_shape *read_contour(p31_part_reader *r, uint32_t node) {
    node = p31_curve_core(&r->source, node);
    const p31_shape *shape = p31_reader_recall(r, node);
    if (shape && shape->kind == P31_SHAPE_CONTOUR)
        return shape;
    if (!read_members(r, node))
        return NULL;
    shape =
        p31_reader_keep(r, &(p31_shape){P31_SHAPE_CONTOUR, .contour = {r->members.items, r->members.count}});
    if (shape && !is_closed(&shape->contour.loop))
        p31_source_invalid(&r->source, node, "the curve is not closed");
    return p31_source_ok(&r->source) ? p31_reader_remember(r, node, shape) : NULL;
}

bool p31_read_curve_shapes(p31_part_reader *r, uint32_t node) {
    if (!p31_source_is(&r->source, p31_curve_core(&r->source, node), P31_IS_COMPOSITE_CURVE))
        return read_members(r, node);
    const p31_shape *contour = read_contour(r, node);
    r->members.count = 0;
    return contour && p31_source_allocated(&r->source, P31_PUSH(&r->members, contour));
}

/* The contours of an area, the outer one first, in `r->contours`. */
static bool read_contours(p31_part_reader *r, uint32_t node) {
    r->contours.count = 0;
    p31_route_truncate(&r->path, 0);
    if (!p31_read_outlines(&r->source, node, &r->path, &r->outlines))
        return false;
    for (size_t i = 0; i < r->outlines.nodes.count; i++) {
        const p31_shape *contour = read_contour(r, r->outlines.nodes.items[i]);
        if (!contour || !p31_source_allocated(&r->source, P31_PUSH(&r->contours, contour)))
            return false;
    }
    return r->contours.count > 0;
}

static const p31_shape *keep_surface(p31_part_reader *r, uint32_t node, const p31_frame *plane) {
    for (size_t i = 0; i < r->contours.count; i++)
        if (!p31_loop_lies_in(&r->contours.items[i]->contour.loop, plane))
            p31_source_invalid(&r->source, node, "the boundary #%llu is not in the plane",
                               p31_source_id(&r->source, r->outlines.nodes.items[i]));
    return p31_reader_keep(
        r, &(p31_shape){P31_SHAPE_SURFACE, .area = {r->contours.items, r->contours.count, *plane}});
}

const p31_shape *p31_read_surface(p31_part_reader *r, uint32_t node) {
    const p31_shape *shape = p31_reader_recall(r, node);
    if (shape && shape->kind == P31_SHAPE_SURFACE)
        return shape;
    p31_frame plane = p31_read_surface_plane(&r->source, node);
    return read_contours(r, node) ? p31_reader_remember(r, node, keep_surface(r, node, &plane)) : NULL;
}

const p31_shape *p31_read_fill_area(p31_part_reader *r, uint32_t node, const p31_hatchings *hatchings) {
    if (!read_contours(r, node))
        return NULL;
    p31_frame plane = p31_frame_identity();
    if (!r->source.planar) {
        const p31_loop *outer = &r->contours.items[0]->contour.loop;
        p31_planar_fit(&plane, outer->curves, outer->count);
        return keep_surface(r, node, &plane);
    }
    return p31_reader_keep(
        r, &(p31_shape){P31_SHAPE_FILL_AREA, .area = {r->contours.items, r->contours.count, plane,
                                                      hatchings->items, hatchings->count}});
}
