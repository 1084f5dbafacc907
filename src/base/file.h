/** @file Reading and replacing whole files. */
#ifndef P31_BASE_FILE_H
#define P31_BASE_FILE_H

#include "plib31/output.h"

/** Reads a file or a pipe into a block that the caller frees, with a NUL after the `*size` bytes.
 *  More than `limit` bytes is P31_E_LIMIT; a regular file is refused before it is read. */
p31_status p31_file_read(char **bytes, size_t *size, const char *path, size_t limit, p31_error *error);

typedef p31_status p31_block_taker(void *context, const char *bytes, size_t size, p31_error *error);

/** Hands a regular file to `take` block by block, and stops at its first failure. */
p31_status p31_read_blocks(const char *path, p31_block_taker *take, void *context, p31_error *error);

/** Replaces a file in one step. */
p31_status p31_file_write(const char *path, const void *bytes, size_t size, p31_error *error);

/** Writes to a descriptor until all is written. False, with errno set, when that fails. */
bool p31_write_fully(int fd, const void *bytes, size_t size);

/** Whether `path` leads to a regular file. */
bool p31_is_file(const char *path);

/** Whether `text` is in the first 4 KiB of a regular file. */
bool p31_file_start_has(const char *path, const char *text);

#endif
