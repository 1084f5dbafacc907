#include "api/move.h"

#include "api/booleans.h"
#include "geom/region.h"
#include "shape/shape_box.h"
#include "shape/transform.h"

/* Further out, doubles are too coarse to keep points within ZERO_VALUE through a few more steps. */
#define FARTHEST 1e8

typedef struct move {
    p31_view *view;
    double scale;
} move;

/* A size that is out of range already, as the length of a conic may be, only must not get worse. */
static bool size_holds(const move *moving, const p31_shape *shape, double size) {
    if (size == 0 || p31_size_in_range(size) || (size < 1) == (moving->scale > 1))
        return true;
    return p31_raise(moving->view, 101,
                     "a size of %s in an entity of type %s would become %s, outside 0.001 to 10000",
                     P31_SHOW(size / moving->scale), p31_shape_type_name(shape), P31_SHOW(size));
}

static bool sizes_hold(const move *moving, const p31_shape *shape, double a, double b, double c) {
    return size_holds(moving, shape, a) && size_holds(moving, shape, b) && size_holds(moving, shape, c);
}

static bool curve_holds(const move *moving, const p31_shape *shape) {
    const p31_curve *curve = &shape->curve;
    const double length = p31_curve_length(curve);
    return sizes_hold(moving, shape, curve->a, curve->b,
                      curve->kind == P31_CURVE_LINE ? length : fmin(length, 1));
}

static bool polyline_holds(const move *moving, const p31_shape *shape) {
    const p31_vec3 *points = shape->polyline.points;
    bool holds = true;
    for (size_t i = 1; holds && i < shape->polyline.count; i++)
        holds = size_holds(moving, shape, p31_v3_distance(points[i - 1], points[i]));
    return holds;
}

static bool contour_holds(p31_view *view, const p31_contour *contour) {
    const p31_loop_fault fault = p31_loop_check(&contour->loop).fault;
    if (fault == P31_LOOP_NO_MEMORY)
        return p31_raise_memory(view);
    return fault == P31_LOOP_VALID || p31_raise(view, 101, "a contour would %s",
                                                fault == P31_LOOP_OPEN         ? "open"
                                                : fault == P31_LOOP_NOT_PLANAR ? "leave its plane"
                                                                               : "become too narrow");
}

static bool hatching_holds(const move *moving, const p31_shape *shape, const p31_hatching *hatching) {
    return size_holds(moving, shape, p31_v3_length(hatching->step));
}

static bool area_holds(const move *moving, const p31_shape *shape) {
    const p31_area *area = &shape->area;
    for (size_t i = 0; i < area->hatching_count; i++)
        if (!hatching_holds(moving, shape, &area->hatchings[i]))
            return false;
    const p31_holes_fault fault =
        area->count > 1 ? p31_holes_check(area->loops, area->count).fault : P31_HOLES_VALID;
    if (fault == P31_HOLES_NO_MEMORY)
        return p31_raise_memory(moving->view);
    return fault == P31_HOLES_VALID ||
           p31_raise(moving->view, 101, "two boundaries of an area would %s",
                     fault == P31_HOLES_NOT_PLANAR ? "leave their plane" : "come closer than EPS");
}

static bool extrusion_holds(const move *moving, const p31_shape *shape) {
    const p31_extrusion *extrusion = &shape->extrusion;
    const double sine = fabs(p31_v3_dot(extrusion->direction, extrusion->profile->area.plane.z));
    return sizes_hold(moving, shape, extrusion->depth, sine * extrusion->depth, 0);
}

static bool revolution_holds(const move *moving, const p31_shape *shape) {
    const p31_axis_fit fit = p31_revolution_fit(&shape->revolution);
    if (fmax(fabs(fit.height), fit.overlap) > P31_ZERO_VALUE)
        return p31_raise(moving->view, 101,
                         "the axis of a revolution would cross its profile, or leave its plane");
    return size_holds(moving, shape, fmin(shape->revolution.angle * fit.reach, 1));
}

