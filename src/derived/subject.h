/** @file The content of an element's sources, as something to measure: which points are in it, and which
 *  features it has. Solids stay trees of primitives, so this needs no solid module. */
#ifndef P31_DERIVED_SUBJECT_H
#define P31_DERIVED_SUBJECT_H

#include "derived/derived.h"
#include "derived/feature.h"
#include "geom/region.h"

/** A stretch of an array. */
typedef struct p31_range {
    size_t first, end;
} p31_range;

/** An item, or an operand within one. */
typedef struct p31_piece {
    const p31_shape *shape;
    size_t operands[2]; /**< Earlier pieces, of a Boolean; a pipe's body is both. */
    bool sent;          /**< It is an item. */
    bool material;      /**< It adds to an item, and is not only cut from it. */
    p31_range features, samples;
    double value; /**< Scratch space. */

    /* Of the profile of a sweep, or of an area or a surface. */
    p31_frame plane; /**< That of a revolution has its axis for y. */
    p31_region *region;
} p31_piece;

/** The pieces and features of one source. */
typedef struct p31_portion {
    uint32_t set;
    p31_range pieces, features;
} p31_portion;

/** Zero it to start; one subject serves one element after another. */
typedef struct p31_subject {
    P31_ARRAY(p31_piece) pieces;
    P31_ARRAY(p31_portion) sources;
    p31_features features;
    P31_ARRAY(p31_vec3) samples; /**< Points on the pieces, once p31_subject_sample has run. */
    int dimension;
    double tolerance;
    int64_t budget; /**< The work that is left. Answers mean nothing once it is negative. */
    p31_arena arena;
} p31_subject;

/** The forms that an element's geometry may have in a view; any, for NULL. */
unsigned p31_element_forms(const p31_element *element, int dimension);

/* Each is false if memory runs out. */
bool p31_subject_gather(p31_subject *subject, const p31_derivation *derivation, const p31_element *element);
bool p31_subject_sample(p31_subject *subject);

void p31_subject_free(p31_subject *subject);

/** Whether there is work left after `steps`. */
static inline bool p31_subject_spend(p31_subject *subject, size_t steps) {
    subject->budget -= (int64_t)steps;
    return subject->budget >= 0;
}

static inline bool p31_piece_is_leaf(const p31_piece *piece) {
    return piece->shape->kind != P31_SHAPE_BOOLEAN && piece->shape->kind != P31_SHAPE_PIPE;
}

bool p31_subject_has_solid(const p31_subject *subject, p31_range pieces);

/** The distance from a leaf, negative inside a solid. That of a solid may be too near to zero. */
double p31_piece_distance(p31_subject *subject, const p31_piece *leaf, p31_vec3 point);

/** The distance from a leaf that is no solid; from the edges of an area or a surface. */
double p31_piece_outline_distance(const p31_subject *subject, const p31_piece *leaf, p31_vec3 point);

/** As p31_piece_distance, for the items among the pieces of whole sources; only for the solids if
 *  `solids`. */
double p31_subject_distance(p31_subject *subject, p31_range pieces, bool solids, p31_vec3 point);

/** A point that every symmetry of a bounded leaf leaves in place. */
p31_vec3 p31_piece_centre(const p31_subject *subject, const p31_piece *leaf);

/** The axis of a cylinder, a cone, a torus, a revolution or an extruded disk or ring; otherwise NULL. */
const p31_axis *p31_piece_axis(const p31_subject *subject, const p31_piece *leaf);

#endif
