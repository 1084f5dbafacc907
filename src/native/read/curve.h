/* Any curve of a population, as the trimmed lines and conics that it runs along. */
#ifndef P31_NATIVE_READ_CURVE_H
#define P31_NATIVE_READ_CURVE_H

#include "base/array.h"
#include "geom/loop.h"
#include "step/read/placement.h"

/** Whether two points that a file computed separately are one. */
static inline bool p31_same_place(p31_vec3 a, p31_vec3 b) {
    return p31_v3_distance(a, b) <= P31_ZERO_VALUE + P31_ROUNDOFF * p31_v3_length(a);
}

/** Pieces in the order of travel. A zeroed path is empty and ready. */
typedef struct p31_route {
    P31_ARRAY(p31_curve) curves;
    P31_ARRAY(double) spans;             /* how much of the file's parameter each piece takes up */
    uint32_t open[P31_SOURCE_DEPTH_MAX]; /* the curves being read, outermost first */
    uint32_t depth;
} p31_route;

static inline void p31_route_truncate(p31_route *path, size_t count) {
    path->curves.count = path->spans.count = count;
}

void p31_route_free(p31_route *path);

/** Appends one piece or more, which may have no length. A circle or an ellipse gives the whole of it. False,
 *  with a fault, for a curve without ends. */
bool p31_read_route(p31_source *source, uint32_t node, p31_route *path);

/** The same for a composite_curve_segment, in the segment's sense. */
bool p31_read_segment(p31_source *source, uint32_t segment, p31_route *path);

/** Drops the pieces from `first` on whose ends are one point and that enclose nothing, and gives the rest,
 *  which may be none. The loop is valid until the path grows. */
p31_loop p31_route_loop(p31_route *path, size_t first);

/** The innermost curve that has the same points: surface curves and composite curves of one segment are
 *  looked through. It may run the other way. Never a fault. */
uint32_t p31_curve_core(const p31_source *source, uint32_t node);

/** The curve that a trimmed_curve is cut from, parametrised as in the file. */
typedef struct p31_basis {
    p31_curve curve; /* a line or a conic, unless `path` is set */
    double scale;    /* the parameter of `curve` for 1 of the file's */
    p31_route *path; /* a bounded curve: its pieces from `first` on */
    size_t first;
    double range; /* the parameter of a bounded or a closed curve runs from 0 to this; else 0 */
    bool closed;
} p31_basis;

/** The pieces of a bounded curve are appended to `path`. */
p31_basis p31_read_basis(p31_source *source, uint32_t node, p31_route *path);

p31_vec3 p31_basis_point(const p31_basis *basis, double parameter);

/** The parameter of a point of the curve, or of a point of the curve that is near to it. */
double p31_basis_parameter(const p31_basis *basis, p31_vec3 point);

typedef struct p31_trim {
    uint32_t node; /* the point's instance; P31_NO_INDEX if there is no point */
    p31_vec3 point;
    bool has_parameter;
    double parameter;
} p31_trim;

/** A trimmed_curve as it is written. */
typedef struct p31_trimming {
    p31_basis basis;
    p31_trim trims[2];
    bool sense, prefers_points;
} p31_trimming;

bool p31_read_trimming(p31_source *source, uint32_t node, p31_route *path, p31_trimming *out);

/** Puts what lies between the trims at the end of `path`, in place of the pieces of a bounded basis. */
bool p31_cut_basis(p31_source *source, uint32_t node, p31_route *path, const p31_trimming *trimming);

#endif
