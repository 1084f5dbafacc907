/** @file A pipe as one profile that is swept along one smooth curve. */
#ifndef P31_SHAPE_DIRECTRIX_H
#define P31_SHAPE_DIRECTRIX_H

#include "shape/shape.h"

typedef struct p31_directrix {
    const p31_curve *curves; /**< Lines and arcs, head to tail, each with parameters from 0. */
    size_t count;            /**< 0 if the profile is oblique, so that the pipe is no such sweep. */
} p31_directrix;

/** The path of the centre of a disk, and otherwise the pipe's own. False if memory runs out. */
bool p31_pipe_directrix(p31_directrix *directrix, p31_arena *arena, const p31_pipe *pipe);

/** Whether the area is a circle, or a ring between two about one centre. `*inner` is 0 for a circle. */
bool p31_area_is_disk(const p31_area *area, p31_vec3 *centre, double *radius, double *inner);

#endif
