/** @file Whether voids lie inside their solids, and apart from each other. */
#ifndef P31_BREP_FAULTS_VOIDS_H
#define P31_BREP_FAULTS_VOIDS_H

#include "base/arena.h"
#include "brep/faults.h"

/** Closed shells as triangles, which may face either way. */
typedef struct p31_nested_shells {
    const p31_mesh *mesh;
    const uint32_t *triangle_shells;
    /** For each shell, its solid's outer shell; P31_NO_PIECE leaves it out. */
    const uint32_t *outers;
    size_t shell_count;
    double margin; /**< A point this near to a triangle may lie on either side of its shell. */
} p31_nested_shells;

/** Adds one P31_FAULT_VOID_OUTSIDE for each void that has a place where it should not. */
void p31_check_voids(p31_diagnosis *diagnosis, p31_arena *arena, const p31_nested_shells *shells);

#endif
