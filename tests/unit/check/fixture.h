/** @file Checking a few instances against a schema written in the test. */
#ifndef TESTS_UNIT_CHECK_FIXTURE_H
#define TESTS_UNIT_CHECK_FIXTURE_H

#include "base/text.h"
#include "plib31/check.h"
#include "support/test.h"

/** Schema `s` with these declarations, and a model of it with this DATA section. */
typedef struct fixture {
    p31_schema_set *schemas;
    p31_model *model;
} fixture;

fixture fixture_open(const char *declarations, const char *data);
void fixture_close(fixture *f);

/** Appends each finding as "kind rule #id;", or with `messages` as "kind rule #id: message\n". */
void fixture_list(p31_text *out, const p31_report *report, bool messages);

/** The findings of one check, in that form. The text lasts until the next call of a function of this file. */
const char *findings_with(const char *declarations, const char *data, p31_check_options options,
                          bool messages);

/** The same, after checking that they and their messages do not depend on the optimisations. */
const char *findings(const char *declarations, const char *data);
const char *messages(const char *declarations, const char *data);

typedef enum expected_truth { IS_FALSE, IS_UNKNOWN, IS_TRUE } expected_truth;

/** Checks the value of each expression, up to a NULL, as a WHERE rule of an entity `t`. `t` is what follows
 *  "ENTITY t" up to its rules; `data` holds one instance of it. */
void check_truths(expected_truth expected, const char *declarations, const char *t, const char *data,
                  const char *const *expressions);

#define TRUTHS(expected, declarations, t, data, ...) \
    check_truths((expected), (declarations), (t), (data), (const char *const[]){__VA_ARGS__, NULL})

/** The same for expressions that need no data. */
#define ALL(expected, declarations, ...) TRUTHS((expected), (declarations), ";", "#1=T();", __VA_ARGS__)

#endif
