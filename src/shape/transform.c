#include "shape/transform.h"

#include <stdlib.h>

static const p31_shape *image_of(const p31_mapper *mapper, const p31_shape *shape) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    return (const p31_shape *)(uintptr_t)p31_shape_walk_value(&mapper->walk, shape);
}

/* Turns would let the length drift from 1, and a file would then have several spellings of one direction. */
static p31_vec3 turned_unit(p31_vec3 before, p31_vec3 after) {
    return before.x == after.x && before.y == after.y && before.z == after.z ? before : p31_v3_unit(after);
}

static p31_vec3 move_unit(const p31_transform *transform, p31_vec3 unit) {
    return turned_unit(unit, p31_transform_direction(transform, unit));
}

static p31_frame turned_frame(const p31_frame *before, p31_frame after) {
    return (p31_frame){after.origin, turned_unit(before->x, after.x), turned_unit(before->y, after.y),
                       turned_unit(before->z, after.z)};
}

static void move_frame(const p31_transform *transform, p31_frame *frame) {
    *frame = turned_frame(frame, p31_transform_frame(transform, frame));
}

static void move_curve(const p31_transform *transform, p31_curve *curve) {
    const p31_frame before = curve->frame;
    *curve = p31_curve_transformed(curve, transform);
    curve->frame = turned_frame(&before, curve->frame);
}

static p31_axis move_axis(const p31_transform *transform, p31_axis axis) {
    return (p31_axis){p31_transform_point(transform, axis.origin), move_unit(transform, axis.direction)};
}

static void move_hatching(const p31_transform *transform, p31_hatching *hatching) {
    hatching->point = p31_transform_point(transform, hatching->point);
    hatching->start = p31_transform_point(transform, hatching->start);
    hatching->step = p31_v3_scale(p31_transform_direction(transform, hatching->step), transform->scale);
    double turn = atan2(transform->x.y, transform->x.x);
    if (p31_transform_mirrors(transform))
        hatching->angle = p31_angle_wrap(turn - hatching->angle);
    else if (turn != 0)
        hatching->angle = p31_angle_wrap(turn + hatching->angle);
}

static void move_block(const p31_transform *transform, p31_block_solid *block) {
    /* A mirror turns the frame's z over, so the block then stands on what was its top face. */
    if (p31_transform_mirrors(transform))
        block->frame.origin = p31_frame_point(&block->frame, p31_v3(0, 0, block->size.z));
    move_frame(transform, &block->frame);
    block->size = p31_v3_scale(block->size, transform->scale);
    block->ltx *= transform->scale;
}

static void move_solid(const p31_transform *transform, p31_shape *shape) {
    const double scale = transform->scale;
    switch (shape->kind) {
    case P31_SHAPE_SPHERE:
        shape->sphere =
            (p31_sphere){p31_transform_point(transform, shape->sphere.centre), shape->sphere.radius * scale};
        break;
    case P31_SHAPE_CONE:
        shape->cone.axis = move_axis(transform, shape->cone.axis);
        shape->cone.height *= scale;
        shape->cone.radius *= scale;
        break;
    case P31_SHAPE_CYLINDER:
        shape->cylinder.axis = move_axis(transform, shape->cylinder.axis);
        shape->cylinder.height *= scale;
        shape->cylinder.radius *= scale;
        break;
    case P31_SHAPE_TORUS:
        shape->torus.axis = move_axis(transform, shape->torus.axis);
        shape->torus.major *= scale;
        shape->torus.minor *= scale;
        break;
    case P31_SHAPE_BLOCK:
    case P31_SHAPE_WEDGE:
        move_block(transform, &shape->block);
        break;
    case P31_SHAPE_EXTRUSION:
        shape->extrusion.direction = move_unit(transform, shape->extrusion.direction);
        shape->extrusion.depth *= scale;
        break;
    case P31_SHAPE_REVOLUTION:
        if (p31_transform_mirrors(transform))
            shape->revolution.axis.direction = p31_v3_neg(shape->revolution.axis.direction);
        shape->revolution.axis = move_axis(transform, shape->revolution.axis);
        break;
    case P31_SHAPE_PIPE:
        shape->pipe.radius *= scale;
        break;
    case P31_SHAPE_HALF_SPACE:
        move_frame(transform, &shape->half_space.plane);
        shape->half_space.agreement ^= p31_transform_mirrors(transform);
        break;
    default:
        break;
    }
}

/* Moves a copy that has just been kept, and so owns its arrays. */
static void move_own_geometry(const p31_mapper *mapper, p31_shape *shape) {
    const p31_transform *transform = &mapper->transform;
    switch (shape->kind) {
    case P31_SHAPE_DIRECTION:
        shape->direction = p31_transform_direction(transform, shape->direction);
        break;
    case P31_SHAPE_AXIS1:
        shape->axis = move_axis(transform, shape->axis);
        break;
    case P31_SHAPE_AXIS2:
        move_frame(transform, &shape->frame);
        if (mapper->planar && shape->frame.z.z < 0)
            shape->frame = p31_frame_flipped(&shape->frame);
        break;
    case P31_SHAPE_POINT:
        shape->point = p31_transform_point(transform, shape->point);
        break;
    case P31_SHAPE_CURVE:
        move_curve(transform, &shape->curve);
        if (mapper->planar && shape->curve.frame.z.z < 0)
            shape->curve = p31_curve_flipped(&shape->curve);
        break;
    case P31_SHAPE_POLYLINE:
        for (size_t i = 0; i < shape->polyline.count; i++)
            ((p31_vec3 *)shape->polyline.points)[i] =
                p31_transform_point(transform, shape->polyline.points[i]);
        break;
    case P31_SHAPE_HATCHING:
        move_hatching(transform, &shape->hatching);
        break;
    case P31_SHAPE_FILL_AREA:
        for (size_t i = 0; i < shape->area.hatching_count; i++)
            move_hatching(transform, (p31_hatching *)&shape->area.hatchings[i]);
        break;
    case P31_SHAPE_SURFACE:
        move_frame(transform, &shape->area.plane);
        break;
    default:
        move_solid(transform, shape);
    }
}

