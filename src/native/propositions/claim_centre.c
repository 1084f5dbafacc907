/* Centres of symmetry. A symmetry is refuted by a witness: a point of the sources whose image is not one. */
#include "native/propositions/claim.h"

#include "base/error.h"

#include <stdio.h>

/* A symmetry that is to prove the claimed one wrong must survive more samples. Where there are many, each
 * costs much. */
enum { FEW_SAMPLES = 32, USUAL_SAMPLES = 256, LARGE_SUBJECT = 4096, THOROUGH_SAMPLES = 4096 };
enum { LEAF_CENTRES = 4, USUAL_ORDER = 7 };

/* A point on a solid's surface is moved off it by this many tolerances, so that it has a side. */
#define NUDGE 4.0

/* What a symmetry is tried on. */
typedef struct scope {
    p31_subject *subject;
    p31_range pieces; /* all of them, or one leaf */
    bool leaf;
    bool solid;   /* only the solids count */
    bool endless; /* curves and surfaces count without their bounds */
    bool thorough;
} scope;

static scope whole_of(p31_subject *subject) {
    const p31_range all = {0, subject->pieces.count};
    return (scope){subject, all, .solid = p31_subject_has_solid(subject, all)};
}

static p31_range features_of(const scope *s) {
    const p31_piece *pieces = s->subject->pieces.items;
    return (p31_range){pieces[s->pieces.first].features.first, pieces[s->pieces.end - 1].features.end};
}

/* A bounded surface counts by its outline, so that its holes tell. */
static double distance_in(const scope *s, p31_vec3 point) {
    p31_subject *subject = s->subject;
    if (s->solid)
        return s->leaf ? p31_piece_distance(subject, &subject->pieces.items[s->pieces.first], point)
                       : p31_subject_distance(subject, s->pieces, true, point);
    const p31_range features = features_of(s);
    double least = p31_subject_spend(subject, features.end - features.first) ? INFINITY : 0;
    for (size_t i = features.first; s->endless && i < features.end && least > 0; i++)
        least = fmin(least, fabs(p31_feature_distance(&subject->features.items[i], point)));
    for (size_t i = s->pieces.first; !s->endless && i < s->pieces.end && least > 0; i++)
        least = fmin(least, p31_piece_outline_distance(subject, &subject->pieces.items[i], point));
    return least;
}

static bool is_witness(const scope *s, const p31_transform *motion, p31_vec3 sample) {
    static const p31_vec3 tetrahedron[] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
    const double tolerance = s->subject->tolerance;
    if (!s->solid)
        return distance_in(s, p31_transform_point(motion, sample)) > 2 * tolerance;
    for (size_t i = 0; i < P31_COUNT(tetrahedron); i++) {
        const p31_vec3 point = p31_v3_add_scaled(sample, tetrahedron[i], NUDGE * tolerance);
        const double here = distance_in(s, point), there = distance_in(s, p31_transform_point(motion, point));
        if (fmin(here, there) < -tolerance && fmax(here, there) > tolerance)
            return true;
    }
    return false;
}

static bool survives(const scope *s, p31_transform motion) {
    const p31_subject *subject = s->subject;
    const size_t first = subject->pieces.items[s->pieces.first].samples.first;
    const size_t count = subject->pieces.items[s->pieces.end - 1].samples.end - first;
    const size_t most = s->thorough ? THOROUGH_SAMPLES : count > LARGE_SUBJECT ? FEW_SAMPLES : USUAL_SAMPLES;
    const size_t taken = count < most ? count : most;
    for (size_t i = 0; i < taken && subject->budget >= 0; i++)
        if (is_witness(s, &motion, subject->samples.items[first + i * count / taken]))
            return false;
    return true;
}

static bool is_prime(size_t number) {
    for (size_t factor = 2; factor * factor <= number; factor++)
        if (number % factor == 0)
            return false;
    return true;
}

/* Whatever turns into itself does so by a prime share of a turn, of which it has as many features. In 2D, the
 * half turn about a line is the mirror, and a point stands for the axis along z. */
