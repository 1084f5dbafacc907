#include "commands/commands.h"

#include "commands/export_options.h"
#include "findings/show.h"
#include "program/part.h"
#include "support/escape.h"
#include "table/unit.h"

#include <plib31/number.h>

#include <string.h>
#include <strings.h>

typedef struct run_job {
    const arguments *given;
    part_maker maker;
    string_list names; /* Of the parameters, whose values are the rest of the same operands. */
    const char *const *assignments;
    string_list outputs;
    unsigned formats;
    exit_status status;
} run_job;

static void read_assignments(run_job *job, const arguments *given) {
    job->assignments = given->operands.items + 1;
    for (size_t i = 0; i + 1 < given->operands.count; i++) {
        const char *word = job->assignments[i];
        const size_t length = strcspn(word, "=");
        if (length == 0 || word[length] != '=')
            wrong_usage(given, "'%s' is no parameter: write NAME=VALUE", word);
        if (!is_utf8(word))
            wrong_usage(given, "the parameter %s is not UTF-8", word);
        APPEND(&job->names, copy_span(word, length));
        for (size_t earlier = 0; earlier < i; earlier++)
            if (strcasecmp(job->names.items[earlier], job->names.items[i]) == 0)
                wrong_usage(given, "the parameter %s is given twice", job->names.items[i]);
    }
}

static bool make_part(run_job *job, p31_view *view, p31_report *report, worker *self, p31_error *error) {
    for (size_t i = 0; i < job->names.count; i++) {
        const char *name = job->names.items[i];
        const char *text = job->assignments[i] + strlen(name) + 1;
        char converted[P31_REAL_MAX];
        double value;
        const char *number =
            p31_quantity_read(&value, text, &job->maker.view) ? p31_real_text(converted, value) : text;
        must(p31_view_set_parameter_as(view, name, text, number) == P31_OK ? view : NULL);
    }
    call_program(&job->maker, view, self);
    p31_exporter *exporter = NULL;
    const bool made = check_parameters(view, true, error) &&
                      check_view(&job->maker, view, &exporter, report, error) &&
                      export_files(exporter, &job->outputs, error);
    if (made) {
        p31_view_options options;
        p31_view_get_options(view, &options);
        if (options.power != 1)
            warn_of_no_effect(job->given, "hidden-line", "it applies to a 2D view");
        warn_of_idle_viewpoint(job->given, job->formats, view);
    }
    p31_exporter_destroy(exporter);
    return made;
}

static void print_failure(const run_job *job, const char *message) {
    print_line(stderr, "%s: error: %s", job->maker.program.source, message);
}

/* The result is the exit status. */
static char *work(void *context, size_t index, worker *self) {
    (void)index;
    run_job *job = context;
    p31_report *report = must(p31_report_create());
    p31_view *view;
    p31_error error;
    const bool made = open_view(&job->maker, &view, &error) && make_part(job, view, report, self, &error);
    print_outcome(job->maker.program.source, report, &(p31_error){P31_OK});
    if (!made)
        print_failure(job, error.message);
    p31_view_destroy(view);
    p31_report_destroy(report);
    return format_text("%d", made ? EXIT_FINE : exit_status_of(error.status));
}

static void leave(void *context) {
    unload_program(&((run_job *)context)->maker.loaded);
}

static void done(void *context, size_t index, const char *result, const p31_error *failure) {
    (void)index;
    run_job *job = context;
    job->status = result ? (exit_status)(result[0] - '0') : exit_status_of(failure->status);
    if (failure)
        print_failure(job, failure->message);
}

static bool check_outputs(const run_job *job, p31_error *error) {
    for (size_t i = 0; i < job->outputs.count; i++)
        if (!spares_given_inputs(job->given, job->outputs.items[i], &job->maker.program.inputs, error))
            return false;
    if (!job->maker.program.needs_encoding)
        warn_of_idle_source_encoding(job->given);
    warn_of_idle_export_options(job->given, job->formats, true);
    return true;
}

static exit_status run(const arguments *given) {
    run_job job = {.given = given};
    for (const char *path; (path = option_at(given, "output", job.outputs.count)) != NULL;) {
        job.formats |= format_bit(format_of_output(given, path));
        APPEND(&job.outputs, copy_text(path));
    }
    if (job.outputs.count == 0)
        wrong_usage(given, "name the output with -o");
    read_assignments(&job, given);
    p31_error error;
    if (!part_maker_begin(&job.maker, given, &error) || !check_outputs(&job, &error) ||
        !run_tasks(&(task_list){1, 1, job.maker.limits, "parts", &job, work, leave, done}, &error))
        job.status = complain(&error);
    part_maker_free(&job.maker);
    strings_free(&job.names);
    strings_free(&job.outputs);
    return job.status;
}

static const option OPTIONS[] = {
    {"output", "OUT", "a file to write; may be repeated", 'o'},
    {"name", "NAME", "the product's name and id (default: the program's)", 0},
    {0},
};

const command RUN_COMMAND = {
    .name = "run",
    .operands = "PROGRAM [NAME=VALUE...] -o OUT [-o OUT...]",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "Run a supplier's program, validate its view, and write it",
    .details = "PROGRAM is FORTRAN (.f, .f90), C (.c) or a built .so. It runs with your rights: this is no\n"
               "security sandbox. OUT's extension picks the format: .p21 or .xml for the exact view; .step,\n"
               ".stp or .stpZ for CAD; .svg or .dxf; .glb or .stl; .bimj3 or .bimjzip.",
    .options = {OPTIONS, SOURCE_OPTIONS, PROGRAM_OPTIONS, EXPORT_OPTIONS},
    .run = run,
};
