/** @file What a family's folder remembers, in its index and journals: whose it is, and which files were made.
 */
#ifndef P31_FAMILY_LEDGER_H
#define P31_FAMILY_LEDGER_H

#include "family/lookup.h"
#include "family/parse.h"

#define P31_JOURNAL_PREFIX ".plib31-journal-"

/** Paths in the folder, and their names without folder and extension, as lookup.h keeps names. */
typedef struct p31_file_set {
    p31_map paths;
    p31_map stems;
} p31_file_set;

typedef struct p31_ledger {
    p31_index_heading heading; /**< That of the index, or else of a journal; all NULL without one. */
    const char *sample;        /**< The first record of a part that was made, or NULL. */
    p31_file_set listed;       /**< The files in the catalogue. */
    p31_file_set made;         /**< Those, and all others that a run has written. */
    bool has_index;            /**< index.json is a family's. */
    bool has_journal;          /**< A run is under way, or was cut short. */
} p31_ledger;

/** What cannot be read counts as empty. */
p31_ledger p31_ledger_read(p31_pool *pool, const char *folder);

void p31_ledger_free(p31_ledger *book);

/** A path that leaves the family's folders is dropped. */
void p31_file_set_add(p31_pool *pool, p31_file_set *files, const p31_listed_files *entries);

void p31_file_set_free(p31_file_set *files);

/** A lookup from each of `paths` to the SHA-256 sums that runs have given it, as one text that may be "". The
 *  caller frees it. */
p31_dict p31_ledger_sums(p31_pool *pool, const char *folder, const p31_strings *paths);

/** The paths of the folder's journals, sorted. */
p31_strings p31_find_journals(p31_pool *pool, const char *folder);

void p31_remove_journals(p31_pool *pool, const char *folder);

#endif
