/* Pairing the instances of models that differ, so that one edit is told as one difference.
 *
 * Pairs grow from seeds along links: the neighbours of two partners that hang on them by the same label, and
 * are alike, become partners too. Stronger evidence always goes first. Each pair is looked at once for each
 * kind of evidence. */
#include "diff/comparison.h"

enum { ROUNDS_IN_CYCLES = 4 };

typedef enum likeness {
    SAME_DESCENDANTS, /* the instances and all that they refer to are equal */
    SAME_CONTENT,
    SAME_TYPE
} likeness;

typedef struct evidence {
    likeness likeness;
    bool unique; /* only if each side has one such instance; else they pair off in the order of their files */
} evidence;

static const evidence ranks[] = {{SAME_DESCENDANTS, true},  {SAME_CONTENT, true},  {SAME_TYPE, true},
                                 {SAME_DESCENDANTS, false}, {SAME_CONTENT, false}, {SAME_TYPE, false}};
enum { RANK_COUNT = sizeof ranks / sizeof ranks[0] };

typedef struct candidate {
    uint64_t key;
    uint32_t node;
} candidate;

typedef P31_ARRAY(candidate) candidates;

typedef struct matcher {
    p31_comparison *c;
    uint64_t *descendants[2];
    uint32_t *paired, paired_count; /* nodes of the first side, in the order of their pairing */
    uint32_t followed[RANK_COUNT];  /* how many of those have had their neighbours looked at */
    candidates neighbours[2], seeds[2];
} matcher;

/* ---- Hashes of descendants ---- */

static uint64_t hash_with_targets(const p31_side *side, const uint64_t *hashes, uint32_t node) {
    uint64_t sum = 0;
    for (size_t k = side->link_starts[node]; k < side->link_starts[node + 1]; k++)
        if (side->links[k].label % 2 == 0)
            sum += p31_hash_next(hashes[side->links[k].node], side->links[k].label);
    return p31_hash_next(side->content[node], sum);
}

/* From the leaves upwards. What lies on or above a cycle is never ready, and looks only a few links deep. */
static uint64_t *hash_descendants(p31_comparison *c, const p31_side *side) {
    const uint32_t count = side->model->instance_count;
    uint64_t *hashes = p31_comparison_alloc(c, count, sizeof *hashes),
             *next = p31_comparison_alloc(c, count, sizeof *next);
    uint32_t *waiting = p31_comparison_alloc(c, count, sizeof *waiting),
             *ready = p31_comparison_alloc(c, count, sizeof *ready);
    if (c->out_of_memory)
        return NULL;
    uint32_t ready_count = 0;
    for (uint32_t node = 0; node < count; node++) {
        for (size_t k = side->link_starts[node]; k < side->link_starts[node + 1]; k++)
            waiting[node] += side->links[k].label % 2 == 0;
        if (waiting[node] == 0)
            ready[ready_count++] = node;
    }
    for (uint32_t i = 0; i < ready_count; i++) {
        hashes[ready[i]] = hash_with_targets(side, hashes, ready[i]);
        for (size_t k = side->link_starts[ready[i]]; k < side->link_starts[ready[i] + 1]; k++)
            if (side->links[k].label % 2 == 1 && --waiting[side->links[k].node] == 0)
                ready[ready_count++] = side->links[k].node;
    }
    for (int round = 0; round < ROUNDS_IN_CYCLES && ready_count < count; round++) {
        for (uint32_t node = 0; node < count; node++)
            next[node] = waiting[node] ? hash_with_targets(side, hashes, node) : hashes[node];
        memcpy(hashes, next, count * sizeof *hashes);
    }
    return hashes;
}

/* ---- Pairing candidates ---- */

static void offer(matcher *m, candidates lists[2], int side, p31_link link, likeness kind) {
    const p31_side *s = &m->c->sides[side];
    if (s->partner[link.node] != P31_NO_INDEX)
        return;
    const uint64_t hash = kind == SAME_DESCENDANTS ? m->descendants[side][link.node]
                          : kind == SAME_CONTENT   ? s->content[link.node]
                                                   : p31_layout_of(s, link.node)->hash;
    if (!P31_PUSH(&lists[side], (candidate){p31_hash_next(hash, link.label), link.node}))
        m->c->out_of_memory = true;
}

