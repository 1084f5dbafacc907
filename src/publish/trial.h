/** @file Trying a program on a few rows, to find the names in a description that mean nothing to it. */
#ifndef P31_PUBLISH_TRIAL_H
#define P31_PUBLISH_TRIAL_H

#include "family/family.h"
#include "publish/description.h"

/** What the views of a family have shown so far, in the pool of the mistakes. */
typedef struct p31_program_trial {
    p31_strings sets;
    p31_strings parameters;
    bool has_run;
} p31_program_trial;

/** Tries one view, and checks the parameters that it fixes. After the last view, it also checks the sets and
 *  the columns that the description names. */
p31_status p31_try_view(p31_program_trial *trial, p31_family *family, const p31_said_family *said,
                        p31_mistakes *mistakes, p31_error *error);

#endif
