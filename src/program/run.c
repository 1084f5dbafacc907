/* One part, made in a worker. Its result is an outcome, and then each finding with its rule and its message.
 */
#include "plib31/program.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "base/report.h"
#include "base/staged_file.h"
#include "plib31/number.h"
#include "plib31/table.h"
#include "program/part.h"
#include "save/save.h"

#include <string.h>
#include <sys/stat.h>

typedef struct outcome {
    p31_error error;
    int power;
} outcome;

typedef struct run_job {
    p31_part_maker maker;
    const p31_part_order *order;
    outcome outcome;
} run_job;

static p31_status set_parameters(const run_job *job, p31_view *view, p31_error *error) {
    for (size_t i = 0; i < job->order->parameter_count; i++) {
        const p31_assignment *each = &job->order->parameters[i];
        char converted[P31_REAL_MAX];
        double value;
        const char *number = p31_quantity_read(&value, each->text, &job->maker.view)
                                 ? p31_real_text(converted, value)
                                 : each->text;
        if (p31_view_set_parameter_as(view, each->name, each->text, number) != P31_OK)
            return p31_fail_memory(error);
    }
    return P31_OK;
}

static p31_status make_part(run_job *job, p31_program_worker *self, p31_report *report, p31_error *error) {
    p31_view *view;
    p31_exporter *exporter = NULL;
    p31_status status = p31_part_open(&job->maker, self, &view, error);
    if (status == P31_OK)
        status = set_parameters(job, view, error);
    if (status == P31_OK) {
        p31_part_call(&job->maker, self, view);
        p31_view_options options;
        p31_view_get_options(view, &options);
        job->outcome.power = options.power;
        status = p31_part_check_parameters(view, true, error);
    }
    if (status == P31_OK)
        status = p31_part_check(&job->maker, view, &exporter, report, error);
    if (status == P31_OK)
        status = p31_exporter_write_files(exporter, job->order->outputs, job->order->output_count, error);
    p31_exporter_destroy(exporter);
    p31_view_destroy(view);
    return status;
}

static void work(void *context, size_t index, p31_program_worker *self, p31_text *result) {
    (void)index;
    run_job *job = context;
    p31_error *error = &job->outcome.error;
    p31_report *report = p31_report_create();
    error->status = report ? make_part(job, self, report, error) : p31_fail_memory(error);
    p31_text_append(result, &job->outcome, sizeof job->outcome);
    for (size_t i = 0; report && job->order->report && i < p31_report_count(report); i++) {
        const p31_finding *each = p31_report_at(report, i);
        p31_text_append(result, each, sizeof *each);
        if (each->rule)
            p31_text_append(result, each->rule, strlen(each->rule) + 1);
        p31_text_append(result, each->message, strlen(each->message) + 1);
    }
    p31_report_destroy(report);
}

static void done(void *context, size_t index, const char *result, size_t size, const p31_error *failure) {
    (void)index;
    run_job *job = context;
    if (failure) {
        job->outcome.error = *failure;
        return;
    }
    memcpy(&job->outcome, result, sizeof job->outcome);
    for (const char *at = result + sizeof job->outcome; at < result + size; at += strlen(at) + 1) {
        p31_finding each;
        memcpy(&each, at, sizeof each);
        at += sizeof each;
        if (each.rule) {
            each.rule = at;
            at += strlen(at) + 1;
        }
        if (p31_report_add(job->order->report, each, "%s", at) != P31_OK)
            (void)p31_fail_memory(&job->outcome.error);
    }
}

p31_status p31_program_check_output(const p31_built_program *program, const char *path,
                                    const p31_run_options *options, p31_error *error) {
    if (p31_format_of_path(path) == P31_FORMAT_UNKNOWN)
        return p31_fail(error, P31_E_USAGE, "the extension of %s names no output format", path);
    const p31_status status = p31_spare_inputs(path, program->inputs.items, program->inputs.count, error);
    return status == P31_OK && options ? p31_spare_inputs(path, &options->exporting.style_file, 1, error)
                                       : status;
}

/* One spelling for all paths that lead to a file, which need not exist yet. "" for a device or a pipe. */
static const char *destination_of(p31_pool *pool, const char *path) {
    struct stat info;
    if (stat(path, &info) == 0 && !S_ISREG(info.st_mode))
        return "";
    p31_text followed = {0};
    p31_text_puts(&followed, path);
    p31_follow_links(&followed, false);
    const char *target = p31_pool_take(pool, &followed);
    if (stat(p31_folder_of(pool, target), &info) != 0)
        return "";
    return p31_pool_printf(pool, "%ju %ju %s", (uintmax_t)info.st_dev, (uintmax_t)info.st_ino,
                           p31_base_name(target));
}

static p31_status check_outputs_differ(const p31_part_order *order, p31_error *error) {
    p31_pool pool = {0};
    p31_strings places = {0};
    p31_status status = P31_OK;
    for (size_t i = 0; i < order->output_count; i++)
        p31_strings_add(&pool, &places, destination_of(&pool, order->outputs[i]));
    for (size_t i = 0; i < places.count; i++)
        for (size_t k = 0; status == P31_OK && *places.items[i] && k < i; k++)
            if (strcmp(places.items[i], places.items[k]) == 0 &&
                p31_format_of_path(order->outputs[i]) != p31_format_of_path(order->outputs[k]))
                status = p31_fail(error, P31_E_USAGE,
                                  "the outputs %s and %s lead to one file, so one would replace the other",
                                  order->outputs[k], order->outputs[i]);
    status = p31_pool_status(&pool, status, error);
    p31_pool_free(&pool);
    return status;
}

static p31_status check_order(const run_job *job, const p31_run_options *options, p31_error *error) {
    for (size_t i = 0; i < job->order->parameter_count; i++)
        if (!job->order->parameters[i].name || !job->order->parameters[i].text)
            return p31_fail(error, P31_E_USAGE, "the parameter at index %zu lacks its name or its text", i);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < job->order->output_count; i++)
        status = p31_program_check_output(job->maker.program, job->order->outputs[i], options, error);
    return status == P31_OK ? check_outputs_differ(job->order, error) : status;
}

p31_status p31_program_run(const p31_built_program *program, const p31_part_order *order,
                           const p31_run_options *options, p31_error *error) {
    run_job job = {.order = order};
    const p31_task_list task = {.count = 1, .processes = 1, .context = &job, .work = work, .done = done};
    p31_status status = p31_part_maker_begin(&job.maker, program, options, 0, error);
    if (status == P31_OK)
        status = check_order(&job, options, error);
    if (status == P31_OK)
        status = p31_part_maker_run(&job.maker, &task, error);
    if (status == P31_OK && job.outcome.error.status != P31_OK)
        status = p31_fail(error, job.outcome.error.status, "%s", job.outcome.error.message);
    if (status == P31_OK && order->power)
        *order->power = job.outcome.power;
    p31_part_maker_free(&job.maker);
    return status;
}
