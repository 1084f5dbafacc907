/* The values of derived and inverse attributes, from the rule evaluator. */
#ifndef P31_ACCESS_DERIVE_H
#define P31_ACCESS_DERIVE_H

#include "access/term.h"
#include "check/compile/program.h"
#include "check/machine/survey.h"

/** Zero but for `model` and `options` at first; the rest is made on first need. */
typedef struct p31_deriver {
    const p31_model *model;
    p31_check_options options;
    p31_survey survey;
    p31_rulebook program;
    p31_machine machine;
    bool surveyed;
} p31_deriver;

/** Makes `survey` ready. False when memory runs out. */
bool p31_deriver_survey(p31_deriver *deriver);

/** The message names no instance. */
p31_status p31_deriver_get(p31_deriver *deriver, p31_term *out, p31_arena *arena, uint32_t index,
                           const p31_attribute *attribute, p31_error *error);

void p31_deriver_free(p31_deriver *deriver);

#endif
