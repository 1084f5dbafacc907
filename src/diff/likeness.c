/* Pairing the instances of models that differ, so that one edit is told as one difference.
 *
 * Pairs grow from seeds along links: the neighbours of two partners that hang on them by the same label, and
 * are alike, become partners too. Stronger evidence always goes first. Each pair is looked at once for each
 * kind of evidence. */
#include "diff/comparison.h"

enum { ROUNDS_IN_CYCLES = 4, ROUNDS_OF_SPREADING = 6 };

typedef enum likeness {
    SAME_DESCENDANTS, /* the instances and all that they refer to are equal */
    SAME_CONTENT,
    SAME_TYPE,
    SAME_TIES /* the same content, and the same links to all that has been paired so far */
} likeness;

typedef struct evidence {
    likeness likeness;
    bool unique; /* only if each side has one such instance; else they pair off in the order of their files */
} evidence;

static const evidence ranks[] = {{SAME_DESCENDANTS, true}, {SAME_CONTENT, true}, {SAME_TYPE, true},
                                 {SAME_TIES, true},        {SAME_TIES, false},   {SAME_DESCENDANTS, false},
                                 {SAME_CONTENT, false},    {SAME_TYPE, false}};
enum { RANK_COUNT = sizeof ranks / sizeof ranks[0] };

typedef struct candidate {
    uint64_t key;
    uint32_t node;
} candidate;

typedef P31_ARRAY(candidate) candidates;

/* The candidates of both sides, sorted, and how far they have been paired off. */
typedef struct pairing_round {
    candidates lists[2];
    size_t at[2];
    uint32_t followed; /* how many pairs have had their neighbours looked at */
} pairing_round;

