/** @file Derived elements: construction geometry and, in AP242, the shape aspects that clause 5.1 of ISO/TS
 *  10303-1130 maps them to. */
#ifndef P31_STEP_WRITE_DERIVED_H
#define P31_STEP_WRITE_DERIVED_H

#include "scene/element.h"
#include "step/write/presentation.h"

typedef struct p31_step_member {
    p31_value item;
    const p31_value *representation;
    size_t previous; /**< The set's member before it, plus 1. */
} p31_step_member;

typedef struct p31_step_derived {
    p31_step_presentation *presentation;
    int dimension;
    struct p31_step_aspect *aspects; /**< For each set; NULL in a part without elements. */
    P31_ARRAY(p31_step_member) members;
    p31_values scratch;
} p31_step_derived;

/** False if memory runs out. */
bool p31_step_derived_start(p31_step_derived *derived, p31_step_presentation *presentation, int dimension);
void p31_step_derived_free(p31_step_derived *derived);

/** Notes an item of the part's shape, in case its set is a source. `*representation`, which is to hold it, is
 *  read by p31_step_derived_finish. */
void p31_step_derived_note(p31_step_derived *derived, uint32_t set, p31_value item,
                           const p31_value *representation);

/** Writes the elements. The writer must have its representation, and the presentation must not be
 *  finished. */
void p31_step_derived_finish(p31_step_derived *derived);

#endif
