/* Splits outlines into visible and hidden stretches. Visibility changes where an outline passes behind
 * another, which is found on the exact curves, so the pieces between can be tested well away from their ends.
 * It also changes where an outline enters a body, which is found by halving. */
#include "brep/project/projector.h"

#define REACH 4.0         /* how far chords are from their outlines, in tolerances */
#define PROBE_SHARE 0.015 /* the distance between probes, over the size */

enum { NEWTON_ROUNDS = 32, HALVINGS = 26, PROBES_MAX = 96 };

typedef struct chord {
    size_t outline;
    double low, high;
    p31_vec3 from, to;
    bool first, last;
    double sag;    /* of the outline's image */
    bool straight; /* there is none */
} chord;

typedef struct mark {
    size_t outline;
    double t;
} mark;

typedef struct stretch {
    double low, high, length;
    bool hidden;
} stretch;

typedef struct splitter {
    p31_projector *p;
    P31_ARRAY(chord) chords;
    P31_ARRAY(p31_index_entry) entries;
    p31_index index;
    P31_ARRAY(mark) marks;
    P31_ARRAY(stretch) stretches;
} splitter;

static p31_vec2 span_of(const chord *c) {
    return p31_v3_xy(p31_v3_sub(c->to, c->from));
}

/* ---- Chords ---- */

static bool add_chord(splitter *s, chord c) {
    const p31_outline *outline = &s->p->outlines.items[c.outline];
    const p31_vec2 span = span_of(&c), axis = p31_v2_length(span) > 0 ? p31_v2_unit(span) : p31_v2(1, 0);
    const p31_vec3 middle = p31_outline_point(s->p, outline, (c.low + c.high) / 2, NULL);
    const double sag = fabs(p31_v2_cross(axis, p31_v3_xy(p31_v3_sub(middle, c.from))));
    c.sag = sag;
    c.straight = sag <= 1e-3 * s->p->tiny;
    /* Where the image turns back, it ends in a way, and the outline may go behind its own face. */
    if (!c.first && p31_v2_dot(span, span_of(&s->chords.items[s->chords.count - 1])) <= 0) {
        c.first = s->chords.items[s->chords.count - 1].last = true;
        if (!P31_PUSH(&s->marks, (mark){c.outline, c.low}))
            return false;
    }
    const p31_hull hull = {p31_v3_xy(p31_v3_lerp(c.from, c.to, 0.5)), axis,
                           .along = p31_v2_length(span) / 2 + sag, .across = 1.5 * sag};
    return P31_PUSH(&s->entries, (p31_index_entry){hull, fmax(c.from.z, c.to.z), s->chords.count}) &&
           P31_PUSH(&s->chords, c);
}

/* Adds the chord, or two that meet where the image turns back, as that of a circle does when seen on edge. */
static bool add_chords(splitter *s, chord c) {
    const p31_outline *outline = &s->p->outlines.items[c.outline];
    p31_vec3 setting_out, heading;
    c.from = p31_outline_point(s->p, outline, c.low, &setting_out);
    c.to = p31_outline_point(s->p, outline, c.high, &heading);
    if (outline->points || p31_v2_dot(p31_v3_xy(setting_out), p31_v3_xy(heading)) >= 0)
        return add_chord(s, c);
    chord before = c, after = c;
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = (after.low + before.high) / 2;
        before.to = after.from = p31_outline_point(s->p, outline, middle, &heading);
        *(p31_v2_dot(p31_v3_xy(setting_out), p31_v3_xy(heading)) > 0 ? &after.low : &before.high) = middle;
    }
    before.last = after.first = true;
    return P31_PUSH(&s->marks, (mark){c.outline, after.low}) && add_chord(s, before) && add_chord(s, after);
}

static bool make_chords(splitter *s) {
    p31_parameters at = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < s->p->outlines.count; i++) {
        ok = p31_outline_divide(&at, s->p, &s->p->outlines.items[i], REACH * s->p->tolerance);
        for (size_t k = 1; ok && k < at.count; k++)
            ok = add_chords(
                s, (chord){i, at.items[k - 1], at.items[k], .first = k == 1, .last = k + 1 == at.count});
    }
    P31_ARRAY_FREE(&at);
    return ok && p31_index_build(&s->index, s->entries.items, s->entries.count);
}

