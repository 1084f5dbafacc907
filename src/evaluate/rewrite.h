/** @file A copy of a model in which some instances give way to others. Kept instances keep their ids. */
#ifndef P31_EVALUATE_REWRITE_H
#define P31_EVALUATE_REWRITE_H

#include "base/array.h"
#include "step/read/source.h"
#include "step/write/writer.h"

typedef enum p31_fate {
    P31_FATE_KEPT,
    P31_FATE_REPLACED, /**< Its referrers refer to what stands for it. */
    P31_FATE_DROPPED   /**< Only replaced instances needed it. */
} p31_fate;

typedef struct p31_rewritten {
    p31_fate fate;
    uint32_t referrers;    /**< References to it from kept instances. */
    uint32_t first, count; /**< What stands for it, among `stand_ins`. */
    const char *new_name;  /**< For a representation that is now of another kind. */
    double factor;         /**< For a measure that must grow; else 0. */
} p31_rewritten;

typedef struct p31_rewrite {
    p31_source *source;
    p31_step_writer *writer;
    p31_rewritten *instances;
    p31_values stand_ins;
} p31_rewrite;

/** Failures are recorded in the source or in the writer's model. */
void p31_rewrite_start(p31_rewrite *rewrite, p31_source *source, p31_step_writer *writer);
void p31_rewrite_free(p31_rewrite *rewrite);

/** Marks a kept instance as replaced, and drops all that only it needed. */
void p31_rewrite_replace(p31_rewrite *rewrite, uint32_t instance);

/** Gives every kept instance its place in the new model. Instances that are built later get new ids. */
void p31_rewrite_reserve(p31_rewrite *rewrite);

/** Fills in the kept instances, once every replaced one has its stand-ins. */
void p31_rewrite_finish(p31_rewrite *rewrite);

/** Copies the header, with `schema` in place of its own unless that is NULL. */
void p31_rewrite_header(p31_rewrite *rewrite, const char *schema);

#endif
