#include "base/staged_file.h"

#include "base/error.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 1000, MOST_LINKS = 40, NEW_FILE_MODE = 0666, COMPARED_BLOCK = 16 * 1024 };

/* The length of the folder part of `path`, with its slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

static int open_unnamed(const char *target) {
    char folder[PATH_MAX];
    if (snprintf(folder, sizeof folder, "%.*s.", folder_length(target), target) >= (int)sizeof folder)
        return -1;
    /* An unnamed file gets its name by way of /proc. */
    return access("/proc/self/fd", X_OK) == 0 ? open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, NEW_FILE_MODE)
                                              : -1;
}

static bool link_unnamed(int fd, const char *name) {
    char handle[32];
    snprintf(handle, sizeof handle, "/proc/self/fd/%d", fd);
    return linkat(AT_FDCWD, handle, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

/* Gives the file a hidden name beside the target, and creates it first if it is not open. */
static p31_status take_temporary_name(p31_staged_file *file, p31_error *error) {
    p31_text name = {0};
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        p31_text_truncate(&name, 0);
        p31_text_printf(&name, "%.*s.plib31-%ld-%d.tmp", folder_length(file->target), file->target,
                        (long)getpid(), attempt);
        if (name.failed)
            break;
        const bool unnamed = file->fd >= 0;
        if (!unnamed)
            file->fd = open(name.bytes, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, NEW_FILE_MODE);
        if (unnamed ? link_unnamed(file->fd, name.bytes) : file->fd >= 0) {
            file->temporary = name.bytes;
            return P31_OK;
        }
        if (errno != EEXIST)
            break;
    }
    const p31_status status =
        name.failed ? p31_fail_memory(error) : p31_fail_errno(error, "cannot write %s", file->target);
    p31_text_free(&name);
    return status;
}

void p31_follow_links(p31_text *path, bool of_folder) {
    char link[PATH_MAX];
    for (int i = 0; i < MOST_LINKS && !path->failed; i++) {
        while (of_folder && path->length > 1 && path->bytes[path->length - 1] == '/')
            p31_text_truncate(path, path->length - 1);
        const ssize_t length = readlink(p31_text_string(path), link, sizeof link);
        if (length <= 0)
            return;
        p31_text_truncate(path, link[0] == '/' ? 0 : (size_t)folder_length(path->bytes));
        p31_text_append(path, link, (size_t)length);
    }
}

p31_status p31_staged_file_open(p31_staged_file *file, const char *path, p31_error *error) {
    *file = (p31_staged_file){.fd = -1};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return p31_fail_errno(error, "cannot write %s", path);
    file->direct = exists && !S_ISREG(old.st_mode);

    char resolved[PATH_MAX];
    p31_text target = {0};
    p31_text_puts(&target, exists && !file->direct && realpath(path, resolved) ? resolved : path);
    if (!exists)
        p31_follow_links(&target, false);
    file->target = target.bytes;
    if (target.failed)
        return p31_fail_memory(error);
    if (file->direct) {
        file->fd = open(path, O_WRONLY | O_CLOEXEC);
        return file->fd >= 0 ? P31_OK : p31_fail_errno(error, "cannot write %s", path);
    }

    file->fd = open_unnamed(file->target);
    const p31_status status = file->fd >= 0 ? P31_OK : take_temporary_name(file, error);
    if (status == P31_OK && exists)
        fchmod(file->fd, old.st_mode & 0777); /* A file system without permissions may refuse. */
    return status;
}

bool p31_staged_file_is_unchanged(const p31_staged_file *file) {
    const int old = file->direct || file->fd < 0 ? -1 : open(file->target, O_RDONLY | O_CLOEXEC);
    if (old < 0)
        return false;
    char ours[COMPARED_BLOCK];
    char theirs[COMPARED_BLOCK];
    bool same = true;
    ssize_t size = 1;
    for (off_t at = 0; same && size > 0; at += size) {
        size = pread(file->fd, ours, sizeof ours, at);
        same = size >= 0 && pread(old, theirs, sizeof theirs, at) == size &&
               memcmp(ours, theirs, (size_t)size) == 0;
    }
    close(old);
    return same;
}

p31_status p31_staged_file_publish(p31_staged_file *file, p31_error *error) {
    if (file->direct)
        return P31_OK;
    if (!file->temporary) {
        /* A link cannot replace a file; only a rename can. */
        if (link_unnamed(file->fd, file->target))
            return P31_OK;
        const p31_status status = take_temporary_name(file, error);
        if (status != P31_OK)
            return status;
    }
    /* A network file system may report a failed write only now. */
    const int closed = close(file->fd);
    file->fd = -1;
    if (closed != 0 || rename(file->temporary, file->target) != 0)
        return p31_fail_errno(error, "cannot write %s", file->target);
    free(file->temporary);
    file->temporary = NULL;
    return P31_OK;
}

void p31_staged_file_close(p31_staged_file *file) {
    if (file->fd >= 0)
        close(file->fd);
    if (file->temporary)
        unlink(file->temporary);
    free(file->temporary);
    free(file->target);
    *file = (p31_staged_file){.fd = -1};
}
