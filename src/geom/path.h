/** @file Evaluating any curve: a line, a conic or a B-spline. Parameters are those of ISO 10303-42. */
#ifndef P31_GEOM_PATH_H
#define P31_GEOM_PATH_H

#include "base/array.h"
#include "geom/curve.h"

#include <stdint.h>

/** One direction of a B-spline, which is never periodic. */
typedef struct p31_knots {
    int degree;
    size_t pole_count;
    size_t count; /**< Of distinct knots. */
    const double *values;
    const int *multiplicities;
} p31_knots;

/** A B-spline curve, which has no `v`, or a surface, whose pole (i, j) is at i * v.pole_count + j. */
typedef struct p31_spline {
    p31_knots u, v;
    const p31_vec3 *poles;
    const double *weights; /**< NULL unless it is rational. */
} p31_spline;

/** A line, a conic or, if `spline` is set, a B-spline, of which `curve` holds only the two trims. */
typedef struct p31_path {
    p31_curve curve;
    const p31_spline *spline;
} p31_path;

typedef P31_ARRAY(double) p31_parameters;

/** The point at `t`. `d1` and `d2`, which may be NULL, get the first and second derivatives. A closed
 * B-spline repeats beyond its knots, so the trims of an edge may straddle its ends. */
p31_vec3 p31_path_point(const p31_path *path, double t, p31_vec3 *d1, p31_vec3 *d2);

/** The parameter, between the trims, of the point that is nearest to `point`. */
double p31_path_closest(const p31_path *path, p31_vec3 point);

/** The least box about the trimmed path, after `transform` unless that is NULL. */
p31_box p31_path_box(const p31_path *path, const p31_transform *transform);

double p31_path_length(const p31_path *path);

/** Appends parameters from the first trim to the second, both included, whose chords stay within `tolerance`
 *  of the path and turn by at most `angle`. False if memory runs out. */
bool p31_path_divide(p31_parameters *parameters, const p31_path *path, double tolerance, double angle);

#endif
