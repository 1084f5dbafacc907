/** @file Vectors, angles and the tolerances of plain geometry. */
#ifndef P31_GEOM_VEC_H
#define P31_GEOM_VEC_H

#include <math.h>
#include <stdbool.h>

#define P31_PI 3.14159265358979323846
#define P31_TWO_PI (2 * P31_PI)
#define P31_HALF_PI (P31_PI / 2)

/* The standard's three limits. Lengths are in the view's length unit. */
#define P31_ZERO_VALUE 1e-6 /* lengths, angles and sines below this count as zero */
#define P31_EPS 1e-3        /* the least size of an entity */
#define P31_MAX 1e4         /* the greatest size of an entity */

/* Relative size of the noise that a short chain of double operations leaves. */
#define P31_ROUNDOFF 1e-12

typedef struct p31_vec2 {
    double x, y;
} p31_vec2;

typedef struct p31_vec3 {
    double x, y, z;
} p31_vec3;

/** Cosine in x and sine in y. Exact where `radians` is a multiple of a right angle but for rounding. */
p31_vec2 p31_cos_sin(double radians);

/** The same angle in [0, 2 pi). One that falls short of a full turn by rounding alone becomes 0. */
double p31_angle_wrap(double radians);

static inline double p31_clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

static inline p31_vec2 p31_v2(double x, double y) {
    p31_vec2 v = {x, y};
    return v;
}
static inline p31_vec2 p31_v2_add(p31_vec2 a, p31_vec2 b) {
    return p31_v2(a.x + b.x, a.y + b.y);
}
static inline p31_vec2 p31_v2_sub(p31_vec2 a, p31_vec2 b) {
    return p31_v2(a.x - b.x, a.y - b.y);
}
static inline p31_vec2 p31_v2_scale(p31_vec2 a, double k) {
    return p31_v2(a.x * k, a.y * k);
}
static inline p31_vec2 p31_v2_neg(p31_vec2 a) {
    return p31_v2(-a.x, -a.y);
}
/** a + k b */
static inline p31_vec2 p31_v2_add_scaled(p31_vec2 a, p31_vec2 b, double k) {
    return p31_v2(a.x + k * b.x, a.y + k * b.y);
}
static inline double p31_v2_dot(p31_vec2 a, p31_vec2 b) {
    return a.x * b.x + a.y * b.y;
}
static inline double p31_v2_cross(p31_vec2 a, p31_vec2 b) {
    return a.x * b.y - a.y * b.x;
}
/** Turned a quarter turn anticlockwise. */
static inline p31_vec2 p31_v2_perp(p31_vec2 a) {
    return p31_v2(-a.y, a.x);
}
static inline double p31_v2_length(p31_vec2 a) {
    return sqrt(p31_v2_dot(a, a));
}
static inline double p31_v2_distance(p31_vec2 a, p31_vec2 b) {
    return p31_v2_length(p31_v2_sub(a, b));
}
/** The zero vector stays zero. */
static inline p31_vec2 p31_v2_unit(p31_vec2 a) {
    double length = p31_v2_length(a);
    return length > 0 ? p31_v2(a.x / length, a.y / length) : a;
}
/** Angle from the x axis, in [0, 2 pi). */
static inline double p31_v2_angle(p31_vec2 a) {
    return p31_angle_wrap(atan2(a.y, a.x));
}

static inline p31_vec3 p31_v3(double x, double y, double z) {
    p31_vec3 v = {x, y, z};
    return v;
}
static inline p31_vec3 p31_v3_from_xy(p31_vec2 a) {
    return p31_v3(a.x, a.y, 0);
}
static inline p31_vec2 p31_v3_xy(p31_vec3 a) {
    return p31_v2(a.x, a.y);
}
static inline p31_vec3 p31_v3_add(p31_vec3 a, p31_vec3 b) {
    return p31_v3(a.x + b.x, a.y + b.y, a.z + b.z);
}
static inline p31_vec3 p31_v3_sub(p31_vec3 a, p31_vec3 b) {
    return p31_v3(a.x - b.x, a.y - b.y, a.z - b.z);
}
static inline p31_vec3 p31_v3_scale(p31_vec3 a, double k) {
    return p31_v3(a.x * k, a.y * k, a.z * k);
}
/** Never gives a negative zero, which files would show. */
static inline p31_vec3 p31_v3_neg(p31_vec3 a) {
    return p31_v3(0.0 - a.x, 0.0 - a.y, 0.0 - a.z);
}
/** a + k b */
static inline p31_vec3 p31_v3_add_scaled(p31_vec3 a, p31_vec3 b, double k) {
    return p31_v3(a.x + k * b.x, a.y + k * b.y, a.z + k * b.z);
}
/** a at 0, b at 1. */
static inline p31_vec3 p31_v3_lerp(p31_vec3 a, p31_vec3 b, double t) {
    return p31_v3_add_scaled(p31_v3_scale(a, 1 - t), b, t);
}
static inline double p31_v3_dot(p31_vec3 a, p31_vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline p31_vec3 p31_v3_cross(p31_vec3 a, p31_vec3 b) {
    return p31_v3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}
static inline double p31_v3_length(p31_vec3 a) {
    return sqrt(p31_v3_dot(a, a));
}
static inline double p31_v3_distance(p31_vec3 a, p31_vec3 b) {
    return p31_v3_length(p31_v3_sub(a, b));
}
/** The zero vector stays zero. */
static inline p31_vec3 p31_v3_unit(p31_vec3 a) {
    double length = p31_v3_length(a);
    return length > 0 ? p31_v3(a.x / length, a.y / length, a.z / length) : a;
}
/** What is left of `a` without its part along the unit vector `axis`. */
static inline p31_vec3 p31_v3_reject(p31_vec3 a, p31_vec3 axis) {
    return p31_v3_add_scaled(a, axis, -p31_v3_dot(a, axis));
}
static inline bool p31_v3_is_finite(p31_vec3 a) {
    return isfinite(a.x) && isfinite(a.y) && isfinite(a.z);
}
/** Whether two points are one, within ZERO_VALUE. */
static inline bool p31_v3_coincide(p31_vec3 a, p31_vec3 b) {
    return p31_v3_distance(a, b) <= P31_ZERO_VALUE;
}
/** Whether two unit vectors are parallel or opposite, within ZERO_VALUE. */
static inline bool p31_v3_parallel(p31_vec3 a, p31_vec3 b) {
    return p31_v3_length(p31_v3_cross(a, b)) <= P31_ZERO_VALUE;
}

#endif
