#include "shape/shape.h"

#include "shape/shape_box.h"

#include <string.h>

#define UP_TO(member) (offsetof(p31_shape, member) + sizeof(((p31_shape *)NULL)->member))

static const struct {
    const char *name;
    size_t size;
    p31_style_kind style;
} kinds[] = {
    [P31_SHAPE_DIRECTION] = {"dir", UP_TO(direction), P31_STYLE_KINDS},
    [P31_SHAPE_AXIS1] = {"a1p", UP_TO(axis), P31_STYLE_KINDS},
    [P31_SHAPE_AXIS2] = {"a2p", UP_TO(frame), P31_STYLE_KINDS},
    [P31_SHAPE_POINT] = {"pnt", UP_TO(point), P31_STYLE_POINT},
    [P31_SHAPE_CURVE] = {NULL, UP_TO(curve), P31_STYLE_CURVE},
    [P31_SHAPE_POLYLINE] = {"pln", UP_TO(polyline), P31_STYLE_CURVE},
    [P31_SHAPE_CONTOUR] = {"ctr", UP_TO(contour), P31_STYLE_CURVE},
    [P31_SHAPE_FILL_AREA] = {"afa", UP_TO(area), P31_STYLE_FILL_AREA},
    [P31_SHAPE_HATCHING] = {"fsh", UP_TO(hatching), P31_STYLE_KINDS},
    [P31_SHAPE_SURFACE] = {"aps", UP_TO(area), P31_STYLE_SURFACE},
    [P31_SHAPE_SPHERE] = {"sph", UP_TO(sphere), P31_STYLE_SURFACE},
    [P31_SHAPE_CONE] = {"con", UP_TO(cone), P31_STYLE_SURFACE},
    [P31_SHAPE_CYLINDER] = {"cyl", UP_TO(cylinder), P31_STYLE_SURFACE},
    [P31_SHAPE_TORUS] = {"tor", UP_TO(torus), P31_STYLE_SURFACE},
    [P31_SHAPE_BLOCK] = {"blk", UP_TO(block), P31_STYLE_SURFACE},
    [P31_SHAPE_WEDGE] = {"wdg", UP_TO(block), P31_STYLE_SURFACE},
    [P31_SHAPE_EXTRUSION] = {"eas", UP_TO(extrusion), P31_STYLE_SURFACE},
    [P31_SHAPE_REVOLUTION] = {"ras", UP_TO(revolution), P31_STYLE_SURFACE},
    [P31_SHAPE_PIPE] = {"brs", UP_TO(pipe), P31_STYLE_SURFACE},
    [P31_SHAPE_BOOLEAN] = {"brs", UP_TO(boolean), P31_STYLE_SURFACE},
    [P31_SHAPE_HALF_SPACE] = {"hss", UP_TO(half_space), P31_STYLE_KINDS},
};

const char *p31_shape_type_name(const p31_shape *shape) {
    static const char *const curves[] = {"lin", "arc", "elc", "hyp", "par"};
    return shape->kind == P31_SHAPE_CURVE ? curves[shape->curve.kind] : kinds[shape->kind].name;
}

p31_style_kind p31_shape_style_kind(const p31_shape *shape) {
    return kinds[shape->kind].style;
}

p31_look p31_shape_default_look(const p31_shape *shape) {
    p31_style_kind kind = p31_shape_style_kind(shape);
    if (kind == P31_STYLE_KINDS)
        return (p31_look){0};
    return (p31_look){.style = p31_style_default(kind),
                      .edges = p31_shape_is_solid(shape) ? p31_style_default(P31_STYLE_CURVE) : NULL};
}

static size_t piece_count(const p31_shape *member) {
    if (member->kind == P31_SHAPE_CURVE)
        return 1;
    return member->polyline.count > 0 ? member->polyline.count - 1 : 0;
}

