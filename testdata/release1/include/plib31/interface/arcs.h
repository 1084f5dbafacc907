/** @file Circles and circular arcs (A.5.3.1.2).
 *
 *  With `sense` true an arc runs anticlockwise in the xy plane of its placement. A radius that is given must
 *  be in [EPS, MAX] (error 3), and an arc must be EPS long at least (error 112).
 *
 *  Where an arc touches a line or another arc, the two run the same way. Operands of such constructions must
 *  differ (error 115) and lie in one plane (error 119). In 3D the result has the axes of the first arc among
 *  them. Without one, x is along the first line, or from the first point to the second, and y is toward the
 *  other operands (lines before points). In 2D it has the axes of the reference system, unless said
 *  otherwise. */
#ifndef PLIB31_INTERFACE_ARCS_H
#define PLIB31_INTERFACE_ARCS_H

#include "../view.h"

P31_BEGIN_DECLS

/** The circle about a placement's origin. It starts and ends on the x axis. */
P31_API p31_entity p31_circle_rad_a2p(p31_view *view, double rad, p31_entity a2pnam, bool sense,
                                      p31_storage kfix);

/** The arc from `stapnt` through `intpnt` to `endpnt`. Its x axis points to its start; in 3D its sense is
 *  true. Error 101: the radius is not in [EPS, MAX]. 105: two points are less than EPS apart. 115: two
 *  coincide. 116: `intpnt` is less than EPS from the line through the other two. */
P31_API p31_entity p31_arc_3_pnt(p31_view *view, p31_entity stapnt, p31_entity intpnt, p31_entity endpnt,
                                 p31_storage kfix);

/** The arc about a placement's origin between two angles from its x axis. If its ends would be less than EPS
 *  apart, it is the whole circle from `staang`. Error 4: an angle is not from 0 to a full turn. */
P31_API p31_entity p31_arc_rad_2_angle_a2p(p31_view *view, double rad, double staang, double endang,
                                           p31_entity a2pnam, bool sense, p31_storage kfix);

/** An arc from `stapnt` to `endpnt` in the plane of the three points. Its centre is the one nearer to
 *  `hlppnt`, and it goes the way round that the ray from the centre through `hlppnt` meets. Its x axis points
 *  to its start. Errors 105 and 115 are as for p31_arc_3_pnt. 116: `hlppnt` is less than EPS from the line
 *  through the other two. 127: the ends are more than a diameter apart, or `hlppnt` is less than EPS from the
 *  centre, on the circle, or on the ray through an end. */
P31_API p31_entity p31_arc_rad_3_pnt(p31_view *view, double rad, p31_entity stapnt, p31_entity endpnt,
                                     p31_entity hlppnt, p31_storage kfix);

/** The arc about a placement's origin, from the ray through `pntnm1` to the ray through `pntnm2`. If both the
 *  rays' unit directions and the arc's ends would be less than EPS apart, it is the whole circle. Error 101:
 *  the points are less than EPS apart. 105: one is less than EPS from the origin. 119: one is not in the
 *  placement's xy plane. */
P31_API p31_entity p31_arc_rad_2_pnt_a2p(p31_view *view, double rad, p31_entity pntnm1, p31_entity pntnm2,
                                         p31_entity a2pnam, bool sense, p31_storage kfix);

/** The arc that leads from one line or arc into another, touching both or their extensions. The first operand
 *  is then cut or extended to end where the fillet starts, and the second to start where it ends. Of several,
 *  it is the one that turns least, which is a half turn at most, and then the one that starts nearest to the
 *  first operand's start. If that one would use up an operand, one that extends neither takes its place. If
 *  the first operand is an arc, the fillet has its axes, in 2D too. Error 108: an operand would be left no
 *  longer than EPS, or a line longer than MAX. 118: the operands are parallel or concentric. 121: no circle
 *  of this radius touches both. */
P31_API p31_entity p31_arc_fillet_2_ent(p31_view *view, p31_entity entnm1, p31_entity entnm2, double rad,
                                        p31_storage kfix);

/** As p31_arc_fillet_2_ent, but that the operands stay as they are, and the arc must touch each between its
 *  ends. An end of the arc that comes within EPS of an end of its operand is moved there. Error 110: every
 *  such arc touches an extension. Errors 118 and 121 are as for the fillet. */
P31_API p31_entity p31_arc_tangential_2_ent(p31_view *view, p31_entity entnm1, p31_entity entnm2, double rad,
                                            p31_storage kfix);

/** An arc from the first operand to the second. It ends at a point, and touches a line or an arc, or its
 *  extension. For an operand that is an arc, `in1` or `in2` says whether the result lies inside its circle;
 *  one that surrounds the circle is outside it. Of the arcs that remain, `minlen` picks the shortest or the
 *  longest. Error 106: in 3D, a line and a point on it, which give no plane. 118: the operands are parallel
 *  or concentric. 121: no circle of this radius touches both. 127: none is on the sides asked for, or both
 *  operands are points. */
P31_API p31_entity p31_arc_rad_2_ent(p31_view *view, double rad, p31_entity entnm1, p31_entity entnm2,
                                     bool in1, bool in2, bool minlen, p31_storage kfix);

/** The arc that starts on the first operand, passes the second, and ends on the third. Operands, and `in1` to
 *  `in3`, are as for p31_arc_rad_2_ent. It is a whole circle if it meets the first and third at one point.
 *  Error 101: the radius is not in [EPS, MAX]. 106: in 3D, a line with both other operands on it. 118: no
 *  circle touches all three, and two are parallel or concentric. 127: no circle touches them in this order,
 *  on these sides. */
P31_API p31_entity p31_arc_3_ent(p31_view *view, p31_entity entnm1, p31_entity entnm2, p31_entity entnm3,
                                 bool in1, bool in2, bool in3, p31_storage kfix);

P31_END_DECLS

#endif
