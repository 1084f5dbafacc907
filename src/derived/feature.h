/** @file The points, curves and surfaces that shapes are made of, without their bounds. */
#ifndef P31_DERIVED_FEATURE_H
#define P31_DERIVED_FEATURE_H

#include "base/array.h"
#include "shape/element_name.h"
#include "shape/shape.h"

/** Each kind with what `axis`, `radius` and `other` are. */
typedef enum p31_feature_kind {
    P31_FEATURE_POINT,  /* its origin */
    P31_FEATURE_LINE,   /* the line */
    P31_FEATURE_CIRCLE, /* its axis and radius */
    P31_FEATURE_CONIC,  /* its normal */
    P31_FEATURE_PLANE,  /* its normal, at the middle of what was sent; how far that reaches */
    P31_FEATURE_CONE,   /* its axis; the radius at the origin; the signed semi-angle, 0 for a cylinder */
    P31_FEATURE_TORUS,  /* its axis; the major radius, 0 for a sphere; the minor one */
    P31_FEATURE_OTHER   /* a surface that is none of these */
} p31_feature_kind;

typedef struct p31_feature {
    p31_feature_kind kind;
    p31_axis axis;
    double radius, other;
    p31_curve curve; /**< Of a line, a circle or a conic, as it was sent. */
    bool edge;       /**< It bounds a planar surface. */
} p31_feature;

typedef P31_ARRAY(p31_feature) p31_features;

/** Appends the features of a shape other than a Boolean or a pipe. `forms` are those in which it is meant:
 *  they decide what a placement stands for, and whether a closed curve stands for its plane. The normals of a
 *  primitive solid point outwards. False if memory runs out. */
bool p31_features_add(p31_features *features, const p31_shape *shape, unsigned forms, int dimension);

static inline bool p31_feature_is_curve(const p31_feature *feature) {
    return feature->kind >= P31_FEATURE_LINE && feature->kind <= P31_FEATURE_CONIC;
}

static inline bool p31_feature_is_sphere(const p31_feature *feature) {
    return feature->kind == P31_FEATURE_TORUS && fabs(feature->radius) <= P31_ZERO_VALUE;
}

/** Of a point, a curve or a plane. */
unsigned p31_feature_form(const p31_feature *feature);

/** A point's place about an axis: x is its distance from it, and y its height along it. */
static inline p31_vec2 p31_meridian(const p31_axis *axis, p31_vec3 point) {
    const p31_vec3 arm = p31_v3_sub(point, axis->origin);
    return p31_v2(p31_v3_length(p31_v3_reject(arm, axis->direction)), p31_v3_dot(arm, axis->direction));
}

/** Negative behind a plane or within a round surface; infinite for P31_FEATURE_OTHER. */
double p31_feature_distance(const p31_feature *feature, p31_vec3 point);

enum { P31_FEATURE_POINTS = 5 };

/** Points spread over a point, a curve or a plane. */
void p31_feature_points(p31_vec3 points[P31_FEATURE_POINTS], const p31_feature *feature);

/** Whether all of a point, a curve or a plane is at one signed distance from `to`. `*gap` is then that
 *  distance, and otherwise the widest. */
bool p31_feature_runs_along(const p31_feature *figure, const p31_feature *to, double tolerance, double *gap);

/** Among the distances between a curve or a plane and `to`, at places where the two run parallel, the one
 *  nearest to `wanted`. It is 0 where they are tangent, and infinite if there is no such place. */
double p31_feature_clearance(const p31_feature *figure, const p31_feature *to, double wanted,
                             double tolerance);

/** The angle by which a line or a plane misses being perpendicular to `to`; NAN where that has no meaning. */
double p31_feature_skew(const p31_feature *figure, const p31_feature *to);

#endif
