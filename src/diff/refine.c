/* Pairing by partition refinement. Instances of both models start in classes of equal content. A class splits
 * when its members differ in their links to another class, and, as in Hopcroft's algorithm, the largest
 * fragment need not split others again, which bounds the work by links times the logarithm of instances.
 * Where a class has more members of one model than of the other, the models differ. What stays alike is
 * symmetric: any two are paired, and refining goes on. */
#include "diff/comparison.h"

#include <math.h>

/* The steps spent in all on looking for the nearest member of a class, beside a share for each instance. */
enum { SEARCH_BUDGET = 1 << 26, SEARCH_SHARE = 16 };

/* The same stretch of `order` on both sides. */
typedef struct group {
    uint32_t start, size;
    bool queued;
} group;

typedef struct touch {
    uint64_t key;
    uint32_t group, node;
} touch;

typedef struct half {
    uint32_t *order, *position, *group_of;
    uint32_t *touch_of; /* the place in `touches` plus 1, or 0 */
    touch *touches;
    uint32_t touch_count;
} half;

typedef struct refiner {
    p31_comparison *c;
    half halves[2];
    group *groups;
    uint32_t group_count;
    uint32_t *queue, queue_count;
    uint64_t search_budget;
} refiner;

static void add_touch(half *h, uint32_t node, uint64_t key) {
    if (h->touch_of[node] == 0) {
        h->touches[h->touch_count++] = (touch){0, h->group_of[node], node};
        h->touch_of[node] = h->touch_count;
    }
    h->touches[h->touch_of[node] - 1].key += key;
}

static int by_group_and_key(const void *left, const void *right) {
    const touch *a = left, *b = right;
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    return (a->key > b->key) - (a->key < b->key);
}

static void enqueue(refiner *r, uint32_t index) {
    if (!r->groups[index].queued)
        r->queue[r->queue_count++] = index;
    r->groups[index].queued = true;
}

/* Moves the touched nodes from `first` up to `end` out of their group, into a new one. */
static void split_off(refiner *r, uint32_t from, uint32_t first, uint32_t end) {
    group *old = &r->groups[from];
    old->size -= end - first;
    const uint32_t start = old->start + old->size;
    for (half *h = r->halves; h < r->halves + 2; h++)
        for (uint32_t i = first; i < end; i++) {
            const uint32_t node = h->touches[i].node, target = start + (i - first),
                           displaced = h->order[target];
            h->order[h->position[node]] = displaced;
            h->position[displaced] = h->position[node];
            h->order[target] = node;
            h->position[node] = target;
            h->group_of[node] = r->group_count;
        }
    r->groups[r->group_count++] = (group){start, end - first, false};
}

/* Splits the group of touch `first` by key, and gives the first touch of the next group. */
static uint32_t split_group(refiner *r, uint32_t first) {
    const touch *touches = r->halves[0].touches;
    const uint32_t count = r->halves[0].touch_count, old = touches[first].group, first_new = r->group_count;
    while (first < count && touches[first].group == old) {
        uint32_t end = first + 1;
        while (end < count && by_group_and_key(&touches[first], &touches[end]) == 0)
            end++;
        if (end - first < r->groups[old].size)
            split_off(r, old, first, end);
        first = end;
    }
    uint32_t spared = old;
    for (uint32_t i = first_new; i < r->group_count && !r->groups[old].queued; i++)
        spared = r->groups[i].size > r->groups[spared].size ? i : spared;
    if (spared != old)
        enqueue(r, old);
    for (uint32_t i = first_new; i < r->group_count; i++)
        if (i != spared)
            enqueue(r, i);
    return first;
}

/* False if the two sides were not touched alike. */
static bool split_touched(refiner *r) {
    const uint32_t count = r->halves[0].touch_count;
    if (count != r->halves[1].touch_count)
        return false;
    for (half *h = r->halves; h < r->halves + 2; h++) {
        p31_sort(h->touches, count, sizeof(touch), by_group_and_key);
        for (uint32_t i = 0; i < count; i++)
            h->touch_of[h->touches[i].node] = 0;
    }
    for (uint32_t i = 0; i < count; i++)
        if (by_group_and_key(&r->halves[0].touches[i], &r->halves[1].touches[i]) != 0)
            return false;
    for (uint32_t first = 0; first < count;)
        first = split_group(r, first);
    r->halves[0].touch_count = r->halves[1].touch_count = 0;
    return true;
}

