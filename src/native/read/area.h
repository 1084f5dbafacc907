/* The boundaries of a fill area or of a curve-bounded surface. */
#ifndef P31_NATIVE_READ_AREA_H
#define P31_NATIVE_READ_AREA_H

#include "native/read/curve.h"

/** A zeroed p31_outlines is empty and ready. */
typedef struct p31_outlines {
    P31_ARRAY(p31_loop) loops; /* the outer one first; each has a piece at least, in the caller's path */
    P31_ARRAY(uint32_t) nodes; /* the curve of each */
} p31_outlines;

/** Reads every boundary into `path`, which must be empty. The outer one is the outer_boundary_curve, or where
 *  there is none, the one that encloses the most. An implicit outer boundary is that of the basis surface. */
bool p31_read_outlines(p31_source *source, uint32_t node, p31_route *path, p31_outlines *out);

void p31_outlines_free(p31_outlines *outlines);

/** The plane that a curve_bounded_surface is cut from, also by way of other such surfaces. */
p31_frame p31_read_surface_plane(p31_source *source, uint32_t node);

bool p31_loop_lies_in(const p31_loop *loop, const p31_frame *plane);

/** Con_Gen allows an angle of 0, which makes a cylinder of a cone that has a radius. */
static inline bool p31_is_cone_angle(double radians, double radius) {
    return (radians > P31_ROUNDOFF || (radians >= 0 && radius > 0)) &&
           radians < P31_HALF_PI * (1 - P31_ROUNDOFF);
}

static inline bool p31_is_revolution_angle(double radians) {
    return radians > P31_ROUNDOFF && radians <= P31_TWO_PI + P31_ZERO_VALUE;
}

#endif
