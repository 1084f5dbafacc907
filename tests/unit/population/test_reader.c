/* Reading the populations of testdata/populations, which are in forms that the writer does not use. */
#include "parts.h"
#include "plib31/propositions.h"
#include "support/space.h"

#define TIGHT 1e-12

static p31_part *read_changed(const char *name, const char *changes) {
    p31_model *model = read_population(name, changes, NULL);
    p31_part *part = part_of(model);
    p31_model_free(model);
    return part;
}

static const p31_shape *shape_at(const p31_part *part, size_t index, p31_shape_kind kind) {
    REQUIRE(index < part->items.count && part->items.items[index].shape->kind == kind);
    return part->items.items[index].shape;
}

static void check_run(const p31_curve *curve, p31_vec2 start, p31_vec2 middle, p31_vec2 end) {
    CHECK_PLACE(p31_curve_start_point(curve), p31_v3_from_xy(start), TIGHT);
    CHECK_PLACE(p31_curve_point(curve, (curve->start + curve->end) / 2), p31_v3_from_xy(middle), TIGHT);
    CHECK_PLACE(p31_curve_end_point(curve), p31_v3_from_xy(end), TIGHT);
}

TEST(reader, takes_trims_by_point_or_parameter_in_either_sense) {
    p31_part *part = read_changed("plane", "");
    double slant = -5 / sqrt(2);
    check_run(&shape_at(part, 1, P31_SHAPE_CURVE)->curve, p31_v2(7, 10), p31_v2(4, 6), p31_v2(1, 2));
    check_run(&shape_at(part, 2, P31_SHAPE_CURVE)->curve, p31_v2(5, 0), p31_v2(slant, slant), p31_v2(0, 5));
    check_run(&shape_at(part, 3, P31_SHAPE_CURVE)->curve, p31_v2(0, 4), p31_v2(0, -4), p31_v2(0, 4));
    CHECK(!p31_curve_sense(&shape_at(part, 3, P31_SHAPE_CURVE)->curve));
    check_run(&shape_at(part, 4, P31_SHAPE_CURVE)->curve, p31_v2(3, 0), p31_v2(3 * cosh(0.5), 2 * sinh(0.5)),
              p31_v2(3 * cosh(1), 2 * sinh(1)));
    check_run(&shape_at(part, 5, P31_SHAPE_CURVE)->curve, p31_v2(-2, 4), p31_v2(-0.5, -2), p31_v2(-8, -8));
    p31_part_destroy(part);
}

TEST(reader, leaves_out_implicit_items_and_finds_styles_and_sets) {
    p31_part *part = read_changed("plane", "");
    REQUIRE(part->items.count == 9 && part->sets.count == 3);
    const p31_item *items = part->items.items;
    CHECK_TEXT(part->name, "plane");
    CHECK_INT(part->power, 1);
    CHECK_TEXT(items[0].look.style->id, "x_point");
    CHECK_TEXT(part->sets.items[items[1].set].name, "outline");
    CHECK_TEXT(part->sets.items[items[2].set].name, "holes");
    CHECK_INT(part->sets.items[items[2].set].parent, items[1].set);
    CHECK(items[7].virtually_sent && items[7].set == items[1].set && items[7].look.level == 2);

    const p31_area *area = &shape_at(part, 8, P31_SHAPE_FILL_AREA)->area;
    REQUIRE(area->count == 2 && area->hatching_count == 1);
    CHECK_NEAR(p31_loop_area(&area->loops[0]).z, 200, TIGHT);
    CHECK_PLACE(area->hatchings[0].step, p31_v3(-sqrt(2), sqrt(2), 0), TIGHT);
    CHECK(area->hatchings[0].font == P31_HATCH_DASHED && items[8].look.aspect == P31_ASPECT_DASHED);
    check_round_trip(part, P31_ENCODING_PART21, "plane");
    p31_part_destroy(part);
}

TEST(reader, moves_a_hatching_to_its_target) {
    p31_part *part = read_changed("plane", "#141=CARTESIAN_POINT('',(4.,1.));\n");
    CHECK_PLACE(shape_at(part, 8, P31_SHAPE_FILL_AREA)->area.hatchings[0].start, p31_v3(5, 2, 0), 0);
    p31_part_destroy(part);
}

