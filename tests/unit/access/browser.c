#include "fixture.h"
#include "plib31/definition.h"
#include "support/heap.h"

#include <stdlib.h>
#include <string.h>

static p31_model *model;
static p31_browser *browser;
static p31_error error;

static void open_shop(const char *sections, bool with_schema) {
    model = read_sections(sections, with_schema);
    REQUIRE(p31_browser_create(&browser, model, NULL, NULL) == P31_OK);
}

static void close_shop(void) {
    p31_browser_free(browser);
    p31_model_free(model);
}

static p31_term get(uint64_t id, const char *name, p31_term_kind kind) {
    p31_term term;
    const p31_status status = p31_browser_get(browser, id, name, kind, &term, &error);
    CHECK_THAT(status == P31_OK, "%s", error.message);
    REQUIRE(status == P31_OK);
    return term;
}

static const char *refusal(uint64_t id, const char *name, p31_term_kind kind, p31_status expected) {
    p31_term term;
    CHECK_INT(p31_browser_get(browser, id, name, kind, &term, &error), expected);
    return error.message;
}

/* The ids of an entity's instances, or else of the referrers of `id`, as digits. */
static const char *listed(const char *entity, uint64_t id) {
    static char digits[10];
    const uint64_t *ids;
    size_t count;
    if ((id ? p31_browser_referrers(browser, id, &ids, &count, &error)
            : p31_browser_find(browser, entity, &ids, &count, &error)) != P31_OK)
        return error.message;
    for (size_t i = 0; i < count; i++)
        digits[i] = (char)('0' + ids[i]);
    digits[count] = '\0';
    return digits;
}

TEST(browser, finds_instances_and_referrers) {
    open_shop("DATA;" SHOP_DATA "ENDSEC;", true);
    CHECK_TEXT(listed(NULL, 0), "123456");
    CHECK_TEXT(listed("Part", 0), "123");
    CHECK_TEXT(listed("bolt", 0), "13");
    CHECK_TEXT(listed("tag", 0), "");
    CHECK_TEXT(listed("blot", 0), "schema shop has no entity 'blot'; the nearest is bolt");
    CHECK_TEXT(listed("mm", 0), "mm is a defined type, but an entity was expected");
    CHECK_TEXT(listed(NULL, 1), "34");
    CHECK_TEXT(listed(NULL, 9), "there is no instance #9");
    CHECK(p31_browser_has(browser, 6) && !p31_browser_has(browser, 7));
    close_shop();
}

TEST(browser, gives_stored_values) {
    open_shop("DATA;" SHOP_DATA "ENDSEC;", true);
    CHECK_TEXT(get(1, "NAME", P31_TERM_STRING).text, "b");
    CHECK_TEXT(get(3, "made_of", P31_TERM_ENUMERATION).text, "T");
    CHECK_INT(get(3, "stocked", P31_TERM_LOGICAL).integer, P31_TERM_UNKNOWN);
    CHECK_INT(get(2, "made_of", P31_TERM_ANY).kind, P31_TERM_UNSET);
    CHECK_TEXT(get(1, "size", P31_TERM_ANY).text, "MM");
    CHECK_NEAR(get(1, "size", P31_TERM_REAL).real, 2.5, 0);
    CHECK_NEAR(get(2, "size", P31_TERM_REAL).real, 3, 0);
    CHECK_INT(get(3, "size", P31_TERM_INSTANCE).id, 1);
    CHECK_NEAR(get(3, "bolt.tip", P31_TERM_AGGREGATE).members[1].real, 4, 0);
    CHECK_TEXT(get(3, "coated.tip", P31_TERM_STRING).text, "zinc");
    p31_term whole;
    REQUIRE(p31_browser_instance(browser, 3, &whole, NULL) == P31_OK && whole.count == 7);
    CHECK_TEXT(whole.text, "bolt+coated");
    CHECK_TEXT(whole.members[0].name, "bolt.tip");
    CHECK_TEXT(whole.members[1].name, "shank");
    close_shop();
}

TEST(browser, computes_derived_and_inverse_values) {
    open_shop("DATA;" SHOP_DATA "ENDSEC;", true);
    CHECK_NEAR(get(3, "twice", P31_TERM_REAL).real, 16, 0);
    CHECK_INT(get(2, "stocked", P31_TERM_LOGICAL).integer, 1);
    CHECK_TEXT(get(2, "same", P31_TERM_TYPED).text, "COUNTED");
    const p31_term kits = get(1, "kits", P31_TERM_AGGREGATE), mark = get(3, "mark", P31_TERM_ENTITY);
    CHECK(kits.count == 1 && kits.members[0].id == 4);
    CHECK_INT(get(3, "kits", P31_TERM_AGGREGATE).count, 0);
    CHECK_TEXT(mark.text, "tag");
    CHECK_TEXT(mark.members[0].text, "c!");
    CHECK_TEXT(mark.members[1].name, "sizes");
    CHECK_CONTAINS(refusal(5, "rest", P31_TERM_ANY, P31_E_INPUT), "#5 (link): rest depends on itself");
    CHECK_NEAR(get(1, "twice", P31_TERM_REAL).real, 20, 0);
    close_shop();
}

