/** @file Fill areas, as members of a GEOMETRIC_CURVE_SET. */
#ifndef P31_STEP_WRITE_WIREFRAME_H
#define P31_STEP_WRITE_WIREFRAME_H

#include "shape/shape.h"
#include "step/write/writer.h"

/** Appends the lines of one hatching of a fill area. */
p31_status p31_step_hatching(p31_step_writer *writer, p31_values *elements, const p31_area *area,
                             const p31_hatching *hatching, p31_error *error);

/** Notes that a curve, polyline or contour is drawn, and says whether any of it had not been. */
bool p31_step_note_drawn(p31_step_writer *writer, p31_dict *drawn, const p31_shape *shape);

#endif
