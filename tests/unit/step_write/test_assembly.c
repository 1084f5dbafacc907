#include "save/proofread.h"

#include "scene/bodies.h"
#include "solid/engine.h"
#include "support/heap.h"
#include "support/test.h"

#include <stdio.h>

static const p31_tint RED = {true, {255, 0, 0}, 0}, GREEN = {true, {0, 255, 0}, 0},
                      GLASS = {true, {0, 0, 255}, 0.5F};

static p31_scene *start_scene(void) {
    p31_scene *scene = p31_scene_create("clamp", 3, (p31_units){0});
    REQUIRE(scene && p31_solid_engine_attach(scene, NULL));
    return scene;
}

static p31_product *add_product(p31_scene *scene, const char *name) {
    p31_product *product = p31_scene_add_product(scene, name);
    REQUIRE(product != NULL);
    return product;
}

static p31_product *add_block(p31_scene *scene, const char *name, p31_vec3 size, p31_tint tint) {
    p31_product *product = add_product(scene, name);
    const p31_shape block = {P31_SHAPE_BLOCK, .block = {p31_frame_identity(), .size = size}};
    const p31_shape *kept = p31_shape_keep(&scene->arena, &block);
    REQUIRE(kept && p31_product_add(product, &(p31_scene_item){P31_ITEM_SOLID, .shape = kept, .tint = tint}));
    return product;
}

static void place(p31_product *whole, const p31_product *part, p31_transform transform) {
    REQUIRE(p31_product_place(whole, &(p31_occurrence){part, .transform = transform}));
}

static p31_transform shift(double x, double y, double z) {
    return p31_transform_shift(p31_v3(x, y, z));
}

static p31_status write_to(const char *path, const p31_scene *scene, p31_protocol protocol,
                           p31_error *error) {
    p31_output *output = NULL;
    p31_status status = path ? p31_output_open(&output, path, error) : p31_output_open_memory(&output, error);
    if (status == P31_OK)
        status = p31_step_write(scene, &(p31_export_options){.protocol = protocol}, output, error);
    if (status == P31_OK)
        status = path ? p31_output_commit(output, error) : p31_output_finish(output, error);
    p31_output_close(output);
    return status;
}

/* What Open CASCADE says of the scene's file: its mass, its products and its colours. */
static const char *imported(p31_scene *scene, p31_protocol protocol) {
    char text[4096];
    REQUIRE(p31_scene_finish(scene, NULL) == P31_OK);
    REQUIRE(write_to(test_path("scene.step"), scene, protocol, NULL) == P31_OK);
    snprintf(text, sizeof text,
             "pload MODELING XDE OCAF\nReadStep D {%s}\nXGetOneShape s D\nset report [open {%s} w]\n"
             "set mass [vprops s x y z -full]\nregexp {Mass : *(\\S+)} $mass all volume\n"
             "puts $report [format {volume %%.3f at %%.3f %%.3f %%.3f} $volume [dval x] [dval y] [dval z]]\n"
             "puts $report [lprops s]\n"
             "puts $report [Xdump D]\nputs $report [XGetAllColors D]\nclose $report\n",
             test_path("scene.step"), test_path("report.txt"));
    const char *script = test_write_file("import.tcl", text);
    snprintf(text, sizeof text, "occt-draw -b -f '%s' >/dev/null", script);
    REQUIRE(system(text) == 0); /* NOLINT(cert-env33-c): the command is the test's own. */
    return test_read_file(test_path("report.txt"), NULL);
}

static int count_in_file(const char *words) {
    int count = 0;
    for (const char *at = test_read_file(test_path("scene.step"), NULL); (at = strstr(at, words)) != NULL;
         at++)
        count++;
    return count;
}

/* Four jaws of 2 x 4 x 6 in two pairs, one of them turned, and a base of 4 x 4 x 4 that is the clamp's own.
 */
static p31_scene *clamp(void) {
    static const p31_face_style faces[6] = {[2] = {.tint = {true, {0, 255, 0}, 0}}};
    static const p31_body_notes notes = {.face_styles = faces};
    p31_scene *scene = start_scene();
    p31_product *jaw = add_block(scene, "jaw", p31_v3(2, 4, 6), RED), *pair = add_product(scene, "pair");
    p31_product *top = add_block(scene, "clamp", p31_v3(4, 4, 4), GLASS);
    jaw->items.items[0].notes = &notes;
    place(pair, jaw, shift(10, 0, 0));
    place(pair, jaw, shift(20, 0, 0));
    place(top, pair, shift(0, 0, 8));
    place(top, pair, p31_transform_rotation(p31_v3(0, 0, 0), p31_v3(0, 0, 1), P31_PI / 2));
    place(&scene->roots, top, shift(0, 0, 0));
    return scene;
}

