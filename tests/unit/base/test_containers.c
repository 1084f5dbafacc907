#include "base/arena.h"
#include "base/array.h"
#include "base/map.h"
#include "support/heap.h"
#include "support/test.h"

#include <stdio.h>
#include <string.h>

TEST(arena, keeps_earlier_blocks_across_chunks_and_rewinds) {
    p31_arena arena = {0};
    CHECK(p31_arena_alloc(&arena, 0) != NULL);
    const char *kept = p31_arena_strdup(&arena, "odd");
    const p31_arena_mark mark = p31_arena_save(&arena);
    const void *first = p31_arena_alloc(&arena, 3);
    for (size_t size = 1; size < 10000000; size *= 3)
        CHECK_INT((uintptr_t)p31_arena_zero(&arena, size, 1) % P31_ARENA_ALIGN, 0);
    p31_arena_rewind(&arena, mark);
    CHECK(p31_arena_alloc(&arena, 3) == first);
    CHECK_TEXT(kept, "odd");
    p31_arena_free(&arena);
    CHECK_INT(p31_arena_size(&arena), 0);
}

TEST(arena, refuses_sizes_that_overflow) {
    p31_arena arena = {0};
    CHECK(p31_arena_zero(&arena, SIZE_MAX / 2, 4) == NULL);
    CHECK(p31_arena_alloc(&arena, SIZE_MAX) == NULL);
}

static p31_status fill_containers(void *context) {
    (void)context;
    enum { COUNT = 500 };
    P31_ARRAY(uint64_t) squares = {0};
    p31_map map = {0};
    p31_dict dict = {0};
    char key[16];
    uint64_t filled = 0;
    for (; filled < COUNT && P31_PUSH(&squares, filled * filled); filled++) {
        uint64_t *value = p31_map_insert(&map, filled * filled, NULL);
        p31_dict_entry *entry = p31_dict_insert(&dict, key, (size_t)sprintf(key, "%d", (int)filled), NULL);
        if (!value || !entry)
            break;
        *value = entry->value = filled;
    }
    for (uint64_t i = 0; i < filled; i++) {
        const uint64_t *value = p31_map_find(&map, squares.items[i]);
        const p31_dict_entry *entry = p31_dict_find(&dict, key, (size_t)sprintf(key, "%d", (int)i));
        CHECK(value && *value == i && entry && entry->value == i);
    }
    CHECK(!p31_map_find(&map, 2) && !p31_dict_find(&dict, "", 0));
    P31_ARRAY_FREE(&squares);
    p31_map_free(&map);
    p31_dict_free(&dict);
    return filled == COUNT ? P31_OK : P31_E_MEMORY;
}

TEST(containers, keep_their_content_when_memory_runs_out) {
    test_fail_each_allocation(fill_containers, NULL);
}
