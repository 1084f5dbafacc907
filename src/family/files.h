/** @file The files in a family's folder, and whether they are still as its index lists them. */
#ifndef P31_FAMILY_FILES_H
#define P31_FAMILY_FILES_H

#include "catalogue/listing.h"

#define P31_PICTURE_FOLDER "pictures"
#define P31_PROTOTYPE_FOLDER "prototypes"
#define P31_SHEET_FOLDER "sheets"
#define P31_SCRIPT_FOLDER "scripts"

/** The path, in the family's folder, of a part's file of a format. */
const char *p31_part_path(p31_pool *pool, const char *stem, const char *format);

/** Whether a path lies where a family writes. */
bool p31_is_part_path(const char *path);

/** The sorted paths, within `folder`, of all that lies there. */
p31_strings p31_find_present_files(p31_pool *pool, const char *folder);

/** What the index says of a file with the content of a finished memory output. */
p31_listed_file p31_list_file(p31_pool *pool, const char *format, const char *path, p31_output *content);

/** Whether the file is in `folder` with its size, and with `by_content` also its sum. */
bool p31_file_is_as_listed(p31_pool *pool, const p31_listed_file *file, const char *folder, bool by_content);

/** Whether there are files, and each is as listed. */
bool p31_files_are_as_listed(p31_pool *pool, const p31_listed_files *files, const char *folder,
                             bool by_content);

/** Replaces a file with the content of a memory output, unless `pool` has failed. One that would not change
 *  keeps its time, for make and rsync. */
p31_status p31_update_file(p31_pool *pool, const char *folder, const char *name, p31_output *content,
                           p31_error *error);

#endif
