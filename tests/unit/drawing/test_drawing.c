#include <stdio.h>
#include <string.h>

#include "export/drawing/dxf.h"
#include "solid/view_scene.h"
#include "support/heap.h"
#include "support/test.h"
#include "unit/planar/figures.h"

static p31_part *part_of(int power) {
    p31_part *part = p31_part_create(power, (p31_units){0});
    REQUIRE(part != NULL);
    return part;
}

static const p31_shape *add_curve(p31_part *part, p31_curve curve) {
    const p31_shape *shape = p31_part_keep(part, &(p31_shape){P31_SHAPE_CURVE, .curve = curve});
    REQUIRE(p31_part_add_shape(part, shape));
    return shape;
}

static void add_hatched_disc(p31_part *part, double radius, const p31_hatching *hatching) {
    const p31_shape *rim = add_curve(part, circle(0, 0, radius));
    const p31_shape *contour =
        p31_part_keep(part, &(p31_shape){P31_SHAPE_CONTOUR, .contour = {.members = &rim, .count = 1}});
    REQUIRE(p31_part_add_shape(
        part,
        p31_part_keep(part, &(p31_shape){P31_SHAPE_FILL_AREA, .area = {&contour, 1, .hatchings = hatching,
                                                                       .hatching_count = 1}})));
}

static p31_status draw_with(p31_output **output, const p31_part *part, p31_scene_writer *write,
                            const p31_export_options *options) {
    p31_scene *scene = NULL;
    *output = NULL;
    p31_status status = p31_output_open_memory(output, NULL);
    if (status == P31_OK)
        status = p31_scene_of_part(&scene, part, "part", NULL);
    if (status == P31_OK)
        status = write(scene, options, *output, NULL);
    p31_scene_free(scene);
    return status;
}

static p31_status draw(p31_output **output, const p31_part *part, p31_scene_writer *write) {
    return draw_with(output, part, write, &(p31_export_options){0});
}

/* It destroys the part. */
static const char *svg_of(p31_part *part, p31_scene_writer *write) {
    p31_output *output;
    REQUIRE(draw(&output, part, write) == P31_OK);
    const char *text = test_read_file(test_write_file("drawing.svg", p31_output_bytes(output, NULL)), NULL);
    p31_output_close(output);
    p31_part_destroy(part);
    return text;
}

TEST(svg, arcs_turn_the_right_way_with_y_negated) {
    p31_part *part = part_of(1);
    add_curve(part, arc(1, 2, 5, 0, P31_HALF_PI));
    add_curve(part, arc(0, 0, 5, P31_PI, 0));
    add_curve(part, conic(P31_CURVE_ELLIPSE, p31_v2(0, 0), P31_HALF_PI, 4, 2, 0, P31_HALF_PI));
    add_curve(part, conic(P31_CURVE_PARABOLA, p31_v2(0, 0), 0, 1, 0, -1, 1));
    const char *svg = svg_of(part, p31_export_svg);
    CHECK_CONTAINS(svg, "\"M6 -2A5 5 0 0 0 1 -7\"");
    CHECK_CONTAINS(svg, "\"M-5 0A5 5 0 0 1 0 -5A5 5 0 0 1 5 0\"");
    CHECK_CONTAINS(svg, "\"M0 -4A4 2 -90 0 0 -2 0\"");
    CHECK_CONTAINS(svg, "\"M1 2Q-1 0 1 -2\"");
}

TEST(svg, hatch_dashes_start_at_the_pattern_start) {
    p31_part *part = part_of(1);
    add_hatched_disc(part, 5,
                     &(p31_hatching){.start = {1, 3, 0}, .step = {0, 100, 0}, .font = P31_HATCH_DASHED});
    /* The line starts 5 before its pattern, which repeats after 5.5. */
    CHECK_CONTAINS(svg_of(part, p31_export_svg),
                   "<line x1=\"-4\" y1=\"-3\" x2=\"4\" y2=\"-3\" stroke-dashoffset=\"0.5\"/>");
}

static p31_part *dashed_line(double length) {
    p31_part *part = part_of(1);
    add_curve(part, segment(0, 0, length, 0));
    part->items.items[0].look.style = p31_style_standard(P31_STYLE_CURVE, "plain_dashed_line_thick");
    return part;
}