/* ---- Crossings ---- */

static double share_along(const chord *c, p31_vec2 point) {
    const p31_vec2 span = span_of(c);
    const double square = p31_v2_dot(span, span);
    return square > 0 ? p31_v2_dot(span, p31_v2_sub(point, p31_v3_xy(c->from))) / square : 0;
}

static double chord_distance(const chord *c, p31_vec2 point) {
    return p31_v2_distance(point,
                           p31_v3_xy(p31_v3_lerp(c->from, c->to, p31_clamp(share_along(c, point), 0, 1))));
}

/* The point of an outline's image that is nearest to a given one, near a chord. */
typedef struct foot {
    double t;
    p31_vec2 point, tangent;
} foot;

static foot foot_on(const splitter *s, const chord *c, p31_vec2 point) {
    const double width = c->high - c->low;
    foot f = {.t = c->low + width * p31_clamp(share_along(c, point), 0, 1)};
    for (int i = 0;; i++) {
        p31_vec3 derivative;
        f.point = p31_v3_xy(p31_outline_point(s->p, &s->p->outlines.items[c->outline], f.t, &derivative));
        f.tangent = p31_v3_xy(derivative);
        const double speed = p31_v2_length(f.tangent),
                     ahead = p31_v2_dot(p31_v2_sub(point, f.point), f.tangent);
        if (i == 6 || !(fabs(ahead) > 1e-2 * s->p->tiny * speed))
            return f;
        const double next = p31_clamp(f.t + ahead / (speed * speed), c->low - width / 4, c->high + width / 4);
        if (next == f.t)
            return f;
        f.t = next;
    }
}

/* How far the image of `own` at `t` is to the left of that of `other`, and the rate at which that changes. */
static double offset_at(const splitter *s, const chord *own, const chord *other, double t, double *rate) {
    p31_vec3 derivative;
    const p31_vec2 point =
        p31_v3_xy(p31_outline_point(s->p, &s->p->outlines.items[own->outline], t, &derivative));
    const foot f =
        other->straight ? (foot){0, p31_v3_xy(other->from), span_of(other)} : foot_on(s, other, point);
    const p31_vec2 along = p31_v2_unit(f.tangent);
    *rate = p31_v2_cross(along, p31_v3_xy(derivative));
    return p31_v2_cross(along, p31_v2_sub(point, f.point));
}

/* Newton's method, which also creeps up to a point of tangency. */
static bool find_crossing(double *t, const splitter *s, const chord *own, const chord *other) {
    const p31_vec2 span = span_of(other), along = p31_v2_unit(span);
    const double first = p31_v2_cross(along, p31_v3_xy(p31_v3_sub(own->from, other->from))),
                 last = p31_v2_cross(along, p31_v3_xy(p31_v3_sub(own->to, other->from)));
    const double width = own->high - own->low, tiny = s->p->tiny;
    if (own->straight && other->straight && fabs(first - last) <= tiny)
        return false;
    const double reach = 1.5 * (own->sag + other->sag) + tiny;
    if (fmin(first, last) > reach || fmax(first, last) < -reach)
        return false;
    const double share = first * last < 0
                             ? first / (first - last)
                             : share_along(own, p31_v3_xy(p31_v3_lerp(other->from, other->to, 0.5)));
    *t = own->low + width * p31_clamp(share, 0.05, 0.95);
    double rate, offset = offset_at(s, own, other, *t, &rate);
    if (fabs(offset) <= tiny && fabs(rate) * width <= tiny)
        return false; /* they run along each other */
    for (int i = 0; i < NEWTON_ROUNDS && fabs(offset) > 1e-8 * tiny && rate != 0; i++) {
        const double next = *t - offset / rate;
        if (!(next >= own->low - width / 2 && next <= own->high + width / 2))
            break;
        double next_rate;
        const double next_offset = offset_at(s, own, other, next, &next_rate);
        if (i > 1 && fabs(next_offset) >= fabs(offset))
            break;
        *t = next;
        offset = next_offset;
        rate = next_rate;
    }
    const p31_vec3 point = p31_outline_point(s->p, &s->p->outlines.items[own->outline], *t, NULL);
    return fabs(offset) <= tiny &&
           chord_distance(other, p31_v3_xy(point)) <= (other->straight ? 1 : 2 * REACH) * s->p->tolerance;
}

