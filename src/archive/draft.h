/** @file The hidden folder in which a bag is put together, and which then takes its name in one step. */
#ifndef P31_ARCHIVE_DRAFT_H
#define P31_ARCHIVE_DRAFT_H

#include "archive/bag.h"

typedef struct p31_bag_draft {
    const char *name;   /**< The bag as the caller named it, for messages. */
    const char *target; /**< The same with symbolic links resolved. */
    const char *folder; /**< NULL before it is made and after it is published. */
} p31_bag_draft;

/** Makes the folder, and those above it. Refuses a `name` that exists, unless it is an empty folder. */
p31_status p31_bag_draft_begin(p31_bag_draft *draft, p31_arena *arena, const char *name, p31_error *error);

/** Opens a new file for writing, and makes the folders above it. On failure it returns -1 and sets errno. */
int p31_bag_draft_create_file(const char *place);

/** Waits until the disk has all that was written. */
p31_status p31_bag_draft_sync(const p31_bag_draft *draft, p31_error *error);

p31_status p31_bag_draft_publish(p31_bag_draft *draft, p31_error *error);

/** Removes the folder unless it was published. */
void p31_bag_draft_discard(p31_bag_draft *draft);

#endif
