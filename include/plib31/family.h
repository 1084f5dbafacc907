/** @file Families: one part for each row of a table, in a folder with an index and a catalogue page.
 *
 *  The program runs in child processes, as program.h describes, so a row that fails costs no other. The
 * folder remembers what is up to date, and a run that is killed loses no finished row. */
#ifndef PLIB31_FAMILY_H
#define PLIB31_FAMILY_H

#include "table.h"

P31_BEGIN_DECLS

/** The files that describe a family's folder. */
#define P31_FAMILY_INDEX "index.json"
#define P31_FAMILY_PAGE "index.html"

/** Gives `found` the path of each stale file of `folder`, with `folder` in front. These are the files that a
 * run made and the catalogue no longer lists, and unlisted files of an output format that have a part's name
 * or say that plib31 wrote them. A folder that holds no family has none. Only a lack of memory fails. */
P31_API p31_status p31_family_find_stale(const char *folder, void (*found)(void *context, const char *path),
                                         void *context, p31_error *error);

P31_END_DECLS

#endif
