/** @file Lengths and angles in a view's units. Shapes hold lengths in the view's unit, and radians. */
#ifndef P31_VIEW_UNITS_H
#define P31_VIEW_UNITS_H

#include "plib31/units.h"

typedef struct p31_units {
    p31_length_unit length;
    p31_angle_unit angle;
} p31_units;

double p31_millimetres_per(p31_length_unit unit);

/** 360, 2 pi or 400. */
double p31_full_turn(p31_angle_unit unit);

double p31_angle_to_radians(p31_angle_unit unit, double angle);

/** The inverse. Where rounding alone keeps the result from a short decimal, such as 30, it is that
 *  decimal. */
double p31_angle_from_radians(p31_angle_unit unit, double radians);

#endif