typedef struct matcher {
    p31_comparison *c;
    uint64_t *descendants[2], *ties[2];
    uint32_t *paired, paired_count; /* nodes of the first side, in the order of their pairing */
    pairing_round neighbours[RANK_COUNT], seeds;
    bool guessing; /* evidence that is not unique may be used */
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

static uint64_t hash_of(const matcher *m, int side, uint32_t node, likeness kind) {
    const p31_side *s = &m->c->sides[side];
    if (kind == SAME_DESCENDANTS)
        return m->descendants[side][node];
    if (kind == SAME_TYPE)
        return p31_layout_of(s, node)->hash;
    return s->content[node] + (kind == SAME_TIES ? m->ties[side][node] : 0);
}

static void offer(matcher *m, pairing_round *r, int side, p31_link link, likeness kind) {
    if (m->c->sides[side].partner[link.node] == P31_NO_INDEX &&
        !P31_PUSH(&r->lists[side],
                  (candidate){p31_hash_next(hash_of(m, side, link.node, kind), link.label), link.node}))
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

static void clear_round(pairing_round *r) {
    r->lists[0].count = r->lists[1].count = r->at[0] = r->at[1] = 0;
}

static void sort_round(pairing_round *r) {
    for (int side = 0; side < 2; side++)
        p31_sort(r->lists[side].items, r->lists[side].count, sizeof(candidate), by_key_and_node);
}

static void free_round(pairing_round *r) {
    for (int side = 0; side < 2; side++)
        P31_ARRAY_FREE(&r->lists[side]);
}

static void make_pair(matcher *m, const uint32_t nodes[2]) {
    p31_pair(m->c, nodes[0], nodes[1]);
    m->paired[m->paired_count++] = nodes[0];
    for (int side = 0; side < 2; side++) {
        const p31_side *s = &m->c->sides[side];
        for (size_t k = s->link_starts[nodes[side]]; k < s->link_starts[nodes[side] + 1]; k++)
            m->ties[side][s->links[k].node] += p31_hash_next(p31_hash_u64(nodes[0]), s->links[k].label);
    }
}

static bool is_eligible(const matcher *m, const pairing_round *r, int side, bool unique) {
    return m->c->sides[side].partner[r->lists[side].items[r->at[side]].node] == P31_NO_INDEX &&
           (!unique || stands_alone(&r->lists[side], r->at[side]));
}

/* False when the round has no more pairs. */
static bool pair_next(matcher *m, pairing_round *r, bool unique) {
    while (r->at[0] < r->lists[0].count && r->at[1] < r->lists[1].count) {
        const candidate a = r->lists[0].items[r->at[0]], b = r->lists[1].items[r->at[1]];
        if (a.key < b.key || !is_eligible(m, r, 0, unique)) {
            r->at[0]++;
        } else if (b.key < a.key || !is_eligible(m, r, 1, unique)) {
            r->at[1]++;
        } else {
            make_pair(m, (const uint32_t[]){a.node, b.node});
            return true;
        }
    }
    return false;
}

static void offer_neighbours(matcher *m, pairing_round *r, uint32_t node, likeness kind) {
    clear_round(r);
    for (int side = 0; side < 2; side++) {
        const p31_side *s = &m->c->sides[side];
        for (size_t k = s->link_starts[node]; k < s->link_starts[node + 1]; k++)
            offer(m, r, side, s->links[k], kind);
        if (r->lists[side].count == 0)
            return;
        node = s->partner[node];
    }
    sort_round(r);
}

/* Each pair is followed up before a weaker one is made, since it may settle what would else be a guess. */
static void grow(matcher *m) {
    for (size_t rank = 0; rank < RANK_COUNT && (m->guessing || ranks[rank].unique);) {
        pairing_round *r = &m->neighbours[rank];
        if (pair_next(m, r, ranks[rank].unique))
            rank = 0;
        else if (r->followed < m->paired_count)
            offer_neighbours(m, r, m->paired[r->followed++], ranks[rank].likeness);
        else
            rank++;
    }
}

static bool is_root(const p31_side *side, uint32_t node) {
    for (size_t k = side->link_starts[node]; k < side->link_starts[node + 1]; k++)
        if (side->links[k].label % 2 == 1)
            return false;
    return true;
}

static void seed(matcher *m, evidence rank, bool roots_only) {
    clear_round(&m->seeds);
    for (int side = 0; side < 2; side++)
        for (uint32_t node = 0; node < m->c->sides[side].model->instance_count; node++)
            if (!roots_only || is_root(&m->c->sides[side], node))
                offer(m, &m->seeds, side, (p31_link){node, 0}, rank.likeness);
    sort_round(&m->seeds);
    while (pair_next(m, &m->seeds, rank.unique))
        if (!rank.unique)
            grow(m);
    grow(m);
}

/* Lets the ties of each unpaired instance take in those of its unpaired surroundings. Paired instances stop
 * the spread, so an edit does not change the ties of the whole file. */
static void spread_ties(matcher *m, int side) {
    const p31_side *s = &m->c->sides[side];
    const uint32_t count = s->model->instance_count;
    uint64_t *before = p31_comparison_alloc(m->c, count, sizeof *before);
    for (int round = 0; before && round < ROUNDS_OF_SPREADING; round++) {
        for (uint32_t node = 0; node < count; node++)
            before[node] = p31_hash_u64(hash_of(m, side, node, SAME_TIES));
        for (uint32_t node = 0; node < count; node++)
            for (size_t k = s->link_starts[node];
                 s->partner[node] == P31_NO_INDEX && k < s->link_starts[node + 1]; k++)
                if (s->partner[s->links[k].node] == P31_NO_INDEX)
                    m->ties[side][node] += p31_hash_next(before[s->links[k].node], s->links[k].label);
    }
}

static void pair_all(matcher *m) {
    seed(m, (evidence){SAME_DESCENDANTS, true}, false);
    for (int side = 0; side < 2; side++)
        spread_ties(m, side);
    seed(m, (evidence){SAME_TIES, true}, false);
    m->guessing = true;
    for (likeness kind = SAME_DESCENDANTS; kind <= SAME_TYPE; kind++) {
        seed(m, (evidence){kind, true}, false);
        seed(m, (evidence){kind, false}, true);
        seed(m, (evidence){kind, false}, false);
    }
}

void p31_pair_by_likeness(p31_comparison *c) {
    const p31_arena_mark mark = p31_arena_save(&c->arena);
    matcher m = {.c = c};
    for (int side = 0; side < 2; side++) {
        m.descendants[side] = hash_descendants(c, &c->sides[side]);
        m.ties[side] = p31_comparison_alloc(c, c->sides[side].model->instance_count, sizeof(uint64_t));
    }
    m.paired = p31_comparison_alloc(c, c->sides[0].model->instance_count, sizeof *m.paired);
    if (!c->out_of_memory)
        pair_all(&m);
    for (size_t rank = 0; rank < RANK_COUNT; rank++)
        free_round(&m.neighbours[rank]);
    free_round(&m.seeds);
    p31_arena_rewind(&c->arena, mark);
}
