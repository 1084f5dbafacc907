/* Files of the protocols as scenes. Each case is kinds.stp, or an edit of it. */
#include "base/error.h"
#include "base/text.h"
#include "brep/mass.h"
#include "step/read/scene.h"
#include "support/test.h"

#include <sys/stat.h>
#include <unistd.h>

typedef struct outcome {
    p31_scene *scene;
    p31_scene_facts facts;
    p31_text findings; /* "error unit.missing #3;" for each */
} outcome;

static const char *write_edited(const char *name, const char *old, const char *new) {
    const char *text = test_read_file("tests/fuzz/seeds/scene/kinds.stp", NULL);
    const char *at = strstr(text, old);
    REQUIRE(at != NULL);
    p31_text edited = {0};
    p31_text_printf(&edited, "%.*s%s%s", (int)(at - text), text, new, at + strlen(old));
    const char *path = test_write_file(name, edited.bytes);
    p31_text_free(&edited);
    return path;
}

static outcome read_path(const char *path) {
    outcome got = {0};
    p31_report *report = p31_report_create();
    REQUIRE(p31_scene_read_file(&got.scene, &got.facts, path, report, NULL) == P31_OK);
    const p31_finding *finding;
    for (size_t i = 0; (finding = p31_report_at(report, i)); i++)
        if (finding->kind == P31_FINDING_GEOMETRY)
            p31_text_printf(&got.findings, "%s %s #%d;", p31_severity_name(finding->severity), finding->rule,
                            (int)finding->instance);
    p31_report_destroy(report);
    return got;
}

static void release(outcome *got) {
    p31_scene_free(got->scene);
    p31_text_free(&got->findings);
}

static p31_placed_item item_of(const outcome *got, uint64_t instance) {
    p31_placed_item at = {0};
    bool found = false;
    while (!found && p31_scene_next(got->scene, &at))
        found = at.item->instance == instance;
    REQUIRE(found);
    return at;
}

static p31_mass mass_of(const outcome *got, uint64_t instance) {
    p31_mass mass;
    REQUIRE(p31_brep_mass(&mass, NULL, item_of(got, instance).item->brep, NULL) == P31_OK);
    return mass;
}

TEST(step_scene, each_kind_of_shape_has_its_closed_form) {
    outcome got = read_path(write_edited("kinds.stp", "", ""));
    CHECK_TEXT(p31_text_string(&got.findings), "");
    CHECK_NEAR(mass_of(&got, 33).volume, 32 * P31_PI / 3, 1e-9);
    /* The integral of pi (sqrt(25 - z z) - 3)^2 from -4 to 4. */
    CHECK_NEAR(mass_of(&got, 42).volume, P31_PI * (200 - 128.0 / 3 - 150 * asin(0.8)), 1e-8);
    CHECK_INT(item_of(&got, 64).item->brep->edge_count, 1);
    CHECK_NEAR(mass_of(&got, 64).area, 2 * P31_PI, 1e-9);
    CHECK_NEAR(mass_of(&got, 73).area, 2 * P31_PI, 1e-9);
    CHECK_NEAR(mass_of(&got, 72).area, 15, 1e-6);
    CHECK_NEAR(p31_path_length(item_of(&got, 74).item->path), 1.5 * P31_PI, 1e-6);
    CHECK_NEAR(p31_path_length(item_of(&got, 75).item->path), 3 * P31_PI * sqrt(5), 1e-5);
    const p31_mesh *mesh = item_of(&got, 18).item->mesh;
    double volume = 0;
    for (const p31_triangle *t = mesh->triangles; t != mesh->triangles + mesh->triangle_count; t++)
        volume += p31_v3_dot(mesh->points[t->points[0]],
                             p31_v3_cross(mesh->points[t->points[1]], mesh->points[t->points[2]])) /
                  6;
    CHECK_INT(mesh->point_count, 4);
    CHECK_NEAR(volume, pow(25.4, 3) / 6, 1e-9);
    release(&got);
}

TEST(step_scene, components_keep_their_places_colours_and_properties) {
    outcome got = read_path(write_edited("kinds.stp", "", ""));
    const p31_placed_item mesh = item_of(&got, 18), lemon = item_of(&got, 42);
    CHECK_TEXT(got.scene->name, "frame");
    CHECK_TEXT(got.facts.length_unit, "inch");
    CHECK_INT(got.scene->placed.count, 3);
    CHECK_NEAR(mesh.in->transform.shift.x, 50.8, 1e-12);
    CHECK_NEAR(lemon.in->transform.shift.x, 50.8, 1e-12);
    CHECK_TEXT(mesh.in->occurrence->name, "first");
    CHECK(!mesh.item->tint.given && !lemon.in->tint.given);
    CHECK_INT(p31_colour_code(mesh.in->tint.colour), 0xff3300);
    CHECK_INT(p31_colour_code(lemon.item->tint.colour), 0xff3300);
    CHECK_INT(p31_colour_code(lemon.item->notes->face_styles->tint.colour), 0x00ffff);
    CHECK_NEAR(lemon.item->notes->face_styles->tint.transparency, 0.25, 0);
    CHECK_TEXT(lemon.item->notes->face_styles->name, "peel");
    CHECK_TEXT(got.scene->sets.items[lemon.set].name, "fruit");
    const p31_product *product = mesh.in->product;
    CHECK_NEAR(product->stated.mass.volume, pow(25.4, 3) / 2, 1e-9);
    CHECK_TEXT(product->material, "brass");
    REQUIRE(product->properties.count == 1);
    CHECK_TEXT(product->properties.items->text, "1.25");
    CHECK_TEXT(product->properties.items->unit, "mm");
    release(&got);
}

