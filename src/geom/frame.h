/** @file Coordinate frames, similarity transforms and boxes. 2D geometry is 3D geometry with z = 0. */
#ifndef P31_GEOM_FRAME_H
#define P31_GEOM_FRAME_H

#include "geom/vec.h"

/** An origin and three right-handed orthonormal axes. As a plane, it is its xy plane. */
typedef struct p31_frame {
    p31_vec3 origin, x, y, z;
} p31_frame;

/** The frame with the global axes at `origin`. */
p31_frame p31_frame_at(p31_vec3 origin);
p31_frame p31_frame_identity(void);

/** The frame with z along `axis` (not zero) and x toward `reference`; neither need be a unit vector.
 *  A zero or parallel reference gives way to the global x axis, and that to the global y axis. */
p31_frame p31_frame_from_zx(p31_vec3 origin, p31_vec3 axis, p31_vec3 reference);

/** The frame with x along `direction` (not zero) and z toward `normal`.
 *  A zero or parallel normal gives way to the global z axis, and that to the global x axis. */
p31_frame p31_frame_from_xz(p31_vec3 origin, p31_vec3 direction, p31_vec3 normal);

/** Turned half a turn about its x axis: the same plane, seen from the other side. */
p31_frame p31_frame_flipped(const p31_frame *frame);

/** From the frame's coordinates to global ones. */
static inline p31_vec3 p31_frame_vector(const p31_frame *frame, p31_vec3 local) {
    p31_vec3 sum = p31_v3_add_scaled(p31_v3(0, 0, 0), frame->x, local.x);
    return p31_v3_add_scaled(p31_v3_add_scaled(sum, frame->y, local.y), frame->z, local.z);
}
static inline p31_vec3 p31_frame_point(const p31_frame *frame, p31_vec3 local) {
    return p31_v3_add(frame->origin, p31_frame_vector(frame, local));
}
static inline p31_vec3 p31_frame_vector2(const p31_frame *frame, p31_vec2 local) {
    return p31_frame_vector(frame, p31_v3_from_xy(local));
}
static inline p31_vec3 p31_frame_point2(const p31_frame *frame, p31_vec2 local) {
    return p31_frame_point(frame, p31_v3_from_xy(local));
}

/** From global coordinates to the frame's. The z of a point is its signed distance from the plane. */
static inline p31_vec3 p31_frame_local_vector(const p31_frame *frame, p31_vec3 v) {
    return p31_v3(p31_v3_dot(v, frame->x), p31_v3_dot(v, frame->y), p31_v3_dot(v, frame->z));
}
static inline p31_vec3 p31_frame_local(const p31_frame *frame, p31_vec3 point) {
    return p31_frame_local_vector(frame, p31_v3_sub(point, frame->origin));
}
static inline p31_vec2 p31_frame_local_vector2(const p31_frame *frame, p31_vec3 v) {
    return p31_v3_xy(p31_frame_local_vector(frame, v));
}
static inline p31_vec2 p31_frame_local2(const p31_frame *frame, p31_vec3 point) {
    return p31_v3_xy(p31_frame_local(frame, point));
}

/** A similarity: p goes to shift + scale (p.x x + p.y y + p.z z).
 *  x, y and z are orthonormal, and left-handed in a mirror; scale is positive. */
typedef struct p31_transform {
    p31_vec3 x, y, z, shift;
    double scale;
} p31_transform;

p31_transform p31_transform_identity(void);
p31_transform p31_transform_shift(p31_vec3 shift);
/** Right-handed about the line through `point` along `axis` (not zero). Quarter turns about a global axis are
 *  exact. */
p31_transform p31_transform_rotation(p31_vec3 point, p31_vec3 axis, double radians);
/** Reflection in the plane through `point` with `normal` (not zero). */
p31_transform p31_transform_mirror(p31_vec3 point, p31_vec3 normal);
/** Scaling about `centre` by `ratio` (not zero). A negative ratio inverts through the centre, and so mirrors;
 *  in a 2D view, use a half turn about z and the positive ratio, which keeps the plane's side. */
p31_transform p31_transform_homothety(p31_vec3 centre, double ratio);
/** Takes the frame's coordinates to global ones. */
p31_transform p31_transform_from_frame(const p31_frame *frame);
/** Takes global coordinates to the frame's. */
p31_transform p31_transform_to_frame(const p31_frame *frame);
/** `first`, and then `second`. */
p31_transform p31_transform_then(const p31_transform *first, const p31_transform *second);
p31_transform p31_transform_inverse(const p31_transform *transform);

bool p31_transform_mirrors(const p31_transform *transform);
p31_vec3 p31_transform_point(const p31_transform *transform, p31_vec3 point);
/** Turns or mirrors a vector, and keeps its length. */
p31_vec3 p31_transform_direction(const p31_transform *transform, p31_vec3 direction);
/** Maps the origin, x and y. The result is right-handed, so under a mirror z is opposite to the image of
 *  z. */
p31_frame p31_transform_frame(const p31_transform *transform, const p31_frame *frame);

/** A box along the global axes. */
typedef struct p31_box {
    p31_vec3 min, max;
} p31_box;

p31_box p31_box_empty(void);
static inline bool p31_box_is_empty(const p31_box *box) {
    return box->min.x > box->max.x;
}
void p31_box_add_point(p31_box *box, p31_vec3 point);
void p31_box_add_box(p31_box *box, const p31_box *other);
/** Length of the diagonal; 0 for an empty box. */
double p31_box_diagonal(const p31_box *box);

/** Whether the boxes meet, or miss by no more than `gap` along each axis. */
static inline bool p31_box_overlaps(const p31_box *a, const p31_box *b, double gap) {
    return a->min.x <= b->max.x + gap && b->min.x <= a->max.x + gap && a->min.y <= b->max.y + gap &&
           b->min.y <= a->max.y + gap && a->min.z <= b->max.z + gap && b->min.z <= a->max.z + gap;
}

#endif
