/* Algebra only proposes places on the first curve: its crossings with the untrimmed second one, the places
 * where it runs parallel to that, and the ends of both. Distance decides. Neighbouring places between which
 * the curves never part are one contact, so a tangency gives the same answer whether rounding finds two
 * roots, one or none. */
#include "geom/intersect.h"

enum {
    QUARTIC = 4,
    PIECES_MAX = 24, /* of two units of parameter; a hyperbola within the standard's sizes spans fewer */
    PLACES_MAX = 48,
    HALVINGS_MAX = 80
};

/* ---- A point against a curve ---- */

/* The points of a conic, in its own frame, are those where xx x x + yy y y + x x + one is zero. */
typedef struct equation {
    double xx, yy, x, one;
} equation;

static equation equation_of(const p31_curve *conic) {
    if (conic->kind == P31_CURVE_PARABOLA)
        return (equation){0, 1, -4 * conic->a, 0};
    double sign = conic->kind == P31_CURVE_HYPERBOLA ? -1 : 1;
    return (equation){1 / (conic->a * conic->a), sign / (conic->b * conic->b), 0, -1};
}

static double value_at(equation e, p31_vec2 p) {
    return e.xx * p.x * p.x + e.yy * p.y * p.y + e.x * p.x + e.one;
}

/* True only if the equation's value is more than a step of ZERO_VALUE can undo. */
static bool is_far_from_conic(const p31_curve *conic, p31_vec3 point) {
    const double step = 2 * P31_ZERO_VALUE;
    equation e = equation_of(conic);
    p31_vec2 p = p31_frame_local2(&conic->frame, point);
    double slope = fabs(2 * e.xx * p.x + e.x) + fabs(2 * e.yy * p.y);
    return fabs(value_at(e, p)) > step * (slope + step * (e.xx + fabs(e.yy)));
}

bool p31_curve_passes(const p31_curve *curve, p31_vec3 point, double *t) {
    /* The nearest point of a conic takes a search, which a point that is well off it, or right on it, can do
     * without. */
    bool is_plain = curve->kind == P31_CURVE_LINE || curve->kind == P31_CURVE_CIRCLE;
    if (!is_plain && is_far_from_conic(curve, point))
        return false;
    *t = p31_clamp(p31_curve_parameter(curve, point), p31_curve_low(curve), p31_curve_high(curve));
    double distance = p31_v3_distance(p31_curve_point(curve, *t), point);
    if (is_plain || distance <= P31_ZERO_VALUE / 1000)
        return distance <= P31_ZERO_VALUE;
    *t = p31_curve_closest(curve, point);
    return p31_v3_coincide(p31_curve_point(curve, *t), point);
}

/* ---- Places ---- */

/* In the order in which they claim to stand for a contact. */
typedef enum place_kind { PLACE_CROSSING, PLACE_PARALLEL, PLACE_END } place_kind;

typedef struct place {
    double first, second, gap;
    place_kind kind;
} place;

/* The places, by rising parameter on the first curve, where the curves are within tolerance. */
typedef struct search {
    const p31_curve *first, *second;
    place places[PLACES_MAX];
    size_t count;
} search;

static void add_pair(search *s, double first, double second, place_kind kind) {
    double gap = p31_v2_distance(p31_planar_point(s->first, first), p31_planar_point(s->second, second));
    if (s->count == PLACES_MAX)
        return;
    size_t i = s->count++;
    for (; i > 0 && s->places[i - 1].first > first; i--)
        s->places[i] = s->places[i - 1];
    s->places[i] = (place){first, second, gap, kind};
}

static void propose(search *s, double t, place_kind kind) {
    double other;
    if (p31_curve_passes(s->second, p31_curve_point(s->first, t), &other))
        add_pair(s, t, other, kind);
}

static void propose_on_second(search *s, double t, place_kind kind) {
    double other;
    if (p31_curve_passes(s->first, p31_curve_point(s->second, t), &other))
        add_pair(s, other, t, kind);
}

/* ---- A curve against a straight line ---- */

typedef void proposer(search *s, double t, place_kind kind);

static void meet_line(search *s, const p31_curve *curve, proposer *offer, p31_vec2 up, double height) {
    double cuts[P31_PLANAR_RUNS_MAX];
    size_t count = p31_planar_runs(cuts, curve, up);
    bool above = p31_v2_dot(up, p31_planar_point(curve, cuts[0])) > height;
    for (size_t i = 1; i < count; i++) {
        bool was_above = above;
        above = p31_v2_dot(up, p31_planar_point(curve, cuts[i])) > height;
        if (above != was_above)
            offer(s, p31_planar_reach(curve, cuts[i - 1], cuts[i], up, height), PLACE_CROSSING);
        if (i + 1 < count)
            offer(s, cuts[i], PLACE_PARALLEL);
    }
}

