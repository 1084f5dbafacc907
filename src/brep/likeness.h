/** @file Whether two solids are the same but for a rigid move. Neither the order of their faces, nor their
 * seams and parameters, matter. */
#ifndef P31_BREP_LIKENESS_H
#define P31_BREP_LIKENESS_H

#include "brep/mass.h"

/** What a solid is compared by. */
typedef struct p31_likeness {
    const p31_brep *brep;
    p31_mass mass;
    double size, tolerance;
    const struct p31_face_print *faces;
    const struct p31_edge_print *edges; /**< Without the seams. */
    const struct p31_landmark *marks;
    size_t edge_count, mark_count;
} p31_likeness;

/** Its arrays are in `arena`. */
p31_status p31_likeness_make(p31_likeness *likeness, p31_arena *arena, const p31_brep *brep,
                             p31_error *error);

/** Finds a move that takes `from` to `to`, within their tolerances and a millionth of their size. It never
 *  mirrors, and turns only where a shift will not do. */
bool p31_likeness_find_move(p31_transform *move, const p31_likeness *from, const p31_likeness *to);

#endif
