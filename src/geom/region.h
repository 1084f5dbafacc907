/* The part of a plane that loops bound. A point is inside if an odd number of the loops surround it. */
#ifndef P31_GEOM_REGION_H
#define P31_GEOM_REGION_H

#include "geom/index.h"
#include "geom/loop.h"

typedef struct p31_region p31_region;

/** Indexes `count` (one at least) closed, simple loops of the xy plane, of either sense, in O(n log n). Their
 *  curves must outlive the region. NULL if memory runs out. Where loops cross, answers are arbitrary. */
p31_region *p31_region_new(const p31_loop *loops, size_t count);
void p31_region_free(p31_region *region);

p31_hull p31_region_hull(const p31_region *region);

/** How many of the other loops surround this one: 0 for an outline, 1 for a hole, 2 for an island in a
 *  hole. */
size_t p31_region_depth(const p31_region *region, size_t loop);

typedef enum p31_location {
    P31_LOCATION_OUTSIDE,
    P31_LOCATION_BOUNDARY, /* within ZERO_VALUE of a loop */
    P31_LOCATION_INSIDE
} p31_location;

p31_location p31_region_locate(const p31_region *region, p31_vec2 point);

/** Takes a stretch of a curve, from the lower parameter to the higher. Returns false if memory runs out. */
typedef bool p31_span_sink(void *context, double low, double high);

/** Gives, by rising parameter, the stretches of a curve of the xy plane that are inside. What runs along the
 *  boundary is not inside, and a mere touch of the boundary splits nothing. False if memory runs out. */
bool p31_region_clip(const p31_region *region, const p31_curve *curve, p31_span_sink *sink, void *context);

typedef enum p31_holes_fault {
    P31_HOLES_VALID,
    P31_HOLES_NOT_PLANAR, /* a loop leaves the plane of the first by more than ZERO_VALUE */
    P31_HOLES_CROSS,      /* two loops cross or touch, and share no stretch */
    P31_HOLES_OVERLAP,    /* two loops share a stretch */
    P31_HOLES_TOO_CLOSE,  /* two loops come nearer than EPS */
    P31_HOLES_MISPLACED,  /* a hole is outside the outline, or inside another hole */
    P31_HOLES_NO_MEMORY
} p31_holes_fault;

typedef struct p31_holes_verdict {
    p31_holes_fault fault; /* the first that applies, in the order above */
    size_t loop, other;    /* the loop at fault and, where two are, the earlier one; otherwise `other` is 0 */
} p31_holes_verdict;

/** Checks how valid loops lie to each other, anywhere in space, in O(n log n). The first is the outline and
 *  the rest are its holes. A caller that allows any nesting ignores P31_HOLES_MISPLACED. */
p31_holes_verdict p31_holes_check(const p31_loop *loops, size_t count);

#endif
