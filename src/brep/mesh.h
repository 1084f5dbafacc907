/** @file Triangles for an exact boundary. Each edge is divided once, and its faces share those points. */
#ifndef P31_BREP_MESH_H
#define P31_BREP_MESH_H

#include "base/arena.h"
#include "brep/brep.h"
#include "plib31/base.h"

/** An edge as a polyline, from its start to its end. */
typedef struct p31_meshed_edge {
    const uint32_t *points;   /**< Among the mesh's. */
    const double *parameters; /**< Of the edge's path, rising. */
    uint32_t count;
} p31_meshed_edge;

/** A face's run of the mesh's triangles. */
typedef struct p31_meshed_face {
    uint32_t first_triangle, triangle_count;
    const char *failure; /**< NULL, or why the face has no triangles, as in "its bounds cross". */
} p31_meshed_face;

/** Point i of the mesh is vertex i of the boundary. Triangles point away from the material, also in voids. */
typedef struct p31_brep_mesh {
    p31_mesh mesh;
    const uint32_t *triangle_faces; /**< The face of each triangle. */
    /** Indexed as the mesh's normals are: a corner's parameters on its face's surface. They are continuous
     *  within a triangle, and may leave the first period. */
    const p31_vec2 *uv;
    const p31_meshed_edge *edges; /**< One for each edge of the boundary. */
    const p31_meshed_face *faces; /**< One for each face. */
    size_t failure_count;         /**< Of faces with a `failure`. */
    double tolerance;
} p31_brep_mesh;

/** Makes triangles that lie within `tolerance` of their faces, in `arena`. A face that cannot be meshed does
 *  not fail the call: look at `failure_count`. */
p31_status p31_brep_mesh_make(p31_brep_mesh *mesh, p31_arena *arena, const p31_brep *brep, double tolerance,
                              p31_error *error);

#endif
