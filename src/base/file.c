#include "base/file.h"

#include "base/array.h"
#include "base/error.h"
#include "base/pages.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef P31_ARRAY(char) byte_array;

static p31_status read_all(byte_array *content, int fd, const char *path, size_t limit, p31_error *error) {
    struct stat info;
    const size_t expected = fstat(fd, &info) == 0 && S_ISREG(info.st_mode) ? (size_t)info.st_size : 0;
    if (expected > 0 && expected <= limit && (content->items = p31_malloc_huge(expected + 2)) != NULL)
        content->capacity = expected + 2;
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

p31_status p31_file_write(const char *path, const void *bytes, size_t size, p31_error *error) {
    p31_output *output;
    p31_status status = p31_output_open(&output, path, error);
    if (status != P31_OK)
        return status;
    p31_output_write(output, bytes, size);
    status = p31_output_commit(output, error);
    p31_output_close(output);
    return status;
}

bool p31_write_fully(int fd, const void *bytes, size_t size) {
    for (const char *at = bytes; size > 0;) {
        const ssize_t written = write(fd, at, size);
        if (written < 0 && errno != EINTR)
            return false;
        if (written > 0) {
            at += written;
            size -= (size_t)written;
        }
    }
    return true;
}

bool p31_is_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

p31_status p31_spare_inputs(const char *output, const char *const *inputs, size_t count, p31_error *error) {
    struct stat written, read;
    if (stat(output, &written) != 0 || !S_ISREG(written.st_mode))
        return P31_OK;
    for (size_t i = 0; i < count; i++)
        if (inputs[i] && stat(inputs[i], &read) == 0 && read.st_dev == written.st_dev &&
            read.st_ino == written.st_ino)
            return p31_fail(error, P31_E_USAGE,
                            "the output %s would replace the input %s; choose another name", output,
                            inputs[i]);
    return P31_OK;
}

bool p31_file_start_has(const char *path, const char *text) {
    const int fd = p31_is_file(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (fd < 0)
        return false;
    char start[4096];
    const ssize_t size = read(fd, start, sizeof start);
    close(fd);
    return size > 0 && memmem(start, (size_t)size, text, strlen(text));
}
