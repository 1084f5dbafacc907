/* From names to shapes. */
#include "api/core.h"
#include "base/error.h"

#include <stdio.h>
#include <string.h>

unsigned p31_type_of(const p31_shape *shape) {
    static const unsigned types[P31_SHAPE_HALF_SPACE + 1] = {
        [P31_SHAPE_DIRECTION] = P31_DIR, [P31_SHAPE_AXIS1] = P31_A1P,    [P31_SHAPE_AXIS2] = P31_A2P,
        [P31_SHAPE_POINT] = P31_PNT,     [P31_SHAPE_POLYLINE] = P31_PLN, [P31_SHAPE_CONTOUR] = P31_CTR,
        [P31_SHAPE_FILL_AREA] = P31_AFA, [P31_SHAPE_HATCHING] = P31_FSH, [P31_SHAPE_SURFACE] = P31_APS,
        [P31_SHAPE_HALF_SPACE] = P31_HSS};
    if (!shape)
        return P31_GRP;
    if (shape->kind == P31_SHAPE_CURVE)
        return (unsigned)P31_LIN << shape->curve.kind;
    return types[shape->kind] ? types[shape->kind] : P31_SOLID_MODEL;
}

/* In the order of the bits. */
static const char *const type_words[] = {"a direction",
                                         "an axis1_placement",
                                         "an axis2_placement",
                                         "a point",
                                         "a line",
                                         "a circular arc",
                                         "an elliptical arc",
                                         "a hyperbolic arc",
                                         "a parabolic arc",
                                         "a polyline",
                                         "a contour",
                                         "a fill area",
                                         "a hatching",
                                         "a planar surface",
                                         "a solid",
                                         "a half space",
                                         "a group"};

typedef struct types_shown {
    char text[P31_CAUSE_MAX];
} types_shown;

static types_shown show_types(unsigned types) {
    types_shown shown = {""};
    size_t length = 0;
    for (size_t bit = 0; bit < P31_COUNT(type_words); bit++) {
        const char *separator = length == 0 ? "" : types >> bit == 1 ? " or " : ", ";
        if (types >> bit & 1)
            length += (size_t)snprintf(shown.text + length, sizeof shown.text - length, "%s%s", separator,
                                       type_words[bit]);
    }
    return shown;
}

static void refuse_operand(p31_view *view, const char *argument, p31_entity name, unsigned types) {
    const p31_slot slot = p31_tdb_find(&view->tdb, name);
    if (slot) {
        const bool nearly_any = __builtin_popcount(P31_ANY_TYPE & ~types) <= 2;
        p31_set_error(view, 2, "%s (entity %d) is %s, and must %sbe %s", argument, name,
                      show_types(p31_type_of(p31_tdb_at(&view->tdb, slot)->shape)).text,
                      nearly_any ? "not " : "", show_types(nearly_any ? P31_ANY_TYPE & ~types : types).text);
    } else if (name == 0) {
        p31_set_error(view, 1, "%s is 0, which a failed call gives", argument);
    } else if (name < 0) {
        p31_set_error(view, 1, "%s is %d: an entity that was created in CAD cannot be used again", argument,
                      name);
    } else if (name > view->tdb.last_name) {
        p31_set_error(view, 1, "%s is %d, and no entity has had that name", argument, name);
    } else {
        p31_set_error(view, 1, "%s (entity %d) has been sent to CAD or cleared", argument, name);
    }
}

static p31_slot find_typed(const p31_view *view, p31_entity name, unsigned types) {
    const p31_slot slot = p31_tdb_find(&view->tdb, name);
    return slot && (p31_type_of(p31_tdb_at(&view->tdb, slot)->shape) & types) ? slot : 0;
}

p31_tdb_record *p31_operand_record(p31_view *view, const char *argument, p31_entity name, unsigned types) {
    const p31_slot slot = find_typed(view, name, types);
    if (slot)
        return p31_tdb_at(&view->tdb, slot);
    refuse_operand(view, argument, name, types);
    return NULL;
}

