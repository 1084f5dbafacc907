/** @file Ellipses, hyperbolas and parabolas (A.5.3.2).
 *
 *  Each lies in the xy plane of its placement. Lengths must be in [EPS, MAX] (error 3), and angles from 0 to
 *  a full turn (error 4). */
#ifndef PLIB31_INTERFACE_CONICS_H
#define PLIB31_INTERFACE_CONICS_H

#include "../view.h"

P31_BEGIN_DECLS

/** The ellipse about the origin with semi-axes `semi1` along x and `semi2` along y; either may be the longer.
 *  It starts and ends on the x axis, and runs anticlockwise if `sense`. */
P31_API p31_entity p31_ellipse_2_diameter_a2p(p31_view *view, double semi1, double semi2, p31_entity a2pnam,
                                              bool sense, p31_storage kfix);

/** An arc of the ellipse that p31_ellipse_2_diameter_a2p makes. The angles are parameters: the point at t is
 *  (semi1 cos t, semi2 sin t). If its ends would be less than EPS apart, it is the whole ellipse from
 *  `staang`. */
P31_API p31_entity p31_elc_gen(p31_view *view, double semi1, double semi2, double staang, double endang,
                               p31_entity a2pnam, bool sense, p31_storage kfix);

/** An arc of the branch at positive x of the hyperbola about the origin with real semi-axis `semaxi` and
 *  imaginary semi-axis `semimg`. It runs between the rays from that branch's focus at two angles from the x
 *  axis, so its vertex is at a half turn. Error 112: the arc is shorter than EPS. 128: a ray misses the
 *  branch, or meets it beyond 1000 times MAX. */
P31_API p31_entity p31_hyp_gen(p31_view *view, double semaxi, double semimg, double staang, double endang,
                               p31_entity a2pnam, p31_storage kfix);

/** An arc of the parabola with its vertex at the origin and its focus at `foclen` along x.
 *  Angles and errors are as for p31_hyp_gen. */
P31_API p31_entity p31_par_gen(p31_view *view, double foclen, double staang, double endang, p31_entity a2pnam,
                               p31_storage kfix);

P31_END_DECLS

#endif
