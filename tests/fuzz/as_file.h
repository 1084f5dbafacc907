/* For targets whose reader takes a path. */
#ifndef P31_FUZZ_AS_FILE_H
#define P31_FUZZ_AS_FILE_H

#include "base/file.h"
#include "fuzz/target.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct memory_file {
    int fd;
    char path[32];
} memory_file;

/* The caller closes `fd`. */
static inline memory_file as_file(const uint8_t *bytes, size_t size) {
    memory_file file = {.fd = memfd_create("input", 0)};
    require(file.fd >= 0 && p31_write_fully(file.fd, bytes, size));
    snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.fd);
    return file;
}

#endif
