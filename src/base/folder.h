/** @file Visiting, making and removing folders. */
#ifndef P31_BASE_FOLDER_H
#define P31_BASE_FOLDER_H

#include "base/pool.h"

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

/** Adds the paths of all but folders under `folder`, in the order of p31_walk. */
p31_status p31_list_files(p31_pool *pool, p31_strings *paths, const char *folder, bool hidden_too,
                          p31_error *error);

/** Adds the names that `folder` itself holds, in byte order. False, with errno set, when it cannot be read.
 */
bool p31_list_names(p31_pool *pool, p31_strings *names, const char *folder);

bool p31_is_folder(const char *path);

/** Creates a folder and those above it, as far as they are missing. */
p31_status p31_make_folders(const char *path, p31_error *error);

/** Removes a folder that the library made, with its content. */
void p31_remove_tree(const char *path);

#endif
