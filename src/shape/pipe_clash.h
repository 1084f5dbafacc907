/** @file Whether a pipe is certain to run into itself.
 *
 *  The pipe's core is the round tube that a disc inside its outline sweeps. No bend is tighter than the tube
 *  is thick, so the tube overlaps itself exactly where two points of its centre line that are half a turn of
 *  the disc apart along that line are nearer than the disc's diameter. */
#ifndef P31_SHAPE_PIPE_CLASH_H
#define P31_SHAPE_PIPE_CLASH_H

#include "base/array.h"
#include "shape/pipe.h"

/** A straight stretch of the centre line, or a chord of a bend. */
typedef struct p31_pipe_chord {
    p31_vec3 from, to;
    double start, end; /**< Along the centre line. */
    double sag;        /**< How far the centre line strays from it. */
    size_t vertex;
} p31_pipe_chord;

typedef struct p31_pipe_core {
    p31_vec3 centre; /**< At the end so far. */
    double radius;   /**< 0 if no disc was found. */
    double length;
    size_t vertex; /**< What the verdict says for the chords that are added next. */
    P31_ARRAY(p31_pipe_chord) chords;
} p31_pipe_core;

/* These two return false when memory runs out. The core starts as all zero; a piece is an extrusion or a
 * revolution. */
bool p31_pipe_core_start(p31_pipe_core *core, const p31_area *profile);
bool p31_pipe_core_follow(p31_pipe_core *core, const p31_shape *piece);

/** P31_PIPE_VALID, P31_PIPE_RUNS_INTO_ITSELF or P31_PIPE_NO_MEMORY. Call it once. */
p31_pipe_verdict p31_pipe_core_check(p31_pipe_core *core);

void p31_pipe_core_free(p31_pipe_core *core);

#endif
