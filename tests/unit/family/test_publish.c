#include "publish/description.h"
#include "support/heap.h"
#include "support/test.h"

#include <stdlib.h>
#include <string.h>

static const char BAR[] = "#include <plib31.h>\n"
                          "void p31_program(p31_view *view) {\n"
                          "    p31_blk_gen(view, 1, 1, p31_param_real(view, \"length\"),\n"
                          "                p31_a2p_ref_sys(view, P31_TDB), P31_CAD);\n"
                          "}\n";

static const char LIBRARY[] = "shared: [&quick {formats: [p21], pictures: false}]\n"
                              "families:\n"
                              "  - <<: *quick\n"
                              "    id: bar\n"
                              "    program: bar.c\n"
                              "    table: bars.csv\n"
                              "    series: {length: {values: [1, 2, 3], max: most}}\n"
                              "    columns: {length: {label: Length, unit: mm}}\n"
                              "    sets: {body: {colour: '#f80'}}\n";

static p31_status read_library(void *path) {
    p31_pool pool = {0};
    const p31_publication_options options = {0};
    p31_mistakes mistakes = {.options = &options, .path = path, .pool = &pool};
    p31_said_library library;
    const p31_status status = p31_read_description(&library, &mistakes, NULL);
    if (status == P31_OK) {
        const double *colour = library.families.items[0].facts.sets[0].colour;
        CHECK(colour[0] == 1 && colour[1] == 0x88 / 255.0 && colour[2] == 0);
    }
    p31_pool_free(&pool);
    return status;
}

TEST(publish, reads_a_description_whole_or_not_at_all) {
    test_fail_each_allocation(read_library, (void *)test_write_file("read.yaml", LIBRARY));
}

TEST(publish, names_the_first_mistake_without_a_callback) {
    p31_publication *publication;
    p31_error error;
    CHECK(p31_publication_open(&publication, test_write_file("wrong.yaml", "title: x\nfamiles: []\n"), NULL,
                               &error) == P31_E_INPUT);
    CHECK(!publication);
    CHECK(strstr(error.message, "line 2: a library has no key 'familes'; the nearest is 'families'") != NULL);
}

typedef struct republishing {
    p31_publication *publication;
    const char *folder;
} republishing;

static p31_status publish_again(void *context) {
    const republishing *job = context;
    p31_family_totals totals;
    const p31_status status =
        p31_publish(job->publication, job->folder, &(p31_family_order){.prune = true}, &totals, NULL);
    CHECK(totals.made == 0 && totals.failed == 0 && totals.pruned == 0);
    return status;
}

TEST(publish, loses_nothing_when_memory_runs_out) {
    setenv("PLIB31_CACHE", test_path("cache"), 1);
    test_write_file("bar.c", BAR);
    test_write_file("bars.csv", "size,most\nS,2\n");
    republishing job = {.folder = test_path("site")};
    p31_family_totals totals;
    REQUIRE(p31_publication_open(&job.publication, test_write_file("bars.yaml", LIBRARY), NULL, NULL) ==
            P31_OK);
    REQUIRE(p31_publish(job.publication, job.folder, NULL, &totals, NULL) == P31_OK);
    CHECK(totals.made == 2);
    const char *catalogue = test_read_file(test_path("site/" P31_BMECAT_FILE), NULL);
    const char *index = test_read_file(test_path("site/" P31_FAMILY_INDEX), NULL);
    test_fail_each_allocation(publish_again, &job);
    CHECK_TEXT(test_read_file(test_path("site/" P31_BMECAT_FILE), NULL), catalogue);
    CHECK_TEXT(test_read_file(test_path("site/" P31_FAMILY_INDEX), NULL), index);
    p31_publication_destroy(job.publication);
}
