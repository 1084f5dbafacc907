/* Runs the compiler's passes over a text. */
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/pages.h"
#include "express/builtin_text.h"
#include "express/deferred.h"
#include "express/editions.h"
#include "express/source.h"

/* A schema takes about six times the room of its text; for a short one, a huge page would be mostly waste. */
enum { ROOM_PER_BYTE = 8, LONG_FORM = 192 * 1024 };

/* One block, so that freeing the schema frees its tables. */
typedef struct loaded_schema {
    p31_schema schema;
    struct p31_schema_tables tables;
    p31_later_compiler later;
    char *owned_text;
} loaded_schema;

static p31_status run_passes(p31_compiler *c, const char *name, p31_later_compiler *later) {
    if (setjmp(c->escape))
        return c->status;
    if (c->schema->source_size >= LONG_FORM)
        p31_arena_expect(&c->tables->arena, ROOM_PER_BYTE * c->schema->source_size);
    p31_names_start(c);
    p31_parse_schemas(c);
    p31_resolve_interfaces(c);
    p31_resolve_types(c);
    p31_resolve_entities(c);
    p31_resolve_constructed_types(c);
    p31_resolve_code(c);
    p31_choose_schema(c, name);
    if (c->defers)
        p31_keep_compiler(c, later);
    return P31_OK;
}

/* Takes over `owned_text`, which is `text` or NULL, whatever the result. */
static p31_status compile(p31_schema **out, const char *text, size_t size, char *owned_text,
                          const char *origin, const char *name, p31_error *error) {
    loaded_schema *loaded = calloc(1, sizeof *loaded);
    if (!loaded) {
        free(owned_text);
        return p31_fail_memory(error);
    }
    loaded->owned_text = owned_text;
    loaded->schema = (p31_schema){.source = text, .source_size = size, .tables = &loaded->tables};
    p31_compiler compiler = {
        .schema = &loaded->schema, .tables = &loaded->tables, .origin = origin, .error = error};
    compiler.defers = size >= LONG_FORM && p31_is_published_text(text, size);
    p31_status status = run_passes(&compiler, name, &loaded->later);
    if (status == P31_OK)
        *out = &loaded->schema;
    else
        p31_schema_free(&loaded->schema);
    return status;
}

/* Takes over `bytes`, whatever the result. */
static p31_status decode_and_compile(p31_schema **out, char *bytes, size_t size, const char *origin,
                                     const char *name, p31_error *error) {
    const p31_status status = p31_express_decode(&bytes, &size, origin, error);
    if (status == P31_OK)
        return compile(out, bytes, size, bytes, origin, name, error);
    free(bytes);
    return status;
}

p31_status p31_schema_load_builtin(p31_schema **out, p31_error *error) {
    *out = NULL;
    return compile(out, p31_builtin_schema_text, p31_builtin_schema_size, NULL, "api_abstract_schema.exp",
                   NULL, error);
}

p31_status p31_schema_load_file(p31_schema **out, const char *path, const char *name, p31_error *error) {
    *out = NULL;
    char *text = NULL;
    size_t size = 0;
    p31_status status = p31_file_read(&text, &size, path, P31_EXPRESS_MAX_SOURCE, error);
    return status == P31_OK ? decode_and_compile(out, text, size, path, name, error) : status;
}

p31_status p31_schema_load_memory(p31_schema **out, const char *text, size_t size, const char *origin,
                                  const char *name, p31_error *error) {
    *out = NULL;
    origin = origin ? origin : "schema";
    if (size > P31_EXPRESS_MAX_SOURCE)
        return p31_fail(error, P31_E_LIMIT, "%s: the text is larger than %zu MiB", origin,
                        P31_EXPRESS_MAX_SOURCE >> 20);
    char *copy = malloc(size ? size : 1);
    if (!copy)
        return p31_fail_memory(error);
    if (size)
        memcpy(copy, text, size);
    return decode_and_compile(out, copy, size, origin, name, error);
}

const char *p31_schema_text(const p31_schema *schema, size_t *size) {
    *size = schema->source_size;
    return schema->source;
}

bool p31_schema_is_builtin(const p31_schema *schema) {
    return schema->source == p31_builtin_schema_text;
}

void p31_schema_free(p31_schema *schema) {
    if (!schema)
        return;
    loaded_schema *loaded = (loaded_schema *)schema;
    if (loaded->tables.later) {
        pthread_mutex_destroy(&loaded->later.lock);
        p31_arena_free(&loaded->later.tables.arena);
    }
    p31_arena_free(&loaded->tables.arena);
    p31_map_free(&loaded->tables.bindings);
    free(loaded->owned_text);
    free(loaded);
}
