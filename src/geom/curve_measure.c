/* Lengths, boxes and nearest points of curves. */
#include <float.h>
#include <stddef.h>

#include "geom/curve.h"
#include "geom/quadrature.h"

enum {
    MAX_HALVINGS = 100, /* enough to bring any interval of ours down to rounding */
    MAX_QUADRATURE_DEPTH = 30,
    MAX_BREAKS = 12
};

static bool is_within(const p31_curve *curve, double t) {
    return t > p31_curve_low(curve) && t < p31_curve_high(curve);
}

/* The least value above `low` that differs from `t` by whole periods. */
static double first_after(double low, double t, double period) {
    return t + period * (floor((low - t) / period) + 1);
}

/* ---- Nearest point ---- */

/* Parameters in rising order that cut a curve's range into pieces. */
typedef struct breaks {
    double at[MAX_BREAKS];
    size_t count;
} breaks;

static void add_break(breaks *list, const p31_curve *curve, double t) {
    if (!is_within(curve, t) || list->count == MAX_BREAKS)
        return;
    size_t i = list->count++;
    for (; i > 0 && list->at[i - 1] > t; i--)
        list->at[i] = list->at[i - 1];
    list->at[i] = t;
}

/* Cuts the range so that the distance from p is stationary once at most inside each piece. That condition,
 * divided by sin t cos t (or sinh t cosh t), turns only where the cube of tan t (or tanh t) is -b p.y / (a
 * p.x). */
static breaks monotone_pieces(const p31_curve *curve, p31_vec2 p) {
    double low = p31_curve_low(curve);
    breaks list = {{low, p31_curve_high(curve)}, 2};
    double rise = cbrt(-curve->b * p.y), run = cbrt(curve->a * p.x);
    if (curve->kind == P31_CURVE_ELLIPSE) {
        for (int i = 0; i < 4; i++)
            add_break(&list, curve, first_after(low, 0, P31_HALF_PI) + i * P31_HALF_PI);
        for (int i = 0; i < 2; i++)
            add_break(&list, curve, first_after(low, atan2(rise, run), P31_PI) + i * P31_PI);
    } else if (curve->kind == P31_CURVE_HYPERBOLA) {
        add_break(&list, curve, 0);
        if (fabs(rise) < fabs(run))
            add_break(&list, curve, atanh(rise / run));
    } else if (p.x > 2 * curve->a) {
        double turn = sqrt((p.x - 2 * curve->a) / (3 * curve->a));
        add_break(&list, curve, -turn);
        add_break(&list, curve, turn);
    }
    return list;
}

/* How fast the curve leaves p: its distance times the cosine between the tangent and the ray from p. */
static double recession(const p31_curve *curve, p31_vec2 p, double t) {
    return p31_v2_dot(p31_v2_sub(p31_curve_local_point(curve, t), p),
                      p31_v2_unit(p31_curve_local_derivative(curve, t)));
}

/* The nearest point inside a monotone piece, or one of its ends. */
static double nearest_in_piece(const p31_curve *curve, p31_vec2 p, double low, double high) {
    double noise = P31_ROUNDOFF * (p31_v2_length(p) + curve->a + curve->b);
    if (recession(curve, p, low) > noise || recession(curve, p, high) < -noise)
        return low;
    for (int i = 0; i < MAX_HALVINGS && high - low > DBL_EPSILON * fmax(fabs(low), fabs(high)); i++) {
        double middle = (low + high) / 2;
        if (recession(curve, p, middle) < 0)
            low = middle;
        else
            high = middle;
    }
    return high;
}

static double nearer(const p31_curve *curve, p31_vec2 p, double first, double second) {
    double to_first = p31_v2_distance(p31_curve_local_point(curve, first), p);
    return p31_v2_distance(p31_curve_local_point(curve, second), p) < to_first ? second : first;
}

double p31_curve_closest(const p31_curve *curve, p31_vec3 point) {
    if (curve->kind == P31_CURVE_LINE || curve->kind == P31_CURVE_CIRCLE)
        return p31_clamp(p31_curve_parameter(curve, point), p31_curve_low(curve), p31_curve_high(curve));

    p31_vec2 p = p31_frame_local2(&curve->frame, point);
    breaks pieces = monotone_pieces(curve, p);
    double best = curve->start;
    for (size_t i = 0; i < pieces.count; i++)
        best = nearer(curve, p, best, pieces.at[i]);
    for (size_t i = 1; i < pieces.count; i++)
        best = nearer(curve, p, best, nearest_in_piece(curve, p, pieces.at[i - 1], pieces.at[i]));
    return best;
}

double p31_curve_distance(const p31_curve *curve, p31_vec3 point) {
    return p31_v3_distance(p31_curve_point(curve, p31_curve_closest(curve, point)), point);
}

/* ---- Length ---- */

static double speed(const p31_curve *curve, double t) {
    return p31_v2_length(p31_curve_local_derivative(curve, t));
}

