/** @file Solids (A.5.6) need a view of power 3. An operand stays in the temporary database, unchanged. */
#ifndef PLIB31_INTERFACE_SOLIDS_H
#define PLIB31_INTERFACE_SOLIDS_H

#include "../view.h"

P31_BEGIN_DECLS

/** A sphere about a point. */
P31_API p31_entity p31_sph_gen(p31_view *view, double rad, p31_entity cntpnt, p31_storage kfix);

/** A cone that has radius `rad`, which may be 0, at the placement's point, and widens along its axis at the
 *  semi-angle `angle`. Error 4 unless that is from 0 to just below 90 degrees and leaves the far end a radius
 *  of EPS at least. */
P31_API p31_entity p31_con_gen(p31_view *view, double angle, double height, double rad, p31_entity a1pnam,
                               p31_storage kfix);

/** A cylinder that rises from the placement's point along its axis. */
P31_API p31_entity p31_cyl_gen(p31_view *view, double rad, double height, p31_entity a1pnam,
                               p31_storage kfix);

/** A torus about the placement's axis. Error 3 unless `major` exceeds `minor`. */
P31_API p31_entity p31_tor_gen(p31_view *view, double major, double minor, p31_entity a1pnam,
                               p31_storage kfix);

/** A block with a corner at the placement's origin, along its three axes. */
P31_API p31_entity p31_blk_gen(p31_view *view, double lenx, double leny, double lenz, p31_entity a2pnam,
                               p31_storage kfix);

/** A block whose length along x shrinks from `lenx` at y = 0 to `ltx`, which may be 0, at y = `leny`.
 *  Error 3 unless `ltx` is less than `lenx`. */
P31_API p31_entity p31_wdg_gen(p31_view *view, double lenx, double leny, double lenz, double ltx,
                               p31_entity a2pnam, p31_storage kfix);

/* The three Booleans take solids and half spaces, in constant time. They raise 101 for a result that is
 * plainly empty, and 130 for one that is plainly unbounded and goes to CAD. Other such results fail when they
 * are evaluated. */

/** What is in either operand. They need not touch. */
P31_API p31_entity p31_union_sld(p31_view *view, p31_entity bopnm1, p31_entity bopnm2, p31_storage kfix);

/** What is in both operands. */
P31_API p31_entity p31_intersection_sld(p31_view *view, p31_entity bopnm1, p31_entity bopnm2,
                                        p31_storage kfix);

/** What is in the first operand and not in the second. */
P31_API p31_entity p31_difference_sld(p31_view *view, p31_entity bopnm1, p31_entity bopnm2, p31_storage kfix);

/** A planar surface swept by `depth` along a direction. Error 101 if that leaves the solid thinner than
 *  EPS. */
P31_API p31_entity p31_sld_extrusion(p31_view *view, p31_entity srfnam, p31_entity dirnam, double depth,
                                     p31_storage kfix);

/** A planar surface turned by `ang`, up to 360 degrees, right-handed about an axis. Errors: 101 if it moves
 *  less than EPS; 124 if it lies on both sides of the axis; 126 if the axis is not in its plane. */
P31_API p31_entity p31_sld_revolution(p31_view *view, p31_entity srfnam, double ang, p31_entity a1pnam,
                                      p31_storage kfix);

/** A planar surface swept along a polyline whose corners are rounded with radius `rad`. The surface starts
 *  where it is, and the polyline is slid along its first leg to start in the surface's plane. In each bend
 *  the surface turns about the bend's axis, and it never twists. Errors: 101 if the first leg lies along that
 *  plane; 107 at a point where the polyline does not bend, or turns back; 109 if the bends do not fit a leg,
 *  or the surface is not square to the path at a bend; 114 if the surface reaches across a bend's axis, or
 *  the pipe plainly runs into itself. */
P31_API p31_entity p31_sld_pipe(p31_view *view, p31_entity plnnam, p31_entity srfnam, double rad,
                                p31_storage kfix);

/** The half space below the placement's xy plane if `agremf`, and otherwise above it. It cannot go to CAD. */
P31_API p31_entity p31_hss_gen(p31_view *view, p31_entity a2pnam, bool agremf);

P31_END_DECLS

#endif
