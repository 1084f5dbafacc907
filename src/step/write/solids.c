/* Solids as they were made: primitives, swept areas and Boolean results. */
#include "step/write/writer.h"

#include "base/number.h"
#include "model/store.h"
#include "shape/solid_words.h"

#include <stdio.h>

/* What is written for a shape. A pipe gives way to its pieces unless it can be one sweep. */
static const p31_shape *form_of(p31_step_writer *writer, const p31_shape *shape) {
    if (shape->kind != P31_SHAPE_PIPE)
        return shape;
    p31_arena arena = {0};
    p31_directrix directrix = {0};
    if (!writer->native && !p31_pipe_directrix(&directrix, &arena, &shape->pipe))
        p31_build_fail_memory(writer->model);
    p31_arena_free(&arena);
    return directrix.count > 0 ? shape : shape->pipe.body;
}

bool p31_step_is_swept(p31_step_writer *writer, const p31_shape *shape) {
    const p31_shape_kind kind = form_of(writer, shape)->kind;
    return kind == P31_SHAPE_EXTRUSION || kind == P31_SHAPE_REVOLUTION || kind == P31_SHAPE_PIPE;
}

/* A protocol gets the very direction with which the B-rep beside it was made. */
static p31_vec3 direction_of(const p31_step_writer *writer, p31_vec3 direction) {
    return writer->native ? direction : p31_v3_unit(direction);
}

static p31_value write_axis(p31_step_writer *writer, const p31_axis *axis) {
    return p31_step_axis(writer, axis->origin, direction_of(writer, axis->direction));
}

/* For the same reason its half spaces all lie below their planes. */
static p31_value write_half_space(p31_step_writer *writer, const p31_half_space *half) {
    const bool flip = !writer->native && !half->agreement;
    const p31_frame plane = flip ? p31_frame_flipped(&half->plane) : half->plane;
    return p31_build(writer->model, "HALF_SPACE_SOLID('',%v,%b)", p31_step_plane(writer, &plane),
                     half->agreement || flip);
}

static p31_value written(const p31_step_writer *writer, const p31_shape *operand) {
    const uint64_t *bits = p31_map_find(&writer->operands, (uintptr_t)operand);
    return bits ? (p31_value){*bits} : P31_UNSET;
}

static p31_value write_primitive(p31_step_writer *writer, const p31_shape *shape) {
    p31_model *model = writer->model;
    const p31_block_solid *block = &shape->block;
    switch (shape->kind) {
    case P31_SHAPE_SPHERE:
        return p31_build(model, "SPHERE('',%f,%v)", shape->sphere.radius,
                         p31_step_point(writer, shape->sphere.centre));
    case P31_SHAPE_CONE:
        return p31_build(model, "RIGHT_CIRCULAR_CONE('',%v,%f,%f,%f)", write_axis(writer, &shape->cone.axis),
                         shape->cone.height, shape->cone.radius,
                         p31_step_angle(writer, shape->cone.semi_angle));
    case P31_SHAPE_CYLINDER:
        return p31_build(model, "RIGHT_CIRCULAR_CYLINDER('',%v,%f,%f)",
                         write_axis(writer, &shape->cylinder.axis), shape->cylinder.height,
                         shape->cylinder.radius);
    case P31_SHAPE_TORUS:
        return p31_build(model, "TORUS('',%v,%f,%f)", write_axis(writer, &shape->torus.axis),
                         shape->torus.major, shape->torus.minor);
    case P31_SHAPE_BLOCK:
        return p31_build(model, "BLOCK('',%v,%f,%f,%f)", p31_step_placement(writer, &block->frame),
                         block->size.x, block->size.y, block->size.z);
    case P31_SHAPE_WEDGE:
        return p31_build(model, "RIGHT_ANGULAR_WEDGE('',%v,%f,%f,%f,%f)",
                         p31_step_placement(writer, &block->frame), block->size.x, block->size.y,
                         block->size.z, block->ltx);
    default:
        return write_half_space(writer, &shape->half_space);
    }
}

/* A solid whose operands have been written. */
static p31_value write_root(p31_step_writer *writer, const p31_shape *shape) {
    static const char *const operators[] = P31_OPERATOR_ITEMS;
    char name[sizeof P31_PIPE_MARK + 4 * (size_t)P31_REAL_MAX] = "";
    if (shape->kind == P31_SHAPE_PIPE && writer->native) {
        p31_vec3 start = shape->pipe.path->polyline.points[0];
        snprintf(name, sizeof name, P31_PIPE_MARK " %s %s %s %s", p31_real_show(shape->pipe.radius).text,
                 p31_real_show(start.x + 0.0).text, p31_real_show(start.y + 0.0).text,
                 p31_real_show(start.z + 0.0).text);
    }
    shape = form_of(writer, shape);
    if (shape->kind == P31_SHAPE_PIPE)
        return p31_step_sweep(writer, &shape->pipe);
    if (shape->kind == P31_SHAPE_BOOLEAN)
        return p31_build(writer->model, "BOOLEAN_RESULT(%s,%e,%v,%v)", name, operators[shape->boolean.op],
                         written(writer, shape->boolean.first), written(writer, shape->boolean.second));
    if (shape->kind == P31_SHAPE_EXTRUSION) {
        p31_value area = p31_step_shape(writer, shape->extrusion.profile);
        return p31_build(writer->model, "EXTRUDED_AREA_SOLID(%s,%v,%v,%f)", name, area,
                         p31_step_direction(writer, direction_of(writer, shape->extrusion.direction)),
                         shape->extrusion.depth);
    }
    if (shape->kind == P31_SHAPE_REVOLUTION) {
        p31_value area = p31_step_shape(writer, shape->revolution.profile);
        return p31_build(writer->model, "REVOLVED_AREA_SOLID(%s,%v,%v,%f)", name, area,
                         write_axis(writer, &shape->revolution.axis),
                         p31_step_angle(writer, shape->revolution.angle));
    }
    return write_primitive(writer, shape);
}

static const p31_shape *unwritten_operand(p31_step_writer *writer, const p31_shape *shape) {
    shape = form_of(writer, shape);
    if (shape->kind != P31_SHAPE_BOOLEAN)
        return NULL;
    if (!p31_map_find(&writer->operands, (uintptr_t)shape->boolean.first))
        return shape->boolean.first;
    return p31_map_find(&writer->operands, (uintptr_t)shape->boolean.second) ? NULL : shape->boolean.second;
}

p31_value p31_step_solid(p31_step_writer *writer, const p31_shape *shape) {
    P31_ARRAY(const p31_shape *) above = {0};
    p31_value value = P31_UNSET;
    while (!p31_model_failed(writer->model)) {
        const p31_shape *operand = unwritten_operand(writer, shape);
        if (operand) {
            if (!P31_PUSH(&above, shape))
                p31_build_fail_memory(writer->model);
            shape = operand;
            continue;
        }
        value = write_root(writer, shape);
        if (above.count == 0)
            break;
        uint64_t *bits = p31_map_insert(&writer->operands, (uintptr_t)shape, NULL);
        if (bits)
            *bits = value.bits;
        else
            p31_build_fail_memory(writer->model);
        shape = above.items[--above.count];
    }
    P31_ARRAY_FREE(&above);
    return value;
}
