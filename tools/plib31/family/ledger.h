/** @file What a family's folder remembers, in its index and journals: whose it is, and which files were made.
 */
#ifndef TOOL_FAMILY_LEDGER_H
#define TOOL_FAMILY_LEDGER_H

#include "support/json.h"
#include "support/memory.h"

#define JOURNAL_PREFIX ".plib31-journal-"
#define INDEX_FORMAT "plib31-family"

/** The files are objects that map a path in the folder to the SHA-256 sums that it has had, as one text. */
typedef struct ledger {
    json_object *heading; /**< The leading members of the index, or else of a journal; or NULL. */
    json_object *sample;  /**< The first record of a part that was made, or NULL. */
    json_object *listed;  /**< The files in the catalogue. */
    json_object *made;    /**< Those, and all others that a run has written. */
    bool has_index;       /**< index.json is a family's. */
    bool has_journal;     /**< A run is under way, or was cut short. */
} ledger;

/** What cannot be read counts as empty. */
ledger ledger_read(const char *folder);

void ledger_free(ledger *book);

/** Adds an array of file entries to `files`. A path that leaves the family's folders is dropped. */
void ledger_add_entries(json_object *files, const json_object *entries);

/** Adds the files of a record, given as one line of JSON. */
void ledger_add_record(json_object *files, const char *record);

/** An object with a member for the name of each file, without folder and extension. */
json_object *ledger_stems(json_object *files);

/** The paths of the folder's journals, sorted. */
string_list find_journals(const char *folder);

/** The sorted paths, within `folder`, of all that lies where a family writes. */
string_list find_present_files(const char *folder);

#endif
