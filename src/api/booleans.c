/* A.5.6.2: the Boolean operations, and what is certain about their results without evaluating them. */
#include "api/booleans.h"

#include "plib31/interface/solids.h"
#include "shape/shape_box.h"

#include <string.h>

static bool is_finite(const p31_box *box) {
    return p31_v3_is_finite(box->min) && p31_v3_is_finite(box->max);
}

static bool in_cone(const p31_cone *cone, p31_vec3 point) {
    const p31_vec3 arm = p31_v3_sub(point, cone->axis.origin);
    const double height = p31_v3_dot(arm, cone->axis.direction);
    return height >= -P31_ZERO_VALUE && height <= cone->height + P31_ZERO_VALUE &&
           p31_v3_length(p31_v3_reject(arm, cone->axis.direction)) <=
               cone->radius + height * tan(cone->semi_angle) + P31_ZERO_VALUE;
}

static bool in_block(const p31_block_solid *block, double far_length, p31_vec3 point) {
    const p31_vec3 at = p31_frame_local(&block->frame, point), size = block->size;
    const double length = size.x + (far_length - size.x) * at.y / size.y;
    return fmin(at.x, fmin(at.y, at.z)) >= -P31_ZERO_VALUE &&
           fmax(at.x - length, fmax(at.y - size.y, at.z - size.z)) <= P31_ZERO_VALUE;
}

/* False for a solid that may not be convex. */
static bool in_convex_solid(const p31_shape *solid, p31_vec3 point) {
    switch (solid->kind) {
    case P31_SHAPE_SPHERE:
        return p31_v3_distance(point, solid->sphere.centre) <= solid->sphere.radius + P31_ZERO_VALUE;
    case P31_SHAPE_CONE:
        return in_cone(&solid->cone, point);
    case P31_SHAPE_CYLINDER:
        return in_cone(&(p31_cone){solid->cylinder.axis, solid->cylinder.height, solid->cylinder.radius, 0},
                       point);
    case P31_SHAPE_BLOCK:
        return in_block(&solid->block, solid->block.size.x, point);
    case P31_SHAPE_WEDGE:
        return in_block(&solid->block, solid->block.ltx, point);
    case P31_SHAPE_HALF_SPACE:
        return p31_frame_local(&solid->half_space.plane, point).z * (solid->half_space.agreement ? 1 : -1) <=
               P31_ZERO_VALUE;
    default:
        return false;
    }
}

static bool same_primitive(const p31_shape *a, const p31_shape *b) {
    if (a->kind != b->kind || p31_shape_child_count(a) > 0 || a->kind == P31_SHAPE_HALF_SPACE)
        return false;
    const size_t size = a->kind == P31_SHAPE_SPHERE     ? sizeof a->sphere
                        : a->kind == P31_SHAPE_CONE     ? sizeof a->cone
                        : a->kind == P31_SHAPE_CYLINDER ? sizeof a->cylinder
                        : a->kind == P31_SHAPE_TORUS    ? sizeof a->torus
                                                        : sizeof a->block;
    return memcmp((const char *)&a->block, (const char *)&b->block, size) == 0;
}

static bool plainly_within(const p31_shape *inner, const p31_shape *outer) {
    if (inner == outer || same_primitive(inner, outer))
        return true;
    if (inner->kind == P31_SHAPE_SPHERE && outer->kind == P31_SHAPE_SPHERE)
        return p31_v3_distance(inner->sphere.centre, outer->sphere.centre) + inner->sphere.radius <=
               outer->sphere.radius + P31_ZERO_VALUE;
    const p31_box box = p31_shape_box(inner);
    bool within = is_finite(&box);
    for (int corner = 0; within && corner < 8; corner++)
        within = in_convex_solid(outer, p31_box_corner(&box, corner));
    return within;
}

static bool plainly_beyond(const p31_shape *solid, const p31_shape *other) {
    if (other->kind == P31_SHAPE_HALF_SPACE)
        return plainly_within(solid, &(p31_shape){other->kind, .half_space = {other->half_space.plane,
                                                                              !other->half_space.agreement}});
    return solid->kind == P31_SHAPE_SPHERE && other->kind == P31_SHAPE_SPHERE &&
           p31_v3_distance(solid->sphere.centre, other->sphere.centre) >=
               solid->sphere.radius + other->sphere.radius - P31_ZERO_VALUE;
}

