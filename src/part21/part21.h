/* ISO 10303-21, the clear text encoding: editions 1 to 3. */
#ifndef P31_PART21_PART21_H
#define P31_PART21_PART21_H

#include "base/input.h"
#include "model/model.h"

/** Reads into an empty model, which the caller then finishes. Faults go to `report`, and reading goes on
 *  after them. `options` is not NULL; its `threads` is at least 1, and its `encoding` is NULL or known to
 *  iconv. */
p31_status p31_part21_read(p31_model *model, const p31_input *source, const p31_read_options *options,
                           p31_report *report, p31_error *error);

/** Writes a finished model that is not damaged, in ASCII, an instance a line. */
p31_status p31_part21_write(const p31_model *model, p31_output *output, p31_error *error);

#endif
