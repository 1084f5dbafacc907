/* A fixed spatial index of things in the xy plane. Its rectangles turn with what they hold, so that long
 * slanted curves side by side (a star, a comb, hatching) cost no more than short ones. */
#ifndef P31_GEOM_INDEX_H
#define P31_GEOM_INDEX_H

#include <stdint.h>

#include "geom/planar.h"

/** A rectangle at any angle. Round circular arcs it is narrowed to a ring, which tells nested arcs apart. */
typedef struct p31_hull {
    p31_vec2 centre, axis; /* the axis is a unit vector */
    double along, across;  /* half the sides */
    p31_vec2 pole;
    double inner, outer; /* the ring's radii about the pole; there is none if `outer` is 0 */
} p31_hull;

p31_hull p31_hull_of_point(p31_vec2 point);
p31_hull p31_hull_of_curve(const p31_curve *curve);
/** False only if the hulls are more than `gap` apart. */
bool p31_hulls_meet(const p31_hull *a, const p31_hull *b, double gap);

typedef struct p31_index_entry {
    p31_hull hull;
    double level; /* any height by which searches may leave it out */
    size_t item;  /* what visitors are given */
} p31_index_entry;

typedef struct p31_index {
    p31_index_entry *entries;
    size_t count;
    struct p31_index_node *nodes;
} p31_index;

/** A hull that holds all the entries (one at least). */
p31_hull p31_hull_of_entries(const p31_index_entry *entries, size_t count);

/** Indexes `entries` in O(n log n). They are reordered, and must outlive the index. False if memory runs out;
 *  free the index in either case. */
bool p31_index_build(p31_index *index, p31_index_entry *entries, size_t count);
void p31_index_free(p31_index *index);

/** A visitor returns false to stop; the function that called it then returns false. */
typedef bool p31_index_visitor(void *context, size_t item);
typedef bool p31_index_pair_visitor(void *context, size_t first, size_t second);

/** Visits each entry whose hull meets `hull`, or misses it by `gap` at most. */
bool p31_index_search(const p31_index *index, const p31_hull *hull, double gap, p31_index_visitor *visit,
                      void *context);

/** Visits each entry that has a level above `level` and that `hull` does more than touch, by half of
 *  ZERO_VALUE. `shuffle` picks the order; with 0, those whose centres are near come mostly first. */
bool p31_index_search_above(const p31_index *index, const p31_hull *hull, double level, uint32_t shuffle,
                            p31_index_visitor *visit, void *context);

/** Visits once each two entries whose hulls meet, or miss by `gap` at most. */
bool p31_index_pairs(const p31_index *index, double gap, p31_index_pair_visitor *visit, void *context);

typedef struct p31_ray {
    p31_vec2 origin, direction; /* the direction is a unit vector */
    double reach;               /* may be INFINITY */
} p31_ray;

/** Visits the entries within ZERO_VALUE of the ray, the near ones mostly first. The visitor may shorten the
 *  reach. */
void p31_index_cast(const p31_index *index, const p31_ray *ray, p31_index_visitor *visit, void *context);

#endif
