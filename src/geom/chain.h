/* Puts the members of a contour, given in any order and sense, head to tail. */
#ifndef P31_GEOM_CHAIN_H
#define P31_GEOM_CHAIN_H

#include <stddef.h>

#include "geom/vec.h"

typedef struct p31_chain_ends {
    p31_vec3 point[2]; /* the member's start and end */
} p31_chain_ends;

typedef struct p31_chain_link {
    size_t member;
    bool same_sense;
} p31_chain_link;

typedef enum p31_chain_result {
    P31_CHAIN_CLOSED,
    P31_CHAIN_OPEN,     /* an end meets no other, or the members make several loops */
    P31_CHAIN_BRANCHED, /* more than two ends meet */
    P31_CHAIN_NO_MEMORY
} p31_chain_result;

/** Fills `count` links (one at least) in O(n log n), so that each member ends within ZERO_VALUE of where the
 * next starts, and the last where the first does. The first member stays first and keeps its sense. Members
 * that come in order are not searched for branches; p31_loop_check finds those. On a fault, `*place` is the
 * end at fault. */
p31_chain_result p31_chain(p31_chain_link *links, p31_vec3 *place, const p31_chain_ends *members,
                           size_t count);

#endif
