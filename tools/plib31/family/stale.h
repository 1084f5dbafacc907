/** @file Files that lie in a family's folder as if they were its parts, but have left its catalogue. */
#ifndef TOOL_FAMILY_STALE_H
#define TOOL_FAMILY_STALE_H

#include "family/family.h"

/** Adds the paths of the stale files of `folder`, each with `folder` in front. These are the files that a run
 *  made and the catalogue no longer lists, and unlisted files of an output format that have a part's name or
 * say that plib31 wrote them. A folder that holds no family has none. */
void find_stale_files(string_list *paths, const char *folder);

/** Compares the folder with the records and containers, and sets the family's `stale`, `leftovers` and
 *  `pruned`. Files are named or removed only once every row is known. */
bool settle_stale_files(family *parts, bool all_known, p31_error *error);

#endif
