/** @file What the index says of one row, as one line of JSON. docs/families.md describes the members. */
#ifndef P31_FAMILY_RECORD_H
#define P31_FAMILY_RECORD_H

#include "base/json.h"
#include "family/family.h"
#include "family/feed.h"

/** How far a row has come. A member is NULL where it did not come so far. */
typedef struct p31_row_result {
    const p31_feed *feed; /**< Once the program has run. */
    p31_report *of_table;
    p31_report *of_view;
    const char *picture; /**< Its path. */
    bool has_volume;
    double volume;
    double mass; /**< In kg, or 0. */
    p31_listed_files files;
    const char *warning;
    const char *failure; /**< NULL for a part that was made. */
} p31_row_result;

/** Covers all that the row's files depend on, and not the row's place in the table. */
p31_sum p31_row_digest(const p31_family_run *run, size_t row);

void p31_write_record(p31_text *record, const p31_family_run *run, size_t row, const p31_row_result *result);

/** Writes an array of files. One without a format has only its path and its sum. */
void p31_json_files(p31_json *json, const char *key, const p31_listed_files *files);

#endif
