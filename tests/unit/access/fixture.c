#include "fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char SHOP[] =
    "SCHEMA shop;\n"
    "TYPE mm = REAL; END_TYPE; TYPE counted = INTEGER; END_TYPE;\n"
    "TYPE metal = ENUMERATION OF (steel, t); END_TYPE;\n"
    "TYPE extent = SELECT (mm, counted, part); END_TYPE;\n"
    "ENTITY part ABSTRACT SUPERTYPE OF (ONEOF (bolt, washer) ANDOR coated);\n"
    "  name : STRING; made_of : OPTIONAL metal; size : extent; stocked : LOGICAL;\n"
    "  DERIVE same : extent := size; INVERSE kits : SET OF kit FOR parts; END_ENTITY;\n"
    "ENTITY bolt SUBTYPE OF (part); tip : LIST [2:3] OF REAL; shank : mm;\n"
    "  DERIVE twice : REAL := 2 * shank; mark : tag := tag(name + '!', [shank]);\n"
    "  WHERE long : shank > 0; END_ENTITY;\n"
    "ENTITY washer SUBTYPE OF (part); DERIVE SELF\\part.stocked : LOGICAL := TRUE; END_ENTITY;\n"
    "ENTITY coated SUBTYPE OF (part); tip : STRING; END_ENTITY;\n"
    "ENTITY kit; parts : LIST OF part; END_ENTITY;\n"
    "ENTITY tag; text : STRING; sizes : LIST OF REAL; END_ENTITY;\n"
    "ENTITY link; next : OPTIONAL link; DERIVE rest : INTEGER := NVL(next.rest, 0) + 1; END_ENTITY;\n"
    "END_SCHEMA;\n";

static p31_schema_set *schemas;

static void free_schemas(void) {
    p31_schema_set_free(schemas);
}

const p31_schema *shop_schema(void) {
    if (!schemas) {
        p31_error error = {0};
        REQUIRE(p31_schema_set_create(&schemas, NULL) == P31_OK && atexit(free_schemas) == 0);
        p31_schema_set_override(schemas, test_write_file("shop.exp", SHOP), &error);
        CHECK_TEXT(error.message, "");
    }
    const p31_schema *schema = NULL;
    REQUIRE(p31_schema_set_find(schemas, "shop", &schema, NULL) == P31_OK && schema);
    return schema;
}

p31_model *read_sections(const char *sections, bool with_schema) {
    char text[4096];
    snprintf(text, sizeof text,
             "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'4;2');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'"
             "','','');"
             "FILE_SCHEMA(('SHOP'));ENDSEC;\n%sEND-ISO-10303-21;\n",
             sections);
    shop_schema();
    p31_model *model = NULL;
    p31_report *report = p31_report_create();
    p31_model_read_memory(&model, text, strlen(text),
                          &(p31_read_options){.schemas = schemas, .syntax_only = !with_schema}, report, NULL);
    p31_report_destroy(report);
    REQUIRE(model != NULL);
    return model;
}

const char *written_sections(const p31_model *model) {
    static char text[4096];
    p31_output *output = NULL;
    REQUIRE(p31_output_open_memory(&output, NULL) == P31_OK);
    REQUIRE(p31_model_write(model, P31_ENCODING_PART21, output, NULL) == P31_OK);
    const char *start = strstr(p31_output_bytes(output, NULL), "ENDSEC;\n") + strlen("ENDSEC;\n");
    snprintf(text, sizeof text, "%.*s", (int)(strstr(start, "END-ISO") - start), start);
    p31_output_close(output);
    return text;
}
