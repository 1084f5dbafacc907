/** @file Choosing among the editions of a schema by what a file holds. */
#ifndef P31_EXPRESS_SCHEMA_SET_H
#define P31_EXPRESS_SCHEMA_SET_H

#include "plib31/schema.h"

/** How badly a file fits a schema; 0 is a perfect fit. */
typedef size_t p31_misfit_counter(const void *file, const p31_schema *schema);

/** p31_schema_set_find, but where the identifier leaves several editions it takes the one that `file` fits
 *  best. `misfits` is not called when there is no choice, and may be NULL. */
p31_status p31_schema_set_choose(p31_schema_set *set, const char *identifier, p31_misfit_counter *misfits,
                                 const void *file, const p31_schema **out, p31_error *error);

#endif
