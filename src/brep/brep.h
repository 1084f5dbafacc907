/** @file Exact boundaries, mass properties and meshes, as plain data. */
#ifndef P31_BREP_BREP_H
#define P31_BREP_BREP_H

#include "geom/surface.h"

#include <stddef.h>
#include <stdint.h>

/** A stretch of a curve: in space or, if `on` is set, in that surface's parameters. */
typedef struct p31_leg {
    p31_path path;
    const p31_surface *on;
    p31_vec2 scale, shift; /**< From the path's x and y to the parameters of `on`. */
} p31_leg;

/** An edge's curve in the parameter space of a face, where z is 0. */
typedef struct p31_brep_pcurve {
    uint32_t face;
    p31_path path;
} p31_brep_pcurve;

typedef struct p31_brep_edge {
    uint32_t start, end; /**< Vertices. */
    p31_path path;       /**< From `start` to `end`, with rising parameters. */
    /** For its elementary or B-spline faces that are not planes. A seam has two for one face. */
    p31_brep_pcurve pcurves[2];
    uint32_t pcurve_count;
} p31_brep_edge;

typedef struct p31_brep_use {
    uint32_t edge;
    bool forward;
} p31_brep_use;

/** Edges head to tail, with the face on their left as seen from outside. */
typedef struct p31_brep_loop {
    uint32_t first_use, use_count;
    uint32_t vertex; /**< All there is to a loop without edges, such as that of a whole sphere. */
    bool outer;
} p31_brep_loop;

typedef struct p31_brep_face {
    p31_surface surface;
    bool same_sense; /**< Whether the surface's normal points out of the shell. */
    uint32_t first_loop, loop_count;
} p31_brep_face;

typedef enum p31_shell_role {
    P31_SHELL_OUTER, /**< Starts a solid. */
    P31_SHELL_VOID,  /**< A cavity of the last solid. Its faces point out of the cavity, into the material. */
    P31_SHELL_OPEN   /**< A sheet. */
} p31_shell_role;

typedef struct p31_brep_shell {
    p31_shell_role role;
    uint32_t first_face, face_count;
} p31_brep_shell;

typedef struct p31_brep {
    const p31_vec3 *vertices;
    const p31_brep_edge *edges;
    const p31_brep_use *uses;
    const p31_brep_loop *loops;
    const p31_brep_face *faces;
    const p31_brep_shell *shells;
    size_t vertex_count, edge_count, use_count, loop_count, face_count, shell_count;
    double tolerance; /**< Covers every gap between a vertex, its edges and their faces. */
    bool closed;      /**< It is a sheet that was written as a closed shell. */
} p31_brep;

typedef struct p31_mass {
    size_t solid_count; /**< Separate lumps; 0 for a planar surface. */
    double volume, area;
    p31_vec3 centroid; /**< Of the volume; of the area where there is no volume. */
} p31_mass;

typedef struct p31_triangle {
    uint32_t points[3];  /**< Anticlockwise as seen from outside. */
    uint32_t normals[3]; /**< Corners with the same normal index also have the same point. */
} p31_triangle;

/** Faces share the points of their common edges, so the mesh of a solid is closed. */
typedef struct p31_mesh {
    const p31_vec3 *points;
    const p31_vec3 *normals; /**< Unit vectors, from the exact surfaces. */
    const p31_triangle *triangles;
    size_t point_count, normal_count, triangle_count;
} p31_mesh;

#endif
