/* Many files on all cores, with their reports. */
#include "inspect/inspection.h"

#include "base/error.h"
#include "base/escape.h"
#include "base/folder.h"
#include "base/parallel.h"
#include "base/report.h"
#include "inspect/page.h"
#include "validate/files.h"
#include "validate/findings.h"
#include "validate/junit.h"

typedef struct delivered_file {
    const char *folder; /* That it was found in, or NULL. */
    p31_inquiry *inquiry;
} delivered_file;

typedef struct inspecting {
    p31_inspect_options options;
    p31_pool pool;
    p31_strings paths;
    P31_ARRAY(delivered_file) files;
    p31_page_entry *entries; /* Beside the files, if there is to be a page. */
    p31_validator *validator;
    p31_json json;
    p31_junit junit;
    p31_inspect_totals *totals;
    uint64_t ignored;
} inspecting;

/* A library keeps its native views beside their STEP files. One that is named, or damaged, still fails. */
static bool is_passed_over(const delivered_file *file) {
    return file->folder && file->inquiry->is_view && file->inquiry->result.verdict == P31_VERDICT_UNCHECKED;
}

static void examine(void *context, size_t index) {
    const inspecting *job = context;
    delivered_file *file = &job->files.items[index];
    file->inquiry =
        p31_inquiry_make(job->paths.items[index], file->folder, job->validator, &job->options.filter);
    if (file->inquiry && job->entries && !is_passed_over(file))
        p31_page_entry_make(&job->entries[index], file->inquiry, file->folder);
    if (file->inquiry)
        p31_inquiry_drop_scene(file->inquiry);
}

/* A case fails just when its file makes the command fail. */
static bool add_case(inspecting *job, const p31_inspection *inspection) {
    const bool fails = inspection->verdict == P31_VERDICT_UNCHECKED ||
                       (inspection->verdict == P31_VERDICT_DOUBTFUL && job->options.fail_on_doubtful);
    p31_report *shown = p31_report_create();
    bool ok = shown != NULL;
    for (size_t i = 0; ok && i < p31_report_count(inspection->findings); i++) {
        p31_finding each = *p31_report_at(inspection->findings, i);
        if (fails && each.severity == P31_SEVERITY_WARNING)
            each.severity = P31_SEVERITY_ERROR;
        ok = p31_report_add(shown, each, "%s", each.message) == P31_OK;
    }
    ok = ok && p31_junit_add(&job->junit, inspection->path, shown, NULL, NULL) == P31_OK;
    p31_report_destroy(shown);
    return ok;
}

static void deliver(void *context, size_t index) {
    inspecting *job = context;
    p31_inquiry *inquiry = job->files.items[index].inquiry;
    job->pool.failed |= !inquiry || inquiry->pool.failed;
    if (!inquiry)
        return;
    if (is_passed_over(&job->files.items[index])) {
        job->totals->files--;
        p31_inspection_free(&inquiry->result);
        return;
    }
    job->totals->verdicts[inquiry->result.verdict]++;
    job->ignored |= inquiry->ignored;
    if (job->json.output)
        p31_json_inspection(&job->json, &inquiry->result);
    if (job->options.junit && !add_case(job, &inquiry->result))
        job->pool.failed = true;
    if (job->options.inspected)
        job->options.inspected(job->options.listener.context, &inquiry->result);
    p31_inspection_free(&inquiry->result);
}

static void tell_progress(void *context, size_t done, size_t count) {
    const p31_file_listener *listener = &((const inspecting *)context)->options.listener;
    if (listener->progress)
        listener->progress(listener->context, done, count);
}

