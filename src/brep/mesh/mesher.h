/** @file What the parts of the mesher share.
 *
 *  A face is triangulated in its parameters. Where its edges prove too coarse for that, it asks for some of
 *  their chords to be halved, and every face on those edges is then made again. */
#ifndef P31_BREP_MESH_MESHER_H
#define P31_BREP_MESH_MESHER_H

#include "base/map.h"
#include "brep/chart.h"
#include "brep/mesh.h"
#include "geom/triangulation.h"

/** The most that an edge turns from one chord to the next, so that small holes are round too. */
#define P31_MESH_TURN (P31_PI / 12)

/** Marks the index of a point that only one face has. */
#define P31_INNER_POINT 0x80000000U
#define P31_MESH_NONE UINT32_MAX

enum { P31_MESH_TRIANGLES_MAX = 40000000 };

/** The stretch of a divided edge from one sample to the next. */
typedef struct p31_chord {
    uint32_t edge, sample;
} p31_chord;

typedef enum p31_mesh_pole { P31_POLE_NONE, P31_POLE_ANY_U, P31_POLE_ANY_V } p31_mesh_pole;

/** What a vertex of the triangulation stands for. */
typedef struct p31_mesh_node {
    p31_vec2 uv;
    p31_vec3 at; /**< Its point or, if that is too far from the surface, the surface's. */
    p31_vec3 normal;
    double gap;      /**< From its point to the surface. */
    uint32_t point;  /**< Among the shared points, or the inner ones; or P31_MESH_NONE. */
    uint32_t corner; /**< Its place in the output, or P31_MESH_NONE. */
    p31_mesh_pole pole;
} p31_mesh_node;

/** A side of a face's polygon, from one node to another. */
typedef struct p31_mesh_side {
    uint32_t from, to;
    p31_vec2 advance; /**< Whole periods to add to the parameters of `to`. */
    p31_chord chord;  /**< Its edge is P31_MESH_NONE along a pole. */
    int32_t weight;   /**< 1 if the face is on its left, and else -1. */
} p31_mesh_side;

/** The face in hand. */
typedef struct p31_mesh_patch {
    uint32_t index;
    const p31_surface *surface;
    p31_chart chart;
    bool joined[2];
    bool reversed;         /**< All its loops run against its normal, and it follows them. */
    bool wild;             /**< It is so damaged that no mesh can follow it, so little is tried. */
    size_t pole_count;     /**< Of a B-spline surface, or else 0. */
    double reach;          /**< From its first pole to the farthest. */
    p31_vec2 origin, unit; /**< From the grid to parameters. */
    p31_vec2 spans;        /**< Polynomial pieces to a unit of each parameter. */
    const char *failure;
} p31_mesh_patch;

typedef struct p31_mesh_corner {
    p31_vec3 normal;
    p31_vec2 uv;
} p31_mesh_corner;

/** Where the latest triangles of a face are kept. */
typedef struct p31_face_draft {
    uint32_t first_triangle, triangle_count, first_corner, corner_count, first_inner, inner_count;
    uint32_t made; /**< The time of the mesher's clock; 0 for never. */
    uint32_t attempts;
    bool hollow; /**< It bounds a void. */
    const char *failure;
} p31_face_draft;

typedef struct p31_mesher {
    const p31_brep *brep;
    double tolerance;
    double limit; /**< For a measured distance, which may fall a little short of the greatest. */
    double size;  /**< The diagonal of the box of all edges; 0 without any. */
    bool may_halve;
    bool out_of_memory;
    uint32_t clock;
    p31_arena arena, scratch; /**< For all faces, and for one. */
    /* For each edge. */
    p31_divided_edge *edges;
    const uint32_t **edge_points;
    uint32_t *edge_changed;
    P31_ARRAY(p31_chord) to_halve;
    /* For each face, and what those refer to. */
    p31_face_draft *drafts;
    P31_ARRAY(p31_vec3) points, inner;
    P31_ARRAY(p31_mesh_corner) corners;
    P31_ARRAY(p31_triangle) triangles;
    p31_map diagonals; /**< From two shared points to the face that joins them, plus 1. */
    /* For the face in hand. */
    p31_mesh_patch patch;
    p31_triangulation grid;
    P31_ARRAY(p31_mesh_node) nodes; /**< Beside the grid's vertices. */
    P31_ARRAY(p31_mesh_side) sides;
    P31_ARRAY(uint32_t) queue;
} p31_mesher;

