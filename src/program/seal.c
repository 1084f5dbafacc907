#include "program/seal.h"

#include "base/digest.h"
#include "base/error.h"
#include "base/file.h"

#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SEAL_SIZE = sizeof(p31_sum) - 1 };

p31_status p31_seal_library(const char *path, p31_error *error) {
    p31_sum sum;
    p31_status status = p31_sum_file(&sum, path, NULL, error);
    if (status != P31_OK)
        return status;
    const int file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (file < 0 || !p31_write_fully(file, sum.hex, SEAL_SIZE))
        status = p31_fail_errno(error, "cannot write %s", path);
    if (file >= 0)
        close(file);
    return status;
}

bool p31_is_sealed_library(const char *path) {
    size_t size;
    char *bytes;
    if (!p31_is_file(path) || p31_file_read(&bytes, &size, path, SIZE_MAX / 2, NULL) != P31_OK)
        return false;
    const bool sealed = size > SEAL_SIZE && memcmp(bytes + size - SEAL_SIZE,
                                                   p31_sum_of(bytes, size - SEAL_SIZE).hex, SEAL_SIZE) == 0;
    free(bytes);
    return sealed;
}

bool p31_is_cut_library(const char *path) {
    const int file = p31_is_file(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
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
