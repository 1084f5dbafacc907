/** @file What the checks of one boundary share. */
#ifndef P31_BREP_FAULTS_CHECK_H
#define P31_BREP_FAULTS_CHECK_H

#include "brep/chart_trace.h"
#include "brep/faults_pairing.h"

typedef struct p31_checked_edge {
    p31_edge_tally tally; /**< In the shell at hand. */
    double length;
    double end_gap; /**< From the farther of its vertices to its curve. */
    bool torn;      /**< It is in a loop that does not close. */
} p31_checked_edge;

typedef struct p31_brep_check {
    const p31_brep *brep;
    const p31_fault_limits *limits;
    p31_diagnosis *diagnosis;
    p31_arena arena, scratch; /**< The second is emptied after each face. */
    const p31_divided_edge *divided;
    p31_divided_edge *fine; /**< Each is made when a face that has it looks wrong with `divided`. */
    double fine_tolerance;
    p31_checked_edge *edges;
    bool *torn_vertices;  /**< At a break in a loop. */
    bool *reversed_loops; /**< Reported as such, and so to be read backwards. */
    p31_camp *camps;
    double *volumes;      /**< Each face's share of its shell's. */
    size_t further_lumps; /**< In outer shells that are in pieces. */
    uint32_t shell;       /**< The one at hand. */
} p31_brep_check;

/** Adds a fault of the shell at hand. */
static inline void p31_check_add(p31_brep_check *check, p31_body_fault fault) {
    fault.shell = check->shell;
    p31_diagnosis_add(check->diagnosis, &fault);
}

/* ---- faults_topology.c ---- */

/** Whether all loops of the face close. */
bool p31_check_loops(p31_brep_check *check, uint32_t face);

/** Counts the uses of each edge in the shell at hand. */
void p31_check_tally(p31_brep_check *check, p31_camp *camps);

/** Whether most of the loop's edges are used in the same direction by their other face. */
bool p31_loop_opposes_neighbours(const p31_brep_check *check, uint32_t loop);

/** Judges the edges of the shell at hand, once its faces are checked. True if all are paired. */
bool p31_check_pairs(p31_brep_check *check, bool closed);

/* ---- faults_gaps.c ---- */

/** Measures each edge, and checks its length and its vertices. */
void p31_check_edges(p31_brep_check *check);

double p31_loop_length(const p31_brep_check *check, uint32_t loop);

/** Checks that the edges lie on the face, and gives the widest gap at any of its edges and vertices. */
double p31_check_face_gaps(p31_brep_check *check, p31_chart *chart, uint32_t face);

/* ---- faults_bounds.c ---- */

/** Checks how the loops lie and run in a face whose gaps are at most `gap`. */
void p31_check_bounds(p31_brep_check *check, p31_chart *chart, uint32_t face, double gap);

#endif
