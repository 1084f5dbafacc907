#include "fixture.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static p31_text last;

__attribute__((destructor)) static void free_last(void) {
    p31_text_free(&last);
}

fixture fixture_open(const char *declarations, const char *data) {
    fixture f = {0};
    p31_error error = {0};
    p31_text text = {0};
    p31_text_printf(&text, "SCHEMA s;\n%s\nEND_SCHEMA;\n", declarations);
    const char *path = test_write_file("s.exp", p31_text_string(&text));
    p31_text_truncate(&text, 0);
    p31_text_printf(&text,
                    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
                    "FILE_SCHEMA(('S'));ENDSEC;DATA;%s\nENDSEC;END-ISO-10303-21;\n",
                    data);
    p31_report *syntax = p31_report_create();
    bool opened = p31_schema_set_create(&f.schemas, &error) == P31_OK &&
                  p31_schema_set_override(f.schemas, path, &error) == P31_OK &&
                  p31_model_read_memory(&f.model, text.bytes, text.length,
                                        &(p31_read_options){.schemas = f.schemas}, syntax, &error) == P31_OK;
    p31_report_destroy(syntax);
    p31_text_free(&text);
    if (!CHECK_THAT(opened, "%s", error.message))
        fixture_close(&f);
    REQUIRE(opened);
    return f;
}

void fixture_close(fixture *f) {
    p31_model_free(f->model);
    p31_schema_set_free(f->schemas);
}

void fixture_list(p31_text *out, const p31_report *report, bool messages) {
    for (size_t i = 0; i < p31_report_count(report); i++) {
        const p31_finding *finding = p31_report_at(report, i);
        p31_text_printf(out, "%s %s", p31_finding_kind_name(finding->kind),
                        finding->rule ? finding->rule : "-");
        if (finding->has_instance)
            p31_text_printf(out, " #%" PRIu64, finding->instance);
        p31_text_printf(out, messages ? ": %s\n" : ";%.0s", finding->message);
    }
}

static p31_report *check(const fixture *f, p31_check_options options) {
    p31_checker *checker;
    p31_report *report = p31_report_create();
    REQUIRE(p31_checker_create(&checker, p31_model_schema(f->model), &options, NULL) == P31_OK);
    CHECK_INT(p31_check(checker, f->model, report, NULL), P31_OK);
    p31_checker_free(checker);
    return report;
}

static const char *keep(const p31_report *report, bool messages) {
    p31_text_truncate(&last, 0);
    fixture_list(&last, report, messages);
    return p31_text_string(&last);
}

const char *findings_with(const char *declarations, const char *data, p31_check_options options,
                          bool messages) {
    fixture f = fixture_open(declarations, data);
    p31_report *report = check(&f, options);
    keep(report, messages);
    p31_report_destroy(report);
    fixture_close(&f);
    return p31_text_string(&last);
}

static const char *in_both_modes(const char *declarations, const char *data, bool messages) {
    fixture f = fixture_open(declarations, data);
    p31_report *fast = check(&f, (p31_check_options){0}),
               *plain = check(&f, (p31_check_options){.no_optimise = true});
    p31_text expected = {0};
    fixture_list(&expected, plain, true);
    CHECK_TEXT(keep(fast, true), p31_text_string(&expected));
    keep(fast, messages);
    p31_text_free(&expected);
    p31_report_destroy(fast);
    p31_report_destroy(plain);
    fixture_close(&f);
    return p31_text_string(&last);
}

const char *findings(const char *declarations, const char *data) {
    return in_both_modes(declarations, data, false);
}

const char *messages(const char *declarations, const char *data) {
    return in_both_modes(declarations, data, true);
}

/* Each expression is a rule twice, as it is and negated: only FALSE breaks one, and UNKNOWN breaks neither.
 */
void check_truths(expected_truth expected, const char *declarations, const char *t, const char *data,
                  const char *const *expressions) {
    static const char *const names[] = {"FALSE", "UNKNOWN", "TRUE"};
    p31_text schema = {0};
    p31_text_printf(&schema, "%s\nENTITY t %s WHERE\n", declarations, t);
    for (int i = 0; expressions[i]; i++)
        p31_text_printf(&schema, "yes%d : %s;\nno%d : NOT (%s);\n", i, expressions[i], i, expressions[i]);
    p31_text_puts(&schema, "END_ENTITY;");
    const char *found = findings(p31_text_string(&schema), data);
    CHECK_THAT(!strstr(found, "unevaluated") && !strstr(found, "structure"), "%s", found);
    for (int i = 0; expressions[i]; i++) {
        char yes[32], no[32];
        snprintf(yes, sizeof yes, "where t.yes%d ", i);
        snprintf(no, sizeof no, "where t.no%d ", i);
        expected_truth got = strstr(found, yes) ? IS_FALSE : strstr(found, no) ? IS_TRUE : IS_UNKNOWN;
        CHECK_THAT(got == expected, "%s is %s, not %s", expressions[i], names[got], names[expected]);
    }
    p31_text_free(&schema);
}