TEST(step_scene, each_fault_has_its_finding_and_loses_nothing_else) {
    static const char *const cases[][3] = {
        {"(25.4)", "(1.)", "error unit.misdefined #5;"},
        {"((#1,#2))", "((#2))", "error unit.missing #3;"},
        {"((#1,#2))", "((#1,#5,#2))", "error unit.doubled #3;"},
        {"(0.,1.,3.)", "(0.,4.,3.)", "error spline.malformed #54;"},
        {"(3,1,3)", "(3,2,3)", "error spline.malformed #54;"},
        {"(1.,1.)", "(0.,0.)", "warning direction.malformed #85;"},
        {"1,3)),()", "1,9)),()", "error mesh.malformed #17;"},
        {"(#39),#35", "(),#66", "error shape.malformed #40;"},
        {"#33,#42,", "#33,", "error shape.no_product #42;"},
        {"(#112,#113)", "(#112,$)", "error occurrence.unplaced #110;"},
        {"#102,#22,$", "#102,#999,$", "error occurrence.dangling #110;"},
        {"#107=REPRESENTATION_MAP(#8,#15)", "#107=REPRESENTATION_MAP(#8,#105)",
         "error occurrence.unplaced #109;error occurrence.cycle #108;"},
        {"(#8,#18),#6", "(#8),#6", "error shape.no_product #18;warning component.no_shape #12;"},
        {"MANIFOLD_SOLID_BREP('lemon',#41)", "CSG_SOLID('',#41)", "warning shape.unread #42;"}};
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        outcome got = read_path(write_edited("edited.stp", cases[i][0], cases[i][1]));
        CHECK_CONTAINS(p31_text_string(&got.findings), cases[i][2]);
        CHECK(got.facts.unread == (strstr(cases[i][2], "unread") != NULL));
        CHECK_NEAR(mass_of(&got, 33).volume, 32 * P31_PI / 3 * (i == 2 ? pow(25.4, 3) : 1), 1e-5);
        release(&got);
    }
}

TEST(step_scene, other_files_are_followed_only_within_the_folder) {
    static const char *const cases[][2] = {{"part.stp", ""},
                                           {"C:\\\\work\\\\PART.STP", "note external.moved #2;"},
                                           {"absent.stp", "error external.missing #2;"},
                                           {"../secret.stp", "error external.outside #2;"},
                                           {"link.stp", "error external.outside #2;"},
                                           {"top.stp", "error occurrence.cycle #2;"}};
    REQUIRE(mkdir(test_path("delivery"), 0700) == 0);
    write_edited("delivery/part.stp", "", "");
    REQUIRE(symlink(write_edited("secret.stp", "", ""), test_path("delivery/link.stp")) == 0);
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        p31_text text = {0};
        p31_text_printf(&text,
                        "ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;#1=PRODUCT_"
                        "DEFINITION('','',$,$);"
                        "#2=DOCUMENT_FILE('%s','',$,$,'',$);#3=APPLIED_DOCUMENT_REFERENCE(#2,'',(#1));ENDSEC;"
                        "END-ISO-10303-21;",
                        cases[i][0]);
        outcome got = read_path(test_write_file("delivery/top.stp", text.bytes));
        CHECK_TEXT(p31_text_string(&got.findings), cases[i][1]);
        CHECK_INT(got.facts.file_count, i < 2 ? 2 : 1);
        CHECK_INT(got.scene->placed.count, i < 2 ? 3 : 1);
        p31_text_free(&text);
        release(&got);
    }
}

TEST(step_scene, a_file_may_name_its_neighbours_within_a_wider_folder) {
    REQUIRE(mkdir(test_path("wide"), 0700) == 0 && mkdir(test_path("wide/sub"), 0700) == 0);
    write_edited("wide/part.stp", "", "");
    const char *path = test_write_file(
        "wide/sub/top.stp",
        "ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;#1=PRODUCT_DEFINITION('','',$,$);"
        "#2=DOCUMENT_FILE('../"
        "part.stp','',$,$,'',$);#3=APPLIED_DOCUMENT_REFERENCE(#2,'',(#1));ENDSEC;END-ISO-10303-21;");
    p31_model *model;
    p31_report *report = p31_report_create();
    REQUIRE(p31_model_read_file(&model, path, NULL, report, NULL) == P31_OK);
    for (int wide = 0; wide < 2; wide++) {
        outcome got = {0};
        REQUIRE(p31_scene_read_within(&got.scene, &got.facts, model, path, wide ? test_path("wide") : NULL,
                                      NULL, NULL) == P31_OK);
        CHECK_INT(got.facts.file_count, 1 + wide);
        release(&got);
    }
    p31_model_free(model);
    p31_report_destroy(report);
}
