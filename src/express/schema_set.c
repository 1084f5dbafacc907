/* From the name or namespace that a data file declares to a compiled schema. */
#include "express/schema_set.h"

#include <limits.h>
#include <pthread.h>
#include <string.h>

#include "base/text.h"
#include "express/catalog.h"
#include "express/compiler.h"

#define BUILTIN_NAME "api_abstract_schema"

struct p31_schema_set {
    pthread_mutex_t lock;
    p31_catalog searched;
    p31_catalog overriding; /* the schemas of the override's file; the first is the default */
    const char *override_path;
};

/* What a data file asks for. */
typedef struct wish {
    p31_schema_request request;
    const char *uri; /* of an XML namespace, in place of the request */
    p31_misfit_counter *misfits;
    const void *file;
} wish;

static size_t word_length(const char *text) {
    size_t length = 0;
    while (p31_is_letter(text[length]) || p31_is_digit(text[length]) || text[length] == '_')
        length++;
    return length;
}

static bool starts_with_word(const char *text, const char *name) {
    size_t length = word_length(text);
    return length == strlen(name) && p31_equal_nocase_n(text, name, length);
}

static bool matches_namespace(const char *uri, const char *name) {
    for (; *uri; uri += word_length(uri) ? word_length(uri) : 1)
        if (starts_with_word(uri, name))
            return true;
    return false;
}

static p31_status compile_entry(p31_catalog *catalog, p31_catalog_entry *entry, const p31_schema **out,
                                p31_error *error) {
    if (entry->fault)
        return p31_fail(error, P31_E_INPUT, "%s", entry->fault);
    if (!entry->schema) {
        p31_error fault;
        p31_status status = entry->path
                                ? p31_schema_load_file(&entry->schema, entry->path, entry->name, &fault)
                                : p31_schema_load_builtin(&entry->schema, &fault);
        if (status == P31_E_INPUT)
            entry->fault = p31_arena_strdup(&catalog->strings, fault.message);
        if (status != P31_OK)
            return p31_fail(error, status, "%s", fault.message);
    }
    *out = entry->schema;
    return P31_OK;
}

/* Lower is better, and 0 is no match. A name goes before an alias, then the edition that the identifier names
 * before the others, and a corrected text before the one that it supersedes. */
static unsigned rank_of(const p31_catalog_entry *entry, const wish *w) {
    const p31_schema_request *request = &w->request;
    const p31_edition *edition = entry->edition;
    const bool is_named = w->uri ? matches_namespace(w->uri, entry->name)
                                 : strlen(entry->name) == request->length &&
                                       p31_equal_nocase_n(entry->name, request->name, request->length);
    if (!is_named && !(request->meant && p31_equal_nocase(entry->name, request->meant)))
        return 0;
    unsigned rank = is_named ? 2 : 8;
    const bool has_versions = edition && edition->part != 0;
    const unsigned first = has_versions ? edition->first_version : entry->version;
    const unsigned last = has_versions ? edition->last_version : entry->version;
    if (request->version != 0 && first != 0 && (request->version < first || request->version > last))
        rank += 2;
    return rank + (edition && edition->superseded);
}

/* The best entry, the earliest among equals, and how many are as good but for being superseded. */
static p31_catalog_entry *best_entry(const p31_catalog *catalog, const wish *w, size_t *rivals) {
    p31_catalog_entry *best = NULL;
    unsigned best_rank = UINT_MAX;
    for (size_t i = 0; i < catalog->entries.count; i++) {
        const unsigned rank = rank_of(&catalog->entries.items[i], w);
        if (rank == 0 || rank / 2 > best_rank / 2)
            continue;
        *rivals = rank / 2 == best_rank / 2 ? *rivals + 1 : 0;
        if (rank < best_rank) {
            best = &catalog->entries.items[i];
            best_rank = rank;
        }
    }
    return best;
}

/* Replaces *out, the schema of `best`, by a rival that the file fits better. One that does not compile is
 * none.
 */
static p31_status try_rivals(p31_catalog *catalog, const p31_catalog_entry *best, const wish *w,
                             const p31_schema **out, p31_error *error) {
    size_t least = w->misfits(w->file, *out);
    for (size_t i = 0; least > 0 && i < catalog->entries.count; i++) {
        p31_catalog_entry *entry = &catalog->entries.items[i];
        if (entry == best || rank_of(entry, w) / 2 != rank_of(best, w) / 2)
            continue;
        const p31_schema *rival = NULL;
        if (compile_entry(catalog, entry, &rival, NULL) == P31_E_MEMORY)
            return p31_fail_memory(error);
        const size_t misfits = rival ? w->misfits(w->file, rival) : SIZE_MAX;
        if (misfits < least) {
            least = misfits;
            *out = rival;
        }
    }
    return P31_OK;
}

