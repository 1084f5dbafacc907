#include "findings/validator.h"

#include "findings/show.h"

#include <string.h>

bool validator_begin(validator *checks, const arguments *given, p31_error *error) {
    *checks = (validator){
        .reading = {.strict = option_given(given, "strict"), .encoding = option_text(given, "encoding")},
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    const char *schema = option_text(given, "schema");
    return p31_schema_set_create(&checks->reading.schemas, error) == P31_OK &&
           p31_schema_set_add_path(checks->reading.schemas, getenv("PLIB31_SCHEMA_PATH"), error) == P31_OK &&
           (!schema || p31_schema_set_override(checks->reading.schemas, schema, error) == P31_OK);
}

void validator_free(validator *checks) {
    for (size_t i = 0; i < checks->checkers.count; i++)
        p31_checker_free(checks->checkers.items[i].checker);
    free(checks->checkers.items);
    p31_schema_set_free(checks->reading.schemas);
}

static p31_checker *checker_for(validator *checks, const p31_schema *schema, p31_error *error) {
    p31_checker *checker = NULL;
    pthread_mutex_lock(&checks->lock);
    for (size_t i = 0; i < checks->checkers.count; i++)
        if (checks->checkers.items[i].schema == schema)
            checker = checks->checkers.items[i].checker;
    if (!checker && p31_checker_create(&checker, schema, &checks->checking, error) == P31_OK)
        APPEND(&checks->checkers, (known_checker){schema, checker});
    pthread_mutex_unlock(&checks->lock);
    return checker;
}

p31_status validator_check(validator *checks, const p31_model *model, p31_report *report, p31_error *error) {
    p31_checker *checker = checker_for(checks, p31_model_schema(model), error);
    const p31_status status = checker ? p31_check(checker, model, report, error) : error->status;
    return status == P31_OK ? p31_check_propositions(model, report, error) : status;
}

exit_status validator_load(const validator *checks, const char *path, p31_model **model) {
    p31_report *report = must(p31_report_create());
    p31_error error = {P31_OK};
    *model = NULL;
    p31_model_read_file(model, path, &checks->reading, report, &error);
    finding_list findings = select_findings(report, NULL);
    /* A reference to nothing is for `validate` to refuse: the file still parses. */
    for (size_t i = 0; *model && i < findings.count; i++)
        if (findings.items[i].kind != P31_FINDING_SYNTAX)
            findings.items[i].severity = P31_SEVERITY_WARNING;
    print_findings(path, &findings, true);
    exit_status status = count_errors(&findings) > 0 ? EXIT_FAULTY : EXIT_FINE;
    if (exit_status_of(error.status) > status)
        status = complain(&error);
    free(findings.items);
    if (status != EXIT_FINE) {
        p31_model_free(*model);
        *model = NULL;
    }
    p31_report_destroy(report);
    return status;
}

char *schema_name_of(const p31_model *model) {
    const p31_schema *schema = p31_model_schema(model);
    const char *name = schema ? p31_schema_name(schema) : p31_model_header(model, P31_HEADER_SCHEMA, 0);
    if (!name)
        return NULL;
    name += strspn(name, " ");
    return copy_span(name, strcspn(name, " {"));
}
