#include "family/row.h"

#include "base/file.h"
#include "base/folder.h"
#include "base/path.h"
#include "catalogue/illustration.h"
#include "family/container.h"
#include "family/files.h"
#include "family/labels.h"
#include "family/record.h"
#include "plib31/bimdump.h"
#include "plib31/summary.h"

#include <string.h>

typedef struct made_file {
    const char *format;
    const char *path; /* In the family's folder. */
    p31_output *content;
} made_file;

typedef struct row_job {
    const p31_family_run *run;
    size_t row;
    p31_pool pool;
    p31_feed feed;
    p31_view *view;
    p31_exporter *exporter;
    P31_ARRAY(made_file) files;
    bool has_model; /* Its page gets a 3D view. */
    p31_row_result result;
} row_job;

static p31_status write_script(const row_job *job, p31_output *script, p31_error *error) {
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < job->files.count; i++)
        if (p31_is_download(job->files.items[i].format))
            status = p31_pack_file(script, job->files.items[i].format, job->files.items[i].content, error);
    if (status == P31_OK && job->has_model && !p31_strings_contain(&job->run->family->formats, "glb"))
        status = p31_pack_model(script, job->exporter, error);
    return status;
}

static p31_status write_content(const row_job *job, const made_file *file, p31_error *error) {
    if (strcmp(file->format, P31_PICTURE_FORMAT) == 0)
        return p31_exporter_write_picture(job->exporter, file->content, error);
    if (strcmp(file->format, P31_SCRIPT_FORMAT) == 0)
        return write_script(job, file->content, error);
    if (p31_is_illustration(file->format))
        return p31_write_illustration(job->exporter, file->format, file->content, error);
    if (strcmp(file->format, P31_PROTOTYPE_FORMAT) == 0)
        return p31_bimdump_write_prototype(job->exporter, file->content, error);
    return p31_exporter_write(job->exporter, p31_format_of_path(file->path), file->content, error);
}

static p31_status make_file(row_job *job, const char *format, p31_error *error) {
    made_file file = {.format = format,
                      .path = p31_part_path(&job->pool, job->run->names.stems.items[job->row], format)};
    p31_status status = p31_output_open_memory(&file.content, error);
    if (status == P31_OK)
        status = write_content(job, &file, error);
    if (status == P31_OK)
        status = p31_output_finish(file.content, error);
    if (status == P31_OK && !P31_PUSH(&job->files, file))
        status = p31_fail_memory(error);
    if (status != P31_OK)
        p31_output_close(file.content);
    return p31_pool_status(&job->pool, status, error);
}

/* Only the first view has a drawing sheet. */
static void illustrate_page(row_job *job, bool is_solid) {
    p31_error error;
    if (is_solid && make_file(job, P31_SHADED_FORMAT, &error) != P31_OK)
        job->result.warning = p31_pool_printf(&job->pool, "its page has no 3D view: %s", error.message);
    else
        job->has_model = is_solid;
    if (is_solid && job->run->family->place.view == 0 && make_file(job, P31_SHEET_FORMAT, &error) != P31_OK)
        job->result.warning = p31_pool_printf(&job->pool, "its page has no drawing: %s", error.message);
    if (make_file(job, P31_SCRIPT_FORMAT, &error) != P31_OK)
        job->result.warning = p31_pool_printf(&job->pool, "its page has no script: %s", error.message);
}

/* The files that were asked for do not depend on the catalogue's extras, so a failure here is a warning. */
static void illustrate(row_job *job) {
    p31_measures measures;
    p31_error error;
    if (p31_exporter_measure(job->exporter, &measures, &error) == P31_OK &&
        make_file(job, P31_PICTURE_FORMAT, &error) == P31_OK) {
        job->result.has_volume = measures.solids > 0;
        job->result.volume = measures.volume;
        job->result.mass = measures.mass;
        job->result.picture = job->files.items[job->files.count - 1].path;
        illustrate_page(job, measures.solids > 0);
    } else if (error.status != P31_E_UNAVAILABLE) {
        job->result.warning = p31_pool_printf(&job->pool, P31_NO_PICTURE ": %s", error.message);
    }
}

