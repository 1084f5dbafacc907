#include "solid/tree.h"

#include "base/array.h"

typedef struct tree_maker {
    p31_arena *arena;
    P31_ARRAY(p31_node) nodes;
    P31_ARRAY(const p31_shape *) shapes;
} tree_maker;

const p31_profile *p31_profile_make(p31_arena *arena, const p31_frame *plane, const p31_loop *loops,
                                    size_t count) {
    p31_profile *profile = P31_NEW(arena, p31_profile);
    p31_wire *wires = P31_NEW_ARRAY(arena, p31_wire, count);
    if (!profile || !wires)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        p31_path *paths = P31_NEW_ARRAY(arena, p31_path, loops[i].count);
        if (!paths)
            return NULL;
        for (size_t k = 0; k < loops[i].count; k++)
            paths[k].curve = loops[i].curves[k];
        wires[i] = (p31_wire){paths, loops[i].count};
    }
    *profile = (p31_profile){*plane, wires, count};
    return profile;
}

static const p31_profile *make_profile(p31_arena *arena, const p31_area *area) {
    return p31_profile_make(arena, &area->plane, area->loops, area->count);
}

bool p31_profile_is_disk(const p31_profile *profile, p31_vec3 *centre, double *radius, double *inner) {
    double radii[2] = {0, 0};
    *centre = profile->wires[0].paths[0].curve.frame.origin;
    for (size_t i = 0; i < profile->count && i < 2; i++) {
        const p31_wire *wire = &profile->wires[i];
        radii[i] = wire->paths[0].curve.a;
        for (const p31_path *path = wire->paths; path < wire->paths + wire->count; path++)
            if (path->curve.kind != P31_CURVE_CIRCLE ||
                fabs(path->curve.a - radii[i]) > P31_ROUNDOFF * radii[i] ||
                p31_v3_distance(path->curve.frame.origin, *centre) > P31_ROUNDOFF * P31_MAX)
                return false;
    }
    *radius = radii[0];
    *inner = radii[1];
    return profile->count <= 2;
}

static p31_frame frame_of(const p31_axis *axis) {
    return p31_frame_from_zx(axis->origin, axis->direction, p31_v3(1, 0, 0));
}

/* The path that a piece of a pipe takes `from` along. False if that is not normal to the piece's profile. */
static bool follow_piece(p31_curve *path, const p31_shape *piece, p31_vec3 from) {
    if (piece->kind == P31_SHAPE_EXTRUSION) {
        const p31_extrusion *extrusion = &piece->extrusion;
        *path = (p31_curve){P31_CURVE_LINE, p31_frame_from_xz(from, extrusion->direction, p31_v3(0, 0, 1)),
                            .end = extrusion->depth};
        return p31_v3_length(p31_v3_cross(extrusion->direction, extrusion->profile->area.plane.z)) <=
               1e3 * P31_ROUNDOFF;
    }
    if (piece->kind != P31_SHAPE_REVOLUTION)
        return false;
    const p31_axis *axis = &piece->revolution.axis;
    p31_vec3 radial = p31_v3_reject(p31_v3_sub(from, axis->origin), axis->direction);
    p31_frame frame = p31_frame_from_zx(p31_v3_sub(from, radial), axis->direction, radial);
    double radius = p31_v3_length(radial);
    *path = (p31_curve){P31_CURVE_CIRCLE, frame, radius, radius, .end = piece->revolution.angle};
    return radius > P31_ZERO_VALUE && p31_v3_parallel(frame.y, piece->revolution.profile->area.plane.z);
}

static bool is_smooth(const p31_curve *before, const p31_curve *after) {
    return p31_v3_distance(p31_curve_tangent(before, before->end), p31_curve_tangent(after, after->start)) <=
           P31_ZERO_VALUE;
}

/* Leaves `node->sweep` NULL if the pipe is no sweep. False if memory runs out. */
static bool make_sweep(p31_node *node, p31_arena *arena, const p31_pipe *pipe) {
    size_t count = 1;
    const p31_shape *rest = pipe->body;
    for (; rest->kind == P31_SHAPE_BOOLEAN; rest = rest->boolean.first)
        count++;
    const p31_shape **pieces = P31_NEW_ARRAY(arena, const p31_shape *, count);
    p31_leg *legs = P31_NEW_ARRAY(arena, p31_leg, count);
    p31_sweep *sweep = P31_NEW(arena, p31_sweep);
    node->profile = make_profile(arena, &pipe->profile->area);
    if (!pieces || !legs || !sweep || !node->profile)
        return false;
    pieces[0] = rest;
    rest = pipe->body;
    for (size_t i = count - 1; i > 0; i--, rest = rest->boolean.first)
        pieces[i] = rest->boolean.second;

    p31_vec3 point;
    double radius, inner;
    if (!p31_profile_is_disk(node->profile, &point, &radius, &inner))
        point = pipe->path->polyline.points[0];
    for (size_t i = 0; i < count; i++) {
        p31_curve *path = &legs[i].path.curve;
        if (!follow_piece(path, pieces[i], point) || (i > 0 && !is_smooth(&legs[i - 1].path.curve, path)))
            return true;
        point = p31_curve_end_point(path);
    }
    *sweep = (p31_sweep){.legs = legs, .count = count, .in_place = true};
    node->sweep = sweep;
    return true;
}

