#include "brep/faults_pairing.h"

#include "base/map.h"

p31_camp *p31_camps_make(p31_arena *arena, size_t count) {
    p31_camp *camps = P31_NEW_ARRAY(arena, p31_camp, count);
    for (uint32_t i = 0; camps && i < count; i++)
        camps[i] = (p31_camp){i, {1, 0}, false};
    return camps;
}

/* The smaller piece always goes under the larger, so a chain is as long as the logarithm at most. */
uint32_t p31_camp_root(const p31_camp *camps, uint32_t face, bool *turned) {
    bool against = false;
    for (; camps[face].parent != face; face = camps[face].parent)
        against ^= camps[face].turned;
    if (turned)
        *turned = against;
    return face;
}

static void join(p31_camp *camps, uint32_t a, uint32_t b, bool against) {
    bool a_turned, b_turned;
    a = p31_camp_root(camps, a, &a_turned);
    b = p31_camp_root(camps, b, &b_turned);
    if (a == b)
        return;
    const bool a_larger = camps[a].sizes[0] + camps[a].sizes[1] >= camps[b].sizes[0] + camps[b].sizes[1];
    p31_camp *root = &camps[a_larger ? a : b], *child = &camps[a_larger ? b : a];
    child->parent = root->parent;
    child->turned = against ^ a_turned ^ b_turned;
    root->sizes[child->turned] += child->sizes[0];
    root->sizes[!child->turned] += child->sizes[1];
}

void p31_tally_add(p31_edge_tally *tally, p31_camp *camps, uint32_t face, bool forward) {
    const uint32_t before = tally->forward + tally->backward;
    *(forward ? &tally->forward : &tally->backward) += 1;
    tally->faces[before > 0] = face;
    if (camps && before > 0)
        join(camps, tally->faces[0], face, p31_tally_is_same_way(tally));
}

static bool in_minority(const p31_camp *camps, uint32_t face) {
    bool turned;
    const p31_camp *root = &camps[p31_camp_root(camps, face, &turned)];
    return root->sizes[turned] < root->sizes[!turned];
}

bool p31_tally_judge(p31_body_fault *fault, const p31_edge_tally *tally, const p31_camp *camps, bool closed) {
    const uint32_t count = tally->forward + tally->backward;
    if (count == 0 || (count == 1 && !closed) || (count == 2 && tally->forward == 1))
        return false;
    fault->count = count;
    fault->face = tally->faces[count > 1];
    if (count == 1) {
        fault->kind = P31_FAULT_EDGE_FREE;
    } else if (count == 2) {
        fault->kind = P31_FAULT_EDGE_SAME_WAY;
        fault->face = tally->faces[!in_minority(camps, tally->faces[0])];
    } else {
        fault->kind = tally->forward == tally->backward ? P31_FAULT_EDGE_PINCHED : P31_FAULT_EDGE_CROWDED;
    }
    return true;
}

/* Real films and platings are thinner than the narrowest face, so only what is far thinner counts as flat. */
bool p31_volume_judge(p31_body_fault *fault, double volume, double area, p31_vec3 place,
                      const p31_fault_limits *limits) {
    const bool flat = 2 * fabs(volume) <= area * limits->width / 1e4;
    *fault = flat ? p31_fault_at(P31_FAULT_SHELL_FLAT, place, area)
                  : p31_fault_at(P31_FAULT_INSIDE_OUT, place, volume);
    return flat || volume < 0;
}

/* ---- Welding ---- */

typedef struct welder {
    const p31_vec3 *points;
    double gap;
    p31_map cells;  /* To the last point that stands for others there, plus 1. */
    uint32_t *next; /* The one before it, plus 1. */
} welder;

/* Cells are four gaps wide, so most points need only a few of them, and each holds few that are kept. */
static int64_t cell_of(const welder *w, double coordinate) {
    const double cell = floor(coordinate / (4 * w->gap) + 0.5);
    return fabs(cell) < 1e18 ? (int64_t)cell : 0;
}

static uint64_t key_of(int64_t x, int64_t y, int64_t z) {
    return p31_hash_next(p31_hash_next(p31_hash_u64((uint64_t)x), (uint64_t)y), (uint64_t)z) >> 1;
}

static uint32_t find_near(const welder *w, p31_vec3 p) {
    enum { CELL_MAX = 256 };
    for (int64_t x = cell_of(w, p.x - w->gap); x <= cell_of(w, p.x + w->gap); x++)
        for (int64_t y = cell_of(w, p.y - w->gap); y <= cell_of(w, p.y + w->gap); y++)
            for (int64_t z = cell_of(w, p.z - w->gap); z <= cell_of(w, p.z + w->gap); z++) {
                const uint64_t *last = p31_map_find(&w->cells, key_of(x, y, z));
                uint32_t at = last ? (uint32_t)*last : 0;
                for (int i = 0; at > 0 && i < CELL_MAX; at = w->next[at - 1], i++)
                    if (p31_v3_distance(p, w->points[at - 1]) <= w->gap)
                        return at - 1;
            }
    return P31_NO_PIECE;
}

uint32_t *p31_points_weld(p31_arena *arena, const p31_vec3 *points, size_t count, double gap) {
    welder w = {points, gap, {0}, P31_NEW_ARRAY(arena, uint32_t, count)};
    uint32_t *welded = w.next ? P31_NEW_ARRAY(arena, uint32_t, count) : NULL;
    for (uint32_t i = 0; welded && i < count; i++) {
        const p31_vec3 p = points[i];
        welded[i] = find_near(&w, p);
        if (welded[i] != P31_NO_PIECE)
            continue;
        welded[i] = i;
        uint64_t *last =
            p31_map_insert(&w.cells, key_of(cell_of(&w, p.x), cell_of(&w, p.y), cell_of(&w, p.z)), NULL);
        if (!last) {
            welded = NULL;
            break;
        }
        w.next[i] = (uint32_t)*last;
        *last = i + 1;
    }
    p31_map_free(&w.cells);
    return welded;
}
