#include "support/digest.h"

#include "base/digest.h"
#include "support/message.h"

#include <fcntl.h>
#include <nettle/base16.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

digest_state digest_begin(void) {
    digest_state state;
    sha256_init(&state);
    return state;
}

void digest_add(digest_state *state, const char *field) {
    sha256_update(state, field ? strlen(field) + 1 : 1, (const uint8_t *)(field ? field : ""));
}

digest digest_end(digest_state *state) {
    uint8_t bytes[SHA256_DIGEST_SIZE];
    digest sum = {{0}};
    p31_sha256_end(state, bytes);
    base16_encode_update(sum.hex, sizeof bytes, bytes);
    return sum;
}

digest digest_of(const void *bytes, size_t size) {
    digest_state state = digest_begin();
    sha256_update(&state, size, bytes);
    return digest_end(&state);
}

static bool digest_content(digest *sum, uint64_t *size, int fd, p31_output *copy) {
    digest_state state = digest_begin();
    uint8_t block[64 * 1024];
    uint64_t total = 0;
    ssize_t got;
    for (; (got = read(fd, block, sizeof block)) > 0; total += (uint64_t)got) {
        sha256_update(&state, (size_t)got, block);
        if (copy)
            p31_output_write(copy, block, (size_t)got);
    }
    *sum = digest_end(&state);
    if (size)
        *size = total;
    return got == 0;
}

bool digest_file(digest *sum, uint64_t *size, const char *path, p31_output *copy, p31_error *error) {
    /* Without O_NONBLOCK, opening a named pipe would wait for a writer. */
    const int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return FAIL_SYSTEM(error, "open", path);
    struct stat info;
    const bool summed = fstat(fd, &info) != 0 || !S_ISREG(info.st_mode)
                            ? FAIL(error, P31_E_INPUT, "%s is not a regular file", path)
                            : digest_content(sum, size, fd, copy) || FAIL_SYSTEM(error, "read", path);
    close(fd);
    return summed;
}
