/** @file Numbers with their units. */
#ifndef P31_STEP_WRITE_MEASURE_H
#define P31_STEP_WRITE_MEASURE_H

#include "step/write/writer.h"

/** A MEASURE_REPRESENTATION_ITEM. `unit` is a symbol, such as "mm", "kN" or "N/mm²"; one that is not made of
 *  known units is written by its name alone. */
p31_value p31_step_measure(p31_step_writer *writer, const char *name, double value, const char *unit);

#endif
