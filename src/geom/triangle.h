/** @file Finding the triangles near a point. */
#ifndef P31_GEOM_TRIANGLE_H
#define P31_GEOM_TRIANGLE_H

#include "geom/index.h"

/** From a point to the nearest point of a triangle, which may have no area. */
double p31_triangle_distance(p31_vec3 p, p31_vec3 first, p31_vec3 second, p31_vec3 third);

/** The rectangle along the triangle's longest side. */
p31_hull p31_hull_of_triangle(const p31_vec2 p[3]);

#endif
