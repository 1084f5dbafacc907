#include "shape/shape_box.h"

static p31_box box_about(p31_vec3 centre, p31_vec3 reach) {
    return (p31_box){p31_v3_sub(centre, reach), p31_v3_add(centre, reach)};
}

static p31_box joined(p31_box a, p31_box b) {
    p31_box_add_box(&a, &b);
    return a;
}

static p31_box common(p31_box a, p31_box b) {
    p31_box box = {p31_v3(fmax(a.min.x, b.min.x), fmax(a.min.y, b.min.y), fmax(a.min.z, b.min.z)),
                   p31_v3(fmin(a.max.x, b.max.x), fmin(a.max.y, b.max.y), fmin(a.max.z, b.max.z))};
    bool empty = box.min.x > box.max.x || box.min.y > box.max.y || box.min.z > box.max.z;
    return empty ? p31_box_empty() : box;
}

/* About the circle that lies `height` along the axis, thickened by `margin`. */
static p31_box ring_box(const p31_axis *axis, double height, double radius, double margin) {
    p31_vec3 d = axis->direction;
    p31_vec3 across =
        p31_v3(sqrt(d.y * d.y + d.z * d.z), sqrt(d.x * d.x + d.z * d.z), sqrt(d.x * d.x + d.y * d.y));
    return box_about(p31_v3_add_scaled(axis->origin, d, height),
                     p31_v3_add_scaled(p31_v3(margin, margin, margin), across, radius));
}

static p31_box cone_box(const p31_cone *cone) {
    double top = cone->radius + cone->height * tan(cone->semi_angle);
    return joined(ring_box(&cone->axis, 0, cone->radius, 0), ring_box(&cone->axis, cone->height, top, 0));
}

static p31_box block_box(const p31_block_solid *block, double far_length) {
    p31_box box = p31_box_empty();
    for (int corner = 0; corner < 8; corner++) {
        p31_box local = {.max = block->size};
        if (corner & 2)
            local.max.x = far_length;
        p31_box_add_point(&box, p31_frame_point(&block->frame, p31_box_corner(&local, corner)));
    }
    return box;
}

static p31_box extrusion_box(const p31_extrusion *extrusion) {
    p31_box box = extrusion->profile->area.box;
    p31_vec3 shift = p31_v3_scale(extrusion->direction, extrusion->depth);
    return joined(box, (p31_box){p31_v3_add(box.min, shift), p31_v3_add(box.max, shift)});
}

/* The profile lies in the hull of its box's corners, so the solid lies in the hull of the arcs that they
 * sweep. */
static p31_box revolution_box(const p31_revolution *revolution) {
    const p31_axis *axis = &revolution->axis;
    p31_box box = revolution->profile->area.box;
    for (int corner = 0; corner < 8; corner++) {
        p31_vec3 point = p31_box_corner(&revolution->profile->area.box, corner);
        p31_vec3 arm = p31_v3_reject(p31_v3_sub(point, axis->origin), axis->direction);
        double radius = p31_v3_length(arm);
        p31_curve arc = {P31_CURVE_CIRCLE, p31_frame_from_zx(p31_v3_sub(point, arm), axis->direction, arm),
                         radius, radius, .end = p31_clamp(revolution->angle, -P31_TWO_PI, P31_TWO_PI)};
        if (radius > 0)
            box = joined(box, p31_curve_box(&arc));
    }
    return box;
}

/* Finite on one side at most: where the plane is square to a global axis. */
static p31_box half_space_box(const p31_half_space *half, bool complement) {
    p31_box box = box_about(p31_v3(0, 0, 0), p31_v3(INFINITY, INFINITY, INFINITY));
    p31_vec3 out = half->agreement != complement ? half->plane.z : p31_v3_neg(half->plane.z);
    if (out.y == 0 && out.z == 0)
        *(out.x > 0 ? &box.max.x : &box.min.x) = half->plane.origin.x;
    else if (out.x == 0 && out.z == 0)
        *(out.y > 0 ? &box.max.y : &box.min.y) = half->plane.origin.y;
    else if (out.x == 0 && out.y == 0)
        *(out.z > 0 ? &box.max.z : &box.min.z) = half->plane.origin.z;
    return box;
}