static bool survives_scaling(const move *moving, const p31_shape *shape) {
    switch (shape->kind) {
    case P31_SHAPE_CURVE:
        return curve_holds(moving, shape);
    case P31_SHAPE_POLYLINE:
        return polyline_holds(moving, shape);
    case P31_SHAPE_CONTOUR:
        return contour_holds(moving->view, &shape->contour);
    case P31_SHAPE_FILL_AREA:
    case P31_SHAPE_SURFACE:
        return area_holds(moving, shape);
    case P31_SHAPE_HATCHING:
        return hatching_holds(moving, shape, &shape->hatching);
    case P31_SHAPE_SPHERE:
        return size_holds(moving, shape, shape->sphere.radius);
    case P31_SHAPE_CONE:
        return sizes_hold(moving, shape, shape->cone.height, shape->cone.radius,
                          fmin(shape->cone.radius + shape->cone.height * tan(shape->cone.semi_angle), 1));
    case P31_SHAPE_CYLINDER:
        return sizes_hold(moving, shape, shape->cylinder.height, shape->cylinder.radius, 0);
    case P31_SHAPE_TORUS:
        return sizes_hold(moving, shape, shape->torus.major, shape->torus.minor, 0);
    case P31_SHAPE_BLOCK:
    case P31_SHAPE_WEDGE:
        return sizes_hold(moving, shape, shape->block.size.x, shape->block.size.y, shape->block.size.z) &&
               size_holds(moving, shape, shape->block.ltx);
    case P31_SHAPE_EXTRUSION:
        return extrusion_holds(moving, shape);
    case P31_SHAPE_REVOLUTION:
        return revolution_holds(moving, shape);
    case P31_SHAPE_PIPE:
        return size_holds(moving, shape, shape->pipe.radius);
    default:
        return true;
    }
}

/* A point of the shape's own. What it is made of is inspected in its turn. */
static p31_vec3 place_of(const p31_shape *shape) {
    if (shape->kind == P31_SHAPE_CURVE)
        return shape->curve.frame.origin;
    if (shape->kind == P31_SHAPE_HATCHING)
        return shape->hatching.point;
    if (shape->kind == P31_SHAPE_HALF_SPACE)
        return shape->half_space.plane.origin;
    if (shape->kind == P31_SHAPE_DIRECTION || p31_shape_child_count(shape) > 0)
        return p31_v3(0, 0, 0);
    return p31_shape_box(shape).min;
}

static p31_status inspect(void *context, const p31_shape *image) {
    const move *moving = context;
    if (!(p31_v3_length(place_of(image)) <= FARTHEST)) {
        p31_set_error(moving->view, 101, "an entity of type %s would lie more than 1e8 from the origin",
                      p31_shape_type_name(image));
        return P31_E_INPUT;
    }
    return moving->scale == 1 || survives_scaling(moving, image) ? P31_OK : P31_E_INPUT;
}

/* An entity and all that is in it, each group before its members, with the shapes that they are to have. */
typedef struct tree {
    struct tree_entry {
        p31_slot slot;
        const p31_shape *shape;
    } * entries;
    size_t count, groups;
    p31_entity temporary; /* One of them that cannot go to CAD, or 0. */
} tree;

static bool list_tree(p31_view *view, p31_entity name, tree *list) {
    const p31_tdb *tdb = &view->tdb;
    const p31_slot top = p31_tdb_find(tdb, name);
    size_t count = 0;
    for (p31_slot slot = top; slot; slot = p31_tdb_next(tdb, top, slot))
        count++;
    *list = (tree){.entries = p31_arena_alloc(&view->scratch, count * sizeof *list->entries)};
    if (!list->entries)
        return p31_raise_memory(view);
    for (p31_slot slot = top; slot; slot = p31_tdb_next(tdb, top, slot)) {
        const p31_tdb_record *record = p31_tdb_at(tdb, slot);
        list->entries[list->count++] = (struct tree_entry){slot, record->shape};
        list->groups += !record->shape;
        if (record->shape && p31_is_temporary(record->shape))
            list->temporary = record->name;
    }
    return true;
}

