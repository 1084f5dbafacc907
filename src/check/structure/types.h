/* What can be said of an instance type as a whole, once for all its instances. */
#ifndef P31_CHECK_STRUCTURE_TYPES_H
#define P31_CHECK_STRUCTURE_TYPES_H

#include "base/text.h"
#include "model/model.h"

/** Appends a line, ending in '\n', for each reason why no instance may have this type, whose names are all
 *  known. */
void p31_find_type_faults(p31_text *faults, const p31_schema *schema, const p31_instance_type *type);

#endif
