/* Text that must be refused, with its line and its cause. */
#include "fixture.h"

#include "base/error.h"
#include "base/text.h"
#include "support/heap.h"

/* Frees `text`. */
static void check_refused(p31_text *text, p31_status status, const char *message) {
    p31_schema *schema = NULL;
    p31_error error = {0};
    CHECK_INT(p31_schema_load_memory(&schema, text->bytes, text->length, "a.exp", NULL, &error), status);
    CHECK_CONTAINS(error.message, message);
    CHECK(schema == NULL);
    p31_text_free(text);
}

TEST(faults, name_the_line_and_the_cause) {
    static const char *const cases[][2] = {
        {"ENTITY e END_ENTITY;", "expected ';', found the reserved word 'END_ENTITY'"},
        {"ENTITY select;", "expected a name, found the reserved word 'select'"},
        {"(* (* *)", "a remark starts here and never ends"},
        {"CONSTANT c : STRING := 'open;", "a string starts here and never ends"},
        {"CONSTANT c : STRING := \"0041\";", "an encoded string needs eight"},
        {"CONSTANT c : STRING := \"0000D800\";", "0000D800 in an encoded string is not a character"},
        {"CONSTANT c : INTEGER := 9223372036854775808;", "the integer does not fit"},
        {"CONSTANT c : REAL := 1.E999;", "the real number is too large"},
        {"CONSTANT c : LOGICAL := 1 < 2 < 3;", "comparisons do not chain"},
        {"CONSTANT c : REAL := SELF; END_CONSTANT;", "SELF stands outside"},
        {"CONSTANT c : REAL := ABS(1, 2); END_CONSTANT;", "ABS takes 1 argument, not 2"},
        {"CONSTANT c : REAL := f(1); END_CONSTANT;", "no function or entity is called f"},
        {"@", "unexpected character '@'"},
        {"ENTITY e; END_ENTITY; TYPE E = REAL; END_TYPE;", "E is already declared, in line 2"},
        {"ENTITY e; a : missing; END_ENTITY;", "no entity or type is called missing"},
        {"ENTITY e; a, A : REAL; END_ENTITY;", "e has two attributes called A"},
        {"ENTITY e; WHERE b > 0; END_ENTITY;", "b is not a variable"},
        {"ENTITY e; WHERE SELF.b > 0; END_ENTITY;", "no entity has an attribute b"},
        {"ENTITY e SUBTYPE OF (f); END_ENTITY; ENTITY f SUBTYPE OF (e); END_ENTITY;",
         "e is a subtype of itself"},
        {"ENTITY e; a : REAL; END_ENTITY; ENTITY f; SELF\\e.a : REAL; END_ENTITY;",
         "e is not a supertype of f"},
        {"ENTITY e; INVERSE i : e FOR a; END_ENTITY;", "e has no attribute a"},
        {"TYPE t = LIST OF t; END_TYPE;", "type t is defined in terms of itself"},
        {"TYPE t = ENUMERATION OF (a); WHERE SELF = t.b; END_TYPE;", "t has no item b"},
        {"TYPE t = ENUMERATION OF (a); END_TYPE; TYPE u = ENUMERATION BASED_ON t; END_TYPE;",
         "t is not an EXTENSIBLE"},
        {"FUNCTION f : REAL; ESCAPE; END_FUNCTION;", "ESCAPE stands outside any REPEAT"},
        {"FUNCTION f : REAL; RETURN; END_FUNCTION;", "RETURN takes a value"},
        {"FUNCTION f : REAL; f := 1; END_FUNCTION;", "only a variable or a parameter"},
        {"USE FROM elsewhere;", "schema elsewhere is not in this file"},
        {"USE FROM t (x); END_SCHEMA; SCHEMA t;", "schema t has no x to USE"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        p31_text text = {0};
        p31_text message = {0};
        p31_text_printf(&text, "SCHEMA s;%s%s\nEND_SCHEMA;", i % 2 ? "\r\n" : "\r", cases[i][0]);
        p31_text_printf(&message, "a.exp:2: %s", cases[i][1]);
        check_refused(&text, P31_E_INPUT, p31_text_string(&message));
        p31_text_free(&message);
    }
}

TEST(faults, bound_every_recursion) {
    static const char *const cases[][3] = {
        {"CONSTANT c : REAL := ", "(", "nested more than 200 deep"},
        {"CONSTANT c : REAL := ", "NOT ", "nested more than 200 deep"},
        {"CONSTANT c : REAL := 1", " + 1", "chains more than 998 operations"},
        {"CONSTANT c : REAL := a", ".a", "chains more than 998 operations"},
        {"TYPE t = ", "LIST OF ", "nested more than 200 deep"},
        {"ENTITY e SUPERTYPE OF (", "ONEOF(", "nested more than 200 deep"},
        {"", "FUNCTION f : REAL; ", "nested more than 200 deep"},
        {"PROCEDURE p; ", "BEGIN ", "nested more than 200 deep"},
        {"ENTITY ", "e", "a name is longer than 255"},
    };
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        p31_text text = {0};
        p31_text_printf(&text, "SCHEMA s; %s", cases[i][0]);
        for (int k = 0; k < 2000; k++)
            p31_text_puts(&text, cases[i][1]);
        check_refused(&text, P31_E_LIMIT, cases[i][2]);
    }
}

TEST(faults, bound_chains_of_declarations) {
    p31_text entities = {0};
    p31_text types = {0};
    p31_text_puts(&entities, "SCHEMA s; ENTITY e1000; END_ENTITY;");
    p31_text_puts(&types, "SCHEMA s; TYPE t1000 = REAL; END_TYPE;");
    for (int i = 0; i < 1000; i++) {
        p31_text_printf(&entities, "ENTITY e%d SUBTYPE OF (e%d); END_ENTITY;", i, i + 1);
        p31_text_printf(&types, "TYPE t%d = t%d; END_TYPE;", i, i + 1);
    }
    p31_text_puts(&entities, "END_SCHEMA;");
    p31_text_puts(&types, "END_SCHEMA;");
    check_refused(&entities, P31_E_LIMIT, "subtypes are nested more than 200 deep");
    check_refused(&types, P31_E_LIMIT, "nested more than 200 deep");
}

TEST(faults, every_cut_of_a_schema_is_refused) {
    size_t size = 0;
    const char *text = test_read_file(FEATURES, &size);
    REQUIRE(text != NULL);
    for (size_t cut = 0; text + cut < strstr(text, "END_SCHEMA"); cut += 13) {
        p31_schema *schema = NULL;
        CHECK_INT(p31_schema_load_memory(&schema, text, cut, NULL, NULL, NULL), P31_E_INPUT);
    }
}

static p31_status compile_features(void *context) {
    (void)context;
    p31_schema *schema = NULL;
    p31_status status = p31_schema_load_file(&schema, FEATURES, NULL, NULL);
    p31_schema_free(schema);
    return status;
}

TEST(faults, lack_of_memory_leaks_nothing) {
    test_fail_each_allocation(compile_features, NULL);
}
