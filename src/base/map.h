/** @file Hash functions, and hash maps from integers and from strings. A zeroed map is empty and ready. */
#ifndef P31_BASE_MAP_H
#define P31_BASE_MAP_H

#include "base/arena.h"

#include <stdbool.h>

/** Spreads the bits of `x` over the whole word; no two inputs give the same result. */
static inline uint64_t p31_hash_u64(uint64_t x) {
    x = (x ^ (x >> 32)) * 0x9E3779B97F4A7C15ULL;
    x = (x ^ (x >> 29)) * 0xBF58476D1CE4E5B9ULL;
    return x ^ (x >> 32);
}

/** The hash of a sequence, given that of its start. */
static inline uint64_t p31_hash_next(uint64_t hash, uint64_t value) {
    return p31_hash_u64(hash * 0xD1342543DE82EF95ULL + value + 1);
}

uint64_t p31_hash_bytes(const void *bytes, size_t size);

typedef struct p31_map_entry {
    uint64_t key; /**< The key plus 1; 0 marks a free slot. */
    uint64_t value;
} p31_map_entry;

/** Maps any key but UINT64_MAX to a value. Cast a pointer key through uintptr_t. */
typedef struct p31_map {
    p31_map_entry *entries;
    size_t count;
    size_t capacity;
} p31_map;

/** The key's value, or NULL. The pointer is valid until the next insertion. */
uint64_t *p31_map_find(const p31_map *map, uint64_t key);

/** The key's value, which starts as 0 when the key is new; NULL when memory runs out. `added` may be NULL. */
uint64_t *p31_map_insert(p31_map *map, uint64_t key, bool *added);

void p31_map_free(p31_map *map);

typedef struct p31_dict_entry {
    const char *key; /**< The map's own terminated copy; NULL marks a free slot. */
    size_t length;
    uint64_t hash;
    uint64_t value;
} p31_dict_entry;

/** Maps byte strings, which it copies, to values. */
typedef struct p31_dict {
    p31_dict_entry *entries;
    size_t count;
    size_t capacity;
    p31_arena keys;
} p31_dict;

/** The key's entry, or NULL. The entry is valid until the next insertion, its key until the map is freed. */
p31_dict_entry *p31_dict_find(const p31_dict *dict, const void *key, size_t length);

/** The key's entry, whose value starts as 0 when the key is new; NULL when memory runs out. `added` may be
 *  NULL. */
p31_dict_entry *p31_dict_insert(p31_dict *dict, const void *key, size_t length, bool *added);

void p31_dict_free(p31_dict *dict);

#endif
