#include "plib31.h"
#include "plib31/bimdump.h"
#include "support/test.h"

#include <string.h>

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part))
        count++;
    return count;
}

/* The text of a family of one size. */
static const char *joined(const char *prototype) {
    const char *path = test_path("family.bimj3");
    p31_output *output;
    REQUIRE(p31_output_open(&output, path, NULL) == P31_OK);
    CHECK_INT(p31_bimdump_join(&prototype, 1, "family", P31_FORMAT_BIMJ3, output, NULL), P31_OK);
    CHECK_INT(p31_output_commit(output, NULL), P31_OK);
    p31_output_close(output);
    const char *text = test_read_file(path, NULL);
    REQUIRE(text != NULL);
    return text;
}

TEST(bimdump, joins_a_prototype_of_version_1) {
    const char *path = "testdata/formats/v1-family/prototypes/small.prototype", *text = joined(path);
    const char *members = strstr(test_read_file(path, NULL), ",\"P1\":");
    CHECK_CONTAINS(text, members);
    CHECK_INT(count_of(text, strstr(members, ",\"S\":")),
              2); /* the prototype, and the element that places it */
}

TEST(bimdump, joins_a_prototype_of_version_2) {
    const char *text = joined("testdata/formats/v2.prototype");
    CHECK_INT(count_of(text, "\"_$"), 2);
    CHECK_INT(count_of(text, "\"B\":[0,22,0,2,0,30]"), 2);
    CHECK_INT(count_of(text, "\"B\":[10,12,0,2,0,2]"), 2);
}
