/* The two whole jobs: a bag's own checks, joined with those of the exchange files in it. */
#include "plib31/archive.h"

#include "archive/pack.h"
#include "archive/survey.h"
#include "archive/verify.h"
#include "base/error.h"
#include "base/path.h"
#include "plib31/family.h"
#include "plib31/recognise.h"
#include "validate/files.h"
#include "validate/findings.h"

#include <string.h>

static const p31_finding WARNING = {.severity = P31_SEVERITY_WARNING};

typedef struct needed_schema {
    const p31_schema *schema;
    bool with_xsd;
} needed_schema;

typedef struct archiving {
    p31_archive_options options;
    p31_archive_totals *totals;
    p31_pool pool;
    p31_validator *validator;

    p31_bag *bag; /* The one that is verified. */

    p31_payload payload; /* These are for a new one. */
    p31_packer *packer;
    P31_ARRAY(needed_schema) schemas;
    p31_strings absent_schemas;
    p31_shape_records shapes;
    p31_strings shape_sources; /* Beside them. */
} archiving;

static p31_status begin(archiving *job, const p31_archive_options *options, p31_archive_totals *totals,
                        p31_error *error) {
    *totals = (p31_archive_totals){0};
    *job = (archiving){.options = options ? *options : (p31_archive_options){0}, .totals = totals};
    return p31_validator_create(&job->validator,
                                &(p31_validator_options){.schema_path = job->options.schema_path}, error);
}

static void end(archiving *job) {
    p31_bag_free(job->bag);
    p31_packer_free(job->packer);
    p31_payload_free(&job->payload);
    p31_validator_free(job->validator);
    p31_pool_free(&job->pool);
}

static void check_if_exchange_file(const archiving *job, const char *path, p31_checked_file *file) {
    if (p31_is_exchange_file(path))
        p31_check_file(file, job->validator, path);
}

static void hand_over(archiving *job, const char *path, const p31_checked_file *file) {
    job->totals->views += file->is_view;
    job->totals->faults += file->error.status != P31_OK || p31_report_error_count(file->report) > 0;
    const p31_file_listener *listener = &job->options.listener;
    if (listener->file)
        listener->file(listener->context, &(p31_file_result){.path = path,
                                                             .schema = file->schema_name,
                                                             .instances = file->instances,
                                                             .findings = file->report,
                                                             .error = &file->error});
}

static void warn_of_stale_file(void *listener, const char *path) {
    p31_tell(listener, path, WARNING,
             "stale: the family's catalogue does not list this file; `plib31 family --prune` removes those "
             "that it made");
}

static p31_status name_stale_files(archiving *job, p31_error *error) {
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < job->payload.files.count; i++) {
        const char *source = job->payload.files.items[i].source;
        if (strcmp(p31_base_name(source), "index.json") == 0)
            status = p31_family_find_stale(p31_folder_of(&job->pool, source), warn_of_stale_file,
                                           &job->options.listener, error);
    }
    return p31_pool_status(&job->pool, status, error);
}

/* The copy is what is checked, so the bag holds what was checked. */
static void pack_file(void *context, size_t index, p31_checked_file *file) {
    const archiving *job = context;
    const char *copy;
    if (p31_packer_copy(job->packer, index, &copy, &file->error) == P31_OK)
        check_if_exchange_file(job, copy, file);
    else if (p31_packer_stopped(job->packer))
        file->error.status = P31_OK; /* The file is not at fault, and sealing gives the cause once. */
}

static void note_file(void *context, size_t index, const p31_checked_file *file) {
    archiving *job = context;
    size_t at = 0;
    while (at < job->schemas.count && job->schemas.items[at].schema != file->schema)
        at++;
    const bool with_xsd = file->is_view || file->is_xml;
    if (at < job->schemas.count)
        job->schemas.items[at].with_xsd |= with_xsd;
    else if (file->schema)
        P31_POOL_PUSH(&job->pool, &job->schemas, (needed_schema){file->schema, with_xsd});
    else if (file->schema_name)
        p31_strings_add_once(&job->pool, &job->absent_schemas, file->schema_name);
    const p31_payload_file *stored = &job->payload.files.items[index];
    if (p31_schema_has_shapes(file->schema_name)) {
        P31_POOL_PUSH(&job->pool, &job->shapes, (p31_shape_record){.path = stored->path});
        p31_strings_add(&job->pool, &job->shape_sources, stored->source);
    }
    hand_over(job, stored->source, file);
}

/* Only once all is copied, since an assembly needs its other files. */
static p31_status record_shapes(archiving *job, p31_error *error) {
    const p31_bag_survey survey = {&job->options, job->validator, p31_packer_folder(job->packer), &job->pool};
    p31_status status = p31_bag_survey_files(&survey, &job->shapes, error);
    p31_text text = {0};
    p31_shape_records_write(&text, &job->shapes);
    if (status == P31_OK)
        status = p31_packer_add_tag_file(job->packer, P31_BAG_SHAPES, &text, error);
    p31_text_free(&text);
    for (size_t i = 0; status == P31_OK && i < job->shapes.count; i++) {
        const p31_shape_record *record = &job->shapes.items[i];
        if (record->verdict >= P31_VERDICT_UNCHECKED)
            p31_tell(&job->options.listener, job->shape_sources.items[i], WARNING,
                     "stored, and recorded as %s: %s", p31_verdict_name(record->verdict),
                     record->fault ? record->fault : "see `plib31 inspect`");
    }
    job->totals->shapes = job->shapes.count;
    return status;
}

