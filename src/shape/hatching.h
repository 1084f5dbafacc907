/** @file The lines and dashes of a fill area's hatching. */
#ifndef P31_SHAPE_HATCHING_H
#define P31_SHAPE_HATCHING_H

#include "geom/hatch.h"
#include "shape/shape.h"

p31_hatch_pattern p31_hatching_pattern(const p31_hatching *hatching);

/** Gives the lines of one hatching of a kept fill area. P31_E_LIMIT past P31_HATCH_LINES_MAX;
 *  P31_E_MEMORY. */
p31_status p31_hatching_lines(const p31_area *area, const p31_hatching *hatching, p31_hatch_sink *sink,
                              void *context, p31_error *error);

/** The curve style that is nearest to the hatching's width and font, for lines that stand on their own. */
const p31_style *p31_hatching_curve_style(const p31_hatching *hatching);

#endif