static void touch_neighbours(const refiner *r, half *h, const p31_side *side, group splitter) {
    for (uint32_t i = splitter.start; i < splitter.start + splitter.size; i++)
        for (size_t k = side->link_starts[h->order[i]]; k < side->link_starts[h->order[i] + 1]; k++)
            if (r->groups[h->group_of[side->links[k].node]].size > 1)
                add_touch(h, side->links[k].node, p31_hash_next(0, side->links[k].label));
}

static bool refine(refiner *r) {
    while (split_touched(r)) {
        if (r->queue_count == 0)
            return true;
        group *splitter = &r->groups[r->queue[--r->queue_count]];
        splitter->queued = false;
        for (int side = 0; side < 2; side++)
            touch_neighbours(r, &r->halves[side], &r->c->sides[side], *splitter);
    }
    return false;
}

/* Touches every node with its content and the size of its connected part. Links alone cannot tell a ring of
 * six from two rings of three. The touches serve as the queue of the search. */
static void touch_all(half *h, const p31_side *side) {
    for (uint32_t root = 0; root < side->model->instance_count; root++) {
        h->order[root] = h->position[root] = root;
        const uint32_t first = h->touch_count;
        add_touch(h, root, 0);
        for (uint32_t i = first; i < h->touch_count; i++)
            for (size_t k = side->link_starts[h->touches[i].node];
                 k < side->link_starts[h->touches[i].node + 1]; k++)
                add_touch(h, side->links[k].node, 0);
        for (uint32_t i = first; i < h->touch_count; i++)
            h->touches[i].key = p31_hash_next(side->content[h->touches[i].node], h->touch_count - first);
    }
}

/* Under a tolerance, members of a class may have other numbers. */
static uint32_t nearest_in_group(refiner *r, uint32_t node) {
    const group *g = &r->groups[r->halves[0].group_of[node]];
    const uint32_t *candidates = r->halves[1].order + g->start;
    const double weight = r->c->sides[0].weight[node], *weights = r->c->sides[1].weight;
    uint32_t nearest = candidates[0];
    for (uint32_t i = 1;
         r->c->tolerance > 0 && i < g->size && r->search_budget > 0 && weights[nearest] != weight; i++) {
        r->search_budget--;
        if (fabs(weights[candidates[i]] - weight) < fabs(weights[nearest] - weight))
            nearest = candidates[i];
    }
    return nearest;
}

static bool pair_all(refiner *r, uint32_t count) {
    r->groups[r->group_count++] = (group){0, count, false};
    enqueue(r, 0);
    for (int side = 0; side < 2; side++)
        touch_all(&r->halves[side], &r->c->sides[side]);
    if (!refine(r))
        return false;
    for (uint32_t node = 0; node < count; node++) {
        const uint32_t partner = nearest_in_group(r, node);
        p31_pair(r->c, node, partner);
        r->search_budget += SEARCH_SHARE;
        add_touch(&r->halves[0], node, 1);
        add_touch(&r->halves[1], partner, 1);
        if (!refine(r))
            return false;
    }
    return true;
}

bool p31_pair_by_refinement(p31_comparison *c) {
    const uint32_t count = c->sides[0].model->instance_count;
    if (count != c->sides[1].model->instance_count || count == 0)
        return false;
    const p31_arena_mark mark = p31_arena_save(&c->arena);
    refiner r = {.c = c, .search_budget = SEARCH_BUDGET};
    r.groups = p31_comparison_alloc(c, count, sizeof *r.groups);
    r.queue = p31_comparison_alloc(c, count, sizeof *r.queue);
    for (half *h = r.halves; h < r.halves + 2; h++) {
        h->order = p31_comparison_alloc(c, count, sizeof *h->order);
        h->position = p31_comparison_alloc(c, count, sizeof *h->position);
        h->group_of = p31_comparison_alloc(c, count, sizeof *h->group_of);
        h->touch_of = p31_comparison_alloc(c, count, sizeof *h->touch_of);
        h->touches = p31_comparison_alloc(c, count, sizeof *h->touches);
    }
    const bool paired = !c->out_of_memory && pair_all(&r, count);
    p31_arena_rewind(&c->arena, mark);
    return paired;
}
