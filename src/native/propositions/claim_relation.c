/* The claims that set a figure against the features of its sources. Every face of every operand of a solid is
 * a feature, so a true claim always finds its own. */
#include "native/propositions/claim.h"

enum { STEPS_PER_COMPARISON = 8, STEPS_PER_WALK = 200 };

/* What a figure measures against one feature; NAN where the two cannot be compared. */
typedef double measure(const p31_trial *trial, const p31_feature *feature);

/* The value nearest to `wanted` that any of the features gives, or NAN. A surface that cannot be measured may
 * give any. */
static double nearest_value(const p31_trial *trial, p31_range features, measure *take, double wanted) {
    double best = NAN;
    for (size_t i = features.first; i < features.end && !(fabs(best - wanted) <= P31_ZERO_VALUE); i++) {
        const p31_feature *feature = &trial->subject->features.items[i];
        if (feature->kind == P31_FEATURE_OTHER || !p31_subject_spend(trial->subject, STEPS_PER_COMPARISON))
            return wanted;
        const double value =
            feature->edge && trial->figure->kind == P31_FEATURE_PLANE ? NAN : take(trial, feature);
        if (isnan(best) || fabs(value - wanted) < fabs(best - wanted))
            best = value;
    }
    return best;
}

static bool is_zero(const p31_trial *trial, double length) {
    return fabs(length) <= trial->subject->tolerance;
}

static double widest_gap(const p31_trial *trial, const p31_feature *feature) {
    double gap;
    p31_feature_runs_along(trial->figure, feature, trial->subject->tolerance, &gap);
    return fabs(gap);
}

static double clearance_near(const p31_trial *trial, const p31_feature *feature, double wanted) {
    p31_subject_spend(trial->subject, feature->kind == P31_FEATURE_PLANE ? 0 : STEPS_PER_WALK);
    return trial->figure->kind == P31_FEATURE_POINT
               ? widest_gap(trial, feature)
               : p31_feature_clearance(trial->figure, feature, wanted, trial->subject->tolerance);
}

static double touching_gap(const p31_trial *trial, const p31_feature *feature) {
    return clearance_near(trial, feature, 0);
}

/* The least and the greatest signed distance of the figure's points from a source within its bounds. */
static p31_vec2 distances_from(const p31_trial *trial, const p31_portion *source) {
    p31_vec3 points[P31_FEATURE_POINTS];
    p31_feature_points(points, trial->figure);
    p31_vec2 span = {INFINITY, -INFINITY};
    for (size_t i = 0; i < P31_FEATURE_POINTS; i++) {
        const double distance = p31_subject_distance(trial->subject, source->pieces, false, points[i]);
        span = p31_v2(fmin(span.x, distance), fmax(span.y, distance));
    }
    return span;
}

static void check_each_source(p31_trial *trial, void (*check)(p31_trial *, const p31_portion *)) {
    for (size_t i = 0; i < trial->subject->sources.count && !trial->refuted; i++)
        check(trial, &trial->subject->sources.items[i]);
}

/* ---- Apex ---- */

static p31_vec3 apex_of(const p31_feature *cone) {
    return p31_v3_add_scaled(cone->axis.origin, cone->axis.direction, -cone->radius / tan(cone->other));
}

/* Flat faces that are cut at will may make a pyramid. */
static bool may_taper(const p31_subject *subject, const p31_portion *source, bool has_cone) {
    for (size_t i = source->pieces.first; i < source->pieces.end; i++) {
        const p31_piece *piece = &subject->pieces.items[i];
        const p31_shape_kind kind = piece->shape->kind;
        if (kind == P31_SHAPE_HALF_SPACE || kind == P31_SHAPE_WEDGE)
            return true;
        if (!has_cone && (kind == P31_SHAPE_EXTRUSION || kind == P31_SHAPE_REVOLUTION ||
                          (kind == P31_SHAPE_BLOCK && source->pieces.end - source->pieces.first > 1)))
            return true;
    }
    return false;
}

static void check_cones(p31_trial *trial, const p31_portion *source) {
    const p31_subject *subject = trial->subject;
    const p31_vec3 point = trial->figure->axis.origin;
    p31_vec3 apex = point;
    double miss = INFINITY;
    for (size_t i = source->features.first; i < source->features.end; i++) {
        const p31_feature *cone = &subject->features.items[i];
        if (cone->kind == P31_FEATURE_CONE && cone->other != 0 &&
            p31_v3_distance(apex_of(cone), point) < miss) {
            apex = apex_of(cone);
            miss = p31_v3_distance(apex, point);
        }
    }
    if (is_zero(trial, miss) || !p31_subject_has_solid(subject, source->pieces) ||
        may_taper(subject, source, isfinite(miss)))
        return;
    if (isfinite(miss))
        p31_trial_refute(trial, "is %s from the apex of '%s', which is at %s", p31_show_number(miss).text,
                         p31_trial_source(trial, source), p31_show_place(trial->audit, apex).text);
    else
        p31_trial_refute(trial, "is no apex of '%s', which has no cone", p31_trial_source(trial, source));
}

