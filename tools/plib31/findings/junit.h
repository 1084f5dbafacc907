/** @file Results as JUnit XML, which CI servers display: one test case for each file. */
#ifndef TOOL_FINDINGS_JUNIT_H
#define TOOL_FINDINGS_JUNIT_H

#include "findings/show.h"

typedef struct junit_suite {
    text_builder cases;
    size_t tests;
    size_t failures;
} junit_suite;

void junit_begin(junit_suite *suite);

/** A file with an error finding is a failure; warnings alone become its output. */
void junit_add(junit_suite *suite, const char *path, const finding_list *findings);

/** Writes the file and frees the suite. */
bool junit_end(junit_suite *suite, const char *path, p31_error *error);

#endif
