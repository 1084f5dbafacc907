#include "validate/validator.h"

#include "base/error.h"
#include "base/report.h"
#include "plib31/propositions.h"

#include <string.h>

p31_status p31_validator_create(p31_validator **validator, const p31_validator_options *options,
                                p31_error *error) {
    const p31_validator_options given = options ? *options : (p31_validator_options){0};
    p31_validator *made = *validator = malloc(sizeof *made);
    if (!made)
        return p31_fail_memory(error);
    *made = (p31_validator){
        .reading = {.syntax_only = given.syntax_only,
                    .strict = given.strict,
                    .encoding = given.encoding,
                    .threads = given.threads},
        .checking = {.threads = given.threads, .no_optimise = given.no_optimise},
        .has_override = given.schema_file != NULL,
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    p31_status status = p31_schema_set_create(&made->reading.schemas, error);
    if (status == P31_OK)
        status = p31_schema_set_add_path(made->reading.schemas, given.schema_path, error);
    if (status == P31_OK && given.schema_file)
        status = p31_schema_set_override(made->reading.schemas, given.schema_file, error);
    if (status != P31_OK) {
        p31_validator_free(made);
        *validator = NULL;
    }
    return status;
}

void p31_validator_free(p31_validator *validator) {
    if (!validator)
        return;
    for (size_t i = 0; i < validator->checkers.count; i++)
        p31_checker_free(validator->checkers.items[i].checker);
    P31_ARRAY_FREE(&validator->checkers);
    p31_schema_set_free(validator->reading.schemas);
    free(validator);
}

p31_schema_set *p31_validator_schemas(p31_validator *validator) {
    return validator->reading.schemas;
}

p31_status p31_validator_read(p31_validator *validator, p31_model **model, const char *path,
                              p31_report *report, p31_error *error) {
    *model = NULL;
    return p31_model_read_file(model, path, &validator->reading, report, error);
}

p31_status p31_validator_load_past(p31_validator *validator, p31_model **model, const char *path,
                                   p31_pardon *pardon, p31_report *report, p31_error *error) {
    *model = NULL;
    p31_report *found = p31_report_create();
    if (!found)
        return p31_fail_memory(error);
    p31_status status = p31_validator_read(validator, model, path, found, error);
    for (size_t i = 0; i < p31_report_count(found) && status != P31_E_MEMORY; i++) {
        p31_finding finding = *p31_report_at(found, i);
        if (*model && (finding.kind != P31_FINDING_SYNTAX || (pardon && pardon(*model, &finding))))
            finding.severity = P31_SEVERITY_WARNING;
        if (p31_report_add(report, finding, "%s", finding.message) != P31_OK)
            status = p31_fail_memory(error);
        else if (status == P31_OK && finding.severity == P31_SEVERITY_ERROR)
            status = p31_fail(error, P31_E_INPUT, "%s: %s", path, finding.message);
    }
    if (status != P31_OK) {
        p31_model_free(*model);
        *model = NULL;
    }
    p31_report_destroy(found);
    return status;
}

p31_status p31_validator_load(p31_validator *validator, p31_model **model, const char *path,
                              p31_report *report, p31_error *error) {
    return p31_validator_load_past(validator, model, path, NULL, report, error);
}

static p31_status find_checker(p31_validator *validator, const p31_schema *schema, p31_checker **checker,
                               p31_error *error) {
    for (size_t i = 0; i < validator->checkers.count; i++)
        if (validator->checkers.items[i].schema == schema) {
            *checker = validator->checkers.items[i].checker;
            return P31_OK;
        }
    const p31_status status = p31_checker_create(checker, schema, &validator->checking, error);
    if (status != P31_OK || P31_PUSH(&validator->checkers, (p31_known_checker){schema, *checker}))
        return status;
    p31_checker_free(*checker);
    return p31_fail_memory(error);
}

p31_status p31_validator_check(p31_validator *validator, const p31_model *model, p31_report *report,
                               p31_error *error) {
    if (!p31_model_schema(model))
        return p31_fail(error, P31_E_USAGE, "a model without a schema has no rules to check");
    p31_checker *checker = NULL;
    pthread_mutex_lock(&validator->lock);
    p31_status status = find_checker(validator, p31_model_schema(model), &checker, error);
    pthread_mutex_unlock(&validator->lock);
    if (status == P31_OK)
        status = p31_check(checker, model, report, error);
    return status == P31_OK ? p31_check_propositions(model, report, error) : status;
}

p31_status p31_copy_schema_name(char **name, const p31_model *model, p31_error *error) {
    const p31_schema *schema = p31_model_schema(model);
    const char *text = schema ? p31_schema_name(schema) : p31_model_header(model, P31_HEADER_SCHEMA, 0);
    text = text ? text + strspn(text, " ") : NULL;
    *name = text ? strndup(text, strcspn(text, " {")) : NULL;
    return text && !*name ? p31_fail_memory(error) : P31_OK;
}