/** Passes on whether memory sufficed, and remembers if it did not. */
static inline bool p31_mesher_kept(p31_mesher *m, bool kept) {
    m->out_of_memory |= !kept;
    return kept;
}

/** Whether triangles can keep to the tolerance from a point that is so far off their surface. If not, they
 * are measured as if it were on it. */
static inline bool p31_mesher_allows_gap(const p31_mesher *m, double gap) {
    return gap < 0.96 * m->limit;
}

/** Whether the surface bends one way at most, so that a face needs no points but those of its edges. */
static inline bool p31_surface_is_developable(const p31_surface *surface) {
    return surface->kind == P31_SURFACE_PLANE || surface->kind == P31_SURFACE_CYLINDER ||
           surface->kind == P31_SURFACE_CONE || surface->kind == P31_SURFACE_EXTRUSION;
}

static inline p31_mesh_node *p31_mesher_node(const p31_mesher *m, uint32_t h) {
    return &m->nodes.items[m->grid.edges.items[h].origin];
}

/** The half edge's vector in parameters. */
static inline p31_vec2 p31_mesher_step(const p31_mesher *m, uint32_t h) {
    return p31_v2(m->grid.edges.items[h].dx * m->patch.unit.x, m->grid.edges.items[h].dy * m->patch.unit.y);
}

/* ---- edges.c ---- */

bool p31_mesher_divide(p31_mesher *m);

/** How far the edge strays from the middle of the chord. */
double p31_mesher_sag(const p31_mesher *m, p31_chord chord);

/** Asks for a chord to be halved. False if it is too late for that, or the chord is too short. */
bool p31_mesher_ask(p31_mesher *m, p31_chord chord);

/** Halves the chords that were asked for. */
bool p31_mesher_halve(p31_mesher *m);

/** Makes it known that the face in hand joins two shared points. False if an edge or another face does. */
bool p31_mesher_claim(p31_mesher *m, uint32_t a, uint32_t b);

/* ---- outline.c ---- */

/** Makes the nodes and sides from the chart, or sets the patch's `failure`. */
bool p31_mesher_outline(p31_mesher *m);

/** The node at these parameters, which has no point yet. */
p31_mesh_node p31_mesher_node_at(const p31_mesher *m, p31_vec2 uv);

/* ---- deviation.c ---- */

/** Sets the patch's `spans`, and gives the ratio of a step in v to one in u that suits its curvature. */
double p31_mesher_survey(p31_mesher *m, p31_vec2 low, p31_vec2 high);

/** The greatest signed distance from the surface to the line between two nodes, `step` apart. */
double p31_mesher_line_deviation(const p31_mesher *m, const p31_mesh_node *a, const p31_mesh_node *b,
                                 p31_vec2 step);

/** The greatest distance from the surface to the inside of the triangle of `h`, given those of its sides. */
double p31_mesher_triangle_deviation(const p31_mesher *m, uint32_t h, const double sides[3]);

/* ---- seeds.c, refine.c, face.c ---- */

/** Adds the nodes for the grid's new vertices. */
bool p31_mesher_adopt(p31_mesher *m);

/** Covers a face on a sphere or a torus with even rows of points. */
bool p31_mesher_seed(p31_mesher *m);

/** Adds points until every triangle is near enough. */
bool p31_mesher_refine(p31_mesher *m);

/** Makes the face's draft, or asks for chords to be halved. False only if memory runs out. */
bool p31_mesher_face(p31_mesher *m, uint32_t face);

/* ---- draft.c ---- */

/** Keeps the triangles of the face in hand. */
bool p31_mesher_keep(p31_mesher *m);

/** Puts the latest drafts together. */
bool p31_mesher_assemble(const p31_mesher *m, p31_brep_mesh *mesh, p31_arena *arena);

#endif