static void meet_segment(search *s, const p31_curve *curve, proposer *offer, const p31_curve *line) {
    p31_vec2 up = p31_v2_perp(p31_v3_xy(line->frame.x));
    meet_line(s, curve, offer, up, p31_v2_dot(up, p31_v3_xy(line->frame.origin)));
}

/* Two circles meet on their radical line. It is met with the smaller circle, on which rounding does less
 * harm. */
static void meet_circles(search *s) {
    bool first_is_small = s->first->a <= s->second->a;
    const p31_curve *small = first_is_small ? s->first : s->second,
                    *large = first_is_small ? s->second : s->first;
    p31_vec2 centre = p31_v3_xy(small->frame.origin),
             apart = p31_v2_sub(p31_v3_xy(large->frame.origin), centre);
    double distance = p31_v2_length(apart);
    if (distance == 0)
        return;
    p31_vec2 up = p31_v2_scale(apart, 1 / distance);
    double offset = ((distance - large->a) * (distance + large->a) + small->a * small->a) / (2 * distance);
    meet_line(s, small, first_is_small ? propose : propose_on_second, up, p31_v2_dot(up, centre) + offset);
}

/* ---- Two conics ---- */

static double residual(const search *s, double t) {
    return value_at(equation_of(s->second),
                    p31_frame_local2(&s->second->frame, p31_curve_point(s->first, t)));
}

static double polynomial(const double *c, int degree, double x) {
    double sum = 0;
    for (int i = degree; i >= 0; i--)
        sum = sum * x + c[i];
    return sum;
}

/* Replaces `count` roots of a polynomial's derivative in (-limit, limit) by its own, and returns their
 * number. */
static int roots_between(double *roots, int count, const double *c, int degree, double limit) {
    double edges[QUARTIC + 1] = {-limit};
    for (int i = 0; i < count; i++)
        edges[i + 1] = roots[i];
    edges[count + 1] = limit;
    int found = 0;
    for (int i = 0; i <= count; i++) {
        double low = edges[i], high = edges[i + 1];
        bool starts_above = polynomial(c, degree, low) > 0;
        if (starts_above == (polynomial(c, degree, high) > 0))
            continue;
        for (int step = 0; step < HALVINGS_MAX && high - low > 1e-17 * limit; step++) {
            double middle = (low + high) / 2;
            *((polynomial(c, degree, middle) > 0) == starts_above ? &low : &high) = middle;
        }
        roots[found++] = low;
    }
    return found;
}

/* The places in (-limit, limit), rising, where a quartic turns. */
static int quartic_turns(double roots[QUARTIC - 1], const double c[QUARTIC + 1], double limit) {
    const double third[] = {6 * c[3], 24 * c[4]}, second[] = {2 * c[2], 6 * c[3], 12 * c[4]};
    const double first[] = {c[1], 2 * c[2], 3 * c[3], 4 * c[4]};
    int count = roots_between(roots, 0, third, 1, limit);
    count = roots_between(roots, count, second, 2, limit);
    return roots_between(roots, count, first, 3, limit);
}

/* With P, V and W the point and its derivatives at `middle`, every conic is P + 2 (V u + W u u) / (1 + k u
 * u). There k is 1, 0 or -1, and u is the tangent, the value or the hyperbolic tangent of half the
 * parameter's advance. Cleared of that denominator, the second curve's equation is a quartic in u. */
static void substitute(double quartic[QUARTIC + 1], const search *s, double middle, double k) {
    const p31_frame *frame = &s->second->frame;
    p31_vec2 p = p31_frame_local2(frame, p31_curve_point(s->first, middle));
    p31_vec2 v = p31_frame_local_vector2(frame, p31_curve_derivative(s->first, middle));
    p31_vec2 w = p31_frame_local_vector2(frame, p31_v3_from_xy(p31_planar_bend(s->first, middle)));
    const double x[] = {p.x, 2 * v.x, k * p.x + 2 * w.x}, y[] = {p.y, 2 * v.y, k * p.y + 2 * w.y},
                 one[] = {1, 0, k};
    equation e = equation_of(s->second);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            quartic[i + j] +=
                e.xx * x[i] * x[j] + e.yy * y[i] * y[j] + e.x * x[i] * one[j] + e.one * one[i] * one[j];
}

/* Crossings come from the residual itself, which loses fewer digits than the quartic's coefficients do. */
static void propose_crossing(search *s, double low, double high) {
    bool starts_above = residual(s, low) > 0;
    if (starts_above == (residual(s, high) > 0))
        return;
    for (int step = 0; step < HALVINGS_MAX; step++) {
        double middle = (low + high) / 2;
        if (middle == low || middle == high)
            break;
        *((residual(s, middle) > 0) == starts_above ? &low : &high) = middle;
    }
    propose(s, low, PLACE_CROSSING);
}

