#include "geom/spline.h"

/* Ends that are nearer than this share of the way to the middle count as one. */
#define CLOSING_SHARE 0.02

/* ---- Knots ---- */

/* The distinct knot at a place of the full list, counted from its start or from its end. */
static size_t knot_from_start(const p31_knots *knots, size_t place) {
    size_t i = 0;
    for (; place >= (size_t)knots->multiplicities[i]; i++)
        place -= (size_t)knots->multiplicities[i];
    return i;
}

static size_t knot_from_end(const p31_knots *knots, size_t place) {
    size_t i = knots->count - 1;
    for (; place >= (size_t)knots->multiplicities[i]; i--)
        place -= (size_t)knots->multiplicities[i];
    return i;
}

p31_vec2 p31_knots_domain(const p31_knots *knots) {
    return p31_v2(knots->values[knot_from_start(knots, (size_t)knots->degree)],
                  knots->values[knot_from_end(knots, (size_t)knots->degree)]);
}

/* The distinct knot that starts the span of `t`, or the nearest span of the domain that is not empty. */
static size_t span_of(const p31_knots *knots, double t) {
    size_t low = knot_from_start(knots, (size_t)knots->degree),
           high = knot_from_end(knots, (size_t)knots->degree);
    while (high > low + 1 && knots->values[high - 1] == knots->values[high])
        high--;
    while (high > low + 1 && knots->values[low + 1] == knots->values[low])
        low++;
    while (high > low + 1) {
        const size_t middle = (low + high) / 2;
        if (t < knots->values[middle])
            high = middle;
        else
            low = middle;
    }
    return low;
}

double p31_knots_next(const p31_knots *knots, double t) {
    const p31_vec2 domain = p31_knots_domain(knots);
    const double period = domain.y - domain.x, past = t + P31_ROUNDOFF * (period + fabs(t));
    const double shift = past >= domain.x && past < domain.y ? 0 : period * floor((past - domain.x) / period);
    const double next = knots->values[span_of(knots, past - shift) + 1] + shift;
    return next > t ? next : INFINITY;
}

double p31_knots_peak(const p31_knots *knots, size_t pole) {
    double sum = 0;
    for (size_t i = 1; i <= (size_t)knots->degree; i++)
        sum += knots->values[knot_from_start(knots, pole + i)];
    return sum / knots->degree;
}

/* How many knots of the full list come no later than the distinct knot `span`. */
static size_t knots_through(const p31_knots *knots, size_t span) {
    const int *times = knots->multiplicities;
    const size_t all = knots->pole_count + (size_t)knots->degree + 1;
    if (all - (size_t)times[0] - (size_t)times[knots->count - 1] == knots->count - 2)
        return (size_t)times[0] + span;
    const bool from_end = span > knots->count / 2;
    size_t sum = 0;
    for (size_t i = from_end ? span + 1 : 0, end = from_end ? knots->count : span + 1; i < end; i++)
        sum += (size_t)times[i];
    return from_end ? all - sum : sum;
}

/* The distances from `t` to the `degree` knots on each side of its span, nearest first. */
static void measure_sides(double *left, double *right, const p31_knots *knots, size_t span, double t) {
    size_t before = span, after = span + 1;
    int used_before = 0, used_after = 0;
    for (int i = 0; i < knots->degree; i++, used_before++, used_after++) {
        if (used_before == knots->multiplicities[before] && before > 0)
            before--, used_before = 0;
        if (used_after == knots->multiplicities[after] && after + 1 < knots->count)
            after++, used_after = 0;
        left[i] = t - knots->values[before];
        right[i] = knots->values[after] - t;
    }
}

/* The recurrence of Cox and de Boor. A derivative of one degree is a difference of the functions, or their
 * derivatives, of the degree below, over the same spans. */
