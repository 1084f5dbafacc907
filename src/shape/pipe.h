/** @file A pipe as the union of the extrusions and revolutions that A.5.6.4.1 prescribes. */
#ifndef P31_SHAPE_PIPE_H
#define P31_SHAPE_PIPE_H

#include "shape/shape.h"

typedef enum p31_pipe_fault {
    P31_PIPE_VALID,
    P31_PIPE_FLAT,             /* the path starts along the profile's plane */
    P31_PIPE_NO_BEND,          /* the path runs straight on at `vertex`, or turns back on itself */
    P31_PIPE_SHORT,            /* the bends leave too little of the leg that ends at `vertex` */
    P31_PIPE_OBLIQUE,          /* the axis of the bend at `vertex` is not in the plane of the profile */
    P31_PIPE_TIGHT,            /* the profile reaches across the axis of the bend at `vertex` */
    P31_PIPE_RUNS_INTO_ITSELF, /* at the leg that ends at `vertex` */
    P31_PIPE_NO_MEMORY
} p31_pipe_fault;

typedef struct p31_pipe_verdict {
    p31_pipe_fault fault;
    size_t vertex; /* from 0 */
} p31_pipe_verdict;

/** Sweeps a kept surface along a polyline, and on success fills in `pipe`, whose parts it keeps in the arena.
 *  The profile stays where it is, and the path is moved along its first leg to start in the profile's plane.
 *  A leg that its bends use up has no extrusion. */
p31_pipe_verdict p31_pipe_make(p31_pipe *pipe, p31_arena *arena, const p31_polyline *path,
                               const p31_shape *profile, double radius);

/** Recovers a pipe from its body and the two things that a body does not tell: the path's start and the
 *  radius. P31_E_INPUT if these do not give that body; P31_E_MEMORY. */
p31_status p31_pipe_from_body(p31_pipe *pipe, p31_arena *arena, const p31_shape *body, p31_vec3 start,
                              double radius);

#endif
