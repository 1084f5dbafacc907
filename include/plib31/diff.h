/** @file Comparing two models by content, or by shape. */
#ifndef PLIB31_DIFF_H
#define PLIB31_DIFF_H

#include "model.h"

P31_BEGIN_DECLS

/** All zero, or a NULL pointer, gives the defaults. */
typedef struct p31_diff_options {
    /** Reals that differ by no more than this are equal. */
    double tolerance;
    P31_RESERVED;
} p31_diff_options;

typedef enum p31_difference_kind {
    P31_DIFFERENCE_CHANGED, /**< Two instances have the same place, and other values. */
    P31_DIFFERENCE_REMOVED, /**< An instance is only in the first model. */
    P31_DIFFERENCE_ADDED,   /**< An instance is only in the second model. */
    P31_DIFFERENCE_FILE     /**< The declared schemas, the anchors or the like differ. */
} p31_difference_kind;

typedef struct p31_difference {
    p31_difference_kind kind;
    uint64_t first_id, first_line;   /**< In the first model; 0 where there is none. */
    uint64_t second_id, second_line; /**< In the second model, likewise. */
    /** One line, complete without the members above: "#7 -> #9 CIRCLE.radius: 5. -> 6.", "only in the first:
     *  #3=...". */
    const char *message;
} p31_difference;

typedef struct p31_diff p31_diff;

/** Compares the instances of two models, ignoring ids, order, layout, encoding and all of the header but the
 *  schema's name. When both have a schema, the order within a SET or BAG is ignored too. The caller frees
 *  *diff, which does not refer to the models. P31_E_INPUT when part of a file could not be read; P31_E_USAGE
 *  for a tolerance that is negative or not finite. */
P31_API p31_status p31_model_diff(p31_diff **diff, const p31_model *first, const p31_model *second,
                                  const p31_diff_options *options, p31_error *error);

/** Compares the solids and sheets of two views or STEP models, however they are written and grouped.
 * Component files are sought beside a path, which may be NULL. The tolerance is in millimetres, and 0 gives
 * 0.0005 or a hundred-thousandth of a body's size, whichever is more. A difference has the ids of the bodies,
 * and no lines. P31_E_INPUT when a shape is broken, empty or not all read. A view with solids needs the solid
 * module. */
P31_API p31_status p31_model_diff_shapes(p31_diff **diff, const p31_model *first, const char *first_path,
                                         const p31_model *second, const char *second_path,
                                         const p31_diff_options *options, p31_error *error);

/** Zero when the models have the same content. */
P31_API size_t p31_diff_count(const p31_diff *diff);

/** The difference at `index`, or NULL past the end. */
P31_API const p31_difference *p31_diff_at(const p31_diff *diff, size_t index);

/** NULL is allowed. */
P31_API void p31_diff_free(p31_diff *diff);

P31_END_DECLS

#endif