TEST(reader, trims_curves_that_are_bounded) {
    p31_part *part =
        read_changed("plane", "#21=STYLED_ITEM('',(#10),#200);\n"
                              "#200=TRIMMED_CURVE('',#52,(PARAMETER_VALUE(180.)),(#49),.F.,.PARAMETER.);\n"
                              "#22=STYLED_ITEM('',(#10),#201);\n"
                              "#201=TRIMMED_CURVE('',#109,(PARAMETER_VALUE(22.5)),(#202),.T.,.PARAMETER.);\n"
                              "#202=CARTESIAN_POINT('',(4.,0.));\n");
    check_run(&shape_at(part, 1, P31_SHAPE_CURVE)->curve, p31_v2(-5, 0), p31_v2(0, -5), p31_v2(5, 0));
    check_run(&shape_at(part, 2, P31_SHAPE_CURVE)->curve, p31_v2(0, 5), p31_v2(0, 2.5), p31_v2(0, 0));
    check_run(&shape_at(part, 3, P31_SHAPE_CURVE)->curve, p31_v2(0, 0), p31_v2(2, 0), p31_v2(4, 0));
    p31_part_destroy(part);
}

TEST(reader, takes_solids_surfaces_and_mapped_items) {
    p31_part *part = read_changed("space", "");
    REQUIRE(part->items.count == 9);
    const p31_boolean *cut = &shape_at(part, 0, P31_SHAPE_BOOLEAN)->boolean;
    CHECK(cut->op == P31_BOOLEAN_DIFFERENCE && cut->second->kind == P31_SHAPE_HALF_SPACE);
    CHECK(cut->first->boolean.first->boolean.second == shape_at(part, 6, P31_SHAPE_BOOLEAN)->boolean.second);
    CHECK_TEXT(part->items.items[0].look.edges->id, "edge");
    CHECK_NEAR(p31_loop_area(&shape_at(part, 1, P31_SHAPE_SURFACE)->area.loops[0]).z, 36, TIGHT);
    CHECK_PLACE(shape_at(part, 2, P31_SHAPE_EXTRUSION)->extrusion.direction, p31_v3(0, sqrt(0.5), sqrt(0.5)),
                TIGHT);
    CHECK_NEAR(shape_at(part, 3, P31_SHAPE_REVOLUTION)->revolution.angle, P31_HALF_PI, TIGHT);
    CHECK_PLACE(shape_at(part, 5, P31_SHAPE_WEDGE)->block.frame.x, p31_v3(1, 0, 0), TIGHT);
    CHECK_TEXT(part->items.items[7].look.style->id, "plain_solid_line");
    CHECK_PLACE(shape_at(part, 8, P31_SHAPE_SPHERE)->sphere.centre, p31_v3(0, 0, 20), 0);
    check_round_trip(part, P31_ENCODING_PART28, "space");
    p31_part_destroy(part);
}

TEST(reader, takes_a_csg_solid_and_its_listed_expression_as_one) {
    p31_part *part = read_changed(
        "space", "#2=SHAPE_REPRESENTATION('',(#47,#10,#37,#30),#1);\n#10=STYLED_ITEM('',(#6),#46);\n");
    REQUIRE(part->items.count == 1);
    CHECK_TEXT(part->items.items[0].look.style->id, "steel");
    p31_part_destroy(part);
}

TEST(reader, tells_the_kind_of_a_plain_style_by_its_name_or_its_item) {
    p31_part *part =
        read_changed("space", "#4=EXTERNALLY_DEFINED_STYLE(IDENTIFIER('plain_dashed_line_thin'),#3);\n"
                              "#5=EXTERNALLY_DEFINED_STYLE(IDENTIFIER('steel'),#3);\n");
    const p31_look *look = &part->items.items[0].look;
    CHECK_TEXT(look->edges->id, "plain_dashed_line_thin");
    CHECK_TEXT(look->style->id, "steel");
    CHECK_INT(look->style->kind, P31_STYLE_SURFACE);
    p31_part_destroy(part);
}

/* As clause 6.2 has it, and the writer does not. */
TEST(reader, finds_the_same_view_when_every_implicit_item_has_a_null_style) {
    p31_model *plain = read_population("plane", "", NULL);
    const p31_entity_decl *item =
        p31_schema_find_entity(plain->schema, "representation_item", strlen("representation_item"));
    p31_text changes = {0}, listed = {0};
    for (uint32_t i = 0; i < plain->instance_count; i++) {
        unsigned long id = (unsigned long)plain->instances[i].id;
        if (id < 30 || id == 150 || !p31_instance_type_is_a(p31_model_type_of(plain, i), item))
            continue;
        p31_text_printf(&changes, "#%lu=STYLED_ITEM('',(#13),#%lu);\n", 1000 + id, id);
        p31_text_printf(&listed, ",#%lu", 1000 + id);
    }
    p31_text_printf(
        &changes,
        "#2=SHAPE_REPRESENTATION('plane',(#20,#21,#22,#23,#24,#25,#26,#28,#150%s),#1);\n#27=\n#29=\n",
        listed.bytes);
    p31_model *styled = read_population("plane", changes.bytes, NULL);
    has_no_finding(styled, "null styles");
    p31_part *got = part_of(styled), *expected = part_of(plain);
    check_same_part(got, expected, "null styles");
    p31_part_destroy(got);
    p31_part_destroy(expected);
    p31_model_free(styled);
    p31_model_free(plain);
    p31_text_free(&changes);
    p31_text_free(&listed);
}

