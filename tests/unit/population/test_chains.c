/* Chains far longer than any call stack, whose rules must stay within the checker's limit on steps. */
#include "parts.h"

#include <stdio.h>
#include <stdlib.h>

static size_t chain_length(void) {
    const char *text = getenv("PLIB31_TEST_CHAIN");
    return text ? strtoul(text, NULL, 10) : 10000;
}

/* Writes and checks the part, destroys it, and gives what reads back. */
static p31_part *through_model(p31_part *part, const char *what) {
    p31_model *model = model_of(part);
    p31_part_destroy(part);
    has_no_finding(model, what);
    part = part_of(model);
    p31_model_free(model);
    return part;
}

TEST(chains, of_booleans) {
    p31_part *part = p31_part_create(3, (p31_units){0});
    const p31_shape *solid = NULL;
    size_t count = chain_length();
    for (size_t i = 0; i <= count; i++) {
        const p31_shape *ball =
            p31_part_keep(part, &(p31_shape){P31_SHAPE_SPHERE, .sphere = {{(double)i / 100, 0, 0}, 1}});
        solid = solid ? p31_part_keep(part, &(p31_shape){P31_SHAPE_BOOLEAN,
                                                         .boolean = {.first = solid, .second = ball}})
                      : ball;
    }
    REQUIRE(p31_part_add_shape(part, solid));
    part = through_model(part, "Booleans");
    for (solid = part->items.items[0].shape; solid->kind == P31_SHAPE_BOOLEAN; solid = solid->boolean.first)
        count--;
    CHECK_INT(count, 0);
    p31_part_destroy(part);
}

TEST(chains, of_sets_nested_and_side_by_side) {
    p31_part *part = p31_part_create(1, (p31_units){0});
    size_t count = chain_length();
    for (size_t i = 0; i < count; i++) {
        char name[32];
        snprintf(name, sizeof name, "set %zu", i);
        p31_part_add_set(part, name, i < count / 2 ? (uint32_t)i : 0);
        p31_part_add_shape(part,
                           p31_part_keep(part, &(p31_shape){P31_SHAPE_POINT, .point = {(double)i, 0, 0}}));
        part->items.items[i].set = (uint32_t)i + 1;
    }
    part = through_model(part, "sets");
    REQUIRE(part->sets.count == count + 1 && part->items.count == count);
    CHECK_INT(part->sets.items[count / 2].parent, count / 2 - 1);
    CHECK_INT(part->items.items[count - 1].set, count);
    p31_part_destroy(part);
}

TEST(chains, of_contour_members) {
    p31_part *part = p31_part_create(3, (p31_units){0});
    size_t count = chain_length();
    const p31_shape **members = calloc(count, sizeof *members);
    p31_vec3 from = p31_v3(1000, 0, 0);
    for (size_t i = 0; i < count; i++) {
        p31_vec3 to =
            p31_v3_from_xy(p31_v2_scale(p31_cos_sin(P31_TWO_PI * (double)(i + 1) / (double)count), 1000));
        members[i] = p31_part_keep(part, &(p31_shape){P31_SHAPE_CURVE, .curve = p31_curve_line(from, to)});
        from = to;
    }
    const p31_shape *contour =
        p31_part_keep(part, &(p31_shape){P31_SHAPE_CONTOUR, .contour = {.members = members, .count = count}});
    p31_shape face = {P31_SHAPE_SURFACE,
                      .area = {.contours = &contour, .count = 1, .plane = p31_frame_identity()}};
    REQUIRE(p31_part_add_shape(part, p31_part_keep(part, &face)));
    free(members);
    part = through_model(part, "a contour");
    CHECK_INT(part->items.items[0].shape->area.contours[0]->contour.count, count);
    p31_part_destroy(part);
}
