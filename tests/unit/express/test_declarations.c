/* What the resolver makes of types, entities and interfaces. */
#include "fixture.h"

#include "base/text.h"

static void check_items(const p31_schema *schema, const char *name, const char *expected) {
    const p31_type_decl *type = type_named(schema, name);
    p31_text items = {0};
    for (uint32_t i = 0; i < type->item_count; i++)
        p31_text_printf(&items, "%s ", type->items[i]->text);
    CHECK_TEXT(p31_text_string(&items), expected);
    p31_text_free(&items);
}

static const p31_attribute_use *attribute_named(const p31_schema *schema, const p31_entity_decl *entity,
                                                const char *text) {
    const p31_name *name = p31_schema_find_name(schema, text, strlen(text));
    const p31_attribute_use *use = name ? p31_entity_find_attribute(entity, name->id) : NULL;
    REQUIRE(use != NULL);
    return use;
}

TEST(declarations, names_ignore_case_and_keep_their_spelling) {
    p31_schema *schema = load_features("RESOURCES");
    CHECK_TEXT(p31_schema_name(schema), "resources");
    CHECK_TEXT(entity_named(schema, "HeXaGoN")->name->text, "hexagon");
    CHECK_TEXT(entity_named(schema, "hexagon")->name->upper, "HEXAGON");
    CHECK(p31_schema_find_entity(schema, "label", 5) == NULL);
    CHECK(p31_schema_find_type(schema, "nothing", 7) == NULL);
    p31_schema_free(schema);
}

TEST(declarations, attributes_are_flattened_once_in_part21_order) {
    p31_schema *schema = load_features("resources");
    const p31_entity_decl *hexagon = entity_named(schema, "hexagon");
    const char *const slots[] = {"name", "count", "corners", "colour", "fill"};
    REQUIRE(hexagon->slot_count == 5);
    for (int i = 0; i < 5; i++)
        CHECK_TEXT(hexagon->uses[i].origin->name->text, slots[i]);
    CHECK_INT(hexagon->own_explicit_count, 1);
    CHECK_INT(hexagon->lineage_count, 4);
    CHECK(p31_entity_is_a(hexagon, entity_named(schema, "painted")));
    CHECK(!p31_entity_is_a(hexagon, entity_named(schema, "tagged")));
    p31_schema_free(schema);
}

TEST(declarations, redeclarations_keep_their_slot) {
    p31_schema *schema = load_features("resources");
    const p31_entity_decl *hexagon = entity_named(schema, "hexagon");
    const p31_attribute_use *vertices = attribute_named(schema, hexagon, "vertices");
    CHECK(vertices == attribute_named(schema, hexagon, "corners"));
    CHECK(vertices == &hexagon->uses[2]);
    CHECK_INT(hexagon->uses[1].effective->kind, P31_ATTRIBUTE_DERIVED);
    CHECK(hexagon->uses[1].origin->redeclared_as_derived);
    CHECK(hexagon->unique_rules[0].attributes[1] == vertices->origin);
    CHECK_TEXT(hexagon->unique_rules[0].label->text, "1");
    CHECK(attribute_named(schema, entity_named(schema, "point"), "corner_of")->origin->inverse_of ==
          vertices->origin);
    p31_schema_free(schema);
}

TEST(declarations, constant_bounds_are_folded) {
    p31_schema *schema = load_features("resources");
    const p31_entity_decl *hexagon = entity_named(schema, "hexagon");
    CHECK_INT(hexagon->uses[2].effective->type->high.kind, P31_BOUND_FIXED);
    CHECK_INT(hexagon->uses[2].effective->type->high.value, 6);
    CHECK_INT(hexagon->uses[2].origin->type->high.kind, P31_BOUND_COMPUTED);
    const p31_type *fill = hexagon->uses[4].origin->type;
    CHECK(fill->low.value == -1 && fill->optional && fill->unique);
    CHECK(type_named(schema, "label")->base->fixed);
    p31_schema_free(schema);
}

TEST(declarations, an_extension_sees_its_base_but_not_its_sibling) {
    p31_schema *schema = load_features("resources");
    check_items(schema, "colour", "red green blue amber ");
    check_items(schema, "paint", "red green blue ");
    check_items(schema, "light", "red green amber ");
    p31_schema_free(schema);
}

TEST(declarations, selects_are_flattened) {
    p31_schema *schema = load_features("resources");
    const p31_type_decl *anything = type_named(schema, "anything");
    CHECK(p31_decl_set_has(anything->select_entities, entity_named(schema, "point")->index));
    CHECK(!p31_decl_set_has(anything->select_entities, entity_named(schema, "item")->index));
    CHECK(p31_select_admits_type(anything, type_named(schema, "small_ratio")));
    CHECK(!p31_select_admits_type(anything, type_named(schema, "label")));
    CHECK_INT(anything->select_leaf_count, 2);
    CHECK(type_named(schema, "point_target")->generic_entity);
    p31_schema_free(schema);
}

TEST(declarations, and_binds_tighter_than_andor) {
    p31_schema *schema = load_features("resources");
    const p31_supertype_expr *expr = entity_named(schema, "item")->constraints[0]->expr;
    REQUIRE(expr->kind == P31_SUPERTYPE_ANDOR && expr->operand_count == 2);
    CHECK_INT(expr->operands[0]->kind, P31_SUPERTYPE_ONEOF);
    CHECK_INT(expr->operands[1]->kind, P31_SUPERTYPE_AND);
    const p31_entity_decl *polygon = entity_named(schema, "polygon");
    CHECK(polygon->abstract);
    CHECK(polygon->constraints[0]->total_over[0] == entity_named(schema, "hexagon"));
    p31_schema_free(schema);
}

TEST(interfaces, the_schema_that_nothing_uses_governs) {
    p31_schema *schema = load_features(NULL);
    CHECK_TEXT(p31_schema_name(schema), "drawing");
    CHECK_TEXT(entity_named(schema, "cell")->name->text, "cell");
    CHECK(p31_entity_is_a(entity_named(schema, "cell"), entity_named(schema, "polygon")));
    CHECK(p31_schema_find_entity(schema, "tagged", 6) == NULL);
    REQUIRE(schema->global_rule_count == 1);
    CHECK_TEXT(schema->global_rules[0]->name->text, "few_points");
    p31_schema_free(schema);
}

TEST(interfaces, a_qualified_name_is_looked_up_in_its_own_schema) {
    p31_schema *schema = load_features(NULL);
    const p31_entity_decl *entity = NULL;
    const p31_type_decl *type = NULL;
    p31_schema_find_qualified(schema, "RESOURCES.HEXAGON", 17, &entity, &type);
    CHECK(entity == entity_named(schema, "cell") && !type);
    p31_schema_find_qualified(schema, "DRAWING.HEXAGON", 15, &entity, &type);
    CHECK(!entity && !type);
    p31_schema_free(schema);
}

TEST(interfaces, used_items_pass_along_a_ring_of_schemas) {
    static const char text[] = "SCHEMA a; USE FROM b (z); ENTITY x; to_z : z; END_ENTITY; END_SCHEMA;"
                               "SCHEMA b; USE FROM c; END_SCHEMA;"
                               "SCHEMA c; USE FROM a; ENTITY z; to_x : x; END_ENTITY; END_SCHEMA;";
    p31_schema *schema = NULL;
    REQUIRE(p31_schema_load_memory(&schema, text, strlen(text), NULL, "b", NULL) == P31_OK);
    CHECK(entity_named(schema, "x")->uses[0].origin->type->entity == entity_named(schema, "z"));
    p31_schema_free(schema);
}
