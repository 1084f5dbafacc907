/* The linker sends the project's own calls of malloc, calloc, realloc and free here. */
#include "support/heap.h"

#include "support/test.h"

#include <stdatomic.h>

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);
void __wrap_free(void *block);

static atomic_long countdown; /* The allocation that brings it from 1 to 0 fails. */
static atomic_bool failed;
static atomic_long live_blocks;

static bool must_fail(void) {
    if (countdown <= 0 || atomic_fetch_sub(&countdown, 1) != 1)
        return false;
    failed = true;
    return true;
}

static void *counted(void *block) {
    if (block)
        atomic_fetch_add_explicit(&live_blocks, 1, memory_order_relaxed);
    return block;
}

void *__wrap_malloc(size_t size) {
    return must_fail() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
    if (!block)
        return __wrap_malloc(size);
    return must_fail() ? NULL : __real_realloc(block, size);
}

void __wrap_free(void *block) {
    if (block)
        atomic_fetch_sub_explicit(&live_blocks, 1, memory_order_relaxed);
    __real_free(block);
}

bool test_allocation_failed(void) {
    return failed;
}

void test_fail_each_allocation(p31_status (*attempt)(void *context), void *context) {
    for (long turn = 1;; turn++) {
        const long before = live_blocks;
        failed = false;
        countdown = turn;
        const p31_status status = attempt(context);
        countdown = 0;
        const long leaked = live_blocks - before;
        const bool clean = CHECK_THAT(leaked <= 0, "failing allocation %ld leaks %ld blocks", turn, leaked);
        const bool expected = CHECK_THAT(status == P31_OK || (failed && status == P31_E_MEMORY),
                                         "failing allocation %ld gives status %d", turn, (int)status);
        if (!failed)
            CHECK_THAT(turn > 1, "the attempt allocates nothing");
        if (!failed || !clean || !expected)
            return;
    }
}
