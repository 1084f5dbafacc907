/** @file A file's coordinates, and meshes that stay closed in them. */
#ifndef P31_EXPORT_MESH_ROUNDING_H
#define P31_EXPORT_MESH_ROUNDING_H

#include "export/mesh/figures.h"

/** From the part's coordinates to a file's. */
typedef struct p31_rounding {
    p31_vec3 origin; /**< In the part's coordinates. */
    double scale;
    bool y_up;    /**< The part's z axis becomes the y axis. */
    double steps; /**< In one of the file's units; 0 rounds to 32-bit reals. */
} p31_rounding;

p31_vec3 p31_rounding_turn(const p31_rounding *rounding, p31_vec3 direction);

/** Never has a negative zero. */
p31_vec3 p31_rounding_point(const p31_rounding *rounding, p31_vec3 point);

/** P31_E_LIMIT if 32-bit reals, measured from `origin`, are too coarse for the scene's tolerance. */
p31_status p31_rounding_check_single(const p31_exhibit *exhibit, p31_vec3 origin, p31_error *error);

/** Zero it to start. It may take one mesh after another. */
typedef struct p31_rounded_mesh {
    P31_ARRAY(p31_vec3) points; /**< One for each point of the mesh. */
    P31_ARRAY(p31_triangle) triangles;
    P31_ARRAY(uint32_t) sources; /**< The number of each triangle in the mesh. */
} p31_rounded_mesh;

/** Rounds the points, and keeps the triangles in their order. Where points fall together it drops each
 *  triangle with two equal corners and each pair that lies back to back, so that a reader who joins triangles
 *  by their coordinates finds a closed mesh closed. P31_E_LIMIT if nothing is left. */
p31_status p31_mesh_round(p31_rounded_mesh *rounded, const p31_mesh *mesh, const p31_rounding *rounding,
                          p31_error *error);

void p31_rounded_mesh_free(p31_rounded_mesh *rounded);

#endif
