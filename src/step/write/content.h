/** @file One product with all that it carries: its shape, styles, derived elements and properties. */
#ifndef P31_STEP_WRITE_CONTENT_H
#define P31_STEP_WRITE_CONTENT_H

#include "step/write/presentation.h"

/** Writes the product of a presentation that has only been set up, in its units. `placements` are where its
 *  components go. The writer then has its definition and its representation, whose placement is `*origin`. */
p31_status p31_step_content(p31_value *origin, const p31_step_presentation *presentation,
                            const p31_scene *scene, const p31_values *placements, bool procedural,
                            p31_error *error);

#endif
