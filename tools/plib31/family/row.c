#include "family/row.h"

#include "family/container.h"
#include "family/record.h"
#include "support/files.h"
#include "table/feed.h"

#include <plib31/bimdump.h>
#include <plib31/summary.h>

#include <string.h>
#include <strings.h>

typedef struct made_file {
    const char *format;
    char *path; /* In the family's folder. */
    p31_output *content;
} made_file;

typedef struct row_job {
    family *parts;
    size_t row;
    p31_feed feed;
    json_object *record;
    p31_view *view;
    p31_exporter *exporter;
    LIST(made_file) files;
} row_job;

/* A parameter goes by its column's name, unless that says more, such as a unit. */
static void mark_parameters(row_job *job) {
    const p31_table *sizes = job->parts->sizes;
    for (size_t i = 0; i < p31_view_parameter_count(job->view); i++) {
        const p31_parameter *parameter = p31_view_parameter(job->view, i);
        if (parameter->state == P31_PARAMETER_UNUSED || !parameter->text)
            continue;
        const char *name = parameter->name;
        const char *number = NULL;
        size_t column;
        if (p31_table_find_column(sizes, name, &column, NULL) == P31_OK && column < sizes->columns.count) {
            const char *heading = sizes->columns.items[column].name;
            json_object_object_del(json_member(job->record, "properties"), heading);
            name = strcasecmp(heading, name) == 0 ? heading : name;
            number = job->feed.columns[column].number.text;
        }
        record_mark_parameter(job->record, name,
                              json_parameter(parameter, number && *number ? number : NULL));
    }
}

/* Tells the parameters from the properties, now that the program has asked for what it takes. */
static bool sort_cells(row_job *job, p31_error *error) {
    p31_report *report = must(p31_report_create());
    const bool read = p31_feed_end(&job->feed, report, error) == P31_OK;
    for (size_t i = 0; i < p31_report_count(report); i++) {
        json_object *finding = json_push(json_member(job->record, "findings"), json_new_object());
        json_set(finding, "severity", json_text(p31_severity_name(p31_report_at(report, i)->severity)));
        json_set(finding, "kind", json_text(TABLE_FINDING));
        json_set(finding, "message", json_text(p31_report_at(report, i)->message));
    }
    p31_report_destroy(report);
    mark_parameters(job);
    return read;
}

static p31_status write_content(const row_job *job, const made_file *file, p31_error *error) {
    if (strcmp(file->format, PICTURE_FORMAT) == 0)
        return p31_exporter_write_picture(job->exporter, file->content, error);
    if (strcmp(file->format, PROTOTYPE_FORMAT) == 0)
        return p31_bimdump_write_prototype(job->exporter, file->content, error);
    return p31_exporter_write(job->exporter, p31_format_of_path(file->path), file->content, error);
}

/* Takes over `path`. */
static bool make_file(row_job *job, const char *label, char *path, p31_error *error) {
    made_file file = {.format = label, .path = path};
    if (p31_output_open_memory(&file.content, error) == P31_OK &&
        write_content(job, &file, error) == P31_OK && p31_output_finish(file.content, error) == P31_OK) {
        APPEND(&job->files, file);
        return true;
    }
    p31_output_close(file.content);
    free(path);
    return false;
}

/* The files that were asked for do not depend on the catalogue's extras, so a failure here is a warning. */
static void illustrate(row_job *job) {
    const char *stem = job->parts->names.stems.items[job->row];
    p31_measures measures;
    p31_error error;
    if (p31_exporter_measure(job->exporter, &measures, &error) == P31_OK &&
        make_file(job, PICTURE_FORMAT, format_text(PICTURE_FOLDER "/%s.svg", stem), &error)) {
        json_set(job->record, "volume", measures.solids > 0 ? json_real(measures.volume) : NULL);
        json_set(job->record, "picture", json_text(job->files.items[job->files.count - 1].path));
    } else if (error.status != P31_E_UNAVAILABLE) {
        set_error(&error, error.status, "no picture or volume: %s", error.message);
        record_add_message(job->record, P31_SEVERITY_WARNING, error.message);
    }
}

static bool store_file(const row_job *job, const made_file *file, p31_error *error) {
    size_t size;
    const char *bytes = p31_output_bytes(file->content, &size);
    char *path = join_path(job->parts->folder, file->path);
    char *folder = strchr(file->path, '/') ? folder_of(path) : NULL;
    const bool stored = (!folder || make_folders(folder, error)) && write_file(path, bytes, size, error);
    if (stored)
        record_add_file(job->record, file_entry(file->format, file->path, bytes, size));
    free(folder);
    free(path);
    return stored;
}

/* No file is stored until every format has succeeded. */
static bool write_row(row_job *job, p31_error *error) {
    const family *parts = job->parts;
    const char *stem = parts->names.stems.items[job->row];
    for (size_t i = 0; i < parts->formats.count; i++) {
        const char *format = parts->formats.items[i];
        if (!is_container_format(format) &&
            !make_file(job, format, format_text("%s.%s", stem, format), error))
            return false;
    }
    if (parts->has_containers &&
        !make_file(job, PROTOTYPE_FORMAT, format_text(PROTOTYPE_FOLDER "/%s." PROTOTYPE_FORMAT, stem), error))
        return false;
    if (parts->illustrated)
        illustrate(job);
    for (size_t i = 0; i < job->files.count; i++)
        if (!store_file(job, &job->files.items[i], error))
            return false;
    return true;
}

/* A worker goes on to another row only when it can put the program back as it was loaded. */
static bool run_row(row_job *job, worker *self, p31_error *error) {
    part_maker *maker = &job->parts->maker;
    const bool was_loaded = maker->loaded.handle != NULL;
    if (!open_view(maker, &job->view, error))
        return false;
    if (was_loaded)
        restore_program_data(&maker->loaded);
    else if (!job->parts->program_keeps_to_itself || !save_program_data(&maker->loaded))
        worker_retire(self);
    const p31_table *sizes = job->parts->sizes;
    if (p31_feed_begin(&job->feed, job->view, sizes, &sizes->rows[job->row], error) != P31_OK)
        return false;
    call_program(maker, job->view, self);
    if (!sort_cells(job, error) || !check_parameters(job->view, false, error))
        return false;
    const char *label = job->parts->names.labels.items[job->row];
    maker->export.name = *label ? label : job->parts->names.stems.items[job->row];
    p31_report *report = must(p31_report_create());
    const bool valid = check_view(maker, job->view, &job->exporter, report, error);
    record_add_findings(job->record, report);
    p31_report_destroy(report);
    return valid;
}

json_object *make_row(family *parts, size_t row, worker *self, exit_status *status) {
    const p31_table *sizes = parts->sizes;
    row_job job = {.parts = parts, .row = row, .record = record_create(parts, row)};
    p31_error error;
    const bool made = p31_table_check_row(sizes, &sizes->rows[row], &error) == P31_OK &&
                      run_row(&job, self, &error) && write_row(&job, &error);
    if (made)
        record_set_ok(job.record);
    else
        record_add_message(job.record, P31_SEVERITY_ERROR, error.message);
    *status = made ? EXIT_FINE : exit_status_of(error.status);

    for (size_t i = 0; i < job.files.count; i++) {
        p31_output_close(job.files.items[i].content);
        free(job.files.items[i].path);
    }
    p31_exporter_destroy(job.exporter);
    p31_view_destroy(job.view);
    free(job.files.items);
    p31_feed_free(&job.feed);
    return job.record;
}
