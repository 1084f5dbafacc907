#include "validate/files.h"

#include "base/error.h"
#include "base/folder.h"
#include "base/parallel.h"
#include "plib31/propositions.h"
#include "plib31/recognise.h"
#include "plib31/rule_notes.h"
#include "validate/findings.h"
#include "validate/validator.h"

/* To open a pipe may wait for ever. A broken link is no such file, and is reported. */
static bool is_special_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && !S_ISREG(facts.st_mode);
}

p31_status p31_add_exchange_files(p31_pool *pool, p31_strings *paths, const char *path,
                                  const p31_file_listener *listener, p31_error *error) {
    if (!p31_is_folder(path)) {
        p31_strings_add(pool, paths, p31_pool_copy(pool, path));
        return p31_pool_status(pool, P31_OK, error);
    }
    const size_t before = paths->count;
    p31_strings found = {0};
    p31_status status = p31_list_files(pool, &found, path, false, error);
    for (size_t i = 0; i < found.count; i++) {
        if (!p31_is_exchange_file(found.items[i]))
            continue;
        if (is_special_file(found.items[i]))
            p31_tell(listener, found.items[i], (p31_finding){.severity = P31_SEVERITY_WARNING},
                     "passed over, since it is no regular file");
        else
            p31_strings_add(pool, paths, found.items[i]);
    }
    if (status == P31_OK && paths->count == before)
        status = p31_fail(error, P31_E_USAGE, "%s holds no Part 21 or Part 28 file", path);
    return p31_pool_status(pool, status, error);
}

/* Gives the model, or NULL. */
static p31_model *read_and_check(p31_checked_file *file, p31_validator *validator, const char *path,
                                 bool any_schema) {
    p31_model *model;
    if (p31_validator_read(validator, &model, path, file->report, &file->error) != P31_OK)
        return NULL;
    file->is_read = true;
    file->schema = p31_model_schema(model);
    file->instances = p31_model_instance_count(model);
    file->is_view = p31_model_is_native(model);
    file->is_xml = p31_model_encoding(model) == P31_ENCODING_PART28;
    if (p31_copy_schema_name(&file->schema_name, model, &file->error) == P31_OK && file->schema &&
        !validator->reading.syntax_only && (any_schema || file->is_view))
        p31_validator_check(validator, model, file->report, &file->error);
    return model;
}

void p31_check_file(p31_checked_file *file, p31_validator *validator, const char *path) {
    p31_model_free(read_and_check(file, validator, path, false));
}

static const p31_edition *edition_lacked(const p31_model *model) {
    const char *declared = p31_model_header(model, P31_HEADER_SCHEMA, 0);
    const p31_edition *wanted = declared ? p31_edition_wanted(declared) : NULL;
    if (!wanted || !p31_model_schema(model))
        return wanted;
    const p31_edition *used = p31_edition_of_schema(p31_model_schema(model));
    const bool is_other = used && used != wanted && used->part == wanted->part;
    return is_other && p31_schema_request_of(declared).version != 0 ? wanted : NULL;
}

void p31_judge_file(p31_checked_file *file, p31_validator *validator, const char *path) {
    p31_model *model = read_and_check(file, validator, path, true);
    file->wanted = model && !validator->has_override ? edition_lacked(model) : NULL;
    if (model && !validator->reading.strict)
        p31_report_excuse_defects(file->report, model, &file->error);
    file->plain = p31_report_create();
    if (!file->plain || p31_report_in_plain_words(file->plain, file->report, model, NULL) != P31_OK) {
        p31_report_clear(file->report);
        file->error.status = p31_fail_memory(&file->error);
    }
    p31_model_free(model);
}

typedef struct files_run {
    const p31_files_job *job;
    p31_checked_file **files;
    bool lacked_memory;
} files_run;

static void examine(void *context, size_t index) {
    const files_run *run = context;
    p31_checked_file *file = run->files[index] = calloc(1, sizeof *file);
    if (file && (file->report = p31_report_create()) != NULL)
        run->job->examine(run->job->context, index, file);
}

static void conclude(void *context, size_t index) {
    files_run *run = context;
    p31_checked_file *file = run->files[index];
    if (file && file->report) {
        run->job->conclude(run->job->context, index, file);
        p31_report_destroy(file->report);
        p31_report_destroy(file->plain);
        free(file->schema_name);
    } else {
        run->lacked_memory = true;
    }
    free(file);
}

static void tell_progress(void *context, size_t done, size_t count) {
    const p31_file_listener *listener = ((const files_run *)context)->job->listener;
    if (listener->progress)
        listener->progress(listener->context, done, count);
}

p31_status p31_run_on_files(const p31_files_job *job, p31_error *error) {
    files_run run = {.job = job, .files = calloc(job->count + 1, sizeof *run.files)};
    if (!run.files)
        return p31_fail_memory(error);
    p31_run_in_parallel(
        &(p31_parallel_job){job->count, job->threads, &run, examine, conclude, tell_progress});
    free(run.files);
    return run.lacked_memory ? p31_fail_memory(error) : P31_OK;
}
