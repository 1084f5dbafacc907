/** @file What `plib31 info` says of a file. */
#ifndef PLIB31_DESCRIBE_H
#define PLIB31_DESCRIBE_H

#include "model.h"

P31_BEGIN_DECLS

/** Writes the header and the entity counts, and for a view its units, parameters, sets, derived elements and
 *  measures, as lines of text or as JSON. For a STEP model it writes the products, unit, measures and
 * colours, and seeks component files beside `path`, unless that is NULL. The caller commits the output.
 *
 *  When a view cannot be read or measured the call fails, but has written the other facts. Without the solid
 *  module the measures of solids are P31_E_UNAVAILABLE. */
P31_API p31_status p31_model_describe(const p31_model *model, const char *path, bool as_json,
                                      p31_output *output, p31_error *error);

P31_END_DECLS

#endif
