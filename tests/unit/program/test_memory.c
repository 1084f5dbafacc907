#include "base/folder.h"
#include "plib31/lint.h"
#include "support/heap.h"
#include "support/test.h"

#include <stdlib.h>

/* The byte-order mark makes the compiler read decoded copies. */
static const char *write_program(void) {
    test_write_file("size.inc", "DOUBLE PRECISION X\n");
    return test_write_file("dot.f90", "\xEF\xBB\xBFSUBROUTINE DOT(X)\nINCLUDE 'size.inc'\nSAVE\nN = "
                                      "PNT_CARTESIAN_ABSOLUTE(X, X, X, .TRUE.)\nEND\n");
}

static p31_status build(void *path) {
    p31_remove_tree(test_path("cache"));
    p31_built_program *program;
    const p31_status status = p31_program_build(&program, path, NULL, NULL);
    if (status == P31_OK)
        CHECK_CONTAINS(p31_program_input(program, 1), "size.inc");
    p31_built_program_free(program);
    return status;
}

static p31_status lint(void *path) {
    p31_lint_summary summary;
    const p31_status status = p31_lint(&summary, path, NULL, NULL);
    if (status == P31_OK)
        CHECK(summary.errors == 1 && summary.warnings == 2);
    return status;
}

TEST(program, building_survives_each_failed_allocation) {
    setenv("PLIB31_CACHE", test_path("cache"), 1);
    test_fail_each_allocation(build, (void *)write_program());
}

TEST(program, lint_survives_each_failed_allocation) {
    test_fail_each_allocation(lint, (void *)write_program());
}
