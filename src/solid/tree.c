#include "solid/tree.h"

#include "base/array.h"
#include "shape/directrix.h"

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

static p31_frame frame_of(const p31_axis *axis) {
    return p31_frame_from_zx(axis->origin, axis->direction, p31_v3(1, 0, 0));
}

/* Leaves `node->sweep` NULL if the pipe is no sweep. False if memory runs out. */
static bool make_sweep(p31_node *node, p31_arena *arena, const p31_pipe *pipe) {
    p31_directrix directrix;
    if (!p31_pipe_directrix(&directrix, arena, pipe))
        return false;
    if (directrix.count == 0)
        return true;
    p31_leg *legs = P31_NEW_ARRAY(arena, p31_leg, directrix.count);
    p31_sweep *sweep = P31_NEW(arena, p31_sweep);
    node->profile = make_profile(arena, &pipe->profile->area);
    if (!legs || !sweep || !node->profile)
        return false;
    for (size_t i = 0; i < directrix.count; i++)
        legs[i].path.curve = directrix.curves[i];
    *sweep = (p31_sweep){.legs = legs, .count = directrix.count, .in_place = true};
    node->sweep = sweep;
    return true;
}

static p31_node make_primitive(const p31_shape *shape) {
    const p31_cone *cone = &shape->cone;
    const p31_block_solid *block = &shape->block;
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
