/** @file What each row's part is called, and the name that its files take. */
#ifndef TOOL_FAMILY_NAMES_H
#define TOOL_FAMILY_NAMES_H

#include "support/memory.h"
#include "table/cell.h"

typedef struct part_names {
    string_list labels; /**< As the table has them. */
    /** Safe on any file system and in a shell, and distinct even where letter case does not count. */
    string_list stems;
} part_names;

/** Names the rows by `pattern`, in which `{column}` stands for a cell, or by the first column when it is
 *  NULL. Always free the result. */
bool name_parts(part_names *names, const p31_table *sizes, const char *pattern, p31_error *error);

void part_names_free(part_names *names);

#endif