static bool is_symmetric(const scope *s, const p31_feature *centre) {
    const p31_axis *axis = &centre->axis;
    if (centre->kind == P31_FEATURE_POINT && s->subject->dimension == 3)
        return survives(s, p31_transform_homothety(axis->origin, -1));
    if (centre->kind == P31_FEATURE_PLANE)
        return survives(s, p31_transform_mirror(axis->origin, axis->direction));
    const p31_range features = features_of(s);
    for (size_t order = 2; order <= USUAL_ORDER || order <= features.end - features.first; order++)
        if (is_prime(order) &&
            survives(s, p31_transform_rotation(axis->origin, axis->direction, P31_TWO_PI / (double)order)))
            return true;
    return false;
}

/* ---- Where the centre is ---- */

static bool is_body(const scope *s, const p31_piece *piece) {
    return piece->material && p31_piece_is_leaf(piece) && piece->shape->kind != P31_SHAPE_HALF_SPACE &&
           p31_shape_is_solid(piece->shape) == s->solid;
}

/* Moves `centre`, without turning it, to where the sources are symmetric about it. It tries the mean of their
 * leaves, and the first few of those. */
static bool find_centre(const scope *s, p31_feature *centre) {
    p31_vec3 places[1 + LEAF_CENTRES] = {{0, 0, 0}};
    size_t count = 0;
    for (size_t i = s->pieces.first; i < s->pieces.end; i++) {
        const p31_piece *piece = &s->subject->pieces.items[i];
        if (!is_body(s, piece))
            continue;
        const p31_vec3 own = p31_piece_centre(s->subject, piece);
        places[0] = p31_v3_lerp(places[0], own, 1 / (double)++count);
        if (count <= LEAF_CENTRES)
            places[count] = own;
    }
    scope strict = *s;
    strict.thorough = true;
    for (size_t i = 0; count > 0 && i <= count && i <= LEAF_CENTRES; i++) {
        centre->axis.origin = places[i];
        if (is_symmetric(&strict, centre))
            return true;
    }
    return false;
}

static bool is_on_axis(const p31_axis *axis, p31_vec3 point, double tolerance) {
    return p31_meridian(axis, point).x <= tolerance;
}

static bool are_coaxial(const p31_axis *a, const p31_axis *b, double tolerance) {
    return p31_v3_parallel(a->direction, b->direction) && is_on_axis(a, b->origin, tolerance);
}

/* The axis about which all the material is turned, whatever is cut from it; NULL if there is none. */
static const p31_axis *turning_axis(const scope *s) {
    const p31_subject *subject = s->subject;
    const p31_piece *first = subject->pieces.items + s->pieces.first,
                    *end = subject->pieces.items + s->pieces.end;
    const p31_axis *axis = NULL;
    for (const p31_piece *piece = first; piece != end && !axis; piece++)
        axis = is_body(s, piece) ? p31_piece_axis(subject, piece) : NULL;
    for (const p31_piece *piece = first; piece != end && axis; piece++) {
        if (!is_body(s, piece))
            continue;
        const p31_axis *own = p31_piece_axis(subject, piece);
        if (piece->shape->kind == P31_SHAPE_SPHERE
                ? !is_on_axis(axis, piece->shape->sphere.centre, subject->tolerance)
                : !own || !are_coaxial(axis, own, subject->tolerance))
            return NULL;
    }
    return axis;
}

/* ---- Centres of a part of the sources ---- */

static bool is_centre_of_round(const p31_subject *subject, const p31_feature *round,
                               const p31_feature *figure) {
    const bool is_circle = round->kind == P31_FEATURE_CIRCLE;
    if (figure->kind == P31_FEATURE_LINE && subject->dimension == 3)
        return (is_circle || round->kind == P31_FEATURE_CONE) &&
               are_coaxial(&round->axis, &figure->axis, subject->tolerance);
    return (p31_feature_is_sphere(round) || (is_circle && figure->kind != P31_FEATURE_PLANE)) &&
           fabs(p31_feature_distance(figure, round->axis.origin)) <= subject->tolerance;
}

