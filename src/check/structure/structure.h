/* The checks that need a schema but no evaluation: unknown entities, the legality of each combination of
 * entities (ABSTRACT, supertype constraints, missing parts), the number of parameters, and each value against
 * its type (OPTIONAL,
 * `*`, selects, enumerations, fixed bounds and widths, uniqueness in a SET or UNIQUE aggregate).
 *
 * Bounds of the kind P31_BOUND_COMPUTED are left to the rule evaluator. Dangling references and broken
 * instances were reported when the file was read, and are passed over in silence. */
#ifndef P31_CHECK_STRUCTURE_STRUCTURE_H
#define P31_CHECK_STRUCTURE_STRUCTURE_H

#include "model/model.h"

enum { P31_MOST_STRUCTURE_FINDINGS = 100000 };

/** Sets the byte in `marks` of each instance, from index `first` up to `end`, that has a finding. The model
 *  must have a schema. Threads may mark ranges at once. Returns P31_OK or P31_E_MEMORY. */
p31_status p31_mark_structure(const p31_model *model, uint32_t first, uint32_t end, uint8_t *marks);

/** Adds the findings of the marked instances, or of all if `marks` is NULL. After `limit` findings, each
 *  attribute and each instance type gets one more at most, which counts the rest, and a warning gives their
 *  total. Returns P31_OK or P31_E_MEMORY. */
p31_status p31_report_structure(const p31_model *model, const uint8_t *marks, size_t limit,
                                p31_report *report);

#endif
