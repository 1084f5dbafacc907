/* Following one loop of a face over its surface. */
#ifndef P31_BREP_CHART_TRACE_H
#define P31_BREP_CHART_TRACE_H

#include "brep/chart.h"

/** A point is at a pole if it is nearer to it than this share of the chord that leads there. */
#define P31_POLE_SHARE 1e-3

static inline p31_vec3 p31_edge_middle(const p31_brep_edge *edge) {
    return p31_path_point(&edge->path, (edge->path.curve.start + edge->path.curve.end) / 2, NULL, NULL);
}

/** The coordinate v, or else u. */
static inline double *p31_uv_part(p31_vec2 *uv, bool in_v) {
    return in_v ? &uv->y : &uv->x;
}

static inline double p31_uv_of(p31_vec2 uv, bool in_v) {
    return in_v ? uv.y : uv.x;
}

static inline const p31_surface_range *p31_finder_range(const p31_surface_finder *finder, bool in_v) {
    return in_v ? &finder->v : &finder->u;
}

/** 0 if the range is not closed. */
static inline double p31_range_period(const p31_surface_range *range) {
    return range->closed ? range->high - range->low : 0;
}

typedef struct p31_pole {
    p31_vec3 point;
    bool in_v, high; /**< Which end of which range it is. */
    double parameter;
} p31_pole;

enum { P31_POLES_MAX = 4 };

/** Returns how many they are. */
size_t p31_surface_poles(p31_pole poles[P31_POLES_MAX], const p31_surface_finder *finder);

/** A finder for the sheet of its surface that the face lies on. */
p31_surface_finder p31_face_finder(const p31_brep *brep, const p31_brep_face *face);

/** Sets all of `loop` but its area from `loop->loop`, and returns its corners; NULL if memory runs out. */
p31_chart_corner *p31_chart_trace(p31_chart_loop *loop, p31_chart *chart, p31_arena *arena);

#endif
