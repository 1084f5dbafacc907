/** @file Places that are sound, and that importers get wrong. */
#ifndef P31_BREP_CUSPS_H
#define P31_BREP_CUSPS_H

#include "brep/brep.h"

/** Sets `*vertex` to one that two loops of a face leave in the same direction, as holes that touch do; or to
 *  the number of vertices if there is none. False when memory runs out. */
bool p31_brep_find_cusp(uint32_t *vertex, const p31_brep *brep);

#endif
