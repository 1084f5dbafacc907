/** @file What each row's part is called, and the name that its files take. */
#ifndef P31_FAMILY_NAMES_H
#define P31_FAMILY_NAMES_H

#include "base/pool.h"
#include "plib31/table.h"

typedef struct p31_part_names {
    p31_strings labels; /**< As the table has them. */
    /** Safe on any file system and in a shell, and distinct even where letter case does not count. */
    p31_strings stems;
} p31_part_names;

/** Names the rows by `pattern`, in which `{column}` stands for a cell, or by the first column when it is
 * NULL. */
p31_status p31_name_parts(p31_part_names *names, p31_pool *pool, const p31_table *sizes, const char *pattern,
                          p31_error *error);

#endif
