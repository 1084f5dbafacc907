/** @file Polylines, contours, fill areas, hatching and planar surfaces (A.5.3.3, A.5.4, A.5.5). */
#ifndef PLIB31_INTERFACE_CONTOURS_H
#define PLIB31_INTERFACE_CONTOURS_H

#include "../view.h"

P31_BEGIN_DECLS

/** The polyline through `n` points, given by their coordinates in the current reference system. A 2D view
 *  does not read `zlst`. It may cross itself, and is closed if its last point is its first. Errors: 3, a
 *  coordinate that is neither 0 nor from EPS to MAX in size; 5, fewer than 2 points or a NULL list; 103, two
 *  successive points nearer than EPS or further than MAX apart; 205, too many points. */
P31_API p31_entity p31_pln_cartesian_coordinate(p31_view *view, int n, const double *xlst, const double *ylst,
                                                const double *zlst, p31_storage kfix);

/** The polyline through `n` point entities. Errors 5, 103 and 205 are as for p31_pln_cartesian_coordinate. */
P31_API p31_entity p31_pln_pnt_list(p31_view *view, int n, const p31_entity *pntlst, p31_storage kfix);

/** The contour made of copies of `n` lines, arcs, conic arcs, polylines and groups of them, in any order and
 *  sense. Other members of a group are ignored. It starts as the first curve does, and runs the same way.
 *  Conics stay exact. Ends meet if they are within ZERO_VALUE, and one of the two copies is then moved to
 *  close the gap. Errors: 5, `n` below 1; 101, no curve in the groups, or no room inside for a circle of
 *  diameter EPS; 113, it crosses, touches or branches; 115, a curve is there twice; 119, it is not planar;
 *  129, it does not close as one loop; 206, too many curves. */
P31_API p31_entity p31_ctr_gen(p31_view *view, int n, const p31_entity *entlst, p31_storage kfix);

/** The fill area of a 2D view that lies inside contour `ctrnam` and outside the `n` contours of `ctrlst`,
 *  which is not read if `n` is 0. The contours are copied, and may run either way. Errors: 5, `n` below 0;
 *  104, two contours come nearer than EPS; 123, two cross or touch; 125, two share a stretch, or a hole is
 *  outside `ctrnam` or inside another; 207, too many holes. */
P31_API p31_entity p31_afa_gen(p31_view *view, p31_entity ctrnam, int n, const p31_entity *ctrlst,
                               p31_storage kfix);

/** A hatch pattern, always in the temporary database, with the current hatch width, font and colour: lines
 *  `dist1` apart, at `angle` to the x axis of the current reference system. One passes through point
 *  `refpnt`, and its dashes start `dist2` further along it. Errors: 3, `dist1` is not from EPS to MAX, or
 *  `dist2` neither that nor 0; 4, `angle` is not from 0 to a half turn. */
P31_API p31_entity p31_fsh_gen(p31_view *view, p31_entity refpnt, double dist1, double dist2, double angle);

/** Adds a copy of pattern `hatch` to fill area `afa`, shifted so that the pattern's reference point falls on
 *  point `refpnt`. Patterns that the area has already stay, so two calls give cross-hatching. Error 403: the
 *  area has 1,000 patterns. */
P31_API void p31_hatch_afa(p31_view *view, p31_entity hatch, p31_entity afa, p31_entity refpnt);

/** The planar surface of a 3D view, bounded as p31_afa_gen has it. Its plane has its origin at the start of
 *  `ctrnam`, its x axis along the tangent there, and its z axis on the side from which `ctrnam` runs
 *  anticlockwise. Errors: those of p31_afa_gen, and 119, a hole is not in that plane. */
P31_API p31_entity p31_aps_gen(p31_view *view, p31_entity ctrnam, int n, const p31_entity *ctrlst,
                               p31_storage kfix);

P31_END_DECLS

#endif
