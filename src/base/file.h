/** @file Reading a whole file. */
#ifndef P31_BASE_FILE_H
#define P31_BASE_FILE_H

#include "plib31/base.h"

/** Reads a file or a pipe into a block that the caller frees, with a NUL after the `*size` bytes.
 *  More than `limit` bytes is P31_E_LIMIT; a regular file is refused before it is read. */
p31_status p31_file_read(char **bytes, size_t *size, const char *path, size_t limit, p31_error *error);

#endif
