/* Copying from one model into another that is being built. References are copied by id. */
#ifndef P31_MODEL_COPY_H
#define P31_MODEL_COPY_H

#include "model/build.h"

p31_value p31_copy_value(p31_model *model, const p31_model *source, p31_value value);

/** Adds the instance with its id and line. */
void p31_copy_instance(p31_model *model, const p31_model *source, uint32_t index);

/** Adds the header, the anchors, the REFERENCE section, the DATA sections, and each instance for which
 * `keeps` holds; that may be NULL, for all. Signatures are left out. */
void p31_copy_model(p31_model *model, const p31_model *source,
                    bool (*keeps)(const void *context, uint32_t index), const void *context);

#endif