/* A cone that is drawn has its apex where two of its lines meet. */
void p31_check_apex(p31_trial *trial) {
    const p31_subject *subject = trial->subject;
    double nearest = INFINITY, next = INFINITY;
    for (size_t i = 0; i < subject->features.count; i++) {
        const p31_feature *line = &subject->features.items[i];
        const double miss = line->kind == P31_FEATURE_LINE ? widest_gap(trial, line) : INFINITY;
        next = fmin(next, fmax(nearest, miss));
        nearest = fmin(nearest, miss);
    }
    if (p31_subject_has_solid(subject, (p31_range){0, subject->pieces.count}))
        check_each_source(trial, check_cones);
    else if (isfinite(next) && !is_zero(trial, next))
        p31_trial_refute(trial,
                         "is not where two lines of its sources meet: it is %s and %s from the nearest two",
                         p31_show_number(nearest).text, p31_show_number(next).text);
    else if (isfinite(next) && subject->dimension == 3)
        p31_trial_object(trial, "in 3D, the point where curves meet is a geometric_intersection, and no apex "
                                "(ISO/TS 10303-1130, 4.3.1)");
}

/* ---- Lying on the sources ---- */

void p31_check_extension(p31_trial *trial) {
    const p31_portion *source = trial->subject->sources.items;
    const double gap = nearest_value(trial, source->features, widest_gap, 0);
    if (gap > trial->subject->tolerance)
        p31_trial_refute(
            trial, "is no extension of '%s': it is up to %s from the nearest of its curves and surfaces",
            p31_trial_source(trial, source), p31_show_number(gap).text);
}

static bool is_flat(const p31_feature *figure) {
    return figure->kind == P31_FEATURE_LINE || figure->kind == P31_FEATURE_PLANE;
}

/* A line or a plane may be drawn larger than the place where it passes through a solid. */
static bool may_pass_through(const p31_trial *trial, const p31_portion *source) {
    for (size_t i = source->pieces.first; i < source->pieces.end && is_flat(trial->figure); i++) {
        const p31_piece *piece = &trial->subject->pieces.items[i];
        if (!piece->sent || !p31_shape_is_solid(piece->shape))
            continue;
        const p31_box box = p31_shape_box(piece->shape);
        if (!(fabs(p31_feature_distance(trial->figure, p31_v3_lerp(box.min, box.max, 0.5))) >
              p31_box_diagonal(&box) / 2))
            return true;
    }
    return false;
}

static void check_meeting(p31_trial *trial, const p31_portion *source) {
    const double gap = nearest_value(trial, source->features, widest_gap, 0);
    if (gap > trial->subject->tolerance && distances_from(trial, source).y > trial->subject->tolerance &&
        !may_pass_through(trial, source))
        p31_trial_refute(trial, "is not the intersection of its sources: it is up to %s from '%s'",
                         p31_show_number(gap).text, p31_trial_source(trial, source));
}

void p31_check_intersection(p31_trial *trial) {
    check_each_source(trial, check_meeting);
}

static void check_touching(p31_trial *trial, const p31_portion *source) {
    const p31_vec2 span = distances_from(trial, source);
    const double gap =
        is_flat(trial->figure) ? nearest_value(trial, source->features, touching_gap, 0) : INFINITY;
    const double widest = fmax(-span.x, span.y);
    if (!is_zero(trial, widest) && gap > trial->subject->tolerance)
        p31_trial_refute(trial, "is not in contact with '%s': it is %s %s it",
                         p31_trial_source(trial, source), p31_show_number(fmin(gap, widest)).text,
                         gap > widest && -span.x > span.y ? "inside" : "from");
}

/* Placements have no bounds. */
static p31_box box_of(const p31_subject *subject, const p31_portion *source) {
    p31_box box = p31_box_empty();
    for (size_t i = source->pieces.first; i < source->pieces.end; i++) {
        const p31_piece *piece = &subject->pieces.items[i];
        if (piece->shape->kind == P31_SHAPE_AXIS1 || piece->shape->kind == P31_SHAPE_AXIS2)
            return (p31_box){{-INFINITY, -INFINITY, -INFINITY}, {INFINITY, INFINITY, INFINITY}};
        const p31_box own = piece->sent ? p31_shape_box(piece->shape) : box;
        p31_box_add_box(&box, &own);
    }
    return box;
}

