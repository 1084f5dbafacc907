/** @file Bytes that can be read at any place, by several threads: in memory, or else in a regular file. */
#ifndef P31_BASE_INPUT_H
#define P31_BASE_INPUT_H

#include "plib31/base.h"

typedef struct p31_input {
    const char *bytes;
    int fd;
    uint64_t size;
} p31_input;

/** Copies `size` bytes from `offset` on, and returns how many there were. They are fewer at the end of the
 *  input, in a file that has shrunk, and after a failure, which alone sets `*read_errno`. */
size_t p31_input_fetch(const p31_input *input, char *into, size_t size, uint64_t offset, int *read_errno);

#endif
