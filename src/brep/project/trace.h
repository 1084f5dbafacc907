/** @file Where a quantity is zero on a body's faces. The triangles say where such a curve runs and where it
 *  leaves a face; its points are then found on the exact surfaces and edges. */
#ifndef P31_BREP_PROJECT_TRACE_H
#define P31_BREP_PROJECT_TRACE_H

#include "brep/project/projector.h"

typedef enum p31_level_kind {
    P31_LEVEL_PLANE,  /**< The height above the plane through `origin` with the normal `direction`. */
    P31_LEVEL_FACING, /**< The part of the surface's normal along `direction`. */
    P31_LEVEL_RADIAL  /**< Its part away from the axis through `origin` along `direction`. */
} p31_level_kind;

/** In the body's coordinates. Where it is zero but for noise, it counts as above zero. */
typedef struct p31_level {
    p31_level_kind kind;
    p31_vec3 origin, direction;
} p31_level;

/** A stretch on one face. Stretches come head to tail, in chains. */
typedef struct p31_level_run {
    const p31_surface *surface; /**< NULL on a bare mesh. */
    size_t first, count;        /**< Among the tracer's points. */
    bool ends_chain, closes_chain;
} p31_level_run;

/** Set the first two members, and zero the rest. */
typedef struct p31_level_tracer {
    p31_projector *projector;
    uint32_t body;
    P31_ARRAY(p31_vec3) points;
    P31_ARRAY(p31_level_run) runs;
    p31_level level;
    p31_map chords; /**< From two points of the mesh to the curved edge between them, and the place on it. */
    bool has_chords;
    P31_ARRAY(struct p31_level_step) steps;
} p31_level_tracer;

/** Replaces the points and the runs by those on a range of the triangles. */
bool p31_trace_level(p31_level_tracer *tracer, const p31_level *level, size_t first, size_t count);
void p31_level_tracer_free(p31_level_tracer *tracer);

/** Makes one outline of a run, or two if it passes the apex of a cone; none if it has no length. */
bool p31_level_tracer_outlines(p31_outline outlines[2], size_t *count, const p31_level_tracer *tracer,
                               const p31_level_run *run);

#endif
