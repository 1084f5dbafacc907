/* What the writer says of a part's facts, the reader finds again. */
#include "plib31.h"
#include "step/read/scene.h"
#include "support/test.h"

#include <string.h>

static const p31_property *property_of(const p31_scene *scene, const char *name) {
    static const p31_property none = {"", .text = ""};
    const p31_product *top = p31_scene_top(scene);
    for (size_t i = 0; i < top->properties.count; i++)
        if (strcmp(top->properties.items[i].name, name) == 0)
            return &top->properties.items[i];
    return &none;
}

/* The unit that is given, which is also the property's name, and the unit that is read. */
static const char *const UNITS[][2] = {
    {"mm", "mm"}, {"kN", "kN"}, {"kg", "kg"},      {"kg/m", "kg/m"}, {"cm³", "cm3"},     {"rpm", "rpm"},
    {"°C", "°C"}, {"ms", "ms"}, {"deg", "DEGREE"}, {"lb", "POUND"},  {"N/mm²", "N/mm2"}, {"Nm", "N m"}};

static p31_view *make_view(void) {
    p31_view *view;
    if (p31_view_create(&view, NULL, NULL) != P31_OK)
        return NULL;
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++) {
        p31_view_set_real(view, UNITS[i][0], 2.5);
        p31_param_real(view, UNITS[i][0]);
    }
    p31_view_set_integer(view, "teeth", 17);
    p31_param_integer(view, "teeth");
    p31_view_set_logical(view, "plated", true);
    p31_param_logical(view, "plated");
    p31_pnt_cartesian_absolute(view, 1, 2, 3, P31_CAD);
    return view;
}

TEST(facts, properties_keep_their_types_and_units) {
    p31_property_facts said[sizeof UNITS / sizeof *UNITS];
    const p31_part_facts facts = {
        .material = {"Brass", 8470}, .properties = said, .property_count = sizeof said / sizeof *said};
    for (size_t i = 0; i < facts.property_count; i++)
        said[i] = (p31_property_facts){UNITS[i][0], .unit = UNITS[i][0]};
    for (p31_protocol protocol = P31_PROTOCOL_AP214; protocol <= P31_PROTOCOL_AP242; protocol++) {
        p31_view *view = make_view();
        REQUIRE(view);
        CHECK_INT(p31_view_save(view, test_path("a.step"), &(p31_export_options){protocol, .facts = &facts},
                                NULL, NULL),
                  P31_OK);
        p31_view_destroy(view);
        p31_scene *scene;
        p31_scene_facts about;
        REQUIRE(p31_scene_read_file(&scene, &about, test_path("a.step"), NULL, NULL) == P31_OK);
        for (size_t i = 0; i < facts.property_count; i++) {
            const p31_property *found = property_of(scene, UNITS[i][0]);
            CHECK(found->type == P31_PROPERTY_REAL && found->number == 2.5);
            CHECK_TEXT(found->unit, UNITS[i][1]);
        }
        CHECK(property_of(scene, "teeth")->type == P31_PROPERTY_INTEGER &&
              property_of(scene, "teeth")->number == 17);
        CHECK_TEXT(property_of(scene, "plated")->text, "true");
        CHECK_INT(property_of(scene, "plated")->type,
                  protocol == P31_PROTOCOL_AP242 ? P31_PROPERTY_LOGICAL : P31_PROPERTY_TEXT);
        CHECK_TEXT(p31_scene_top(scene)->material, "Brass");
        CHECK_NEAR(p31_scene_top(scene)->density, 8470, 1e-8);
        p31_scene_free(scene);
    }
}
