/** @file Straight lines (A.5.3.1.1). */
#ifndef PLIB31_INTERFACE_LINES_H
#define PLIB31_INTERFACE_LINES_H

#include "../view.h"

P31_BEGIN_DECLS

/** The line from one point to another. Error 103: their distance is not in [EPS, MAX]. */
P31_API p31_entity p31_lin_2_pnt(p31_view *view, p31_entity stapnt, p31_entity endpnt, p31_storage kfix);

/** The line of length `len` from a point along a direction. Error 3: `len` is not in [EPS, MAX]. */
P31_API p31_entity p31_lin_pnt_length_dir(p31_view *view, p31_entity stapnt, double len, p31_entity dirnam,
                                          p31_storage kfix);

/** The line from a point to where it touches a circular arc and runs the arc's way. Where that is within EPS
 *  of an end of the arc, it is that end. Error 101: the line would be longer than MAX. 105: it would be
 *  shorter than EPS. 110: it touches the circle outside the arc. 119: the two are not in one plane. 127: the
 *  point is on or inside the circle. */
P31_API p31_entity p31_lin_tangential_arc(p31_view *view, p31_entity stapnt, p31_entity arcnam,
                                          p31_storage kfix);

/** The line that leaves one circular arc and joins another, as a belt does, running the way of each.
 *  Its ends, and errors 101, 105, 110 and 119, are as for p31_lin_tangential_arc.
 *  Error 115: the arcs are identical. 118: they are concentric. 127: their circles have no such tangent. */
P31_API p31_entity p31_lin_tangential_2_arc(p31_view *view, p31_entity arcnm1, p31_entity arcnm2,
                                            p31_storage kfix);

/** The line that cuts the corner where two lines meet, from `len1` before it on the first to `len2` after it
 *  on the second. The first line then ends where the chamfer starts, and the second starts where it ends.
 *  Error 3: a length is not in [EPS, MAX]. 108: no more than EPS would be left of a line. 111: the chamfer's
 *  length is not in [EPS, MAX]. 115: the lines are identical. 119: they are not in one plane. 120: a length
 *  reaches the far end of its line. 122: the lines do not meet between their ends, to within EPS. */
P31_API p31_entity p31_lin_chamfer_2_lin(p31_view *view, double len1, double len2, p31_entity linnm1,
                                         p31_entity linnm2, p31_storage kfix);

P31_END_DECLS

#endif
