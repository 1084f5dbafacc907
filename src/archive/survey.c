#include "archive/survey.h"

#include "base/error.h"
#include "base/parallel.h"
#include "base/path.h"
#include "inspect/inspection.h"

#include <string.h>

bool p31_schema_has_shapes(const char *name) {
    static const char *const starts[] = {"AP2", "AUTOMOTIVE_DESIGN", "CONFIG_CONTROL",
                                         "CONFIGURATION_CONTROL", "MODEL_BASED_INTEGRATED_MANUFACTURING"};
    for (size_t i = 0; name && i < P31_COUNT(starts); i++)
        if (strlen(name) >= strlen(starts[i]) && p31_equal_nocase_n(name, starts[i], strlen(starts[i])))
            return true;
    return false;
}

typedef struct surveyed {
    const char *place;
    p31_inquiry *inquiry;
} surveyed;

typedef struct surveying {
    const p31_bag_survey *survey;
    const char *payload;
    p31_shape_record *records;
    surveyed *files;
} surveying;

static bool is_cancelled(const p31_archive_options *options) {
    return options->cancelled && options->cancelled(options->listener.context);
}

/* The verdict must not depend on the schemas at hand, so only a file that cannot be read without one gets it.
 */
static void inspect_file(void *context, size_t index) {
    const surveying *job = context;
    surveyed *file = &job->files[index];
    if (is_cancelled(job->survey->options))
        return;
    file->inquiry = p31_inquiry_make(file->place, job->payload, NULL, NULL);
    if (file->inquiry && !file->inquiry->scene && file->inquiry->incomplete) {
        p31_inspection_free(&file->inquiry->result);
        file->inquiry = p31_inquiry_make(file->place, job->payload, job->survey->validator, NULL);
    }
    if (file->inquiry)
        p31_inquiry_drop_scene(file->inquiry);
}

/* A message may name a file, and where the bag lies is no part of what it records. */
static const char *without_folder(p31_pool *pool, const char *message, const char *payload) {
    p31_text text = {0};
    for (const char *at; (at = strstr(message, payload)) != NULL; message = at + strlen(payload))
        p31_text_printf(&text, "%.*sdata", (int)(at - message), message);
    p31_text_puts(&text, message);
    return p31_pool_take(pool, &text);
}

static void keep_record(void *context, size_t index) {
    const surveying *job = context;
    p31_pool *pool = job->survey->pool;
    p31_inquiry *inquiry = job->files[index].inquiry;
    if (!inquiry) {
        pool->failed |= !is_cancelled(job->survey->options);
        return;
    }
    p31_inspection *inspection = &inquiry->result;
    p31_shape_record_take(&job->records[index], inspection);
    if (inspection->verdict != P31_VERDICT_SOUND && p31_report_count(inspection->findings) > 0)
        job->records[index].fault =
            without_folder(pool, p31_report_at(inspection->findings, 0)->message, job->payload);
    p31_inspection_free(inspection);
}

p31_status p31_bag_survey_files(const p31_bag_survey *survey, p31_shape_records *records, p31_error *error) {
    p31_pool *pool = survey->pool;
    surveying job = {survey, p31_join_path(pool, survey->folder, "data"), records->items,
                     p31_pool_zero(pool, records->count + 1, sizeof *job.files)};
    for (size_t i = 0; job.files && i < records->count; i++)
        job.files[i].place = p31_join_path(pool, survey->folder, records->items[i].path);
    if (!pool->failed)
        p31_run_in_parallel(&(p31_parallel_job){records->count, survey->options->threads, &job, inspect_file,
                                                .deliver = keep_record});
    return p31_pool_status(pool, P31_OK, error);
}

/* An assembly could lead the reader to a link or a pipe, each of which is a fault already. */
static bool has_only_files(const p31_bag *bag) {
    for (size_t i = 0; i < bag->files.count; i++)
        if (!bag->files.items[i].regular && p31_bag_in_payload(bag->files.items[i].path))
            return false;
    return true;
}

/* Leaves the records whose files are there, under the names that those now have. */
static p31_status find_files(p31_shape_records *records, p31_bag *bag, p31_error *error) {
    const bool is_explained = bag->totals.faults > 0;
    size_t kept = 0;
    for (size_t i = 0; i < records->count; i++) {
        p31_shape_record record = records->items[i];
        p31_bag_file *file = p31_bag_find(bag, record.path);
        if (!file && p31_bag_find_alike(bag, record.path, false, &file, error) != P31_OK)
            return P31_E_MEMORY;
        if (file && p31_bag_in_payload(file->path)) {
            record.path = file->path;
            records->items[kept++] = record;
        } else if (!is_explained) {
            p31_bag_fault(bag, P31_BAG_SHAPES, 0, "it records %s, which is not in the payload", record.path);
        }
    }
    records->count = kept;
    return P31_OK;
}

p31_status p31_bag_compare_shapes(const p31_bag_survey *survey, p31_bag *bag, size_t *compared,
                                  p31_error *error) {
    p31_shape_records then = {0}, now = {0};
    double tolerance = 0;
    p31_status status =
        has_only_files(bag) ? p31_shape_records_read(&then, &tolerance, survey->pool, bag, error) : P31_OK;
    if (status == P31_OK)
        status = find_files(&then, bag, error);
    for (size_t i = 0; status == P31_OK && i < then.count; i++)
        P31_POOL_PUSH(survey->pool, &now, (p31_shape_record){.path = then.items[i].path});
    if (status == P31_OK)
        status = p31_bag_survey_files(survey, &now, error);
    for (size_t i = 0; status == P31_OK && i < now.count; i++)
        p31_shape_records_compare(bag, &then.items[i], &now.items[i], tolerance);
    *compared = now.count;
    return status;
}