TEST(reader, gives_missing_axes_their_defaults) {
    p31_part *part =
        read_changed("space", "#23=AXIS1_PLACEMENT('',#20,$);\n#25=AXIS2_PLACEMENT_3D('',#20,#22,$);\n");
    CHECK_PLACE(shape_at(part, 4, P31_SHAPE_TORUS)->torus.axis.direction, p31_v3(0, 0, 1), 0);
    CHECK_PLACE(shape_at(part, 5, P31_SHAPE_WEDGE)->block.frame.x, p31_v3(0, 1, 0), 0);
    p31_part_destroy(part);
}

TEST(reader, names_the_instance_that_it_cannot_read) {
    static const struct {
        const char *population, *changes, *message;
    } cases[] = {
        {"plane", "#42=LINE('',$,#41);\n", "#42 line: pnt is $, which is not an instance of cartesian_point"},
        {"plane", "#51=CIRCLE('',#33,-5.);\n", "#51 circle: radius is -5., which is not positive"},
        {"plane", "#30=CARTESIAN_POINT('',(1.,1.E300));\n", "#30 cartesian_point: coordinates is 1.E+300"},
        {"plane", "#30=CARTESIAN_POINT('',(1.,2.,3.));\n", "#30 cartesian_point: it leaves the plane"},
        {"plane", "#21=STYLED_ITEM('',(#10),#42);\n", "#42 line: it has a style, but no bounds"},
        {"plane", "#21=STYLED_ITEM('',(#10),#21);\n", "#21 styled_item: styled items are nested"},
        {"plane", "#106=POLYLINE('',(#30,#102,#101,#100));\n", "#109 api_contour: the curve is not closed"},
        {"plane", "#114=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#115);\n",
         "#115 api_contour: the curve is defined by way"},
        {"plane", "#163=API_SET_ASSIGNMENT(#160,(#162));\n", "#160 api_set: the set is a member of itself"},
        {"plane", "#2=\n", "there is no shape_representation"},
        {"space", "#40=BOOLEAN_RESULT('',.UNION.,#30,#45);\n",
         "#41 boolean_result: the result is made from itself"},
        {"space", "#40=BOOLEAN_RESULT('',.UNION.,#30,#20);\n",
         "#20 cartesian_point: it has no geometry of a solid"},
        {"space", "#34=TORUS('',#23,2.,10.);\n", "#34 torus: major_radius"},
        {"space", "#60=CARTESIAN_POINT('',(5.,3.,1.));\n",
         "#80 api_planar_surface: the boundary #76 is not in"},
        {"space", "#114=REPRESENTATION_MAP(#20,#2);\n", "#116 mapped_item: mapped items are nested"},
        {"space", "#1=GEOMETRIC_REPRESENTATION_CONTEXT('','angle_unit=turn',3);\n",
         "must be followed by deg, rad or grad"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        p31_model *model = read_population(cases[i].population, cases[i].changes, NULL);
        p31_part *part;
        p31_error error = {P31_OK, ""};
        CHECK(p31_part_from_model(&part, model, &error) != P31_OK && part == NULL);
        CHECK_CONTAINS(error.message, cases[i].message);
        p31_model_free(model);
    }
}

TEST(reader, refuses_a_small_file_that_asks_for_endless_work) {
    p31_text changes = {0};
    p31_text_puts(&changes, "#114=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#301);\n");
    for (int id = 301; id < 350; id += 2)
        p31_text_printf(&changes,
                        "#%d=COMPOSITE_CURVE('',(#%d,#%d,#%d),.F.);\n#%d=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS."
                        ",.T.,#%d);\n",
                        id, id + 1, id + 1, id + 1, id + 1, id < 349 ? id + 2 : 106);
    p31_model *model = read_population("plane", changes.bytes, NULL);
    p31_part *part;
    CHECK_INT(p31_part_from_model(&part, model, NULL), P31_E_LIMIT);
    p31_report *report = p31_report_create();
    CHECK_INT(p31_check_propositions(model, report, NULL), P31_OK);
    CHECK(p31_report_count(report) > 0 && p31_report_at(report, 0)->kind == P31_FINDING_UNEVALUATED);
    p31_report_destroy(report);
    p31_model_free(model);
    p31_text_free(&changes);
}