void p31_check_contact(p31_trial *trial) {
    check_each_source(trial, check_touching);
    const p31_portion *sources = trial->subject->sources.items;
    const p31_box a = box_of(trial->subject, &sources[0]), b = box_of(trial->subject, &sources[1]);
    const p31_vec3 ahead = p31_v3_sub(a.min, b.max), behind = p31_v3_sub(b.min, a.max);
    const double apart =
        fmax(fmax(fmax(ahead.x, behind.x), fmax(ahead.y, behind.y)), fmax(ahead.z, behind.z));
    if (apart > 2 * trial->subject->tolerance)
        p31_trial_refute(trial, "is no contact: '%s' and '%s' are at least %s apart",
                         p31_trial_source(trial, &sources[0]), p31_trial_source(trial, &sources[1]),
                         p31_show_number(apart).text);
}

/* ---- Alignment ---- */

/* Round things are aligned by their centres, their axes or their rims. */
static double misalignment(const p31_trial *trial, const p31_feature *feature) {
    const p31_feature *figure = trial->figure;
    if (feature->kind == P31_FEATURE_PLANE)
        return widest_gap(trial, feature);
    double gap;
    if (feature->kind <= P31_FEATURE_LINE) {
        p31_feature_runs_along(feature, figure, trial->subject->tolerance, &gap);
        return fabs(gap);
    }
    gap = fabs(p31_feature_distance(figure, feature->axis.origin));
    const p31_vec3 across = p31_v3_unit(p31_v3_cross(figure->axis.direction, feature->axis.direction));
    if (feature->kind == P31_FEATURE_CONE && figure->kind == P31_FEATURE_LINE &&
        !p31_v3_parallel(figure->axis.direction, feature->axis.direction))
        gap = fabs(p31_v3_dot(p31_v3_sub(feature->axis.origin, figure->axis.origin), across));
    return is_zero(trial, gap) ? gap : fmin(gap, touching_gap(trial, feature));
}

/* Every item must be aligned, by a feature or the centre of any of its leaves. */
static void check_aligned(p31_trial *trial, const p31_portion *source) {
    p31_piece *pieces = trial->subject->pieces.items;
    for (p31_piece *piece = pieces + source->pieces.first; piece != pieces + source->pieces.end; piece++) {
        const p31_shape_kind kind = piece->shape->kind;
        double gap = p31_piece_is_leaf(piece)
                         ? nearest_value(trial, piece->features, misalignment, 0)
                         : fmin(pieces[piece->operands[0]].value, pieces[piece->operands[1]].value);
        if (p31_piece_is_leaf(piece) && kind >= P31_SHAPE_CONTOUR && kind != P31_SHAPE_SURFACE)
            gap =
                fmin(gap, fabs(p31_feature_distance(trial->figure, p31_piece_centre(trial->subject, piece))));
        piece->value = gap;
        if (piece->sent && gap > trial->subject->tolerance)
            p31_trial_refute(trial, "is not aligned with '%s', which is %s from it",
                             p31_trial_source(trial, source), p31_show_number(gap).text);
    }
}

void p31_check_alignment(p31_trial *trial) {
    check_each_source(trial, check_aligned);
}

/* ---- Offsets, right angles and tangents ---- */

/* A line or a plane may stand off from a round thing. The offset of a conic can only be approximated. */
static double offset_from(const p31_trial *trial, const p31_feature *feature) {
    const double wanted = fabs(trial->element->distance);
    double gap;
    if (feature->kind == P31_FEATURE_CONIC)
        return wanted;
    if (is_flat(trial->figure))
        return clearance_near(trial, feature, wanted);
    return p31_feature_runs_along(trial->figure, feature, trial->subject->tolerance, &gap) ? fabs(gap)
                                                                                           : INFINITY;
}

static double outward_offset_from(const p31_trial *trial, const p31_feature *feature) {
    double gap;
    if (p31_feature_runs_along(trial->figure, feature, trial->subject->tolerance, &gap))
        return gap;
    return copysign(offset_from(trial, feature), trial->element->distance);
}

static bool lies_in(const p31_trial *trial, const p31_feature *feature, const p31_axis *plane) {
    p31_vec3 points[P31_FEATURE_POINTS];
    p31_feature_points(points, feature);
    for (size_t i = 0; i < P31_FEATURE_POINTS; i++)
        if (!is_zero(trial, p31_meridian(plane, points[i]).y))
            return false;
    return true;
}

