/* A.5.3.3.2: contours. */
#include "plib31/interface/contours.h"

#include "api/core.h"
#include "shape/member.h"
#include "shape/transform.h"

enum { SUSPECTS_MAX = 16 };

/* A curve that is there twice shows as a branch or a crossing; the members that pass through `place` tell. */
static bool raise_crossing(p31_view *view, const p31_operands *given, p31_vec3 place, const char *fault) {
    size_t suspects[SUSPECTS_MAX], count = 0;
    for (size_t i = 0; i < given->count && count < SUSPECTS_MAX; i++) {
        if (p31_member_distance(given->shapes[i], place) > 4 * P31_ZERO_VALUE)
            continue;
        for (size_t j = 0; j < count; j++)
            if (p31_members_coincide(given->shapes[suspects[j]], given->shapes[i]))
                return p31_raise(view, 115, "entities %d and %d of ENTLST are the same curve",
                                 given->names[suspects[j]], given->names[i]);
        suspects[count++] = i;
    }
    return p31_raise(view, 113, "%s at %s", fault, p31_show_point(view, place).text);
}

static bool raise_open(p31_view *view, p31_vec3 place) {
    return p31_raise(view, 129, "the curves do not make one closed loop: the chain ends at %s",
                     p31_show_point(view, place).text);
}

/* Fills `members` with the given curves, head to tail. */
static bool put_in_order(p31_view *view, const p31_shape **members, const p31_operands *given) {
    p31_chain_ends *ends = p31_arena_alloc(&view->scratch, given->count * sizeof *ends);
    p31_chain_link *links = p31_arena_alloc(&view->scratch, given->count * sizeof *links);
    if (!ends || !links)
        return p31_raise_memory(view);
    for (size_t i = 0; i < given->count; i++)
        ends[i] = p31_member_ends(given->shapes[i]);
    p31_vec3 place;
    switch (p31_chain(links, &place, ends, given->count)) {
    case P31_CHAIN_CLOSED:
        break;
    case P31_CHAIN_OPEN:
        return raise_open(view, place);
    case P31_CHAIN_BRANCHED:
        return raise_crossing(view, given, place, "more than two ends meet");
    case P31_CHAIN_NO_MEMORY:
        return p31_raise_memory(view);
    }
    for (size_t i = 0; i < given->count; i++) {
        const p31_shape *member = given->shapes[links[i].member];
        members[i] = links[i].same_sense ? member : p31_shape_reversed(&view->part->shapes, member);
        if (!members[i])
            return p31_raise_memory(view);
    }
    return true;
}

static p31_loop_verdict verdict_on(p31_view *view, const p31_shape *contour) {
    p31_arena_mark mark = p31_arena_save(&view->scratch);
    const p31_shape *trial = p31_shape_keep(&view->scratch, contour);
    p31_loop_verdict verdict =
        trial ? p31_loop_check(&trial->contour.loop) : (p31_loop_verdict){.fault = P31_LOOP_NO_MEMORY};
    p31_arena_rewind(&view->scratch, mark);
    return verdict;
}

static bool check_contour(p31_view *view, const p31_shape *contour, const p31_operands *given) {
    p31_loop_verdict verdict = verdict_on(view, contour);
    switch (verdict.fault) {
    case P31_LOOP_VALID:
        return true;
    case P31_LOOP_OPEN:
        return raise_open(view, verdict.place);
    case P31_LOOP_NOT_PLANAR:
        return p31_raise(view, 119, "the curves of ENTLST leave their plane by more than ZERO_VALUE");
    case P31_LOOP_CROSSES:
        return raise_crossing(view, given, verdict.place, "the contour meets itself");
    case P31_LOOP_THIN:
        return p31_raise(view, 101, "no circle of diameter EPS fits inside the contour");
    default:
        return p31_raise_memory(view);
    }
}

/* A valid contour keeps its gaps in the rare case that closing them would make it invalid. */
static bool close_gaps(p31_view *view, p31_shape *contour) {
    size_t count = contour->contour.count;
    const p31_shape **members =
        p31_arena_copy(&view->scratch, contour->contour.members, count * sizeof *members);
    bool moved = false;
    if (!members || !p31_members_close_gaps(&view->part->shapes, members, count, &moved))
        return p31_raise_memory(view);
    if (!moved)
        return true;
    const p31_shape closed = {P31_SHAPE_CONTOUR, .contour = {.members = members, .count = count}};
    p31_loop_fault fault = verdict_on(view, &closed).fault;
    if (fault == P31_LOOP_VALID)
        *contour = closed;
    return fault != P31_LOOP_NO_MEMORY || p31_raise_memory(view);
}

p31_entity p31_ctr_gen(p31_view *view, int n, const p31_entity *entlst, p31_storage kfix) {
    p31_operands given;
    if (!p31_enter_storing(view, P31_FN_CTR_GEN, kfix) ||
        !p31_check_count(view, "N", n, 1, P31_MAX_CONTOUR_MEMBERS, 206) ||
        !p31_operand_list(view, "ENTLST", n, entlst, P31_BASIC | P31_CONIC_ARC | P31_PLN | P31_GRP, &given))
        return 0;
    if (given.count == 0)
        return p31_raise(view, 101, "the groups of ENTLST hold no curve");
    if (given.count > P31_MAX_CONTOUR_MEMBERS)
        return p31_raise(view, 206, "ENTLST holds %zu curves, and the most is %d", given.count,
                         P31_MAX_CONTOUR_MEMBERS);
    const p31_shape **members = p31_arena_alloc(&view->scratch, given.count * sizeof *members);
    if (!members)
        return p31_raise_memory(view);
    p31_shape contour = {P31_SHAPE_CONTOUR, .contour = {.members = members, .count = given.count}};
    if (!put_in_order(view, members, &given) || !check_contour(view, &contour, &given) ||
        !close_gaps(view, &contour))
        return 0;
    return p31_create(view, &contour, kfix);
}
