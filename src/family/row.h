/** @file Making one row's part, in a worker. */
#ifndef P31_FAMILY_ROW_H
#define P31_FAMILY_ROW_H

#include "family/family.h"
#include "family/feed.h"

/** What the warning about a part that could not be drawn starts with. */
#define P31_NO_PICTURE "no picture or volume"

/** Runs the program on a row, and no more. Destroy `*view`, which starts as NULL, and free the feed, which
 *  starts zeroed, in any case. */
p31_status p31_call_on_row(p31_family *family, size_t row, p31_program_worker *self, p31_view **view,
                           p31_feed *feed, p31_error *error);

/** Runs the program, checks the view and writes the row's files. Appends its record, whatever the result. */
p31_status p31_make_row(const p31_family_run *run, size_t row, p31_program_worker *self, p31_text *record);

#endif
