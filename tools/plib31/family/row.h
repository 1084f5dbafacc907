/** @file Making one row's part, in a worker. */
#ifndef TOOL_FAMILY_ROW_H
#define TOOL_FAMILY_ROW_H

#include "family/family.h"
#include "support/json.h"

/** The kind of a finding that is about the table's columns, and so may come with every row. */
#define TABLE_FINDING "table"

/** Runs the program, checks the view and writes the row's files. Returns its record, and its exit status. */
json_object *make_row(family *parts, size_t row, worker *self, exit_status *status);

#endif
