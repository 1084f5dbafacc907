/** @file The properties of a product that has its context. */
#ifndef P31_STEP_WRITE_PROPERTY_H
#define P31_STEP_WRITE_PROPERTY_H

#include "scene/scene.h"
#include "step/write/writer.h"

/** A parameter's value, as a user-defined attribute. */
void p31_step_parameter(p31_step_writer *writer, const p31_property *parameter);

/** Volume, area and centroid, against which a receiver can check its import. */
void p31_step_validation(p31_step_writer *writer, const p31_mass *mass);

#endif
