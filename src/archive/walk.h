/** @file Visiting all that a folder holds, and reading one of its files. */
#ifndef P31_ARCHIVE_WALK_H
#define P31_ARCHIVE_WALK_H

#include "plib31/base.h"

#include <sys/stat.h>

typedef struct p31_walk_entry {
    const char *place;    /**< The path that opens it. */
    const char *relative; /**< The same from the folder on. */
    const char *name;
    const struct stat *facts; /**< Of a link itself. */
    bool skip;                /**< A visitor sets it to stay out of a folder. */
} p31_walk_entry;

typedef p31_status p31_walk_visitor(void *context, p31_walk_entry *entry, p31_error *error);

/** Visits a folder before its content, and the names in it in byte order. Links are not followed. */
p31_status p31_walk(const char *folder, p31_walk_visitor *visit, void *context, p31_error *error);

/** False also for what cannot be read as a folder. */
bool p31_is_empty_folder(const char *path);

typedef p31_status p31_block_taker(void *context, const char *bytes, size_t size, p31_error *error);

/** Hands a regular file to `take` block by block, and stops at its first failure. */
p31_status p31_read_blocks(const char *path, p31_block_taker *take, void *context, p31_error *error);

#endif
