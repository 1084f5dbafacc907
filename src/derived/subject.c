#include "derived/subject.h"

#include "shape/shape_box.h"

enum { STEPS_PER_FEATURE = 8 };

/* The tolerance is this share of the sources' size, within these bounds. */
#define TOLERANCE_SHARE 1e-6
#define LEAST_TOLERANCE (2 * P31_ZERO_VALUE)
#define MOST_TOLERANCE (P31_EPS / 20)

unsigned p31_element_forms(const p31_element *element, int dimension) {
    const unsigned any = P31_FORM_POINT | P31_FORM_LINE | P31_FORM_CURVE | P31_FORM_PLANE;
    const unsigned forms = element ? element->type->forms : any;
    if (dimension == 3 || !(forms & P31_FORM_PLANE))
        return forms;
    /* A 2D view sees a surface on edge. */
    const bool bends = element && element->type->claim == P31_CLAIM_MEDIAN;
    return (forms & ~(unsigned)P31_FORM_PLANE) | P31_FORM_LINE | (bends ? P31_FORM_CURVE : 0U);
}

/* ---- Gathering ---- */

static const p31_area *profile_of(const p31_shape *shape) {
    return shape->kind == P31_SHAPE_EXTRUSION    ? &shape->extrusion.profile->area
           : shape->kind == P31_SHAPE_REVOLUTION ? &shape->revolution.profile->area
           : shape->kind == P31_SHAPE_SURFACE || shape->kind == P31_SHAPE_FILL_AREA ? &shape->area
                                                                                    : NULL;
}

static bool flatten_profile(p31_subject *subject, p31_piece *piece, const p31_area *area) {
    piece->plane = piece->shape->kind == P31_SHAPE_FILL_AREA ? p31_frame_identity() : area->plane;
    if (piece->shape->kind == P31_SHAPE_REVOLUTION) {
        const p31_axis *axis = &piece->shape->revolution.axis;
        const p31_vec3 across = p31_revolution_fit(&piece->shape->revolution).across;
        piece->plane =
            (p31_frame){axis->origin, across, axis->direction, p31_v3_cross(across, axis->direction)};
    }
    p31_loop *loops = P31_NEW_ARRAY(&subject->arena, p31_loop, area->count);
    for (size_t i = 0; loops && i < area->count; i++) {
        p31_curve *curves = P31_NEW_ARRAY(&subject->arena, p31_curve, area->loops[i].count);
        if (!curves)
            return false;
        for (size_t k = 0; k < area->loops[i].count; k++)
            curves[k] = p31_planar_flatten(&area->loops[i].curves[k], &piece->plane);
        loops[i] = (p31_loop){curves, area->loops[i].count};
    }
    piece->region = loops ? p31_region_new(loops, area->count) : NULL;
    return piece->region != NULL;
}

typedef struct gatherer {
    p31_subject *subject;
    unsigned forms;
} gatherer;

static p31_status add_piece(p31_shape_walk *walk, const p31_shape *shape, uint64_t *index) {
    const gatherer *g = walk->context;
    p31_subject *subject = g->subject;
    p31_piece piece = {shape, .features.first = subject->features.count};
    for (size_t i = 0; i < 2 && !p31_piece_is_leaf(&piece); i++)
        piece.operands[i] = (size_t)p31_shape_walk_value(
            walk, shape->kind == P31_SHAPE_PIPE ? shape->pipe.body : p31_shape_child(shape, i));
    if (!p31_features_add(&subject->features, shape, g->forms, subject->dimension) ||
        !P31_RESERVE(&subject->pieces, subject->pieces.count + 1))
        return P31_E_MEMORY;
    piece.features.end = subject->features.count;
    if (!p31_subject_spend(subject, STEPS_PER_FEATURE * (1 + piece.features.end - piece.features.first)))
        return P31_E_LIMIT;
    if (profile_of(shape) && !flatten_profile(subject, &piece, profile_of(shape)))
        return P31_E_MEMORY;
    *index = subject->pieces.count;
    subject->pieces.items[subject->pieces.count++] = piece;
    return P31_OK;
}

static p31_status add_source(p31_subject *subject, const p31_derivation *derivation, uint32_t set,
                             p31_box *box) {
    gatherer g = {subject, p31_element_forms(derivation->owners[set], subject->dimension)};
    p31_shape_walk walk = {add_piece, &g, .solids_only = true};
    p31_portion source = {set, {subject->pieces.count, 0}, {subject->features.count, 0}};
    const p31_content *content = &derivation->contents[set];
    p31_status status = P31_OK;
    for (size_t i = 0; i < content->count && status == P31_OK; i++) {
        const p31_shape *shape = derivation->part->items.items[content->items[i]].shape;
        status = p31_subject_spend(subject, 1) ? P31_OK : P31_E_LIMIT;
        if (status != P31_OK || shape->kind == P31_SHAPE_DIRECTION ||
            (status = p31_shape_walk_run(&walk, shape)) != P31_OK)
            continue;
        p31_piece *piece = &subject->pieces.items[p31_shape_walk_value(&walk, shape)];
        const p31_box own = piece->sent ? *box : p31_shape_box(shape);
        p31_box_add_box(box, &own);
        piece->sent = piece->material = true;
    }
    p31_shape_walk_free(&walk);
    source.pieces.end = subject->pieces.count;
    source.features.end = subject->features.count;
    return status != P31_OK || P31_PUSH(&subject->sources, source) ? status : P31_E_MEMORY;
}

