/** @file How the faces of a shell or a mesh meet along their edges. */
#ifndef P31_BREP_FAULTS_PAIRING_H
#define P31_BREP_FAULTS_PAIRING_H

#include "base/arena.h"
#include "brep/faults.h"

/** How often an edge is used in each direction, and by which faces first. */
typedef struct p31_edge_tally {
    uint32_t forward, backward;
    uint32_t faces[2];
} p31_edge_tally;

static inline bool p31_tally_is_same_way(const p31_edge_tally *tally) {
    return tally->forward + tally->backward == 2 && tally->forward != 1;
}

/** Faces in pieces that hang together. Each piece has two camps, whose faces are turned against each other.
 */
typedef struct p31_camp {
    uint32_t parent;
    uint32_t sizes[2]; /**< Of a root: the faces that agree with it, and those that do not. */
    bool turned;       /**< Against its parent. */
} p31_camp;

/** Each face on its own. NULL if memory runs out. */
p31_camp *p31_camps_make(p31_arena *arena, size_t count);

/** The face that stands for this one's piece. `turned`, unless it is NULL, gets whether they disagree. */
uint32_t p31_camp_root(const p31_camp *camps, uint32_t face, bool *turned);

/** Counts one use of an edge. Unless `camps` is NULL, it joins the face to the edge's first one. */
void p31_tally_add(p31_edge_tally *tally, p31_camp *camps, uint32_t face, bool forward);

/** Whether the edge is at fault; if so, `fault` gets its kind, its face and its count. */
bool p31_tally_judge(p31_body_fault *fault, const p31_edge_tally *tally, const p31_camp *camps, bool closed);

/** Whether a closed shell is flat or inside out; if so, `fault` is made. */
bool p31_volume_judge(p31_body_fault *fault, double volume, double area, p31_vec3 place,
                      const p31_fault_limits *limits);

/** For each point, the index of one that stands for all within `gap` of it. NULL if memory runs out. */
uint32_t *p31_points_weld(p31_arena *arena, const p31_vec3 *points, size_t count, double gap);

#endif
