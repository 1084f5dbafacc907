/* Opaque regions of the xy plane, stacked at levels, and what they hide of a curve below. */
#ifndef P31_GEOM_COVER_H
#define P31_GEOM_COVER_H

#include "base/array.h"
#include "geom/region.h"

/** A stretch of a curve, by rising parameter. */
typedef struct p31_cover_span {
    double low, high;
    bool hidden;
} p31_cover_span;

typedef P31_ARRAY(p31_cover_span) p31_cover_spans;

/** Zero it, add regions, index it, and then ask. A function that returns false has run out of memory. */
typedef struct p31_cover {
    P31_ARRAY(p31_region *) regions;
    P31_ARRAY(p31_index_entry) entries;
    p31_index index;
    p31_cover_spans spans; /**< The answer of p31_cover_split. */
    p31_cover_spans pending, found;
} p31_cover;

/** The loops' curves must outlive the cover. */
bool p31_cover_add(p31_cover *cover, const p31_loop *loops, size_t count, double level);
bool p31_cover_index(p31_cover *cover);
void p31_cover_free(p31_cover *cover);

/** False if no region above `level` can hide anything within the box. Levels within ZERO_VALUE are one
 *  level. */
bool p31_cover_is_near(const p31_cover *cover, const p31_box *box, double level);

/** Cuts the whole curve into `spans`, hidden and visible by turns. A point is hidden if it is inside a region
 *  above `level`. A span shorter than EPS, unless it is the only one, goes to its neighbours. */
bool p31_cover_split(p31_cover *cover, const p31_curve *curve, double level);

#endif
