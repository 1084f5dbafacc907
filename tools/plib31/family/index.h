/** @file The index of a family's folder, which is also its memory of what is up to date.
 *
 *  Each finished row goes to a journal at once, so a killed run loses nothing. At the end, the index is
 *  written from the journals of all shards, and when it covers every row they are removed. */
#ifndef TOOL_FAMILY_INDEX_H
#define TOOL_FAMILY_INDEX_H

#include "family/family.h"

/** Fills each record that is NULL from the folder's index and journals, where they have one for the same
 *  program, settings and row. */
void recall_records(family *parts);

/** Whether every row has its record: no shard is still to come. */
bool all_known(const family *parts);

/** Opens this shard's journal for appending; NULL on failure. */
FILE *open_journal(const family *parts, p31_error *error);

/** Writes the containers, the index and the page. Shards that share the folder take turns. */
bool publish_index(family *parts, p31_error *error);

#endif