/* Keeps a copy of the shape that has other children. */
static const p31_shape *keep_with_children(p31_arena *arena, const p31_shape *shape,
                                           const p31_shape *const *children) {
    p31_shape copy = *shape;
    switch (shape->kind) {
    case P31_SHAPE_CONTOUR:
        copy.contour.members = children;
        break;
    case P31_SHAPE_EXTRUSION:
        copy.extrusion.profile = children[0];
        break;
    case P31_SHAPE_REVOLUTION:
        copy.revolution.profile = children[0];
        break;
    case P31_SHAPE_BOOLEAN:
        copy.boolean = (p31_boolean){.op = shape->boolean.op, .first = children[0], .second = children[1]};
        break;
    case P31_SHAPE_PIPE:
        copy.pipe = (p31_pipe){children[0], children[1], children[2], shape->pipe.radius};
        break;
    default:
        copy.area.contours = children;
    }
    return p31_shape_keep(arena, &copy);
}

static const p31_shape *keep_with_images(const p31_mapper *mapper, const p31_shape *shape) {
    enum { FEW = 8 };
    const size_t count = p31_shape_child_count(shape);
    if (count == 0)
        return p31_shape_keep(mapper->arena, shape);
    const p31_shape *few[FEW] = {0};
    const p31_shape **children = count <= FEW ? few : calloc(count, sizeof(const p31_shape *));
    if (!children)
        return NULL;
    for (size_t i = 0; i < count; i++)
        children[i] = image_of(mapper, p31_shape_child(shape, i));
    const p31_shape *kept = keep_with_children(mapper->arena, shape, children);
    if (children != few)
        free(children);
    return kept;
}

static p31_status map_one(p31_shape_walk *walk, const p31_shape *shape, uint64_t *value) {
    p31_mapper *mapper = walk->context;
    if (mapper->room == 0)
        return P31_E_LIMIT;
    mapper->room--;
    /* Nobody has seen the copy yet, and what is derived in it comes from its children alone. */
    p31_shape *image = (p31_shape *)keep_with_images(mapper, shape);
    if (!image)
        return P31_E_MEMORY;
    if (mapper->moves)
        move_own_geometry(mapper, image);
    *value = (uintptr_t)image;
    return mapper->inspect ? mapper->inspect(mapper->context, image) : P31_OK;
}

void p31_mapper_init(p31_mapper *mapper, p31_arena *arena, const p31_transform *transform, bool planar) {
    *mapper = (p31_mapper){.arena = arena,
                           .transform = transform ? *transform : p31_transform_identity(),
                           .planar = planar,
                           .moves = transform != NULL,
                           .room = SIZE_MAX,
                           .walk = {.visit = map_one, .context = mapper}};
}

p31_status p31_mapper_map(p31_mapper *mapper, const p31_shape *shape, const p31_shape **image) {
    p31_status status = p31_shape_walk_run(&mapper->walk, shape);
    *image = status == P31_OK ? image_of(mapper, shape) : NULL;
    return status;
}

void p31_mapper_free(p31_mapper *mapper) {
    p31_shape_walk_free(&mapper->walk);
}

const p31_shape *p31_shape_transformed(p31_arena *arena, const p31_shape *shape,
                                       const p31_transform *transform, bool planar) {
    p31_mapper mapper;
    p31_mapper_init(&mapper, arena, transform, planar);
    const p31_shape *image = NULL;
    p31_mapper_map(&mapper, shape, &image);
    p31_mapper_free(&mapper);
    return image;
}

static const p31_shape *reversed_member(p31_arena *arena, const p31_shape *shape) {
    p31_shape *copy = (p31_shape *)p31_shape_keep(arena, shape);
    if (!copy)
        return NULL;
    if (shape->kind == P31_SHAPE_CURVE)
        copy->curve = p31_curve_reversed(&shape->curve);
    else
        for (size_t i = 0, count = shape->polyline.count; i < count; i++)
            ((p31_vec3 *)copy->polyline.points)[i] = shape->polyline.points[count - 1 - i];
    return copy;
}

const p31_shape *p31_shape_reversed(p31_arena *arena, const p31_shape *shape) {
    if (shape->kind != P31_SHAPE_CONTOUR)
        return reversed_member(arena, shape);
    const size_t count = shape->contour.count;
    const p31_shape **members = calloc(count + 1, sizeof(const p31_shape *));
    bool kept = members != NULL;
    for (size_t i = 0; kept && i < count; i++) {
        members[i] = reversed_member(arena, shape->contour.members[count - 1 - i]);
        kept = members[i] != NULL;
    }
    const p31_shape *reversed = kept ? keep_with_children(arena, shape, members) : NULL;
    free(members);
    return reversed;
}
