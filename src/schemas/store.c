/* Where the store is, what it holds, and adding to it. */
#include "schemas/store.h"

#include "base/digest.h"
#include "base/error.h"
#include "base/file.h"
#include "base/folder.h"
#include "base/path.h"
#include "express/catalog.h"

#include <string.h>

/* NULL without a home. A relative XDG_DATA_HOME is to be ignored, by that variable's specification. */
static const char *store_folder(p31_pool *pool) {
    const char *data = getenv("XDG_DATA_HOME"), *home = getenv("HOME");
    if (data && *data == '/')
        return p31_join_path(pool, data, "plib31/schemas");
    return home && *home ? p31_join_path(pool, home, ".local/share/plib31/schemas") : NULL;
}

static p31_strings search_places(p31_pool *pool) {
    p31_strings places = {0};
    p31_strings_split(pool, &places, getenv("PLIB31_SCHEMA_PATH"), ":");
    const char *store = store_folder(pool);
    if (store && !strchr(store, ':'))
        p31_strings_add_once(pool, &places, store);
    return places;
}

char *p31_schema_search_path(void) {
    p31_pool pool = {0};
    const p31_strings places = search_places(&pool);
    const char *joined = p31_strings_join(&pool, &places, ":");
    char *path = pool.failed ? NULL : strdup(joined);
    p31_pool_free(&pool);
    return path;
}

p31_status p31_store_open(p31_pool *pool, const char **folder, p31_error *error) {
    *folder = store_folder(pool);
    if (pool->failed)
        return p31_fail_memory(error);
    if (!*folder)
        return p31_fail(error, P31_E_USAGE, "there is no place for schemas: set HOME or XDG_DATA_HOME");
    if (strchr(*folder, ':'))
        return p31_fail(error, P31_E_USAGE,
                        "%s cannot be searched for schemas, since it has a ':'; set XDG_DATA_HOME", *folder);
    return p31_make_folders(*folder, error);
}

static const p31_edition *edition_of_sum(const p31_sum *sum) {
    const p31_edition *each;
    for (size_t i = 0; (each = p31_edition_at(i)) != NULL; i++)
        if (strcmp(each->sha256, sum->hex) == 0)
            break;
    return each;
}

const p31_edition *p31_edition_of_file(const char *path) {
    p31_sum sum;
    return p31_sum_file(&sum, path, NULL, NULL) == P31_OK ? edition_of_sum(&sum) : NULL;
}

p31_schema_record p31_record_of_edition(const p31_edition *edition, p31_schema_state state,
                                        const char *path) {
    return (p31_schema_record){state,
                               edition->name,
                               edition->declared,
                               path,
                               edition->title,
                               edition->owner,
                               .repository = edition->repository};
}

static p31_schema_record record_of_file(p31_pool *pool, const char *path, const char *declared,
                                        p31_schema_state state) {
    const p31_edition *edition = p31_edition_of_file(path);
    return edition ? p31_record_of_edition(edition, state, path)
                   : (p31_schema_record){state, p31_stem(pool, path), declared, .path = path};
}

/* ---- Listing ---- */

static p31_status read_catalog(p31_pool *pool, p31_catalog *catalog, p31_error *error) {
    const p31_strings places = search_places(pool);
    for (size_t i = 0; i < places.count; i++)
        pool->failed |= !p31_catalog_add_place(catalog, places.items[i], strlen(places.items[i]));
    p31_status status = P31_OK;
    for (bool finished = false; status == P31_OK && !finished;)
        status = p31_catalog_search(catalog, &finished, error);
    return p31_pool_status(pool, status, error);
}

p31_status p31_schema_store_list(p31_schema_listener *tell, void *context, p31_error *error) {
    p31_pool pool = {0};
    p31_catalog catalog = {0};
    p31_strings published = {0};
    const p31_status status = read_catalog(&pool, &catalog, error);
    if (status == P31_OK)
        tell(context, &(p31_schema_record){.name = "api_abstract_schema",
                                           .declared = "api_abstract_schema",
                                           .title = "ISO 13584-31"});
    for (size_t i = 0; status == P31_OK && i < catalog.entries.count; i++) {
        const p31_catalog_entry *entry = &catalog.entries.items[i];
        const p31_schema_record record = record_of_file(&pool, entry->path, entry->name, P31_SCHEMA_AT_HAND);
        if (record.title)
            p31_strings_add(&pool, &published, record.name);
        tell(context, &record);
    }
    for (size_t i = 0; status == P31_OK && p31_edition_at(i); i++) {
        const p31_schema_record record = p31_record_of_edition(p31_edition_at(i), P31_SCHEMA_ABSENT, NULL);
        if (!p31_strings_contain(&published, record.name))
            tell(context, &record);
    }
    const p31_status result = p31_pool_status(&pool, status, error);
    p31_catalog_free(&catalog);
    p31_pool_free(&pool);
    return result;
}

