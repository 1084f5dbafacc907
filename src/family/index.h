/** @file The index of a family's folder, which is also its memory of what is up to date.
 *
 *  Each finished row goes to a journal at once, so a killed run loses nothing. At the end, the index is
 *  written from the journals of all shards, and when it covers every row they are removed. */
#ifndef P31_FAMILY_INDEX_H
#define P31_FAMILY_INDEX_H

#include "family/family.h"

#include <stdio.h>

/** Fills each record that is not known from the folder's index and journals, where they have one for the same
 *  program, settings and row. */
void p31_recall_records(p31_family_run *run);

/** Opens this shard's journal for appending. */
p31_status p31_open_journal(FILE **journal, const p31_family_run *run, p31_error *error);

/** Writes the containers, the index and the page. Shards that share the folder take turns. */
p31_status p31_write_index(p31_family_run *run, p31_error *error);

#endif