TEST(svg, pens_suit_the_size) {
    CHECK_CONTAINS(svg_of(dashed_line(900), p31_export_svg), "stroke-width=\"0.5\"");
    CHECK_CONTAINS(svg_of(dashed_line(5), p31_export_svg),
                   "stroke-width=\"0.1\" stroke-linecap=\"butt\" stroke-dasharray=\"0.6 0.2\"");
    const char *picture = svg_of(dashed_line(900), p31_export_picture);
    CHECK_CONTAINS(picture, "stroke-width=\"10\"");
    CHECK_CONTAINS(picture, "width=\"47.5mm\"");
}

TEST(svg, deep_sets_stay_within_what_readers_take) {
    p31_part *part = part_of(1);
    for (uint32_t i = 0; i < 1000; i++)
        REQUIRE(p31_part_add_set(part, "same", i == 999 ? P31_ROOT_SET : i));
    int depth = 0, deepest = 0, groups = 0, named = 0;
    for (const char *at = svg_of(part, p31_export_svg); (at = strchr(at, '<')) != NULL; at++) {
        groups += at[1] == 'g';
        named += strncmp(at, "<g id=\"same\"", 12) == 0;
        depth += (at[1] == 'g') - (strncmp(at, "</g", 3) == 0);
        deepest = depth > deepest ? depth : deepest;
    }
    CHECK(depth == 0 && deepest == 100 && groups == 1000 && named == 1);
}

TEST(drawing, only_svg_must_refuse_dense_hatching) {
    p31_part *part = part_of(1);
    add_hatched_disc(part, 5000, &(p31_hatching){.step = {0, 1e-3, 0}});
    p31_output *output;
    CHECK_INT(draw(&output, part, p31_export_svg), P31_E_LIMIT);
    p31_output_close(output);
    CHECK_INT(draw(&output, part, p31_export_dxf), P31_OK);
    p31_output_close(output);
    p31_part_destroy(part);
}

TEST(dxf, layer_names_are_legal_and_distinct) {
    static const char *const cases[][2] = {
        {"0", "0_2"},    {"a/b", "a_b"}, {"A_B_2", "A_B_2"},           {"A:B", "A_B_3"},
        {"", "_"},       {" x ", "_x_"}, {"DEFPOINTS", "DEFPOINTS_2"}, {"Вал", "Вал"},
        {"вал", "вал_2"}};
    p31_part *part = part_of(1);
    char long_name[600];
    snprintf(long_name, sizeof long_name, "%0500d", 1);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        REQUIRE(p31_part_add_set(part, cases[i][0], P31_ROOT_SET));
    REQUIRE(p31_part_add_set(part, long_name, P31_ROOT_SET));
    p31_arena arena = {0};
    p31_scene *scene;
    REQUIRE(p31_scene_of_part(&scene, part, "part", NULL) == P31_OK);
    const char *const *names =
        p31_dxf_layer_names(&arena, &(p31_drawing){.sets = {scene->sets.items, scene->sets.count}});
    REQUIRE(names != NULL);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        CHECK_TEXT(names[i + 1], cases[i][1]);
    CHECK(strlen(names[part->sets.count - 1]) < 256);
    p31_arena_free(&arena);
    p31_scene_free(scene);
    p31_part_destroy(part);
}

static p31_status draw_both(void *context) {
    p31_scene_writer *const formats[] = {p31_export_svg, p31_export_dxf};
    p31_status status = P31_OK;
    for (size_t i = 0; i < 4 && status == P31_OK; i++) {
        p31_output *output;
        status =
            draw_with(&output, context, formats[i % 2],
                      &(p31_export_options){.viewpoint = i < 2 ? P31_VIEWPOINT_ISO : P31_VIEWPOINT_SHEET});
        p31_output_close(output);
    }
    return status;
}

TEST(drawing, survives_each_failed_allocation) {
    for (int power = 1; power <= 2; power++) {
        p31_part *part = part_of(power);
        const p31_vec3 points[] = {{0, 0, 0}, {9, 0, 0}, {9, 9, 0}};
        REQUIRE(p31_part_add_shape(
            part, p31_part_keep(part, &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {points, 3}})));
        part->items.items[0].look.style =
            p31_style_standard(P31_STYLE_CURVE, "alternate_long_dash_dot_line_thin_thicken_parts");
        REQUIRE(p31_part_add_set(part, "a", P31_ROOT_SET) && p31_part_add_set(part, "A", 1));
        add_hatched_disc(part, 5, &(p31_hatching){.step = {0, 1, 0}});
        test_fail_each_allocation(draw_both, part);
        p31_part_destroy(part);
    }
}
