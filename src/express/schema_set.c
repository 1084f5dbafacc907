/* From the name or namespace that a data file declares to a compiled schema. */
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
};

/* Whether `declared`, which a data file gives, asks for the schema called `name`. */
typedef bool matcher(const char *declared, const char *name);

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

static bool matches_identifier(const char *identifier, const char *name) {
    static const char blanks[] = " \t\r\n";
    identifier += strspn(identifier, blanks);
    if (!starts_with_word(identifier, name))
        return false;
    const char *rest = identifier + strlen(name);
    rest += strspn(rest, blanks);
    return *rest == '\0' || *rest == '{';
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

static p31_status search(p31_catalog *catalog, matcher *matches, const char *declared, const p31_schema **out,
                         p31_error *error) {
    p31_status status = P31_OK;
    size_t next = 0;
    for (bool finished = false; status == P31_OK && !finished;
         status = p31_catalog_search(catalog, &finished, error))
        for (; next < catalog->entries.count; next++)
            if (matches(declared, catalog->entries.items[next].name))
                return compile_entry(catalog, &catalog->entries.items[next], out, error);
    return status;
}

static p31_status find(p31_schema_set *set, matcher *matches, const char *declared, const p31_schema **out,
                       p31_error *error) {
    *out = NULL;
    pthread_mutex_lock(&set->lock);
    bool overridden = set->overriding.entries.count > 0;
    p31_status status =
        search(overridden ? &set->overriding : &set->searched, matches, declared ? declared : "", out, error);
    if (status == P31_OK && overridden && !*out)
        *out = set->overriding.entries.items[0].schema;
    pthread_mutex_unlock(&set->lock);
    return status;
}

p31_status p31_schema_set_find(p31_schema_set *set, const char *name, const p31_schema **out,
                               p31_error *error) {
    return find(set, matches_identifier, name, out, error);
}

p31_status p31_schema_set_find_namespace(p31_schema_set *set, const char *uri, const p31_schema **out,
                                         p31_error *error) {
    return find(set, matches_namespace, uri, out, error);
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
    if ((schema->tables->several_schemas && !p31_catalog_add_place(catalog, path, strlen(path))) ||
        !p31_catalog_add_entry(catalog, schema->name->text, schema->name->length, NULL)) {
        p31_schema_free(schema);
        return p31_fail_memory(error);
    }
    catalog->entries.items[0].schema = schema;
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
