/** @file Evaluating any curve: a line, a conic or a B-spline. Parameters are those of ISO 10303-42. */
#ifndef P31_GEOM_PATH_H
#define P31_GEOM_PATH_H

#include "base/array.h"
#include "geom/curve.h"
#include "geom/spline.h"

#include <stdint.h>

/** A line, a conic or, if `spline` is set, a B-spline, of which `curve` holds only the two trims. */
typedef struct p31_path {
    p31_curve curve;
    const p31_spline *spline;
} p31_path;

typedef P31_ARRAY(double) p31_parameters;

/** The point at `t`. `d1` and `d2`, which may be NULL, get the first and second derivatives. A closed
 * B-spline repeats beyond its knots, so the trims of an edge may straddle its ends. */
p31_vec3 p31_path_point(const p31_path *path, double t, p31_vec3 *d1, p31_vec3 *d2);

/** The first parameter after `t` where one polynomial or one eighth of a conic's turn gives way to the next;
 *  the higher trim at most. */
double p31_path_next_break(const p31_path *path, double t);

/** The parameter, between the trims, of the point that is nearest to `point`. */
double p31_path_closest(const p31_path *path, p31_vec3 point);

/** The least box about the trimmed path, after `transform` unless that is NULL. */
p31_box p31_path_box(const p31_path *path, const p31_transform *transform);

double p31_path_length(const p31_path *path);

/** Appends parameters from the first trim to the second, both included, whose chords stay within `tolerance`
 *  of the path and turn by at most `angle`. False if memory runs out. */
bool p31_path_divide(p31_parameters *parameters, const p31_path *path, double tolerance, double angle);

#endif
