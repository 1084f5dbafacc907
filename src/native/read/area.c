#include "native/read/area.h"

void p31_outlines_free(p31_outlines *outlines) {
    P31_ARRAY_FREE(&outlines->loops);
    P31_ARRAY_FREE(&outlines->nodes);
}

/* The surface that `node` is cut from, if that is bounded by curves too; else P31_NO_INDEX. */
static uint32_t bounded_basis(p31_source *source, uint32_t node, int depth) {
    uint32_t basis = p31_field_target(P31_FIELD(source, node, CURVE_BOUNDED_SURFACE, basis_surface));
    if (!p31_source_is(source, basis, P31_IS_CURVE_BOUNDED_SURFACE))
        return P31_NO_INDEX;
    if (depth < P31_SOURCE_DEPTH_MAX)
        return basis;
    p31_source_fail(source, P31_SOURCE_LIMIT, node, "surfaces are nested more than %d deep",
                    P31_SOURCE_DEPTH_MAX);
    return P31_NO_INDEX;
}

p31_frame p31_read_surface_plane(p31_source *source, uint32_t node) {
    uint32_t basis;
    for (int depth = 0; (basis = bounded_basis(source, node, depth)) != P31_NO_INDEX; depth++)
        node = basis;
    return p31_read_plane_at(source, P31_FIELD(source, node, CURVE_BOUNDED_SURFACE, basis_surface));
}

static void add_boundaries(p31_source *source, p31_field field, p31_route *path, p31_outlines *out) {
    p31_fields list = p31_read_list(source, field, 1);
    for (uint32_t i = 0; i < list.count; i++) {
        size_t first = path->curves.count;
        uint32_t curve = p31_read_link(source, p31_field_member(list.of, i), P31_IS_CURVE);
        if (!p31_read_route(source, curve, path))
            return;
        /* The path may move as it grows, so a loop learns its address at the end. */
        p31_loop loop = {NULL, p31_route_loop(path, first).count};
        if (loop.count == 0)
            p31_source_invalid(source, curve, "the curve has no length");
        else
            p31_source_allocated(source, P31_PUSH(&out->loops, loop) && P31_PUSH(&out->nodes, curve));
    }
}

static size_t find_outer(const p31_source *source, const p31_outlines *outlines) {
    size_t largest = 0;
    double most = 0;
    for (size_t i = 0; i < outlines->nodes.count; i++)
        if (p31_source_is(source, outlines->nodes.items[i], P31_IS_OUTER_BOUNDARY_CURVE))
            return i;
    for (size_t i = 0; outlines->loops.count > 1 && i < outlines->loops.count; i++) {
        double area = p31_v3_length(p31_loop_area(&outlines->loops.items[i]));
        if (area > most) {
            most = area;
            largest = i;
        }
    }
    return largest;
}

/* Keeps the order of the others. */
static void move_to_front(p31_outlines *outlines, size_t index) {
    p31_loop loop = outlines->loops.items[index];
    uint32_t node = outlines->nodes.items[index];
    memmove(outlines->loops.items + 1, outlines->loops.items, index * sizeof loop);
    memmove(outlines->nodes.items + 1, outlines->nodes.items, index * sizeof node);
    outlines->loops.items[0] = loop;
    outlines->nodes.items[0] = node;
}

bool p31_read_outlines(p31_source *source, uint32_t node, p31_route *path, p31_outlines *out) {
    out->loops.count = out->nodes.count = 0;
    if (p31_source_is(source, node, P31_IS_ANNOTATION_FILL_AREA)) {
        add_boundaries(source, P31_FIELD(source, node, ANNOTATION_FILL_AREA, boundaries), path, out);
    } else {
        for (int depth = 0; p31_source_ok(source); depth++) {
            add_boundaries(source, P31_FIELD(source, node, CURVE_BOUNDED_SURFACE, boundaries), path, out);
            if (!p31_read_boolean(source, P31_FIELD(source, node, CURVE_BOUNDED_SURFACE, implicit_outer)))
                break;
            uint32_t basis = bounded_basis(source, node, depth);
            if (basis == P31_NO_INDEX)
                p31_source_invalid(source, node, "there is no outer boundary");
            node = basis;
        }
    }
    if (!p31_source_ok(source) || out->loops.count == 0 || out->nodes.count == 0)
        return false;

    const p31_curve *next = path->curves.items;
    for (size_t i = 0; i < out->loops.count; next += out->loops.items[i++].count)
        out->loops.items[i].curves = next;
    move_to_front(out, find_outer(source, out));
    return true;
}

bool p31_loop_lies_in(const p31_loop *loop, const p31_frame *plane) {
    for (size_t i = 0; i < loop->count; i++)
        if (!p31_planar_holds(plane, &loop->curves[i]))
            return false;
    return true;
}
