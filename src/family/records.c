#include "family/records.h"

#include "base/file.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MOST_BYTES_IN_MEMORY = 128 << 10, OWNER_ONLY = 0600 };

void p31_records_begin(p31_records *records, p31_pool *pool, size_t rows, const char *folder) {
    *records = (p31_records){.places = p31_pool_zero(pool, rows, sizeof *records->places), .folder = folder};
}

void p31_records_free(p31_records *records) {
    if (records->has_file)
        close(records->file);
    p31_text_free(&records->latest);
    *records = (p31_records){0};
}

static void file_latest(p31_records *records) {
    if (!records->has_file) {
        records->file = open(records->folder, O_TMPFILE | O_RDWR | O_CLOEXEC, OWNER_ONLY);
        if (records->file < 0)
            records->file = open(P_tmpdir, O_TMPFILE | O_RDWR | O_CLOEXEC, OWNER_ONLY);
        records->has_file = records->file >= 0;
    }
    records->stays_in_memory =
        !records->has_file || !p31_write_fully(records->file, records->latest.bytes, records->latest.length);
    if (records->stays_in_memory)
        return;
    records->filed += records->latest.length;
    p31_text_truncate(&records->latest, 0);
}

void p31_records_set(p31_records *records, p31_pool *pool, size_t row, const char *record) {
    if (records->latest.length > MOST_BYTES_IN_MEMORY && !records->stays_in_memory)
        file_latest(records);
    const uint64_t offset = records->filed + records->latest.length;
    if (record)
        p31_text_puts(&records->latest, record);
    pool->failed = pool->failed || records->latest.failed;
    records->known -= p31_records_have(records, row);
    records->places[row] = (p31_record_place){offset, record && !records->latest.failed ? strlen(record) : 0};
    records->known += p31_records_have(records, row);
}

const char *p31_records_get(const p31_records *records, p31_pool *pool, size_t row) {
    const p31_record_place place = records->places[row];
    char *record = place.size > 0 ? p31_pool_zero(pool, place.size + 1, 1) : NULL;
    if (!record)
        return NULL;
    if (place.offset >= records->filed)
        return memcpy(record, records->latest.bytes + (place.offset - records->filed), place.size);
    if (pread(records->file, record, place.size, (off_t)place.offset) == (ssize_t)place.size)
        return record;
    pool->failed = true;
    return NULL;
}