static double gauss_length(const p31_curve *curve, double low, double high) {
    enum { NODES = 8 };
    const p31_gauss_node *rule = p31_gauss_rule(NODES);
    double sum = 0;
    for (int i = 0; i < NODES; i++)
        sum += rule[i].weight * speed(curve, low + (high - low) * rule[i].at);
    return sum * (high - low);
}

/* Halves the interval until the estimate settles. Pieces wait on a stack, the nearest on top. */
static double adaptive_length(const p31_curve *curve, double low, double high) {
    double ends[MAX_QUADRATURE_DEPTH] = {high};
    double tolerance = 8 * DBL_EPSILON * gauss_length(curve, low, high) * (1 + fabs(low) + fabs(high)),
           sum = 0;
    for (size_t depth = 1; depth > 0;) {
        double end = ends[depth - 1], middle = (low + end) / 2;
        double halves = gauss_length(curve, low, middle) + gauss_length(curve, middle, end);
        if (depth < MAX_QUADRATURE_DEPTH && fabs(halves - gauss_length(curve, low, end)) > tolerance) {
            ends[depth++] = middle;
        } else {
            sum += halves;
            low = ends[--depth];
        }
    }
    return sum;
}

static bool has_constant_speed(const p31_curve *curve) {
    return curve->kind == P31_CURVE_LINE || curve->kind == P31_CURVE_CIRCLE;
}

static double constant_speed(const p31_curve *curve) {
    return curve->kind == P31_CURVE_LINE ? 1 : curve->a;
}

double p31_curve_length(const p31_curve *curve) {
    double low = p31_curve_low(curve), high = p31_curve_high(curve), sum = 0;
    if (has_constant_speed(curve))
        return (high - low) * constant_speed(curve);

    /* The speed of a slender conic has a near kink at each vertex, so no piece may straddle one. */
    double vertex = curve->kind == P31_CURVE_ELLIPSE ? first_after(low, 0, P31_HALF_PI) : 0;
    for (int i = 0; i < (curve->kind == P31_CURVE_ELLIPSE ? 4 : 1) && is_within(curve, vertex); i++) {
        sum += adaptive_length(curve, low, vertex);
        low = vertex;
        vertex += P31_HALF_PI;
    }
    return sum + adaptive_length(curve, low, high);
}

double p31_curve_parameter_at_length(const p31_curve *curve, double length) {
    double sign = p31_curve_sense(curve) ? 1 : -1;
    if (has_constant_speed(curve))
        return curve->start + sign * length / constant_speed(curve);

    /* Newton's method on the advance of the parameter, kept inside a bracket. */
    double total = p31_curve_length(curve), low = 0, high = fabs(curve->end - curve->start);
    double advance = total > 0 ? high * p31_clamp(length / total, 0, 1) : 0;
    for (int i = 0; i < MAX_HALVINGS; i++) {
        p31_curve part = p31_curve_part(curve, curve->start, curve->start + sign * advance);
        double excess = p31_curve_length(&part) - length;
        if (fabs(excess) <= 16 * DBL_EPSILON * total)
            break;
        if (excess > 0)
            high = advance;
        else
            low = advance;
        double next = advance - excess / speed(curve, part.end);
        advance = next > low && next < high ? next : (low + high) / 2;
    }
    return curve->start + sign * advance;
}

/* ---- Box ---- */

static void add_if_within(p31_box *box, const p31_curve *curve, double t) {
    if (is_within(curve, t))
        p31_box_add_point(box, p31_curve_point(curve, t));
}

/* Adds the points where the coordinate turns that the frame's x and y axes advance by `x` and `y`. */
static void add_extremes(p31_box *box, const p31_curve *curve, double x, double y) {
    if (p31_curve_is_periodic(curve)) {
        double first = first_after(p31_curve_low(curve), atan2(curve->b * y, curve->a * x), P31_PI);
        add_if_within(box, curve, first);
        add_if_within(box, curve, first + P31_PI);
    } else if (curve->kind == P31_CURVE_HYPERBOLA) {
        if (fabs(curve->b * y) < fabs(curve->a * x))
            add_if_within(box, curve, atanh(-curve->b * y / (curve->a * x)));
    } else if (x != 0) {
        add_if_within(box, curve, -y / x);
    }
}

p31_box p31_curve_box(const p31_curve *curve) {
    p31_vec3 start = p31_curve_start_point(curve);
    p31_box box = {start, start};
    p31_box_add_point(&box, p31_curve_end_point(curve));
    if (curve->kind != P31_CURVE_LINE) {
        add_extremes(&box, curve, curve->frame.x.x, curve->frame.y.x);
        add_extremes(&box, curve, curve->frame.x.y, curve->frame.y.y);
        add_extremes(&box, curve, curve->frame.x.z, curve->frame.y.z);
    }
    return box;
}
