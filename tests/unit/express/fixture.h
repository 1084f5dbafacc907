/* Short ways to compile a schema and look into it. */
#ifndef TESTS_UNIT_EXPRESS_FIXTURE_H
#define TESTS_UNIT_EXPRESS_FIXTURE_H

#include "express/ast.h"
#include "support/test.h"

#include <string.h>

#define FEATURES "testdata/express/features.exp"

/** One of the schemas of the file that has every construct. */
static inline p31_schema *load_features(const char *name) {
    p31_schema *schema = NULL;
    p31_error error = {0};
    CHECK_THAT(p31_schema_load_file(&schema, FEATURES, name, &error) == P31_OK, "%s", error.message);
    REQUIRE(schema != NULL);
    return schema;
}

static inline const p31_entity_decl *entity_named(const p31_schema *schema, const char *name) {
    const p31_entity_decl *entity = p31_schema_find_entity(schema, name, strlen(name));
    REQUIRE(entity != NULL);
    return entity;
}

static inline const p31_type_decl *type_named(const p31_schema *schema, const char *name) {
    const p31_type_decl *type = p31_schema_find_type(schema, name, strlen(name));
    REQUIRE(type != NULL);
    return type;
}

#endif
