/* A path as chords. */
#include "geom/path.h"

enum {
    CIRCLE_CHORDS_MAX = 1 << 16,
    SPLITS_MAX = 14,     /* within one span */
    TURN_SPLITS_MAX = 7, /* for the turn alone, which at a cusp never gets small */
};

typedef struct divider {
    p31_parameters *parameters;
    const p31_path *path;
    double tolerance, cosine; /* The cosine is that of half the angle. */
} divider;

typedef struct chord {
    double from, to;
    p31_vec3 start, end;
} chord;

static bool fits_at(const divider *by, const chord *of, double t, bool turn_counts) {
    p31_vec3 d1;
    const p31_vec3 along = p31_v3_sub(of->end, of->start);
    const p31_vec3 off = p31_v3_sub(p31_path_point(by->path, t, &d1, NULL), of->start);
    const double square = p31_v3_dot(along, along);
    const double share = square > 0 ? p31_clamp(p31_v3_dot(off, along) / square, 0, 1) : 0;
    const double miss = p31_v3_length(p31_v3_add_scaled(off, along, -share));
    const double noise = P31_ROUNDOFF * p31_v3_length(of->start);
    /* The greatest miss lies between the points that are tried. */
    if (1.05 * miss > by->tolerance)
        return false;
    if (square <= noise * noise)
        return !turn_counts || !(miss > noise);
    return !turn_counts || !(p31_v3_dot(d1, along) < by->cosine * sqrt(square * p31_v3_dot(d1, d1)));
}

static bool fits(const divider *by, const chord *of, bool turn_counts) {
    static const double shares[] = {0.5, 1e-6, 1 - 1e-6, 0.25, 0.75};
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i++)
        if (!fits_at(by, of, of->from + shares[i] * (of->to - of->from), turn_counts))
            return false;
    for (double from = of->from; by->path->spline && from < of->to;) {
        const double to = fmin(p31_path_next_break(by->path, from), of->to);
        if ((to < of->to && !fits_at(by, of, to, turn_counts)) ||
            (to - from < of->to - of->from && !fits_at(by, of, (from + to) / 2, turn_counts)))
            return false;
        from = to;
    }
    return true;
}

/* The knot within a chord that is nearest to its middle; NAN if it has none. */
static double middle_knot(const p31_path *path, const chord *of) {
    const double middle = (of->from + of->to) / 2;
    double best = NAN;
    for (double t = of->from; path->spline && t < middle;) {
        t = p31_path_next_break(path, t);
        if (t < of->to && !(fabs(best - middle) < fabs(t - middle)))
            best = t;
    }
    return best;
}

/* Knots are cut first, so that each corner of a B-spline is a point. */
// NOLINTNEXTLINE(misc-no-recursion): each level halves the range, and SPLITS_MAX ends it.
static bool divide(const divider *by, const chord *whole, int splits) {
    if (splits == SPLITS_MAX || fits(by, whole, splits < TURN_SPLITS_MAX))
        return P31_PUSH(by->parameters, whole->to);
    double middle = middle_knot(by->path, whole);
    if (isnan(middle)) {
        middle = (whole->from + whole->to) / 2;
        splits++;
    }
    const p31_vec3 point = p31_path_point(by->path, middle, NULL, NULL);
    return divide(by, &(chord){whole->from, middle, whole->start, point}, splits) &&
           divide(by, &(chord){middle, whole->to, point, whole->end}, splits);
}

static bool divide_evenly(p31_parameters *parameters, const p31_curve *curve, double tolerance,
                          double angle) {
    const double sweep = curve->end - curve->start;
    double wanted = 1;
    if (curve->kind == P31_CURVE_CIRCLE) {
        const double step = tolerance < curve->a ? fmin(angle, 2 * acos(1 - tolerance / curve->a)) : angle;
        wanted = fmin(fmax(ceil(fabs(sweep) / step - 1e-9), 1), CIRCLE_CHORDS_MAX);
    }
    const size_t count = (size_t)wanted;
    if (!P31_RESERVE(parameters, parameters->count + count + 1))
        return false;
    for (size_t i = 0; i < count; i++)
        parameters->items[parameters->count++] = curve->start + sweep * (double)i / wanted;
    parameters->items[parameters->count++] = curve->end;
    return true;
}

bool p31_path_divide(p31_parameters *parameters, const p31_path *path, double tolerance, double angle) {
    const p31_curve *curve = &path->curve;
    angle = fmin(angle, P31_TWO_PI / 3);
    if (!path->spline && (curve->kind == P31_CURVE_LINE || curve->kind == P31_CURVE_CIRCLE))
        return divide_evenly(parameters, curve, tolerance, angle);

    const size_t first = parameters->count;
    const double low = p31_curve_low(curve), high = p31_curve_high(curve);
    const divider by = {parameters, path, tolerance, cos(angle / 2)};
    const chord whole = {low, high, p31_path_point(path, low, NULL, NULL),
                         p31_path_point(path, high, NULL, NULL)};
    if (!P31_PUSH(parameters, low) || !divide(&by, &whole, 0))
        return false;
    for (size_t i = first, j = parameters->count - 1; !p31_curve_sense(curve) && i < j; i++, j--) {
        const double kept = parameters->items[i];
        parameters->items[i] = parameters->items[j];
        parameters->items[j] = kept;
    }
    return true;
}
