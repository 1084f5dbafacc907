/* Finding a schema by the name or namespace that a file declares. */
#include "fixture.h"

#include "support/heap.h"

#include <pthread.h>
#include <sys/stat.h>

static p31_schema_set *set_with_folder(void) {
    (void)mkdir(test_path("schemas"), 0700);
    test_write_file("schemas/a.EXP",
                    "\xEF\xBB\xBF(* SCHEMA remark; *) -- SCHEMA tail;\nschema Gears; END_SCHEMA;\x1A");
    test_write_file("schemas/b.exp",
                    "SCHEMA gears; ENTITY loses; END_ENTITY; END_SCHEMA; SCHEMA second; END_SCHEMA;");
    test_write_file("schemas/c.express", "SCHEMA broken;\nENTITY; END_SCHEMA;");
    test_write_file("schemas/d.txt", "SCHEMA unseen; END_SCHEMA;");
    p31_schema_set *set = NULL;
    REQUIRE(p31_schema_set_create(&set, NULL) == P31_OK);
    REQUIRE(p31_schema_set_add_path(set, "::/no/such/folder:", NULL) == P31_OK);
    REQUIRE(p31_schema_set_add_path(set, test_path("schemas"), NULL) == P31_OK);
    return set;
}

typedef p31_status finder(p31_schema_set *, const char *, const p31_schema **, p31_error *);

static const char *found(finder *find, p31_schema_set *set, const char *declared) {
    const p31_schema *schema = NULL;
    CHECK_INT(find(set, declared, &schema, NULL), P31_OK);
    return schema ? p31_schema_name(schema) : "none";
}

TEST(schema_set, matches_the_declaration_and_not_the_file_name) {
    p31_schema_set *set = set_with_folder();
    CHECK_TEXT(found(p31_schema_set_find, set, " GEARS { 1 0 99 }"), "Gears");
    CHECK_TEXT(found(p31_schema_set_find, set, "second"), "second");
    CHECK_TEXT(found(p31_schema_set_find, set, "API_ABSTRACT_SCHEMA"), "api_abstract_schema");
    const char *const unknown[] = {"a", "remark", "tail", "unseen", "gear", "gears_2", "gears and more", ""};
    for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++)
        CHECK_TEXT(found(p31_schema_set_find, set, unknown[i]), "none");
    p31_schema_set_free(set);
}

TEST(schema_set, matches_a_whole_word_of_a_namespace) {
    p31_schema_set *set = set_with_folder();
    CHECK_TEXT(found(p31_schema_set_find_namespace, set, "http://example.org/GEARS/final"), "Gears");
    CHECK_TEXT(found(p31_schema_set_find_namespace, set, "urn:example:big_gears"), "none");
    p31_schema_set_free(set);
}

TEST(schema_set, reports_a_broken_schema_every_time) {
    p31_schema_set *set = set_with_folder();
    for (int i = 0; i < 2; i++) {
        const p31_schema *schema = NULL;
        p31_error error = {0};
        CHECK_INT(p31_schema_set_find(set, "broken", &schema, &error), P31_E_INPUT);
        CHECK_CONTAINS(error.message, "c.express:2: expected a name");
    }
    p31_schema_set_free(set);
}

TEST(schema_set, an_override_answers_every_name) {
    p31_schema_set *set = set_with_folder();
    REQUIRE(p31_schema_set_override(set, FEATURES, NULL) == P31_OK);
    CHECK_TEXT(found(p31_schema_set_find, set, "gears"), "drawing");
    CHECK_TEXT(found(p31_schema_set_find, set, "RESOURCES"), "resources");
    CHECK_INT(p31_schema_set_override(set, FEATURES, NULL), P31_E_USAGE);
    p31_schema_set_free(set);
}

typedef struct search {
    p31_schema_set *set;
    const p31_schema *schema;
} search;

static void *search_on_thread(void *context) {
    search *s = context;
    p31_schema_set_find(s->set, "second", &s->schema, NULL);
    return NULL;
}

TEST(schema_set, threads_share_one_compilation) {
    search first = {set_with_folder(), NULL};
    search second = first;
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, search_on_thread, &first) == 0);
    search_on_thread(&second);
    pthread_join(thread, NULL);
    CHECK(first.schema != NULL && first.schema == second.schema);
    p31_schema_set_free(first.set);
}

static p31_status search_folder(void *folder) {
    p31_schema_set *set = NULL;
    const p31_schema *schema = NULL;
    p31_status status = p31_schema_set_create(&set, NULL);
    if (status == P31_OK)
        status = p31_schema_set_add_path(set, *(const char **)folder, NULL);
    if (status == P31_OK)
        status = p31_schema_set_find(set, "resources", &schema, NULL);
    CHECK((status == P31_OK) == (schema != NULL));
    p31_schema_set_free(set);
    return status;
}

TEST(schema_set, lack_of_memory_is_not_taken_for_no_match) {
    const char *folder = "testdata/express";
    test_fail_each_allocation(search_folder, &folder);
}
