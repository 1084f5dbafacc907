/* A prism with straight holes right through it is one extrusion. Nuts, washers, flanges and drilled plates
 * are that, and so cost a tenth of the Booleans, and time in proportion to their holes. */
#include "solid/tree.h"

#include "base/array.h"
#include "geom/region.h"

/* Closer than Open CASCADE tells things apart. */
#define SAME_LENGTH 1e-8
#define SAME_DIRECTION 1e-12

typedef struct prism {
    p31_frame plane; /* of the profile; it rises along z */
    double height;
    const p31_profile *profile; /* NULL for a cylinder or a block, which have `outline` */
    p31_path outline[4];
    p31_wire wire;
} prism;

typedef struct puncher {
    p31_node *nodes;
    const p31_shape **shapes;
    p31_arena *arena;
    uint32_t *uses;
    bool *inside_run;          /* a difference that only the next of its run uses */
    P31_ARRAY(uint32_t) run;   /* the differences in hand, from the last to the first */
    P31_ARRAY(uint32_t) tools; /* still to be looked at */
    P31_ARRAY(p31_loop) loops; /* of the new profile */
    bool failed;
} puncher;

static bool are_parallel(p31_vec3 a, p31_vec3 b) {
    return p31_v3_length(p31_v3_cross(a, b)) <= SAME_DIRECTION;
}

static bool as_prism(prism *made, const p31_node *node) {
    const double *size = node->size;
    *made = (prism){.plane = node->frame, .height = size[2], .wire = {made->outline, 1}};
    if (node->kind == P31_NODE_EXTRUSION) {
        made->profile = node->profile;
        made->wire = node->profile->wires[0];
        made->height = size[0];
        bool along = p31_v3_dot(node->profile->plane.z, node->frame.z) > 0;
        made->plane = along ? node->profile->plane : p31_frame_flipped(&node->profile->plane);
        return are_parallel(made->plane.z, node->frame.z);
    }
    if (node->kind == P31_NODE_CONE) {
        made->outline[0].curve =
            p31_curve_trimmed(P31_CURVE_CIRCLE, &node->frame, size[0], 0, 0, P31_TWO_PI, true);
        return size[0] == size[1];
    }
    const p31_vec2 corners[] = {{0, 0}, {size[0], 0}, {size[0], size[1]}, {0, size[1]}, {0, 0}};
    made->wire.count = 4;
    for (size_t i = 0; i < 4 && node->kind == P31_NODE_BLOCK; i++)
        made->outline[i].curve = p31_curve_line(p31_frame_point2(&node->frame, corners[i]),
                                                p31_frame_point2(&node->frame, corners[i + 1]));
    return node->kind == P31_NODE_BLOCK;
}

static void add_loop(puncher *p, const p31_wire *wire, p31_vec3 shift) {
    p31_transform move = p31_transform_shift(shift);
    p31_curve *curves = P31_NEW_ARRAY(p->arena, p31_curve, wire->count);
    for (size_t i = 0; i < wire->count && curves; i++)
        curves[i] = p31_curve_transformed(&wire->paths[i].curve, &move);
    p->failed = p->failed || !curves || !P31_PUSH(&p->loops, (p31_loop){curves, wire->count});
}

static bool add_hole(puncher *p, const prism *base, const p31_node *node) {
    prism tool;
    if (!as_prism(&tool, node) || (tool.profile && tool.profile->count > 1) ||
        !are_parallel(tool.plane.z, base->plane.z))
        return false;
    double start = p31_frame_local(&base->plane, tool.plane.origin).z;
    double end = start + tool.height * p31_v3_dot(tool.plane.z, base->plane.z);
    if (fmin(start, end) > SAME_LENGTH || fmax(start, end) < base->height - SAME_LENGTH)
        return false;
    add_loop(p, &tool.wire, p31_v3_scale(base->plane.z, -start));
    return true;
}

