/* What every libFuzzer target has. */
#ifndef P31_FUZZ_TARGET_H
#define P31_FUZZ_TARGET_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void require(bool holds) {
    if (!holds)
        abort();
}

#endif
