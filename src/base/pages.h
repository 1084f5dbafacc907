/** @file Large blocks of memory, for which faulting in small pages costs more than filling them. */
#ifndef P31_BASE_PAGES_H
#define P31_BASE_PAGES_H

#include "base/arena.h"

enum { P31_HUGE_PAGE = 2 << 20 };

/** Asks for huge pages behind a block from malloc, which may be NULL. The system is free to refuse. */
void p31_ask_for_huge_pages(void *block, size_t size);

/** As malloc and calloc, but a large block is in huge pages. */
void *p31_malloc_huge(size_t size);
void *p31_calloc_huge(size_t count, size_t size);

/** Makes the next `size` bytes of an arena come from huge pages. Those that stay unused are never touched.
 *  Never fails. */
void p31_arena_expect(p31_arena *arena, size_t size);

#endif
