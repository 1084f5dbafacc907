/* The mutator of the targets that need Part 21 text to stay readable. One file of a target includes it. */
#ifndef P31_FUZZ_TOKEN_MUTATOR_H
#define P31_FUZZ_TOKEN_MUTATOR_H

#include "base/error.h"
#include "base/map.h"
#include "base/text.h"

#include <stdio.h>
#include <string.h>

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t room);

static size_t token_end(const uint8_t *bytes, size_t size, size_t at) {
    while (at < size && bytes[at] != ',' && bytes[at] != ')' && bytes[at] != '=')
        at++;
    return at;
}

/* The first reference or number from `at` on, or `size`. */
static size_t find_token(const uint8_t *bytes, size_t size, size_t at, bool reference) {
    for (at++; at < size; at++)
        if ((bytes[at - 1] == '(' || bytes[at - 1] == ',') &&
            (reference ? bytes[at] == '#' : p31_is_digit((char)bytes[at]) || bytes[at] == '-'))
            return at;
    return size;
}

/* Most changes of bytes only break the syntax, so three in four change a whole number or reference. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed) {
    static const char *const numbers[] = {"0.",      "1.",     "-1.",   "2.",      "5.",    "10.",
                                          "90.",     "360.",   "-720.", "1.E-6",   "1.E-3", "2.E-12",
                                          "1.E-300", "5.0005", "9.E11", "-1.E308", "27.",   "700."};
    uint64_t random = p31_hash_u64(seed + UINT64_C(1));
    bool reference = random >> 2 & 1;
    size_t at = size && (random & 3) ? find_token(bytes, size, (random >> 8) % size, reference) : size;
    if (at == size)
        return LLVMFuzzerMutate(bytes, size, room);

    char token[32];
    size_t other = find_token(bytes, size, (random >> 36) % size, reference);
    if (reference || random >> 3 & 1)
        snprintf(token, sizeof token, "%.*s", (int)(token_end(bytes, size, other) - other),
                 (const char *)bytes + other);
    else
        snprintf(token, sizeof token, "%s", numbers[(random >> 36) % P31_COUNT(numbers)]);
    size_t length = strlen(token), end = token_end(bytes, size, at);
    if (size - (end - at) + length > room)
        return size;
    memmove(bytes + at + length, bytes + end, size - end);
    memcpy(bytes + at, token, length); /* NOLINT(bugprone-not-null-terminated-result) */
    return size - (end - at) + length;
}

#endif
