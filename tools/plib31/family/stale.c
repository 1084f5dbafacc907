#include "family/stale.h"

#include "family/ledger.h"
#include "support/files.h"

#include <string.h>
#include <unistd.h>

/* An older index does not remember the files that left it, so the file itself must tell. */
static bool looks_like_a_part(const char *path, const json_object *stems) {
    if (strcmp(extension(path), "." PROTOTYPE_FORMAT) == 0)
        return true;
    char *name = stem(path);
    const bool alike = p31_format_of_path(path) != P31_FORMAT_UNKNOWN &&
                       (json_member(stems, name) || file_start_has(path, "plib31"));
    free(name);
    return alike;
}

/* The paths are within the folder. */
static string_list find_unlisted(const char *folder, json_object *listed, const json_object *made) {
    string_list present = find_present_files(folder);
    string_list found = {0};
    json_object *stems = NULL;
    for (size_t i = 0; i < present.count; i++) {
        const char *name = present.items[i];
        if (json_member(listed, name))
            continue;
        stems = stems ? stems : ledger_stems(listed);
        char *path = join_path(folder, name);
        if ((json_member(made, name) || looks_like_a_part(path, stems)) && is_file(path))
            APPEND(&found, copy_text(name));
        free(path);
    }
    json_object_put(stems);
    strings_free(&present);
    return found;
}

void find_stale_files(string_list *paths, const char *folder) {
    ledger book = ledger_read(folder);
    string_list names = book.has_index ? find_unlisted(folder, book.listed, book.made) : (string_list){0};
    for (size_t i = 0; i < names.count; i++)
        APPEND(paths, join_path(folder, names.items[i]));
    strings_free(&names);
    ledger_free(&book);
}

static void remember(family *parts, const char *name, const char *sums) {
    string_list each = {0};
    strings_split(&each, sums, " ");
    for (size_t i = 0; i < each.count; i++) {
        json_object *entry = json_push(parts->stale, json_new_object());
        json_set(entry, "path", json_text(name));
        json_set(entry, "sha256", json_text(each.items[i]));
    }
    strings_free(&each);
}

/* `sums` are those that runs gave the file. One that has none of them holds somebody's work, and stays. */
static bool settle_file(family *parts, const char *name, const char *sums, bool all_known, p31_error *error) {
    char *path = join_path(parts->folder, name);
    digest sum;
    p31_error ignored;
    const bool as_made =
        all_known && *sums && digest_file(&sum, NULL, path, NULL, &ignored) && strstr(sums, sum.hex);
    bool settled = true;
    if (as_made && parts->prune) {
        settled = unlink(path) == 0 || FAIL_SYSTEM(error, "remove", path);
        parts->pruned += settled;
        char *folder = folder_of(path);
        if (strchr(name, '/'))
            rmdir(folder); /* It stays unless it is empty. */
        free(folder);
    } else {
        remember(parts, name, as_made ? sum.hex : sums);
        if (all_known)
            APPEND(&parts->leftovers, (leftover){copy_text(path), as_made});
    }
    free(path);
    return settled;
}

bool settle_stale_files(family *parts, bool all_known, p31_error *error) {
    ledger book = ledger_read(parts->folder);
    json_object *listed = json_new_object();
    ledger_add_entries(listed, parts->containers);
    for (size_t row = 0; row < parts->sizes->row_count; row++)
        if (parts->records[row])
            ledger_add_record(listed, parts->records[row]);
    string_list names = find_unlisted(parts->folder, listed, book.made);
    parts->stale = json_new_array();
    bool settled = true;
    for (size_t i = 0; settled && i < names.count; i++)
        settled =
            settle_file(parts, names.items[i], json_member_text(book.made, names.items[i]), all_known, error);
    strings_free(&names);
    json_object_put(listed);
    ledger_free(&book);
    return settled;
}