static bool mark_touch(splitter *s, const chord *own, const chord *other, p31_vec3 end) {
    const p31_vec2 point = p31_v3_xy(end);
    if (chord_distance(own, point) > 2 * REACH * s->p->tolerance)
        return true;
    const foot f = foot_on(s, own, point);
    const double near = 4 * s->p->tiny + s->p->outlines.items[own->outline].slack +
                        s->p->outlines.items[other->outline].slack;
    return p31_v2_distance(f.point, point) > near || P31_PUSH(&s->marks, (mark){own->outline, f.t});
}

static bool mark_behind(splitter *s, const chord *own, const chord *other) {
    if (fmax(other->from.z, other->to.z) + 2 * REACH * s->p->tolerance < fmin(own->from.z, own->to.z) ||
        p31_v2_length(span_of(own)) <= s->p->tiny || p31_v2_length(span_of(other)) <= s->p->tiny ||
        s->p->outlines.items[other->outline].smooth)
        return true;
    double t;
    return (!other->first || mark_touch(s, own, other, other->from)) &&
           (!other->last || mark_touch(s, own, other, other->to)) &&
           (!find_crossing(&t, s, own, other) || P31_PUSH(&s->marks, (mark){own->outline, t}));
}

static bool mark_pair(void *context, size_t first, size_t second) {
    splitter *s = context;
    const chord *a = &s->chords.items[first], *b = &s->chords.items[second];
    if (a->outline == b->outline && (first + 1 == second || second + 1 == first))
        return true;
    return mark_behind(s, a, b) && mark_behind(s, b, a);
}

static int by_place(const void *left, const void *right) {
    const mark *a = left, *b = right;
    return a->outline != b->outline ? (a->outline > b->outline) - (a->outline < b->outline)
                                    : (a->t > b->t) - (a->t < b->t);
}

/* ---- Testing the pieces ---- */

typedef struct doubt {
    const splitter *s;
    const p31_outline *outline;
    p31_vec3 point;
} doubt;

static bool is_clear_of(void *context, size_t item) {
    const doubt *d = context;
    const chord *c = &d->s->chords.items[item];
    const p31_outline *other = &d->s->p->outlines.items[c->outline];
    return other == d->outline || other->smooth ||
           fmax(c->from.z, c->to.z) + 2 * REACH * d->s->p->tolerance < d->point.z ||
           chord_distance(c, p31_v3_xy(d->point)) > 2 * REACH * d->s->p->tolerance;
}

/* Next to another outline, the triangles may reach a little too far, or not far enough. */
static bool is_sure(const splitter *s, const p31_outline *outline, double t) {
    doubt d = {s, outline, p31_outline_point(s->p, outline, t, NULL)};
    const p31_hull hull = p31_hull_of_point(p31_v3_xy(d.point));
    return p31_index_search(&s->index, &hull, 2 * REACH * s->p->tolerance, is_clear_of, &d);
}

static bool is_hidden(const splitter *s, const p31_outline *outline, double t) {
    return p31_project_hides(s->p, p31_outline_point(s->p, outline, t, NULL), outline->slack);
}

static double image_length(const splitter *s, const p31_outline *outline, double low, double high) {
    double length = 0;
    p31_vec2 last = p31_v3_xy(p31_outline_point(s->p, outline, low, NULL));
    for (int i = 1; i <= 3; i++) {
        const p31_vec2 next = p31_v3_xy(p31_outline_point(s->p, outline, low + (high - low) * i / 3, NULL));
        length += p31_v2_distance(last, next);
        last = next;
    }
    return length;
}

static bool extend(splitter *s, stretch next) {
    stretch *last = s->stretches.count > 0 ? &s->stretches.items[s->stretches.count - 1] : NULL;
    if (!last || last->hidden != next.hidden)
        return P31_PUSH(&s->stretches, next);
    last->high = next.high;
    last->length += next.length;
    return true;
}

static double find_change(const splitter *s, const p31_outline *outline, double low, double high,
                          bool hidden) {
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = (low + high) / 2;
        *(is_hidden(s, outline, middle) == hidden ? &low : &high) = middle;
    }
    return high;
}

