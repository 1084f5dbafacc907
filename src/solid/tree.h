/** @file A solid or planar surface of a part, as the tree that the solid module evaluates. */
#ifndef P31_SOLID_TREE_H
#define P31_SOLID_TREE_H

#include "shape/shape.h"
#include "solid/kernel.h"

typedef struct p31_shape_tree {
    p31_node *nodes; /**< As in a p31_tree. */
    size_t count;
    const p31_shape **shapes; /**< What each node stands for. */
} p31_shape_tree;

/** Makes the tree in `arena`. A pipe is one sweep, unless its profile is oblique. False if memory runs
 *  out. */
bool p31_shape_tree_make(p31_shape_tree *tree, p31_arena *arena, const p31_shape *root);

/** Drops the nodes that the root does not need. False if memory runs out. */
bool p31_shape_tree_prune(p31_shape_tree *tree, p31_arena *arena);

/** Makes holes that go straight through a prism part of its profile. False if memory runs out. */
bool p31_shape_tree_punch(p31_shape_tree *tree, p31_arena *arena);

/** NULL if memory runs out. */
const p31_profile *p31_profile_make(p31_arena *arena, const p31_frame *plane, const p31_loop *loops,
                                    size_t count);

/** The B-rep of a planar surface, in `arena`, for which no module is needed. NULL if memory runs out. */
const p31_brep *p31_sheet_brep(p31_arena *arena, const p31_area *surface);

#endif
