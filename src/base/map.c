#include "base/map.h"

#include <stdlib.h>
#include <string.h>

/* Both maps probe linearly in a power-of-two table that is at most half full. */
enum { FIRST_CAPACITY = 32 };

uint64_t p31_hash_bytes(const void *bytes, size_t size) {
    const unsigned char *at = bytes;
    uint64_t hash = size;
    uint64_t word;
    for (; size >= sizeof word; at += sizeof word, size -= sizeof word) {
        memcpy(&word, at, sizeof word);
        hash = p31_hash_next(hash, word);
    }
    for (word = 0; size > 0; size--)
        word = word << 8 | *at++;
    return p31_hash_next(hash, word);
}

static p31_map_entry *map_slot(const p31_map *map, uint64_t stored_key) {
    const size_t mask = map->capacity - 1;
    size_t at = p31_hash_u64(stored_key) & mask;
    while (map->entries[at].key != 0 && map->entries[at].key != stored_key)
        at = (at + 1) & mask;
    return &map->entries[at];
}

static bool map_grow(p31_map *map) {
    p31_map grown = {.count = map->count, .capacity = map->capacity ? map->capacity * 2 : FIRST_CAPACITY};
    grown.entries = calloc(grown.capacity, sizeof *grown.entries);
    if (!grown.entries)
        return false;
    for (size_t i = 0; i < map->capacity; i++)
        if (map->entries[i].key != 0)
            *map_slot(&grown, map->entries[i].key) = map->entries[i];
    free(map->entries);
    *map = grown;
    return true;
}

uint64_t *p31_map_find(const p31_map *map, uint64_t key) {
    if (map->count == 0)
        return NULL;
    p31_map_entry *entry = map_slot(map, key + 1);
    return entry->key != 0 ? &entry->value : NULL;
}

uint64_t *p31_map_insert(p31_map *map, uint64_t key, bool *added) {
    if (map->count >= map->capacity / 2 && !map_grow(map))
        return NULL;
    p31_map_entry *entry = map_slot(map, key + 1);
    if (added)
        *added = entry->key == 0;
    map->count += entry->key == 0;
    entry->key = key + 1;
    return &entry->value;
}

void p31_map_free(p31_map *map) {
    free(map->entries);
    *map = (p31_map){0};
}

static p31_dict_entry *dict_slot(const p31_dict *dict, const void *key, size_t length, uint64_t hash) {
    const size_t mask = dict->capacity - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        p31_dict_entry *entry = &dict->entries[at];
        if (!entry->key)
            return entry;
        if (entry->hash == hash && entry->length == length &&
            (length == 0 || !memcmp(entry->key, key, length)))
            return entry;
    }
}

static bool dict_grow(p31_dict *dict) {
    p31_dict grown = *dict;
    grown.capacity = dict->capacity ? dict->capacity * 2 : FIRST_CAPACITY;
    grown.entries = calloc(grown.capacity, sizeof *grown.entries);
    if (!grown.entries)
        return false;
    for (size_t i = 0; i < dict->capacity; i++) {
        const p31_dict_entry *entry = &dict->entries[i];
        if (entry->key)
            *dict_slot(&grown, entry->key, entry->length, entry->hash) = *entry;
    }
    free(dict->entries);
    *dict = grown;
    return true;
}

p31_dict_entry *p31_dict_find(const p31_dict *dict, const void *key, size_t length) {
    if (dict->count == 0)
        return NULL;
    p31_dict_entry *entry = dict_slot(dict, key, length, p31_hash_bytes(key, length));
    return entry->key ? entry : NULL;
}

p31_dict_entry *p31_dict_insert(p31_dict *dict, const void *key, size_t length, bool *added) {
    if (dict->count >= dict->capacity / 2 && !dict_grow(dict))
        return NULL;
    const uint64_t hash = p31_hash_bytes(key, length);
    p31_dict_entry *entry = dict_slot(dict, key, length, hash);
    if (added)
        *added = !entry->key;
    if (entry->key)
        return entry;
    const char *copy = p31_arena_strndup(&dict->keys, key, length);
    if (!copy)
        return NULL;
    *entry = (p31_dict_entry){.key = copy, .length = length, .hash = hash};
    dict->count++;
    return entry;
}

void p31_dict_free(p31_dict *dict) {
    free(dict->entries);
    p31_arena_free(&dict->keys);
    *dict = (p31_dict){0};
}
