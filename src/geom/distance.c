/* The least distance between two curves of the xy plane. */
#include "geom/intersect.h"

#define SLACK (P31_ZERO_VALUE / 10)

enum { PIECES = 4, STACK_MAX = 160 };

static double from_point_at(const p31_curve *curve, double t, const p31_curve *other) {
    return p31_curve_distance(other, p31_curve_point(curve, t));
}

/* The least distance to `other` from the ends of `curve` and from where it runs across `normal`. */
static double from_extremes(const p31_curve *curve, p31_vec2 normal, const p31_curve *other, double best) {
    double cuts[P31_PLANAR_RUNS_MAX];
    size_t count = p31_planar_runs(cuts, curve, normal);
    for (size_t i = 0; i < count; i++)
        best = fmin(best, from_point_at(curve, cuts[i], other));
    return best;
}

/* ---- Two conics, by halving ---- */

/* A piece of a conic, a quarter turn at most, stays within `bulge` of its chord. */
typedef struct piece {
    double low, high, bulge;
    p31_vec2 from, to;
} piece;

static piece piece_of(const p31_curve *curve, double low, double high) {
    p31_vec2 from = p31_planar_point(curve, low), to = p31_planar_point(curve, high);
    p31_vec2 chord_middle = p31_v2_scale(p31_v2_add(from, to), 0.5);
    return (piece){low, high, p31_v2_distance(p31_planar_point(curve, (low + high) / 2), chord_middle), from,
                   to};
}

static double to_chord(p31_vec2 point, const piece *p) {
    p31_vec2 chord = p31_v2_sub(p->to, p->from);
    double square = p31_v2_dot(chord, chord);
    double share = square > 0 ? p31_clamp(p31_v2_dot(p31_v2_sub(point, p->from), chord) / square, 0, 1) : 0;
    return p31_v2_distance(point, p31_v2_add_scaled(p->from, chord, share));
}

static bool straddles(const piece *a, const piece *b) {
    p31_vec2 chord = p31_v2_sub(b->to, b->from);
    return p31_v2_cross(chord, p31_v2_sub(a->from, b->from)) *
               p31_v2_cross(chord, p31_v2_sub(a->to, b->from)) <
           0;
}

static double between_chords(const piece *a, const piece *b) {
    if (straddles(a, b) && straddles(b, a))
        return 0;
    return fmin(fmin(to_chord(a->from, b), to_chord(a->to, b)),
                fmin(to_chord(b->from, a), to_chord(b->to, a)));
}

typedef struct piece_pair {
    piece of[2];
} piece_pair;

/* Lowers `best` to the distance between two pieces. Pairs that cannot beat it are dropped unhalved. */
static double between_pieces(const p31_curve *const curves[2], piece_pair whole, double best) {
    piece_pair stack[STACK_MAX];
    stack[0] = whole;
    for (size_t depth = 1; depth > 0;) {
        piece_pair pair = stack[--depth];
        double chords = between_chords(&pair.of[0], &pair.of[1]), bulge = pair.of[0].bulge + pair.of[1].bulge;
        best = fmin(best, chords + bulge);
        if (!(chords - bulge < best - SLACK) || depth + 2 > STACK_MAX)
            continue;
        int wider = pair.of[1].bulge > pair.of[0].bulge;
        piece split = pair.of[wider];
        double middle = (split.low + split.high) / 2;
        if (middle == split.low || middle == split.high)
            continue;
        stack[depth] = stack[depth + 1] = pair;
        piece_pair *later = &stack[depth], *sooner = &stack[depth + 1];
        piece halves[] = {piece_of(curves[wider], split.low, middle),
                          piece_of(curves[wider], middle, split.high)};
        int nearer =
            between_chords(&halves[1], &pair.of[!wider]) < between_chords(&halves[0], &pair.of[!wider]);
        sooner->of[wider] = halves[nearer];
        later->of[wider] = halves[!nearer];
        depth += 2;
    }
    return best;
}

static piece quarter_of(const p31_curve *curve, int i) {
    double low = p31_curve_low(curve), span = p31_curve_high(curve) - low;
    return piece_of(curve, low + span * i / PIECES, low + span * (i + 1) / PIECES);
}

static double between_conics(const p31_curve *first, const p31_curve *second, double best) {
    const p31_curve *const curves[] = {first, second};
    for (int i = 0; i < PIECES; i++)
        for (int j = 0; j < PIECES; j++)
            best = between_pieces(curves, (piece_pair){{quarter_of(first, i), quarter_of(second, j)}}, best);
    return best;
}

double p31_curves_distance(const p31_curve *first, const p31_curve *second, double limit) {
    p31_contact contacts[P31_CONTACTS_MAX];
    size_t count = p31_intersect(contacts, first, second);
    for (size_t i = 0; i < count; i++)
        limit = fmin(limit, from_point_at(first, contacts[i].first[0], second));
    if (count > 0)
        return limit;

    /* Away from their ends, the nearest points share a normal. */
    p31_vec2 normal = p31_v3_xy(p31_v3_sub(second->frame.origin, first->frame.origin));
    if (first->kind == P31_CURVE_LINE || second->kind == P31_CURVE_LINE)
        normal = p31_v2_perp(p31_v3_xy((first->kind == P31_CURVE_LINE ? first : second)->frame.x));
    else if (first->kind != P31_CURVE_CIRCLE || second->kind != P31_CURVE_CIRCLE)
        return between_conics(first, second, limit);
    return from_extremes(second, normal, first, from_extremes(first, normal, second, limit));
}
