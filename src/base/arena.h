/** @file An arena: many allocations that share one lifetime. A zeroed p31_arena is empty and ready. */
#ifndef P31_BASE_ARENA_H
#define P31_BASE_ARENA_H

#include <stddef.h>
#include <stdint.h>

typedef struct p31_arena_chunk p31_arena_chunk;

typedef struct p31_arena {
    char *next;             /**< The free part of the newest chunk. */
    size_t room;            /**< Its size, a multiple of the alignment. */
    p31_arena_chunk *chunk; /**< The newest chunk, which links to the older ones. */
    p31_arena_chunk *spare; /**< The largest chunk that a rewind released, kept for reuse. */
} p31_arena;

typedef struct p31_arena_mark {
    char *next;
    size_t room;
    p31_arena_chunk *chunk;
} p31_arena_mark;

enum { P31_ARENA_ALIGN = 8 };

/** The slow path of p31_arena_alloc. */
void *p31_arena_alloc_chunk(p31_arena *arena, size_t size);

/** Returns `size` uninitialised bytes, aligned to 8, or NULL when memory runs out. A size of 0 is allowed. */
static inline void *p31_arena_alloc(p31_arena *arena, size_t size) {
    if (size >= arena->room)
        return p31_arena_alloc_chunk(arena, size);
    size = (size + P31_ARENA_ALIGN - 1) & ~(size_t)(P31_ARENA_ALIGN - 1);
    void *bytes = arena->next;
    arena->next += size;
    arena->room -= size;
    return bytes;
}

/** Returns `count` zeroed items of `size` bytes, or NULL. */
void *p31_arena_zero(p31_arena *arena, size_t count, size_t size);

#define P31_NEW(arena, type) ((type *)p31_arena_zero((arena), 1, sizeof(type)))
#define P31_NEW_ARRAY(arena, type, count) ((type *)p31_arena_zero((arena), (count), sizeof(type)))

/** Returns a copy of `size` bytes, or NULL. */
void *p31_arena_copy(p31_arena *arena, const void *bytes, size_t size);

/** Returns a terminated copy of `length` bytes, or NULL. */
char *p31_arena_strndup(p31_arena *arena, const char *text, size_t length);

char *p31_arena_strdup(p31_arena *arena, const char *text);

static inline p31_arena_mark p31_arena_save(const p31_arena *arena) {
    return (p31_arena_mark){arena->next, arena->room, arena->chunk};
}

/** The slow path of p31_arena_rewind. */
void p31_arena_release_to(p31_arena *arena, const p31_arena_chunk *chunk);

/** Releases all that was allocated since the mark was taken. */
static inline void p31_arena_rewind(p31_arena *arena, p31_arena_mark mark) {
    if (arena->chunk != mark.chunk)
        p31_arena_release_to(arena, mark.chunk);
    arena->next = mark.next;
    arena->room = mark.room;
}

/** Releases every allocation but keeps one chunk, so that the next use starts without malloc. */
static inline void p31_arena_reset(p31_arena *arena) {
    p31_arena_rewind(arena, (p31_arena_mark){NULL, 0, NULL});
}

/** The bytes that the arena holds from the system, in constant time. */
size_t p31_arena_size(const p31_arena *arena);

/** Returns all memory to the system, and leaves the arena empty and ready. */
void p31_arena_free(p31_arena *arena);

#endif
