/** @file A trimmed line or conic, as a value. */
#ifndef P31_GEOM_CURVE_H
#define P31_GEOM_CURVE_H

#include "geom/frame.h"

/** Each kind with its point at parameter t, in the curve's frame, as ISO 10303-42 has it. */
typedef enum p31_curve_kind {
    P31_CURVE_LINE,      /* (t, 0): t is a length; a and b are 0 */
    P31_CURVE_CIRCLE,    /* (a cos t, a sin t): t in radians; b equals a */
    P31_CURVE_ELLIPSE,   /* (a cos t, b sin t): t in radians; either semi-axis may be the longer */
    P31_CURVE_HYPERBOLA, /* (a cosh t, b sinh t) */
    P31_CURVE_PARABOLA   /* (a t t, 2 a t): a is the focal distance; b is 0 */
} p31_curve_kind;

/** The curve runs through every parameter from `start` to `end`, so its sense is true where end > start.
 *  On a circle or an ellipse the two differ by a full turn at most, and may lie outside [0, 2 pi].
 *  A line's frame has an arbitrary y and z. */
typedef struct p31_curve {
    p31_curve_kind kind;
    p31_frame frame;
    double a, b;
    double start, end;
    /** Optional: the points that the curve was made between. Where evaluation at `start` or `end` gives one
     *  of them but for rounding, it gives it exactly, so curves that share a point share its every bit.
     *  Ignored otherwise. */
    p31_vec3 ends[2];
} p31_curve;

/** The segment between two distinct points, with parameters from 0 to its length. */
p31_curve p31_curve_line(p31_vec3 from, p31_vec3 to);

/** A curve of any kind from its two trims. On a circle or an ellipse it runs from `trim_1` to `trim_2`,
 *  anticlockwise if `sense`, and trims that are equal but for whole turns give the closed curve. Other kinds
 *  ignore `sense`. `b` is ignored where the kind has no use for it. */
p31_curve p31_curve_trimmed(p31_curve_kind kind, const p31_frame *frame, double a, double b, double trim_1,
                            double trim_2, bool sense);

/** The circular arc about the frame's origin from the ray through `from` to the ray through `to`. */
p31_curve p31_curve_arc(const p31_frame *frame, double radius, p31_vec3 from, p31_vec3 to, bool sense);

/** The two parameters as a file has them. On a circle or an ellipse the lower is in [0, 2 pi), and the higher
 *  is above it by the angle swept, so that their order agrees with the sense (trimmed_curve IP3 and IP4). */
void p31_curve_trims(const p31_curve *curve, double *trim_1, double *trim_2);

static inline bool p31_curve_sense(const p31_curve *curve) {
    return curve->end >= curve->start;
}
static inline double p31_curve_low(const p31_curve *curve) {
    return p31_curve_sense(curve) ? curve->start : curve->end;
}
static inline double p31_curve_high(const p31_curve *curve) {
    return p31_curve_sense(curve) ? curve->end : curve->start;
}
static inline bool p31_curve_is_periodic(const p31_curve *curve) {
    return curve->kind == P31_CURVE_CIRCLE || curve->kind == P31_CURVE_ELLIPSE;
}
/** Whether it is a whole circle or ellipse. */
static inline bool p31_curve_is_closed(const p31_curve *curve) {
    return p31_curve_is_periodic(curve) && fabs(curve->end - curve->start) >= P31_TWO_PI * (1 - P31_ROUNDOFF);
}

/** The point at `t`, in the curve's own frame. Here and below, `t` may lie outside the trims. */
p31_vec2 p31_curve_local_point(const p31_curve *curve, double t);
/** The derivative by the parameter, in the curve's own frame. */
p31_vec2 p31_curve_local_derivative(const p31_curve *curve, double t);
p31_vec3 p31_curve_point(const p31_curve *curve, double t);
/** The derivative by the parameter, whatever the sense. */
p31_vec3 p31_curve_derivative(const p31_curve *curve, double t);
/** The unit tangent in the direction of travel. */
p31_vec3 p31_curve_tangent(const p31_curve *curve, double t);

static inline p31_vec3 p31_curve_start_point(const p31_curve *curve) {
    return p31_curve_point(curve, curve->start);
}
static inline p31_vec3 p31_curve_end_point(const p31_curve *curve) {
    return p31_curve_point(curve, curve->end);
}

/** The parameter of a point of the untrimmed curve; for a line or a circle, that of any point's projection.
 *  On a circle or an ellipse it is, among values a turn apart, the one in or nearest to the trimmed range. */
double p31_curve_parameter(const p31_curve *curve, p31_vec3 point);

/** The parameter of the point of the trimmed curve that is nearest to `point`. */
double p31_curve_closest(const p31_curve *curve, p31_vec3 point);
/** The distance from `point` to the trimmed curve. */
double p31_curve_distance(const p31_curve *curve, p31_vec3 point);

double p31_curve_length(const p31_curve *curve);
/** The parameter reached after `length` (from 0 to the curve's length) from the start. */
double p31_curve_parameter_at_length(const p31_curve *curve, double length);

/** The least box that holds the trimmed curve. */
p31_box p31_curve_box(const p31_curve *curve);

/** The same points, run the other way. */
p31_curve p31_curve_reversed(const p31_curve *curve);
/** The part of the same untrimmed curve that runs through the parameters from `start` to `end`. */
p31_curve p31_curve_part(const p31_curve *curve, double start, double end);
/** The image of the curve. Parameters stay, but that a line's scale with it. Under a mirror of the xy plane
 *  the frame's z turns over; p31_curve_flipped turns it back. */
p31_curve p31_curve_transformed(const p31_curve *curve, const p31_transform *transform);
/** The same points, run the same way, in the flipped frame: a conic's parameters and sense change sign. */
p31_curve p31_curve_flipped(const p31_curve *curve);

#endif
