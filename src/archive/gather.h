/** @file Choosing the files of a new bag, and their paths in it. */
#ifndef P31_ARCHIVE_GATHER_H
#define P31_ARCHIVE_GATHER_H

#include "archive/bag.h"
#include "base/array.h"

/** How the folder starts in which a bag is put together. */
#define P31_BAG_UNFINISHED ".plib31-bag-"

typedef struct p31_payload_file {
    const char *source;
    const char *path; /**< Relative to the bag. */
} p31_payload_file;

typedef struct p31_payload {
    p31_arena arena;
    P31_ARRAY(p31_payload_file) files; /**< In byte order of their paths. */
} p31_payload;

/** Takes each source, a file or a folder, under its own name. The listener hears warnings. Free the payload
 *  whatever the result. */
p31_status p31_payload_gather(p31_payload *payload, const char *const *sources, size_t count,
                              p31_file_listener listener, p31_error *error);

void p31_payload_free(p31_payload *payload);

#endif
