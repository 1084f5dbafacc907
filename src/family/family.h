/** @file A family, and one run that brings its folder up to date. */
#ifndef P31_FAMILY_FAMILY_H
#define P31_FAMILY_FAMILY_H

#include "base/digest.h"
#include "base/error.h"
#include "catalogue/listing.h"
#include "family/names.h"
#include "family/records.h"
#include "plib31/family.h"
#include "program/part.h"
#include "table/table.h"

/** Where a family stands in a library, which makes each view as a family of its own. All-zero for none. */
typedef struct p31_library_place {
    const p31_library_heading *library;
    const char *id;
    const char *title;
    const char *description;
    const p31_listed_view *views;
    size_t view_count;
    size_t view;                 /**< The one that is made here. Only the first has pages. */
    const p31_assignment *fixed; /**< The parameters that it fixes, in place of any column. */
    size_t fixed_count;
    const char *const *added_columns; /**< Those that the library will add to the table. */
    size_t added_column_count;
} p31_library_place;

struct p31_family {
    p31_pool pool;
    p31_family_options options;
    p31_part_maker maker;
    p31_library_place place;
    p31_table *sizes;
    p31_listed_column *columns; /**< One for each of the table's. */
    p31_strings formats;        /**< Extensions, without the dot. */
    bool has_containers;        /**< Some of the formats give one file for all rows. */
    bool has_pictures;          /**< Each part gets a picture and a volume. */
};

/** A stale file that is still there. */
typedef struct p31_leftover {
    const char *path;
    bool as_made; /**< A run made it, and nobody has changed it. */
} p31_leftover;

/** A step of the run may leave a failure in `pool`, so each change to the folder asks p31_pool_status first.
 */
typedef struct p31_family_run {
    p31_family *family;
    const char *folder;
    p31_family_order order; /**< With at least one shard. */
    p31_family_totals totals;
    p31_pool *pool;
    p31_part_names names;
    p31_digest settings; /**< All that the files depend on, apart from their row. */
    p31_records records;
    p31_listed_files containers; /**< Once they are written. */
    p31_listed_files stale;      /**< Each stale file with each sum that a run gave it. */
    P31_ARRAY(p31_leftover) leftovers;
} p31_family_run;

/** p31_family_open for a view of a library. What `place` points to must outlive the family. */
p31_status p31_family_open_in(p31_family **family, const p31_library_place *place,
                              const p31_built_program *program, const char *table_path,
                              const p31_family_options *options, p31_error *error);

/** Gives the order at least one shard, and checks its own. */
p31_status p31_settle_order(p31_family_order *order, p31_error *error);

static inline void p31_family_warn(const p31_family *family, const char *path, size_t line,
                                   const char *message) {
    if (family->options.on_warning)
        family->options.on_warning(family->options.context, path, line, message);
}

#endif
