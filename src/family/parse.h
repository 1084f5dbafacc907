/** @file Reading the lines of an index or a journal. What does not parse, such as a line that a kill cut
 * short, is nothing; a lack of memory stays in the pool. */
#ifndef P31_FAMILY_PARSE_H
#define P31_FAMILY_PARSE_H

#include "catalogue/listing.h"

#include <string.h>

#define P31_INDEX_FORMAT "plib31-family"

/** The kind of a finding that is about the table's columns. */
#define P31_TABLE_FINDING "table"

/** The leading members of an index or a journal. A text that it lacks is "". */
typedef struct p31_index_heading {
    const char *program;
    const char *program_digest;
    const char *table;
} p31_index_heading;

typedef struct p31_row_record {
    p31_listed_part part;
    const char *digest;
} p31_row_record;

typedef void p31_line_taker(void *context, const char *line);

/** Hands each line of a regular file to `take`. A file that cannot be read has none. */
void p31_take_lines(p31_pool *pool, const char *path, p31_line_taker *take, void *context);

/** False, with `heading` unchanged, for any other line. */
bool p31_parse_heading(p31_index_heading *heading, p31_pool *pool, const char *line);

/** False for any other line, and for NULL. */
bool p31_parse_record(p31_row_record *record, p31_pool *pool, const char *line);

/** The files that a record lists, or a line with the containers or the stale files. This is several times
 * quicker than p31_parse_record. */
p31_listed_files p31_parse_files(p31_pool *pool, const char *line);

/** The names of a record's parameters. */
p31_strings p31_parse_parameter_names(p31_pool *pool, const char *line);

/** A text member of a record that follows its cells and findings, or "". This is quicker still. */
const char *p31_parse_last_text(p31_pool *pool, const char *line, const char *key);

static inline bool p31_is_containers_line(const char *line) {
    return strncmp(line, "\"containers\":", strlen("\"containers\":")) == 0;
}

static inline bool p31_is_stale_line(const char *line) {
    return strncmp(line, "\"stale\":", strlen("\"stale\":")) == 0;
}

#endif
