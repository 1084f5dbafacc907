/** @file Libraries, families and parts as a catalogue lists them. Only one family and one part are in memory
 *  at a time. */
#ifndef P31_CATALOGUE_LISTING_H
#define P31_CATALOGUE_LISTING_H

#include "base/pool.h"
#include "plib31/facts.h"
#include "plib31/report.h"
#include "plib31/view.h"

/* The formats of a part's files that are no downloads. */
#define P31_PICTURE_FORMAT "picture"
#define P31_PROTOTYPE_FORMAT "prototype"
#define P31_SHADED_FORMAT "shaded"
#define P31_SCRIPT_FORMAT "script"
#define P31_SHEET_FORMAT "sheet"

typedef struct p31_listed_file {
    const char *format;
    const char *path; /**< In the family's folder. */
    uint64_t size;
    const char *sha256;
} p31_listed_file;

typedef P31_ARRAY(p31_listed_file) p31_listed_files;

/** Whether a format is a shaded picture, a drawing sheet, or the script of a part's page. */
bool p31_is_illustration(const char *format);

bool p31_is_download(const char *format);

/** The path of the file of a format, or NULL. */
const char *p31_listed_path(const p31_listed_files *files, const char *format);

typedef struct p31_listed_finding {
    p31_severity severity;
    bool is_about_table; /**< It is about the table's columns, and so may come with every row. */
    const char *text;    /**< `#10 torus.WR1: message`. */
} p31_listed_finding;

typedef struct p31_listed_column {
    const char *name;  /**< The table's heading. */
    const char *label; /**< For people, and without the unit. */
    const char *unit;  /**< Or NULL. */
    const char *id;    /**< In the supplier's dictionary, or NULL. */
    bool is_number;    /**< So is each of its values. */
    bool is_hidden;    /**< It is empty, only repeats the names, or is not for customers. */
} p31_listed_column;

typedef struct p31_listed_value {
    const char *text; /**< "" for none. It may be a fraction, or end in a unit of its own. */
    double number;    /**< In the column's unit; NaN for none. */
} p31_listed_value;

/** One of the ways in which each part of a family is made. A family outside a library has one, with empty
 *  texts. */
typedef struct p31_listed_view {
    const char *name;
    const char *title;
    const char *folder;          /**< In the family's folder: "" for the first view, else `views/NAME`. */
    p31_listed_files containers; /**< The files that hold all sizes. */
} p31_listed_view;

/** All of it lives in a pool. */
typedef struct p31_listed_part {
    const char *name;
    const char *stem; /**< The name of its files, which no other part of the family has. */
    bool is_made;
    double volume;       /**< In the family's unit; NaN for none. */
    double mass;         /**< In kg; NaN for none. */
    const char *picture; /**< Its path, or "". */
    p31_listed_files files;
    P31_ARRAY(p31_listed_finding) findings;
    const p31_listed_value *values; /**< One for each column. */
    /** The part in each view after the first, without these two members. */
    const struct p31_listed_part *other_views;
} p31_listed_part;

typedef struct p31_library_heading {
    const char *title;
    const char *supplier;    /**< Or NULL. */
    const char *description; /**< Or NULL. */
    const char *language;    /**< Of the texts, in the three letters of ISO 639-2. */
} p31_library_heading;

/** A family. */
typedef struct p31_catalogue {
    const p31_library_heading *library; /**< That of the folder above; NULL for a family by itself. */
    const char *id;                     /**< Its folder in the library's, or NULL. */
    const char *title;
    const char *description; /**< Or NULL. */
    p31_material material;
    const char *index;             /**< The path of the same content as JSON. */
    const p31_view_options *units; /**< For the unit of volumes. */
    bool has_pictures;
    const p31_listed_column *columns;
    size_t column_count;
    const p31_listed_view *views;
    size_t view_count; /**< At least 1. */
    size_t row_count;
    size_t listed; /**< The rows that have a part: fewer while shards are still to come. */
    const void *context;
    /** Gives a row's part, or false. It may be asked again, in any order. */
    bool (*part_at)(const void *context, size_t row, p31_pool *pool, p31_listed_part *part);
} p31_catalogue;

typedef struct p31_listed_library {
    const p31_library_heading *heading;
    size_t family_count;
    void *context;
    /** Gives a family, which lasts until the next call. Each call reads its table and its indexes. */
    p31_status (*family_at)(void *context, size_t index, const p31_catalogue **family, p31_error *error);
} p31_listed_library;

#endif
