/** @file The page on a whole delivery, which needs no other file and no script. */
#ifndef P31_INSPECT_PAGE_H
#define P31_INSPECT_PAGE_H

#include "inspect/inspection.h"

/** What the page has of one file. */
typedef struct p31_page_entry {
    p31_verdict verdict;
    size_t errors, warnings;
    p31_pool pool;
    const char *name;
    const char *cells, *section; /**< HTML: the rest of its row in the overview, and its own part. */
} p31_page_entry;

/** The file is named as it is under `folder`, which may be NULL. Sets the inquiry's pool failed when memory
 *  runs out. */
void p31_page_entry_make(p31_page_entry *entry, p31_inquiry *inquiry, const char *folder);

void p31_page_entry_free(p31_page_entry *entry);

/** Writes the files, the worst first. */
p31_status p31_page_save(const char *path, const p31_page_entry *entries, size_t count,
                         const p31_finding_filter *filter, p31_error *error);

#endif
