#include "support/heap.h"
#include "support/test.h"

#include <plib31/family.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char CUBE[] =
    "#include <plib31.h>\n"
    "#include <stdlib.h>\n"
    "void p31_program(p31_view *view) {\n"
    "    const double side = p31_param_real(view, \"side\");\n"
    "    if (side == 13)\n"
    "        _Exit(3);\n"
    "    p31_blk_gen(view, side, side, side, p31_a2p_ref_sys(view, P31_TDB), P31_CAD);\n"
    "}\n";

/* What the callbacks were told, one line for each call. */
typedef struct heard {
    char text[2048];
} heard;

#define HEAR(context, ...)                                                                                 \
    snprintf(strchr(((heard *)(context))->text, '\0'), sizeof(heard) - strlen(((heard *)(context))->text), \
             __VA_ARGS__)

static void hear_warning(void *context, const char *path, size_t line, const char *message) {
    HEAR(context, "%s:%zu: %s\n", strrchr(path, '/') + 1, line, message);
}

static void hear_finding(void *context, const p31_row_outcome *row, p31_severity severity, const char *text) {
    HEAR(context, "%s %s: %s\n", row->stem, p31_severity_name(severity), text);
}

static void hear_row(void *context, const p31_row_outcome *row) {
    const char *state = row->up_to_date ? "kept" : "made";
    HEAR(context, "%zu %zu %s %s\n", row->row, row->line, row->name,
         row->status == P31_OK ? state : "failed");
}

static void hear_path(void *context, const char *path) {
    HEAR(context, "%s\n", strrchr(path, '/') + 1);
}

static p31_built_program *built_cube(void) {
    setenv("PLIB31_CACHE", test_path("cache"), 1);
    p31_built_program *program;
    p31_error error;
    if (p31_program_build(&program, test_write_file("cube.c", CUBE), NULL, &error) != P31_OK)
        test_stop(error.message, __FILE__, __LINE__);
    return program;
}

static p31_family_options listening(heard *ear) {
    static const char *const formats[] = {"p21"};
    *ear = (heard){""};
    return (p31_family_options){.formats = formats,
                                .format_count = 1,
                                .pictures = P31_PICTURES_NO,
                                .context = ear,
                                .on_warning = hear_warning,
                                .on_row_finding = hear_finding,
                                .on_row = hear_row};
}

static p31_family_totals make_cubes(const char *folder, const char *table, p31_family_order order,
                                    heard *ear) {
    p31_built_program *program = built_cube();
    const p31_family_options options = listening(ear);
    p31_family *family;
    p31_family_totals totals;
    REQUIRE(p31_family_open(&family, program, test_write_file("cubes.csv", table), &options, NULL) == P31_OK);
    order.processes = 1;
    CHECK_INT(p31_family_make(family, test_path(folder), &order, &totals, NULL), P31_OK);
    p31_family_destroy(family);
    p31_built_program_free(program);
    return totals;
}

static bool exists(const char *name) {
    return access(test_path(name), F_OK) == 0;
}

TEST(family, tells_each_row_and_outlives_those_that_fail) {
    heard ear;
    const p31_family_totals totals =
        make_cubes("mixed", "id,side\na/b,2\nflat,-1\nquits,13\nlast,3\n", (p31_family_order){0}, &ear);
    CHECK(totals.made == 2 && totals.failed == 2 && totals.up_to_date == 0);
    CHECK_CONTAINS(ear.text, "0 2 a/b made\nflat error: BLK_GEN: error 3");
    CHECK_CONTAINS(ear.text, "\n1 3 flat failed\nquits error: ");
    CHECK_CONTAINS(ear.text, "\n2 4 quits failed\n3 5 last made\n");
    CHECK(exists("mixed/a_b.p21") && exists("mixed/" P31_FAMILY_PAGE) && !exists("mixed/flat.p21"));
    CHECK_CONTAINS(test_read_file(test_path("mixed/" P31_FAMILY_INDEX), NULL),
                   "{\"name\":\"last\",\"line\":5,\"status\":\"ok\",\"parameters\":{\"side\":3},"
                   "\"properties\":{\"id\":\"last\"}");
}

