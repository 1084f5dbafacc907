/** @file Checksums. This is the one place that ends a sum, which Nettle 3 and 4 do differently. */
#ifndef P31_BASE_DIGEST_H
#define P31_BASE_DIGEST_H

#include "plib31/output.h"

#include <nettle/md5.h>
#include <nettle/sha1.h>
#include <nettle/sha2.h>

typedef enum p31_digest_kind {
    P31_MD5,
    P31_SHA1,
    P31_SHA224,
    P31_SHA256,
    P31_SHA384,
    P31_SHA512
} p31_digest_kind;

enum { P31_DIGEST_KIND_COUNT = P31_SHA512 + 1, P31_DIGEST_TEXT_MAX = 2 * SHA512_DIGEST_SIZE + 1 };

typedef struct p31_digest {
    p31_digest_kind kind;
    union {
        struct md5_ctx md5;
        struct sha1_ctx sha1;
        struct sha256_ctx sha256;
        struct sha512_ctx sha512;
    } state;
} p31_digest;

/** The name for messages, such as "SHA-256". */
const char *p31_digest_name(p31_digest_kind kind);

/** The number of hexadecimal digits in a sum. */
size_t p31_digest_digits(p31_digest_kind kind);

void p31_digest_begin(p31_digest *digest, p31_digest_kind kind);
void p31_digest_add(p31_digest *digest, const void *bytes, size_t size);

/** Writes the sum as terminated lower-case hexadecimal text, and starts a new one. */
void p31_digest_end(p31_digest *digest, char text[P31_DIGEST_TEXT_MAX]);

/** Writes the whole sum of a state that Nettle's own functions have fed, and starts a new one. */
void p31_sha256_end(struct sha256_ctx *state, uint8_t sum[SHA256_DIGEST_SIZE]);

/** A SHA-256 sum as terminated lower-case hexadecimal text. */
typedef struct p31_sum {
    char hex[2 * SHA256_DIGEST_SIZE + 1];
} p31_sum;

/** A SHA-256 digest that has had no bytes yet. */
p31_digest p31_sum_begin(void);

/** Adds one field, with its end, so that two sequences of fields never add the same bytes. NULL is allowed.
 */
void p31_sum_add(p31_digest *digest, const char *field);

p31_sum p31_sum_end(p31_digest *digest);
p31_sum p31_sum_of(const void *bytes, size_t size);

/** Sums a regular file, and passes its bytes to `copy` unless that is NULL. */
p31_status p31_sum_file(p31_sum *sum, const char *path, p31_output *copy, p31_error *error);

#endif