static void clear(p31_subject *subject) {
    for (size_t i = 0; i < subject->pieces.count; i++)
        p31_region_free(subject->pieces.items[i].region);
    subject->pieces.count = subject->sources.count = subject->features.count = subject->samples.count = 0;
    p31_arena_reset(&subject->arena);
}

bool p31_subject_gather(p31_subject *subject, const p31_derivation *derivation, const p31_element *element) {
    clear(subject);
    subject->dimension = p31_part_dimension(derivation->part);
    p31_box box = p31_box_empty();
    p31_status status = P31_OK;
    for (size_t i = 0; i < element->source_count && status == P31_OK; i++)
        status = add_source(subject, derivation, element->sources[i], &box);
    subject->tolerance = p31_clamp(TOLERANCE_SHARE * p31_box_diagonal(&box), LEAST_TOLERANCE, MOST_TOLERANCE);
    p31_piece *pieces = subject->pieces.items;
    for (size_t i = subject->pieces.count; i-- > 0;) {
        const p31_shape *shape = pieces[i].shape;
        if (!pieces[i].material || p31_piece_is_leaf(&pieces[i]))
            continue;
        pieces[pieces[i].operands[0]].material = true;
        if (shape->kind == P31_SHAPE_BOOLEAN && shape->boolean.op != P31_BOOLEAN_DIFFERENCE)
            pieces[pieces[i].operands[1]].material = true;
    }
    return status != P31_E_MEMORY;
}

void p31_subject_free(p31_subject *subject) {
    clear(subject);
    P31_ARRAY_FREE(&subject->pieces);
    P31_ARRAY_FREE(&subject->sources);
    P31_ARRAY_FREE(&subject->features);
    P31_ARRAY_FREE(&subject->samples);
    p31_arena_free(&subject->arena);
}

bool p31_subject_has_solid(const p31_subject *subject, p31_range pieces) {
    for (size_t i = pieces.first; i < pieces.end; i++)
        if (p31_shape_is_solid(subject->pieces.items[i].shape))
            return true;
    return false;
}

/* ---- Distances ---- */

/* Of the intersection of two bodies whose faces meet at right angles. */
static double at_right_angles(double a, double b) {
    return a > 0 && b > 0 ? hypot(a, b) : fmax(a, b);
}

static double beyond(double value, double length) {
    return fmax(-value, value - length);
}

static double profile_distance(const p31_piece *piece, p31_vec2 at) {
    const p31_area *area = profile_of(piece->shape);
    const p31_vec3 point = p31_frame_point2(&piece->plane, at);
    double least = INFINITY;
    for (const p31_loop *loop = area->loops; loop != area->loops + area->count; loop++)
        for (size_t i = 0; i < loop->count; i++)
            least = fmin(least, p31_curve_distance(&loop->curves[i], point));
    return p31_region_locate(piece->region, at) == P31_LOCATION_INSIDE ? -least : least;
}

static double extrusion_distance(const p31_piece *piece, p31_vec3 point) {
    const p31_extrusion *extrusion = &piece->shape->extrusion;
    const p31_vec3 way = p31_frame_local_vector(&piece->plane, extrusion->direction);
    const p31_vec3 at = p31_frame_local(&piece->plane, point);
    const double travel = at.z / way.z;
    const double side = profile_distance(piece, p31_v3_xy(p31_v3_add_scaled(at, way, -travel)));
    return fabs(way.z) * at_right_angles(side, beyond(travel, extrusion->depth));
}

static double revolution_distance(const p31_piece *piece, p31_vec3 point) {
    const p31_revolution *revolution = &piece->shape->revolution;
    const p31_vec3 at = p31_frame_local(&piece->plane, point);
    const double radius = hypot(at.x, at.z), round = profile_distance(piece, p31_v2(radius, at.y));
    if (revolution->angle >= P31_TWO_PI - P31_ZERO_VALUE)
        return round;
    const double past =
        fabs(remainder(atan2(-at.z, at.x) - revolution->angle / 2, P31_TWO_PI)) - revolution->angle / 2;
    return fmax(round, radius * sin(p31_clamp(past, -P31_HALF_PI, P31_HALF_PI)));
}

