#include "base/file.h"
#include "base/path.h"
#include "family/files.h"
#include "family/ledger.h"
#include "plib31/export.h"
#include "plib31/family.h"

/* An older index does not remember the files that left it, so the file itself must tell. */
static bool looks_like_a_part(p31_pool *pool, const char *path, const p31_dict *stems) {
    if (strcmp(p31_extension(path), "." P31_PROTOTYPE_FORMAT) == 0)
        return true;
    return p31_format_of_path(path) != P31_FORMAT_UNKNOWN &&
           (p31_lookup(stems, p31_stem(pool, path)) || p31_file_start_has(path, "plib31"));
}

/* The paths are within the folder. */
static p31_strings find_unlisted(p31_pool *pool, const char *folder, const p31_dict *listed,
                                 const p31_dict *made) {
    const p31_strings present = p31_find_present_files(pool, folder);
    p31_strings found = {0};
    p31_dict stems = {0};
    for (size_t i = 0; i < present.count; i++) {
        const char *name = present.items[i];
        if (p31_lookup(listed, name))
            continue;
        if (stems.count == 0 && p31_format_of_path(name) != P31_FORMAT_UNKNOWN) {
            p31_dict_free(&stems);
            stems = p31_ledger_stems(pool, listed);
        }
        const char *path = p31_join_path(pool, folder, name);
        if ((p31_lookup(made, name) || looks_like_a_part(pool, path, &stems)) && p31_is_file(path))
            p31_strings_add(pool, &found, name);
    }
    p31_dict_free(&stems);
    return found;
}

p31_status p31_family_find_stale(const char *folder, void (*found)(void *context, const char *path),
                                 void *context, p31_error *error) {
    p31_pool pool = {0};
    p31_ledger book = p31_ledger_read(&pool, folder);
    const p31_strings names =
        book.has_index ? find_unlisted(&pool, folder, &book.listed, &book.made) : (p31_strings){0};
    for (size_t i = 0; i < names.count; i++) {
        const char *path = p31_join_path(&pool, folder, names.items[i]);
        if (!pool.failed)
            found(context, path);
    }
    const p31_status status = p31_pool_status(&pool, P31_OK, error);
    p31_ledger_free(&book);
    p31_pool_free(&pool);
    return status;
}
