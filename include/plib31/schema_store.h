/** @file The user's own store of EXPRESS schemas, and the published long forms that can be downloaded to it.
 */
#ifndef PLIB31_SCHEMA_STORE_H
#define PLIB31_SCHEMA_STORE_H

#include "base.h"

P31_BEGIN_DECLS

/** Where the command looks for schemas: the folders of PLIB31_SCHEMA_PATH, and then the store, which is
 *  `plib31/schemas` under XDG_DATA_HOME or `~/.local/share`. Give it as `schema_path`. The caller frees it.
 *  NULL when memory runs out. */
P31_API char *p31_schema_search_path(void);

typedef enum p31_schema_state {
    P31_SCHEMA_AT_HAND,  /**< It was there already. */
    P31_SCHEMA_ABSENT,   /**< It is published, and can be fetched. */
    P31_SCHEMA_STORED,   /**< It has just been put in the store. */
    P31_SCHEMA_REPLACED, /**< The same, in place of an earlier text of that schema and file name. */
    P31_SCHEMA_SKIPPED,  /**< A file in a folder that is no whole schema; `problem` says why. */
    P31_SCHEMA_FAILED    /**< It could not be fetched; `problem` says why. */
} p31_schema_state;

/** One schema file. It lasts for the call that is given it. Any text but `name` may be NULL. */
typedef struct p31_schema_record {
    p31_schema_state state;
    const char *name;     /**< The short name, such as "ap242e2". */
    const char *declared; /**< The name of its SCHEMA. */
    const char *path;     /**< NULL if it is absent or built in. */
    /* These are known if it is a published text, byte for byte. */
    const char *title;      /**< Such as "AP242, edition 2". */
    const char *owner;      /**< Whose text it is. */
    const char *repository; /**< Who keeps the copy that is fetched. */
    const p31_error *problem;
    P31_RESERVED;
} p31_schema_record;

typedef void p31_schema_listener(void *context, const p31_schema_record *record);

/** Tells of each schema at hand, in the order of the search, and then of the published ones that are not. */
P31_API p31_status p31_schema_store_list(p31_schema_listener *tell, void *context, p31_error *error);

/** Copies an EXPRESS file, or the `.exp` and `.express` files under a folder, to the store. Only what
 * compiles is stored. P31_E_INPUT if that is nothing. */
P31_API p31_status p31_schema_store_add(const char *path, p31_schema_listener *tell, void *context,
                                        p31_error *error);

/** Downloads the published schemas of these names, or with `count` 0 all, by the `curl` command. Each comes
 *  from BASE_URL/REPOSITORY/COMMIT/PATH, where a NULL `base_url` is GitHub's address for raw files, and is
 *  stored only if its SHA-256 is the known one. After a failure the others are still tried. An unknown name
 * is P31_E_USAGE, and nothing is downloaded then. */
P31_API p31_status p31_schema_store_fetch(const char *const *names, size_t count, const char *base_url,
                                          p31_schema_listener *tell, void *context, p31_error *error);

P31_END_DECLS

#endif
