/** @file What is seen of bodies from far away: their edges and silhouettes, their cuts and their axes. All
 *  that comes out lies in the xy plane, in the x and y of the eye. */
#ifndef P31_BREP_PROJECT_H
#define P31_BREP_PROJECT_H

#include "brep/mesh.h"
#include "geom/loop.h"

/** How bodies are looked at. */
typedef struct p31_sight {
    p31_frame eye; /**< From far along its z axis. */
    bool hidden;   /**< Hidden edges are wanted too. */
    bool axes;     /**< Axes are wanted. */
    /** NULL, or a plane that cuts the bodies. All that lies on the side of its z axis is taken away. */
    const p31_frame *section;
} p31_sight;

/** A stretch of an edge, a silhouette or a cut: `curve`, or a polyline if `points` is set. No two stretches
 *  run along each other: a sharp one goes before a smooth one, and a visible one before a hidden one. */
typedef struct p31_projected_edge {
    size_t body;
    bool smooth; /**< The faces on its two sides are tangent there, and it is no silhouette. Never hidden. */
    bool hidden;
    p31_curve curve;
    const p31_vec2 *points;
    size_t point_count;
} p31_projected_edge;

/** Where the plane of a section passes through a solid: all that an odd number of the closed loops surround.
 *  Their lines are among the edges too. */
typedef struct p31_projected_cut {
    size_t body;
    const p31_loop *loops;
    size_t loop_count;
} p31_projected_cut;

/** The axis that some of a body's cylinders, cones, tori and surfaces of revolution share. */
typedef struct p31_projected_axis {
    size_t body;
    p31_vec2 from, to; /**< As far as those faces reach. They are one point if it is seen `end_on`. */
    double radius;     /**< The furthest that the faces are from it. */
    double turn;       /**< About how far they go round it: 2 pi for a hole, pi / 2 for a rounded corner. */
    bool end_on;
    bool hidden; /**< None of the faces is seen. */
} p31_projected_axis;

typedef struct p31_projection {
    const p31_projected_edge *edges;
    const p31_projected_cut *cuts; /**< None unless the cut side faces the eye. */
    const p31_projected_axis *axes;
    size_t edge_count, cut_count, axis_count;
} p31_projection;

/** A body at its place: a boundary with its triangles, or else a bare mesh. */
typedef struct p31_sighted_body {
    const p31_brep *brep;
    const p31_brep_mesh *meshed;
    const p31_mesh *mesh;
    p31_transform transform;
    bool solid;
} p31_sighted_body;

/** The result is in `arena`. Lines and conics are exact, and polylines are within `tolerance`. Triangles only
 *  say what hides what, so they may be a few times as coarse. */
p31_status p31_project(p31_projection *projection, p31_arena *arena, const p31_sighted_body *bodies,
                       size_t count, const p31_sight *sight, double tolerance, p31_error *error);

#endif
