#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

/* Chunks double, so that a small model stays small and a large one needs few. */
enum { FIRST_CHUNK = 8 * 1024, LARGEST_CHUNK = 4 * 1024 * 1024 };

struct p31_arena_chunk {
    p31_arena_chunk *older;
    size_t capacity;
    size_t total; /* The capacity of this chunk and all older ones. */
    _Alignas(P31_ARENA_ALIGN) char bytes[];
};

static p31_arena_chunk *take_chunk(p31_arena *arena, size_t size) {
    p31_arena_chunk *chunk = arena->spare;
    if (chunk && chunk->capacity >= size) {
        arena->spare = NULL;
        return chunk;
    }
    size_t capacity = arena->chunk ? arena->chunk->capacity * 2 : FIRST_CHUNK;
    if (capacity > LARGEST_CHUNK)
        capacity = LARGEST_CHUNK;
    if (capacity < size)
        capacity = size;
    chunk = malloc(sizeof *chunk + capacity);
    if (chunk)
        chunk->capacity = capacity;
    return chunk;
}

void *p31_arena_alloc_chunk(p31_arena *arena, size_t size) {
    if (size > SIZE_MAX / 4)
        return NULL;
    size = (size + P31_ARENA_ALIGN - 1) & ~(size_t)(P31_ARENA_ALIGN - 1);
    p31_arena_chunk *chunk = take_chunk(arena, size);
    if (!chunk)
        return NULL;
    chunk->older = arena->chunk;
    chunk->total = chunk->capacity + (chunk->older ? chunk->older->total : 0);
    arena->chunk = chunk;
    arena->next = chunk->bytes + size;
    arena->room = chunk->capacity - size;
    return chunk->bytes;
}

void *p31_arena_zero(p31_arena *arena, size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total))
        return NULL;
    void *bytes = p31_arena_alloc(arena, total);
    return bytes ? memset(bytes, 0, total) : NULL;
}

void *p31_arena_copy(p31_arena *arena, const void *bytes, size_t size) {
    void *copy = p31_arena_alloc(arena, size);
    if (copy && size > 0)
        memcpy(copy, bytes, size);
    return copy;
}

char *p31_arena_strndup(p31_arena *arena, const char *text, size_t length) {
    char *copy = p31_arena_alloc(arena, length + 1);
    if (!copy)
        return NULL;
    if (length > 0)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *p31_arena_strdup(p31_arena *arena, const char *text) {
    return p31_arena_strndup(arena, text, strlen(text));
}

void p31_arena_release_to(p31_arena *arena, const p31_arena_chunk *chunk) {
    while (arena->chunk != chunk) {
        p31_arena_chunk *released = arena->chunk;
        arena->chunk = released->older;
        if (arena->spare && arena->spare->capacity >= released->capacity) {
            free(released);
        } else {
            free(arena->spare);
            arena->spare = released;
        }
    }
}

size_t p31_arena_size(const p31_arena *arena) {
    return (arena->chunk ? arena->chunk->total : 0) + (arena->spare ? arena->spare->capacity : 0);
}

void p31_arena_free(p31_arena *arena) {
    p31_arena_release_to(arena, NULL);
    free(arena->spare);
    *arena = (p31_arena){0};
}
