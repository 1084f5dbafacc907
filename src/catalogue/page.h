/** @file The catalogue: one static page that needs no server and no network. */
#ifndef P31_CATALOGUE_PAGE_H
#define P31_CATALOGUE_PAGE_H

#include "catalogue/listing.h"
#include "plib31/table.h"

typedef struct p31_catalogue {
    const char *title;
    const char *index; /**< The path of the same content as JSON. */
    const p31_table *table;
    const char *const *names;     /**< Of each row's part. */
    const p31_view_options *view; /**< For the unit of volumes. */
    bool has_pictures;
    p31_listed_files containers; /**< The files that hold all sizes. */
    size_t listed;               /**< The rows that have a part. */
    const void *context;
    /** Gives a row's part, or false. Only one part is in memory at a time. */
    bool (*part_at)(const void *context, size_t row, p31_pool *pool, p31_listed_part *part);
} p31_catalogue;

void p31_catalogue_write(p31_output *out, p31_pool *pool, const p31_catalogue *catalogue);

/** Whether a file is a page that p31_catalogue_write wrote, in any release. */
bool p31_is_catalogue_page(const char *path);

#endif
