#include "base/error.h"
#include "export/mesh/rounding.h"
#include "plib31.h"
#include "support/heap.h"
#include "support/test.h"

#include <string.h>

/* ---- Rounding ---- */

/* An octahedron whose top and bottom are `height` from its middle. */
static p31_status round_octahedron(p31_rounded_mesh *rounded, double width, double height) {
    static const p31_triangle triangles[] = {{{0, 1, 4}, {0}}, {{1, 2, 4}, {0}}, {{2, 3, 4}, {0}},
                                             {{3, 0, 4}, {0}}, {{1, 0, 5}, {0}}, {{2, 1, 5}, {0}},
                                             {{3, 2, 5}, {0}}, {{0, 3, 5}, {0}}};
    const p31_vec3 points[] = {{5, 0, 0},   {5, width, 0},  {-5, 5, 0},
                               {-5, -5, 0}, {0, 0, height}, {0, 0, -height}};
    const p31_mesh mesh = {points, NULL, triangles, P31_COUNT(points), 0, P31_COUNT(triangles)};
    return p31_mesh_round(rounded, &mesh, &(p31_rounding){.scale = 1, .steps = 1}, NULL);
}

TEST(rounding, drops_only_what_collapses) {
    p31_rounded_mesh rounded = {0};
    CHECK_INT(round_octahedron(&rounded, 2, 3), P31_OK);
    CHECK_INT(rounded.triangles.count, 8);
    CHECK_INT(round_octahedron(&rounded, 0.2, 3), P31_OK);
    CHECK_INT(rounded.triangles.count, 6);
    CHECK_INT(round_octahedron(&rounded, 2, 0.2), P31_E_LIMIT);
    p31_rounded_mesh_free(&rounded);
}

static p31_status round_collapsing(void *context) {
    (void)context;
    p31_rounded_mesh rounded = {0};
    const p31_status status = round_octahedron(&rounded, 0.2, 3);
    p31_rounded_mesh_free(&rounded);
    return status;
}

TEST(rounding, survives_failed_allocations) {
    test_fail_each_allocation(round_collapsing, NULL);
}

/* ---- Files ---- */

typedef struct sample {
    p31_view *view;
    p31_exporter *exporter;
} sample;

/* A circle in a set; at power 3 also a block. */
static sample make_sample(int power) {
    sample made;
    REQUIRE(p31_view_create(&made.view, &(p31_view_options){.power = power}, NULL) == P31_OK);
    const p31_entity origin = p31_a2p_ref_sys(made.view, P31_TDB);
    p31_open_set(made.view, "rim");
    p31_circle_rad_a2p(made.view, p31_param_real_or(made.view, "radius", 2), origin, true, P31_CAD);
    p31_close_set(made.view);
    if (power == 3)
        p31_blk_gen(made.view, 1, 2, 3, origin, P31_CAD);
    REQUIRE(p31_exporter_create(&made.exporter, made.view, NULL, NULL) == P31_OK);
    return made;
}

static void free_sample(sample made) {
    p31_exporter_destroy(made.exporter);
    p31_view_destroy(made.view);
}

typedef struct attempt {
    p31_exporter *exporter; /* NULL joins the paths. */
    p31_format format;      /* For an exporter, P31_FORMAT_UNKNOWN stands for a prototype. */
    const char *paths[2];
    p31_error error;
} attempt;

static p31_status write_to_memory(void *context) {
    attempt *a = context;
    p31_output *output;
    p31_status status = p31_output_open_memory(&output, NULL);
    if (status == P31_OK)
        status = !a->exporter ? p31_bimdump_join(a->paths, 2, "family", a->format, output, &a->error)
                 : a->format  ? p31_exporter_write(a->exporter, a->format, output, &a->error)
                              : p31_bimdump_write_prototype(a->exporter, output, &a->error);
    if (status == P31_OK)
        status = p31_output_finish(output, NULL);
    p31_output_close(output);
    return status;
}

TEST(files, survive_failed_allocations) {
    const p31_format formats[] = {P31_FORMAT_UNKNOWN, P31_FORMAT_GLB, P31_FORMAT_BIMJ3, P31_FORMAT_BIMJZIP,
                                  P31_FORMAT_STL};
    for (int power = 1; power <= 3; power += 2) {
        const sample made = make_sample(power);
        for (size_t i = 0; i < P31_COUNT(formats) - (power == 1); i++) {
            attempt a = {made.exporter, .format = formats[i]};
            CHECK_INT(write_to_memory(&a), P31_OK); /* The exporter keeps its solids from here on. */
            test_fail_each_allocation(write_to_memory, &a);
        }
        free_sample(made);
    }
}

static const char *store_prototype(const char *name, int power) {
    const sample made = make_sample(power);
    p31_output *output;
    REQUIRE(p31_output_open(&output, test_path(name), NULL) == P31_OK);
    CHECK_INT(p31_bimdump_write_prototype(made.exporter, output, NULL), P31_OK);
    CHECK_INT(p31_output_commit(output, NULL), P31_OK);
    p31_output_close(output);
    free_sample(made);
    return test_path(name);
}

TEST(join, survives_failed_allocations) {
    const char *flat = store_prototype("flat", 1);
    test_fail_each_allocation(write_to_memory,
                              &(attempt){.format = P31_FORMAT_BIMJZIP, .paths = {flat, flat}});
}

TEST(join, refuses_what_does_not_fit) {
    const char *flat = store_prototype("flat", 1);
    attempt a = {.format = P31_FORMAT_BIMJ3, .paths = {flat, store_prototype("spatial", 2)}};
    CHECK_INT(write_to_memory(&a), P31_E_INPUT);
    CHECK_CONTAINS(a.error.message, "differ in their dimension");

    char *text = strdup(test_read_file(flat, NULL));
    REQUIRE(text != NULL);
    for (size_t length = strlen(text); length > 0;) {
        text[length /= 2] = '\0';
        a.paths[1] = test_write_file("cut", text);
        CHECK_INT(write_to_memory(&a), P31_E_INPUT);
        CHECK_CONTAINS(a.error.message, "cut is damaged");
    }
    free(text);

    a.paths[1] = test_path("missing");
    CHECK_INT(write_to_memory(&a), P31_E_SYSTEM);
    a.format = P31_FORMAT_GLB;
    CHECK_INT(write_to_memory(&a), P31_E_USAGE);
    CHECK_INT(p31_bimdump_join(a.paths, 500001, "", P31_FORMAT_BIMJ3, NULL, NULL), P31_E_LIMIT);
}
