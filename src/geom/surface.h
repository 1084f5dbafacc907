/** @file Evaluating any surface, and finding a point on it. Parameters are those of ISO 10303-42, with angles
 *  in radians. */
#ifndef P31_GEOM_SURFACE_H
#define P31_GEOM_SURFACE_H

#include "geom/path.h"

typedef enum p31_surface_kind {
    P31_SURFACE_PLANE,
    P31_SURFACE_CYLINDER, /**< Radius a. */
    P31_SURFACE_CONE,     /**< Radius a at the origin, widening along z by the half angle b. */
    P31_SURFACE_SPHERE,   /**< Radius a. */
    P31_SURFACE_TORUS,    /**< Major radius a and minor radius b. Below b, a gives an apple and -a a lemon. */
    P31_SURFACE_EXTRUSION,  /**< `swept` moved along the frame's z. */
    P31_SURFACE_REVOLUTION, /**< `swept` turned about the frame's z axis. */
    P31_SURFACE_SPLINE,
    P31_SURFACE_OFFSET /**< `basis` moved along its normal by a. */
} p31_surface_kind;

typedef struct p31_surface {
    p31_surface_kind kind;
    p31_frame frame;
    double a, b;
    p31_path swept;
    const p31_spline *spline;
    const struct p31_surface *basis;
} p31_surface;

/** A point with its derivatives by u and v. */
typedef struct p31_surface_jet {
    p31_vec3 point, du, dv;
} p31_surface_jet;

p31_vec3 p31_surface_point(const p31_surface *surface, p31_vec2 uv);
p31_surface_jet p31_surface_evaluate(const p31_surface *surface, p31_vec2 uv);

/** The unit vector along du x dv; at a pole or an apex, its limit along the parameter line that leads there.
 */
p31_vec3 p31_surface_normal(const p31_surface *surface, p31_vec2 uv);

/** The range of one parameter. */
typedef struct p31_surface_range {
    double low, high; /**< May be infinite. */
    bool closed;      /**< The surface repeats after high - low, and can be evaluated anywhere. */
    bool
        pole[2]; /**< At `low` and at `high`: the surface is one point there, whatever the other parameter. */
} p31_surface_range;

/** The same place in the first period, or the nearest in the range. */
double p31_surface_range_limit(const p31_surface_range *range, double t);

/** Of the parameters that are whole periods from `t`, the nearest to `near`; `t` if the range is not closed.
 */
static inline double p31_surface_range_near(const p31_surface_range *range, double t, double near) {
    const double period = range->high - range->low;
    return range->closed && fabs(near - t) > period / 2 ? t + period * round((near - t) / period) : t;
}

/** The surface under any offsets. `distance`, unless it is NULL, gets their sum. */
const p31_surface *p31_surface_basis(const p31_surface *surface, double *distance);

/** A surface with what makes it quick to search. One thread uses it at a time. */
typedef struct p31_surface_finder {
    const p31_surface *surface;
    p31_surface_range u, v;
    double gap;
    double size;                         /**< Roughly; 0 for an elementary surface. */
    struct p31_surface_samples *samples; /**< Made on first need. */
} p31_surface_finder;

/** Sides that are within `gap` of each other count as closed, and a side within `gap` of a point as a pole.
 */
p31_surface_finder p31_surface_finder_start(const p31_surface *surface, double gap);
void p31_surface_finder_free(p31_surface_finder *finder);

/** A cone, a degenerate torus and a revolution that crosses its axis have several sheets, which meet at
 * poles. Narrows the range of v to the sheet that is nearest to `point`. */
void p31_surface_finder_choose(p31_surface_finder *finder, p31_vec3 point);

/** The parameters of the surface's point that is nearest to `point`. With `near`, the search starts there,
 * and a closed parameter is given within half a period of it. `distance` may be NULL. */
p31_vec2 p31_surface_find(p31_surface_finder *finder, p31_vec3 point, const p31_vec2 *near, double *distance);

#endif
