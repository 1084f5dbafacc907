/** @file The 154 functions of ISO 13584-31, Annex A.
 *
 *  Each has the standard's name in lower case after `p31_`, takes the view, and then the standard's
 * arguments. These hold for all, and are not said again:
 *
 *  - A call that fails changes nothing, returns 0, gives 0, false or "" for its outputs, and puts the view in
 * the error state. There only the `p31_inq_` functions and p31_reset_error_state do anything.
 *  - Error 1: a name is 0, unknown or sent. 2: the entity is of another type. 201, 202: a capacity or memory
 * is used up. 204: the function is not for the view's power. 1001: `kfix` is neither P31_TDB nor P31_CAD.
 *  - Lengths and angles are in the view's units, and coordinates in the current reference system. A length is
 *    from EPS (0.001) to MAX (10000), or error 3; an angle out of range is error 4. A 2D view ignores z.
 *  - An output may be NULL. A string that is given out lives as long as the view. */
#ifndef PLIB31_INTERFACE_H
#define PLIB31_INTERFACE_H

#include "interface/arcs.h"
#include "interface/changes.h"
#include "interface/conics.h"
#include "interface/contours.h"
#include "interface/control.h"
#include "interface/directions.h"
#include "interface/lines.h"
#include "interface/measures.h"
#include "interface/placements.h"
#include "interface/points.h"
#include "interface/solids.h"
#include "interface/structure.h"
#include "interface/styles.h"

#endif