/* Evenly spread, and as near to each end as is sure, since an outline may enter a body anywhere. */
static size_t place_probes(double at[PROBES_MAX], const p31_projector *p, stretch piece) {
    const size_t inner = piece.length < p->tolerance
                             ? 1
                             : (size_t)fmin(3 + piece.length / (PROBE_SHARE * p->size), PROBES_MAX - 2);
    const double width = piece.high - piece.low, margin = 4 * REACH * p->tolerance / piece.length;
    const bool at_ends = margin < 0.25 / (double)inner;
    size_t count = 0;
    if (at_ends)
        at[count++] = piece.low + width * margin;
    for (size_t i = 0; i < inner; i++)
        at[count++] = piece.low + width * ((double)i + 0.487) / (double)inner;
    if (at_ends)
        at[count++] = piece.high - width * margin;
    return count;
}

static bool test_piece(splitter *s, const p31_outline *outline, stretch piece) {
    double at[PROBES_MAX];
    bool hidden[PROBES_MAX];
    const size_t count = place_probes(at, s->p, piece);
    size_t votes = 0;
    for (size_t i = 0; i < count; i++)
        votes += hidden[i] = is_hidden(s, outline, at[i]);
    piece.hidden = 2 * votes > count;
    for (size_t i = 0, last = count; votes > 0 && votes < count && i < count; i++) {
        if (!is_sure(s, outline, at[i]))
            continue;
        if (last < count && hidden[last] != hidden[i]) {
            const double t = find_change(s, outline, at[last], at[i], hidden[last]);
            if (!extend(s, (stretch){piece.low, t, image_length(s, outline, piece.low, t), hidden[last]}))
                return false;
            piece = (stretch){t, piece.high, image_length(s, outline, t, piece.high), false};
        }
        piece.hidden = hidden[i];
        last = i;
    }
    return extend(s, piece);
}

/* A stretch that is too short for the triangles to judge goes to its neighbours. */
static bool draw_stretches(splitter *s, const p31_outline *outline) {
    const size_t count = s->stretches.count;
    double longest = 0;
    for (size_t i = 0; i < count; i++)
        longest = fmax(longest, s->stretches.items[i].length);
    s->stretches.count = 0;
    double low = outline->path.curve.start;
    for (size_t i = 0; i < count; i++) {
        stretch next = s->stretches.items[i];
        if (next.length < fmin(longest, REACH * s->p->tolerance))
            continue;
        next.low = low;
        low = next.high;
        if (!extend(s, next))
            return false;
    }
    for (size_t i = 0; i < s->stretches.count; i++) {
        const stretch *own = &s->stretches.items[i];
        const double high = i + 1 == s->stretches.count ? outline->path.curve.end : own->high;
        if ((!own->hidden || (s->p->wants_hidden && !outline->smooth)) &&
            !p31_outline_draw(s->p, outline, own->low, high, own->hidden))
            return false;
    }
    return true;
}

static bool split_outline(splitter *s, const p31_outline *outline, const mark *marks, size_t count) {
    const double end = outline->path.curve.end;
    double low = outline->path.curve.start;
    s->stretches.count = 0;
    for (size_t i = 0; i <= count; i++) {
        const double high = i < count ? fmin(marks[i].t, end) : end;
        const double length = high > low ? image_length(s, outline, low, high) : 0;
        if (!(length > 4 * s->p->tiny))
            continue;
        if (!test_piece(s, outline, (stretch){low, high, length, false}))
            return false;
        low = high;
    }
    return draw_stretches(s, outline);
}

bool p31_project_split(p31_projector *p) {
    splitter s = {.p = p};
    bool ok =
        P31_RESERVE(&s.marks, 1) && make_chords(&s) && p31_index_pairs(&s.index, p->tolerance, mark_pair, &s);
    p31_sort(s.marks.items, s.marks.count, sizeof *s.marks.items, by_place);
    for (size_t i = 0, next = 0; ok && i < p->outlines.count; i++) {
        const size_t first = next;
        while (next < s.marks.count && s.marks.items[next].outline == i)
            next++;
        ok = split_outline(&s, &p->outlines.items[i], s.marks.items + first, next - first);
    }
    p31_index_free(&s.index);
    P31_ARRAY_FREE(&s.chords);
    P31_ARRAY_FREE(&s.entries);
    P31_ARRAY_FREE(&s.marks);
    P31_ARRAY_FREE(&s.stretches);
    return ok;
}
