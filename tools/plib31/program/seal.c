#include "program/seal.h"

#include "support/digest.h"
#include "support/files.h"
#include "support/message.h"

#include <fcntl.h>
#include <link.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SEAL_SIZE = sizeof(digest) - 1 };

bool seal_library(const char *path, p31_error *error) {
    digest sum;
    if (!digest_file(&sum, NULL, path, NULL, error))
        return false;
    const int file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    const bool sealed =
        (file >= 0 && write_fully(file, sum.hex, SEAL_SIZE)) || FAIL_SYSTEM(error, "write", path);
    if (file >= 0)
        close(file);
    return sealed;
}

bool is_sealed_library(const char *path) {
    size_t size;
    p31_error ignored;
    char *bytes = is_file(path) ? read_file(path, SIZE_MAX, &size, &ignored) : NULL;
    const bool sealed =
        bytes && size > SEAL_SIZE &&
        memcmp(bytes + size - SEAL_SIZE, digest_of(bytes, size - SEAL_SIZE).hex, SEAL_SIZE) == 0;
    free(bytes);
    return sealed;
}

bool is_cut_library(const char *path) {
    const int file = is_file(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0)
        return false;
    ElfW(Ehdr) header;
    struct stat info;
    const bool cut = read(file, &header, sizeof header) == (ssize_t)sizeof header &&
                     fstat(file, &info) == 0 && memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 &&
                     header.e_ehsize == sizeof header &&
                     header.e_shoff + (uint64_t)header.e_shnum * header.e_shentsize > (uint64_t)info.st_size;
    close(file);
    return cut;
}
