/** @file Results as JUnit XML, which CI servers display: one test case for each file. */
#ifndef P31_VALIDATE_JUNIT_H
#define P31_VALIDATE_JUNIT_H

#include "plib31/findings.h"

typedef struct p31_junit {
    const char *command; /**< Such as "validate". */
    p31_output *cases;   /**< In memory. The caller closes it. */
    size_t tests;
    size_t failures;
    size_t skipped;
} p31_junit;

p31_status p31_junit_begin(p31_junit *suite, const char *command, p31_error *error);

/** A file with an error finding is a failure; warnings alone become its output. One without an error is
 * skipped if `unchecked`, the reason why it was not checked, is not NULL. */
p31_status p31_junit_add(p31_junit *suite, const char *path, const p31_report *findings,
                         const char *unchecked, p31_error *error);

p31_status p31_junit_save(p31_junit *suite, const char *path, p31_error *error);

#endif
