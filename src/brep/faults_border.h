/** @file A face's chart as sides that can be searched, turned so that the face lies on their left and any
 *  loop that goes round the surface does so along x. */
#ifndef P31_BREP_FAULTS_BORDER_H
#define P31_BREP_FAULTS_BORDER_H

#include "brep/chart.h"
#include "brep/faults.h"
#include "geom/index.h"

typedef struct p31_border_side {
    p31_vec2 from, to;
    p31_vec3 start, end; /**< In space. */
    uint32_t edge;
    uint32_t ring; /**< Among the border's. */
} p31_border_side;

typedef struct p31_border_ring {
    uint32_t first, count; /**< Sides. */
    const p31_chart_loop *loop;
    int way;     /**< 1 or -1 if it goes round along x, and else 0. */
    double area; /**< Signed; for a ring that goes round, its mean y. */
} p31_border_ring;

/** A side as the index has it: moved by whole periods, so that all lie in the first. */
typedef struct p31_border_copy {
    uint32_t side;
    double shift;
} p31_border_copy;

typedef struct p31_border {
    const p31_brep *brep;
    p31_border_side *sides;
    p31_border_ring *rings;
    uint32_t side_count, ring_count;
    double period;  /**< Of x, if a ring goes round; else 0. */
    bool tangled;   /**< Rings go round in both directions. */
    bool y_closed;  /**< The surface repeats along y. */
    bool capped[2]; /**< A pole ends the surface below, and above. */
    p31_index index;
    p31_border_copy *copies; /**< The items of the index. */
} p31_border;

/** Both are false if memory runs out. Free `index` after the second. */
bool p31_border_make(p31_border *border, p31_arena *arena, const p31_brep *brep, const p31_chart *chart,
                     const p31_divided_edge *edges);
bool p31_border_index(p31_border *border, p31_arena *arena);

/** Whether it is one ring that turns one way once, and so cannot cross itself. */
bool p31_border_is_convex(const p31_border *border);

/** The side of another ring that is next above the top of this one; NULL if there is none. `top` gets the
 * side that starts there. It needs the index. */
const p31_border_side *p31_border_above(const p31_border *border, uint32_t ring, const p31_border_side **top);

typedef enum p31_crossing_result {
    P31_CROSSING_NONE,
    P31_CROSSING_FOUND,
    P31_CROSSING_TOO_DENSE,
    P31_CROSSING_NO_MEMORY
} p31_crossing_result;

/** Finds the crossing with the widest overlap, among those wider than `gap` whose angle has at least this
 *  `sine`. It needs the index. */
p31_crossing_result p31_border_crossing(p31_body_fault *fault, const p31_border *border, double gap,
                                        double sine);

#endif
