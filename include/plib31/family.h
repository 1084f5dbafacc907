/** @file Families: one part for each row of a table, in a folder with an index and a catalogue page.
 *
 *  The program runs in child processes, as program.h describes, so a row that fails costs no other. The
 * folder remembers what is up to date, and a run that is killed loses no finished row. */
#ifndef PLIB31_FAMILY_H
#define PLIB31_FAMILY_H

#include "program.h"
#include "table.h"

P31_BEGIN_DECLS

/** The files that describe a family's folder. */
#define P31_FAMILY_INDEX "index.json"
#define P31_FAMILY_PAGE "index.html"

/** Whether each part gets a picture and a volume. The first means: up to 250 rows, or with the format svg. */
typedef enum p31_pictures { P31_PICTURES_AUTO, P31_PICTURES_YES, P31_PICTURES_NO } p31_pictures;

/** What became of a row. Later releases may add members at its end. */
typedef struct p31_row_outcome {
    size_t row;        /**< From 0. */
    size_t line;       /**< Its line in the table. */
    const char *name;  /**< The part's name. */
    const char *stem;  /**< The name of its files, without their extensions. */
    p31_status status; /**< P31_OK, or the kind of its failure. */
    bool up_to_date;   /**< An earlier run made it. */
} p31_row_outcome;

/** All that a family's files depend on, and who hears of the work. All-zero gives the defaults. What the
 *  members point to must outlive the family. */
typedef struct p31_family_options {
    p31_run_options run;
    p31_table_options table;
    const char *const *formats; /**< Extensions without the dot, such as "step". None gives p21 and step. */
    size_t format_count;
    const char
        *name_pattern; /**< As in "nut-{size}", with a column in braces. NULL takes the first column. */
    p31_pictures pictures;

    /* The callbacks may be NULL. They run on the caller's thread, and their arguments last for the call. */
    void *context;
    /** Takes a warning about the table, the folder or a file in it. `line` is 0 when there is none. */
    void (*on_warning)(void *context, const char *path, size_t line, const char *message);
    /** Takes each finding about a row, the cause of its failure among them, before `on_row`. */
    void (*on_row_finding)(void *context, const p31_row_outcome *row, p31_severity severity,
                           const char *text);
    /** Takes each row of the shard once: first those that are up to date, then the others as they finish. */
    void (*on_row)(void *context, const p31_row_outcome *row);
    /** Is called many times a second while the `count` rows that are due are made. */
    void (*on_progress)(void *context, size_t finished, size_t count);
    P31_RESERVED;
} p31_family_options;

/** A program with its table. One thread uses it at a time. */
typedef struct p31_family p31_family;

/** Reads the table for `program`, which must outlive the family. P31_E_INPUT when the table is at fault or
 * lacks a column that the program needs; P31_E_USAGE for an unknown format. On failure `*family` is NULL.
 * `options` may be NULL. */
P31_API p31_status p31_family_open(p31_family **family, const p31_built_program *program,
                                   const char *table_path, const p31_family_options *options,
                                   p31_error *error);

/** NULL is allowed. */
P31_API void p31_family_destroy(p31_family *family);

/** The family owns it. */
P31_API const p31_table *p31_family_table(const p31_family *family);

P31_API bool p31_family_has_pictures(const p31_family *family);

/** Whether its views have power 1. If only the program says so, this is known once a part has been made. */
P31_API bool p31_family_is_2d(const p31_family *family);

/** How one run goes about its work. All-zero gives the defaults. */
typedef struct p31_family_order {
    unsigned processes; /**< 0 stands for all cores. */
    /** With `shards` above 1, only the rows that leave the remainder `shard` are made. The shards may run at
     * once, and the last to end completes the index. */
    size_t shard;
    size_t shards;
    bool force; /**< Also make what is up to date, and write over the files of others. */
    bool prune; /**< Remove the stale files that nobody has changed. */
    P31_RESERVED;
} p31_family_order;

typedef struct p31_family_totals {
    size_t made;
    size_t up_to_date;
    size_t failed;
    size_t pruned; /**< Files, where the others count the shard's rows. */
    P31_RESERVED;
} p31_family_totals;

/** Brings `folder`, which it creates if need be, up to date with the family. A row that fails is counted and
 * listed in the index, and is no failure of the call. P31_E_USAGE, with nothing changed, for a wrong name
 * pattern or shard, for an output that would replace an input, and without `force` for a folder that holds
 * another family or a file that would be lost. `order` and `totals` may be NULL. */
P31_API p31_status p31_family_make(p31_family *family, const char *folder, const p31_family_order *order,
                                   p31_family_totals *totals, p31_error *error);

/** Gives `found` the path of each stale file of `folder`, with `folder` in front. These are the files that a
 * run made and the catalogue no longer lists, and unlisted files of an output format that have a part's name
 * or say that plib31 wrote them. A folder that holds no family has none. Only a lack of memory fails. */
P31_API p31_status p31_family_find_stale(const char *folder, void (*found)(void *context, const char *path),
                                         void *context, p31_error *error);

P31_END_DECLS

#endif
