/** @file The units, curves, surfaces and boundaries of a file, read into the source's arena. */
#ifndef P31_STEP_READ_GEOMETRY_H
#define P31_STEP_READ_GEOMETRY_H

#include "base/array.h"
#include "scene/scene.h"
#include "step/read/placement.h"

/* ---- units.c ---- */

/** The units of a representation's context; millimetres and radians where it has none. The scale is 1. */
p31_file_units p31_read_units(p31_source *source, uint32_t representation);

/* ---- spline.c ---- */

/** NULL after a failure. */
const p31_spline *p31_read_spline_curve(p31_source *source, uint32_t instance);
const p31_spline *p31_read_spline_surface(p31_source *source, uint32_t instance);

/* ---- curve.c ---- */

/** A leg, and the file's parameters at its start and end, which rise. */
typedef struct p31_curve_span {
    p31_leg leg;
    double from, to;
} p31_curve_span;

/** A curve as spans that follow each other. */
typedef struct p31_spans {
    p31_curve_span *items; /**< In the arena. */
    size_t count;          /**< 0 only after a failure. */
    bool unbounded;        /**< A line, a parabola or a hyperbola: its one span goes on both ways. */
    bool closed;           /**< A circle, an ellipse, or a B-spline that ends where it starts. */
} p31_spans;

p31_spans p31_read_curve_at(p31_source *source, p31_field field);

/** The part from one parameter of the file to another, with parameters from 0. On a closed curve `sense` says
 *  which way round. `owner` is to blame for parameters that the curve does not have. */
p31_spans p31_spans_trim(p31_source *source, uint32_t owner, p31_spans curve, double from, double to,
                         bool sense);

/** The file's parameter of the point of the curve that is nearest to `point`. */
double p31_spans_locate(p31_source *source, uint32_t owner, p31_spans curve, p31_vec3 point);

/** The same points, run the other way. It changes the spans in place. */
p31_spans p31_spans_reversed(p31_spans curve);

/** The lines through a list of points, and back to the first if `closed`. */
p31_spans p31_read_polygon(p31_source *source, p31_field points, bool closed);

void p31_move_path(p31_source *source, p31_path *path, const p31_transform *transform);

/* ---- surface.c ---- */

/** A surface, with the map from the file's parameters to its own, as a leg without a path. */
p31_leg p31_read_surface_at(p31_source *source, p31_field field);

/* ---- edge.c ---- */

p31_vec3 p31_read_vertex_at(p31_source *source, p31_field field);

/** The EDGE_CURVE of an ORIENTED_EDGE, and whether that runs along it. */
uint32_t p31_read_oriented_edge(p31_source *source, uint32_t use, bool *forward);

/** An EDGE_CURVE's curve, from its start to its end. */
p31_spans p31_read_edge(p31_source *source, uint32_t edge);

/* ---- brep.c ---- */

/** A MANIFOLD_SOLID_BREP, a TETRAHEDRON or a CONVEX_HEXAHEDRON, without pcurves or loops of one vertex. A
 * vertex at NaN joins two spans of one edge. Each part takes a step from the budget. `notes`, unless it is
 * NULL, gets the instance of each piece; vertices at one place are one, with the first one's id. NULL after a
 * failure. */
const p31_brep *p31_read_brep(p31_source *source, uint32_t solid, p31_body_notes *notes);

#endif
