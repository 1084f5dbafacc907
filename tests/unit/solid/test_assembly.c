/* Assemblies that are built by hand, through each exporter. */
#include "shapes.h"

#include "export/export.h"
#include "solid/engine.h"

#include <string.h>

static const p31_vec3 origin = {0, 0, 0};

static p31_product *product_of(p31_scene *scene, const char *name, const p31_scene_item *item) {
    p31_product *product = p31_scene_add_product(scene, name);
    REQUIRE(product && (!item || p31_product_add(product, item)));
    return product;
}

static void place(p31_product *parent, const p31_product *product, const char *name,
                  p31_transform transform) {
    REQUIRE(p31_product_place(parent, &(p31_occurrence){product, name, .transform = transform}));
}

static p31_scene *empty_scene(int dimension) {
    p31_scene *scene = p31_scene_create("whole", dimension, (p31_units){0});
    REQUIRE(scene != NULL);
    return scene;
}

/* A brick of 1 by 2 by 3, three times. The pair lies along x and is turned to lie along y, so the bricks have
 * the boxes (-2, 0, 0) to (0, 1, 3), (-2, 10, 0) to (0, 11, 3) and, doubled in size, (0, 0, 0) to (2, 4, 6).
 */
static p31_scene *bricks(void) {
    test_part();
    p31_scene *scene = empty_scene(3);
    p31_product *brick =
        product_of(scene, "brick", &(p31_scene_item){P31_ITEM_SOLID, .shape = block(origin, 1, 2, 3)});
    p31_product *pair = product_of(scene, "pair", NULL);
    place(pair, brick, "near", p31_transform_identity());
    place(pair, brick, "far", p31_transform_shift(p31_v3(10, 0, 0)));
    place(&scene->roots, pair, NULL, p31_transform_rotation(origin, p31_v3(0, 0, 1), P31_HALF_PI));
    place(&scene->roots, brick, "large", p31_transform_homothety(origin, 2));
    REQUIRE(p31_solid_engine_attach(scene, NULL) && p31_scene_finish(scene, NULL) == P31_OK);
    return scene;
}

/* The caller closes it. */
static p31_output *written(const p31_scene *scene, p31_scene_writer *write) {
    p31_output *output;
    p31_error error = {0};
    REQUIRE(p31_output_open_memory(&output, NULL) == P31_OK);
    write(scene, &(p31_export_options){.viewpoint = P31_VIEWPOINT_TOP}, output, &error);
    CHECK_TEXT(error.message, "");
    return output;
}

static void check_text(const p31_scene *scene, p31_scene_writer *write, size_t offset, const char *text) {
    p31_output *output = written(scene, write);
    CHECK_CONTAINS(p31_output_bytes(output, NULL) + offset, text);
    p31_output_close(output);
}

/* The signed volume and the centroid of the triangles in an STL file. */
static void check_stl(const p31_scene *scene, double volume, p31_vec3 centroid) {
    p31_output *output = written(scene, p31_export_stl);
    size_t size;
    const char *bytes = p31_output_bytes(output, &size);
    double sum = 0;
    p31_vec3 moment = origin;
    for (size_t at = 84; at < size; at += 50) {
        float f[12];
        memcpy(f, bytes + at, sizeof f);
        const p31_vec3 a = {f[3], f[4], f[5]}, b = {f[6], f[7], f[8]}, c = {f[9], f[10], f[11]};
        const double own = p31_v3_dot(a, p31_v3_cross(b, c)) / 6;
        sum += own;
        moment = p31_v3_add_scaled(moment, p31_v3_add(a, p31_v3_add(b, c)), own / 4);
    }
    CHECK_NEAR(sum, volume, 1e-9);
    CHECK_NEAR(p31_v3_distance(p31_v3_scale(moment, 1 / sum), centroid), 0, 1e-9);
    p31_output_close(output);
}

TEST(assembly, measures_and_meshes_count_each_occurrence_at_its_place) {
    p31_scene *scene = bricks();
    const p31_vec3 centroid = {(-6 - 6 + 48) / 60.0, (3 + 63 + 96) / 60.0, (9 + 9 + 144) / 60.0};
    p31_measures m;
    REQUIRE(p31_export_measures(&m, scene, NULL) == P31_OK);
    CHECK_INT(m.solids, 3);
    CHECK_NEAR(m.volume, 6 + 6 + 48, 1e-9);
    CHECK_NEAR(m.area, 22 + 22 + 88, 1e-9);
    CHECK_NEAR(p31_v3_distance(p31_v3(m.centroid[0], m.centroid[1], m.centroid[2]), centroid), 0, 1e-9);
    CHECK_NEAR(p31_v3_distance(p31_v3(m.low[0], m.low[1], m.low[2]), p31_v3(-2, 0, 0)), 0, 1e-9);
    CHECK_NEAR(p31_v3_distance(p31_v3(m.high[0], m.high[1], m.high[2]), p31_v3(2, 11, 6)), 0, 1e-9);
    check_stl(scene, 60, centroid);
    p31_scene_free(scene);
}