static void meet_conic_piece(search *s, double low, double high) {
    double k = p31_curve_is_periodic(s->first) ? 1 : s->first->kind == P31_CURVE_HYPERBOLA ? -1 : 0;
    double middle = (low + high) / 2, quarter = (high - low) / 4, quartic[QUARTIC + 1] = {0},
           turns[QUARTIC - 1];
    substitute(quartic, s, middle, k);
    /* The search reaches a little further than the piece, lest a tangency fall between two pieces. */
    int count = quartic_turns(turns, quartic,
                              1.001 * (k > 0   ? tan(quarter)
                                       : k < 0 ? tanh(quarter)
                                               : quarter));
    for (int i = 0; i < count; i++) {
        double t = p31_clamp(middle + 2 * (k > 0   ? atan(turns[i])
                                           : k < 0 ? atanh(turns[i])
                                                   : turns[i]),
                             low, high);
        propose_crossing(s, low, t);
        propose(s, t, PLACE_PARALLEL);
        low = t;
    }
    propose_crossing(s, low, high);
}

static void meet_conics(search *s) {
    double low = p31_curve_low(s->first), span = p31_curve_high(s->first) - low;
    int pieces = s->first->kind == P31_CURVE_PARABOLA ? 1 : (int)fmin(1 + span / 2, PIECES_MAX);
    for (int i = 0; i < pieces; i++)
        meet_conic_piece(s, low + span * i / pieces, low + span * (i + 1) / pieces);
}

/* ---- From places to contacts ---- */

/* Two samples, since one may fall on another contact. */
static bool stay_together(const search *s, double low, double high) {
    for (int i = 1; i <= 2 && low < high; i++) {
        p31_vec3 point = p31_curve_point(s->first, low + (high - low) * (i == 1 ? 0.5 : 0.19));
        double t;
        if (!p31_curve_passes(s->second, point, &t))
            return false;
    }
    return true;
}

static p31_contact contact_of(const search *s, const place *from, const place *to) {
    const place *best = from, *first_end = NULL, *last_end = NULL;
    for (const place *p = from; p <= to; p++) {
        if (p->kind > best->kind || (p->kind == best->kind && p->gap < best->gap))
            best = p;
        if (p->kind == PLACE_END) {
            first_end = first_end ? first_end : p;
            last_end = p;
        }
    }
    if (first_end != last_end) {
        p31_curve shared = p31_curve_part(s->first, first_end->first, last_end->first);
        if (p31_curve_length(&shared) >= P31_EPS / 2)
            return (p31_contact){
                {first_end->first, last_end->first}, {first_end->second, last_end->second}, true};
    }
    return (p31_contact){{best->first, best->first}, {best->second, best->second}, false};
}

/* A contact at the seam of a closed curve is found at both ends of its range. */
static size_t drop_seam_twin(p31_contact *contacts, size_t count, const search *s) {
    if (count < 2 || !p31_curve_is_closed(s->first) || contacts[0].first[0] != p31_curve_low(s->first) ||
        contacts[count - 1].first[1] != p31_curve_high(s->first))
        return count;
    if (!contacts[count - 1].overlap)
        return count - 1;
    if (contacts[0].overlap)
        return count;
    for (size_t i = 1; i < count; i++)
        contacts[i - 1] = contacts[i];
    return count - 1;
}

size_t p31_intersect(p31_contact contacts[P31_CONTACTS_MAX], const p31_curve *first,
                     const p31_curve *second) {
    search s;
    s.first = first;
    s.second = second;
    s.count = 0;
    propose(&s, first->start, PLACE_END);
    propose(&s, first->end, PLACE_END);
    propose_on_second(&s, second->start, PLACE_END);
    propose_on_second(&s, second->end, PLACE_END);
    if (second->kind == P31_CURVE_LINE)
        meet_segment(&s, first, propose, second);
    else if (first->kind == P31_CURVE_LINE)
        meet_segment(&s, second, propose_on_second, first);
    else if (first->kind == P31_CURVE_CIRCLE && second->kind == P31_CURVE_CIRCLE)
        meet_circles(&s);
    else
        meet_conics(&s);

    size_t count = 0;
    for (size_t from = 0, to = 0; from < s.count && count < P31_CONTACTS_MAX; from = ++to) {
        while (to + 1 < s.count && stay_together(&s, s.places[to].first, s.places[to + 1].first))
            to++;
        contacts[count++] = contact_of(&s, &s.places[from], &s.places[to]);
    }
    return drop_seam_twin(contacts, count, &s);
}