/* Adds the holes of a tool, or of a union of tools: all or none. */
static bool add_holes(puncher *p, const prism *base, uint32_t tool) {
    size_t before = p->loops.count;
    for (p->tools.count = 0; !p->failed; tool = p->tools.items[--p->tools.count]) {
        for (; p->nodes[tool].kind == P31_NODE_UNION && p->uses[tool] == 1; tool = p->nodes[tool].operands[0])
            p->failed = p->failed || !P31_PUSH(&p->tools, p->nodes[tool].operands[1]);
        if (!add_hole(p, base, &p->nodes[tool]))
            break;
        if (p->tools.count == 0)
            return true;
    }
    p->loops.count = before;
    return false;
}

/* Rewires the run without the differences whose tools have become holes. */
static void close_up(puncher *p, uint32_t base, const bool *absorbed) {
    uint32_t below = base, top = p->run.items[0];
    for (size_t i = p->run.count; i-- > 0;)
        if (!absorbed[i]) {
            p->nodes[p->run.items[i]].operands[0] = below;
            below = p->run.items[i];
        }
    if (below != base)
        p->shapes[top] = p->shapes[below];
    p->nodes[top] = p->nodes[below];
}

static void punch_run(puncher *p, uint32_t top) {
    uint32_t at = top;
    for (p->run.count = 0; at == top || p->inside_run[at]; at = p->nodes[at].operands[0])
        p->failed = p->failed || !P31_PUSH(&p->run, at);
    prism base;
    if (p->failed || p->uses[at] > 1 || !as_prism(&base, &p->nodes[at]))
        return;
    size_t own = base.profile ? base.profile->count : 1;
    p->loops.count = 0;
    for (size_t i = 0; i < own; i++)
        add_loop(p, i == 0 ? &base.wire : &base.profile->wires[i], p31_v3(0, 0, 0));
    bool *absorbed = P31_NEW_ARRAY(p->arena, bool, p->run.count);
    p->failed = p->failed || !absorbed;
    for (size_t i = p->run.count; i-- > 0 && !p->failed;)
        absorbed[i] = add_holes(p, &base, p->nodes[p->run.items[i]].operands[1]);
    if (p->failed || p->loops.count == own)
        return;
    p31_holes_fault fault = p31_holes_check(p->loops.items, p->loops.count).fault;
    p->failed = fault == P31_HOLES_NO_MEMORY;
    if (fault != P31_HOLES_VALID)
        return;
    const p31_profile *profile = p31_profile_make(p->arena, &base.plane, p->loops.items, p->loops.count);
    p->failed = !profile;
    p->nodes[at] =
        (p31_node){P31_NODE_EXTRUSION, .frame = base.plane, .size = {base.height}, .profile = profile};
    close_up(p, at, absorbed);
}

bool p31_shape_tree_punch(p31_shape_tree *tree, p31_arena *arena) {
    puncher p = {tree->nodes, tree->shapes, arena, P31_NEW_ARRAY(arena, uint32_t, tree->count),
                 .inside_run = P31_NEW_ARRAY(arena, bool, tree->count)};
    if (!p.uses || !p.inside_run)
        return false;
    for (size_t i = 0; i < tree->count; i++)
        for (int side = 0; side < 2 && p.nodes[i].kind >= P31_NODE_UNION; side++)
            p.uses[p.nodes[i].operands[side]]++;
    for (size_t i = 0; i < tree->count; i++) {
        uint32_t first = p.nodes[i].operands[0];
        if (p.nodes[i].kind == P31_NODE_DIFFERENCE && p.nodes[first].kind == P31_NODE_DIFFERENCE &&
            p.uses[first] == 1)
            p.inside_run[first] = true;
    }
    for (uint32_t i = 0; i < tree->count && !p.failed; i++)
        if (p.nodes[i].kind == P31_NODE_DIFFERENCE && !p.inside_run[i])
            punch_run(&p, i);
    P31_ARRAY_FREE(&p.run);
    P31_ARRAY_FREE(&p.tools);
    P31_ARRAY_FREE(&p.loops);
    return !p.failed && p31_shape_tree_prune(tree, arena);
}
