#include "base/folder.h"

#include "base/error.h"

#include <dirent.h>
#include <errno.h>
#include <fts.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>

static int compare_names(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static p31_status visit_all(FTS *walk, const char *folder, bool hidden_too, p31_walk_visitor *visit,
                            void *context, p31_error *error) {
    size_t prefix = strlen(folder);
    while (prefix > 0 && folder[prefix - 1] == '/')
        prefix--;
    for (;;) {
        errno = 0;
        FTSENT *found = fts_read(walk);
        if (!found)
            return errno == 0 ? P31_OK : p31_fail_errno(error, "cannot read %s", folder);
        if (!hidden_too && found->fts_level > 0 && found->fts_name[0] == '.') {
            fts_set(walk, found, FTS_SKIP);
            continue;
        }
        if (found->fts_info == FTS_DNR || found->fts_info == FTS_ERR || found->fts_info == FTS_NS) {
            errno = found->fts_errno;
            return p31_fail_errno(error, "cannot read %s", found->fts_path);
        }
        if (found->fts_level == 0 || found->fts_info == FTS_DP)
            continue;
        const char *relative = found->fts_path + prefix;
        p31_walk_entry entry = {found->fts_path, relative + strspn(relative, "/"), found->fts_name,
                                found->fts_statp, false};
        const p31_status status = visit(context, &entry, error);
        if (status != P31_OK)
            return status;
        if (entry.skip)
            fts_set(walk, found, FTS_SKIP);
    }
}

static p31_status walk_folder(const char *folder, bool hidden_too, p31_walk_visitor *visit, void *context,
                              p31_error *error) {
    char *const roots[] = {(char *)folder, NULL}; /* fts only reads it. */
    FTS *walk = fts_open(roots, FTS_PHYSICAL | FTS_COMFOLLOW | FTS_NOCHDIR, compare_names);
    if (!walk)
        return p31_fail_errno(error, "cannot read %s", folder);
    const p31_status status = visit_all(walk, folder, hidden_too, visit, context, error);
    fts_close(walk);
    return status;
}

p31_status p31_walk(const char *folder, p31_walk_visitor *visit, void *context, p31_error *error) {
    return walk_folder(folder, true, visit, context, error);
}

typedef struct listing {
    p31_pool *pool;
    p31_strings *paths;
} listing;

static p31_status list_file(void *context, p31_walk_entry *entry, p31_error *error) {
    const listing *list = context;
    if (!S_ISDIR(entry->facts->st_mode))
        p31_strings_add(list->pool, list->paths, p31_pool_copy(list->pool, entry->place));
    return p31_pool_status(list->pool, P31_OK, error);
}

p31_status p31_list_files(p31_pool *pool, p31_strings *paths, const char *folder, bool hidden_too,
                          p31_error *error) {
    return walk_folder(folder, hidden_too, list_file, &(listing){pool, paths}, error);
}

static const char *next_name(DIR *folder) {
    const struct dirent *entry = readdir(folder);
    while (entry && (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0))
        entry = readdir(folder);
    return entry ? entry->d_name : NULL;
}

bool p31_list_names(p31_pool *pool, p31_strings *names, const char *folder) {
    DIR *opened = opendir(folder);
    if (!opened)
        return false;
    for (const char *name; (name = next_name(opened)) != NULL;)
        p31_strings_add(pool, names, p31_pool_copy(pool, name));
    closedir(opened);
    p31_strings_sort(names);
    return true;
}

bool p31_is_empty_folder(const char *path) {
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    const bool empty = !next_name(folder);
    closedir(folder);
    return empty;
}

bool p31_is_folder(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

p31_status p31_make_folders(const char *path, p31_error *error) {
    p31_status status = *path ? P31_OK : p31_fail(error, P31_E_USAGE, "a folder's name cannot be empty");
    for (size_t end = 0; status == P31_OK && path[end];) {
        end += 1 + strcspn(path + end + 1, "/");
        char *folder = strndup(path, end);
        if (!folder)
            return p31_fail_memory(error);
        if (!p31_is_folder(folder) && mkdir(folder, 0777) != 0 && !(errno == EEXIST && p31_is_folder(folder)))
            status = p31_fail_errno(error, "cannot create the folder %s", folder);
        free(folder);
    }
    return status;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk) {
    (void)facts, (void)kind, (void)walk;
    return remove(path);
}

void p31_remove_tree(const char *path) {
    enum { OPEN_FOLDERS = 16 };
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
