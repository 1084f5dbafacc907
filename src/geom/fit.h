/** @file Recognising a line or a conic from points along it. Each function says whether all the points are
 *  within `tolerance` of such a curve. */
#ifndef P31_GEOM_FIT_H
#define P31_GEOM_FIT_H

#include "geom/curve.h"

#include <stddef.h>

/** The line between the two outermost points, which are more than `tolerance` apart. */
bool p31_fit_line(p31_curve *line, const p31_vec3 *points, size_t count, double tolerance);

/** The arc from the first point to the last, with rising parameters. It takes five points at least. */
bool p31_fit_arc(p31_curve *arc, const p31_vec3 *points, size_t count, double tolerance);

/** Trims a given circle or ellipse in the same way, and turns it over if need be. */
bool p31_fit_trims(p31_curve *conic, const p31_vec3 *points, size_t count, double tolerance);

#endif