/* Whether the sources are curves that fix one plane, and the figure is a curve outside it. */
static bool leaves_plane(const p31_trial *trial) {
    const p31_features *features = &trial->subject->features;
    p31_axis plane = {features->items[0].axis.origin, {0, 0, 0}};
    for (size_t i = 0; i < features->count && p31_v3_length(plane.direction) < P31_EPS; i++) {
        const p31_feature *each = &features->items[i];
        plane.direction = each->kind == P31_FEATURE_LINE
                              ? p31_v3_cross(features->items[0].axis.direction, each->axis.direction)
                              : each->axis.direction;
    }
    if (!p31_feature_is_curve(trial->figure) || p31_v3_length(plane.direction) < P31_EPS)
        return false;
    plane.direction = p31_v3_unit(plane.direction);
    for (size_t i = 0; i < features->count; i++)
        if (!p31_feature_is_curve(&features->items[i]) || !lies_in(trial, &features->items[i], &plane))
            return false;
    return !lies_in(trial, trial->figure, &plane);
}

/* Each figure may be the offset of any one source. Only a lone primitive has a known outside. */
static void check_distance(p31_trial *trial) {
    const p31_subject *subject = trial->subject;
    const p31_shape_kind kind = subject->pieces.items[0].shape->kind;
    const bool outward = trial->element->type->claim == P31_CLAIM_OUTWARD_OFFSET &&
                         subject->pieces.count == 1 && kind >= P31_SHAPE_SPHERE && kind <= P31_SHAPE_WEDGE;
    const double wanted = outward ? trial->element->distance : fabs(trial->element->distance);
    const double found = nearest_value(trial, (p31_range){0, subject->features.count},
                                       outward ? outward_offset_from : offset_from, wanted);
    if (isnan(found) || is_zero(trial, found - wanted))
        return;
    /* Round a corner, the offset is from the corner. */
    for (size_t i = 0; i < subject->sources.count; i++) {
        const p31_vec2 span = distances_from(trial, &subject->sources.items[i]);
        if (is_zero(trial, span.x - wanted) && is_zero(trial, span.y - wanted))
            return;
    }
    const char *source = p31_trial_source(trial, subject->sources.items);
    const char *others = subject->sources.count > 1 ? " or the other sources" : "";
    if (isfinite(found))
        p31_trial_refute(trial, "is %s from '%s'%s, not %s", p31_show_number(found).text, source, others,
                         p31_show_number(wanted).text);
    else
        p31_trial_refute(trial, "is not parallel to '%s'%s, so it is no offset by %s", source, others,
                         p31_show_number(wanted).text);
}

void p31_check_offset(p31_trial *trial) {
    check_distance(trial);
    if (trial->element->type->claim == P31_CLAIM_OFFSET && trial->subject->dimension == 3 &&
        leaves_plane(trial))
        p31_trial_object(
            trial, "the offset of a planar curve must lie in that curve's plane (ISO/TS 10303-1130, 4.3.14)");
}

static double skew_from(const p31_trial *trial, const p31_feature *feature) {
    return feature->edge                        ? NAN
           : feature->kind == P31_FEATURE_CONIC ? 0
                                                : p31_feature_skew(trial->figure, feature);
}

void p31_check_perpendicular(p31_trial *trial) {
    const p31_portion *source = trial->subject->sources.items;
    const double skew = is_flat(trial->figure) ? nearest_value(trial, source->features, skew_from, 0) : 0;
    if (skew > P31_ZERO_VALUE)
        p31_trial_refute(trial, "is not perpendicular to '%s': the angle is %s degrees",
                         p31_trial_source(trial, source), p31_show_angle(P31_HALF_PI - skew).text);
}

/* A curve in the plane of a cylinder's end is no tangent for that. */
static double curved_gap(const p31_trial *trial, const p31_feature *feature) {
    return feature->kind == P31_FEATURE_PLANE && trial->figure->kind == P31_FEATURE_LINE
               ? NAN
               : touching_gap(trial, feature);
}

void p31_check_tangent(p31_trial *trial) {
    const p31_portion *source = trial->subject->sources.items;
    const double gap = nearest_value(trial, source->features, curved_gap, 0);
    if (isinf(gap))
        p31_trial_refute(trial, "is not tangent to '%s': it is nowhere parallel to it",
                         p31_trial_source(trial, source));
    else if (gap > trial->subject->tolerance)
        p31_trial_refute(trial, "is not tangent to '%s': where the two are parallel, they are %s apart",
                         p31_trial_source(trial, source), p31_show_number(gap).text);
}