static bool is_centre_of_leaf(p31_subject *subject, size_t index, const p31_feature *figure) {
    const p31_piece *piece = &subject->pieces.items[index];
    const bool solid = p31_shape_is_solid(piece->shape);
    const p31_axis *axis = p31_piece_axis(subject, piece);
    if (!p31_piece_is_leaf(piece) || piece->shape->kind == P31_SHAPE_HALF_SPACE)
        return false;
    if (axis && figure->kind == P31_FEATURE_LINE)
        return are_coaxial(axis, &figure->axis, subject->tolerance);
    for (size_t i = piece->features.first; i < piece->features.end; i++)
        if (is_centre_of_round(subject, &subject->features.items[i], figure))
            return true;
    return is_symmetric(&(scope){subject, {index, index + 1}, true, solid, .endless = !solid}, figure);
}

/* The first source of which no leaf has the figure for its centre. */
static const p31_portion *stray_source(p31_subject *subject, const p31_feature *figure) {
    for (const p31_portion *source = subject->sources.items;
         source != subject->sources.items + subject->sources.count; source++) {
        size_t i = source->pieces.first;
        while (i < source->pieces.end && !is_centre_of_leaf(subject, i, figure))
            i++;
        if (i == source->pieces.end)
            return source;
    }
    return NULL;
}

static int by_size(const void *a, const void *b) {
    const double first = fabs(*(const double *)a), second = fabs(*(const double *)b);
    return (first > second) - (first < second);
}

/* Whether the plane is halfway between two faces, or two axes, that are parallel to it. */
static bool is_midway(p31_trial *trial) {
    p31_subject *subject = trial->subject;
    const p31_feature *plane = trial->figure;
    double *heights = P31_NEW_ARRAY(&subject->arena, double, subject->features.count);
    if (!p31_source_allocated(&trial->audit->source, heights != NULL))
        return true;
    size_t count = 0;
    for (const p31_feature *f = subject->features.items;
         f != subject->features.items + subject->features.count; f++)
        if (f->kind == P31_FEATURE_PLANE
                ? p31_v3_parallel(f->axis.direction, plane->axis.direction)
                : f->kind == P31_FEATURE_CONE &&
                      fabs(p31_v3_dot(f->axis.direction, plane->axis.direction)) <= P31_ZERO_VALUE)
            heights[count++] = p31_feature_distance(plane, f->axis.origin);
    p31_sort(heights, count, sizeof *heights, by_size);
    for (size_t i = 1; i < count; i++)
        if (fabs(heights[i]) > P31_EPS / 2 && fabs(heights[i - 1] + heights[i]) <= 2 * subject->tolerance)
            return true;
    return false;
}

/* ---- Verdicts ---- */

static const char *noun_of(const p31_feature *figure) {
    return figure->kind == P31_FEATURE_POINT  ? "centre"
           : figure->kind == P31_FEATURE_LINE ? "axis"
                                              : "centre plane";
}

typedef struct named {
    char text[P31_MESSAGE_MAX / 4];
} named;

static named sources_of(const p31_trial *trial) {
    named name = {"its sources"};
    if (trial->subject->sources.count == 1)
        snprintf(name.text, sizeof name.text, "'%.100s'",
                 p31_trial_source(trial, trial->subject->sources.items));
    return name;
}

static void refute_by_axis(p31_trial *trial, const p31_axis *axis) {
    const p31_feature *figure = trial->figure;
    const double cosine = fabs(p31_v3_dot(axis->direction, figure->axis.direction));
    const bool tilted =
        figure->kind == P31_FEATURE_LINE && !p31_v3_parallel(axis->direction, figure->axis.direction);
    p31_trial_refute(
        trial, "is %s%s from the axis of %s, which runs through %s along %s",
        (tilted ? p31_show_angle(acos(cosine)) : p31_show_number(p31_meridian(axis, figure->axis.origin).x))
            .text,
        tilted ? " degrees" : "", sources_of(trial).text, p31_show_place(trial->audit, axis->origin).text,
        p31_show_place(trial->audit, axis->direction).text);
}

