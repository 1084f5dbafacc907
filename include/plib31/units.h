/** @file The units of a view. The first of each kind is the standard's default. */
#ifndef PLIB31_UNITS_H
#define PLIB31_UNITS_H

typedef enum p31_length_unit { P31_UNIT_MM = 0, P31_UNIT_M, P31_UNIT_IN } p31_length_unit;

typedef enum p31_angle_unit { P31_UNIT_DEG = 0, P31_UNIT_RAD, P31_UNIT_GRAD } p31_angle_unit;

#endif
