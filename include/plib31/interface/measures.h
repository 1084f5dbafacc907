/** @file The parts and measures of entities (A.8.1, A.8.3).
 *
 *  An output may be NULL. A call that fails gives 0 or false. A name that comes back is that of a new entity
 *  in the temporary database. */
#ifndef PLIB31_INTERFACE_MEASURES_H
#define PLIB31_INTERFACE_MEASURES_H

#include "../view.h"

P31_BEGIN_DECLS

/** A point's coordinates in the reference system. In 2D, `z` is 0. */
P31_API void p31_pnt_retrieve_coordinate(p31_view *view, p31_entity pntnam, double *x, double *y, double *z);

/** A direction's components in the reference system, at the length that it was made with. In 2D, `z` is 0. */
P31_API void p31_dir_retrieve_component(p31_view *view, p31_entity dirnam, double *x, double *y, double *z);

/** The origin of a placement, as a point. */
P31_API void p31_a2p_retrieve_location(p31_view *view, p31_entity a2pnam, p31_entity *pntnam);

/** The unit direction from a line's start to its end. */
P31_API void p31_lin_retrieve_dir(p31_view *view, p31_entity linnam, p31_entity *dirnam);

/** The placement whose xy plane bounds a half space. Power 3 only. */
P31_API void p31_hss_retrieve_a2p(p31_view *view, p31_entity hssnam, p31_entity *a2pnam);

/** The placement of a circular arc's circle. */
P31_API void p31_arc_retrieve_a2p(p31_view *view, p31_entity arcnam, p31_entity *a2pnam);

/** The radius of a circular arc. */
P31_API void p31_arc_retrieve_rad(p31_view *view, p31_entity arcnam, double *radius);

/** Whether a circular or elliptical arc runs anticlockwise in its placement. */
P31_API void p31_arc_retrieve_sense(p31_view *view, p31_entity arcnam, bool *sense);

/** The distance between two points, however small or large. */
P31_API double p31_distance_2_pnt(p31_view *view, p31_entity pntnm1, p31_entity pntnm2);

/** The angle from the x axis of a circular arc's placement to its start, anticlockwise whatever its sense.
 *  On the axis itself it is 0, but a full turn for a whole circle that runs clockwise. */
P31_API double p31_start_angle_arc(p31_view *view, p31_entity arcnam);

/** As p31_start_angle_arc, but to the arc's end. On the axis itself it is a full turn for an arc that runs
 *  anticlockwise, and otherwise 0. */
P31_API double p31_end_angle_arc(p31_view *view, p31_entity arcnam);

P31_END_DECLS

#endif