static bool plainly_empty(const p31_boolean *boolean) {
    if (boolean->op == P31_BOOLEAN_UNION)
        return false;
    const p31_box box = p31_boolean_box(boolean);
    const p31_vec3 size = p31_v3_sub(box.max, box.min);
    if (p31_box_is_empty(&box) || fmin(size.x, fmin(size.y, size.z)) <= P31_ZERO_VALUE)
        return true;
    if (boolean->op == P31_BOOLEAN_DIFFERENCE)
        return plainly_within(boolean->first, boolean->second);
    return plainly_beyond(boolean->first, boolean->second) || plainly_beyond(boolean->second, boolean->first);
}

static bool has_finite_box(const p31_shape *solid) {
    const p31_box box = p31_shape_box(solid);
    return is_finite(&box);
}

/* Follows one path down the tree, through unions and through differences that take away something bounded. */
const p31_shape *p31_unbounded_by(const p31_shape *solid) {
    if (!solid || solid->kind != P31_SHAPE_BOOLEAN)
        return NULL;
    while (solid->kind == P31_SHAPE_BOOLEAN) {
        const p31_shape *first = solid->boolean.first, *second = solid->boolean.second;
        if (solid->boolean.op == P31_BOOLEAN_UNION)
            solid = second->kind == P31_SHAPE_HALF_SPACE || has_finite_box(first) ? second : first;
        else if (first->kind == P31_SHAPE_HALF_SPACE && second->kind == P31_SHAPE_HALF_SPACE)
            return first;
        else if (solid->boolean.op == P31_BOOLEAN_DIFFERENCE && has_finite_box(second))
            solid = first;
        else
            return NULL;
        if (has_finite_box(solid))
            return NULL;
    }
    return solid->kind == P31_SHAPE_HALF_SPACE ? solid : NULL;
}

bool p31_check_bounded(p31_view *view, const p31_shape *solid) {
    const p31_shape *half_space = p31_unbounded_by(solid);
    if (!half_space)
        return true;
    if (half_space->entity > 0)
        return p31_raise(view, 130,
                         "the result is unbounded, as entity %d is a half space, and cannot go to CAD",
                         (int)half_space->entity);
    return p31_raise(view, 130, "the result is unbounded, as it holds a half space, and cannot go to CAD");
}

static p31_entity combine(p31_view *view, p31_boolean_operator op, p31_entity first, p31_entity second,
                          p31_storage kfix) {
    p31_shape shape = {P31_SHAPE_BOOLEAN, .boolean.op = op};
    p31_boolean *boolean = &shape.boolean;
    boolean->first = p31_operand(view, "BOPNM1", first, P31_SOLID_MODEL | P31_HSS);
    boolean->second = boolean->first ? p31_operand(view, "BOPNM2", second, P31_SOLID_MODEL | P31_HSS) : NULL;
    if (!boolean->second)
        return 0;
    if (plainly_empty(boolean))
        return p31_raise(view, 101,
                         "the result is empty: BOPNM1 (entity %d) lies wholly %s BOPNM2 (entity %d)", first,
                         op == P31_BOOLEAN_DIFFERENCE ? "inside" : "outside", second);
    if (kfix == P31_CAD && !p31_check_bounded(view, &shape))
        return 0;
    return p31_create(view, &shape, kfix);
}

p31_entity p31_union_sld(p31_view *view, p31_entity bopnm1, p31_entity bopnm2, p31_storage kfix) {
    return p31_enter_storing(view, P31_FN_UNION_SLD, kfix)
               ? combine(view, P31_BOOLEAN_UNION, bopnm1, bopnm2, kfix)
               : 0;
}

p31_entity p31_intersection_sld(p31_view *view, p31_entity bopnm1, p31_entity bopnm2, p31_storage kfix) {
    return p31_enter_storing(view, P31_FN_INTERSECTION_SLD, kfix)
               ? combine(view, P31_BOOLEAN_INTERSECTION, bopnm1, bopnm2, kfix)
               : 0;
}

p31_entity p31_difference_sld(p31_view *view, p31_entity bopnm1, p31_entity bopnm2, p31_storage kfix) {
    return p31_enter_storing(view, P31_FN_DIFFERENCE_SLD, kfix)
               ? combine(view, P31_BOOLEAN_DIFFERENCE, bopnm1, bopnm2, kfix)
               : 0;
}