static double block_distance(const p31_block_solid *block, p31_vec3 point) {
    const p31_vec3 at = p31_frame_local(&block->frame, point);
    return at_right_angles(at_right_angles(beyond(at.x, block->size.x), beyond(at.y, block->size.y)),
                           beyond(at.z, block->size.z));
}

/* Any other solid is what lies behind all of its faces. */
static double faces_distance(const p31_subject *subject, const p31_piece *leaf, p31_vec3 point) {
    const p31_shape *shape = leaf->shape;
    double most = shape->kind == P31_SHAPE_CONE ? -p31_meridian(&shape->cone.axis, point).y : -INFINITY;
    for (size_t i = leaf->features.first; i < leaf->features.end; i++) {
        const double distance = p31_feature_distance(&subject->features.items[i], point);
        most = shape->kind == P31_SHAPE_CYLINDER ? at_right_angles(most, distance) : fmax(most, distance);
    }
    return most;
}

double p31_piece_outline_distance(const p31_subject *subject, const p31_piece *leaf, p31_vec3 point) {
    const bool endless = leaf->shape->kind == P31_SHAPE_AXIS1 || leaf->shape->kind == P31_SHAPE_AXIS2;
    double least = INFINITY;
    for (size_t i = leaf->features.first + (leaf->shape->kind == P31_SHAPE_SURFACE); i < leaf->features.end;
         i++) {
        const p31_feature *feature = &subject->features.items[i];
        least = fmin(least, p31_feature_is_curve(feature) && !endless
                                ? p31_curve_distance(&feature->curve, point)
                                : fabs(p31_feature_distance(feature, point)));
    }
    return least;
}

double p31_piece_distance(p31_subject *subject, const p31_piece *leaf, p31_vec3 point) {
    if (!p31_subject_spend(subject, 1 + leaf->features.end - leaf->features.first))
        return 0;
    switch (leaf->shape->kind) {
    case P31_SHAPE_FILL_AREA:
    case P31_SHAPE_SURFACE: {
        const p31_vec3 at = p31_frame_local(&leaf->plane, point);
        return hypot(fmax(0, profile_distance(leaf, p31_v3_xy(at))), at.z);
    }
    case P31_SHAPE_EXTRUSION:
        return extrusion_distance(leaf, point);
    case P31_SHAPE_REVOLUTION:
        return revolution_distance(leaf, point);
    case P31_SHAPE_BLOCK:
        return block_distance(&leaf->shape->block, point);
    default:
        return (p31_shape_is_solid(leaf->shape) ? faces_distance : p31_piece_outline_distance)(subject, leaf,
                                                                                               point);
    }
}

static double combined(const p31_piece *pieces, const p31_piece *piece) {
    const double a = pieces[piece->operands[0]].value, b = pieces[piece->operands[1]].value;
    if (piece->shape->kind == P31_SHAPE_PIPE || piece->shape->boolean.op == P31_BOOLEAN_UNION)
        return fmin(a, b);
    return fmax(a, piece->shape->boolean.op == P31_BOOLEAN_DIFFERENCE ? -b : b);
}

double p31_subject_distance(p31_subject *subject, p31_range pieces, bool solids, p31_vec3 point) {
    if (!p31_subject_spend(subject, pieces.end - pieces.first))
        return 0;
    double least = INFINITY;
    for (size_t i = pieces.first; i < pieces.end; i++) {
        p31_piece *piece = &subject->pieces.items[i];
        if (solids && !p31_shape_is_solid(piece->shape))
            continue;
        piece->value = p31_piece_is_leaf(piece) ? p31_piece_distance(subject, piece, point)
                                                : combined(subject->pieces.items, piece);
        if (piece->sent)
            least = fmin(least, piece->value);
    }
    return least;
}

const p31_axis *p31_piece_axis(const p31_subject *subject, const p31_piece *leaf) {
    const p31_shape *shape = leaf->shape;
    if (shape->kind == P31_SHAPE_REVOLUTION)
        return &shape->revolution.axis;
    if (!p31_shape_is_solid(shape) || shape->kind == P31_SHAPE_SPHERE || !p31_piece_is_leaf(leaf))
        return NULL;
    const p31_feature *features = subject->features.items;
    if (shape->kind != P31_SHAPE_EXTRUSION)
        return features[leaf->features.first].kind == P31_FEATURE_PLANE
                   ? NULL
                   : &features[leaf->features.first].axis;
    const p31_feature *side = &features[leaf->features.first + 2]; /* after the two ends */
    for (const p31_feature *other = side; other != features + leaf->features.end; other++)
        if (other->kind != P31_FEATURE_CONE || !p31_v3_coincide(other->axis.origin, side->axis.origin))
            return NULL;
    return &side->axis;
}
