/* Reading and writing against the workshop schema. */
#ifndef TESTS_UNIT_PART28_FIXTURE_H
#define TESTS_UNIT_PART28_FIXTURE_H

#include "base/text.h"
#include "plib31/model.h"
#include "support/test.h"

#include <string.h>

#define FIXTURES "testdata/part28/"

typedef struct conversion {
    p31_status status;
    p31_text output;
    p31_text findings; /* a line each: "line #instance message" */
} conversion;

/** Reads `size` bytes of either encoding and writes them in `encoding`. */
conversion convert(const char *bytes, size_t size, p31_encoding encoding);

void conversion_free(conversion *c);

#endif
