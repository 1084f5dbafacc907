/** @file Making one row's part, in a worker. */
#ifndef P31_FAMILY_ROW_H
#define P31_FAMILY_ROW_H

#include "family/family.h"

/** What the warning about a part that could not be drawn starts with. */
#define P31_NO_PICTURE "no picture or volume"

/** Runs the program, checks the view and writes the row's files. Appends its record, whatever the result. */
p31_status p31_make_row(const p31_family_run *run, size_t row, p31_program_worker *self, p31_text *record);

#endif
