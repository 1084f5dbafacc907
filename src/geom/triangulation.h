/** @file Constrained Delaunay triangulation of a rectangle, whose opposite sides may be joined.
 *
 *  Points lie on a grid of integers, so every test of orientation is exact. Each half edge holds its own
 *  vector, and nothing else tells how the rectangle is joined: a cylinder or a torus needs no seam. */
#ifndef P31_GEOM_TRIANGULATION_H
#define P31_GEOM_TRIANGULATION_H

#include "base/array.h"

#include <stdint.h>

/** Coordinates run from 0 to P31_GRID_SIZE, which is also the period of a joined direction. */
enum { P31_GRID_SIZE = 1 << 28 };
#define P31_NO_HALF_EDGE UINT32_MAX

typedef struct p31_grid_point {
    int64_t x, y;
} p31_grid_point;

/** Half edges h and h ^ 1 are twins. Each has its triangle on its left. */
typedef struct p31_half_edge {
    uint32_t next; /**< P31_NO_HALF_EDGE outside the rectangle. */
    uint32_t origin;
    int32_t dx, dy;
    int32_t winding; /**< Of its triangle, after p31_triangulation_wind. */
    int32_t weight;  /**< How much greater the winding is on its left than on its right. */
    uint32_t tag;    /**< Of the bound that it lies on. */
    float note;      /**< For the caller. It is NAN while the edge is new. */
    bool bound;
} p31_half_edge;

typedef struct p31_grid_vertex {
    p31_grid_point at;
    uint32_t out;  /**< A half edge that starts here. */
    uint32_t same; /**< Itself, or the vertex at the same place that stands in for it. */
} p31_grid_vertex;

/** A bound from one vertex to another. */
typedef struct p31_grid_bound {
    uint32_t from, to;
    p31_grid_point vector;
    int32_t weight;
    uint32_t tag;
} p31_grid_bound;

/** The flat triangle between a bound and the detour that it took through another vertex. With these, the
 *  triangles, each counted by its winding, have exactly the given bounds for their boundary. */
typedef struct p31_grid_sliver {
    uint32_t vertices[3];
    int32_t weight;
} p31_grid_sliver;

typedef struct p31_grid_crossing {
    uint32_t tags[2];
} p31_grid_crossing;

/** A zeroed one is empty. It keeps its memory from one use to the next. */
typedef struct p31_triangulation {
    P31_ARRAY(p31_grid_vertex) vertices;
    P31_ARRAY(p31_half_edge) edges;
    P31_ARRAY(p31_grid_sliver) slivers;
    P31_ARRAY(p31_grid_crossing) crossings;
    bool joined[2];
    double aspect;      /**< The squared length of a step in y, where one in x has length 1. */
    bool out_of_memory; /**< Once set, the triangulation is of no use. */
    uint32_t hull;      /**< A half edge of a triangle outside all bounds, unless both ways are joined. */
    uint32_t random;
    P31_ARRAY(uint32_t) stack;
    P31_ARRAY(uint64_t) order;
    P31_ARRAY(p31_grid_bound) pending;
    P31_ARRAY(struct p31_grid_obstacle) obstacles;
} p31_triangulation;

/** Empties it, for vertices to be added. */
void p31_triangulation_reset(p31_triangulation *t, bool joined_x, bool joined_y, double aspect);
void p31_triangulation_free(p31_triangulation *t);

/** Adds a vertex without connecting it. False if memory runs out. */
bool p31_triangulation_add(p31_triangulation *t, p31_grid_point at);

/** Triangulates the one or more vertices, and adds up to four more outside the grid. */
bool p31_triangulation_connect(p31_triangulation *t);

/** Makes the bound a chain of edges. Where it crosses another, both are led through a new vertex. False if it
 *  could not be done. */
bool p31_triangulation_bind(p31_triangulation *t, p31_grid_bound bound);

/** Gives each triangle its winding: 0 outside, or on a torus at most 1. */
bool p31_triangulation_wind(p31_triangulation *t);

/** Whether the edge is no bound, and its two triangles make a convex shape. */
bool p31_triangulation_can_flip(const p31_triangulation *t, uint32_t h);

/** Turns the edge into the other diagonal of its two triangles. */
void p31_triangulation_flip(p31_triangulation *t, uint32_t h);

/** Flips the edges on `stack`, and those next to each flip, until they are Delaunay. */
void p31_triangulation_settle(p31_triangulation *t);

/** Adds a vertex, which becomes the last, on or near the edge and at `offset` from its origin. False if there
 *  is no room for one there. */
bool p31_triangulation_split(p31_triangulation *t, uint32_t h, p31_grid_point offset);

/** The shortest way from the origin of `h` to a point of the grid. */
p31_grid_point p31_triangulation_offset(const p31_triangulation *t, uint32_t h, p31_grid_point at);

/** A half edge of the triangle that holds the point at `*offset` from the origin of `h`. The offset becomes
 *  that from the origin of the result. */
uint32_t p31_triangulation_locate(p31_triangulation *t, uint32_t h, p31_grid_point *offset);

/** Adds a vertex, which becomes the last, at a located point. False if that is on a bound or a vertex. */
bool p31_triangulation_insert(p31_triangulation *t, uint32_t h, p31_grid_point offset);

static inline p31_grid_point p31_grid_add(p31_grid_point a, p31_grid_point b) {
    return (p31_grid_point){a.x + b.x, a.y + b.y};
}
static inline p31_grid_point p31_grid_sub(p31_grid_point a, p31_grid_point b) {
    return (p31_grid_point){a.x - b.x, a.y - b.y};
}
static inline int64_t p31_grid_cross(p31_grid_point a, p31_grid_point b) {
    return a.x * b.y - a.y * b.x;
}
static inline bool p31_grid_equal(p31_grid_point a, p31_grid_point b) {
    return a.x == b.x && a.y == b.y;
}
static inline p31_grid_point p31_half_edge_vector(const p31_triangulation *t, uint32_t h) {
    return (p31_grid_point){t->edges.items[h].dx, t->edges.items[h].dy};
}
static inline uint32_t p31_half_edge_next(const p31_triangulation *t, uint32_t h) {
    return t->edges.items[h].next;
}
static inline uint32_t p31_half_edge_previous(const p31_triangulation *t, uint32_t h) {
    return t->edges.items[t->edges.items[h].next].next;
}
/** The next half edge anticlockwise about the same origin. */
static inline uint32_t p31_half_edge_turn(const p31_triangulation *t, uint32_t h) {
    return p31_half_edge_previous(t, h) ^ 1;
}
/** True for one half edge of each triangle. */
static inline bool p31_half_edge_leads(const p31_triangulation *t, uint32_t h) {
    const uint32_t next = t->edges.items[h].next;
    return next != P31_NO_HALF_EDGE && h < next && h < t->edges.items[next].next;
}

#endif
