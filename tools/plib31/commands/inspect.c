#include "commands/commands.h"

#include "commands/findings.h"
#include "commands/reading_options.h"

#include <plib31/inspect.h>
#include <plib31/recognise.h>

#include <signal.h>
#include <string.h>

typedef struct showing {
    bool as_json;
    bool all;
    p31_verdict mildest_failure;
    exit_status status;
} showing;

static void show_file(void *context, const p31_inspection *file) {
    showing *job = context;
    const exit_status failure = exit_status_of(file->failure);
    job->status =
        worse(worse(job->status, failure), file->verdict >= job->mildest_failure ? EXIT_FAULTY : EXIT_FINE);
    if (failure == EXIT_TROUBLE) {
        print_report(file->path, file->findings, true);
    } else if (!job->as_json) {
        p31_output *output = begin_output();
        p31_inspection_write(file, job->all, output);
        print_output(stdout, output);
    }
}

static void show_totals(const p31_inspect_totals *totals) {
    const char *before = ":";
    printf("\n%zu files", totals->files);
    for (size_t verdict = P31_VERDICT_COUNT; verdict-- > 0;)
        if (totals->verdicts[verdict] > 0) {
            printf("%s %zu %s", before, totals->verdicts[verdict], p31_verdict_name((p31_verdict)verdict));
            before = ",";
        }
    putchar('\n');
}

static const char *report_path(const arguments *given, const char *name) {
    const char *path = option_text(given, name);
    if (path && p31_has_exchange_content(path))
        wrong_usage(given, "--%s names the report to write, and would replace the exchange file %s", name,
                    path);
    return path;
}

static exit_status inspect(const arguments *given) {
    const bool fail_on_doubtful = option_choice(given, "fail-on", 0) == 1;
    showing job = {.as_json = option_given(given, "json"),
                   .all = option_given(given, "all"),
                   .mildest_failure = fail_on_doubtful ? P31_VERDICT_DOUBTFUL : P31_VERDICT_UNCHECKED};
    p31_inspect_options options = {
        .validator = validator_options_from(given),
        .listener = {.context = &job, .finding = print_finding, .progress = show_files_done},
        .inspected = show_file,
        .junit = report_path(given, "junit"),
        .html = report_path(given, "html"),
        .fail_on_doubtful = fail_on_doubtful};
    if (options.junit && options.html && strcmp(options.junit, options.html) == 0)
        wrong_usage(given, "--junit and --html name the same file");
    options.validator.syntax_only = option_given(given, "no-rules");
    options.validator.threads = option_jobs(given);
    string_list ignored = option_words(given, "ignore");
    options.filter = (p31_finding_filter){(const char *const *)ignored.items, .ignore_count = ignored.count};
    options.json = job.as_json ? begin_output() : NULL;
    /* With no file to write, there is nothing to go on for. */
    if (!options.junit && !options.html)
        signal(SIGPIPE, SIG_DFL);
    p31_inspect_totals totals;
    p31_error error;
    const p31_status status =
        p31_inspect_files(&totals, given->operands.items, given->operands.count, &options, &error);
    if (totals.complete && job.as_json) {
        warn_of_no_effect(given, "all", "--json always has every finding");
        print_output(stdout, options.json);
    } else {
        p31_output_close(options.json);
        if (totals.complete && totals.files > 1)
            show_totals(&totals);
    }
    strings_free(&ignored);
    return status == P31_OK ? job.status : complain(&error);
}

static const option OPTIONS[] = {
    {"all", NULL, "show every finding, and the notes too", 0},
    {"json", NULL, "print verdicts, measures, products and findings as JSON", 0},
    {"junit", "FILE", "also write the verdicts as JUnit XML", 0},
    {"html", "FILE", "also write one page on all the files, with pictures", 0},
    {"fail-on", "broken|doubtful", "the mildest verdict that fails (default: broken)", 0},
    {"ignore", "RULE", "drop a check (edge.tiny), its group (edge) or a pattern", 0},
    {"no-rules", NULL, "check no rule of a schema, even if that is at hand", 0},
    {"schema", "FILE.exp", "use this schema, and not one of `plib31 schemas list`", 0},
    {"encoding", "NAME", "the code page of raw bytes in strings, such as CP1252", 0},
    {"jobs", "N", "use N cores (default: all)", 'j'},
    {0},
};

const command INSPECT_COMMAND = {
    .name = "inspect",
    .operands = "FILE|FOLDER...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "Say whether STEP files will open as the right parts",
    .details =
        "Each file is sound, doubtful (it opens, but someone should look), broken (an import is empty,\n"
        "incomplete or wrong) or unchecked (its geometry is of a kind that is not read). Broken and\n"
        "unchecked files give the exit status 1. No schema is needed. --ignore may be repeated.",
    .options = {OPTIONS},
    .run = inspect,
};