TEST(browser, derives_along_a_long_chain_within_its_limits) {
    enum { LINKS = 5000 };
    p31_builder *builder;
    REQUIRE(p31_builder_create(&builder, shop_schema(), NULL) == P31_OK);
    for (uint64_t i = 0; i < LINKS; i++)
        p31_builder_add(builder, "link", &(p31_term){P31_TERM_INSTANCE, .id = i}, i > 0, NULL, NULL);
    REQUIRE(p31_builder_finish(builder, &model, NULL, NULL) == P31_OK);
    p31_builder_free(builder);
    REQUIRE(p31_browser_create(&browser, model, &(p31_check_options){.max_depth = 10}, NULL) == P31_OK);
    CHECK_CONTAINS(refusal(LINKS, "rest", P31_TERM_ANY, P31_E_LIMIT), "limit on nested calls");
    p31_browser_free(browser);
    REQUIRE(p31_browser_create(&browser, model, NULL, NULL) == P31_OK);
    CHECK_INT(get(LINKS, "rest", P31_TERM_INTEGER).integer, LINKS);
    close_shop();
}

TEST(browser, says_what_was_expected) {
    open_shop("DATA;" SHOP_DATA "#7=BOLT('short');#8=LINK(#99);#9=ODD(1);ENDSEC;", true);
    CHECK_TEXT(refusal(4, "prats", P31_TERM_ANY, P31_E_USAGE),
               "#4 (kit): no attribute 'prats'; the nearest is parts, of: parts");
    CHECK_TEXT(refusal(1, "name", P31_TERM_REAL, P31_E_USAGE), "#1 (bolt): name is a string, not a real");
    CHECK_CONTAINS(refusal(3, "tip", P31_TERM_ANY, P31_E_USAGE), "write bolt.tip or coated.tip");
    CHECK_CONTAINS(refusal(1, "coated.tip", P31_TERM_ANY, P31_E_USAGE), "it is no coated");
    CHECK_CONTAINS(refusal(7, "name", P31_TERM_ANY, P31_E_INPUT), "wrong number of values");
    CHECK_CONTAINS(refusal(8, "rest", P31_TERM_ANY, P31_E_INPUT), "missing or malformed");
    CHECK_CONTAINS(refusal(9, "name", P31_TERM_ANY, P31_E_INPUT), "the schema does not say");
    CHECK_INT(get(8, "next", P31_TERM_INSTANCE).id, 99);
    CHECK_TEXT(listed("odd", 0), "9");
    close_shop();
}

TEST(browser, works_without_a_schema) {
    open_shop("DATA;" SHOP_DATA "ENDSEC;", false);
    CHECK_TEXT(listed("part", 0), "3");
    CHECK_TEXT(listed("nothing", 0), "");
    CHECK_TEXT(listed(NULL, 1), "34");
    p31_term term;
    REQUIRE(p31_browser_instance(browser, 3, &term, NULL) == P31_OK);
    CHECK_TEXT(term.text, "BOLT+COATED+PART");
    REQUIRE(p31_browser_parts(browser, 3, &term, NULL) == P31_OK && term.count == 3);
    CHECK_TEXT(term.members[1].members[0].text, "zinc");
    CHECK_CONTAINS(refusal(1, "name", P31_TERM_ANY, P31_E_USAGE), "without a schema");
    close_shop();
}

TEST(definition, describes_entities_and_types) {
    const char **names;
    size_t count;
    REQUIRE(p31_schema_list_entities(shop_schema(), &names, &count, NULL) == P31_OK);
    CHECK(count == 7 && strcmp(names[6], "link") == 0);
    free((void *)names);
    REQUIRE(p31_schema_list_types(shop_schema(), &names, &count, NULL) == P31_OK);
    CHECK(count == 4 && strcmp(names[0], "mm") == 0);
    free((void *)names);
    p31_definition *d;
    REQUIRE(p31_schema_describe(shop_schema(), "BOLT", &d, NULL) == P31_OK);
    CHECK(d->is_entity && !d->abstract && d->value_count == 6 && d->attribute_count == 10);
    CHECK_TEXT(d->supertypes[0], "part");
    CHECK(d->attributes[1].optional && strcmp(d->attributes[1].owner, "part") == 0);
    CHECK_TEXT(d->attributes[4].type, "LIST [2:3] OF REAL");
    p31_definition_free(d);
    REQUIRE(p31_schema_describe(shop_schema(), "extent", &d, NULL) == P31_OK);
    CHECK_INT(d->choice_count, 3);
    CHECK_TEXT(d->underlying, "SELECT (mm, counted, part)");
    p31_definition_free(d);
    CHECK_INT(p31_schema_describe(shop_schema(), "metl", &d, &error), P31_E_USAGE);
    CHECK_CONTAINS(error.message, "the nearest is metal");
}

static p31_status ask_everything(void *context) {
    p31_browser *own;
    p31_definition *definition = NULL;
    p31_term term;
    const uint64_t *ids;
    size_t count;
    p31_status status = p31_browser_create(&own, context, NULL, NULL);
    status = status ? status : p31_browser_find(own, "part", &ids, &count, NULL);
    status = status ? status : p31_browser_instance(own, 3, &term, NULL);
    status = status ? status : p31_browser_referrers(own, 1, &ids, &count, NULL);
    status = status ? status : p31_browser_get(own, 3, "mark", P31_TERM_ENTITY, &term, NULL);
    status = status ? status : p31_browser_get(own, 1, "kits", P31_TERM_AGGREGATE, &term, NULL);
    status = status ? status : p31_schema_describe(p31_model_schema(context), "bolt", &definition, NULL);
    p31_definition_free(definition);
    p31_browser_free(own);
    return status;
}

TEST(browser, survives_each_failed_allocation) {
    open_shop("DATA;" SHOP_DATA "ENDSEC;", true);
    test_fail_each_allocation(ask_everything, model);
    close_shop();
}
