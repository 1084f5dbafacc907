/* Points, placements, curves and areas as instances. */
#include "native/write/write.h"

/* A power of two, so that scaling is exact, and above EPS / ZERO_VALUE, so that it moves a ratio across the
 * whole band that direction.api_WR3 forbids. */
#define RATIO_STEP 1024.0

static bool same_vector(p31_vec3 a, p31_vec3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static p31_value new_triple(p31_part_writer *w, const char *pattern, p31_vec3 v) {
    /* Adding zero turns a negative zero into a plain one. */
    const double values[] = {v.x + 0.0, v.y + 0.0, v.z + 0.0};
    return p31_build(w->model, pattern, values, w->dimension);
}

static p31_value new_point(p31_part_writer *w, p31_vec3 place) {
    return new_triple(w, "CARTESIAN_POINT('',%F)", place);
}

/* A line starts at its first trim, and a member of a contour where the one before ended. */
p31_value p31_write_point(p31_part_writer *w, p31_vec3 place) {
    if (p31_value_is(w->last_point, P31_VALUE_UNSET) || !same_vector(place, w->last_place)) {
        w->last_point = new_point(w, place);
        w->last_place = place;
    }
    return w->last_point;
}

static bool is_forbidden(double ratio) {
    return fabs(ratio) > P31_ZERO_VALUE && fabs(ratio) < P31_EPS;
}

static p31_value new_direction(p31_part_writer *w, p31_vec3 v) {
    double largest = fmax(fabs(v.x), fmax(fabs(v.y), fabs(v.z)));
    while (largest > 0 &&
           (largest < P31_EPS || is_forbidden(v.x) || is_forbidden(v.y) || is_forbidden(v.z))) {
        v = p31_v3_scale(v, RATIO_STEP);
        largest *= RATIO_STEP;
    }
    return new_triple(w, "DIRECTION('',%F)", v);
}

p31_value p31_write_direction(p31_part_writer *w, p31_vec3 ratios) {
    double sum = ratios.x + ratios.y + ratios.z;
    if ((ratios.x != 0) + (ratios.y != 0) + (ratios.z != 0) != 1 || fabs(sum) != 1)
        return new_direction(w, ratios);
    p31_value *shared = &w->axes[ratios.x != 0 ? 0 : ratios.y != 0 ? 1 : 2][sum < 0];
    if (p31_value_is(*shared, P31_VALUE_UNSET))
        *shared = new_direction(w, ratios);
    return *shared;
}

p31_value p31_write_axis(p31_part_writer *w, const p31_axis *axis) {
    p31_value location = p31_write_point(w, axis->origin);
    return p31_build(w->model, "AXIS1_PLACEMENT('',%v,%v)", location,
                     p31_write_direction(w, axis->direction));
}

p31_value p31_write_frame(p31_part_writer *w, const p31_frame *frame) {
    p31_value location = p31_write_point(w, frame->origin);
    if (w->dimension == 2)
        return p31_build(w->model, "AXIS2_PLACEMENT_2D('',%v,%v)", location,
                         p31_write_direction(w, frame->x));
    p31_value axis = p31_write_direction(w, frame->z);
    return p31_build(w->model, "AXIS2_PLACEMENT_3D('',%v,%v,%v)", location, axis,
                     p31_write_direction(w, frame->x));
}

/* ---- Curves ---- */

static p31_value write_basis(p31_part_writer *w, const p31_curve *curve) {
    if (curve->kind == P31_CURVE_LINE) {
        p31_value point = p31_write_point(w, curve->frame.origin);
        p31_value vector =
            p31_build(w->model, "VECTOR('',%v,%f)", p31_write_direction(w, curve->frame.x), 1.0);
        return p31_build(w->model, "LINE('',%v,%v)", point, vector);
    }
    static const char *const patterns[] = {[P31_CURVE_CIRCLE] = "CIRCLE('',%v,%f)",
                                           [P31_CURVE_ELLIPSE] = "ELLIPSE('',%v,%f,%f)",
                                           [P31_CURVE_HYPERBOLA] = "HYPERBOLA('',%v,%f,%f)",
                                           [P31_CURVE_PARABOLA] = "PARABOLA('',%v,%f)"};
    return p31_build(w->model, patterns[curve->kind], p31_write_frame(w, &curve->frame), curve->a, curve->b);
}

static p31_value write_curve(p31_part_writer *w, const p31_curve *curve) {
    static const char *const entities[] = {[P31_CURVE_LINE] = "API_LINE",
                                           [P31_CURVE_CIRCLE] = "API_CIRCULAR_ARC",
                                           [P31_CURVE_ELLIPSE] = "API_ELLIPTICAL_ARC",
                                           [P31_CURVE_HYPERBOLA] = "API_HYPERBOLIC_ARC",
                                           [P31_CURVE_PARABOLA] = "API_PARABOLIC_ARC"};
    double from, to;
    p31_curve_trims(curve, &from, &to);
    if (p31_curve_is_periodic(curve)) {
        from = p31_writer_angle(w, from);
        to = p31_writer_angle(w, to);
    }
    p31_value start = p31_write_point(w, p31_curve_start_point(curve));
    p31_value basis = write_basis(w, curve);
    p31_value end = p31_curve_is_closed(curve) ? start : p31_write_point(w, p31_curve_end_point(curve));
    return p31_build(w->model, "%n('',%v,(%v,PARAMETER_VALUE(%f)),(%v,PARAMETER_VALUE(%f)),%b,.PARAMETER.)",
                     entities[curve->kind], basis, start, from + 0.0, end, to + 0.0, p31_curve_sense(curve));
}

static p31_value write_polyline(p31_part_writer *w, const p31_polyline *polyline) {
    size_t base = w->stack.count;
    for (size_t i = 0; i < polyline->count; i++)
        p31_writer_push(w, p31_write_point(w, polyline->points[i]));
    return p31_build(w->model, "POLYLINE('',%v)", p31_writer_pop_list(w, base));
}

/* How the loop passes from the end of one curve to the next. */
static const char *transition_after(const p31_loop *loop, size_t index) {
    const p31_curve *before = &loop->curves[index], *after = &loop->curves[(index + 1) % loop->count];
    bool smooth =
        p31_v3_coincide(p31_curve_tangent(before, before->end), p31_curve_tangent(after, after->start));
    return smooth ? "CONT_SAME_GRADIENT" : "CONTINUOUS";
}

static p31_value write_segment(p31_part_writer *w, const char *transition, bool same_sense, p31_value curve) {
    return p31_build(w->model, "COMPOSITE_CURVE_SEGMENT(%e,%b,%v)", transition, same_sense, curve);
}

static p31_value write_contour(p31_part_writer *w, const p31_contour *contour) {
    size_t base = w->stack.count, curves = 0;
    for (size_t i = 0; i < contour->count; i++) {
        const p31_shape *member = contour->members[i];
        bool is_polyline = member->kind == P31_SHAPE_POLYLINE;
        p31_value curve = is_polyline ? write_polyline(w, &member->polyline) : write_curve(w, &member->curve);
        curves += is_polyline ? member->polyline.count - 1 : 1;
        p31_writer_push(w, write_segment(w, transition_after(&contour->loop, curves - 1), true, curve));
    }
    return p31_build(w->model, "API_CONTOUR('',%v,.F.)", p31_writer_pop_list(w, base));
}

/* ---- Areas ---- */

static p31_value write_fill_area(p31_part_writer *w, const p31_area *area) {
    size_t base = w->stack.count;
    for (size_t i = 0; i < area->count; i++)
        p31_writer_push(w, write_contour(w, &area->contours[i]->contour));
    return p31_build(w->model, "ANNOTATION_FILL_AREA('',%v)", p31_writer_pop_list(w, base));
}

/* Clause 6.1.17.1: the outer boundary runs anticlockwise about the plane's axis, and the others clockwise. */
static p31_value write_surface(p31_part_writer *w, const p31_area *area) {
    p31_value plane = p31_build(w->model, "PLANE('',%v)", p31_write_frame(w, &area->plane));
    size_t base = w->stack.count;
    for (size_t i = 0; i < area->count; i++) {
        const p31_contour *contour = &area->contours[i]->contour;
        bool anticlockwise = p31_v3_dot(p31_loop_area(&contour->loop), area->plane.z) > 0;
        p31_value curve = p31_build(w->model, "BOUNDED_SURFACE_CURVE('',%v,(%v),.CURVE_3D.)",
                                    write_contour(w, contour), plane);
        const char *transition = transition_after(&contour->loop, contour->loop.count - 1);
        p31_value segment = write_segment(w, transition, anticlockwise == (i == 0), curve);
        p31_writer_push(w, p31_build(w->model, "%n('',(%v),.F.)",
                                     i == 0 ? "OUTER_BOUNDARY_CURVE" : "BOUNDARY_CURVE", segment));
    }
    return p31_build(w->model, "API_PLANAR_SURFACE('',%v,%v,.F.)", plane, p31_writer_pop_list(w, base));
}

p31_value p31_write_geometry(p31_part_writer *w, const p31_shape *shape) {
    switch (shape->kind) {
    case P31_SHAPE_DIRECTION:
        return new_direction(w, shape->direction);
    case P31_SHAPE_AXIS1:
        return p31_write_axis(w, &shape->axis);
    case P31_SHAPE_AXIS2:
        return p31_write_frame(w, &shape->frame);
    case P31_SHAPE_POINT:
        return new_point(w, shape->point);
    case P31_SHAPE_CURVE:
        return write_curve(w, &shape->curve);
    case P31_SHAPE_POLYLINE:
        return write_polyline(w, &shape->polyline);
    case P31_SHAPE_CONTOUR:
        return write_contour(w, &shape->contour);
    case P31_SHAPE_FILL_AREA:
        return write_fill_area(w, &shape->area);
    default:
        return write_surface(w, &shape->area);
    }
}
