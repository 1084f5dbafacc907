/** @file Results that one thread remembers. They are forgotten from time to time, so memory stays small. */
#ifndef P31_CHECK_MACHINE_MEMO_H
#define P31_CHECK_MACHINE_MEMO_H

#include "base/arena.h"
#include "base/array.h"
#include "check/machine/datum.h"

typedef struct p31_memo_key {
    uint32_t site; /**< A routine or a place in the code, from p31_new_site; never 0. */
    uint32_t first, second;
} p31_memo_key;

typedef struct p31_memo_entry {
    p31_memo_key key;
    unsigned fault : 4;    /**< A p31_machine_fault. One of the limits stands for "not known after all". */
    unsigned singled : 28; /**< Where its count and then its instances are in p31_memo.singled, or 0. */
    p31_datum value;
} p31_memo_entry;

typedef struct p31_memo {
    p31_memo_entry *entries; /**< In the order of their making, so that the recent ones are in the cache. */
    /** The hash table. A slot is 0, or a position in `entries` plus 1; its bits from `capacity` up are the
     * hash's, so that a search seldom reads the entry of another key. */
    uint32_t *slots;
    size_t count, capacity; /**< Of entries, and of slots. */
    p31_arena values;
    P31_ARRAY(uint32_t) singled;
    uint64_t age;      /**< Instances checked since it was last emptied. */
    uint64_t dearest;  /**< The most steps that one entry took. */
    uint8_t seen[512]; /**< By site, modulo the size: whether a look-up is worth the trouble. */
} p31_memo;

/** Keys for neighbouring instances have the same hash, and take the same way through the table side by side,
 * so that even a large table is read in runs. */
static inline uint64_t p31_memo_hash(p31_memo_key key) {
    uint64_t run = ((uint64_t)key.site << 32 | key.first >> 8) + key.second * UINT64_C(0xD6E8FEB86659FD93);
    run *= UINT64_C(0x9E3779B97F4A7C15);
    return (run ^ run >> 32) * UINT64_C(0xBF58476D1CE4E5B9);
}

/** The entry of a slot that is not free. */
static inline p31_memo_entry *p31_memo_entry_in(const p31_memo *memo, uint32_t slot) {
    return &memo->entries[(slot & (memo->capacity - 1)) - 1];
}

/** The key's slot, or the free one where it would go. */
static inline uint32_t *p31_memo_slot(const p31_memo *memo, p31_memo_key key) {
    const uint64_t hash = p31_memo_hash(key);
    for (size_t i = (size_t)(hash >> 36) + key.first;; i += (size_t)(hash >> 12) | 1) {
        uint32_t *slot = &memo->slots[i & (memo->capacity - 1)];
        if (*slot == 0)
            return slot;
        if ((*slot ^ (uint32_t)hash) >= memo->capacity)
            continue;
        const p31_memo_key *held = &p31_memo_entry_in(memo, *slot)->key;
        if (held->first == key.first && held->site == key.site && held->second == key.second)
            return slot;
    }
}

/** False when nothing can be found under this site. */
static inline bool p31_memo_has_site(const p31_memo *memo, uint32_t site) {
    return memo->seen[site % sizeof memo->seen];
}

/** The entry, which is valid until the next store, or NULL. */
static inline const p31_memo_entry *p31_memo_find(const p31_memo *memo, p31_memo_key key) {
    if (!p31_memo_has_site(memo, key.site))
        return NULL;
    const uint32_t slot = *p31_memo_slot(memo, key);
    return slot ? p31_memo_entry_in(memo, slot) : NULL;
}

/** The key's entry, for the caller to fill; NULL and a fault when memory runs out. */
p31_memo_entry *p31_memo_place(p31_machine *m, p31_memo_key key);

/** Remembers `value`, or the machine's fault unless that is a limit, with the instances singled out from
 *  position `first_singled` on. Returns the lasting copy. `steps` is what it took. */
p31_datum p31_memo_store(p31_machine *m, p31_memo_key key, p31_datum value, size_t first_singled,
                         int64_t steps);

/** The entry's value; raises its fault and singles out its instances again. */
p31_datum p31_memo_recall(p31_machine *m, const p31_memo_entry *entry);

/** Call between instances. Forgets everything once the table is large, but never so often that working it all
 *  out again costs more than a constant for each instance. */
void p31_memo_age(p31_memo *memo);

void p31_memo_free(p31_memo *memo);

#endif
