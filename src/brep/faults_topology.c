/* The checks that need no geometry: loops close, and edges are used twice. */
#include "brep/faults_check.h"

static uint32_t tail_of(const p31_brep *brep, p31_brep_use use) {
    return use.forward ? brep->edges[use.edge].start : brep->edges[use.edge].end;
}

static uint32_t head_of(const p31_brep *brep, p31_brep_use use) {
    return use.forward ? brep->edges[use.edge].end : brep->edges[use.edge].start;
}

static p31_brep_use use_at(const p31_brep *brep, const p31_brep_loop *loop, uint32_t i) {
    return brep->uses[loop->first_use + i % loop->use_count];
}

/* Whether the loop would close on both sides of use i if that ran the other way. */
static bool runs_backwards(const p31_brep *brep, const p31_brep_loop *loop, uint32_t i) {
    const p31_brep_use use = use_at(brep, loop, i);
    return tail_of(brep, use) != head_of(brep, use) &&
           head_of(brep, use_at(brep, loop, i + loop->use_count - 1)) == head_of(brep, use) &&
           tail_of(brep, use_at(brep, loop, i + 1)) == tail_of(brep, use);
}

/* One fault for the loop: an edge that runs backwards, or else the widest break. */
static bool check_loop(p31_brep_check *check, uint32_t face, uint32_t index) {
    const p31_brep *brep = check->brep;
    const p31_brep_loop *loop = &brep->loops[index];
    p31_body_fault fault = p31_fault_at(P31_FAULT_LOOP_OPEN, p31_v3(0, 0, 0), 0);
    uint32_t breaks = 0;
    for (uint32_t i = 0; i < loop->use_count; i++) {
        const p31_brep_use use = use_at(brep, loop, i), next = use_at(brep, loop, i + 1);
        const uint32_t head = head_of(brep, use), tail = tail_of(brep, next);
        if (head == tail)
            continue;
        check->torn_vertices[head] = check->torn_vertices[tail] = true;
        const double gap = p31_v3_distance(brep->vertices[head], brep->vertices[tail]);
        const bool backwards = runs_backwards(brep, loop, i);
        if (breaks++ > 0 && (fault.variant || (!backwards && gap <= fault.size)))
            continue;
        fault.place = backwards ? p31_edge_middle(&brep->edges[use.edge]) : brep->vertices[head];
        fault.size = gap;
        fault.variant = backwards;
        fault.edge = use.edge;
        fault.other = next.edge;
        fault.vertex = head;
    }
    if (breaks == 0)
        return true;
    for (uint32_t i = 0; i < loop->use_count; i++)
        check->edges[use_at(brep, loop, i).edge].torn = true;
    fault.face = face;
    fault.loop = index;
    p31_check_add(check, fault);
    return false;
}

bool p31_check_loops(p31_brep_check *check, uint32_t face) {
    const p31_brep_face *f = &check->brep->faces[face];
    bool closed = true;
    for (uint32_t i = 0; i < f->loop_count; i++)
        closed &= check_loop(check, face, f->first_loop + i);
    return closed;
}

/* ---- Edges ---- */

/* Steps through the uses of a shell. Zero it to start. */
typedef struct walk {
    uint32_t faces, loops, uses; /* How many of each are behind. */
    uint32_t face, loop;
    p31_brep_use use;
} walk;

static bool next_use(const p31_brep_check *check, walk *w) {
    const p31_brep *brep = check->brep;
    const p31_brep_shell *shell = &brep->shells[check->shell];
    for (; w->faces < shell->face_count; w->faces++, w->loops = 0) {
        w->face = shell->first_face + w->faces;
        for (; w->loops < brep->faces[w->face].loop_count; w->loops++, w->uses = 0) {
            w->loop = brep->faces[w->face].first_loop + w->loops;
            if (w->uses < brep->loops[w->loop].use_count) {
                w->use = brep->uses[brep->loops[w->loop].first_use + w->uses++];
                return true;
            }
        }
    }
    return false;
}

void p31_check_tally(p31_brep_check *check, p31_camp *camps) {
    for (walk w = {0}; next_use(check, &w);)
        check->edges[w.use.edge].tally = (p31_edge_tally){0};
    for (walk w = {0}; next_use(check, &w);)
        p31_tally_add(&check->edges[w.use.edge].tally, camps, w.face,
                      w.use.forward != check->reversed_loops[w.loop]);
}

bool p31_loop_opposes_neighbours(const p31_brep_check *check, uint32_t loop) {
    const p31_brep_loop *l = &check->brep->loops[loop];
    uint32_t same = 0, opposite = 0;
    for (uint32_t i = 0; i < l->use_count; i++) {
        const p31_edge_tally *tally = &check->edges[use_at(check->brep, l, i).edge].tally;
        if (tally->forward + tally->backward == 2 && tally->faces[0] != tally->faces[1])
            *(p31_tally_is_same_way(tally) ? &same : &opposite) += 1;
    }
    return same > opposite;
}

