#include "archive/walk.h"

#include "base/error.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <string.h>
#include <unistd.h>

static int compare_names(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static p31_status visit_all(FTS *walk, const char *folder, p31_walk_visitor *visit, void *context,
                            p31_error *error) {
    size_t prefix = strlen(folder);
    while (prefix > 0 && folder[prefix - 1] == '/')
        prefix--;
    for (;;) {
        errno = 0;
        FTSENT *found = fts_read(walk);
        if (!found)
            return errno == 0 ? P31_OK : p31_fail_errno(error, "cannot read %s", folder);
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

p31_status p31_walk(const char *folder, p31_walk_visitor *visit, void *context, p31_error *error) {
    char *const roots[] = {(char *)folder, NULL}; /* fts only reads it. */
    FTS *walk = fts_open(roots, FTS_PHYSICAL | FTS_COMFOLLOW | FTS_NOCHDIR, compare_names);
    if (!walk)
        return p31_fail_errno(error, "cannot read %s", folder);
    const p31_status status = visit_all(walk, folder, visit, context, error);
    fts_close(walk);
    return status;
}

bool p31_is_empty_folder(const char *path) {
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    const struct dirent *entry = readdir(folder);
    while (entry && (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0))
        entry = readdir(folder);
    const bool empty = entry == NULL;
    closedir(folder);
    return empty;
}

p31_status p31_read_blocks(const char *path, p31_block_taker *take, void *context, p31_error *error) {
    /* Without O_NONBLOCK, opening a named pipe would wait for a writer. */
    const int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return p31_fail_errno(error, "cannot open %s", path);
    struct stat facts;
    p31_status status = P31_OK;
    if (fstat(fd, &facts) != 0 || !S_ISREG(facts.st_mode))
        status = p31_fail(error, P31_E_INPUT, "%s is not a regular file", path);
    char block[64 * 1024];
    for (ssize_t got; status == P31_OK && (got = read(fd, block, sizeof block)) != 0;) {
        if (got > 0)
            status = take(context, block, (size_t)got, error);
        else if (errno != EINTR)
            status = p31_fail_errno(error, "cannot read %s", path);
    }
    close(fd);
    return status;
}
