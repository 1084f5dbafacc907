/** @file Files that lie in a family's folder as if they were its parts, but have left its catalogue. */
#ifndef P31_FAMILY_STALE_H
#define P31_FAMILY_STALE_H

#include "family/family.h"

/** Compares the folder with the records and containers, prunes it if that is asked for, and sets the run's
 * `stale` and `leftovers`. Files are named or removed only once every row is known. */
p31_status p31_settle_stale_files(p31_family_run *run, bool all_known, p31_error *error);

/** Whether a folder holds a view of a library's family. */
bool p31_is_published_folder(const char *folder);

/** Removes a family's index and pages, the files that nobody has changed, and its folder if that leaves it
 *  empty. Adds the number of those files to `*removed`. */
p31_status p31_remove_family(const char *folder, size_t *removed, p31_error *error);

#endif