/* Whether a torn loop explains the edge, or it is only the pole of a surface. */
static bool is_excused(const p31_brep_check *check, uint32_t index) {
    const p31_brep_edge *edge = &check->brep->edges[index];
    return check->edges[index].torn ||
           (check->torn_vertices[edge->start] && check->torn_vertices[edge->end]) ||
           (edge->start == edge->end && check->edges[index].length < check->limits->edge);
}

/* Marks the free edges, among the faults from `first` on, that have the same middle as another. */
static void mark_twins(p31_brep_check *check, size_t first) {
    const size_t count = check->diagnosis->faults.count - first;
    if (count < 2)
        return;
    p31_body_fault *faults = check->diagnosis->faults.items + first;
    p31_vec3 *middles = P31_NEW_ARRAY(&check->arena, p31_vec3, count);
    for (size_t i = 0; middles && i < count; i++)
        middles[i] = faults[i].place;
    const uint32_t *twins =
        middles ? p31_points_weld(&check->arena, middles, count, check->limits->gap) : NULL;
    check->diagnosis->failed |= !twins;
    for (size_t i = 0; twins && i < count; i++)
        if (twins[i] != i && faults[i].kind == P31_FAULT_EDGE_FREE && faults[twins[i]].kind == faults[i].kind)
            faults[i].variant = faults[twins[i]].variant = true;
}

/* A reader makes a solid of each piece that points outward. */
static void count_lumps(p31_brep_check *check, const p31_brep_shell *shell) {
    const uint32_t end = shell->first_face + shell->face_count;
    size_t lumps = 0;
    for (uint32_t face = shell->first_face; face < end; face++)
        if (check->camps[face].parent != face)
            check->volumes[p31_camp_root(check->camps, face, NULL)] += check->volumes[face];
    for (uint32_t face = shell->first_face; face < end; face++)
        lumps += check->camps[face].parent == face && check->volumes[face] > 0;
    check->further_lumps += lumps > 1 ? lumps - 1 : 0;
}

static void check_pieces(p31_brep_check *check) {
    const p31_brep *brep = check->brep;
    const p31_brep_shell *shell = &brep->shells[check->shell];
    p31_body_fault fault = p31_fault_at(P31_FAULT_SHELL_APART, p31_v3(0, 0, 0), 0);
    for (walk w = {0}; fault.face == P31_NO_PIECE && next_use(check, &w);)
        if (p31_camp_root(check->camps, w.face, NULL) !=
            p31_camp_root(check->camps, shell->first_face, NULL)) {
            fault.face = w.face;
            fault.place = brep->vertices[tail_of(brep, w.use)];
        }
    fault.count = 0;
    for (uint32_t face = shell->first_face; face < shell->first_face + shell->face_count; face++)
        fault.count += check->camps[face].parent == face;
    if (fault.face == P31_NO_PIECE)
        return;
    p31_check_add(check, fault);
    if (shell->role == P31_SHELL_OUTER)
        count_lumps(check, shell);
}

bool p31_check_pairs(p31_brep_check *check, bool closed) {
    const size_t first = check->diagnosis->faults.count;
    size_t edges = 0, pinched = 0;
    p31_check_tally(check, check->camps);
    for (walk w = {0}; next_use(check, &w);) {
        p31_checked_edge *edge = &check->edges[w.use.edge];
        p31_body_fault fault = p31_fault_at(P31_FAULT_EDGE_FREE, p31_v3(0, 0, 0), edge->length);
        const bool wrong = p31_tally_judge(&fault, &edge->tally, check->camps, closed);
        edges += edge->tally.forward + edge->tally.backward > 0;
        edge->tally = (p31_edge_tally){0};
        if (!wrong || is_excused(check, w.use.edge))
            continue;
        pinched += fault.kind == P31_FAULT_EDGE_PINCHED;
        fault.edge = w.use.edge;
        fault.place = p31_edge_middle(&check->brep->edges[w.use.edge]);
        p31_check_add(check, fault);
    }
    /* No solid touches itself along most of its edges: its faces are there twice. */
    for (size_t i = first; 2 * pinched > edges && i < check->diagnosis->faults.count; i++)
        if (check->diagnosis->faults.items[i].kind == P31_FAULT_EDGE_PINCHED)
            check->diagnosis->faults.items[i].kind = P31_FAULT_EDGE_CROWDED;
    mark_twins(check, first);
    const bool paired = check->diagnosis->faults.count == first + pinched && 2 * pinched <= edges;
    if (closed && paired)
        check_pieces(check);
    return paired;
}
