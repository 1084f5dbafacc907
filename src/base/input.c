#include "base/input.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

size_t p31_input_fetch(const p31_input *input, char *into, size_t size, uint64_t offset, int *read_errno) {
    if (offset >= input->size)
        return 0;
    if (size > input->size - offset)
        size = (size_t)(input->size - offset);
    if (input->bytes) {
        memcpy(into, input->bytes + offset, size);
        return size;
    }
    size_t got = 0;
    while (got < size) {
        const ssize_t count = pread(input->fd, into + got, size - got, (off_t)(offset + got));
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            *read_errno = errno;
        if (count <= 0)
            break;
        got += (size_t)count;
    }
    return got;
}
