#include "archive/draft.h"

#include "archive/gather.h"
#include "base/error.h"
#include "base/folder.h"
#include "base/staged_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static bool make_folders_above(const char *path) {
    char folder[PATH_MAX];
    if (snprintf(folder, sizeof folder, "%s", path) >= (int)sizeof folder) {
        errno = ENAMETOOLONG;
        return false;
    }
    for (char *slash = folder; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        if (mkdir(folder, 0777) != 0 && errno != EEXIST)
            return false;
    }
    return true;
}

int p31_bag_draft_create_file(const char *place) {
    const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
    const int fd = open(place, flags, 0666);
    return fd < 0 && errno == ENOENT && make_folders_above(place) ? open(place, flags, 0666) : fd;
}

/* The path of `name` in the folder that holds `path`; NULL when memory runs out. */
static char *beside(p31_arena *arena, const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    const char *folder = p31_arena_strndup(arena, path, slash ? (size_t)(slash + 1 - path) : 0);
    return folder ? p31_bag_join(arena, folder, name) : NULL;
}

/* NULL when memory runs out. */
static const char *target_of(p31_arena *arena, const char *name) {
    p31_text path = {0};
    p31_text_puts(&path, name);
    p31_follow_links(&path, true);
    const char *target = path.failed ? NULL : p31_arena_strdup(arena, p31_text_string(&path));
    p31_text_free(&path);
    return target;
}

static p31_status check_free(const p31_bag_draft *draft, p31_error *error) {
    struct stat facts;
    if (draft->name[0] == '\0')
        return p31_fail(error, P31_E_USAGE, "a bag's name cannot be empty");
    if (lstat(draft->target, &facts) != 0 || p31_is_empty_folder(draft->target))
        return P31_OK;
    return p31_fail(error, P31_E_USAGE, "%s exists; a sealed bag is never changed, so choose a new name",
                    draft->name);
}

p31_status p31_bag_draft_begin(p31_bag_draft *draft, p31_arena *arena, const char *name, p31_error *error) {
    *draft = (p31_bag_draft){.name = p31_arena_strdup(arena, name), .target = target_of(arena, name)};
    if (!draft->name || !draft->target)
        return p31_fail_memory(error);
    const p31_status status = check_free(draft, error);
    if (status != P31_OK)
        return status;
    if (!make_folders_above(draft->target))
        return p31_fail_errno(error, "cannot create %s", name);
    /* A run that was killed leaves its folder, and in a container the next run has the same process id. */
    for (unsigned long attempt = 0; !draft->folder; attempt++) {
        char hidden[NAME_MAX];
        snprintf(hidden, sizeof hidden, P31_BAG_UNFINISHED "%ld-%lu", (long)getpid(), attempt);
        const char *folder = beside(arena, draft->target, hidden);
        if (!folder)
            return p31_fail_memory(error);
        if (mkdir(folder, 0777) == 0)
            draft->folder = folder;
        else if (errno != EEXIST)
            return p31_fail_errno(error, "cannot create %s", name);
    }
    return P31_OK;
}

p31_status p31_bag_draft_sync(const p31_bag_draft *draft, p31_error *error) {
    const int fd = open(draft->folder, O_RDONLY | O_CLOEXEC);
    const p31_status status = fd >= 0 && (syncfs(fd) == 0 || errno == ENOSYS)
                                  ? P31_OK
                                  : p31_fail_errno(error, "cannot write %s", draft->name);
    if (fd >= 0)
        close(fd);
    return status;
}

p31_status p31_bag_draft_publish(p31_bag_draft *draft, p31_error *error) {
    if (rename(draft->folder, draft->target) != 0)
        return p31_fail_errno(error, "cannot create %s", draft->name);
    draft->folder = NULL;
    return P31_OK;
}

void p31_bag_draft_discard(p31_bag_draft *draft) {
    if (draft->folder)
        p31_remove_tree(draft->folder);
    draft->folder = NULL;
}
