/* The reader's table of entities, and reading by it. */
#include "populations.h"
#include "step/read/geometry.h"
#include "step/read/scene.h"

#define HEAD                                                                                \
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');" \
    "FILE_SCHEMA(('NONE'));ENDSEC;DATA;\n"
#define TAIL "ENDSEC;END-ISO-10303-21;"

static bool is_kind_of(p31_source_entity entity, p31_source_entity ancestor) {
    const p31_source_entity *above = p31_entity_row_of(entity)->supertypes;
    return entity != P31_IS_ANY &&
           (entity == ancestor || is_kind_of(above[0], ancestor) || is_kind_of(above[1], ancestor));
}

TEST(entities, the_table_is_in_the_order_that_its_search_needs) {
    for (p31_source_entity i = 1; i < P31_SOURCE_ENTITY_COUNT; i++)
        CHECK_THAT(strcmp(p31_entity_row_of(i - 1)->name, p31_entity_row_of(i)->name) < 0, "%s",
                   p31_entity_row_of(i)->name);
}

TEST(entities, the_table_agrees_with_the_built_in_schema) {
    const p31_schema *schema = native_schema();
    for (p31_source_entity i = 1; i < P31_SOURCE_ENTITY_COUNT; i++) {
        const p31_entity_row *row = p31_entity_row_of(i);
        const p31_entity_decl *own = p31_entity_row_find(row, schema);
        CHECK_THAT(own || strncmp(row->name, "API_", 4) != 0, "%s", row->name);
        if (!own)
            continue;
        /* ISO 13584-31 shortens these, or leaves them abstract and empty, and no native file is read by way
         * of them. */
        const bool shortened = i == P31_IS_PCURVE || i == P31_IS_MEASURE_WITH_UNIT ||
                               i == P31_IS_FILL_AREA_STYLE_COLOUR ||
                               i == P31_IS_PRESENTATION_STYLE_BY_CONTEXT || i == P31_IS_SURFACE_STYLE_USAGE;
        CHECK_THAT(p31_entity_row_fits(row, own) != shortened, "%s", row->name);
        for (p31_source_entity k = 1; k < P31_SOURCE_ENTITY_COUNT; k++) {
            const p31_entity_decl *other = p31_entity_row_find(p31_entity_row_of(k), schema);
            CHECK_THAT(!other || p31_decl_set_has(own->lineage_set, other->index) == is_kind_of(i, k),
                       "%s and %s", row->name, p31_entity_row_of(k)->name);
        }
    }
}

TEST(entities, reading_needs_no_schema_names_the_instance_and_goes_on_after_a_fault) {
    static const char text[] =
        HEAD "#10=CARTESIAN_POINT('');\n"
             "#20=(CARTESIAN_POINT((1.,2.,3.))POINT()REPRESENTATION_ITEM('p'));\n" TAIL;
    p31_model *model = read_text(text, sizeof text - 1, NULL);
    p31_source source;
    p31_error error;
    REQUIRE(p31_source_open(&source, model, P31_DIALECT_PROTOCOL));
    p31_read_point(&source, p31_model_find(model, 10));
    CHECK_INT(p31_source_status(&source, &error), P31_E_INPUT);
    CHECK_THAT(strcmp(error.message, "#10 cartesian_point (line 2): it has the wrong number of attributes") ==
                   0,
               "%s", error.message);
    CHECK_INT(p31_source_recover(&source), P31_SOURCE_INVALID);
    const uint32_t node = p31_model_find(model, 20);
    CHECK_THAT(p31_v3_coincide(p31_read_point(&source, node), p31_v3(1, 2, 3)), "%s", source.fault_text);
    CHECK_INT(*p31_read_text(&source, P31_NEED(&source, node, REPRESENTATION_ITEM, name)), 'p');
    CHECK_INT(p31_source_status(&source, &error), P31_OK);
    p31_source_close(&source);
    p31_model_free(model);
}

TEST(entities, each_piece_of_a_boundary_keeps_its_instance) {
    static const char text[] =
        HEAD "#1=CARTESIAN_POINT('',(0.,0.,0.));#2=CARTESIAN_POINT('',(1.,0.,0.));"
             "#3=CARTESIAN_POINT('',(0.,1.,0.));#40=POLY_LOOP('',(#3,#1,#2));"
             "#50=FACE_BOUND('',#40,.T.);#60=FACE('',(#50));"
             "#70=CLOSED_SHELL('',(#60));#80=FACETED_BREP('',#70);"
             "#90=SHAPE_REPRESENTATION('',(#80),#91);#91=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);" TAIL;
    p31_model *model = read_text(text, sizeof text - 1, NULL);
    p31_scene *scene;
    p31_placed_item at = {0};
    REQUIRE(p31_scene_read(&scene, NULL, model, NULL, NULL, NULL) == P31_OK && p31_scene_next(scene, &at));
    const p31_brep *brep = at.item->brep;
    const p31_body_notes notes = *at.item->notes;
    REQUIRE(brep && brep->vertex_count == 3 && brep->edge_count == 3);
    const uint64_t got[] = {notes.vertices[0], notes.vertices[2], notes.edges[2],
                            notes.loops[0],    notes.faces[0],    notes.shells[0]};
    const uint64_t expected[] = {3, 2, 40, 40, 60, 70};
    for (size_t i = 0; i < sizeof got / sizeof *got; i++)
        CHECK_INT(got[i], expected[i]);
    p31_scene_free(scene);
    p31_model_free(model);
}
