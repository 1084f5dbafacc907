/** @file What every machine needs to know of a model, and starting one on it. */
#ifndef P31_CHECK_MACHINE_SURVEY_H
#define P31_CHECK_MACHINE_SURVEY_H

#include "base/parallel.h"
#include "check/machine/machine.h"
#include "plib31/check.h"

/** Threads may share it. `present`, `type_of` and `intact` are as in p31_machine. */
typedef struct p31_survey {
    const p31_model *model;
    p31_model_index index;
    uint64_t *present;
    uint32_t *type_of;
    bool intact;
} p31_survey;

/** False when memory runs out. The survey is to be freed either way. */
bool p31_survey_make(p31_survey *survey, const p31_model *model);
void p31_survey_free(p31_survey *survey);

/** Sets up a machine but for its `steps` and `stack_floor`. False when memory runs out; it is to be freed
 *  either way. */
bool p31_machine_start(p31_machine *m, p31_rulebook *program, const p31_survey *survey,
                       const p31_check_options *options);

/** How much of the caller's stack an evaluation may use. One that needs more starts again on a thread. */
enum { P31_BORROWED_STACK = 48 << 10 };

/** Starts one of `threads` with a stack for evaluating on this model, having set `*stack` to how much of it a
 *  machine may use. Returns whether it started. */
bool p31_machine_thread_start(p31_thread *thread, size_t *stack, const p31_model *model, unsigned threads,
                              void *(*work)(void *), void *context);

#endif
