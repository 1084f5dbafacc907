/** @file How far shapes reach. */
#ifndef P31_SHAPE_SHAPE_BOX_H
#define P31_SHAPE_SHAPE_BOX_H

#include "shape/shape.h"

/** A box about the result, from the boxes of the operands. It is empty where they show that the result is. */
p31_box p31_boolean_box(const p31_boolean *boolean);

/** The least box about a kept area, in the coordinates of `frame`. */
p31_box p31_area_box_in(const p31_area *area, const p31_frame *frame);

/** How the profile of a revolution lies to its axis. */
typedef struct p31_axis_fit {
    double tilt,
        height; /**< Of the axis over the profile's plane: a sine, and the signed height of its origin. */
    p31_vec3
        across; /**< The direction in that plane, square to the axis, in which the profile reaches further. */
    double reach;   /**< How far it reaches that way. */
    double overlap; /**< How far it reaches the other way, or 0. */
} p31_axis_fit;

p31_axis_fit p31_revolution_fit(const p31_revolution *revolution);

/** Corner 0 to 7 of a box. */
static inline p31_vec3 p31_box_corner(const p31_box *box, int corner) {
    return p31_v3(corner & 1 ? box->max.x : box->min.x, corner & 2 ? box->max.y : box->min.y,
                  corner & 4 ? box->max.z : box->min.z);
}

#endif
