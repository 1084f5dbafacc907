/* Curves of the xy plane: putting them there, and following them along a direction. */
#ifndef P31_GEOM_PLANAR_H
#define P31_GEOM_PLANAR_H

#include <stddef.h>

#include "geom/curve.h"

/** Finds the plane of `count` curves (one at least), given in any order and sense. The plane's origin is the
 *  start of the first curve and its x the tangent there; z may point to either side, and is +z for curves of
 *  the xy plane. False if a curve leaves that plane by more than ZERO_VALUE. Curves on one straight line lie
 *  in some plane. */
bool p31_planar_fit(p31_frame *plane, const p31_curve *curves, size_t count);

/** Whether the whole curve is within ZERO_VALUE of the plane. */
bool p31_planar_holds(const p31_frame *plane, const p31_curve *curve);

/** A curve that lies in `plane`, in the plane's coordinates, so that it lies in the xy plane. Parameters
 *  stay. */
p31_curve p31_planar_flatten(const p31_curve *curve, const p31_frame *plane);

/* From here on, curves lie in the xy plane. */

static inline p31_vec2 p31_planar_point(const p31_curve *curve, double t) {
    return p31_v3_xy(p31_curve_point(curve, t));
}

/** The second derivative by the parameter. */
p31_vec2 p31_planar_bend(const p31_curve *curve, double t);

/** The most parameters that p31_planar_runs gives. */
#define P31_PLANAR_RUNS_MAX 4

/** Cuts the curve into runs on which the height along `up` only rises or only falls. Gives the parameters
 *  that bound them, in the order of travel with `start` and `end` included, and returns how many they are. */
size_t p31_planar_runs(double cuts[P31_PLANAR_RUNS_MAX], const p31_curve *curve, p31_vec2 up);

/** The parameter in the run from `from` to `to` where the point's dot product with `up` is `height`;
 *  the nearer end if the run does not get there. */
double p31_planar_reach(const p31_curve *curve, double from, double to, p31_vec2 up, double height);

#endif
