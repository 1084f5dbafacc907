/* Two models under comparison, and the steps that compare them.
 *
 * Comparing means finding a pairing of their instances under which paired instances have equal values. Three
 * ways to pair are tried in turn, and each pairing is verified value by value, so "no difference" never rests
 * on a hash. */
#ifndef P31_DIFF_COMPARISON_H
#define P31_DIFF_COMPARISON_H

#include "base/array.h"
#include "base/map.h"
#include "model/model.h"
#include "plib31/diff.h"

/** One value of an instance type, in an order that does not depend on how the instance was spelt. */
typedef struct p31_compared_slot {
    uint32_t slot;
    const p31_attribute *attribute; /* NULL without a schema */
} p31_compared_slot;

typedef struct p31_layout {
    uint64_t hash; /* equal just where two types have the same entities and fields */
    p31_compared_slot *fields;
} p31_layout;

/** An end of a reference, as the instance at its other end sees it. */
typedef struct p31_link {
    uint32_t node;
    uint32_t label; /* the place of the reference; odd where `node` is the referrer */
} p31_link;

typedef struct p31_side {
    const p31_model *model;
    bool typed;          /* both models have one schema */
    p31_layout *layouts; /* by type */
    p31_dict resources;  /* from "#12" or "@12" in the REFERENCE section to the bits of its resource */

    /* By instance. */
    uint32_t *partner; /* in the other model, or P31_NO_INDEX */
    uint64_t *content; /* a hash of its type and of its values other than references */
    double *weight;    /* a sum of its numbers, for choosing the nearest of several candidates */
    size_t *link_starts;
    p31_link *links;
} p31_side;

typedef struct p31_comparison {
    p31_side sides[2];
    double tolerance;
    /** The numbers of both models fall into runs with no gap wider than the tolerance; this holds the first
     *  of each. Numbers are hashed by their run, so that all which may be equal hash alike. */
    P31_ARRAY(double) runs;
    p31_dict layouts; /* from the description of each, in either model, to its hash */
    p31_arena arena;
    bool out_of_memory;
} p31_comparison;

/** Zeroed memory that lasts as long as the comparison; NULL, with out_of_memory set, when there is none. */
void *p31_comparison_alloc(p31_comparison *c, size_t count, size_t size);

static inline const p31_layout *p31_layout_of(const p31_side *side, uint32_t index) {
    return &side->layouts[side->model->instances[index].type];
}

static inline const p31_type *p31_compared_type(const p31_compared_slot *field) {
    return field->attribute ? field->attribute->type : NULL;
}

static inline void p31_pair(p31_comparison *c, uint32_t first, uint32_t second) {
    c->sides[0].partner[first] = second;
    c->sides[1].partner[second] = first;
}

/* ---- content.c ---- */

/** Fills in the layouts, the resources and the runs, and makes room for the partners. */
void p31_comparison_prepare(p31_comparison *c);

/** The resource of an external instance, or `$`. */
p31_value p31_resource_of(const p31_side *side, uint32_t index);

/** With `paired`, a reference hashes as its partner does; without, all references hash alike. */
uint64_t p31_content_hash(const p31_comparison *c, int side, p31_value value, const p31_type *type,
                          bool paired);

double p31_content_weight(p31_value value, const p31_type *type);

/** Whether a value of the first model and one of the second are equal under the pairing. */
bool p31_content_equal(p31_comparison *c, p31_value first, p31_value second, const p31_type *type);

/* ---- graph.c ---- */

/** Fills in the contents, weights and links. */
void p31_comparison_link(p31_comparison *c);

/* ---- The ways to pair. Each starts with no partners. ---- */

/** Pairs all instances if the two graphs are alike; false, with the pairing unfinished, if they prove not to
 *  be. */
bool p31_pair_by_refinement(p31_comparison *c);

/** Pairs the instances that most likely stand for each other in models that differ. */
void p31_pair_by_likeness(p31_comparison *c);

/* ---- diff.c ---- */

/** P31_E_USAGE for a tolerance that is negative or not finite. */
p31_status p31_diff_check_tolerance(double tolerance, p31_error *error);

/* ---- differences.c ---- */

struct p31_diff {
    P31_ARRAY(p31_difference) differences;
    p31_arena messages;
};

/** Counts the differences of instances and anchors under the pairing, up to `limit`, and lists them if `diff`
 *  is not NULL. */
size_t p31_find_differences(p31_comparison *c, p31_diff *diff, size_t limit);

/** Lists a difference of the declared schemas, if there is one. */
void p31_compare_schemas(p31_comparison *c, p31_diff *diff);

#endif