TEST(assembly, formats_keep_the_tree_and_the_places) {
    p31_scene *scene = bricks();
    /* In glTF's axes and metres, the pair turns about y, and the far brick lies 0.01 along x. */
    check_text(scene, p31_export_glb, 20,
               "{\"name\":\"pair\",\"children\":[2,3],\"matrix\":[0,0,-1,0,0,1,0,0,1,0,0,0,0,0,0,1]");
    check_text(scene, p31_export_glb, 20,
               "{\"name\":\"near\",\"mesh\":0,\"extras\":{\"product\":\"brick\"}}");
    check_text(scene, p31_export_glb, 20,
               "{\"name\":\"far\",\"mesh\":0,\"matrix\":[1,0,0,0,0,1,0,0,0,0,1,0,0.01,0,0,1]");
    check_text(scene, p31_export_glb, 20,
               "{\"name\":\"large\",\"mesh\":1,\"matrix\":[2,0,0,0,0,2,0,0,0,0,2,0,0,0,0,1]");
    check_text(scene, p31_export_bimj3, 0, "\"B\":[-2,0,10,11,0,3]");
    check_text(scene, p31_export_bimj3, 0, "\"Box\":[-2,0,0,2,11,6]");
    check_text(scene, p31_export_svg, 0, "<title>pair</title>\n<g id=\"near\"");
    check_text(scene, p31_export_svg, 0, "=\"-2\" y2=\"-11\"");
    check_text(scene, p31_export_dxf, 0, "\nfar\n");
    p31_scene_free(scene);
}

TEST(assembly, a_mirrored_mesh_faces_outwards_and_needs_no_engine) {
    static const p31_vec3 points[] = {{0, 0, 0}, {6, 0, 0}, {0, 1, 0}, {0, 0, 1}}, normal = {0, 0, 1};
    static const p31_triangle triangles[] = {
        {.points = {0, 2, 1}}, {.points = {0, 1, 3}}, {.points = {0, 3, 2}}, {.points = {1, 2, 3}}};
    const p31_mesh mesh = {points, &normal, triangles, 4, 1, 4};
    p31_scene *scene = empty_scene(3);
    place(&scene->roots, product_of(scene, "corner", &(p31_scene_item){P31_ITEM_SOLID, .mesh = &mesh}), NULL,
          p31_transform_mirror(p31_v3(-1, 0, 0), p31_v3(1, 0, 0)));
    REQUIRE(p31_scene_finish(scene, NULL) == P31_OK);
    check_stl(scene, 1, p31_v3(-3.5, 0.25, 0.25));
    p31_scene_free(scene);
}

TEST(assembly, curves_move_and_splines_are_measured) {
    test_part();
    p31_scene *scene = empty_scene(2);
    const p31_shape *line =
        keep((p31_shape){P31_SHAPE_CURVE, .curve = p31_curve_line(origin, p31_v3(30, 0, 0))});
    p31_product *rule = product_of(scene, "rule", &(p31_scene_item){P31_ITEM_SHAPE, .shape = line});
    place(&scene->roots, rule, NULL, p31_transform_shift(p31_v3(5, 7, 0)));
    REQUIRE(p31_scene_finish(scene, NULL) == P31_OK);
    check_text(scene, p31_export_svg, 0, "x1=\"5\" y1=\"-7\" x2=\"35\" y2=\"-7\"");
    check_text(scene, p31_export_bimj3, 0, "[7,5,7,1,35,7]");
    const p31_spline arch = {{2, 3, 2, (const double[]){0, 1}, (const int[]){3, 3}},
                             .poles = (const p31_vec3[]){{0, 0, 0}, {1, 8, 0}, {2, 0, 0}}};
    const p31_path path = {{.start = 0, .end = 1}, &arch};
    REQUIRE(p31_product_add(rule, &(p31_scene_item){P31_ITEM_SPLINE, .path = &path}));
    p31_measures measures;
    REQUIRE(p31_export_measures(&measures, scene, NULL) == P31_OK);
    CHECK_NEAR(measures.high[1], 7 + 4, 1e-12);
    p31_scene_free(scene);
}

/* Each of `levels` products holds the next `copies` times, and the last the first if `closed`. */
static p31_status finish_chain(size_t levels, size_t copies, bool closed) {
    p31_scene *scene = empty_scene(3);
    p31_product *parent = &scene->roots;
    for (size_t level = 0; level < levels; level++) {
        p31_product *product = product_of(scene, "link", NULL);
        for (size_t i = 0; i < copies; i++)
            place(parent, product, NULL, p31_transform_identity());
        parent = product;
    }
    if (closed)
        place(parent, scene->products.items[0], NULL, p31_transform_identity());
    const p31_status status = p31_scene_finish(scene, NULL);
    CHECK(status == P31_OK || scene->placed.count == 0);
    p31_scene_free(scene);
    return status;
}

TEST(assembly, refuses_cycles_and_what_passes_the_limits) {
    CHECK_INT(finish_chain(3, 1, true), P31_E_INPUT);
    CHECK_INT(finish_chain(3, 2, true), P31_E_INPUT);
    CHECK_INT(finish_chain(P31_NESTING_MAX + 1, 1, false), P31_OK);
    CHECK_INT(finish_chain(P31_NESTING_MAX + 2, 1, false), P31_E_LIMIT);
    CHECK_INT(finish_chain(100, 2, false), P31_E_LIMIT);
}