TEST(assembly, writes_each_product_once_and_places_it) {
    for (int ap242 = 0; ap242 < 2; ap242++) {
        p31_scene *scene = clamp();
        const char *report = imported(scene, ap242 ? P31_PROTOCOL_AP242 : P31_PROTOCOL_AP214);
        /* (96 (16, 2, 11) + 96 (-2, 16, 3) + 64 (2, 2, 2)) / 256 */
        CHECK_CONTAINS(report, "volume 256.000 at 5.750 7.250 5.750");
        CHECK_CONTAINS(report, "\"pair\"");
        CHECK_CONTAINS(report, "RED");
        CHECK_CONTAINS(report, "GREEN");
        CHECK_CONTAINS(report, "BLUE");
        CHECK_INT(count_in_file("=PRODUCT("), 3);
        CHECK_INT(count_in_file("=MANIFOLD_SOLID_BREP("), 2);
        CHECK_INT(count_in_file("=NEXT_ASSEMBLY_USAGE_OCCURRENCE("), 4);
        CHECK_INT(count_in_file("=STYLED_ITEM("), 3);
        CHECK_INT(count_in_file("=SURFACE_STYLE_TRANSPARENT(0.5)"), 1);
        p31_scene_free(scene);
    }
}

TEST(assembly, gives_a_scaled_root_another_unit_and_its_tint) {
    p31_scene *scene = start_scene();
    const p31_product *cube = add_block(scene, "cube", p31_v3(1, 1, 1), RED);
    p31_transform inches = shift(100, 0, 0);
    inches.scale = 25.4;
    REQUIRE(p31_product_place(&scene->roots, &(p31_occurrence){cube, .transform = inches, .tint = GREEN}));
    const char *report = imported(scene, P31_PROTOCOL_AP214);
    CHECK_CONTAINS(report, "volume 16387.064 at 112.700 12.700 12.700");
    CHECK_CONTAINS(report, "GREEN");
    CHECK(!strstr(report, "RED"));
    p31_scene_free(scene);
}

TEST(assembly, trims_a_spline) {
    static const double knots[] = {0, 1};
    static const int twice[] = {2, 2};
    static const p31_vec3 poles[] = {{0, 0, 0}, {0, 30, 40}};
    static const p31_spline line = {{1, 2, 2, knots, twice}, .poles = poles};
    static const p31_path path = {{.start = 0.25, .end = 0.5}, &line};
    p31_scene *scene = start_scene();
    p31_product *wire = add_product(scene, "wire");
    REQUIRE(p31_product_add(wire, &(p31_scene_item){P31_ITEM_SPLINE, .path = &path, .tint = RED}));
    place(&scene->roots, wire, shift(0, 0, 0));
    const char *report = imported(scene, P31_PROTOCOL_AP242);
    CHECK_CONTAINS(report, " 12.5\n"); /* Its length. */
    CHECK_CONTAINS(report, "RED");
    p31_scene_free(scene);
}

static void check_refused(p31_scene *scene, const char *message) {
    p31_error error = {0};
    REQUIRE(p31_scene_finish(scene, NULL) == P31_OK);
    CHECK_INT(write_to(NULL, scene, P31_PROTOCOL_AP214, &error), P31_E_INPUT);
    CHECK_TEXT(error.message, message);
    p31_scene_free(scene);
}

TEST(assembly, refuses_what_it_cannot_say) {
    p31_scene *scene = start_scene();
    place(&scene->roots, add_block(scene, "jaw", p31_v3(1, 2, 3), RED),
          p31_transform_mirror(p31_v3(0, 0, 0), p31_v3(1, 0, 0)));
    check_refused(scene, "'jaw' is mirrored in 'clamp', which no STEP assembly can say");

    static const p31_mesh mesh = {0};
    scene = start_scene();
    p31_product *scan = add_product(scene, "scan");
    REQUIRE(p31_product_add(scan, &(p31_scene_item){P31_ITEM_SOLID, .mesh = &mesh}));
    place(&scene->roots, scan, shift(0, 0, 0));
    check_refused(scene, "item 1 of the product 'scan' is only a mesh, which is not written as STEP");
}

static p31_status write_in_memory(void *scene) {
    return write_to(NULL, scene, P31_PROTOCOL_AP242, NULL);
}

TEST(assembly, survives_lack_of_memory) {
    p31_scene *scene = clamp();
    REQUIRE(p31_scene_finish(scene, NULL) == P31_OK && write_in_memory(scene) == P31_OK);
    test_fail_each_allocation(write_in_memory, scene);
    p31_scene_free(scene);
}
