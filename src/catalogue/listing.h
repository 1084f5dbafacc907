/** @file A part as a catalogue lists it. All of it lives in a pool. */
#ifndef P31_CATALOGUE_LISTING_H
#define P31_CATALOGUE_LISTING_H

#include "base/pool.h"
#include "plib31/report.h"

/* The formats of a part's files that are no downloads. */
#define P31_PICTURE_FORMAT "picture"
#define P31_PROTOTYPE_FORMAT "prototype"

typedef struct p31_listed_file {
    const char *format;
    const char *path; /**< In the family's folder. */
    uint64_t size;
    const char *sha256;
} p31_listed_file;

typedef P31_ARRAY(p31_listed_file) p31_listed_files;

typedef struct p31_listed_finding {
    p31_severity severity;
    bool is_about_table; /**< It is about the table's columns, and so may come with every row. */
    const char *text;    /**< `#10 torus.WR1: message`. */
} p31_listed_finding;

typedef struct p31_listed_part {
    const char *name;
    bool is_made;
    double volume;       /**< NaN for none. */
    const char *picture; /**< Its path, or "". */
    p31_listed_files files;
    P31_ARRAY(p31_listed_finding) findings;
} p31_listed_part;

#endif
