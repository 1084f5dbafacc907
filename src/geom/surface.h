/** @file Evaluating any surface, and finding a point on it. Parameters are those of ISO 10303-42, with angles
 *  in radians. */
#ifndef P31_GEOM_SURFACE_H
#define P31_GEOM_SURFACE_H

#include "geom/path.h"

typedef enum p31_surface_kind {
    P31_SURFACE_PLANE,
    P31_SURFACE_CYLINDER,   /**< Radius a. */
    P31_SURFACE_CONE,       /**< Radius a at the origin, widening along z by the half angle b. */
    P31_SURFACE_SPHERE,     /**< Radius a. */
    P31_SURFACE_TORUS,      /**< Major radius a and minor radius b. */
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

/** A surface with what makes it quick to search. One thread uses it at a time. */
typedef struct p31_surface_finder {
    const p31_surface *surface;
    p31_surface_range u, v;
    struct p31_surface_samples *samples; /**< Made on first need. */
} p31_surface_finder;

/** Sides that are within `gap` of each other count as closed, and a side within `gap` of a point as a pole.
 */
p31_surface_finder p31_surface_finder_start(const p31_surface *surface, double gap);
void p31_surface_finder_free(p31_surface_finder *finder);

/** The parameters of the surface's point that is nearest to `point`. With `near`, the search starts there,
 * and a closed parameter is given within half a period of it. `distance` may be NULL. */
p31_vec2 p31_surface_find(p31_surface_finder *finder, p31_vec3 point, const p31_vec2 *near, double *distance);

#endif