/* ---- Adding ---- */

typedef struct adding {
    p31_pool pool;
    const char *store;
    p31_schema_listener *tell;
    void *context;
} adding;

/* Whether `schema` is a later text of the user's own file at `target`, and so may take its place. */
static bool is_update(const p31_schema *schema, const char *target) {
    p31_schema *old = NULL;
    const bool same = p31_schema_load_file(&old, target, NULL, NULL) == P31_OK &&
                      p31_equal_nocase(p31_schema_name(old), p31_schema_name(schema)) &&
                      p31_edition_of_schema(old) == p31_edition_of_schema(schema);
    p31_schema_free(old);
    return same;
}

static bool has_sum(const char *path, const p31_sum *sum) {
    p31_sum found;
    return p31_sum_file(&found, path, NULL, NULL) == P31_OK && strcmp(found.hex, sum->hex) == 0;
}

/* A published text has its short name, which no other may take. Any other keeps the name of its file, with a
 * part of its sum added where that belongs to a different schema. */
static const char *place_in_store(adding *job, const char *path, const p31_schema *schema,
                                  const p31_sum *sum) {
    const p31_edition *edition = edition_of_sum(sum);
    const char *name = edition ? edition->name : p31_stem(&job->pool, path);
    const char *target = p31_pool_printf(&job->pool, "%s/%s.exp", job->store, name);
    if (edition || has_sum(target, sum))
        return target;
    bool taken = p31_is_file(target) && !is_update(schema, target);
    for (size_t i = 0; p31_edition_at(i); i++)
        taken |= strcmp(p31_edition_at(i)->name, name) == 0;
    return taken ? p31_pool_printf(&job->pool, "%s/%s-%.8s.exp", job->store, name, sum->hex) : target;
}

static p31_status store_schema(adding *job, const char *path, const p31_schema *schema, p31_error *error) {
    size_t size;
    const char *text = p31_schema_text(schema, &size);
    const p31_sum sum = p31_sum_of(text, size);
    p31_status status = job->store ? P31_OK : p31_store_open(&job->pool, &job->store, error);
    if (status != P31_OK)
        return status;
    const char *target = place_in_store(job, path, schema, &sum);
    if (job->pool.failed)
        return p31_fail_memory(error);
    p31_schema_state state = P31_SCHEMA_AT_HAND;
    if (!has_sum(target, &sum)) {
        state = p31_is_file(target) ? P31_SCHEMA_REPLACED : P31_SCHEMA_STORED;
        status = p31_file_write(target, text, size, error);
    }
    if (status == P31_OK) {
        const p31_schema_record record = record_of_file(&job->pool, target, p31_schema_name(schema), state);
        job->tell(job->context, &record);
    }
    return status;
}

static p31_status add_file(adding *job, const char *path, p31_error *error) {
    p31_schema *schema = NULL;
    p31_status status = p31_schema_load_file(&schema, path, NULL, error);
    if (status == P31_OK)
        status = store_schema(job, path, schema, error);
    p31_schema_free(schema);
    return status;
}

/* A folder of schemas often holds modules too, which are no fault of the user's. */
static p31_status add_folder(adding *job, const char *folder, p31_error *error) {
    p31_strings paths = {0};
    size_t added = 0;
    const p31_status listed = p31_list_files(&job->pool, &paths, folder, false, error);
    if (listed != P31_OK)
        return listed;
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        if (!p31_is_express_name(path) || !p31_is_file(path))
            continue;
        p31_error problem;
        const p31_status status = add_file(job, path, &problem);
        if (status != P31_OK && status != P31_E_INPUT && status != P31_E_LIMIT)
            return p31_fail(error, status, "%s", problem.message);
        added += status == P31_OK;
        if (status != P31_OK)
            job->tell(job->context, &(p31_schema_record){P31_SCHEMA_SKIPPED, p31_stem(&job->pool, path),
                                                         .path = path, .problem = &problem});
    }
    return added > 0
               ? P31_OK
               : p31_fail(error, P31_E_INPUT, "%s holds no .exp or .express file that compiles", folder);
}

p31_status p31_schema_store_add(const char *path, p31_schema_listener *tell, void *context,
                                p31_error *error) {
    adding job = {.tell = tell, .context = context};
    p31_status status = p31_is_folder(path) ? add_folder(&job, path, error) : add_file(&job, path, error);
    status = p31_pool_status(&job.pool, status, error);
    p31_pool_free(&job.pool);
    return status;
}