const p31_shape *p31_operand(p31_view *view, const char *argument, p31_entity name, unsigned types) {
    const p31_tdb_record *record = p31_operand_record(view, argument, name, types);
    return record ? record->shape : NULL;
}

const p31_curve *p31_operand_curve(p31_view *view, const char *argument, p31_entity name, unsigned types) {
    const p31_shape *shape = p31_operand(view, argument, name, types);
    return shape ? &shape->curve : NULL;
}

bool p31_operand_point(p31_view *view, const char *argument, p31_entity name, p31_vec3 *point) {
    const p31_shape *shape = p31_operand(view, argument, name, P31_PNT);
    if (shape)
        *point = shape->point;
    return shape != NULL;
}

bool p31_operand_direction(p31_view *view, const char *argument, p31_entity name, p31_vec3 *unit) {
    const p31_shape *shape = p31_operand(view, argument, name, P31_DIR);
    if (shape)
        *unit = p31_v3_unit(shape->direction);
    return shape != NULL;
}

bool p31_operand_axis(p31_view *view, const char *argument, p31_entity name, p31_axis *axis) {
    const p31_shape *shape = p31_operand(view, argument, name, P31_A1P);
    if (shape)
        *axis = shape->axis;
    return shape != NULL;
}

bool p31_operand_frame(p31_view *view, const char *argument, p31_entity name, p31_frame *frame) {
    const p31_shape *shape = p31_operand(view, argument, name, P31_A2P);
    if (shape)
        *frame = shape->frame;
    return shape != NULL;
}

bool p31_check_list(p31_view *view, const char *argument, int n, const p31_entity *names, unsigned types) {
    if (n > 0 && !names)
        return p31_raise(view, 5, "N is %d, but %s is NULL", n, argument);
    for (int i = 0; i < n; i++)
        if (!find_typed(view, names[i], types)) {
            char element[64];
            snprintf(element, sizeof element, "%s(%d)", argument, i + 1);
            refuse_operand(view, element, names[i], types);
            return false;
        }
    return true;
}

/* Counts the operands, and lists them too once there are arrays. */
static void gather(const p31_tdb *tdb, int n, const p31_entity *names, unsigned types,
                   p31_operands *operands) {
    operands->count = 0;
    for (int i = 0; i < n && operands->count <= P31_MAX_ENTITIES; i++) {
        const p31_slot top = p31_tdb_find(tdb, names[i]);
        for (p31_slot slot = top; slot; slot = p31_tdb_next(tdb, top, slot)) {
            const p31_tdb_record *record = p31_tdb_at(tdb, slot);
            if (!record->shape || !(p31_type_of(record->shape) & types))
                continue;
            if (operands->shapes) {
                operands->shapes[operands->count] = record->shape;
                operands->names[operands->count] = record->name;
            }
            operands->count++;
        }
    }
}

bool p31_operand_list(p31_view *view, const char *argument, int n, const p31_entity *names, unsigned types,
                      p31_operands *operands) {
    *operands = (p31_operands){0};
    if (!p31_check_list(view, argument, n, names, types))
        return false;
    gather(&view->tdb, n, names, types, operands);
    if (operands->count > P31_MAX_ENTITIES)
        return p31_raise(view, 201, "%s stands for more than %d entities", argument, P31_MAX_ENTITIES);
    operands->shapes = p31_arena_alloc(&view->scratch, operands->count * sizeof(const p31_shape *));
    operands->names = p31_arena_alloc(&view->scratch, operands->count * sizeof(p31_entity));
    if (!operands->shapes || !operands->names)
        return p31_raise_memory(view);
    gather(&view->tdb, n, names, types, operands);
    return true;
}

bool p31_operand_members(p31_view *view, const char *argument, p31_entity name, unsigned types,
                         p31_operands *operands) {
    return p31_operand_record(view, argument, name, types | P31_GRP) &&
           p31_operand_list(view, argument, 1, &name, types | P31_GRP, operands);
}
