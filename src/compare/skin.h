/** @file How far the faces of one lump lie from those of another. Triangles only say where to look: each
 * point is taken from an exact surface, and measured to an exact surface. */
#ifndef P31_COMPARE_SKIN_H
#define P31_COMPARE_SKIN_H

#include "compare/lumps.h"

typedef struct p31_skin p31_skin;

/** In millimetres. */
typedef struct p31_departure {
    double distance; /**< 0 if no point is farther than the tolerance. */
    p31_vec3 point;
    int face_kind;
    bool on_second;
} p31_departure;

/** Finds the point of either lump that is farthest from the other, or with `any` the first that is beyond the
 *  tolerance. False if memory runs out. */
bool p31_lumps_depart(p31_departure *departure, const p31_placed_lump *first, const p31_placed_lump *second,
                      double tolerance, bool any);

/** NULL is allowed. */
void p31_skin_free(p31_skin *skin);

#endif