void p31_knots_evaluate(p31_knots_basis *basis, const p31_knots *knots, double t, int order) {
    const int degree = knots->degree;
    const size_t span = span_of(knots, t);
    double left[P31_DEGREE_MAX], right[P31_DEGREE_MAX];
    double *value = basis->values[0], *slope = basis->values[1], *bend = basis->values[2];
    measure_sides(left, right, knots, span, t);
    basis->first = knots_through(knots, span) - 1 - (size_t)degree;
    value[0] = 1;
    slope[0] = bend[0] = 0;
    for (int level = 1; level <= degree; level++) {
        const bool slopes = level + order > degree, bends = level == degree && order == 2;
        double carry = 0, slope_carry = 0, bend_carry = 0;
        for (int i = 0; i < level; i++) {
            const double over = 1 / (right[i] + left[level - 1 - i]), share = value[i] * over;
            if (bends) {
                const double part = level * slope[i] * over;
                bend[i] = bend_carry - part;
                bend_carry = part;
            }
            if (slopes) {
                slope[i] = slope_carry - level * share;
                slope_carry = level * share;
            }
            value[i] = carry + right[i] * share;
            carry = left[level - 1 - i] * share;
        }
        value[level] = carry;
        slope[level] = slope_carry;
        bend[level] = bend_carry;
    }
}

/* ---- Points ---- */

static inline p31_weighted add_weighted(p31_weighted sum, p31_weighted part, double k) {
    return (p31_weighted){p31_v3_add_scaled(sum.point, part.point, k), sum.weight + k * part.weight};
}

/* Combines `count` poles in a row, from `first` on, by the factors. */
static inline p31_weighted combine(const p31_spline *spline, size_t first, const double *factors, int count) {
    p31_weighted sum = {{0, 0, 0}, 0};
    const p31_vec3 *poles = spline->poles + first;
    for (int i = 0; i < count; i++) {
        const double k = spline->weights ? factors[i] * spline->weights[first + (size_t)i] : factors[i];
        sum.point = p31_v3_add_scaled(sum.point, poles[i], k);
        sum.weight += k;
    }
    return sum;
}

static void curve_within(p31_vec3 jet[3], const p31_spline *spline, double t, int order) {
    p31_knots_basis basis;
    p31_knots_evaluate(&basis, &spline->u, t, order);
    const p31_weighted at = combine(spline, basis.first, basis.values[0], spline->u.degree + 1);
    const double over = spline->weights ? 1 / at.weight : 1;
    jet[0] = p31_v3_scale(at.point, over);
    if (order < 1)
        return;
    const p31_weighted slope = combine(spline, basis.first, basis.values[1], spline->u.degree + 1);
    jet[1] = p31_v3_scale(p31_v3_add_scaled(slope.point, jet[0], -slope.weight), over);
    if (order < 2)
        return;
    const p31_weighted bend = combine(spline, basis.first, basis.values[2], spline->u.degree + 1);
    jet[2] =
        p31_v3_add_scaled(p31_v3_add_scaled(bend.point, jet[0], -bend.weight), jet[1], -2 * slope.weight);
    jet[2] = p31_v3_scale(jet[2], over);
}

static void surface_within(p31_vec3 jet[6], const p31_spline *spline, p31_vec2 uv, int order) {
    p31_knots_basis u, v;
    p31_knots_evaluate(&u, &spline->u, uv.x, order);
    p31_knots_evaluate(&v, &spline->v, uv.y, order);
    p31_weighted sums[6] = {{{0, 0, 0}, 0}};
    const int count = spline->v.degree + 1;
    for (int i = 0; i <= spline->u.degree; i++) {
        const size_t first = (u.first + (size_t)i) * spline->v.pole_count + v.first;
        const p31_weighted row = combine(spline, first, v.values[0], count);
        sums[0] = add_weighted(sums[0], row, u.values[0][i]);
        if (order < 1)
            continue;
        const p31_weighted slope = combine(spline, first, v.values[1], count);
        sums[1] = add_weighted(sums[1], row, u.values[1][i]);
        sums[2] = add_weighted(sums[2], slope, u.values[0][i]);
        if (order < 2)
            continue;
        sums[3] = add_weighted(sums[3], row, u.values[2][i]);
        sums[4] = add_weighted(sums[4], slope, u.values[1][i]);
        sums[5] = add_weighted(sums[5], combine(spline, first, v.values[2], count), u.values[0][i]);
    }
    const double over = 1 / sums[0].weight;
    jet[0] = p31_v3_scale(sums[0].point, over);
    for (int k = 1; k < 3 * order; k++) {
        p31_vec3 part = p31_v3_add_scaled(sums[k].point, jet[0], -sums[k].weight);
        if (k >= 3) {
            const int a = k == 5 ? 2 : 1, b = k == 3 ? 1 : 2;
            part =
                p31_v3_add_scaled(p31_v3_add_scaled(part, jet[a], -sums[b].weight), jet[b], -sums[a].weight);
        }
        jet[k] = p31_v3_scale(part, over);
    }
}

