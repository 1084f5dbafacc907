#include "geom/chain.h"

#include <stdint.h>

#include "base/array.h"

#define UNMATCHED SIZE_MAX

/* End 2 i is the start of member i, and end 2 i + 1 its end. */
static p31_vec3 point_of(const p31_chain_ends *members, size_t end) {
    return members[end / 2].point[end % 2];
}

/* Takes the members in their own order, each in the sense that continues the chain. */
static bool chain_as_given(p31_chain_link *links, const p31_chain_ends *members, size_t count) {
    p31_vec3 reached = members[0].point[0];
    for (size_t i = 0; i < count; i++) {
        bool same_sense = p31_v3_coincide(reached, members[i].point[0]);
        if (!same_sense && !p31_v3_coincide(reached, members[i].point[1]))
            return false;
        links[i] = (p31_chain_link){i, same_sense};
        reached = members[i].point[same_sense];
    }
    return p31_v3_coincide(reached, members[0].point[0]);
}

typedef struct ranked_end {
    double height;
    size_t end;
} ranked_end;

static int by_height(const void *left, const void *right) {
    const ranked_end *a = left, *b = right;
    if (a->height != b->height)
        return a->height < b->height ? -1 : 1;
    return (a->end > b->end) - (a->end < b->end);
}

/* Sorts the ends along a direction that no drawing favours, so that only ends that meet are level with each
 * other. Returns an end at which more than two meet, or UNMATCHED. */
static size_t match_ends(size_t *partner, ranked_end *ranked, const p31_chain_ends *members, size_t ends) {
    const p31_vec3 up = {0.7548776662466927, 0.5698402909980532, 0.3247179572447460};
    for (size_t end = 0; end < ends; end++) {
        ranked[end] = (ranked_end){p31_v3_dot(up, point_of(members, end)), end};
        partner[end] = UNMATCHED;
    }
    p31_sort(ranked, ends, sizeof *ranked, by_height);
    for (size_t i = 0; i < ends; i++) {
        for (size_t j = i + 1; j < ends && ranked[j].height - ranked[i].height <= P31_ZERO_VALUE; j++) {
            size_t a = ranked[i].end, b = ranked[j].end;
            if (!p31_v3_coincide(point_of(members, a), point_of(members, b)))
                continue;
            if (partner[a] != UNMATCHED || partner[b] != UNMATCHED)
                return a;
            partner[a] = b;
            partner[b] = a;
        }
    }
    return UNMATCHED;
}

/* Returns the end at which the chain stops short, or UNMATCHED. */
static size_t follow(p31_chain_link *links, const size_t *partner, size_t count) {
    size_t entered = 0;
    for (size_t i = 0; i < count; i++) {
        links[i] = (p31_chain_link){entered / 2, entered % 2 == 0};
        size_t left = entered ^ 1;
        entered = partner[left];
        if (entered == UNMATCHED || (entered == 0) != (i + 1 == count))
            return left;
    }
    return UNMATCHED;
}

p31_chain_result p31_chain(p31_chain_link *links, p31_vec3 *place, const p31_chain_ends *members,
                           size_t count) {
    if (chain_as_given(links, members, count))
        return P31_CHAIN_CLOSED;
    size_t *partner = calloc(2 * count, sizeof *partner);
    ranked_end *ranked = calloc(2 * count, sizeof *ranked);
    p31_chain_result result = P31_CHAIN_NO_MEMORY;
    if (partner && ranked) {
        size_t fault = match_ends(partner, ranked, members, 2 * count);
        result = P31_CHAIN_BRANCHED;
        if (fault == UNMATCHED) {
            fault = follow(links, partner, count);
            result = fault == UNMATCHED ? P31_CHAIN_CLOSED : P31_CHAIN_OPEN;
        }
        if (fault != UNMATCHED)
            *place = point_of(members, fault);
    }
    free(partner);
    free(ranked);
    return result;
}
