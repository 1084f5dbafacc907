/* What the files of the population writer share. Failure is sticky, as in model/build.h. */
#ifndef P31_NATIVE_WRITE_WRITE_H
#define P31_NATIVE_WRITE_WRITE_H

#include "model/store.h"
#include "native/population.h"
#include "step/write/writer.h"

typedef struct p31_part_writer {
    const p31_part *part;
    p31_model *model;
    p31_step_writer step;
    p31_dict styles; /* from a key of styles.c */
} p31_part_writer;

/** Stacks the styled items that present `instance`, which is the item's shape. */
void p31_write_presentation(p31_part_writer *w, const p31_item *item, p31_value instance);

#endif
