/** @file Boundaries without seams, built by hand, and what must hold for any mesh of them. */
#ifndef TESTS_UNIT_MESHER_SOLIDS_H
#define TESTS_UNIT_MESHER_SOLIDS_H

#include "brep/mesh.h"
#include "support/random.h"
#include "support/test.h"

enum { PIECES_MAX = 512 };

typedef struct solid {
    p31_vec3 vertices[PIECES_MAX];
    p31_brep_edge edges[PIECES_MAX];
    p31_brep_use uses[PIECES_MAX];
    p31_brep_loop loops[PIECES_MAX];
    p31_brep_face faces[PIECES_MAX];
    p31_brep_shell shell;
    p31_brep brep;
} solid;

/** Empties the one solid that there is, and returns it. */
solid *start_solid(p31_shell_role role);

/** A whole circle about the frame's z, whose vertex is at the angle `start`. */
uint32_t add_circle(solid *s, p31_frame frame, double radius, double start);

void add_face(solid *s, p31_surface surface, bool same_sense);

/** Gives the last face a loop of one edge. */
void add_rim(solid *s, uint32_t edge, bool forward);

/** Gives the last face a loop of straight edges. */
void add_polygon(solid *s, const p31_vec2 *corners, uint32_t count);

/** The mesh lives until the next call. */
p31_brep_mesh mesh_of(const solid *s, double tolerance);

/** Checks that each side is used once each way. */
double closed_volume(const p31_mesh *mesh);

/** The signed area of the triangles, as seen from above. */
double plan_area(const p31_mesh *mesh);

/** The greatest that `distance` gives for 15 points of each triangle, with the triangle's face. */
double greatest_distance(const p31_brep_mesh *mesh, double (*distance)(p31_vec3, uint32_t, const void *),
                         const void *context);

#endif
