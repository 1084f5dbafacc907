/** @file Replacing a file only when its content changes, so that it keeps its time for make and rsync. */
#ifndef P31_BASE_UPDATE_H
#define P31_BASE_UPDATE_H

#include "plib31/output.h"

typedef p31_status p31_content_writer(p31_output *output, const void *context, p31_error *error);

/** Brings the file `name` of `folder` up to date with what `put` writes, which is not held in memory. */
p31_status p31_file_update(const char *folder, const char *name, p31_content_writer *put, const void *context,
                           p31_error *error);

/** Waits until no other process holds `folder`. Where the file system has no locks, it does not wait. */
int p31_lock_folder(const char *folder);

void p31_unlock_folder(int lock);

#endif