static p31_node make_primitive(const p31_shape *shape) {
    const p31_cone *cone = &shape->cone;
    const p31_block *block = &shape->block;
    switch (shape->kind) {
    case P31_SHAPE_SPHERE:
        return (p31_node){P31_NODE_SPHERE, .frame = p31_frame_at(shape->sphere.centre),
                          .size = {shape->sphere.radius}};
    case P31_SHAPE_CONE:
        return (p31_node){
            P31_NODE_CONE, .frame = frame_of(&cone->axis),
            .size = {cone->radius, cone->radius + cone->height * tan(cone->semi_angle), cone->height}};
    case P31_SHAPE_CYLINDER:
        return (p31_node){P31_NODE_CONE, .frame = frame_of(&shape->cylinder.axis),
                          .size = {shape->cylinder.radius, shape->cylinder.radius, shape->cylinder.height}};
    case P31_SHAPE_TORUS:
        return (p31_node){P31_NODE_TORUS, .frame = frame_of(&shape->torus.axis),
                          .size = {shape->torus.major, shape->torus.minor}};
    case P31_SHAPE_HALF_SPACE:
        return (p31_node){P31_NODE_HALF_SPACE, .frame = shape->half_space.agreement
                                                            ? shape->half_space.plane
                                                            : p31_frame_flipped(&shape->half_space.plane)};
    default:
        return (p31_node){shape->kind == P31_SHAPE_WEDGE ? P31_NODE_WEDGE : P31_NODE_BLOCK,
                          .frame = block->frame,
                          .size = {block->size.x, block->size.y, block->size.z, block->ltx}};
    }
}

/* False if memory runs out. */
static bool make_node(p31_node *node, p31_arena *arena, const p31_shape_walk *walk, const p31_shape *shape) {
    static const p31_node_kind operations[] = {[P31_BOOLEAN_UNION] = P31_NODE_UNION,
                                               [P31_BOOLEAN_INTERSECTION] = P31_NODE_INTERSECTION,
                                               [P31_BOOLEAN_DIFFERENCE] = P31_NODE_DIFFERENCE};
    const p31_shape *profile = shape;
    switch (shape->kind) {
    case P31_SHAPE_BOOLEAN:
        *node = (p31_node){operations[shape->boolean.op],
                           .operands = {(uint32_t)p31_shape_walk_value(walk, shape->boolean.first),
                                        (uint32_t)p31_shape_walk_value(walk, shape->boolean.second)}};
        return true;
    case P31_SHAPE_PIPE:
        *node = (p31_node){.kind = P31_NODE_SWEEP};
        return make_sweep(node, arena, &shape->pipe);
    case P31_SHAPE_SURFACE:
        *node = (p31_node){.kind = P31_NODE_SHEET};
        break;
    case P31_SHAPE_EXTRUSION:
        *node = (p31_node){P31_NODE_EXTRUSION,
                           .frame = frame_of(&(p31_axis){.direction = shape->extrusion.direction}),
                           .size = {shape->extrusion.depth}};
        profile = shape->extrusion.profile;
        break;
    case P31_SHAPE_REVOLUTION:
        *node = (p31_node){P31_NODE_REVOLUTION, .frame = frame_of(&shape->revolution.axis),
                           .size = {shape->revolution.angle}};
        profile = shape->revolution.profile;
        break;
    default:
        *node = make_primitive(shape);
        return true;
    }
    node->profile = make_profile(arena, &profile->area);
    return node->profile != NULL;
}

static p31_status visit(p31_shape_walk *walk, const p31_shape *shape, uint64_t *value) {
    tree_maker *maker = walk->context;
    p31_node node;
    if (!make_node(&node, maker->arena, walk, shape))
        return P31_E_MEMORY;
    if (node.kind == P31_NODE_SWEEP && !node.sweep) {
        *value = p31_shape_walk_value(walk, shape->pipe.body);
        maker->shapes.items[*value] = shape;
        return P31_OK;
    }
    *value = maker->nodes.count;
    return P31_PUSH(&maker->nodes, node) && P31_PUSH(&maker->shapes, shape) ? P31_OK : P31_E_MEMORY;
}

bool p31_shape_tree_prune(p31_shape_tree *tree, p31_arena *arena) {
    uint32_t *places = P31_NEW_ARRAY(arena, uint32_t, tree->count);
    if (!places)
        return false;
    p31_node *nodes = tree->nodes;
    places[tree->count - 1] = 1;
    for (size_t i = tree->count - 1; i > 0; i--)
        if (places[i] && nodes[i].kind >= P31_NODE_UNION)
            places[nodes[i].operands[0]] = places[nodes[i].operands[1]] = 1;
    uint32_t count = 0;
    for (size_t i = 0; i < tree->count; i++) {
        if (!places[i])
            continue;
        nodes[count] = nodes[i];
        tree->shapes[count] = tree->shapes[i];
        for (int side = 0; side < 2 && nodes[count].kind >= P31_NODE_UNION; side++)
            nodes[count].operands[side] = places[nodes[count].operands[side]];
        places[i] = count++;
    }
    tree->count = count;
    return true;
}

bool p31_shape_tree_make(p31_shape_tree *tree, p31_arena *arena, const p31_shape *root) {
    tree_maker maker = {.arena = arena};
    p31_shape_walk walk = {.visit = visit, .context = &maker, .solids_only = true};
    *tree = (p31_shape_tree){0};
    if (p31_shape_walk_run(&walk, root) == P31_OK) {
        tree->count = p31_shape_walk_value(&walk, root) + 1;
        tree->nodes = p31_arena_copy(arena, maker.nodes.items, tree->count * sizeof *tree->nodes);
        tree->shapes = p31_arena_copy(arena, maker.shapes.items, tree->count * sizeof *tree->shapes);
    }
    p31_shape_walk_free(&walk);
    P31_ARRAY_FREE(&maker.nodes);
    P31_ARRAY_FREE(&maker.shapes);
    /* The walk has also visited the pieces of pipes that became sweeps. */
    return tree->nodes && tree->shapes && p31_shape_tree_prune(tree, arena);
}
