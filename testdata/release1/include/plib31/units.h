/** @file The units of a view. The first of each kind is the standard's default. */
#ifndef PLIB31_UNITS_H
#define PLIB31_UNITS_H

#include "base.h"

P31_BEGIN_DECLS

typedef enum p31_length_unit { P31_UNIT_MM = 0, P31_UNIT_M, P31_UNIT_IN } p31_length_unit;

typedef enum p31_angle_unit { P31_UNIT_DEG = 0, P31_UNIT_RAD, P31_UNIT_GRAD } p31_angle_unit;

/** "mm", "m" or "in". */
P31_API const char *p31_length_unit_name(p31_length_unit unit);

/** "deg", "rad" or "grad". */
P31_API const char *p31_angle_unit_name(p31_angle_unit unit);

P31_END_DECLS

#endif
