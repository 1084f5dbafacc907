#include "commands/commands.h"

#include "findings/idle_filter.h"
#include "findings/junit.h"
#include "findings/validator.h"
#include "io/recognise.h"
#include "support/files.h"
#include "support/parallel.h"

#include <signal.h>
#include <sys/stat.h>

typedef struct checked_file {
    p31_report *report;
    p31_error error; /* P31_OK unless reading or checking could not be finished. */
    char *schema;
    size_t instances;
    bool lacks_schema;
    bool is_xml;
} checked_file;

typedef struct validation {
    validator checks;
    finding_filter filter;
    string_list unmatched; /* The patterns of --ignore that no rule has matched so far. */
    bool has_part21;
    string_list paths;
    checked_file **files;
    bool fold;
    json_object *json;  /* The `files` array, or NULL. */
    junit_suite *junit; /* Or NULL. */
    size_t faulty_files;
    exit_status status;
} validation;

static void check_file(void *context, size_t index) {
    validation *job = context;
    checked_file *file = job->files[index] = allocate(1, sizeof *file);
    file->report = must(p31_report_create());
    p31_model *model;
    if (p31_model_read_file(&model, job->paths.items[index], &job->checks.reading, file->report,
                            &file->error) != P31_OK)
        return;
    file->schema = schema_name_of(model);
    file->is_xml = p31_model_encoding(model) == P31_ENCODING_PART28;
    file->instances = p31_model_instance_count(model);
    if (!job->checks.reading.syntax_only) {
        file->lacks_schema = !p31_model_schema(model);
        if (!file->lacks_schema)
            validator_check(&job->checks, model, file->report, &file->error);
    }
    p31_model_free(model);
}

static void print_verdict(const validation *job, const char *path, const checked_file *file,
                          const finding_list *findings) {
    const size_t errors = count_errors(findings);
    const size_t warnings = findings->count - errors;
    const size_t filtered = p31_report_count(file->report) - (findings->count - file->lacks_schema);
    text_builder verdict;
    FILE *out = text_open(&verdict);
    if (errors > 0)
        fprintf(out, "%zu error%s", errors, plural(errors));
    else if (file->lacks_schema || job->checks.reading.syntax_only)
        fputs("syntax and references are sound, rules were not checked", out);
    else
        fputs(filtered > 0 || warnings > 0 ? "no errors" : "valid", out);
    if (warnings > 0)
        fprintf(out, ", %zu warning%s", warnings, plural(warnings));
    if (filtered > 0)
        fprintf(out, ", %zu filtered out", filtered);
    if (file->schema)
        fprintf(out, " (%s, %zu instance%s)", file->schema, file->instances, plural(file->instances));
    print_line(stdout, "%s: %s", path, text_close(&verdict));
    free(verdict.bytes);
}

static void show_file(void *context, size_t index) {
    validation *job = context;
    const char *path = job->paths.items[index];
    checked_file *file = job->files[index];
    const exit_status failure = exit_status_of(file->error.status);
    /* A file that could not be checked never passes, whatever the filter. */
    finding_list findings = select_findings(file->report, failure == EXIT_FINE ? &job->filter : NULL);
    if (failure == EXIT_TROUBLE || (failure == EXIT_FAULTY && count_errors(&findings) == 0))
        APPEND(&findings, (p31_finding){.kind = P31_FINDING_UNEVALUATED, .message = file->error.message});
    char *note =
        format_text("rules were not checked, only syntax and references: no schema %s is at hand; name it "
                    "with --schema or put it in a folder of PLIB31_SCHEMA_PATH",
                    file->schema ? file->schema : "for this file");
    if (file->lacks_schema)
        APPEND(&findings, (p31_finding){.severity = P31_SEVERITY_WARNING,
                                        .kind = P31_FINDING_UNEVALUATED,
                                        .message = note});

    const bool faulty = count_errors(&findings) > 0;
    drop_patterns_of_findings(&job->unmatched, file->report);
    job->has_part21 = job->has_part21 || !file->is_xml;
    job->faulty_files += faulty;
    job->status = worse(worse(job->status, failure), faulty ? EXIT_FAULTY : EXIT_FINE);
    if (job->junit)
        junit_add(job->junit, path, &findings);
    if (job->json)
        json_push(job->json, file_json(path, file->schema, file->instances, &findings));
    if (!job->json || failure == EXIT_TROUBLE)
        print_findings(path, &findings, job->fold);
    if (!job->json && failure != EXIT_TROUBLE)
        print_verdict(job, path, file, &findings);
    free(note);
    free(findings.items);
    free(file->schema);
    p31_report_destroy(file->report);
    free(file);
}

/* To open a pipe may wait for ever. A broken link is no such file, and is reported. */
static bool is_special_file(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && !S_ISREG(info.st_mode);
}

