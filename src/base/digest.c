#include "base/digest.h"

#include "base/file.h"

#include <nettle/base16.h>
#include <nettle/nettle-meta.h>
#include <nettle/version.h>
#include <string.h>

static const struct {
    const char *name;
    const struct nettle_hash *hash;
} KINDS[P31_DIGEST_KIND_COUNT] = {
    [P31_MD5] = {"MD5", &nettle_md5},           [P31_SHA1] = {"SHA-1", &nettle_sha1},
    [P31_SHA224] = {"SHA-224", &nettle_sha224}, [P31_SHA256] = {"SHA-256", &nettle_sha256},
    [P31_SHA384] = {"SHA-384", &nettle_sha384}, [P31_SHA512] = {"SHA-512", &nettle_sha512},
};

static void end_sum(const struct nettle_hash *hash, void *state, uint8_t *sum) {
#if NETTLE_VERSION_MAJOR >= 4
    hash->digest(state, sum);
#else
    hash->digest(state, hash->digest_size, sum);
#endif
}

const char *p31_digest_name(p31_digest_kind kind) {
    return KINDS[kind].name;
}

size_t p31_digest_digits(p31_digest_kind kind) {
    return 2 * (size_t)KINDS[kind].hash->digest_size;
}

void p31_digest_begin(p31_digest *digest, p31_digest_kind kind) {
    digest->kind = kind;
    KINDS[kind].hash->init(&digest->state);
}

void p31_digest_add(p31_digest *digest, const void *bytes, size_t size) {
    if (size > 0)
        KINDS[digest->kind].hash->update(&digest->state, size, bytes);
}

void p31_digest_end(p31_digest *digest, char text[P31_DIGEST_TEXT_MAX]) {
    const struct nettle_hash *hash = KINDS[digest->kind].hash;
    uint8_t sum[SHA512_DIGEST_SIZE];
    end_sum(hash, &digest->state, sum);
    base16_encode_update(text, hash->digest_size, sum);
    text[p31_digest_digits(digest->kind)] = '\0';
}

void p31_sha256_end(struct sha256_ctx *state, uint8_t sum[SHA256_DIGEST_SIZE]) {
    end_sum(&nettle_sha256, state, sum);
}

p31_digest p31_sum_begin(void) {
    p31_digest digest;
    p31_digest_begin(&digest, P31_SHA256);
    return digest;
}

void p31_sum_add(p31_digest *digest, const char *field) {
    p31_digest_add(digest, field ? field : "", field ? strlen(field) + 1 : 1);
}

p31_sum p31_sum_end(p31_digest *digest) {
    char text[P31_DIGEST_TEXT_MAX];
    p31_sum sum;
    p31_digest_end(digest, text);
    memcpy(sum.hex, text, sizeof sum.hex);
    return sum;
}

p31_sum p31_sum_of(const void *bytes, size_t size) {
    p31_digest digest = p31_sum_begin();
    p31_digest_add(&digest, bytes, size);
    return p31_sum_end(&digest);
}

typedef struct summing {
    p31_digest digest;
    p31_output *copy;
} summing;

static p31_status sum_block(void *context, const char *bytes, size_t size, p31_error *error) {
    (void)error;
    summing *job = context;
    p31_digest_add(&job->digest, bytes, size);
    if (job->copy)
        p31_output_write(job->copy, bytes, size);
    return P31_OK;
}

p31_status p31_sum_file(p31_sum *sum, const char *path, p31_output *copy, p31_error *error) {
    summing job = {p31_sum_begin(), copy};
    const p31_status status = p31_read_blocks(path, sum_block, &job, error);
    *sum = p31_sum_end(&job.digest);
    return status;
}
