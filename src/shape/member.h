/** @file Curves and polylines, as the members of a contour. */
#ifndef P31_SHAPE_MEMBER_H
#define P31_SHAPE_MEMBER_H

#include "geom/chain.h"
#include "shape/shape.h"

p31_chain_ends p31_member_ends(const p31_shape *member);

/** The number of lines and conics in a curve, a polyline or a kept contour. */
size_t p31_stretch_count(const p31_shape *shape);
p31_curve p31_stretch(const p31_shape *shape, size_t index);

double p31_member_distance(const p31_shape *member, p31_vec3 point);

/** Whether two members are the same within ZERO_VALUE, in either sense. */
bool p31_members_coincide(const p31_shape *a, const p31_shape *b);

/** Closes the gaps, beyond rounding, between `count` members that follow each other within ZERO_VALUE, so
 *  that scaling cannot open the contour. A moved member is replaced by one in the arena, and sets `*moved`. A
 *  gap stays where closing it would take a member out of the standard's sizes. False when memory runs out. */
bool p31_members_close_gaps(p31_arena *arena, const p31_shape **members, size_t count, bool *moved);

#endif
