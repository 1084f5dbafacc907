#include "commands/reading_options.h"

#include "commands/findings.h"

#include <plib31/inspect.h>
#include <plib31/schema_store.h>

#include <stdlib.h>
#include <string.h>

const option READING_OPTIONS[] = {
    {"schema", "FILE.exp", "use this schema, and not one of `plib31 schemas list`", 0},
    {"encoding", "NAME", "the code page of raw bytes in strings, such as CP1252", 0},
    {"strict", NULL, "refuse what the standard forbids but is usually read", 0},
    {0},
};

p31_validator_options validator_options_from(const arguments *given) {
    static const char *search_path; /* Kept to the end of the process. */
    if (!search_path)
        search_path = must(p31_schema_search_path());
    return (p31_validator_options){.schema_path = search_path,
                                   .schema_file = option_text(given, "schema"),
                                   .encoding = option_text(given, "encoding"),
                                   .strict = option_given(given, "strict")};
}

void warn_of_idle_encoding(const arguments *given, bool has_part21) {
    if (!has_part21 && !option_given(given, "schema"))
        warn_of_no_effect(given, "encoding", "an XML file states its own");
}

/* A guess at the code page can change the names of products. */
static void keep_only_guesses(const char *path, p31_report *report) {
    for (size_t i = 0; i < p31_report_count(report); i++)
        if (strstr(p31_report_at(report, i)->message, "--encoding")) {
            print_finding(NULL, path, p31_report_at(report, i));
            break;
        }
    p31_report_clear(report);
}

exit_status with_models(const arguments *given, size_t count, models_purpose purpose, models_user *use) {
    const p31_validator_options options = validator_options_from(given);
    p31_validator *validator;
    p31_error error;
    if (p31_validator_create(&validator, &options, &error) != P31_OK)
        return complain(&error);
    p31_model **models = must(calloc(count, sizeof *models));
    exit_status status = EXIT_FINE;
    for (size_t i = 0; i < count; i++) {
        p31_report *report = must(p31_report_create());
        error.status = (purpose == FOR_CONTENT ? p31_validator_load : p31_inspect_load)(
            validator, &models[i], given->operands.items[i], report, &error);
        if (purpose == FOR_SHAPE && error.status == P31_OK && p31_report_error_count(report) == 0)
            keep_only_guesses(given->operands.items[i], report);
        status = worse(status, print_outcome(given->operands.items[i], report, &error));
        p31_report_destroy(report);
    }
    if (status == EXIT_FINE)
        status = use(given, validator, models);
    for (size_t i = 0; i < count; i++)
        p31_model_free(models[i]);
    free(models);
    p31_validator_free(validator);
    return status;
}