static p31_status store_file(row_job *job, const made_file *file, p31_error *error) {
    size_t size;
    const char *bytes = p31_output_bytes(file->content, &size);
    const char *path = p31_join_path(&job->pool, job->run->folder, file->path);
    p31_status status =
        strchr(file->path, '/') ? p31_make_folders(p31_folder_of(&job->pool, path), error) : P31_OK;
    status = p31_pool_status(&job->pool, status, error);
    if (status == P31_OK)
        status = p31_file_write(path, bytes, size, error);
    if (status == P31_OK)
        P31_POOL_PUSH(&job->pool, &job->result.files,
                      p31_list_file(&job->pool, file->format, file->path, file->content));
    return status;
}

/* No file is stored until every format has succeeded. */
static p31_status write_row(row_job *job, p31_error *error) {
    const p31_family *family = job->run->family;
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < family->formats.count; i++)
        if (!p31_is_container_format(family->formats.items[i]))
            status = make_file(job, family->formats.items[i], error);
    if (status == P31_OK && family->has_containers)
        status = make_file(job, P31_PROTOTYPE_FORMAT, error);
    if (status == P31_OK && family->has_pictures)
        illustrate(job);
    for (size_t i = 0; status == P31_OK && i < job->files.count; i++)
        status = store_file(job, &job->files.items[i], error);
    return status;
}

p31_status p31_call_on_row(p31_family *family, size_t row, p31_program_worker *self, p31_view **view,
                           p31_feed *feed, p31_error *error) {
    const p31_table *sizes = family->sizes;
    const p31_library_place *place = &family->place;
    p31_status status = p31_table_check_row(sizes, &sizes->rows[row], error);
    if (status == P31_OK)
        status = p31_part_open(&family->maker, self, view, error);
    if (status == P31_OK)
        status = p31_feed_begin(feed, *view, sizes, &sizes->rows[row], error);
    for (size_t i = 0; status == P31_OK && i < place->fixed_count; i++)
        if (p31_feed_fix(feed, &place->fixed[i]) != P31_OK)
            status = p31_fail_memory(error);
    if (status == P31_OK)
        p31_part_call(&family->maker, self, *view);
    return status;
}

static p31_status make_view(row_job *job, p31_program_worker *self, p31_error *error) {
    p31_family *family = job->run->family;
    p31_status status = p31_call_on_row(family, job->row, self, &job->view, &job->feed, error);
    if (status != P31_OK)
        return status;
    job->result.feed = &job->feed;
    status = p31_feed_end(&job->feed, job->result.of_table, error);
    if (status == P31_OK)
        status = p31_part_check_parameters(job->view, false, error);
    p31_part_maker maker = family->maker;
    const char *label = job->run->names.labels.items[job->row];
    maker.export.name = *label ? label : job->run->names.stems.items[job->row];
    if (maker.export.facts)
        maker.export.facts = p31_facts_of_row(&job->pool, family, &job->feed);
    return status == P31_OK ? p31_part_check(&maker, job->view, &job->exporter, job->result.of_view, error)
                            : status;
}

p31_status p31_make_row(const p31_family_run *run, size_t row, p31_program_worker *self, p31_text *record) {
    row_job job = {
        .run = run, .row = row, .result = {.of_table = p31_report_create(), .of_view = p31_report_create()}};
    p31_error error;
    p31_status status =
        job.result.of_table && job.result.of_view ? make_view(&job, self, &error) : p31_fail_memory(&error);
    if (status == P31_OK)
        status = write_row(&job, &error);
    status = p31_pool_status(&job.pool, status, &error);
    job.result.failure = status == P31_OK ? NULL : error.message;
    p31_write_record(record, run, row, &job.result);

    for (size_t i = 0; i < job.files.count; i++)
        p31_output_close(job.files.items[i].content);
    P31_ARRAY_FREE(&job.files);
    p31_exporter_destroy(job.exporter);
    p31_view_destroy(job.view);
    p31_feed_free(&job.feed);
    p31_report_destroy(job.result.of_table);
    p31_report_destroy(job.result.of_view);
    p31_pool_free(&job.pool);
    return status;
}
