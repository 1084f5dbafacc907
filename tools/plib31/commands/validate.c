#include "commands/commands.h"

#include "commands/findings.h"
#include "commands/reading_options.h"

#include <plib31/recognise.h>
#include <plib31/validation.h>

#include <signal.h>

typedef struct showing {
    bool as_json;
    bool fold;
    bool explain;
    exit_status status;
} showing;

static void show_file(void *context, const p31_file_result *result) {
    showing *job = context;
    const exit_status failure = exit_status_of(result->error->status);
    const bool faulty = p31_report_error_count(result->findings) > 0;
    job->status = worse(worse(job->status, failure), faulty ? EXIT_FAULTY : EXIT_FINE);
    if (!job->as_json || failure == EXIT_TROUBLE)
        print_report(result->path, job->explain ? result->findings : result->plain, job->fold);
    if (!job->as_json && failure != EXIT_TROUBLE)
        print_line(stdout, "%s: %s", result->path, result->verdict);
}

static void show_summary(const p31_validation_totals *totals) {
    if (totals->rule_count > 0)
        printf("\n%7s %9s  %-8s %s\n", "Files", "Findings", "Severity", "Rule");
    for (size_t i = 0; i < totals->rule_count; i++) {
        const p31_rule_count *row = &totals->rules[i];
        print_line(stdout, "%7zu %9zu  %-8s %s%s", row->files, row->findings,
                   p31_severity_name(row->severity), row->rule ? row->rule : p31_finding_kind_name(row->kind),
                   row->rule ? "" : " (no rule)");
    }
    printf("%s%zu files, %zu with errors", totals->rule_count > 0 ? "\n" : "", totals->files,
           totals->faulty_files);
    if (totals->unchecked_files > 0)
        printf(", %zu not checked for lack of a schema", totals->unchecked_files);
    putchar('\n');
}

static void show_totals(const arguments *given, const p31_validation_totals *totals) {
    if (!option_given(given, "json") && totals->files > 1)
        show_summary(totals);
    if (option_given(given, "syntax-only"))
        warn_of_no_effect(given, "no-optimise", "--syntax-only evaluates no rule");
    if (option_given(given, "json")) {
        warn_of_no_effect(given, "all", "--json always has every finding");
        warn_of_no_effect(given, "explain", "--json always has the rule's text");
    }
    if (totals->files == 0)
        return;
    warn_of_idle_encoding(given, totals->xml_files < totals->files);
    for (size_t i = 0; i < totals->idle_pattern_count; i++)
        print_line(stderr,
                   "plib31 validate: warning: --ignore %s has no effect: it matches no rule that was checked",
                   totals->idle_patterns[i]);
}

static void check_all(showing *job, const arguments *given, const p31_validation_options *options) {
    p31_validation *files = NULL;
    p31_error error;
    must(p31_validation_create(&files, options, &error) == P31_OK ? files : NULL);
    for (size_t i = 0; i < given->operands.count; i++)
        if (p31_validation_add(files, given->operands.items[i], &error) != P31_OK)
            job->status = complain(&error);
    p31_validation_totals totals;
    const p31_status status = p31_validation_run(files, &totals, &error);
    if (totals.complete)
        show_totals(given, &totals);
    if (totals.complete && options->json)
        print_output(stdout, options->json);
    else
        p31_output_close(options->json);
    if (status != P31_OK)
        job->status = complain(&error);
    p31_validation_free(files);
}

static exit_status validate(const arguments *given) {
    const char *junit = option_text(given, "junit");
    if (junit && p31_has_exchange_content(junit))
        wrong_usage(given, "--junit names the report to write, and would replace the exchange file %s",
                    junit);
    if (option_given(given, "require-schema") && option_given(given, "syntax-only"))
        wrong_usage(given, "--syntax-only uses no schema, so it cannot go with --require-schema");
    showing job = {.as_json = option_given(given, "json"),
                   .fold = !option_given(given, "all"),
                   .explain = option_given(given, "explain")};
    p31_validation_options options = {.validator = validator_options_from(given),
                                      .filter.kinds = option_kinds(given),
                                      .listener = {.context = &job,
                                                   .finding = print_finding,
                                                   .file = show_file,
                                                   .progress = show_files_done},
                                      .junit = junit,
                                      .require_schema = option_given(given, "require-schema")};
    options.validator.syntax_only = option_given(given, "syntax-only");
    options.validator.no_optimise = option_given(given, "no-optimise");
    options.validator.threads = option_jobs(given);
    string_list ignored = option_words(given, "ignore");
    options.filter.ignore = (const char *const *)ignored.items;
    options.filter.ignore_count = ignored.count;
    options.json = job.as_json ? begin_output() : NULL;
    /* With no file to write, there is nothing to go on for. */
    if (!junit)
        signal(SIGPIPE, SIG_DFL);
    check_all(&job, given, &options);
    strings_free(&ignored);
    return job.status;
}

static const option OPTIONS[] = {
    {"syntax-only", NULL, "check syntax and references, and no rule", 0},
    {"require-schema", NULL, "fail a file whose schema is not at hand", 0},
    {"explain", NULL, "show the values that broke each rule, and its text", 0},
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
    .details =
        "The kinds of finding are syntax, structure, where, unique, inverse, global, geometry and\n"
        "unevaluated. --ignore and --only may be repeated, or given lists with commas.\n"
        "A published rule that contradicts its own schema gives one warning; --strict keeps its errors.",
    .options = {READING_OPTIONS, OPTIONS},
    .run = validate,
};
