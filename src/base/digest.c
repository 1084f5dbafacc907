#include "base/digest.h"

#include <nettle/base16.h>
#include <nettle/nettle-meta.h>
#include <nettle/version.h>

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
