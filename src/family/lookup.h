/** @file A p31_dict from texts to texts, whose lack of memory stays in a pool. */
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

#endif