static bool add_folder(string_list *paths, const char *folder, p31_error *error) {
    string_list found = {0};
    const size_t before = paths->count;
    const bool listed = list_files(&found, folder, false, error);
    for (size_t i = 0; i < found.count; i++) {
        if (!p31_is_exchange_file(found.items[i]))
            continue;
        if (is_special_file(found.items[i]))
            print_line(stderr, "%s: warning: passed over, since it is no regular file", found.items[i]);
        else
            APPEND(paths, copy_text(found.items[i]));
    }
    strings_free(&found);
    return listed &&
           (paths->count > before || FAIL(error, P31_E_USAGE, "%s holds no Part 21 or Part 28 file", folder));
}

static void gather_paths(validation *job, const arguments *given) {
    for (size_t i = 0; i < given->operands.count; i++) {
        const char *path = given->operands.items[i];
        p31_error error;
        if (!is_folder(path))
            APPEND(&job->paths, copy_text(path));
        else if (!add_folder(&job->paths, path, &error))
            job->status = complain(&error);
    }
}

static void check_all(validation *job, const arguments *given) {
    const unsigned jobs = option_jobs(given);
    const size_t count = job->paths.count;
    job->checks.reading.syntax_only = option_given(given, "syntax-only");
    job->checks.checking.no_optimise = option_given(given, "no-optimise");
    job->checks.reading.threads = job->checks.checking.threads =
        count > 0 && count < jobs ? jobs / (unsigned)count : 1;
    job->files = allocate(count, sizeof *job->files);
    run_in_parallel(&(parallel_job){count, jobs, "files", job, check_file, show_file});
    if (!job->json && count > 1)
        print_line(stdout, "%zu files, %zu with errors", count, job->faulty_files);
    free(job->files);
}

static void warn_of_idle_options(validation *job, const arguments *given) {
    if (job->checks.reading.syntax_only)
        warn_of_no_effect(given, "no-optimise", "--syntax-only evaluates no rule");
    if (job->json)
        warn_of_no_effect(given, "all", "--json always has every finding");
    if (job->paths.count == 0)
        return;
    warn_of_idle_encoding(given, job->has_part21);
    for (size_t i = 0; i < job->checks.checkers.count; i++)
        drop_patterns_of_schema(&job->unmatched, job->checks.checkers.items[i].schema);
    for (size_t i = 0; i < job->unmatched.count; i++)
        print_line(stderr,
                   "plib31 validate: warning: --ignore %s has no effect: it matches no rule that was checked",
                   job->unmatched.items[i]);
}

static exit_status validate(const arguments *given) {
    const char *junit = option_text(given, "junit");
    if (junit && p31_has_exchange_content(junit))
        wrong_usage(given, "--junit names the report to write, and would replace the exchange file %s",
                    junit);
    validation job = {.filter = filter_from_options(given),
                      .unmatched = option_words(given, "ignore"),
                      .fold = !option_given(given, "all")};
    /* With no file to write, there is nothing to go on for. */
    if (!junit)
        signal(SIGPIPE, SIG_DFL);
    p31_error error;
    gather_paths(&job, given);
    if (!validator_begin(&job.checks, given, &error) ||
        (junit && !spares_given_inputs(given, junit, &job.paths, &error))) {
        job.status = complain(&error);
    } else {
        junit_suite suite;
        json_object *document = option_given(given, "json") ? json_new_object() : NULL;
        job.json = document ? json_set(document, "files", json_new_array()) : NULL;
        if (junit)
            junit_begin(job.junit = &suite);
        check_all(&job, given);
        warn_of_idle_options(&job, given);
        if (document)
            json_print(stdout, document);
        if (job.junit && !junit_end(&suite, junit, &error))
            job.status = complain(&error);
    }
    strings_free(&job.unmatched);
    strings_free(&job.paths);
    strings_free(&job.filter.ignored);
    validator_free(&job.checks);
    return job.status;
}

static const option OPTIONS[] = {
    {"syntax-only", NULL, "check syntax and references, and no rule", 0},
    {"ignore", "RULE", "drop a rule (torus.WR1), a declaration or a pattern", 0},
    {"only", "KIND", "keep only findings of this kind, such as where", 0},
    {"all", NULL, "show every repeat of a finding", 0},
    {"json", NULL, "print the findings as JSON", 0},
    {"junit", "FILE", "also write them as JUnit XML", 0},
    {"jobs", "N", "use N cores (default: all)", 'j'},
    {"no-optimise", NULL, "evaluate each rule as it is written, to test the checker", 0},
    {0},
};

const command VALIDATE_COMMAND = {
    .name = "validate",
    .operands = "FILE|FOLDER...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "Check Part 21 and Part 28 files against every rule of their schema",
    .details = "The kinds of finding are syntax, structure, where, unique, inverse, global, geometry and\n"
               "unevaluated. --ignore and --only may be repeated, or given lists with commas.",
    .options = {READING_OPTIONS, OPTIONS},
    .run = validate,
};
