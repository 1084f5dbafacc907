/** @file Checking a model against its schema: structure, and every WHERE, UNIQUE, INVERSE and global rule. */
#ifndef PLIB31_CHECK_H
#define PLIB31_CHECK_H

#include "model.h"
#include "report.h"
#include "schema.h"

P31_BEGIN_DECLS

/** The rules of one schema, each compiled when it is first needed. Keep it for as many models as there are:
 *  any number of threads may check with it at once. */
typedef struct p31_checker p31_checker;

/** All zero means the defaults. A rule that runs into a limit is reported as P31_FINDING_UNEVALUATED. */
typedef struct p31_check_options {
    /** The most threads that one check keeps busy; 0 means one for each core. A small model is checked on the
     *  caller's own, unless its rules recurse deeply. */
    unsigned threads;
    /** Evaluates each rule as it is written. Far slower, and meant for testing the optimisations. */
    bool no_optimise;
    /** Calls, loop turns and members visited by one rule on one instance; 0 means 20 million, and 200 more
     *  for each instance of the model. */
    uint64_t max_steps;
    /** Calls in progress at one time; 0 means 10,000, and 8 more for each instance of the model. */
    uint64_t max_depth;
    /** Bytes of the values that one rule holds; 0 means 256 MiB, and 1 KiB more for each instance. */
    uint64_t max_memory;
    P31_RESERVED;
} p31_check_options;

/** `options` may be NULL. The schema must outlive the checker. P31_E_LIMIT for a schema of more than 65,534
 *  types. */
P31_API p31_status p31_checker_create(p31_checker **out, const p31_schema *schema,
                                      const p31_check_options *options, p31_error *error);

/** NULL is allowed. */
P31_API void p31_checker_free(p31_checker *checker);

/** Appends to `report` what is wrong with `model`, ordered by line and instance whatever the number of
 *  threads. Findings are no failure. P31_E_USAGE if the model is not bound to the checker's schema; after
 *  P31_E_MEMORY the report may hold a part of the findings. */
P31_API p31_status p31_check(p31_checker *checker, const p31_model *model, p31_report *report,
                             p31_error *error);

P31_END_DECLS

#endif
