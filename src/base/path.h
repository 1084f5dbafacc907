/** @file The parts of a file's path. Nothing here looks at the disk. */
#ifndef P31_BASE_PATH_H
#define P31_BASE_PATH_H

#include "base/pool.h"

/** What follows the last slash. */
const char *p31_base_name(const char *path);

/** The base name's last dot and what follows it, or "". */
const char *p31_extension(const char *path);

/** The base name without its extension. */
char *p31_stem(p31_pool *pool, const char *path);

/** What precedes the base name; "." when nothing does. */
char *p31_folder_of(p31_pool *pool, const char *path);

char *p31_join_path(p31_pool *pool, const char *folder, const char *name);

#endif
