#include "populations.h"

#include "plib31/check.h"
#include "plib31/propositions.h"

#include <stdio.h>
#include <stdlib.h>

static p31_schema_set *schemas;
static p31_checker *checker;

__attribute__((destructor)) static void free_schemas(void) {
    p31_checker_free(checker);
    p31_schema_set_free(schemas);
}

p31_schema_set *native_schemas(void) {
    if (!schemas)
        REQUIRE(p31_schema_set_create(&schemas, NULL) == P31_OK);
    return schemas;
}

const p31_schema *native_schema(void) {
    const p31_schema *schema;
    p31_error error;
    p31_status status = p31_schema_set_find(native_schemas(), "api_abstract_schema", &schema, &error);
    REQUIRE(CHECK_THAT(status == P31_OK, "%s", error.message) && schema);
    return schema;
}

p31_model *read_text(const char *text, size_t size, p31_report *report) {
    p31_model *model;
    p31_error error;
    p31_read_options options = {.schemas = native_schemas()};
    p31_status status = p31_model_read_memory(&model, text, size, &options, report, &error);
    REQUIRE(CHECK_THAT(status == P31_OK, "%s", error.message));
    return model;
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line != '\0');
}

static bool is_changed(const char *instance, const char *changes) {
    for (const char *line = changes; *instance == '#' && *line; line = next_line(line))
        if (strncmp(line, instance, strcspn(instance, "=") + 1) == 0)
            return true;
    return false;
}

p31_model *read_population(const char *name, const char *changes, p31_report *report) {
    char path[128];
    snprintf(path, sizeof path, "testdata/populations/%s.p21", name);
    const char *base = test_read_file(path, NULL);
    REQUIRE(base != NULL);
    const char *end = strstr(base, "ENDSEC;\nEND-ISO");

    p31_text text = {0};
    for (const char *line = base; line < end; line = next_line(line))
        if (!is_changed(line, changes))
            p31_text_append(&text, line, (size_t)(next_line(line) - line));
    for (const char *line = changes; *line; line = next_line(line))
        if (line[0] == '#' && line[strcspn(line, "\n") - 1] == ';')
            p31_text_append(&text, line, (size_t)(next_line(line) - line));
    p31_text_puts(&text, end);
    p31_model *model = read_text(text.bytes, text.length, report);
    p31_text_free(&text);
    return model;
}

void check_model(const p31_model *model, bool propositions, p31_report *report) {
    if (!checker)
        REQUIRE(p31_checker_create(&checker, native_schema(), NULL, NULL) == P31_OK);
    CHECK_INT(p31_check(checker, model, report, NULL), P31_OK);
    if (propositions)
        CHECK_INT(p31_check_propositions(model, report, NULL), P31_OK);
}

bool has_no_finding(const p31_model *model, const char *what) {
    p31_report *report = p31_report_create();
    check_model(model, true, report);
    const p31_finding *first = p31_report_at(report, 0);
    bool clean = first ? CHECK_THAT(false, "%s: #%llu %s: %s", what, (unsigned long long)first->instance,
                                    first->rule ? first->rule : "", first->message)
                       : CHECK(true);
    p31_report_destroy(report);
    return clean;
}
