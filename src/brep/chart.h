/** @file A face's bounds as polygons in the parameters of its surface. They are found from the edges' curves
 * in space, so a face needs no pcurve and no seam. Measures, checks, meshes and projections all start here.
 */
#ifndef P31_BREP_CHART_H
#define P31_BREP_CHART_H

#include "base/arena.h"
#include "brep/brep.h"
#include "plib31/base.h"

/** An edge as chords. Its first and last points are its vertices. */
typedef struct p31_divided_edge {
    const double *parameters; /**< Rising. */
    const p31_vec3 *points;
    uint32_t count;
} p31_divided_edge;

/** Divides each edge once, as p31_path_divide does, and also where it passes a pole of one of its faces. The
 * array is in `arena`; NULL if memory runs out. */
p31_divided_edge *p31_brep_divide(p31_arena *arena, const p31_brep *brep, double tolerance, double angle);

/** The same with a tolerance for each edge. */
p31_divided_edge *p31_brep_divide_each(p31_arena *arena, const p31_brep *brep, const double *tolerances,
                                       double angle);

/** A corner of a polygon. The side to the next corner follows an edge if both have the same `use` and
 *  not the same `sample`; any other side has no length in space: it joins two edges at their vertex, or runs
 * along a pole. */
typedef struct p31_chart_corner {
    p31_vec2 uv;     /**< Continuous along the loop, so it may leave the first period. */
    uint32_t use;    /**< Among the boundary's uses. */
    uint32_t sample; /**< Among the points of that use's divided edge. */
    double gap;      /**< From that point to the surface. */
    bool pole;       /**< The point is a pole of the surface. */
} p31_chart_corner;

typedef struct p31_chart_loop {
    const p31_chart_corner
        *corners; /**< In the loop's order, with both ends of each use. None for a vertex loop. */
    uint32_t count;
    uint32_t loop; /**< Among the boundary's. */
    /** From the first corner to the same place after one round: zero, or whole periods for a loop that goes
     * round the surface, as each rim of a cylinder without a seam does. */
    p31_vec2 advance;
    double area; /**< Signed, in parameters, if `advance` is zero. */
} p31_chart_loop;

/** Whether the side from corner `i` to the next follows an edge. The side back to the first never does. */
static inline bool p31_chart_follows_edge(const p31_chart_loop *loop, uint32_t i) {
    const p31_chart_corner *corner = loop->corners + i;
    return i + 1 < loop->count && corner[0].use == corner[1].use && corner[0].sample != corner[1].sample;
}

static inline bool p31_chart_loop_winds(const p31_chart_loop *loop) {
    return loop->advance.x != 0 || loop->advance.y != 0;
}

/** In a sound face the region lies on the left of each loop if `same_sense`, and else on the right. Loops are
 *  shifted by whole periods so that holes lie within the outer bound. */
typedef struct p31_chart {
    const p31_brep *brep;
    const p31_divided_edge *edges;
    const p31_brep_face *face;
    p31_surface_finder finder;
    const p31_chart_loop *loops;
    uint32_t loop_count;
    p31_vec2 low, high; /**< About the region, with any pole that closes it, as that of a dome. */
    bool whole;         /**< The region is all of the surface but for its loops, which are holes. */
    bool winds_in_v;    /**< Some loop goes round the surface in v, and none in u. */
    /** Where the loops that go round do not pair up, the end of the other range that closes the region: -1
     * for `low` and 1 for `high`. Else 0. In a sound face it is a pole. */
    int cap;
} p31_chart;

/** The chart's arrays are in `arena`. Free it with p31_chart_free, whatever the result. */
p31_status p31_chart_make(p31_chart *chart, p31_arena *arena, const p31_brep *brep, uint32_t face,
                          const p31_divided_edge *edges, p31_error *error);
void p31_chart_free(p31_chart *chart);

/** Whether the face has this point, given in any period. */
bool p31_chart_contains(const p31_chart *chart, p31_vec2 uv);

/** The same by the true edges and not their chords, which takes longer near them. */
bool p31_chart_contains_exactly(p31_chart *chart, p31_vec2 uv);

/** A stretch of an edge, with the parameters of its two ends on the edge's path and on the surface. */
typedef struct p31_chart_side {
    const p31_path *path;
    double t[2];
    p31_vec2 uv[2];
} p31_chart_side;

/** The side from `corner` to the next, which must follow an edge. */
p31_chart_side p31_chart_side_at(const p31_chart *chart, const p31_chart_corner *corner);

/** Cuts a side in two at a share of its path's parameters. */
void p31_chart_side_split(p31_chart_side parts[2], p31_chart *chart, const p31_chart_side *side,
                          double share);

#endif