static bool has_read_heads(const p31_catalog *catalog) {
    return catalog->places_listed == catalog->places.count && catalog->files_opened == catalog->files.count;
}

/* Any file may hold a better edition, so all heads are read, unless a schema that has no file matches. */
static p31_status search(p31_catalog *catalog, const wish *w, const p31_schema **out, p31_error *error) {
    p31_catalog_entry *best = &catalog->entries.items[0];
    if (rank_of(best, w) == 2)
        return compile_entry(catalog, best, out, error);
    p31_status status = P31_OK;
    size_t rivals = 0;
    best = NULL;
    for (bool finished = false; status == P31_OK && !finished;) {
        if (has_read_heads(catalog) && (best = best_entry(catalog, w, &rivals)) != NULL)
            break;
        status = p31_catalog_search(catalog, &finished, error);
    }
    if (best)
        status = compile_entry(catalog, best, out, error);
    return status == P31_OK && best && rivals > 0 && w->misfits ? try_rivals(catalog, best, w, out, error)
                                                                : status;
}

static p31_status find(p31_schema_set *set, const wish *w, const p31_schema **out, p31_error *error) {
    *out = NULL;
    pthread_mutex_lock(&set->lock);
    bool overridden = set->overriding.entries.count > 0;
    p31_status status = search(overridden ? &set->overriding : &set->searched, w, out, error);
    if (status == P31_OK && overridden && !*out)
        *out = set->overriding.entries.items[0].schema;
    pthread_mutex_unlock(&set->lock);
    return status;
}

p31_status p31_schema_set_choose(p31_schema_set *set, const char *identifier, p31_misfit_counter *misfits,
                                 const void *file, const p31_schema **out, p31_error *error) {
    return find(set, &(wish){p31_schema_request_of(identifier ? identifier : ""), NULL, misfits, file}, out,
                error);
}

p31_status p31_schema_set_find(p31_schema_set *set, const char *name, const p31_schema **out,
                               p31_error *error) {
    return p31_schema_set_choose(set, name, NULL, NULL, out, error);
}

p31_status p31_schema_set_find_namespace(p31_schema_set *set, const char *uri, const p31_schema **out,
                                         p31_error *error) {
    return find(set, &(wish){.uri = uri ? uri : ""}, out, error);
}

const char *p31_schema_set_file_of(p31_schema_set *set, const p31_schema *schema) {
    const char *path = set->override_path;
    pthread_mutex_lock(&set->lock);
    for (size_t i = 0; schema && i < set->searched.entries.count; i++)
        if (set->searched.entries.items[i].schema == schema)
            path = set->searched.entries.items[i].path;
    pthread_mutex_unlock(&set->lock);
    return schema ? path : NULL;
}

p31_status p31_schema_set_create(p31_schema_set **out, p31_error *error) {
    p31_schema_set *set = *out = calloc(1, sizeof *set);
    if (!set)
        return p31_fail_memory(error);
    pthread_mutex_init(&set->lock, NULL);
    if (p31_catalog_add_entry(&set->searched, BUILTIN_NAME, strlen(BUILTIN_NAME), NULL))
        return P31_OK;
    p31_schema_set_free(set);
    *out = NULL;
    return p31_fail_memory(error);
}

void p31_schema_set_free(p31_schema_set *set) {
    if (!set)
        return;
    p31_catalog_free(&set->searched);
    p31_catalog_free(&set->overriding);
    pthread_mutex_destroy(&set->lock);
    free(set);
}

p31_status p31_schema_set_override(p31_schema_set *set, const char *path, p31_error *error) {
    p31_catalog *catalog = &set->overriding;
    if (catalog->entries.count > 0)
        return p31_fail(error, P31_E_USAGE, "%s: a set of schemas takes only one override", path);
    p31_schema *schema = NULL;
    p31_status status = p31_schema_load_file(&schema, path, NULL, error);
    if (status != P31_OK)
        return status;
    const char *copy = p31_arena_strdup(&catalog->strings, path);
    if (!copy || (schema->tables->several_schemas && !p31_catalog_add_place(catalog, path, strlen(path))) ||
        !p31_catalog_add_entry(catalog, schema->name->text, schema->name->length, NULL)) {
        p31_schema_free(schema);
        return p31_fail_memory(error);
    }
    catalog->entries.items[0].schema = schema;
    set->override_path = copy;
    return P31_OK;
}

p31_status p31_schema_set_add_path(p31_schema_set *set, const char *search_path, p31_error *error) {
    for (const char *at = search_path; at && *at; at += strspn(at, ":")) {
        size_t length = strcspn(at, ":");
        if (length > 0 && !p31_catalog_add_place(&set->searched, at, length))
            return p31_fail_memory(error);
        at += length;
    }
    return P31_OK;
}
