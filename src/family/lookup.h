/** @file Maps from texts, whose lack of memory stays in a pool. */
#ifndef P31_FAMILY_LOOKUP_H
#define P31_FAMILY_LOOKUP_H

#include "base/map.h"
#include "base/pool.h"

#include <string.h>

/** NULL when the key is not there. */
static inline const char *p31_lookup(const p31_dict *dict, const char *key) {
    const p31_dict_entry *entry = p31_dict_find(dict, key, strlen(key));
    return entry ? (const char *)(uintptr_t)entry->value : NULL; /* NOLINT(performance-no-int-to-ptr) */
}

/** The map keeps its own copy of `text`. */
static inline void p31_lookup_set(p31_pool *pool, p31_dict *dict, const char *key, const char *text) {
    const char *copy = *text ? p31_arena_strdup(&dict->keys, text) : "";
    p31_dict_entry *entry = copy ? p31_dict_insert(dict, key, strlen(key), NULL) : NULL;
    if (entry)
        entry->value = (uintptr_t)copy;
    pool->failed = pool->failed || !entry;
}

/* A p31_map that keeps only a hash of each name, for the many files and parts of a large family. Among a
 * million names, two share a hash in one of 30 million families. */

static inline uint64_t p31_name_key(const char *name) {
    const uint64_t hash = p31_hash_bytes(name, strlen(name));
    return hash - (hash == UINT64_MAX);
}

static inline void p31_name_set(p31_pool *pool, p31_map *names, const char *name, uint64_t value) {
    uint64_t *place = p31_map_insert(names, p31_name_key(name), NULL);
    if (place)
        *place = value;
    pool->failed = pool->failed || !place;
}

static inline bool p31_has_name(const p31_map *names, const char *name) {
    return p31_map_find(names, p31_name_key(name)) != NULL;
}

#endif
