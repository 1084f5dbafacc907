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
bool p31_read_outlines(p31_source *source, uint32_t node, p31_path *path, p31_outlines *out);

void p31_outlines_free(p31_outlines *outlines);

/** The plane that a curve_bounded_surface is cut from, also by way of other such surfaces. */
p31_frame p31_read_surface_plane(p31_source *source, uint32_t node);

bool p31_loop_lies_in(const p31_loop *loop, const p31_frame *plane);

#endif
