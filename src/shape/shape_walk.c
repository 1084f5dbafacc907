#include "base/array.h"
#include "shape/shape.h"

typedef struct pending {
    const p31_shape *shape;
    size_t next_child;
} pending;

static size_t children_to_visit(const p31_shape_walk *walk, const p31_shape *shape) {
    if (!walk->solids_only || shape->kind == P31_SHAPE_BOOLEAN)
        return p31_shape_child_count(shape);
    return shape->kind == P31_SHAPE_PIPE ? 1 : 0;
}

static bool visited(const p31_shape_walk *walk, const p31_shape *shape) {
    return p31_map_find(&walk->values, (uintptr_t)shape) != NULL;
}

static p31_status visit(p31_shape_walk *walk, const p31_shape *shape) {
    uint64_t value = 0;
    p31_status status = walk->visit(walk, shape, &value);
    if (status != P31_OK)
        return status;
    uint64_t *slot = p31_map_insert(&walk->values, (uintptr_t)shape, NULL);
    if (!slot)
        return P31_E_MEMORY;
    *slot = value;
    return P31_OK;
}

p31_status p31_shape_walk_run(p31_shape_walk *walk, const p31_shape *root) {
    if (visited(walk, root))
        return P31_OK;
    P31_ARRAY(pending) above = {0};
    pending at = {root, 0};
    p31_status status = P31_OK;
    while (status == P31_OK) {
        if (at.next_child < children_to_visit(walk, at.shape)) {
            const p31_shape *child = p31_shape_child(at.shape, at.next_child++);
            if (visited(walk, child))
                continue;
            status = P31_PUSH(&above, at) ? P31_OK : P31_E_MEMORY;
            at = (pending){child, 0};
        } else {
            status = visit(walk, at.shape);
            if (above.count == 0)
                break;
            at = above.items[--above.count];
        }
    }
    P31_ARRAY_FREE(&above);
    return status;
}

uint64_t p31_shape_walk_value(const p31_shape_walk *walk, const p31_shape *shape) {
    const uint64_t *value = p31_map_find(&walk->values, (uintptr_t)shape);
    return value ? *value : 0;
}

void p31_shape_walk_free(p31_shape_walk *walk) {
    p31_map_free(&walk->values);
}
