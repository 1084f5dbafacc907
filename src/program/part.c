#include "program/part.h"

#include "api/errors.h"
#include "base/error.h"
#include "save/save.h"
#include "solid/module.h"
#include "validate/validator.h"

#include <unistd.h>

enum { USUAL_SECONDS = 10, USUAL_MEBIBYTES = 2048 };

p31_status p31_part_maker_begin(p31_part_maker *maker, const p31_built_program *program,
                                const p31_run_options *options, unsigned threads, p31_error *error) {
    const p31_run_options given = options ? *options : (p31_run_options){0};
    *maker = (p31_part_maker){
        .program = program,
        .view = given.view,
        .export = given.exporting,
        .limits = {given.time_limit > 0 ? given.time_limit : USUAL_SECONDS,
                   given.memory_limit > 0 ? given.memory_limit : USUAL_MEBIBYTES},
    };
    if (!(given.time_limit >= 0))
        return p31_fail(error, P31_E_USAGE, "the time limit must be a positive number of seconds");
    if (!maker->view.name)
        maker->view.name = program->name;
    const p31_status status =
        p31_validator_create(&maker->validator, &(p31_validator_options){.threads = threads}, error);
    if (status != P31_OK || maker->export.schema)
        return status;
    return p31_schema_set_find(p31_validator_schemas(maker->validator), P31_VIEW_SCHEMA,
                               &maker->export.schema, error);
}

void p31_part_maker_free(p31_part_maker *maker) {
    p31_validator_free(maker->validator);
}

static void unload(void *maker) {
    p31_unload_program(&((p31_part_maker *)maker)->loaded);
}

/* A failure is kept for each task to report. The solid module is loaded here, or each branch would load it.
 */
static void start_python(void *context) {
    p31_part_maker *maker = context;
    maker->start.status = p31_load_program(&maker->loaded, maker->program, &maker->start);
    const p31_kernel *kernel;
    if (maker->has_many_tasks)
        (void)p31_kernel_load(&kernel, NULL);
}

static int fork_python(void *context) {
    const p31_python_host *python = &((p31_part_maker *)context)->loaded.python;
    return python->fork ? python->fork() : fork();
}

p31_status p31_part_maker_run(p31_part_maker *maker, const p31_task_list *tasks, p31_error *error) {
    p31_worker_terms terms = {.limits = maker->limits, .leave = unload, .context = maker};
    if (maker->program->language == P31_LANGUAGE_PYTHON) {
        maker->has_many_tasks = tasks->count > 1;
        terms.prepare = start_python;
        terms.branch = fork_python;
    } else {
        maker->restores_program = tasks->count > 1 && p31_keeps_to_itself(maker->program);
    }
    return p31_run_tasks(tasks, &terms, error);
}

p31_status p31_part_open(p31_part_maker *maker, p31_program_worker *self, p31_view **view, p31_error *error) {
    *view = NULL;
    p31_enter_program(self);
    if (maker->program->language == P31_LANGUAGE_PYTHON) {
        if (maker->start.status != P31_OK)
            return p31_fail(error, maker->start.status, "%s", maker->start.message);
    } else if (maker->loaded.handle) {
        p31_restore_program_data(&maker->loaded);
    } else {
        const p31_status status = p31_load_program(&maker->loaded, maker->program, error);
        if (status != P31_OK)
            return status;
        if (!maker->restores_program || !p31_save_program_data(&maker->loaded))
            p31_retire_worker(self);
    }
    if (maker->view.power == 0)
        maker->view.power = maker->loaded.power;
    return p31_view_create(view, &maker->view, error);
}

void p31_part_call(const p31_part_maker *maker, p31_program_worker *self, p31_view *view) {
    p31_call_program(&maker->loaded, view);
    p31_leave_program(self);
}

static const char *type_name(const p31_parameter *parameter) {
    static const char *const names[] = {"text", "real", "integer", "logical"};
    return names[parameter->type];
}

static void put_parameter_list(p31_text *out, const p31_view *view) {
    size_t listed = 0;
    for (size_t i = 0; i < p31_view_parameter_count(view); i++) {
        const p31_parameter *each = p31_view_parameter(view, i);
        if (each->state != P31_PARAMETER_UNUSED)
            p31_text_printf(out, "%s%s (%s)", listed++ == 0 ? "the program takes " : ", ", each->name,
                            each->optional ? "optional" : type_name(each));
    }
    if (listed == 0)
        p31_text_puts(out, "the program takes no parameters");
}

static bool is_at_fault(const p31_parameter *parameter, bool refuse_unknown) {
    return parameter->state == P31_PARAMETER_MISSING || parameter->state == P31_PARAMETER_MALFORMED ||
           (parameter->state == P31_PARAMETER_UNUSED && refuse_unknown);
}

p31_status p31_part_check_parameters(const p31_view *view, bool refuse_unknown, p31_error *error) {
    const p31_interface_error *pending = p31_view_error(view);
    /* After another error, a C program may have returned before it asked for all its parameters. */
    refuse_unknown = refuse_unknown && (!pending || pending->number == P31_ERROR_PARAMETER);
    p31_text message = {0};
    for (size_t i = 0; i < p31_view_parameter_count(view); i++) {
        const p31_parameter *each = p31_view_parameter(view, i);
        if (!is_at_fault(each, refuse_unknown))
            continue;
        if (each->state != P31_PARAMETER_MALFORMED)
            p31_text_printf(&message, "%s parameter %s; ",
                            each->state == P31_PARAMETER_MISSING ? "missing" : "unknown", each->name);
        else
            p31_text_printf(&message, "malformed parameter %s='%.100s': %s; ", each->name, each->text,
                            each->fault);
    }
    if (message.length == 0 && !message.failed)
        return P31_OK;
    put_parameter_list(&message, view);
    const p31_status status =
        message.failed ? p31_fail_memory(error) : p31_fail(error, P31_E_INPUT, "%s", message.bytes);
    p31_text_free(&message);
    return status;
}

static p31_status refuse_empty(const p31_view *view, p31_error *error) {
    const p31_interface_error *cleared = p31_view_reset_error(view, 0);
    p31_error_set(error, P31_E_INPUT,
                  "the view is empty: the program sent nothing to CAD, by KFIX = CAD or FIX_ENT%s%s",
                  cleared ? "; it cleared this: " : "", cleared ? cleared->message : "");
    p31_view_blame_first_reset(view, error);
    return P31_E_INPUT;
}

p31_status p31_part_check(const p31_part_maker *maker, p31_view *view, p31_exporter **exporter,
                          p31_report *report, p31_error *error) {
    *exporter = NULL;
    p31_status status = p31_python_status(&maker->loaded.python, error);
    if (status == P31_OK)
        status = p31_exporter_create(exporter, view, &maker->export, error);
    if (status != P31_OK)
        return status;
    return p31_view_is_empty(view) ? refuse_empty(view, error)
                                   : p31_exporter_save(*exporter, maker->validator, NULL, 0, report, error);
}
