/* Taking shapes apart. derived_measure.c measures the features. */
#include "derived/feature.h"

#include "shape/member.h"
#include "shape/shape_box.h"

/* How far a placement reaches when it stands for a line or a plane. */
#define PLACEMENT_REACH 10.0

static bool add(p31_features *features, p31_feature_kind kind, p31_axis axis, double radius, double other) {
    return P31_PUSH(features, (p31_feature){kind, axis, radius, .other = other});
}

static bool add_plane(p31_features *features, p31_vec3 point, p31_vec3 normal) {
    return add(features, P31_FEATURE_PLANE, (p31_axis){point, p31_v3_unit(normal)}, PLACEMENT_REACH, 0);
}

static bool add_point(p31_features *features, p31_vec3 point) {
    return add(features, P31_FEATURE_POINT, (p31_axis){point, p31_v3(0, 0, 1)}, 0, 0);
}

static bool add_curve(p31_features *features, const p31_curve *curve, bool edge) {
    p31_feature feature = {
        P31_FEATURE_CONIC, {curve->frame.origin, curve->frame.z}, curve->a, 0, *curve, edge};
    if (curve->kind == P31_CURVE_LINE) {
        feature.kind = P31_FEATURE_LINE;
        feature.axis = (p31_axis){p31_curve_start_point(curve), curve->frame.x};
    } else if (curve->kind == P31_CURVE_CIRCLE) {
        feature.kind = P31_FEATURE_CIRCLE;
    }
    return P31_PUSH(features, feature);
}

static bool add_axis(p31_features *features, p31_vec3 origin, p31_vec3 direction) {
    const p31_curve line = p31_curve_line(origin, p31_v3_add_scaled(origin, direction, PLACEMENT_REACH));
    return add_curve(features, &line, false);
}

static bool add_placement(p31_features *features, const p31_shape *shape, unsigned forms, int dimension) {
    const bool whole = shape->kind == P31_SHAPE_AXIS2;
    const p31_axis axis = whole ? (p31_axis){shape->frame.origin, shape->frame.z} : shape->axis;
    if (forms == P31_FORM_POINT || (dimension == 2 && (forms & P31_FORM_POINT)))
        return add_point(features, axis.origin);
    if (dimension == 2 && whole)
        return add_axis(features, axis.origin, shape->frame.x);
    if (forms == P31_FORM_PLANE || (whole && (forms & P31_FORM_PLANE)))
        return add_plane(features, axis.origin, axis.direction);
    return add_axis(features, axis.origin, axis.direction);
}

static bool add_sheet(p31_features *features, const p31_frame *plane, const p31_box *box) {
    const p31_vec3 middle =
        p31_frame_point2(plane, p31_frame_local2(plane, p31_v3_lerp(box->min, box->max, 0.5)));
    return add(features, P31_FEATURE_PLANE, (p31_axis){middle, plane->z}, p31_box_diagonal(box) / 2, 0);
}

static bool add_wire(p31_features *features, const p31_shape *shape, bool as_plane, bool edge) {
    const bool is_contour = shape->kind == P31_SHAPE_CONTOUR;
    p31_frame plane;
    if (as_plane && (is_contour || (shape->kind == P31_SHAPE_CURVE && p31_curve_is_closed(&shape->curve))) &&
        p31_planar_fit(&plane, is_contour ? shape->contour.loop.curves : &shape->curve,
                       p31_stretch_count(shape))) {
        const p31_box box = p31_shape_box(shape);
        return add_sheet(features, &plane, &box);
    }
    for (size_t i = 0; i < p31_stretch_count(shape); i++) {
        const p31_curve curve = p31_stretch(shape, i);
        if (!add_curve(features, &curve, edge))
            return false;
    }
    return true;
}

static bool add_area(p31_features *features, const p31_shape *shape) {
    const bool is_surface = shape->kind == P31_SHAPE_SURFACE;
    bool ok = !is_surface || add_sheet(features, &shape->area.plane, &shape->area.box);
    for (size_t i = 0; ok && i < shape->area.count; i++)
        ok = add_wire(features, shape->area.contours[i], false, is_surface);
    return ok;
}

static bool add_cone(p31_features *features, const p31_cone *cone) {
    const p31_axis *axis = &cone->axis;
    return add(features, P31_FEATURE_CONE, *axis, cone->radius, cone->semi_angle) &&
           add_plane(features, p31_v3_add_scaled(axis->origin, axis->direction, cone->height),
                     axis->direction) &&
           (cone->radius == 0 || add_plane(features, axis->origin, p31_v3_neg(axis->direction)));
}

static bool add_block(p31_features *features, const p31_block_solid *block, double far_length) {
    const p31_frame *f = &block->frame;
    const p31_vec3 size = block->size, far = p31_frame_point(f, p31_v3(far_length, size.y, size.z));
    return add_plane(features, f->origin, p31_v3_neg(f->x)) &&
           add_plane(features, f->origin, p31_v3_neg(f->y)) &&
           add_plane(features, f->origin, p31_v3_neg(f->z)) && add_plane(features, far, f->y) &&
           add_plane(features, far, f->z) &&
           add_plane(features, far, p31_frame_vector(f, p31_v3(size.y, size.x - far_length, 0)));
}