static p31_box points_box(const p31_vec3 *points, size_t count) {
    p31_box box = p31_box_empty();
    for (size_t i = 0; i < count; i++)
        p31_box_add_point(&box, points[i]);
    return box;
}

static p31_box loop_box(const p31_loop *loop) {
    p31_box box = p31_box_empty();
    for (size_t i = 0; i < loop->count; i++)
        box = joined(box, p31_curve_box(&loop->curves[i]));
    return box;
}

static p31_box solid_box(const p31_shape *shape) {
    switch (shape->kind) {
    case P31_SHAPE_SPHERE:
        return box_about(shape->sphere.centre, p31_v3_scale(p31_v3(1, 1, 1), shape->sphere.radius));
    case P31_SHAPE_CONE:
        return cone_box(&shape->cone);
    case P31_SHAPE_CYLINDER:
        return cone_box(&(p31_cone){shape->cylinder.axis, shape->cylinder.height, shape->cylinder.radius, 0});
    case P31_SHAPE_TORUS:
        return ring_box(&shape->torus.axis, 0, shape->torus.major, shape->torus.minor);
    case P31_SHAPE_BLOCK:
        return block_box(&shape->block, shape->block.size.x);
    case P31_SHAPE_WEDGE:
        return block_box(&shape->block, shape->block.ltx);
    case P31_SHAPE_EXTRUSION:
        return extrusion_box(&shape->extrusion);
    case P31_SHAPE_REVOLUTION:
        return revolution_box(&shape->revolution);
    case P31_SHAPE_BOOLEAN:
        return shape->boolean.box;
    case P31_SHAPE_HALF_SPACE:
        return half_space_box(&shape->half_space, false);
    default:
        return p31_box_empty();
    }
}

p31_box p31_shape_box(const p31_shape *shape) {
    switch (shape->kind) {
    case P31_SHAPE_AXIS1:
        return points_box(&shape->axis.origin, 1);
    case P31_SHAPE_AXIS2:
        return points_box(&shape->frame.origin, 1);
    case P31_SHAPE_POINT:
        return points_box(&shape->point, 1);
    case P31_SHAPE_CURVE:
        return p31_curve_box(&shape->curve);
    case P31_SHAPE_POLYLINE:
        return points_box(shape->polyline.points, shape->polyline.count);
    case P31_SHAPE_CONTOUR:
        return loop_box(&shape->contour.loop);
    case P31_SHAPE_FILL_AREA:
    case P31_SHAPE_SURFACE:
        return shape->area.box;
    case P31_SHAPE_PIPE:
        return solid_box(shape->pipe.body);
    default:
        return solid_box(shape);
    }
}

p31_box p31_boolean_box(const p31_boolean *boolean) {
    p31_box first = p31_shape_box(boolean->first);
    if (boolean->op == P31_BOOLEAN_UNION)
        return joined(first, p31_shape_box(boolean->second));
    if (boolean->op == P31_BOOLEAN_INTERSECTION)
        return common(first, p31_shape_box(boolean->second));
    if (boolean->second->kind == P31_SHAPE_HALF_SPACE)
        return common(first, half_space_box(&boolean->second->half_space, true));
    return first;
}

p31_box p31_area_box_in(const p31_area *area, const p31_frame *frame) {
    p31_transform to_frame = p31_transform_to_frame(frame);
    p31_box box = p31_box_empty();
    for (size_t i = 0; i < area->loops[0].count; i++) {
        p31_curve curve = p31_curve_transformed(&area->loops[0].curves[i], &to_frame);
        box = joined(box, p31_curve_box(&curve));
    }
    return box;
}

p31_axis_fit p31_revolution_fit(const p31_revolution *revolution) {
    const p31_axis *axis = &revolution->axis;
    const p31_area *area = &revolution->profile->area;
    const p31_frame along_axis = p31_frame_from_xz(axis->origin, axis->direction, area->plane.z);
    const p31_box box = p31_area_box_in(area, &along_axis);
    return (p31_axis_fit){.tilt = fabs(p31_v3_dot(axis->direction, area->plane.z)),
                          .height = p31_frame_local(&area->plane, axis->origin).z,
                          .across = box.max.y >= -box.min.y ? along_axis.y : p31_v3_neg(along_axis.y),
                          .reach = fmax(box.max.y, -box.min.y),
                          .overlap = fmax(0, fmin(box.max.y, -box.min.y))};
}
