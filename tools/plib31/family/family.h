/** @file One run of `plib31 family`. */
#ifndef TOOL_FAMILY_FAMILY_H
#define TOOL_FAMILY_FAMILY_H

#include "family/names.h"
#include "program/part.h"
#include "support/json.h"

#define INDEX_FILE "index.json"
#define PAGE_FILE "index.html"
#define PICTURE_FOLDER "pictures"
#define PICTURE_FORMAT "picture"
#define PROTOTYPE_FOLDER "prototypes"
#define PROTOTYPE_FORMAT "prototype"

/** A stale file that is still there. */
typedef struct leftover {
    char *path;
    bool as_made; /**< A run made it, and nobody has changed it. */
} leftover;

typedef struct family {
    part_maker maker;
    p31_table *sizes;
    json_object *told; /**< The warnings about the whole table that have been printed. */
    part_names names;
    const char *folder;
    string_list formats; /**< Extensions, without the dot. */
    bool has_containers; /**< Some of the formats give one file for all rows. */
    bool program_keeps_to_itself;
    bool illustrated; /**< Each part gets a picture and a volume. */
    size_t shard;     /**< From 0. */
    size_t shards;
    digest_state settings; /**< All that the files depend on, apart from their row. */
    /** For each row, its member of `parts` in the index, as one line of JSON; NULL while nothing is known. */
    char **records;
    json_object *containers; /**< The index's member, once they are written. */
    json_object *stale;      /**< Likewise. */
    bool prune;              /**< Stale files that are as they were made are removed. */
    size_t pruned;
    LIST(leftover) leftovers;
} family;

#endif
