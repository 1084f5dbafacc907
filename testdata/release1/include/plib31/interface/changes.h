/** @file A.7: copying, moving and changing entities.
 *
 *  The copies and moves take an entity of any type. A group stands for its members at any depth, and its copy
 *  is a closed group of the same structure (error 208 past the most groups). Names, styles and groups stay; a
 *  copy has the styles of its original. The copy of a hatching or a half space stays in the temporary
 *  database whatever `kfix` says, and error 212 keeps a group with one from being copied to CAD. A move fails
 *  with 101 if it would take an entity more than 1e8 units from the origin. */
#ifndef PLIB31_INTERFACE_CHANGES_H
#define PLIB31_INTERFACE_CHANGES_H

#include "../view.h"

P31_BEGIN_DECLS

/** A copy. */
P31_API p31_entity p31_dup_ent(p31_view *view, p31_entity entnam, p31_storage kfix);

/** Mirrors in a line. In 2D an arc changes its sense; in 3D the mirror is a half turn about the line. */
P31_API void p31_mirror_ent(p31_view *view, p31_entity entnam, p31_entity linnam);

/** A copy, moved as by p31_mirror_ent. */
P31_API p31_entity p31_dup_mirror_ent(p31_view *view, p31_entity entnam, p31_entity linnam, p31_storage kfix);

/** Shifts along a direction by `shflen`, which may be 0. */
P31_API void p31_shift_dir_ent(p31_view *view, p31_entity entnam, p31_entity dirnam, double shflen);

/** Shifts along the reference axes. Each displacement may be 0 or negative. */
P31_API void p31_shift_displacement_ent(p31_view *view, p31_entity entnam, double dx, double dy, double dz);

/** A copy, moved as by p31_shift_dir_ent. */
P31_API p31_entity p31_dup_shift_dir_ent(p31_view *view, p31_entity entnam, p31_entity dirnam, double shflen,
                                         p31_storage kfix);

/** A copy, moved as by p31_shift_displacement_ent. */
P31_API p31_entity p31_dup_shift_displacement_ent(p31_view *view, p31_entity entnam, double dx, double dy,
                                                  double dz, p31_storage kfix);

/** Turns about a point: by `ang1` about the reference z axis, then by `ang2` about x, then by `ang3` about y,
 *  each from -360 to 360 degrees. A 2D view ignores the last two. A turn that moves nothing by EPS is left
 *  out. */
P31_API void p31_rotate_ent(p31_view *view, p31_entity entnam, p31_entity pntnam, double ang1, double ang2,
                            double ang3);

/** A copy, moved as by p31_rotate_ent. */
P31_API p31_entity p31_dup_rotate_ent(p31_view *view, p31_entity entnam, p31_entity pntnam, double ang1,
                                      double ang2, double ang3, p31_storage kfix);

/** Makes a line, conic, polyline or contour run the other way, over the same points. */
P31_API void p31_chg_orientation_ent(p31_view *view, p31_entity entnam);

/** Makes a circular or elliptical arc run the other way between the same ends, so over the rest of its curve.
 *  Error 101 if that rest is shorter than EPS. */
P31_API void p31_chg_sense_ent(p31_view *view, p31_entity entnam);

/** Scales about a point by `k`, which may be negative. Errors: 7 unless EPS <= |k| <= MAX; 101 if a size or a
 *  gap would leave that range, or a contour would open. */
P31_API void p31_homotetia_ent(p31_view *view, p31_entity entnam, p31_entity pntnam, double k);

P31_END_DECLS

#endif
