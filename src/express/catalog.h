/* Which files of a search path declare which schemas, found without compiling any and reading as little as
 * possible. */
#ifndef P31_EXPRESS_CATALOG_H
#define P31_EXPRESS_CATALOG_H

#include "base/arena.h"
#include "base/array.h"
#include "express/editions.h"
#include "plib31/schema.h"

typedef struct p31_catalog_entry {
    const char *name;
    const char *path;           /* NULL for the built-in schema */
    p31_schema *schema;         /* once compiled; the catalog frees it */
    const char *fault;          /* or why it does not compile */
    const p31_edition *edition; /* or NULL */
    unsigned version;           /* in the identifier of its declaration, or 0 */
} p31_catalog_entry;

/** A zeroed catalog is empty and ready. */
typedef struct p31_catalog {
    p31_arena strings;
    P31_ARRAY(const char *) places, files;
    P31_ARRAY(p31_catalog_entry) entries;
    size_t places_listed, files_opened, files_read; /* how far each kind of search has come */
} p31_catalog;

/** Adds a folder or a file to the end of the search path. False when memory runs out, as for the next. */
bool p31_catalog_add_place(p31_catalog *catalog, const char *path, size_t length);
bool p31_catalog_add_entry(p31_catalog *catalog, const char *name, size_t length, const char *path);

/** Takes the next step of the search, which may add entries: lists a folder, else reads the head of a file,
 *  else reads a whole file for the schemas after its first. *finished is set when no step is left. What
 *  cannot be read is passed over. */
p31_status p31_catalog_search(p31_catalog *catalog, bool *finished, p31_error *error);

/** Whether a file of this name is searched, in a folder. */
bool p31_is_express_name(const char *name);

void p31_catalog_free(p31_catalog *catalog);

#endif