static bool map_tree(p31_view *view, tree *list, const p31_transform *transform) {
    move moving = {view, transform->scale};
    p31_mapper mapper;
    p31_mapper_init(&mapper, &view->part->shapes, transform, p31_is_2d(view));
    mapper.room = view->capacity.entities;
    mapper.inspect = inspect;
    mapper.context = &moving;
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < list->count; i++)
        if (list->entries[i].shape)
            status = p31_mapper_map(&mapper, list->entries[i].shape, &list->entries[i].shape);
    p31_mapper_free(&mapper);
    if (status == P31_E_LIMIT)
        return p31_raise(view, 201, "ENTNAM is made of more than %zu entities", view->capacity.entities);
    return status == P31_OK || (status == P31_E_MEMORY && p31_raise_memory(view));
}

void p31_move_entity(p31_view *view, p31_entity name, const p31_transform *transform) {
    tree list;
    if (!transform || !list_tree(view, name, &list) || !map_tree(view, &list, transform))
        return;
    for (size_t i = 0; i < list.count; i++)
        p31_tdb_at(&view->tdb, list.entries[i].slot)->shape = list.entries[i].shape;
    p31_view_note_waste(view);
}

/* Copies share their shapes, but for what a contour may take as a member, which Retrieve_Ent_Ctr knows by its
 * name. */
static bool name_copies(p31_view *view, tree *list, bool moved) {
    for (size_t i = 0; i < list->count; i++) {
        const p31_shape **shape = &list->entries[i].shape;
        const p31_entity name = view->tdb.last_name + 1 + (p31_entity)i;
        if (!(p31_type_of(*shape) & P31_CURVES & ~P31_CTR))
            continue;
        if (moved) /* The image is new, and no other entity of the tree has it. */
            ((p31_shape *)*shape)->entity = name;
        else
            *shape = p31_keep_named(view, *shape, name);
        if (!*shape)
            return false;
    }
    return true;
}

static p31_entity store_tree(p31_tdb *tdb, const tree *list) {
    const p31_entity name = tdb->last_name + 1;
    /* The group that is being filled, and its original. */
    p31_slot copy = p31_tdb_open_group(tdb), original = p31_tdb_at(tdb, list->entries[0].slot)->group;
    for (size_t i = 0; i < list->count; i++) {
        const p31_tdb_record *record = p31_tdb_at(tdb, list->entries[i].slot);
        for (; original != record->group; original = p31_tdb_at(tdb, original)->group)
            copy = p31_tdb_at(tdb, copy)->group;
        const p31_slot added = p31_tdb_add(tdb, list->entries[i].shape, &record->look, copy);
        if (!record->shape) {
            original = list->entries[i].slot;
            copy = added;
        }
    }
    return name;
}

p31_entity p31_copy_entity(p31_view *view, p31_entity name, const p31_transform *transform,
                           p31_storage kfix) {
    tree list;
    if (!list_tree(view, name, &list))
        return 0;
    if (kfix == P31_TDB || list.temporary == name) {
        const bool ready = p31_make_room(view, list.count, list.groups, 0) &&
                           (!transform || map_tree(view, &list, transform)) &&
                           name_copies(view, &list, transform != NULL);
        return ready ? store_tree(&view->tdb, &list) : 0;
    }
    if (list.temporary)
        return p31_raise(view, 212, "the group ENTNAM holds entity %d, a hatching or a half space",
                         list.temporary);
    for (size_t i = 0; i < list.count; i++)
        if (!p31_check_bounded(view, list.entries[i].shape))
            return 0;
    if (!p31_make_room(view, 0, 0, list.count - list.groups) ||
        (transform && !map_tree(view, &list, transform)))
        return 0;
    for (size_t i = 0; i < list.count; i++)
        if (list.entries[i].shape)
            p31_store(view, list.entries[i].shape, &p31_tdb_at(&view->tdb, list.entries[i].slot)->look,
                      P31_CAD);
    return P31_UNKNOWN_ENTITY;
}
