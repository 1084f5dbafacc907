#include "base/file.h"

#include "base/array.h"
#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

typedef P31_ARRAY(char) byte_array;

static p31_status read_all(byte_array *content, int fd, const char *path, size_t limit, p31_error *error) {
    struct stat info;
    const size_t expected = fstat(fd, &info) == 0 && S_ISREG(info.st_mode) ? (size_t)info.st_size : 0;
    while (expected <= limit && content->count <= limit) {
        /* One byte to see the end of the file with, and one for the terminator. */
        if (!P31_RESERVE(content, (content->count > expected ? content->count : expected) + 2))
            return p31_fail_memory(error);
        const ssize_t got = read(fd, content->items + content->count, content->capacity - content->count - 1);
        if (got == 0) {
            content->items[content->count] = '\0';
            return P31_OK;
        }
        if (got > 0)
            content->count += (size_t)got;
        else if (errno != EINTR)
            return p31_fail_errno(error, "cannot read %s", path);
    }
    return p31_fail(error, P31_E_LIMIT, "%s is larger than the limit of %zu bytes", path, limit);
}

p31_status p31_file_read(char **bytes, size_t *size, const char *path, size_t limit, p31_error *error) {
    *bytes = NULL;
    *size = 0;
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return p31_fail_errno(error, "cannot open %s", path);
    byte_array content = {0};
    const p31_status status = read_all(&content, fd, path, limit, error);
    close(fd);
    if (status != P31_OK)
        P31_ARRAY_FREE(&content);
    *bytes = content.items;
    *size = content.count;
    return status;
}
