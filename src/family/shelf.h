/** @file A family as its catalogue sees it: the table's columns and cells, joined with each view's records.
 */
#ifndef P31_FAMILY_SHELF_H
#define P31_FAMILY_SHELF_H

#include "catalogue/page.h"
#include "family/family.h"

/** It must not move. A zeroed one may be freed. */
typedef struct p31_shelf {
    p31_catalogue catalogue;
    p31_pool pool;
    const p31_family *family;
    p31_part_names names;
    const p31_records *first; /**< The records of the first view. */
    p31_records *read;        /**< For each view, those that were read from its index. */
} p31_shelf;

/** Describes the table's columns by their headings alone. NULL when memory runs out. */
p31_listed_column *p31_list_columns(p31_pool *pool, const p31_table *sizes);

/** Lists what a run knows. The other views are as their indexes have them. Always free the shelf. */
p31_status p31_shelf_of_run(p31_shelf *shelf, const p31_family_run *run, p31_error *error);

/** Lists a library's family as the indexes under its `folder` have it. Always free the shelf. */
p31_status p31_shelf_of_folder(p31_shelf *shelf, const p31_family *family, const char *folder,
                               p31_error *error);

void p31_shelf_free(p31_shelf *shelf);

#endif
