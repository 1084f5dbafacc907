#include "family/stale.h"

#include "base/file.h"
#include "base/path.h"
#include "catalogue/page.h"
#include "family/files.h"
#include "family/ledger.h"

#include <unistd.h>

/* An older index does not remember the files that left it, so the file itself must tell. */
static bool looks_like_a_part(p31_pool *pool, const char *path, const p31_map *stems) {
    if (strcmp(p31_extension(path), "." P31_PROTOTYPE_FORMAT) == 0)
        return true;
    return p31_format_of_path(path) != P31_FORMAT_UNKNOWN &&
           (p31_has_name(stems, p31_stem(pool, path)) || p31_file_start_has(path, "plib31"));
}

/* The paths are within the folder. */
static p31_strings find_unlisted(p31_pool *pool, const char *folder, const p31_file_set *listed,
                                 const p31_file_set *made) {
    p31_pool scratch = {0};
    const p31_strings present = p31_find_present_files(&scratch, folder);
    p31_strings found = {0};
    for (size_t i = 0; i < present.count; i++) {
        const char *name = present.items[i];
        if (p31_has_name(&listed->paths, name))
            continue;
        const char *path = p31_join_path(&scratch, folder, name);
        if ((p31_has_name(&made->paths, name) || looks_like_a_part(&scratch, path, &listed->stems)) &&
            p31_is_file(path))
            p31_strings_add(pool, &found, p31_pool_copy(pool, name));
    }
    pool->failed = pool->failed || scratch.failed;
    p31_pool_free(&scratch);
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

static void remember(p31_family_run *run, const char *name, const char *sums) {
    p31_strings each = {0};
    p31_strings_split(run->pool, &each, sums, " ");
    for (size_t i = 0; i < each.count; i++)
        P31_POOL_PUSH(run->pool, &run->stale, (p31_listed_file){.path = name, .sha256 = each.items[i]});
}

/* `sums`, which may be empty, are those that runs gave the file. One that has none of them holds somebody's
 * work, and stays. */
static p31_status settle_file(p31_family_run *run, const char *name, const char *sums, bool all_known,
                              p31_error *error) {
    const char *path = p31_join_path(run->pool, run->folder, name);
    p31_sum sum;
    const bool as_made =
        all_known && sums && *sums && p31_sum_file(&sum, path, NULL, NULL) == P31_OK && strstr(sums, sum.hex);
    if (run->pool->failed)
        return p31_fail_memory(error);
    if (!as_made || !run->order.prune) {
        remember(run, name, as_made ? sum.hex : sums);
        if (all_known)
            P31_POOL_PUSH(run->pool, &run->leftovers, (p31_leftover){path, as_made});
        return P31_OK;
    }
    if (unlink(path) != 0)
        return p31_fail_errno(error, "cannot remove %s", path);
    run->totals.pruned++;
    if (strchr(name, '/'))
        rmdir(p31_folder_of(run->pool, path)); /* It stays unless it is empty. */
    return P31_OK;
}

p31_status p31_settle_stale_files(p31_family_run *run, bool all_known, p31_error *error) {
    p31_pool *pool = run->pool;
    p31_ledger book = p31_ledger_read(pool, run->folder);
    p31_file_set_free(&book.listed);
    p31_file_set listed = {0};
    p31_file_set_add(pool, &listed, &run->containers);
    const p31_arena_mark mark = p31_arena_save(&pool->arena);
    for (size_t row = 0; row < run->family->sizes->row_count; row++) {
        const char *record = p31_records_get(&run->records, pool, row);
        const p31_listed_files files = p31_parse_files(pool, record ? record : "");
        p31_file_set_add(pool, &listed, &files);
        p31_arena_rewind(&pool->arena, mark);
    }
    const p31_strings names = find_unlisted(pool, run->folder, &listed, &book.made);
    p31_file_set_free(&listed);
    p31_ledger_free(&book);
    p31_dict sums = p31_ledger_sums(pool, run->folder, &names);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < names.count; i++)
        status = settle_file(run, names.items[i], p31_lookup(&sums, names.items[i]), all_known, error);
    p31_dict_free(&sums);
    return status;
}

bool p31_is_published_folder(const char *folder) {
    p31_pool pool = {0};
    const char *index = p31_join_path(&pool, folder, P31_FAMILY_INDEX);
    const bool is_published = p31_file_start_has(index, "{\"format\": \"" P31_INDEX_FORMAT "\"") &&
                              p31_file_start_has(index, ", \"view\": \"");
    p31_pool_free(&pool);
    return is_published;
}

p31_status p31_remove_family(const char *folder, size_t *removed, p31_error *error) {
    p31_pool pool = {0};
    p31_family_run run = {.family = &(p31_family){.sizes = &(p31_table){0}},
                          .folder = folder,
                          .order.prune = true,
                          .pool = &pool};
    p31_status status = p31_pool_status(&pool, p31_settle_stale_files(&run, true, error), error);
    *removed += run.totals.pruned;
    if (status == P31_OK) {
        p31_catalogue_remove(folder);
        p31_remove_journals(&pool, folder);
        unlink(p31_join_path(&pool, folder, P31_FAMILY_INDEX));
        rmdir(folder);
    }
    status = p31_pool_status(&pool, status, error);
    p31_pool_free(&pool);
    return status;
}
