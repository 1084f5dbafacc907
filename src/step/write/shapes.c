/* The typed shapes that are no solids: polylines, contours and areas. */
#include "step/write/writer.h"

#include "model/store.h"

static p31_value write_polyline(p31_step_writer *writer, const p31_polyline *polyline) {
    /* A protocol's wireframe may hold no polyline of two points. */
    if (polyline->count == 2 && !writer->native) {
        const p31_curve line = p31_curve_line(polyline->points[0], polyline->points[1]);
        return p31_step_trimmed(writer, &line);
    }
    size_t base = writer->stack.count;
    for (size_t i = 0; i < polyline->count; i++)
        p31_step_stack(writer, p31_step_point(writer, polyline->points[i]));
    return p31_build(writer->model, "POLYLINE('',%v)", p31_step_unstack(writer, base));
}

/* How the loop passes from the end of one curve to the next. */
static const char *transition_after(const p31_loop *loop, size_t index) {
    const p31_curve *before = &loop->curves[index], *after = &loop->curves[(index + 1) % loop->count];
    bool smooth =
        p31_v3_coincide(p31_curve_tangent(before, before->end), p31_curve_tangent(after, after->start));
    return smooth ? "CONT_SAME_GRADIENT" : "CONTINUOUS";
}

static p31_value write_segment(p31_step_writer *writer, const char *transition, bool same_sense,
                               p31_value curve) {
    return p31_build(writer->model, "COMPOSITE_CURVE_SEGMENT(%e,%b,%v)", transition, same_sense, curve);
}

p31_value p31_step_composite(p31_step_writer *writer, const p31_curve *curves, size_t count, bool closed) {
    size_t base = writer->stack.count;
    for (size_t i = 0; i < count; i++)
        p31_step_stack(writer, write_segment(writer, closed || i + 1 < count ? "CONTINUOUS" : "DISCONTINUOUS",
                                             true, p31_step_trimmed(writer, &curves[i])));
    return p31_build(writer->model, "COMPOSITE_CURVE('',%v,.F.)", p31_step_unstack(writer, base));
}

/* A native contour keeps its polylines whole. */
static p31_value write_contour(p31_step_writer *writer, const p31_contour *contour) {
    if (!writer->native)
        return p31_step_composite(writer, contour->loop.curves, contour->loop.count, true);
    size_t base = writer->stack.count, curves = 0;
    for (size_t i = 0; i < contour->count; i++) {
        const p31_shape *member = contour->members[i];
        bool is_polyline = member->kind == P31_SHAPE_POLYLINE;
        p31_value curve = is_polyline ? write_polyline(writer, &member->polyline)
                                      : p31_step_trimmed(writer, &member->curve);
        curves += is_polyline ? member->polyline.count - 1 : 1;
        p31_step_stack(writer,
                       write_segment(writer, transition_after(&contour->loop, curves - 1), true, curve));
    }
    return p31_build(writer->model, "API_CONTOUR('',%v,.F.)", p31_step_unstack(writer, base));
}

static p31_value write_fill_area(p31_step_writer *writer, const p31_area *area) {
    size_t base = writer->stack.count;
    for (size_t i = 0; i < area->count; i++)
        p31_step_stack(writer, write_contour(writer, &area->contours[i]->contour));
    return p31_build(writer->model, "ANNOTATION_FILL_AREA('',%v)", p31_step_unstack(writer, base));
}

p31_value p31_step_curve_on(p31_step_writer *writer, p31_value curve, p31_value surface) {
    return p31_build(writer->model, "BOUNDED_SURFACE_CURVE('',%v,(%v),.CURVE_3D.)", curve, surface);
}

/* Clause 6.1.17.1: the outer boundary runs anticlockwise about the plane's axis, and the others clockwise. */
static p31_value write_boundary(p31_step_writer *writer, const p31_contour *contour, bool outer,
                                p31_vec3 axis, p31_value plane) {
    const p31_loop *loop = &contour->loop;
    bool anticlockwise = p31_v3_dot(p31_loop_area(loop), axis) > 0;
    p31_value curve = p31_step_curve_on(writer, write_contour(writer, contour), plane);
    const char *transition = writer->native ? transition_after(loop, loop->count - 1) : "CONTINUOUS";
    return p31_build(writer->model, "%n('',(%v),.F.)", outer ? "OUTER_BOUNDARY_CURVE" : "BOUNDARY_CURVE",
                     write_segment(writer, transition, anticlockwise == outer, curve));
}

p31_value p31_step_area(p31_step_writer *writer, const p31_area *area, const p31_frame *local) {
    const p31_frame frame = local ? p31_frame_identity() : area->plane;
    const p31_value plane = p31_step_plane(writer, &frame);
    P31_ARRAY(p31_curve) flat = {0};
    size_t base = writer->stack.count;
    for (size_t i = 0; i < area->count; i++) {
        p31_contour contour = area->contours[i]->contour;
        if (local && !P31_RESERVE(&flat, contour.loop.count)) {
            p31_build_fail_memory(writer->model);
        } else if (local) {
            for (size_t k = 0; k < contour.loop.count; k++)
                flat.items[k] = p31_planar_flatten(&contour.loop.curves[k], local);
            contour.loop.curves = flat.items;
        }
        p31_step_stack(writer, write_boundary(writer, &contour, i == 0, frame.z, plane));
    }
    P31_ARRAY_FREE(&flat);
    return p31_build(writer->model, "%n('',%v,%v,.F.)",
                     writer->native ? "API_PLANAR_SURFACE" : "CURVE_BOUNDED_SURFACE", plane,
                     p31_step_unstack(writer, base));
}

p31_value p31_step_shape(p31_step_writer *writer, const p31_shape *shape) {
    switch (shape->kind) {
    case P31_SHAPE_DIRECTION:
        return p31_step_new_direction(writer, shape->direction);
    case P31_SHAPE_AXIS1:
        return p31_step_axis(writer, shape->axis.origin, shape->axis.direction);
    case P31_SHAPE_AXIS2:
        return p31_step_placement(writer, &shape->frame);
    case P31_SHAPE_POINT:
        return p31_step_new_point(writer, shape->point);
    case P31_SHAPE_CURVE:
        return p31_step_trimmed(writer, &shape->curve);
    case P31_SHAPE_POLYLINE:
        return write_polyline(writer, &shape->polyline);
    case P31_SHAPE_CONTOUR:
        return write_contour(writer, &shape->contour);
    case P31_SHAPE_FILL_AREA:
        return write_fill_area(writer, &shape->area);
    default:
        return p31_step_area(writer, &shape->area, NULL);
    }
}
