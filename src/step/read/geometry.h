/** @file The units, curves, surfaces and boundaries of a file, read into the source's arena. */
#ifndef P31_STEP_READ_GEOMETRY_H
#define P31_STEP_READ_GEOMETRY_H

#include "base/array.h"
#include "scene/scene.h"
#include "step/read/placement.h"

typedef P31_ARRAY(uint32_t) p31_nodes;

/* ---- units.c ---- */

/** The units of a representation's context; millimetres and radians where it has none. The scale is 1. */
p31_file_units p31_read_units(p31_source *source, uint32_t representation);

/** In metres, radians or grams. */
double p31_read_unit_size(p31_source *source, uint32_t unit);

/** The name of the SI unit on which a unit rests, such as "METRE"; or "". */
const char *p31_unit_base(const p31_source *source, uint32_t unit);
bool p31_unit_is_length(const p31_source *source, uint32_t unit);
bool p31_unit_is_angle(const p31_source *source, uint32_t unit);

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

const p31_spline *p31_move_spline(p31_source *source, const p31_spline *spline,
                                  const p31_transform *transform);

/* ---- join.c ---- */

/** The spans as one path in space. Several become one B-spline, which is exact. */
p31_path p31_spans_join(p31_source *source, uint32_t owner, p31_spans curve);

/** Replaces a span on a surface by a B-spline in space, within a hundred-millionth of its size. */
void p31_span_into_space(p31_source *source, uint32_t owner, p31_curve_span *span);

/** That of a line is exact, and any other is as near as a span on a surface. */
p31_spans p31_read_offset_curve(p31_source *source, uint32_t offset);

/* ---- surface.c ---- */

/** The surface itself lasts until p31_source_release, and what it points to is in the store. */
p31_carrier p31_read_carrier_at(p31_source *source, p31_field field);

static inline p31_leg p31_read_surface_at(p31_source *source, p31_field field) {
    return p31_read_carrier_at(source, field).map;
}

/* ---- point.c ---- */

bool p31_source_is_point(const p31_source *source, uint32_t node);

/** A Cartesian point, a point on a curve or on a surface, or a replica of one. */
p31_vec3 p31_read_any_point_at(p31_source *source, p31_field field);

/* ---- edge.c ---- */

p31_vec3 p31_read_vertex_at(p31_source *source, p31_field field);

/** The EDGE_CURVE of an ORIENTED_EDGE, and whether that runs along it. */
uint32_t p31_read_oriented_edge(p31_source *source, uint32_t use, bool *forward);

/** An EDGE_CURVE's curve, from its start to its end. */
p31_spans p31_read_edge(p31_source *source, uint32_t edge);

/** The same as one path, whose trims fall if the edge runs against it and are equal if it has no length. */
p31_path p31_read_edge_path(p31_source *source, uint32_t edge);

/* ---- brep.c ---- */

/** A MANIFOLD_SOLID_BREP, a TETRAHEDRON or a CONVEX_HEXAHEDRON for the solid module, without pcurves or loops
 * of one vertex. Vertices at one place are one, and a vertex at NaN joins two spans of one edge. Each part
 * takes a step from the budget. NULL after a failure. */
const p31_brep *p31_read_brep(p31_source *source, uint32_t solid);

/** The same solids, or a shell, a face or a bounded surface as a sheet, exactly as written and in the store.
 * The source's listener hears of each face that cannot be read, which is left out. `face_nodes` gets the
 * others. NULL if there are none. */
const p31_brep *p31_read_body(p31_source *source, uint32_t body, p31_body_notes *notes,
                              p31_nodes *face_nodes);

/* ---- patch.c ---- */

/** The boundary of a bounded surface that stands alone: closed chains of spans in space, the outer one first,
 * with the surface on their left. It returns how many there are. */
size_t p31_read_patch_bounds(p31_source *source, uint32_t surface, p31_spans **bounds);

/* ---- mesh.c ---- */

/** A tessellated solid, shell, face or surface set, on the same terms as p31_read_body. Points at one place
 * are one. */
const p31_mesh *p31_read_mesh(p31_source *source, uint32_t body, p31_body_notes *notes,
                              p31_nodes *face_nodes);

/** The point of a COORDINATES_LIST that an index of `owner` names. */
p31_vec3 p31_read_listed_point(p31_source *source, uint32_t list, p31_field index);

#endif
