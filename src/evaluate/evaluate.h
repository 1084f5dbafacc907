/** @file Evaluating a model's procedural solids, before the result is proofread. */
#ifndef P31_EVALUATE_EVALUATE_H
#define P31_EVALUATE_EVALUATE_H

#include "base/array.h"
#include "plib31/evaluate.h"

/** A B-rep among the instances of the result, and the id of the solid that it was made of. */
typedef struct p31_made_solid {
    uint32_t index;
    uint64_t source;
} p31_made_solid;

typedef P31_ARRAY(p31_made_solid) p31_made_solids;

/** As p31_model_evaluate. It adds to `made`, which the caller frees whatever the result. */
p31_status p31_evaluate_solids(p31_model **result, p31_made_solids *made, const p31_model *model,
                               const p31_evaluate_options *options, p31_error *error);

#endif
