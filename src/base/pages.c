#include "base/pages.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* The whole block is advised, from the start of its first page: realloc can only move a mapping that is in
 * one piece. */
void p31_ask_for_huge_pages(void *block, size_t size) {
    const size_t into_page = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    if (block)
        (void)madvise((char *)block - into_page, size + into_page, MADV_HUGEPAGE);
}

void *p31_malloc_huge(size_t size) {
    if (size < P31_HUGE_PAGE / 4 || size > SIZE_MAX / 2)
        return malloc(size);
    const size_t whole = (size + P31_HUGE_PAGE - 1) / P31_HUGE_PAGE * P31_HUGE_PAGE;
    void *block = aligned_alloc(P31_HUGE_PAGE, whole);
    p31_ask_for_huge_pages(block, whole);
    return block;
}

void *p31_calloc_huge(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes < P31_HUGE_PAGE)
        return calloc(count, size);
    void *block = p31_malloc_huge(bytes);
    return block ? memset(block, 0, bytes) : NULL;
}

void p31_arena_expect(p31_arena *arena, size_t size) {
    size = (size / P31_HUGE_PAGE + 2) * P31_HUGE_PAGE;
    char *block = p31_arena_alloc_chunk(arena, size);
    if (!block)
        return;
    p31_ask_for_huge_pages(block, size);
    /* What lies before the first boundary cannot be part of a huge page. */
    const size_t skipped = -(uintptr_t)block % P31_HUGE_PAGE;
    arena->next = block + skipped;
    arena->room += size - skipped;
}
