/* Parallel projections of curves, and conics as Bezier arcs. */
#ifndef P31_GEOM_PROJECT_H
#define P31_GEOM_PROJECT_H

#include "geom/planar.h"

/** The exact image of a curve that is seen along the z axis of `eye`, in the x and y of that frame. A conic
 *  keeps its family and gets +z for its normal, or becomes a line when seen on edge. False if the image is a
 *  point. */
bool p31_curve_projected(p31_curve *image, const p31_curve *curve, const p31_frame *eye);

/** A rational quadratic Bezier arc, whose ends have the weight 1. */
typedef struct p31_bezier {
    p31_vec2 from, control, to;
    double weight;
} p31_bezier;

/** The number of Bezier arcs that a conic takes: no more than 4. */
size_t p31_bezier_count(const p31_curve *conic);

/** One of these for a conic of the xy plane, counted in the order of travel. It is exact. */
p31_bezier p31_bezier_of(const p31_curve *conic, size_t index);

#endif
