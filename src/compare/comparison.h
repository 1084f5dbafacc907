/** @file The inside of p31_model_diff_shapes. */
#ifndef P31_COMPARE_COMPARISON_H
#define P31_COMPARE_COMPARISON_H

#include "compare/skin.h"
#include "plib31/diff.h"

typedef struct p31_shape_comparison {
    p31_lumps sides[2];
    double tolerance; /**< The caller's, or 0. */
    p31_diff *diff;
    p31_pool pool; /**< Its `failed` stands for any lack of memory. */
} p31_shape_comparison;

/** In millimetres. */
double p31_shape_tolerance(const p31_shape_comparison *c, const p31_placed_lump *lump);

/** Whether the kind, the volume and the area allow that the two have one form, wherever they lie. */
bool p31_lumps_measure_alike(const p31_shape_comparison *c, const p31_placed_lump *a,
                             const p31_placed_lump *b);

/** Whether they do, and all their faces lie on each other. */
bool p31_lumps_coincide(p31_shape_comparison *c, const p31_placed_lump *a, const p31_placed_lump *b);

/* ---- words.c ---- */

/** How the counts and the volumes of all lumps differ, or "". */
const char *p31_shape_totals(p31_shape_comparison *c);

/* Each adds to the differences. */
void p31_shape_say_totals(p31_shape_comparison *c, const char *text);
void p31_shape_say_changed(p31_shape_comparison *c, const p31_placed_lump *a, const p31_placed_lump *b);
void p31_shape_say_lone(p31_shape_comparison *c, const p31_placed_lump *lump, bool in_second);

#endif
