/** @file Turning the procedural solids of a STEP file into the B-reps that CAD opens. */
#ifndef PLIB31_EVALUATE_H
#define PLIB31_EVALUATE_H

#include "model.h"

P31_BEGIN_DECLS

/** All zero, or a NULL pointer, gives the defaults. */
typedef struct p31_evaluate_options {
    /** The name of the product that is added to a file that has none; NULL takes the header's file name. */
    const char *name;
    P31_RESERVED;
} p31_evaluate_options;

/** Makes a copy of an AP203, AP214 or AP242 model in which every swept and CSG solid is a B-rep. All else is
 *  kept, with its ids. `model` needs no schema. The caller writes *result with p31_model_write, and frees it.
 *
 *  A solid that cannot be evaluated is P31_E_INPUT, and the message names the instance. Without the solid
 *  module the result is P31_E_UNAVAILABLE. */
P31_API p31_status p31_model_evaluate(p31_model **result, const p31_model *model,
                                      const p31_evaluate_options *options, p31_error *error);

P31_END_DECLS

#endif
