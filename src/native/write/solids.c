/* Solids as instances. */
#include "base/number.h"
#include "native/write/write.h"

#include <stdio.h>

static const p31_shape *body_of(const p31_shape *shape) {
    return shape->kind == P31_SHAPE_PIPE ? shape->pipe.body : shape;
}

static p31_value written(const p31_part_writer *w, const p31_shape *operand) {
    const uint64_t *bits = p31_map_find(&w->operands, (uintptr_t)operand);
    return bits ? (p31_value){*bits} : P31_UNSET;
}

static p31_value write_primitive(p31_part_writer *w, const p31_shape *shape) {
    p31_model *model = w->model;
    const p31_block *block = &shape->block;
    switch (shape->kind) {
    case P31_SHAPE_SPHERE:
        return p31_build(model, "SPHERE('',%f,%v)", shape->sphere.radius,
                         p31_write_point(w, shape->sphere.centre));
    case P31_SHAPE_CONE:
        return p31_build(model, "RIGHT_CIRCULAR_CONE('',%v,%f,%f,%f)", p31_write_axis(w, &shape->cone.axis),
                         shape->cone.height, shape->cone.radius, p31_writer_angle(w, shape->cone.semi_angle));
    case P31_SHAPE_CYLINDER:
        return p31_build(model, "RIGHT_CIRCULAR_CYLINDER('',%v,%f,%f)",
                         p31_write_axis(w, &shape->cylinder.axis), shape->cylinder.height,
                         shape->cylinder.radius);
    case P31_SHAPE_TORUS:
        return p31_build(model, "TORUS('',%v,%f,%f)", p31_write_axis(w, &shape->torus.axis),
                         shape->torus.major, shape->torus.minor);
    case P31_SHAPE_BLOCK:
        return p31_build(model, "BLOCK('',%v,%f,%f,%f)", p31_write_frame(w, &block->frame), block->size.x,
                         block->size.y, block->size.z);
    case P31_SHAPE_WEDGE:
        return p31_build(model, "RIGHT_ANGULAR_WEDGE('',%v,%f,%f,%f,%f)", p31_write_frame(w, &block->frame),
                         block->size.x, block->size.y, block->size.z, block->ltx);
    default:
        return p31_build(model, "HALF_SPACE_SOLID('',%v,%b)",
                         p31_build(model, "PLANE('',%v)", p31_write_frame(w, &shape->half_space.plane)),
                         shape->half_space.agreement);
    }
}

/* A solid whose operands have been written. */
static p31_value write_root(p31_part_writer *w, const p31_shape *shape) {
    static const char *const operators[] = P31_OPERATOR_ITEMS;
    char name[sizeof P31_PIPE_MARK + 4 * (size_t)P31_REAL_MAX] = "";
    if (shape->kind == P31_SHAPE_PIPE) {
        p31_vec3 start = shape->pipe.path->polyline.points[0];
        snprintf(name, sizeof name, P31_PIPE_MARK " %s %s %s %s", p31_real_show(shape->pipe.radius).text,
                 p31_real_show(start.x + 0.0).text, p31_real_show(start.y + 0.0).text,
                 p31_real_show(start.z + 0.0).text);
        shape = shape->pipe.body;
    }
    if (shape->kind == P31_SHAPE_BOOLEAN)
        return p31_build(w->model, "BOOLEAN_RESULT(%s,%e,%v,%v)", name, operators[shape->boolean.op],
                         written(w, shape->boolean.first), written(w, shape->boolean.second));
    if (shape->kind == P31_SHAPE_EXTRUSION) {
        p31_value area = p31_write_geometry(w, shape->extrusion.profile);
        return p31_build(w->model, "EXTRUDED_AREA_SOLID(%s,%v,%v,%f)", name, area,
                         p31_write_direction(w, shape->extrusion.direction), shape->extrusion.depth);
    }
    if (shape->kind == P31_SHAPE_REVOLUTION) {
        p31_value area = p31_write_geometry(w, shape->revolution.profile);
        return p31_build(w->model, "REVOLVED_AREA_SOLID(%s,%v,%v,%f)", name, area,
                         p31_write_axis(w, &shape->revolution.axis),
                         p31_writer_angle(w, shape->revolution.angle));
    }
    return write_primitive(w, shape);
}

static const p31_shape *unwritten_operand(const p31_part_writer *w, const p31_shape *shape) {
    shape = body_of(shape);
    if (shape->kind != P31_SHAPE_BOOLEAN)
        return NULL;
    if (!p31_map_find(&w->operands, (uintptr_t)shape->boolean.first))
        return shape->boolean.first;
    return p31_map_find(&w->operands, (uintptr_t)shape->boolean.second) ? NULL : shape->boolean.second;
}

p31_value p31_write_solid(p31_part_writer *w, const p31_shape *shape) {
    P31_ARRAY(const p31_shape *) above = {0};
    p31_value value = P31_UNSET;
    while (!w->out_of_memory) {
        const p31_shape *operand = unwritten_operand(w, shape);
        if (operand) {
            p31_writer_allocated(w, P31_PUSH(&above, shape));
            shape = operand;
            continue;
        }
        value = write_root(w, shape);
        if (above.count == 0)
            break;
        uint64_t *bits = p31_map_insert(&w->operands, (uintptr_t)shape, NULL);
        if (p31_writer_allocated(w, bits != NULL))
            *bits = value.bits;
        shape = above.items[--above.count];
    }
    P31_ARRAY_FREE(&above);
    return value;
}