static bool add_extruded(p31_features *features, const p31_curve *curve, p31_vec3 direction) {
    if (curve->kind == P31_CURVE_LINE)
        return add_plane(features, p31_curve_start_point(curve), p31_v3_cross(curve->frame.x, direction));
    const bool round = curve->kind == P31_CURVE_CIRCLE && p31_v3_parallel(curve->frame.z, direction);
    return add(features, round ? P31_FEATURE_CONE : P31_FEATURE_OTHER,
               (p31_axis){curve->frame.origin, direction}, curve->a, 0);
}

/* `across` points from the axis to the profile. */
static bool add_revolved(p31_features *features, const p31_curve *curve, p31_axis axis, p31_vec3 across) {
    const bool straight = curve->kind == P31_CURVE_LINE;
    const p31_vec3 arm =
        p31_v3_sub(straight ? p31_curve_start_point(curve) : curve->frame.origin, axis.origin);
    const double radius = p31_v3_dot(arm, across), rise = p31_v3_dot(curve->frame.x, axis.direction);
    axis.origin = p31_v3_add_scaled(axis.origin, axis.direction, p31_v3_dot(arm, axis.direction));
    if (!straight)
        return add(features, curve->kind == P31_CURVE_CIRCLE ? P31_FEATURE_TORUS : P31_FEATURE_OTHER, axis,
                   radius, curve->a);
    if (fabs(rise) <= P31_ZERO_VALUE)
        return add_plane(features, axis.origin, axis.direction);
    const double angle = atan(p31_v3_dot(curve->frame.x, across) / rise);
    if (fabs(angle) > P31_ZERO_VALUE)
        return add(features, P31_FEATURE_CONE, axis, radius, angle);
    return radius <= P31_ZERO_VALUE || add(features, P31_FEATURE_CONE, axis, radius, 0);
}

static bool add_extrusion(p31_features *features, const p31_extrusion *extrusion) {
    const p31_area *area = &extrusion->profile->area;
    const p31_frame *plane = &area->plane;
    bool ok = add_plane(features, plane->origin, plane->z) &&
              add_plane(features, p31_v3_add_scaled(plane->origin, extrusion->direction, extrusion->depth),
                        plane->z);
    for (const p31_loop *loop = area->loops; loop != area->loops + area->count; loop++)
        for (size_t i = 0; ok && i < loop->count; i++)
            ok = add_extruded(features, &loop->curves[i], extrusion->direction);
    return ok;
}

static bool add_revolution(p31_features *features, const p31_revolution *revolution) {
    const p31_area *area = &revolution->profile->area;
    const p31_axis *axis = &revolution->axis;
    const p31_vec3 across = p31_revolution_fit(revolution).across;
    const p31_transform turn = p31_transform_rotation(axis->origin, axis->direction, revolution->angle);
    bool ok = revolution->angle >= P31_TWO_PI - P31_ZERO_VALUE ||
              (add_plane(features, axis->origin, area->plane.z) &&
               add_plane(features, axis->origin, p31_transform_direction(&turn, area->plane.z)));
    for (const p31_loop *loop = area->loops; loop != area->loops + area->count; loop++)
        for (size_t i = 0; ok && i < loop->count; i++)
            ok = add_revolved(features, &loop->curves[i], *axis, across);
    return ok;
}

bool p31_features_add(p31_features *features, const p31_shape *shape, unsigned forms, int dimension) {
    switch (shape->kind) {
    case P31_SHAPE_AXIS1:
    case P31_SHAPE_AXIS2:
        return add_placement(features, shape, forms, dimension);
    case P31_SHAPE_POINT:
        return add_point(features, shape->point);
    case P31_SHAPE_CURVE:
    case P31_SHAPE_POLYLINE:
    case P31_SHAPE_CONTOUR:
        return add_wire(features, shape, forms == P31_FORM_PLANE, false);
    case P31_SHAPE_FILL_AREA:
    case P31_SHAPE_SURFACE:
        return add_area(features, shape);
    case P31_SHAPE_SPHERE:
        return add(features, P31_FEATURE_TORUS, (p31_axis){shape->sphere.centre, p31_v3(0, 0, 1)}, 0,
                   shape->sphere.radius);
    case P31_SHAPE_CONE:
        return add_cone(features, &shape->cone);
    case P31_SHAPE_CYLINDER:
        return add_cone(features,
                        &(p31_cone){shape->cylinder.axis, shape->cylinder.height, shape->cylinder.radius, 0});
    case P31_SHAPE_TORUS:
        return add(features, P31_FEATURE_TORUS, shape->torus.axis, shape->torus.major, shape->torus.minor);
    case P31_SHAPE_BLOCK:
        return add_block(features, &shape->block, shape->block.size.x);
    case P31_SHAPE_WEDGE:
        return add_block(features, &shape->block, shape->block.ltx);
    case P31_SHAPE_EXTRUSION:
        return add_extrusion(features, &shape->extrusion);
    case P31_SHAPE_REVOLUTION:
        return add_revolution(features, &shape->revolution);
    case P31_SHAPE_HALF_SPACE:
        return add_plane(features, shape->half_space.plane.origin,
                         p31_v3_scale(shape->half_space.plane.z, shape->half_space.agreement ? 1 : -1));
    default:
        return true;
    }
}

unsigned p31_feature_form(const p31_feature *feature) {
    return feature->kind == P31_FEATURE_POINT  ? P31_FORM_POINT
           : feature->kind == P31_FEATURE_LINE ? P31_FORM_LINE
           : p31_feature_is_curve(feature)     ? P31_FORM_CURVE
                                               : P31_FORM_PLANE;
}
