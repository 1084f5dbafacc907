/* The checks that need a schema but no evaluation: unknown entities, the legality of each combination of
 * entities (ABSTRACT, supertype constraints, missing parts), the number of parameters, and each value against
 * its type (OPTIONAL,
 * `*`, selects, enumerations, fixed bounds and widths, uniqueness in a SET or UNIQUE aggregate).
 *
 * Bounds of the kind P31_BOUND_COMPUTED are left to the rule evaluator. Dangling references and broken
 * instances were reported when the file was read, and are passed over in silence. */
#ifndef P31_CHECK_STRUCTURE_H
#define P31_CHECK_STRUCTURE_H

#include "model/model.h"

/** Checks the instances from index `first` up to `end` of a model that has a schema, adding findings in their
 * order. Threads may check ranges at once, each with its own report. `faulty` is NULL, or has a byte for each
 * instance of the model, which is set to 1 if the instance gets an error. Fails only for lack of memory. */
p31_status p31_check_structure(const p31_model *model, uint32_t first, uint32_t end, p31_report *report,
                               uint8_t *faulty, p31_error *error);

#endif