static bool keep_contour(p31_arena *arena, p31_contour *contour) {
    size_t count = 0;
    for (size_t i = 0; i < contour->count; i++)
        count += piece_count(contour->members[i]);
    p31_curve *pieces = p31_arena_alloc(arena, count * sizeof *pieces);
    contour->members = p31_arena_copy(arena, contour->members, contour->count * sizeof(const p31_shape *));
    if (!pieces || !contour->members)
        return false;
    contour->loop = (p31_loop){pieces, count};
    for (size_t i = 0; i < contour->count; i++) {
        const p31_shape *member = contour->members[i];
        if (member->kind == P31_SHAPE_CURVE)
            *pieces++ = member->curve;
        else
            for (size_t k = 1; k < member->polyline.count; k++)
                *pieces++ = p31_curve_line(member->polyline.points[k - 1], member->polyline.points[k]);
    }
    return true;
}

static bool keep_area(p31_arena *arena, p31_area *area) {
    p31_loop *loops = p31_arena_alloc(arena, area->count * sizeof *loops);
    area->contours = p31_arena_copy(arena, area->contours, area->count * sizeof(const p31_shape *));
    if (!loops || !area->contours)
        return false;
    area->loops = loops;
    area->box = p31_box_empty();
    for (size_t i = 0; i < area->count; i++) {
        loops[i] = area->contours[i]->contour.loop;
        p31_box box = p31_shape_box(area->contours[i]);
        p31_box_add_box(&area->box, &box);
    }
    if (area->hatching_count == 0)
        return true;
    area->hatchings = p31_arena_copy(arena, area->hatchings, area->hatching_count * sizeof *area->hatchings);
    return area->hatchings != NULL;
}

static bool keep_members(p31_arena *arena, p31_shape *shape) {
    switch (shape->kind) {
    case P31_SHAPE_POLYLINE:
        shape->polyline.points =
            p31_arena_copy(arena, shape->polyline.points, shape->polyline.count * sizeof(p31_vec3));
        return shape->polyline.points != NULL;
    case P31_SHAPE_CONTOUR:
        return keep_contour(arena, &shape->contour);
    case P31_SHAPE_FILL_AREA:
    case P31_SHAPE_SURFACE:
        return keep_area(arena, &shape->area);
    case P31_SHAPE_BOOLEAN:
        shape->boolean.box = p31_boolean_box(&shape->boolean);
        return true;
    default:
        return true;
    }
}

const p31_shape *p31_shape_keep(p31_arena *arena, const p31_shape *shape) {
    p31_shape *kept = p31_arena_alloc(arena, sizeof *kept);
    if (!kept)
        return NULL;
    /* A point needs a sixth of the union. The rest goes back to the arena, where it stays readable, so that a
     * kept shape can still be copied by assignment. */
    size_t size = kinds[shape->kind].size;
    if (arena->next == (char *)(kept + 1)) {
        arena->next -= sizeof *kept - size;
        arena->room += sizeof *kept - size;
    }
    memcpy(kept, shape, size);
    return keep_members(arena, kept) ? kept : NULL;
}

size_t p31_shape_child_count(const p31_shape *shape) {
    switch (shape->kind) {
    case P31_SHAPE_CONTOUR:
        return shape->contour.count;
    case P31_SHAPE_FILL_AREA:
    case P31_SHAPE_SURFACE:
        return shape->area.count;
    case P31_SHAPE_EXTRUSION:
    case P31_SHAPE_REVOLUTION:
        return 1;
    case P31_SHAPE_BOOLEAN:
        return 2;
    case P31_SHAPE_PIPE:
        return 3;
    default:
        return 0;
    }
}

const p31_shape *p31_shape_child(const p31_shape *shape, size_t index) {
    switch (shape->kind) {
    case P31_SHAPE_CONTOUR:
        return shape->contour.members[index];
    case P31_SHAPE_EXTRUSION:
        return shape->extrusion.profile;
    case P31_SHAPE_REVOLUTION:
        return shape->revolution.profile;
    case P31_SHAPE_BOOLEAN:
        return index == 0 ? shape->boolean.first : shape->boolean.second;
    case P31_SHAPE_PIPE:
        return index == 0 ? shape->pipe.body : index == 1 ? shape->pipe.path : shape->pipe.profile;
    default:
        return shape->area.contours[index];
    }
}
