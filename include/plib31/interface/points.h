/** @file Points (A.5.2).
 *
 *  Coordinates are those of the reference system. A relative point that would be nearer than EPS to its
 *  origin is a copy of it, and raises no error 3. A point that is constructed on a line or an arc, and comes
 *  within EPS of one of its ends, is that end. */
#ifndef PLIB31_INTERFACE_POINTS_H
#define PLIB31_INTERFACE_POINTS_H

#include "../view.h"

P31_BEGIN_DECLS

/** The point with these coordinates. A 2D view ignores `z`. Error 3: a coordinate is neither 0 nor of a size
 *  in [EPS, MAX]. */
P31_API p31_entity p31_pnt_cartesian_absolute(p31_view *view, double x, double y, double z, p31_storage kfix);

/** As p31_pnt_cartesian_absolute, but measured from the point `pntnam`. */
P31_API p31_entity p31_pnt_cartesian_relative(p31_view *view, p31_entity pntnam, double dx, double dy,
                                              double dz, p31_storage kfix);

/** The point at distance `rad`, at `phi` about z from the x axis, and at `theta` above the xy plane.
 *  A 2D view ignores `theta`.
 *  Error 3: `rad` is neither 0 nor in [EPS, MAX]. 4: an angle is more than a full turn either way. */
P31_API p31_entity p31_pnt_polar_absolute(p31_view *view, double phi, double theta, double rad,
                                          p31_storage kfix);

/** As p31_pnt_polar_absolute, but measured from the point `pntnam`. */
P31_API p31_entity p31_pnt_polar_relative(p31_view *view, p31_entity pntnam, double phi, double theta,
                                          double rad, p31_storage kfix);

/** The point at `phi` about z from the x axis, `rad` from the z axis, and `height` above the xy plane. 3D
 *  only. Error 3: `rad` is neither 0 nor in [EPS, MAX], or the size of `height`, which may not be 0, is not
 *  in [EPS, MAX]. 4: `phi` is more than a full turn either way. */
P31_API p31_entity p31_pnt_cylinder_absolute(p31_view *view, double phi, double rad, double height,
                                             p31_storage kfix);

/** As p31_pnt_cylinder_absolute, but measured from the point `pntnam`. */
P31_API p31_entity p31_pnt_cylinder_relative(p31_view *view, p31_entity pntnam, double phi, double rad,
                                             double height, p31_storage kfix);

/** Where a line, a conic arc, a polyline or a contour starts. */
P31_API p31_entity p31_pnt_begin_ent(p31_view *view, p31_entity entnam, p31_storage kfix);

/** Where a line, a conic arc, a polyline or a contour ends. A contour ends where it starts. */
P31_API p31_entity p31_pnt_end_ent(p31_view *view, p31_entity entnam, p31_storage kfix);

/** Where two lines or circular arcs meet. Of two such points it is the one nearer to the line's start; for
 *  two arcs, the one to the right of the way from the first centre to the second, seen from the side on which
 *  the first arc runs anticlockwise. Error 110: only their extensions meet. 115: they are identical. 118:
 *  they are parallel or concentric. 119: they are not in one plane. 122: not even their extensions meet. */
P31_API p31_entity p31_pnt_intersection_2_ent(p31_view *view, p31_entity entnm1, p31_entity entnm2,
                                              p31_storage kfix);

/** Of the two points where an arc's circle runs parallel to a line, the one nearer to the line. Error 110: it
 *  is not on the arc. 119: the two are not in one plane. 127: the line points through the centre. */
P31_API p31_entity p31_pnt_tangential_arc(p31_view *view, p31_entity arcnam, p31_entity linnam,
                                          p31_storage kfix);

/** The centre of an arc of a circle, an ellipse or a hyperbola. A parabola has none: error 2. */
P31_API p31_entity p31_pnt_center_arc(p31_view *view, p31_entity arcnam, p31_storage kfix);

/** The point halfway along a line or a circular arc. Error 110: it is within EPS of the ends. */
P31_API p31_entity p31_pnt_middle_ent(p31_view *view, p31_entity entnam, p31_storage kfix);

/** The foot of the perpendicular from a point to a line or a circular arc; of two on the arc, the nearer.
 *  Error 110: no foot is between the ends. 119: the point is not in the arc's plane. 127: it is the arc's
 *  centre. */
P31_API p31_entity p31_pnt_projection_ent(p31_view *view, p31_entity pntnam, p31_entity entnam,
                                          p31_storage kfix);

/** The foot of the perpendicular from a point to a placement's xy plane. In 2D that is the point itself. */
P31_API p31_entity p31_pnt_projection_a2p(p31_view *view, p31_entity pntnam, p31_entity a2pnam,
                                          p31_storage kfix);

P31_END_DECLS

#endif