/* Refutes the figure if the sources are symmetric about something like `centre` in another place. */
static bool refute_by_centre(p31_trial *trial, const scope *s, p31_feature centre) {
    if (!find_centre(s, &centre))
        return false;
    const double miss = fabs(p31_feature_distance(&centre, trial->figure->axis.origin));
    if (miss <= trial->subject->tolerance)
        return false;
    p31_trial_refute(trial, "is %s from the %s of %s, which %s %s", p31_show_number(miss).text,
                     noun_of(&centre), sources_of(trial).text,
                     centre.kind == P31_FEATURE_POINT ? "is at" : "runs through",
                     p31_show_place(trial->audit, centre.axis.origin).text);
    return true;
}

/* Whether the sources are of a kind that has a definite centre. A bracket or half a section has none. */
static bool is_regular(const scope *s) {
    bool all_arcs = true;
    for (size_t i = 0; i < s->subject->features.count; i++)
        all_arcs = all_arcs && s->subject->features.items[i].kind == P31_FEATURE_CIRCLE;
    for (size_t i = s->pieces.first; i < s->pieces.end; i++) {
        const p31_piece *piece = &s->subject->pieces.items[i];
        if (piece->material && (p31_piece_axis(s->subject, piece) || piece->shape->kind == P31_SHAPE_SPHERE))
            return true;
    }
    return all_arcs || find_centre(s, &(p31_feature){P31_FEATURE_POINT, .axis.direction = {0, 0, 1}});
}

/* A point may be the centre of what has no point symmetry, such as a flange with five holes. */
static void judge_point(p31_trial *trial, const scope *s, const p31_axis *axis) {
    const p31_feature *arc = trial->subject->features.items;
    if (axis && !is_on_axis(axis, trial->figure->axis.origin, trial->subject->tolerance))
        refute_by_axis(trial, axis);
    else if (axis)
        refute_by_centre(trial, s, (p31_feature){P31_FEATURE_PLANE, .axis = *axis});
    else if (trial->subject->features.count == 1 && arc->kind == P31_FEATURE_CIRCLE)
        p31_trial_refute(trial, "is %s from the centre of %s, which is at %s",
                         p31_show_number(p31_v3_distance(arc->axis.origin, trial->figure->axis.origin)).text,
                         sources_of(trial).text, p31_show_place(trial->audit, arc->axis.origin).text);
}

static void refute_by_source(p31_trial *trial, const scope *s, const p31_portion *source) {
    const p31_piece *piece = &s->subject->pieces.items[source->pieces.first];
    const p31_axis *axis = p31_piece_axis(s->subject, piece);
    const p31_feature *first = &s->subject->features.items[piece->features.first];
    if (!axis && first->kind == P31_FEATURE_CIRCLE)
        axis = &first->axis;
    const bool has_axis = axis && s->subject->dimension == 3;
    p31_trial_refute(
        trial, "is no %s of '%s', which is not symmetric about it; its first part has its %s %s%s%s",
        noun_of(trial->figure), p31_trial_source(trial, source), has_axis ? "axis through" : "centre at",
        p31_show_place(trial->audit, axis ? axis->origin : p31_piece_centre(s->subject, piece)).text,
        has_axis ? " along " : "", has_axis ? p31_show_place(trial->audit, axis->direction).text : "");
}

/* The sources as a whole are not symmetric about the figure. */
static void judge_asymmetry(p31_trial *trial, const scope *s, const p31_axis *axis) {
    const p31_feature *figure = trial->figure;
    scope endless = *s;
    endless.endless = true;
    if (refute_by_centre(trial, s, *figure) || (!s->solid && is_symmetric(&endless, figure)))
        return;
    const p31_portion *stray = stray_source(s->subject, figure);
    if (!stray || (figure->kind == P31_FEATURE_PLANE && is_midway(trial)) ||
        (!s->solid && refute_by_centre(trial, &endless, *figure)))
        return;
    if (figure->kind == P31_FEATURE_POINT)
        judge_point(trial, s, axis);
    else if (is_regular(s))
        refute_by_source(trial, s, stray);
}

