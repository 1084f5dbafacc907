/** @file Lengths and angles in a view's units. Shapes hold lengths in the view's unit, and radians. */
#ifndef P31_SHAPE_UNITS_H
#define P31_SHAPE_UNITS_H

#include "plib31/units.h"

typedef struct p31_units {
    p31_length_unit length;
    p31_angle_unit angle;
    double scale; /**< How many of `length` the view's unit is; 0 stands for 1. */
} p31_units;

static inline double p31_length_scale(p31_units units) {
    return units.scale == 0 ? 1 : units.scale;
}

#define P31_SCALE_RANGE "from 0.000001 to 1000000"
static inline bool p31_scale_in_range(double scale) {
    return scale >= 1e-6 && scale <= 1e6;
}

/** The size of the view's length unit, with its scale. */
double p31_millimetres_per(p31_units units);

/** "mm", or "10 mm" with a scale. */
typedef struct p31_unit_shown {
    char text[P31_UNIT_TEXT_MAX];
} p31_unit_shown;
p31_unit_shown p31_show_length_unit(p31_units units);

/** 360, 2 pi or 400. */
double p31_full_turn(p31_angle_unit unit);

double p31_angle_to_radians(p31_angle_unit unit, double angle);

/** The inverse. Where rounding alone keeps the result from a short decimal, such as 30, it is that
 *  decimal. */
double p31_angle_from_radians(p31_angle_unit unit, double radians);

#endif
