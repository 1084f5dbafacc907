/** @file Rational B-spline curves and surfaces. */
#ifndef P31_GEOM_SPLINE_H
#define P31_GEOM_SPLINE_H

#include "geom/vec.h"

#include <stddef.h>

enum { P31_DEGREE_MAX = 25 };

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

/** The first and the last parameter. */
p31_vec2 p31_knots_domain(const p31_knots *knots);

/** The first knot after `t`. The knots of the domain repeat on both sides of it. */
double p31_knots_next(const p31_knots *knots, double t);

/** The parameter at which a pole has about its greatest weight: its Greville abscissa. */
double p31_knots_peak(const p31_knots *knots, size_t pole);

/** The basis functions that are not zero at some parameter. */
typedef struct p31_knots_basis {
    size_t first;                         /**< The pole of the first. */
    double values[3][P31_DEGREE_MAX + 1]; /**< By the order of the derivative. */
} p31_knots_basis;

/** With derivatives up to `order`, which is 2 at most. The end spans go on beyond the domain. */
void p31_knots_evaluate(p31_knots_basis *basis, const p31_knots *knots, double t, int order);

/** Whether the ends of a curve, or a surface's two sides across u or v, are so near each other for its size
 *  that evaluation repeats beyond the domain. */
bool p31_spline_repeats(const p31_spline *spline, bool in_v);

/** Sets `jet[k]` to a curve's derivative of each order k up to `order`, which is 2 at most. */
void p31_spline_curve(p31_vec3 jet[3], const p31_spline *spline, double t, int order);

/** Sets the point of a surface; from `order` 1 on, its derivatives by u and v; and for 2, by uu, uv and vv.
 */
void p31_spline_surface(p31_vec3 jet[6], const p31_spline *spline, p31_vec2 uv, int order);

/** A point times its weight, and that weight. */
typedef struct p31_weighted {
    p31_vec3 point;
    double weight;
} p31_weighted;

/** One span of the curve of a surface along which one parameter is fixed: its poles, and their derivatives by
 *  that parameter. Many points of such a curve cost far less this way. */
typedef struct p31_spline_line {
    int count;
    p31_weighted poles[P31_DEGREE_MAX + 1], slopes[P31_DEGREE_MAX + 1];
} p31_spline_line;

/** The span whose first pole is `first`, of the curve along v or else u. `fixed` is the other parameter's
 * basis. */
void p31_spline_line_start(p31_spline_line *line, const p31_spline *spline, bool along_v,
                           const p31_knots_basis *fixed, size_t first);

/** From the basis functions and their slopes at a parameter of the span: the point, the derivative along the
 * curve, and that across it. */
void p31_spline_line_point(p31_vec3 jet[3], const p31_spline_line *line, const double *values,
                           const double *slopes);

#endif
