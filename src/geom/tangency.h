/** @file Closed forms for lines and circles that cross or touch in a plane.
 *
 *  Every figure has a direction of travel, and two figures touch only where they also run the same way. That
 *  leaves one common tangent to two circles, not four, and two circles that touch three figures, not
 *  eight. */
#ifndef P31_GEOM_TANGENCY_H
#define P31_GEOM_TANGENCY_H

#include <stddef.h>

#include "geom/vec.h"

/** An unbounded line, a circle, or a point, which is a circle of no radius. */
typedef struct p31_cycle {
    bool is_line;
    p31_vec2 at;        /**< a point of the line, or the centre */
    p31_vec2 direction; /**< of a line: a unit vector */
    double radius;      /**< of a circle: positive anticlockwise, negative clockwise */
} p31_cycle;

static inline p31_cycle p31_cycle_line(p31_vec2 at, p31_vec2 direction) {
    return (p31_cycle){.is_line = true, .at = at, .direction = direction};
}
static inline p31_cycle p31_cycle_circle(p31_vec2 centre, double radius) {
    return (p31_cycle){.at = centre, .radius = radius};
}

/** Finds where two figures meet, whatever their directions, and returns how many points that is. Figures that
 *  miss by ZERO_VALUE at most meet once; parallel and concentric ones never do. Two points come in the order
 *  of the line, or for two circles with the one to the right of the way from the first centre to the second
 *  in front. */
size_t p31_cycles_meet(const p31_cycle *first, const p31_cycle *second, p31_vec2 points[2]);

/** Finds the ends of the segment that leaves one circle (or point) and joins another, touching both.
 *  False if there is none, or if the two touch within ZERO_VALUE. */
bool p31_cycles_tangent(const p31_cycle *from, const p31_cycle *to, p31_vec2 ends[2]);

/** The anticlockwise circle through two points whose centre is the nearer to `near`. It has the given
 *  positive radius, or half the distance between the points where that is more. */
p31_cycle p31_circle_through(p31_vec2 from, p31_vec2 to, double radius, p31_vec2 near);

/** Finds the circles of the given positive radius, run either way, that touch both figures, and returns their
 *  number. Neither figure is itself a solution. Parallel and concentric figures give none. */
size_t p31_circles_touching_two(const p31_cycle figures[2], double radius, p31_cycle circles[4]);

/** Finds the circles that touch three figures, and returns their number. No point, line or figure is a
 *  solution, and figures that leave the circle undetermined give none. Three points give the same circle, run
 *  both ways. */
size_t p31_circles_touching_three(const p31_cycle figures[3], p31_cycle circles[2]);

/** The point of `figure` where `circle` touches it. */
p31_vec2 p31_cycle_contact(const p31_cycle *figure, const p31_cycle *circle);

#endif
