/** @file SHA-256 sums as lower-case hexadecimal text. */
#ifndef TOOL_SUPPORT_DIGEST_H
#define TOOL_SUPPORT_DIGEST_H

#include <plib31/output.h>

#include <nettle/sha2.h>

typedef struct digest {
    char hex[2 * SHA256_DIGEST_SIZE + 1];
} digest;

typedef struct sha256_ctx digest_state;

digest_state digest_begin(void);

/** Adds one field, with its end, so that two sequences of fields never add the same bytes. NULL is
 *  allowed. */
void digest_add(digest_state *state, const char *field);

digest digest_end(digest_state *state);

digest digest_of(const void *bytes, size_t size);

/** Sums a regular file, and passes its bytes to `copy`. `size` and `copy` may be NULL. */
bool digest_file(digest *sum, uint64_t *size, const char *path, p31_output *copy, p31_error *error);

#endif
