/** @file Directions (A.5.1.1). */
#ifndef PLIB31_INTERFACE_DIRECTIONS_H
#define PLIB31_INTERFACE_DIRECTIONS_H

#include "../view.h"

P31_BEGIN_DECLS

/** The direction with these components in the reference system; a 2D view ignores `z`. Error 7: a component
 *  is not finite, or its size is between ZERO_VALUE and EPS. 102: the length is not in [EPS, MAX]. */
P31_API p31_entity p31_dir_component(p31_view *view, double x, double y, double z, p31_storage kfix);

/** The direction from one point to another, whose components are the differences of their coordinates.
 *  Error 103: their distance is not in [EPS, MAX]. */
P31_API p31_entity p31_dir_2_pnt(p31_view *view, p31_entity stapnt, p31_entity endpnt, p31_storage kfix);

/** The unit direction square to `zdir` at `angle` from `refdir`, right-handed about `zdir`. A 2D view ignores
 *  `zdir` and turns anticlockwise. An angle below ZERO_VALUE gives a copy of `refdir`, square to `zdir` or
 *  not. Error 4: the angle is not from 0 to a full turn. 117: the two directions are parallel. */
P31_API p31_entity p31_dir_2_dir_angle(p31_view *view, p31_entity refdir, p31_entity zdir, double angle,
                                       p31_storage kfix);

/** The unit direction of a placement's x axis. */
P31_API p31_entity p31_dir_a2p_x(p31_view *view, p31_entity a2pnam, p31_storage kfix);

/** The unit direction of a placement's y axis. */
P31_API p31_entity p31_dir_a2p_y(p31_view *view, p31_entity a2pnam, p31_storage kfix);

/** The unit direction of a placement's z axis. 3D only. */
P31_API p31_entity p31_dir_a2p_z(p31_view *view, p31_entity a2pnam, p31_storage kfix);

P31_END_DECLS

#endif
