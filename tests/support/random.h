/** @file Seeded random numbers for property tests: `test_random random = {42};`. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include "base/map.h"

typedef struct test_random {
    uint64_t state;
} test_random;

static inline uint64_t test_random_bits(test_random *random) {
    return p31_hash_u64(random->state += 0x9E3779B97F4A7C15ULL);
}

/** An integer from `low` to `high`, both included. */
static inline int test_random_int(test_random *random, int low, int high) {
    return low + (int)(test_random_bits(random) % (uint64_t)((int64_t)high - low + 1));
}

static inline double test_random_real(test_random *random, double low, double high) {
    return low + (high - low) * (double)(test_random_bits(random) >> 11) * 0x1p-53;
}

#endif
