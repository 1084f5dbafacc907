#include "save/proofread.h"

#include "scene/bodies.h"
#include "solid/engine.h"
#include "support/test.h"

#include <stdio.h>

static void describe(void *context, p31_source_place place, char *text, size_t size) {
    (void)context;
    snprintf(text, size, "jaw.c:%u", (unsigned)place);
}

/* Two blocks, made at lines 11 and 12. */
static p31_scene *blocks(void) {
    static const p31_locator locator = {.describe = describe};
    p31_scene *scene = p31_scene_create("jaw", 3, (p31_units){0});
    p31_product *jaw = scene ? p31_scene_add_product(scene, "jaw") : NULL;
    REQUIRE(jaw && p31_solid_engine_attach(scene, &locator));
    for (uint32_t line = 11; line <= 12; line++) {
        const p31_shape block = {P31_SHAPE_BLOCK, .place = line,
                                 .block = {p31_frame_identity(), .size = p31_v3(line, 2, 3)}};
        const p31_shape *kept = p31_arena_copy(&scene->arena, &block, sizeof block);
        REQUIRE(kept && p31_product_add(jaw, &(p31_scene_item){P31_ITEM_SOLID, .shape = kept}));
    }
    REQUIRE(p31_product_place(&scene->roots, &(p31_occurrence){jaw, .transform = p31_transform_identity()}));
    REQUIRE(p31_scene_finish(scene, NULL) == P31_OK);
    return scene;
}

static p31_status write_in_memory(const p31_scene *scene, size_t *size, p31_error *error) {
    p31_output *output = NULL;
    REQUIRE(p31_output_open_memory(&output, NULL) == P31_OK);
    const p31_status status = p31_step_write(scene, &(p31_export_options){0}, output, error);
    REQUIRE(p31_output_finish(output, NULL) == P31_OK);
    p31_output_bytes(output, size);
    p31_output_close(output);
    return status;
}

TEST(proofread, refuses_an_open_shell_and_names_its_line) {
    for (size_t index = 0; index < 2; index++) {
        p31_scene *scene = blocks();
        p31_error error;
        size_t size;
        CHECK_INT(write_in_memory(scene, &size, &error), P31_OK);
        p31_scene_item *body = &scene->products.items[0]->items.items[index];
        const p31_brep *whole;
        REQUIRE(p31_body_brep(&whole, scene, body, NULL) == P31_OK);
        p31_brep damaged = *whole;
        p31_brep_shell shell = whole->shells[0];
        shell.face_count--;
        damaged.shells = &shell;
        body->brep = &damaged;
        CHECK_INT(write_in_memory(scene, &size, &error), P31_E_INPUT);
        CHECK_INT(size, 0);
        CHECK(strstr(error.message, "BLK_GEN") && strstr(error.message, "is open at"));
        CHECK(strstr(error.message, index == 0 ? "; at jaw.c:11" : "; at jaw.c:12") != NULL);
        p31_scene_free(scene);
    }
}
