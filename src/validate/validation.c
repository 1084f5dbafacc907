#include "plib31/validation.h"

#include "base/error.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/parallel.h"
#include "base/path.h"
#include "base/report.h"
#include "validate/files.h"
#include "validate/filter.h"
#include "validate/findings.h"
#include "validate/junit.h"
#include "validate/tally.h"
#include "validate/validator.h"

struct p31_validation {
    p31_validation_options options;
    p31_pool pool;
    p31_strings paths;
    p31_strings unmatched; /* The patterns of the filter that no rule has matched so far. */
    p31_validator *validator;
    p31_json json;
    p31_junit junit;
    p31_rule_tally tally;
    p31_validation_totals totals;
};

p31_status p31_validation_create(p31_validation **validation, const p31_validation_options *options,
                                 p31_error *error) {
    *validation = calloc(1, sizeof **validation);
    if (!*validation)
        return p31_fail_memory(error);
    if (options)
        (*validation)->options = *options;
    return P31_OK;
}

void p31_validation_free(p31_validation *validation) {
    if (!validation)
        return;
    p31_output_close(validation->junit.cases);
    p31_validator_free(validation->validator);
    p31_dict_free(&validation->tally.known);
    p31_pool_free(&validation->pool);
    free(validation);
}

p31_status p31_validation_add(p31_validation *validation, const char *path, p31_error *error) {
    return p31_add_exchange_files(&validation->pool, &validation->paths, path, &validation->options.listener,
                                  error);
}

static void check_file(void *context, size_t index, p31_checked_file *file) {
    const p31_validation *job = context;
    p31_judge_file(file, job->validator, job->paths.items[index]);
}

static bool lacks_schema(const p31_validation *job, const p31_checked_file *file) {
    return file->is_read && !file->schema && !job->options.validator.syntax_only;
}

static p31_status add_missing_schema(p31_report *shown, const p31_validation *job,
                                     const p31_checked_file *file) {
    const p31_finding finding = {.severity =
                                     job->options.require_schema ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING,
                                 .kind = P31_FINDING_UNEVALUATED};
    return p31_report_add(shown, finding,
                          "rules were not checked, only syntax and references: no schema %s is at hand; run "
                          "`plib31 schemas %s %s`",
                          file->schema_name ? file->schema_name : "for this file",
                          file->wanted ? "fetch" : "add", file->wanted ? file->wanted->name : "FILE.exp");
}

/* Adds the findings that pass the filter, as `source` words them, and those that say what was not checked. */
static p31_status select_findings(p31_report *shown, size_t *filtered, const p31_report *source,
                                  const p31_validation *job, const p31_checked_file *file) {
    *filtered = 0;
    const p31_status failure = file->error.status;
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < p31_report_count(file->report); i++) {
        const p31_finding *each = p31_report_at(source, i);
        /* A file that could not be checked never passes, whatever the filter. */
        if (failure != P31_OK || p31_filter_keeps(&job->options.filter, each))
            status = p31_report_add(shown, *each, "%s", each->message);
        else
            ++*filtered;
    }
    const bool is_explained =
        (failure == P31_E_INPUT || failure == P31_E_LIMIT) && p31_report_error_count(shown) > 0;
    if (status == P31_OK && failure != P31_OK && !is_explained)
        status =
            p31_report_add(shown, (p31_finding){.kind = P31_FINDING_UNEVALUATED}, "%s", file->error.message);
    return status == P31_OK && lacks_schema(job, file) ? add_missing_schema(shown, job, file) : status;
}

static void put_verdict(p31_text *text, const p31_file_result *result, size_t filtered,
                        const p31_checked_file *file, bool has_rules) {
    const size_t errors = p31_report_error_count(result->findings);
    const size_t warnings = p31_report_count(result->findings) - errors;
    if (errors > 0)
        p31_text_printf(text, "%zu error%s", errors, p31_plural(errors));
    else if (!has_rules)
        p31_text_puts(text, "syntax and references are sound, rules were not checked");
    else
        p31_text_puts(text, filtered > 0 || warnings > 0 ? "no errors" : "valid");
    if (warnings > 0)
        p31_text_printf(text, ", %zu warning%s", warnings, p31_plural(warnings));
    if (filtered > 0)
        p31_text_printf(text, ", %zu filtered out", filtered);
    if (result->schema)
        p31_text_printf(text, " (%s, %zu instance%s)", result->schema, result->instances,
                        p31_plural(result->instances));
    if (result->schema_file)
        p31_text_printf(text, " against %s", p31_base_name(result->schema_file));
    if (result->schema_file && file->wanted)
        p31_text_printf(text, ", though it asks for %s; run `plib31 schemas fetch %s`", file->wanted->title,
                        file->wanted->name);
}

static bool is_checked(const p31_validation *job, const p31_checked_file *file) {
    return file->schema && !job->options.validator.syntax_only && file->error.status == P31_OK;
}