static p31_status find_files(inspecting *job, const char *const *paths, size_t count, p31_error *error) {
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < count; i++) {
        status = p31_add_exchange_files(&job->pool, &job->paths, paths[i], &job->options.listener, error);
        const delivered_file file = {.folder = p31_is_folder(paths[i]) ? paths[i] : NULL};
        while (job->files.count < job->paths.count && !job->pool.failed)
            P31_POOL_PUSH(&job->pool, &job->files, file);
    }
    job->totals->files = job->paths.count;
    const char *const reports[] = {job->options.junit, job->options.html};
    for (size_t i = 0; i < P31_COUNT(reports); i++) {
        if (status == P31_OK && reports[i])
            status = p31_spare_inputs(reports[i], &job->options.validator.schema_file, 1, error);
        if (status == P31_OK && reports[i])
            status = p31_spare_inputs(reports[i], job->paths.items, job->paths.count, error);
    }
    if (job->options.html)
        job->entries = p31_pool_zero(&job->pool, job->paths.count + 1, sizeof *job->entries);
    return p31_pool_status(&job->pool, status, error);
}

static p31_status tell_of_views(inspecting *job, p31_error *error) {
    const size_t views = job->paths.count - job->totals->files;
    if (views > 0 && job->totals->files == 0)
        return p31_fail(error, P31_E_USAGE,
                        "there is no STEP file to inspect, only views of ISO 13584-31: check those with "
                        "`plib31 validate`");
    if (views > 0)
        p31_tell(&job->options.listener, NULL, (p31_finding){.severity = P31_SEVERITY_NOTE},
                 "passed over %zu view%s of ISO 13584-31, which `plib31 validate` checks", views,
                 p31_plural(views));
    return P31_OK;
}

/* Moves the entries that were made to the front. */
static p31_status save_page(inspecting *job, p31_error *error) {
    size_t count = 0;
    for (size_t i = 0; i < job->paths.count; i++) {
        const p31_page_entry entry = job->entries[i];
        job->entries[i] = (p31_page_entry){0};
        if (entry.name)
            job->entries[count++] = entry;
    }
    return p31_page_save(job->options.html, job->entries, count, &job->options.filter, error);
}

static p31_status inspect_all(inspecting *job, p31_error *error) {
    const unsigned threads = p31_thread_count(job->options.validator.threads);
    const size_t count = job->paths.count;
    p31_validator_options each = job->options.validator;
    each.threads = count > 0 && count < threads ? threads / (unsigned)count : 1;
    p31_status status = p31_validator_create(&job->validator, &each, error);
    if (status == P31_OK && job->options.junit)
        status = p31_junit_begin(&job->junit, "inspect", error);
    if (status != P31_OK)
        return status;
    job->json = (p31_json){.output = job->options.json, .indented = true};
    if (job->json.output) {
        p31_json_object(&job->json, NULL);
        p31_json_array(&job->json, "files");
    }
    p31_run_in_parallel(&(p31_parallel_job){count, threads, job, examine, deliver, tell_progress});
    if (job->json.output) {
        p31_json_end(&job->json);
        p31_json_end(&job->json);
        p31_output_puts(job->json.output, "\n");
    }
    for (size_t i = 0; i < job->options.filter.ignore_count && i < 64; i++)
        if (!(job->ignored >> i & 1))
            p31_tell(&job->options.listener, NULL, (p31_finding){.severity = P31_SEVERITY_NOTE},
                     "ignoring %s drops no finding", job->options.filter.ignore[i]);
    return p31_pool_status(&job->pool, status, error);
}

p31_status p31_inspect_files(p31_inspect_totals *totals, const char *const *paths, size_t count,
                             const p31_inspect_options *options, p31_error *error) {
    inspecting job = {.totals = totals};
    if (options)
        job.options = *options;
    *totals = (p31_inspect_totals){0};
    p31_status status = find_files(&job, paths, count, error);
    if (status == P31_OK)
        status = inspect_all(&job, error);
    if (status == P31_OK)
        status = tell_of_views(&job, error);
    totals->complete = status == P31_OK;
    if (status == P31_OK && job.options.junit)
        status = p31_junit_save(&job.junit, job.options.junit, error);
    if (status == P31_OK && job.entries)
        status = save_page(&job, error);
    for (size_t i = 0; job.entries && i < job.paths.count; i++)
        p31_page_entry_free(&job.entries[i]);
    p31_output_close(job.junit.cases);
    p31_validator_free(job.validator);
    p31_pool_free(&job.pool);
    return status;
}
