/** @file Each row's member of `parts` in the index, as one line of JSON. All but the latest wait in a file
 *  without a name, so that a large family takes little memory. */
#ifndef P31_FAMILY_RECORDS_H
#define P31_FAMILY_RECORDS_H

#include "base/pool.h"

typedef struct p31_record_place {
    uint64_t offset;
    size_t size; /**< 0 while nothing is known of the row. */
} p31_record_place;

/** A zeroed one may be freed. A failure stays in the pool that a function is given. */
typedef struct p31_records {
    p31_record_place *places;
    size_t known; /**< The rows that have a record. */
    const char *folder;
    bool has_file;
    bool stays_in_memory; /**< The folder has refused the file. */
    int file;
    uint64_t filed;  /**< The bytes in the file. */
    p31_text latest; /**< Those that follow them. */
} p31_records;

/** `folder`, which takes the file, must outlive the records. */
void p31_records_begin(p31_records *records, p31_pool *pool, size_t rows, const char *folder);

void p31_records_free(p31_records *records);

/** With NULL, the row is no longer known. */
void p31_records_set(p31_records *records, p31_pool *pool, size_t row, const char *record);

/** A copy in the pool, or NULL. */
const char *p31_records_get(const p31_records *records, p31_pool *pool, size_t row);

static inline bool p31_records_have(const p31_records *records, size_t row) {
    return records->places[row].size > 0;
}

#endif
