/* ISO 10303-28, edition 2: a population as XML, in both directions. docs/part28.md describes the form. */
#ifndef P31_PART28_PART28_H
#define P31_PART28_PART28_H

#include "base/input.h"
#include "model/model.h"

/** Reads a document into the empty `model`, which the caller then finishes with *schema. The bytes may be in
 *  any encoding that XML allows. No argument but `error` may be NULL.
 *
 *  A fault inside an instance goes to `report`, marks the model as damaged, and reading goes on. With no
 *  schema at hand, *schema is NULL and the model, also damaged, has only the instances' names, ids and
 *  references. P31_E_INPUT or P31_E_LIMIT, with the cause in `report` too, means that nothing usable was
 *  read. */
p31_status p31_part28_read(p31_model *model, const p31_input *input, const p31_read_options *options,
                           const p31_schema **schema, p31_report *report, p31_error *error);

/** Writes a finished model. P31_E_INPUT, naming the instance, when it has no schema or holds what XML would
 *  lose. */
p31_status p31_part28_write(const p31_model *model, p31_output *output, p31_error *error);

#endif
