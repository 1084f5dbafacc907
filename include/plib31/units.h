/** @file The units of a view. The first of each kind is the standard's default. */
#ifndef PLIB31_UNITS_H
#define PLIB31_UNITS_H

#include "base.h"

P31_BEGIN_DECLS

typedef enum p31_length_unit { P31_UNIT_MM = 0, P31_UNIT_M, P31_UNIT_IN } p31_length_unit;

typedef enum p31_angle_unit { P31_UNIT_DEG = 0, P31_UNIT_RAD, P31_UNIT_GRAD } p31_angle_unit;

/** "mm", "m" or "in". */
P31_API const char *p31_length_unit_name(p31_length_unit unit);

enum { P31_UNIT_TEXT_MAX = 48 };

/** The same with a view's length scale, unless that is 0 or 1: "10 mm". Returns `text`. */
P31_API const char *p31_scaled_unit_name(char text[P31_UNIT_TEXT_MAX], p31_length_unit unit, double scale);

/** "deg", "rad" or "grad". */
P31_API const char *p31_angle_unit_name(p31_angle_unit unit);

P31_END_DECLS

#endif