static bool has_part_turn(const scope *s) {
    for (size_t i = s->pieces.first; i < s->pieces.end; i++) {
        const p31_shape *shape = s->subject->pieces.items[i].shape;
        if (shape->kind == P31_SHAPE_REVOLUTION && shape->revolution.angle < P31_TWO_PI - P31_ZERO_VALUE)
            return true;
    }
    return false;
}

/* Besides its own, a turned part has the axis of a cross hole, of an eccentric bore, or through the middle of
 * a bend. That of one hole in a ring of them is not its axis. */
static void judge_other_line(p31_trial *trial, const scope *s, const p31_axis *axis) {
    const p31_feature *line = trial->figure;
    if (has_part_turn(s) && is_symmetric(s, line))
        return;
    scope strict = *s;
    strict.thorough = true;
    if (stray_source(s->subject, line) ||
        (p31_v3_parallel(axis->direction, line->axis.direction) &&
         is_symmetric(&strict, &(p31_feature){P31_FEATURE_LINE, .axis = *axis})))
        refute_by_axis(trial, axis);
}

void p31_check_centre(p31_trial *trial) {
    p31_subject *subject = trial->subject;
    const p31_feature *figure = trial->figure;
    if (p31_feature_form(figure) == P31_FORM_CURVE)
        return;
    const scope whole = whole_of(subject);
    const p31_axis *axis = turning_axis(&whole);
    const bool is_line = figure->kind == P31_FEATURE_LINE;
    if ((axis && is_line && are_coaxial(axis, &figure->axis, subject->tolerance)) ||
        !p31_source_allocated(&trial->audit->source, p31_subject_sample(subject)))
        return;
    if (axis && is_line)
        judge_other_line(trial, &whole, axis);
    else if (!is_symmetric(&whole, figure))
        judge_asymmetry(trial, &whole, axis);
}

/* ---- Medians ---- */

static bool are_all(const p31_subject *subject, p31_feature_kind kind) {
    for (size_t i = 0; i < subject->features.count; i++)
        if (subject->features.items[i].kind != kind && !subject->features.items[i].edge)
            return false;
    return true;
}

/* The median of a torus, or of two circles about one axis, is a circle. */
static void check_median_circle(p31_trial *trial) {
    const p31_subject *subject = trial->subject;
    const p31_feature *a = subject->features.items, *b = a + subject->features.count - 1;
    if (!are_coaxial(&a->axis, &b->axis, subject->tolerance) || p31_feature_is_sphere(a))
        return;
    const p31_feature median = {P31_FEATURE_CIRCLE,
                                {p31_v3_lerp(a->axis.origin, b->axis.origin, 0.5), a->axis.direction},
                                .radius = (a->radius + b->radius) / 2};
    double miss;
    p31_feature_runs_along(trial->figure, &median, subject->tolerance, &miss);
    if (miss > subject->tolerance)
        p31_trial_refute(trial, "is up to %s from the median of %s, the circle of radius %s about %s",
                         p31_show_number(miss).text, sources_of(trial).text,
                         p31_show_number(median.radius).text,
                         p31_show_place(trial->audit, median.axis.origin).text);
}

/* A median follows its sources, so it is a centre of symmetry only where they are straight. */
void p31_check_median(p31_trial *trial) {
    const p31_subject *subject = trial->subject;
    const size_t pieces = subject->pieces.count, features = subject->features.count;
    const p31_shape_kind kind = subject->pieces.items[0].shape->kind;
    const bool is_plane = trial->figure->kind == P31_FEATURE_PLANE;
    const bool is_rod = pieces == 1 && (kind == P31_SHAPE_CYLINDER || kind == P31_SHAPE_CONE);
    if (!is_plane &&
        (features == 2 ? are_all(subject, P31_FEATURE_CIRCLE) : features == 1 && kind == P31_SHAPE_TORUS))
        check_median_circle(trial);
    else if (is_rod || (pieces == 1 && kind == P31_SHAPE_BLOCK) ||
             (is_plane ? pieces == 2 && are_all(subject, P31_FEATURE_PLANE)
                       : features == 2 && are_all(subject, P31_FEATURE_LINE)))
        p31_check_centre(trial);
}