/* Editions of one schema share its name, so those after the first are numbered. */
static const char *name_in_bag(archiving *job, size_t index) {
    const char *name = p31_schema_name(job->schemas.items[index].schema);
    size_t number = 1;
    for (size_t i = 0; i < index; i++)
        number += p31_equal_nocase(p31_schema_name(job->schemas.items[i].schema), name);
    return number > 1 ? p31_pool_printf(&job->pool, "%s-%zu", name, number) : name;
}

static p31_status seal(archiving *job, const char *bag, p31_error *error) {
    if (job->totals->faults > 0 && !p31_packer_stopped(job->packer))
        return p31_fail(error, P31_E_INPUT, "%s was not created, because of the errors above", bag);
    p31_status status = p31_pool_status(&job->pool, P31_OK, error);
    if (status == P31_OK && job->shapes.count > 0)
        status = record_shapes(job, error);
    for (size_t i = 0; status == P31_OK && i < job->schemas.count; i++)
        status = p31_packer_add_schema(job->packer, job->schemas.items[i].schema, name_in_bag(job, i),
                                       job->schemas.items[i].with_xsd, error);
    status = p31_pool_status(&job->pool, status, error);
    if (status == P31_OK)
        status = p31_packer_seal(job->packer, &job->totals->files, &job->totals->bytes, error);
    for (size_t i = 0; status == P31_OK && i < job->absent_schemas.count; i++)
        p31_tell(
            &job->options.listener, NULL, WARNING,
            "the bag lacks the schema %s, which is not at hand; get it with `plib31 schemas fetch` or `add`",
            job->absent_schemas.items[i]);
    return status;
}

p31_status p31_archive_create(const char *bag, const char *const *sources, size_t count,
                              const p31_archive_options *options, p31_archive_totals *totals,
                              p31_error *error) {
    archiving job;
    p31_status status = begin(&job, options, totals, error);
    const p31_file_listener *listener = &job.options.listener;
    size_t length = strlen(bag);
    while (length > 1 && bag[length - 1] == '/')
        length--;
    bag = p31_pool_span(&job.pool, bag, length);
    if (status == P31_OK)
        status = p31_payload_gather(&job.payload, sources, count, *listener, error);
    if (status == P31_OK)
        status = name_stale_files(&job, error);
    if (status == P31_OK && job.options.starting)
        job.options.starting(listener->context);
    if (status == P31_OK)
        status = p31_packer_begin(&job.packer, bag, &job.payload, &job.options, error);
    if (status == P31_OK)
        status = p31_run_on_files(&(p31_files_job){job.payload.files.count, job.options.threads, listener,
                                                   &job, pack_file, note_file},
                                  error);
    if (status == P31_OK)
        status = seal(&job, bag, error);
    end(&job);
    return status;
}

static void examine_file(void *context, size_t index, p31_checked_file *file) {
    const archiving *job = context;
    bool is_payload;
    if (p31_bag_sum_file(job->bag, index, &is_payload, &file->error) == P31_OK && is_payload)
        check_if_exchange_file(job, p31_bag_file_place(job->bag, index), file);
}

static void judge_file(void *context, size_t index, const p31_checked_file *file) {
    archiving *job = context;
    p31_bag_judge_file(job->bag, index);
    hand_over(job, p31_bag_file_place(job->bag, index), file);
}

p31_status p31_archive_verify(const char *bag, const p31_archive_options *options, p31_archive_totals *totals,
                              p31_error *error) {
    archiving job;
    p31_status status = begin(&job, options, totals, error);
    const char *schemas = p31_join_path(&job.pool, bag, P31_BAG_SCHEMAS);
    status = p31_pool_status(&job.pool, status, error);
    if (status == P31_OK)
        status = p31_bag_open(&job.bag, bag, job.options.listener, error);
    if (status == P31_OK && p31_bag_holds_schemas(job.bag))
        status = p31_schema_set_add_path(p31_validator_schemas(job.validator), schemas, error);
    if (status == P31_OK)
        status = p31_run_on_files(&(p31_files_job){p31_bag_file_count(job.bag), job.options.threads,
                                                   &job.options.listener, &job, examine_file, judge_file},
                                  error);
    job.options.cancelled = NULL;
    if (status == P31_OK)
        status = p31_bag_compare_shapes(&(p31_bag_survey){&job.options, job.validator, bag, &job.pool},
                                        job.bag, &totals->shapes, error);
    if (status == P31_OK) {
        const p31_bag_totals own = p31_bag_conclude(job.bag);
        totals->faults += own.faults;
        totals->files = own.payload_files;
        totals->bytes = own.payload_bytes;
    }
    end(&job);
    return status;
}
