#ifndef P31_DESCRIBE_SHAPE_H
#define P31_DESCRIBE_SHAPE_H

#include "describe/facts.h"
#include "plib31/model.h"

/** Adds the products, the unit, the measures and the colours of a model that is no view, as far as it has
 * them and they can be read. Component files are sought beside `path`, unless that is NULL. */
void p31_facts_add_shape(p31_fact *facts, const p31_model *model, const char *path);

#endif
