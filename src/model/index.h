/* Who refers to whom, and the instances of each type. Built once from a finished model, in linear time; after
 * that any number of threads may read it. */
#ifndef P31_MODEL_INDEX_H
#define P31_MODEL_INDEX_H

#include "model/model.h"

typedef struct p31_referrer {
    uint32_t instance;
    uint32_t slot; /* the value that holds the reference, at any depth */
} p31_referrer;

typedef struct p31_model_index {
    uint32_t *referrer_starts;
    p31_referrer *referrers;
    uint32_t *type_starts;
    uint32_t *by_type;
} p31_model_index;

/** Fails only for lack of memory. The index may be freed either way. */
p31_status p31_model_index_build(p31_model_index *index, const p31_model *model, p31_error *error);
void p31_model_index_free(p31_model_index *index);

/** Every use of an instance, whatever the referrer's type, in the order of the file. A list that holds it
 *  twice gives two equal entries, side by side. */
static inline const p31_referrer *p31_model_referrers(const p31_model_index *index, uint32_t instance,
                                                      uint32_t *count) {
    *count = index->referrer_starts[instance + 1] - index->referrer_starts[instance];
    return index->referrers + index->referrer_starts[instance];
}

/** The instances of exactly this p31_instance_type, in the order of the file. An entity's extent is that of
 *  each type for which p31_instance_type_is_a holds. */
static inline const uint32_t *p31_model_instances_of(const p31_model_index *index, uint32_t type,
                                                     uint32_t *count) {
    *count = index->type_starts[type + 1] - index->type_starts[type];
    return index->by_type + index->type_starts[type];
}

#endif
