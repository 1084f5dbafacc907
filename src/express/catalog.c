#include "express/catalog.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/folder.h"
#include "base/text.h"
#include "express/lexer.h"
#include "express/source.h"

bool p31_catalog_add_place(p31_catalog *catalog, const char *path, size_t length) {
    const char *copy = p31_arena_strndup(&catalog->strings, path, length);
    return copy && P31_PUSH(&catalog->places, copy);
}

bool p31_catalog_add_entry(p31_catalog *catalog, const char *name, size_t length, const char *path) {
    const char *copy = p31_arena_strndup(&catalog->strings, name, length);
    return copy && P31_PUSH(&catalog->entries, (p31_catalog_entry){.name = copy, .path = path});
}

bool p31_is_express_name(const char *name) {
    const char *extension = strrchr(name, '.');
    return extension && (p31_equal_nocase(extension, ".exp") || p31_equal_nocase(extension, ".express"));
}

static bool add_if_express(p31_catalog *catalog, const char *folder, const char *name) {
    if (!p31_is_express_name(name))
        return true;
    size_t size = strlen(folder) + strlen(name) + 2;
    char *path = p31_arena_alloc(&catalog->strings, size);
    if (!path)
        return false;
    (void)snprintf(path, size, "%s/%s", folder, name);
    return !p31_is_file(path) || P31_PUSH(&catalog->files, path);
}

static bool list_place(p31_catalog *catalog, const char *place) {
    p31_pool pool = {0};
    p31_strings names = {0};
    if (!p31_list_names(&pool, &names, place))
        return errno != ENOMEM && (!p31_is_file(place) || P31_PUSH(&catalog->files, place));
    bool fits = !pool.failed;
    for (size_t i = 0; fits && i < names.count; i++)
        fits = add_if_express(catalog, place, names.items[i]);
    p31_pool_free(&pool);
    return fits;
}

/* Moves to just after the next word SCHEMA that is outside strings and remarks. */
static bool skip_to_declaration(p31_lexer *lexer) {
    while (p31_lexer_skip_space(lexer) && lexer->at < lexer->end) {
        const char *word = lexer->at;
        size_t length = p31_lexer_word_length(lexer);
        if (*word != '\'' || !p31_lexer_skip_string(lexer))
            lexer->at += length ? length : 1;
        if (length == strlen("SCHEMA") && p31_equal_nocase_n(word, "SCHEMA", length))
            return p31_lexer_skip_space(lexer);
    }
    return false;
}

static bool is_listed(const p31_catalog *catalog, const char *path, const char *name, size_t length) {
    for (size_t i = 0; i < catalog->entries.count; i++) {
        const p31_catalog_entry *each = &catalog->entries.items[i];
        if (each->path == path && strlen(each->name) == length && memcmp(each->name, name, length) == 0)
            return true;
    }
    return false;
}

/* `lexer` is at the schema's name, which an identifier may follow. */
static void note_edition(p31_catalog_entry *entry, const p31_lexer *lexer, const char *text) {
    const char *end = memchr(lexer->at, ';', (size_t)(lexer->end - lexer->at));
    entry->edition = p31_edition_of_text(entry->name, text, (size_t)(lexer->end - text));
    entry->version = end ? p31_identifier_version(lexer->at, (size_t)(end - lexer->at)) : 0;
}

static bool add_declarations(p31_catalog *catalog, const char *path, const char *text, size_t size,
                             size_t at_most) {
    p31_lexer lexer = p31_lexer_start(text, size);
    for (size_t count = 0; count < at_most && skip_to_declaration(&lexer); count++) {
        size_t length = p31_lexer_word_length(&lexer);
        bool whole = length > 0 && lexer.at + length < lexer.end;
        if (!whole || (count == 0 && is_listed(catalog, path, lexer.at, length)))
            continue;
        if (!p31_catalog_add_entry(catalog, lexer.at, length, path))
            return false;
        note_edition(&catalog->entries.items[catalog->entries.count - 1], &lexer, text);
    }
    return true;
}

/* Frees `bytes`. A text that cannot be decoded declares nothing. */
static bool scan_bytes(p31_catalog *catalog, const char *path, char *bytes, size_t size, size_t at_most) {
    const bool fits = p31_express_decode(&bytes, &size, path, NULL) != P31_E_MEMORY &&
                      add_declarations(catalog, path, bytes, size, at_most);
    free(bytes);
    return fits;
}

static bool read_head(p31_catalog *catalog, const char *path) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return errno != ENOMEM;
    char *head = malloc(P31_SCHEMA_HEAD_SIZE);
    size_t size = head ? fread(head, 1, P31_SCHEMA_HEAD_SIZE, file) : 0;
    (void)fclose(file);
    return head && scan_bytes(catalog, path, head, size, 1);
}

static bool read_whole(p31_catalog *catalog, const char *path) {
    char *text = NULL;
    size_t size = 0;
    p31_status status = p31_file_read(&text, &size, path, P31_EXPRESS_MAX_SOURCE, NULL);
    if (status != P31_OK)
        return status != P31_E_MEMORY;
    return scan_bytes(catalog, path, text, size, SIZE_MAX);
}

static p31_status step(p31_catalog *catalog, bool (*take)(p31_catalog *, const char *), const char *path,
                       size_t *progress, p31_error *error) {
    if (!take(catalog, path))
        return p31_fail_memory(error);
    ++*progress;
    return P31_OK;
}

p31_status p31_catalog_search(p31_catalog *catalog, bool *finished, p31_error *error) {
    *finished = false;
    if (catalog->places_listed < catalog->places.count)
        return step(catalog, list_place, catalog->places.items[catalog->places_listed],
                    &catalog->places_listed, error);
    if (catalog->files_opened < catalog->files.count)
        return step(catalog, read_head, catalog->files.items[catalog->files_opened], &catalog->files_opened,
                    error);
    if (catalog->files_read < catalog->files.count)
        return step(catalog, read_whole, catalog->files.items[catalog->files_read], &catalog->files_read,
                    error);
    *finished = true;
    return P31_OK;
}

void p31_catalog_free(p31_catalog *catalog) {
    for (size_t i = 0; i < catalog->entries.count; i++)
        p31_schema_free(catalog->entries.items[i].schema);
    P31_ARRAY_FREE(&catalog->entries);
    P31_ARRAY_FREE(&catalog->places);
    P31_ARRAY_FREE(&catalog->files);
    p31_arena_free(&catalog->strings);
}