static int by_key_and_node(const void *left, const void *right) {
    const candidate *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->node > b->node) - (a->node < b->node);
}

static bool stands_alone(const candidates *list, size_t at) {
    const uint64_t key = list->items[at].key;
    return (at == 0 || list->items[at - 1].key != key) &&
           (at + 1 == list->count || list->items[at + 1].key != key);
}

static void sort_candidates(candidates lists[2]) {
    for (int side = 0; side < 2; side++)
        p31_sort(lists[side].items, lists[side].count, sizeof(candidate), by_key_and_node);
}

/* Makes the next pair of two sorted lists, from the places `at`; false when there is none. */
static bool pair_next(matcher *m, const candidates lists[2], size_t at[2], bool unique) {
    while (at[0] < lists[0].count && at[1] < lists[1].count) {
        const candidate a = lists[0].items[at[0]], b = lists[1].items[at[1]];
        if (a.key < b.key || m->c->sides[0].partner[a.node] != P31_NO_INDEX ||
            (unique && !stands_alone(&lists[0], at[0]))) {
            at[0]++;
        } else if (b.key < a.key || m->c->sides[1].partner[b.node] != P31_NO_INDEX ||
                   (unique && !stands_alone(&lists[1], at[1]))) {
            at[1]++;
        } else {
            p31_pair(m->c, a.node, b.node);
            m->paired[m->paired_count++] = a.node;
            return true;
        }
    }
    return false;
}

static void pair_neighbours(matcher *m, uint32_t node, evidence rank) {
    for (int side = 0; side < 2; side++) {
        const p31_side *s = &m->c->sides[side];
        m->neighbours[side].count = 0;
        for (size_t k = s->link_starts[node]; k < s->link_starts[node + 1]; k++)
            offer(m, m->neighbours, side, s->links[k], rank.likeness);
        if (m->neighbours[side].count == 0)
            return;
        node = s->partner[node];
    }
    sort_candidates(m->neighbours);
    for (size_t at[2] = {0, 0}; pair_next(m, m->neighbours, at, rank.unique);)
        ;
}

static void grow(matcher *m) {
    for (size_t rank = 0; rank < RANK_COUNT;)
        if (m->followed[rank] == m->paired_count) {
            rank++;
        } else {
            pair_neighbours(m, m->paired[m->followed[rank]++], ranks[rank]);
            rank = 0;
        }
}

static bool is_root(const p31_side *side, uint32_t node) {
    for (size_t k = side->link_starts[node]; k < side->link_starts[node + 1]; k++)
        if (side->links[k].label % 2 == 1)
            return false;
    return true;
}

/* A guess is followed up before the next is made, since it settles those that hang on it. */
static void seed(matcher *m, evidence rank, bool roots_only) {
    for (int side = 0; side < 2; side++) {
        m->seeds[side].count = 0;
        for (uint32_t node = 0; node < m->c->sides[side].model->instance_count; node++)
            if (!roots_only || is_root(&m->c->sides[side], node))
                offer(m, m->seeds, side, (p31_link){node, 0}, rank.likeness);
    }
    sort_candidates(m->seeds);
    for (size_t at[2] = {0, 0}; pair_next(m, m->seeds, at, rank.unique);)
        if (!rank.unique)
            grow(m);
    grow(m);
}

void p31_pair_by_likeness(p31_comparison *c) {
    const p31_arena_mark mark = p31_arena_save(&c->arena);
    matcher m = {.c = c};
    for (int side = 0; side < 2; side++)
        m.descendants[side] = hash_descendants(c, &c->sides[side]);
    m.paired = p31_comparison_alloc(c, c->sides[0].model->instance_count, sizeof *m.paired);
    for (likeness kind = SAME_DESCENDANTS; kind <= SAME_TYPE && !c->out_of_memory; kind++) {
        seed(&m, (evidence){kind, true}, false);
        seed(&m, (evidence){kind, false}, true);
        seed(&m, (evidence){kind, false}, false);
    }
    for (int side = 0; side < 2; side++) {
        P31_ARRAY_FREE(&m.neighbours[side]);
        P31_ARRAY_FREE(&m.seeds[side]);
    }
    p31_arena_rewind(&c->arena, mark);
}
