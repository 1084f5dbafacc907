/* A contour as plain geometry, and what makes it a valid one. */
#ifndef P31_GEOM_LOOP_H
#define P31_GEOM_LOOP_H

#include "geom/planar.h"

/** One curve at least, each running the way the loop does. A polyline is here as its lines. */
typedef struct p31_loop {
    const p31_curve *curves;
    size_t count;
} p31_loop;

typedef enum p31_loop_fault {
    P31_LOOP_VALID,
    P31_LOOP_OPEN,       /* a curve does not start within ZERO_VALUE of the end of the one before */
    P31_LOOP_NOT_PLANAR, /* by more than ZERO_VALUE */
    P31_LOOP_CROSSES,    /* it crosses, touches or runs along itself */
    P31_LOOP_THIN,       /* no circle of diameter EPS fits inside */
    P31_LOOP_NO_MEMORY
} p31_loop_fault;

typedef struct p31_loop_verdict {
    p31_loop_fault fault; /* the first that it has, in the order above */
    p31_vec3 place;       /* where it is open or crosses */
    p31_frame
        plane;   /* of a valid or thin loop: at its start, x along it, and z so that it runs anticlockwise */
    double area; /* of a valid or thin loop */
} p31_loop_verdict;

/** Checks a loop that lies anywhere in space, in O(n log n). */
p31_loop_verdict p31_loop_check(const p31_loop *loop);

/** The area of a closed loop that lies anywhere in space, as a vector along the normal about which it runs
 *  anticlockwise. Its z is the signed area of a loop in the xy plane. */
p31_vec3 p31_loop_area(const p31_loop *loop);

#endif