static void hand_over(p31_validation *job, const p31_file_result *result, const p31_checked_file *file) {
    const p31_finding *last = p31_report_at(result->plain, p31_report_count(result->plain) - 1);
    const char *unchecked = lacks_schema(job, file) ? last->message : NULL;
    job->totals.faulty_files += p31_report_error_count(result->findings) > 0;
    job->totals.unchecked_files += unchecked != NULL;
    p31_rule_tally_add(&job->pool, &job->tally, result->findings);
    if (job->options.junit &&
        p31_junit_add(&job->junit, result->path, result->plain, unchecked, NULL) != P31_OK)
        job->pool.failed = true;
    if (job->json.output) {
        p31_json_object(&job->json, NULL);
        p31_json_text(&job->json, "path", result->path);
        p31_json_text(&job->json, "schema", result->schema);
        p31_json_text(&job->json, "schema_file", result->schema_file);
        p31_json_bool(&job->json, "checked", is_checked(job, file));
        p31_json_count(&job->json, "instances", result->instances);
        p31_json_findings(&job->json, result->findings, result->plain);
        p31_json_end(&job->json);
    }
    if (job->options.listener.file)
        job->options.listener.file(job->options.listener.context, result);
}

static void conclude_file(void *context, size_t index, const p31_checked_file *file) {
    p31_validation *job = context;
    p31_drop_patterns_of_findings(&job->unmatched, file->report);
    job->totals.xml_files += file->is_xml;
    p31_report *shown = p31_report_create(), *plain = p31_report_create();
    p31_file_result result = {.path = job->paths.items[index],
                              .schema = file->schema_name,
                              .instances = file->instances,
                              .findings = shown,
                              .error = &file->error,
                              .schema_file =
                                  p31_schema_set_file_of(p31_validator_schemas(job->validator), file->schema),
                              .plain = plain};
    size_t filtered = 0;
    p31_text verdict = {0};
    if (shown && plain && select_findings(shown, &filtered, file->report, job, file) == P31_OK &&
        select_findings(plain, &filtered, file->plain, job, file) == P31_OK)
        put_verdict(&verdict, &result, filtered, file, is_checked(job, file));
    result.verdict = verdict.failed ? NULL : verdict.bytes;
    if (result.verdict)
        hand_over(job, &result, file);
    else
        job->pool.failed = true;
    p31_text_free(&verdict);
    p31_report_destroy(shown);
    p31_report_destroy(plain);
}

static p31_status prepare(p31_validation *job, unsigned threads, p31_error *error) {
    if (job->validator)
        return p31_fail(error, P31_E_USAGE, "a validation runs only once");
    const size_t count = job->totals.files = job->paths.count;
    for (size_t i = 0; i < job->options.filter.ignore_count; i++)
        p31_strings_add(&job->pool, &job->unmatched, job->options.filter.ignore[i]);
    p31_validator_options each = job->options.validator;
    each.threads = count > 0 && count < threads ? threads / (unsigned)count : 1;
    p31_status status = p31_validator_create(&job->validator, &each, error);
    const char *junit = job->options.junit;
    if (status == P31_OK && junit)
        status = p31_spare_inputs(junit, &each.schema_file, 1, error);
    if (status == P31_OK && junit)
        status = p31_spare_inputs(junit, job->paths.items, count, error);
    return status == P31_OK && junit ? p31_junit_begin(&job->junit, "validate", error) : status;
}

static p31_status check_all(p31_validation *job, unsigned threads, p31_error *error) {
    job->json = (p31_json){.output = job->options.json, .indented = true};
    if (job->json.output) {
        p31_json_object(&job->json, NULL);
        p31_json_array(&job->json, "files");
    }
    const p31_status status = p31_run_on_files(
        &(p31_files_job){job->paths.count, threads, &job->options.listener, job, check_file, conclude_file},
        error);
    if (job->json.output) {
        p31_json_end(&job->json);
        p31_json_end(&job->json);
        p31_output_puts(job->json.output, "\n");
    }
    for (size_t i = 0; job->unmatched.count > 0 && i < job->validator->checkers.count; i++)
        p31_drop_patterns_of_schema(&job->pool, &job->unmatched, job->validator->checkers.items[i].schema);
    p31_rule_tally_sort(&job->tally);
    job->totals.rules = job->tally.rows.items;
    job->totals.rule_count = job->tally.rows.count;
    job->totals.idle_patterns = job->unmatched.items;
    job->totals.idle_pattern_count = job->unmatched.count;
    return p31_pool_status(&job->pool, status, error);
}

p31_status p31_validation_run(p31_validation *validation, p31_validation_totals *totals, p31_error *error) {
    const unsigned threads = p31_thread_count(validation->options.validator.threads);
    p31_status status = prepare(validation, threads, error);
    if (status == P31_OK)
        status = check_all(validation, threads, error);
    *totals = validation->totals;
    totals->complete = status == P31_OK;
    if (status == P31_OK && validation->options.junit)
        status = p31_junit_save(&validation->junit, validation->options.junit, error);
    return status;
}
