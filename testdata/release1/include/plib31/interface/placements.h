/** @file Axes, placements and reference systems (A.5.1.2, A.5.1.3, A.9).
 *
 *  A placement is a right-handed coordinate system. An argument that a 2D view ignores may be anything, even
 * 0. */
#ifndef PLIB31_INTERFACE_PLACEMENTS_H
#define PLIB31_INTERFACE_PLACEMENTS_H

#include "../view.h"

P31_BEGIN_DECLS

/** The axis through a point along a direction. 3D only. */
P31_API p31_entity p31_a1p_gen(p31_view *view, p31_entity pntnam, p31_entity dirnam, p31_storage kfix);

/** The axis at `stapnt` toward `endpnt`. 3D only. Error 103: their distance is not in [EPS, MAX]. */
P31_API p31_entity p31_a1p_2_pnt(p31_view *view, p31_entity stapnt, p31_entity endpnt, p31_storage kfix);

/** The placement at `cenpnt` with z toward `axspnt`, and x as nearly toward `refpnt` as that allows.
 *  A 2D view ignores `axspnt`.
 *  Error 103: a point's distance from `cenpnt` is not in [EPS, MAX]. 116: the points are in a line. */
P31_API p31_entity p31_a2p_3_pnt(p31_view *view, p31_entity cenpnt, p31_entity axspnt, p31_entity refpnt,
                                 p31_storage kfix);

/** The placement at `cenpnt` with z along `axsdir`, and x as nearly along `refdir` as that allows.
 *  A 2D view ignores `axsdir`. Error 117: the directions are parallel. */
P31_API p31_entity p31_a2p_2_dir(p31_view *view, p31_entity cenpnt, p31_entity axsdir, p31_entity refdir,
                                 p31_storage kfix);

/** The placement at `cenpnt` with x along `refdir`, and y as nearly along `yaxdir` as that allows.
 *  A 2D view ignores `yaxdir`. Error 117: the directions are parallel. */
P31_API p31_entity p31_a2p_2_dir_xy(p31_view *view, p31_entity cenpnt, p31_entity refdir, p31_entity yaxdir,
                                    p31_storage kfix);

/** A copy of the reference system, turned by reflst[0], [1] and [2] about the reference system's own z, x and
 *  y axes, in that order, and then moved by reflst[3], [4] and [5] along its x, y and z axes. A move shorter
 *  than EPS is left out. A 2D view ignores reflst[1], [2] and [5]. Error 3: a component of the move is
 *  neither 0 nor of a size in [EPS, MAX], or `reflst` is NULL. 4: an angle is more than a full turn either
 *  way. */
P31_API p31_entity p31_a2p_position_relative(p31_view *view, const double *reflst, p31_storage kfix);

/** A copy of the reference system, with which p31_ref_sys_a2p can return to it. */
P31_API p31_entity p31_a2p_ref_sys(p31_view *view, p31_storage kfix);

/** Makes a placement the reference system, in which later calls give and get coordinates. Entities stay where
 *  they are, and files have the coordinates of the first reference system. */
P31_API void p31_ref_sys_a2p(p31_view *view, p31_entity a2pnam);

/** Sets the reference system to the placement of p31_a2p_3_pnt, with the same errors. */
P31_API void p31_ref_sys_3_pnt(p31_view *view, p31_entity cenpnt, p31_entity axspnt, p31_entity refpnt);

/** Sets the reference system to the placement of p31_a2p_2_dir, with the same errors. */
P31_API void p31_ref_sys_2_dir(p31_view *view, p31_entity cenpnt, p31_entity axsdir, p31_entity refdir);

/** Sets the reference system to the placement of p31_a2p_2_dir_xy, with the same errors. */
P31_API void p31_ref_sys_2_dir_xy(p31_view *view, p31_entity cenpnt, p31_entity refdir, p31_entity yaxdir);

/** Sets the reference system to the placement of p31_a2p_position_relative, with the same errors. */
P31_API void p31_ref_sys_position_relative(p31_view *view, const double *reflst);

P31_END_DECLS

#endif
