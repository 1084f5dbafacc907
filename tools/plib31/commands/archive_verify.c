#include "commands/commands.h"

#include "archive/inspect.h"
#include "archive/verify.h"
#include "support/files.h"
#include "support/parallel.h"

typedef struct verification {
    validator checks;
    p31_bag *bag;
    archived_file *files;
    size_t views;
    size_t faulty_files; /* Those that cannot be read, and exchange files with an error. */
    exit_status status;
} verification;

static void examine_file(void *context, size_t index) {
    verification *job = context;
    archived_file *file = &job->files[index];
    bool is_payload;
    p31_error error;
    if (p31_bag_sum_file(job->bag, index, &is_payload, &error) != P31_OK)
        *(file->failure = allocate(1, sizeof error)) = error;
    else if (is_payload)
        file->inspected = inspect_file(&job->checks, p31_bag_file_place(job->bag, index));
}

static void judge_file(void *context, size_t index) {
    verification *job = context;
    archived_file *file = &job->files[index];
    p31_bag_judge_file(job->bag, index);
    job->views += file->inspected && file->inspected->is_view;
    const exit_status status = archived_file_end(file, p31_bag_file_place(job->bag, index));
    job->faulty_files += status != EXIT_FINE;
    job->status = worse(job->status, status);
}

static void verify_files(verification *job, const char *name, unsigned jobs) {
    const size_t count = p31_bag_file_count(job->bag);
    job->files = allocate(count, sizeof *job->files);
    run_in_parallel(&(parallel_job){count, jobs, "files", job, examine_file, judge_file});
    free(job->files);
    const p31_bag_totals totals = p31_bag_conclude(job->bag);
    const size_t faults = totals.faults + job->faulty_files;
    if (faults > 0)
        print_line(stdout, "%s: %zu fault%s", name, faults, plural(faults));
    else
        print_line(stdout, "%s: intact (%zu file%s, %zu view%s revalidated)", name, totals.payload_files,
                   plural(totals.payload_files), job->views, plural(job->views));
    job->status = worse(job->status, faults > 0 ? EXIT_FAULTY : EXIT_FINE);
}

static exit_status verify(const arguments *given) {
    const unsigned jobs = option_jobs(given);
    const char *name = given->operands.items[0];
    char *schemas = join_path(name, P31_BAG_SCHEMAS);
    verification job = {0};
    p31_error error;
    if (validator_begin(&job.checks, given, &error) &&
        p31_bag_open(&job.bag, name, BAG_PRINTER, &error) == P31_OK &&
        (!p31_bag_holds_schemas(job.bag) ||
         p31_schema_set_add_path(job.checks.reading.schemas, schemas, &error) == P31_OK))
        verify_files(&job, name, jobs);
    else
        job.status = complain(&error);
    p31_bag_free(job.bag);
    validator_free(&job.checks);
    free(schemas);
    return job.status;
}

static const option OPTIONS[] = {{"jobs", "N", "use N cores (default: all)", 'j'}, {0}};

const command ARCHIVE_VERIFY_COMMAND = {
    .name = "archive verify",
    .operands = "BAG",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Check that a bag is whole and that its views are valid",
    .details = "It checks every manifest of a bag of BagIt 0.93 to 1.0, names each file that is changed,\n"
               "missing or extra, and validates each view again.",
    .options = {OPTIONS},
    .run = verify,
};