TEST(family, keeps_a_row_that_moved_and_prunes_one_that_left) {
    heard ear;
    make_cubes("edited", "id,side\nold,1\nsame,2\n", (p31_family_order){0}, &ear);
    make_cubes("edited", "id,side\nsame,2\nnew,3\n", (p31_family_order){0}, &ear);
    CHECK_TEXT(ear.text, "0 2 same kept\n1 3 new made\nold.p21:0: this stale file is not in the catalogue; "
                         "--prune removes it\n");
    CHECK_CONTAINS(test_read_file(test_path("edited/" P31_FAMILY_INDEX), NULL), "\"same\",\"line\":2,");
    heard stale = {""};
    CHECK_INT(p31_family_find_stale(test_path("edited"), hear_path, &stale, NULL), P31_OK);
    CHECK_TEXT(stale.text, "old.p21\n");
    const p31_family_totals totals =
        make_cubes("edited", "id,side\nsame,2\nnew,3\n", (p31_family_order){.prune = true}, &ear);
    CHECK(totals.pruned == 1 && totals.up_to_date == 2 && !exists("edited/old.p21"));
}

TEST(family, shards_give_the_index_of_one_run) {
    static const char table[] = "id,side\na,1\nb,2\nc,3\n";
    heard ear;
    setenv("SOURCE_DATE_EPOCH", "0", 1);
    make_cubes("whole", table, (p31_family_order){0}, &ear);
    CHECK_INT(make_cubes("shards", table, (p31_family_order){.shard = 1, .shards = 2}, &ear).made, 1);
    CHECK_INT(make_cubes("shards", table, (p31_family_order){.shard = 0, .shards = 2}, &ear).made, 2);
    CHECK_TEXT(test_read_file(test_path("shards/" P31_FAMILY_INDEX), NULL),
               test_read_file(test_path("whole/" P31_FAMILY_INDEX), NULL));
    unsetenv("SOURCE_DATE_EPOCH");
}

TEST(family, refuses_wrong_usage_and_changes_nothing) {
    p31_built_program *program = built_cube();
    const char *table = test_write_file("cubes.csv", "id,side\na,1\n");
    p31_family *family;
    p31_error error;
    p31_family_options options = {.formats = (const char *const[]){"pdf"}, .format_count = 1};
    CHECK_INT(p31_family_open(&family, program, table, &options, &error), P31_E_USAGE);
    CHECK(!family);
    CHECK_CONTAINS(error.message, "'pdf'");
    REQUIRE(p31_family_open(&family, program, table, NULL, NULL) == P31_OK);
    CHECK(p31_family_has_pictures(family) && p31_table_row_count(p31_family_table(family)) == 1);
    CHECK_INT(
        p31_family_make(family, test_path("none"), &(p31_family_order){.shard = 2, .shards = 2}, NULL, NULL),
        P31_E_USAGE);
    const char *mine = test_write_file("a.step", "my own work");
    CHECK_INT(p31_family_make(family, test_path("."), NULL, NULL, &error), P31_E_USAGE);
    CHECK_CONTAINS(error.message, "a.step would be replaced");
    CHECK_TEXT(test_read_file(mine, NULL), "my own work");
    CHECK(!exists("none"));
    p31_family_destroy(family);
    p31_built_program_free(program);
}

typedef struct rerun {
    p31_family *family;
    const char *folder;
} rerun;

static p31_status prune_again(void *context) {
    const rerun *job = context;
    p31_family_totals totals;
    const p31_status status =
        p31_family_make(job->family, job->folder, &(p31_family_order){.prune = true}, &totals, NULL);
    CHECK(totals.made == 0 && totals.failed == 0 && totals.pruned == 0);
    return status;
}

TEST(family, loses_nothing_when_memory_runs_out) {
    heard ear;
    make_cubes("tight", "id,side\na,1\nA,2\n", (p31_family_order){0}, &ear);
    const char *index = test_read_file(test_path("tight/" P31_FAMILY_INDEX), NULL);
    p31_built_program *program = built_cube();
    p31_family_options options = listening(&ear);
    options.on_row = NULL;
    rerun job = {.folder = test_path("tight")};
    REQUIRE(p31_family_open(&job.family, program, test_path("cubes.csv"), &options, NULL) == P31_OK);
    test_fail_each_allocation(prune_again, &job);
    CHECK_TEXT(test_read_file(test_path("tight/" P31_FAMILY_INDEX), NULL), index);
    CHECK(exists("tight/a.p21") && exists("tight/A-2.p21"));
    p31_family_destroy(job.family);
    p31_built_program_free(program);
}
