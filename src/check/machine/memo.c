#include "check/machine/machine.h"

enum {
    FIRST_CAPACITY = 256,
    SLOTS_PER_ENTRY = 4,
    CROWDED = 30000,      /* entries, which take 1.5 MiB with their slots */
    WORK_PER_INSTANCE = 8 /* entries that may have to be worked out again for each instance checked */
};

static uint32_t slot_for(const p31_memo *memo, p31_memo_key key, size_t position) {
    return (uint32_t)((p31_memo_hash(key) & ~(uint64_t)(memo->capacity - 1)) | (position + 1));
}

static bool grow(p31_memo *memo) {
    const size_t capacity = memo->slots ? memo->capacity * 2 : FIRST_CAPACITY,
                 room = capacity / SLOTS_PER_ENTRY;
    uint32_t *slots = capacity < UINT32_MAX ? calloc(capacity, sizeof *slots) : NULL;
    p31_memo_entry *entries = slots ? realloc(memo->entries, room * sizeof *entries) : NULL;
    if (!entries) {
        free(slots);
        return false;
    }
    free(memo->slots);
    memo->slots = slots;
    memo->entries = entries;
    memo->capacity = capacity;
    for (size_t i = 0; i < memo->count; i++)
        *p31_memo_slot(memo, entries[i].key) = slot_for(memo, entries[i].key, i);
    return true;
}

p31_memo_entry *p31_memo_place(p31_machine *m, p31_memo_key key) {
    p31_memo *memo = &m->memo;
    if (memo->count * SLOTS_PER_ENTRY >= memo->capacity && !grow(memo)) {
        p31_abandon(m, P31_FAULT_NO_MEMORY);
        return NULL;
    }
    uint32_t *slot = p31_memo_slot(memo, key);
    if (*slot == 0)
        *slot = slot_for(memo, key, memo->count++);
    memo->seen[key.site % sizeof memo->seen] = 1;
    p31_memo_entry *entry = p31_memo_entry_in(memo, *slot);
    *entry = (p31_memo_entry){.key = key};
    return entry;
}

/* Returns where they now are, or 0 when they cannot be kept. */
static size_t keep_singled(p31_machine *m, size_t first) {
    p31_memo *memo = &m->memo;
    size_t count = m->singled.count - first, at = memo->singled.count ? memo->singled.count : 1;
    if (at >= 1U << 28)
        return 0;
    if (!P31_RESERVE(&memo->singled, at + 1 + count)) {
        p31_abandon(m, P31_FAULT_NO_MEMORY);
        return 0;
    }
    memo->singled.items[at] = (uint32_t)count;
    memcpy(memo->singled.items + at + 1, m->singled.items + first, count * sizeof(uint32_t));
    memo->singled.count = at + 1 + count;
    return at;
}

p31_datum p31_memo_store(p31_machine *m, p31_memo_key key, p31_datum value, size_t first_singled,
                         int64_t steps) {
    if (m->fault)
        value = P31_NONE;
    else if (!p31_is_aggregate(value) || !value.as.members->preserved)
        value = p31_preserve(m, &m->memo.values, value);
    if (m->fault > P31_FAULT_ENDLESS)
        return P31_NONE;
    size_t singled = 0;
    if (first_singled < m->singled.count && (singled = keep_singled(m, first_singled)) == 0)
        return value;
    p31_memo_entry *entry = p31_memo_place(m, key);
    if (entry)
        *entry = (p31_memo_entry){key, m->fault, (unsigned)singled, value};
    if ((uint64_t)steps > m->memo.dearest)
        m->memo.dearest = (uint64_t)steps;
    return value;
}

p31_datum p31_memo_recall(p31_machine *m, const p31_memo_entry *entry) {
    if (entry->singled) {
        const uint32_t *kept = m->memo.singled.items + entry->singled;
        if (!P31_RESERVE(&m->singled, m->singled.count + kept[0]))
            return p31_abandon(m, P31_FAULT_NO_MEMORY);
        for (uint32_t i = 1; i <= kept[0]; i++)
            m->singled.items[m->singled.count++] = kept[i];
    }
    return entry->fault ? p31_abandon(m, (p31_machine_fault)entry->fault) : entry->value;
}

void p31_memo_age(p31_memo *memo) {
    memo->age++;
    if (memo->age % 64 != 0)
        return;
    size_t bulk = (p31_arena_size(&memo->values) + memo->singled.count * sizeof(uint32_t)) / 128;
    size_t weight = memo->count > bulk ? memo->count : bulk;
    if (weight < CROWDED || weight + memo->dearest / 4 > memo->age * WORK_PER_INSTANCE)
        return;
    /* One rule may have gone through the whole model, and the next may not. */
    if (memo->capacity > (size_t)3 * SLOTS_PER_ENTRY * CROWDED) {
        free(memo->slots);
        memo->slots = NULL;
        free(memo->entries);
        memo->entries = NULL;
        memo->capacity = 0;
        memset(memo->seen, 0, sizeof memo->seen);
    } else if (memo->count > 0) {
        memset(memo->slots, 0, memo->capacity * sizeof *memo->slots);
    }
    p31_arena_reset(&memo->values);
    memo->count = memo->singled.count = 0;
    memo->age = memo->dearest = 0;
}

void p31_memo_free(p31_memo *memo) {
    free(memo->slots);
    free(memo->entries);
    p31_arena_free(&memo->values);
    P31_ARRAY_FREE(&memo->singled);
}