/* The point at a share of one direction's domain and, on a surface, near the middle of the other's. */
static p31_vec3 probe(const p31_spline *spline, bool in_v, double share) {
    const p31_vec2 own = p31_knots_domain(in_v ? &spline->v : &spline->u);
    const double t = own.x + share * (own.y - own.x);
    p31_vec3 jet[6];
    if (spline->v.count == 0) {
        curve_within(jet, spline, t, 0);
        return jet[0];
    }
    const p31_vec2 other = p31_knots_domain(in_v ? &spline->u : &spline->v);
    const double across = other.x + 0.45 * (other.y - other.x);
    surface_within(jet, spline, in_v ? p31_v2(across, t) : p31_v2(t, across), 0);
    return jet[0];
}

bool p31_spline_repeats(const p31_spline *spline, bool in_v) {
    const p31_vec3 start = probe(spline, in_v, 0);
    return p31_v3_distance(start, probe(spline, in_v, 1)) <
           CLOSING_SHARE * p31_v3_distance(start, probe(spline, in_v, 0.5));
}

static inline double in_domain(const p31_spline *spline, bool in_v, double t) {
    const p31_vec2 domain = p31_knots_domain(in_v ? &spline->v : &spline->u);
    const double period = domain.y - domain.x, noise = P31_ROUNDOFF * period;
    if ((t >= domain.x - noise && t <= domain.y + noise) || !p31_spline_repeats(spline, in_v))
        return t;
    return t - period * floor((t - domain.x) / period);
}

void p31_spline_curve(p31_vec3 jet[3], const p31_spline *spline, double t, int order) {
    curve_within(jet, spline, in_domain(spline, false, t), order);
}

void p31_spline_surface(p31_vec3 jet[6], const p31_spline *spline, p31_vec2 uv, int order) {
    surface_within(jet, spline, p31_v2(in_domain(spline, false, uv.x), in_domain(spline, true, uv.y)), order);
}

void p31_spline_line_start(p31_spline_line *line, const p31_spline *spline, bool along_v,
                           const p31_knots_basis *fixed, size_t first) {
    const size_t along = along_v ? 1 : spline->v.pole_count, across = along_v ? spline->v.pole_count : 1;
    const int count = (along_v ? spline->u.degree : spline->v.degree) + 1;
    line->count = (along_v ? spline->v.degree : spline->u.degree) + 1;
    for (int i = 0; i < line->count; i++) {
        p31_weighted pole = {{0, 0, 0}, 0}, slope = pole;
        size_t at = (first + (size_t)i) * along + fixed->first * across;
        for (int k = 0; k < count; k++, at += across) {
            const double weight = spline->weights ? spline->weights[at] : 1;
            const p31_weighted part = {p31_v3_scale(spline->poles[at], weight), weight};
            pole = add_weighted(pole, part, fixed->values[0][k]);
            slope = add_weighted(slope, part, fixed->values[1][k]);
        }
        line->poles[i] = pole;
        line->slopes[i] = slope;
    }
}

void p31_spline_line_point(p31_vec3 jet[3], const p31_spline_line *line, const double *values,
                           const double *slopes) {
    p31_weighted at = {{0, 0, 0}, 0}, along = at, across = at;
    for (int i = 0; i < line->count; i++) {
        at = add_weighted(at, line->poles[i], values[i]);
        along = add_weighted(along, line->poles[i], slopes[i]);
        across = add_weighted(across, line->slopes[i], values[i]);
    }
    const double over = 1 / at.weight;
    jet[0] = p31_v3_scale(at.point, over);
    jet[1] = p31_v3_scale(p31_v3_add_scaled(along.point, jet[0], -along.weight), over);
    jet[2] = p31_v3_scale(p31_v3_add_scaled(across.point, jet[0], -across.weight), over);
}
