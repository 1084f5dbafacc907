/* A language binding supplies its own places. */
#include "api/errors.h"
#include "calls.h"

#include <stdio.h>

typedef struct script {
    p31_source_place line;
    int descriptions;
} script;

static p31_source_place mark(void *context) {
    return ((script *)context)->line;
}

static void describe(void *context, p31_source_place place, char *text, size_t size) {
    ((script *)context)->descriptions++;
    snprintf(text, size, "nut.py:%u", (unsigned)place);
}

TEST(locator, names_the_first_failed_call_only_when_a_message_is_asked_for) {
    static script running;
    running = (script){.line = 7};
    p31_view *view = test_view_with(NULL);
    p31_view_set_locator(view, (p31_locator){mark, describe, &running});
    p31_sph_gen(view, -1, 0, P31_CAD);
    running.line = 8;
    p31_sph_gen(view, -2, 0, P31_CAD);
    CHECK_INT(running.descriptions, 0);
    p31_error error;
    CHECK_INT(p31_view_status(view, &error), P31_E_INPUT);
    CHECK_CONTAINS(error.message, "; at nut.py:7");
    CHECK_INT(p31_view_status(view, NULL), P31_E_INPUT);
    CHECK_INT(running.descriptions, 1);
}
