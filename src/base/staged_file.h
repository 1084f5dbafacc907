/** @file A file that is written beside its target and then takes the target's name in one step. */
#ifndef P31_BASE_STAGED_FILE_H
#define P31_BASE_STAGED_FILE_H

#include "base/text.h"

typedef struct p31_staged_file {
    int fd;
    char *target;    /**< With symbolic links resolved. */
    char *temporary; /**< The file's name until it is published; NULL while it has none. */
    bool direct;     /**< The target is a device or a pipe, and `fd` writes to it. */
} p31_staged_file;

/** Replaces the path of a link by where it ends, which unlike for realpath need not exist yet. With
 *  `of_folder`, slashes at the end of a path are dropped. */
void p31_follow_links(p31_text *path, bool of_folder);

/** Opens `file->fd`. Where the file system allows, the file has no name, so a kill leaves nothing behind.
 *  Call p31_staged_file_close whatever the result. */
p31_status p31_staged_file_open(p31_staged_file *file, const char *path, p31_error *error);

/** Whether the target has the bytes that were written. */
bool p31_staged_file_is_unchanged(const p31_staged_file *file);

p31_status p31_staged_file_publish(p31_staged_file *file, p31_error *error);

/** Closes the file, and removes it unless it was published. */
void p31_staged_file_close(p31_staged_file *file);

#endif
