/* The populations of testdata/populations, with changes, and what the checks say of them. */
#ifndef TESTS_POPULATION_POPULATIONS_H
#define TESTS_POPULATION_POPULATIONS_H

#include "base/text.h"
#include "model/model.h"
#include "support/test.h"

/** The built-in schema, compiled once for all tests. */
p31_schema_set *native_schemas(void);
const p31_schema *native_schema(void);

/** Reads Part 21 or Part 28 text. Its findings go to `report`; if that is NULL, it must have none. */
p31_model *read_text(const char *text, size_t size, p31_report *report);

/** Reads NAME.p21 with its instances replaced, removed ("#7=") or added to by the lines of `changes`. */
p31_model *read_population(const char *name, const char *changes, p31_report *report);

/** Adds the findings of the structure checks and the rules, and if asked those of the propositions. */
void check_model(const p31_model *model, bool propositions, p31_report *report);

/** Checks that neither a rule nor a proposition finds anything. `what` names the model in a failure. */
bool has_no_finding(const p31_model *model, const char *what);

#endif
