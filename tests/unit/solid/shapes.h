/** @file Shapes for the tests of solids, kept in one part that test_part starts. */
#ifndef TESTS_UNIT_SOLID_SHAPES_H
#define TESTS_UNIT_SOLID_SHAPES_H

#include "scene/bodies.h"
#include "solid/view_scene.h"
#include "support/test.h"

/** Frees the last part and its solids, and starts an empty one. */
p31_part *test_part(void);

const p31_shape *keep(p31_shape shape);
const p31_shape *block(p31_vec3 corner, double x, double y, double z);
const p31_shape *ball(p31_vec3 centre, double radius);
const p31_shape *rod(p31_vec3 from, p31_vec3 to, double radius);
const p31_shape *disk(p31_vec3 centre, double radius);
const p31_shape *combine(p31_boolean_operator op, const p31_shape *first, const p31_shape *second);

static inline const p31_scene_item *body_of(const p31_scene *scene, size_t item) {
    return &p31_scene_top(scene)->items.items[item];
}

/** The caller frees the scene, also after a failure. */
p31_status evaluate_part(p31_scene **scene, const p31_part *sent, p31_error *error);

/** Sends the shape, and evaluates all that the part then has. */
p31_scene *evaluated(const p31_shape *shape);

#endif
