#include "commands/commands.h"

#include "commands/export_options.h"
#include "commands/findings.h"
#include "commands/program_options.h"

#include <string.h>
#include <strings.h>
#include <unistr.h>

typedef struct run_job {
    const arguments *given;
    string_list names; /* Of the parameters. */
    LIST(p31_assignment) parameters;
    LIST(const char *) outputs;
    unsigned formats;
} run_job;

static void read_assignments(run_job *job, const arguments *given) {
    for (size_t i = 0; i + 1 < given->operands.count; i++) {
        const char *word = given->operands.items[i + 1];
        const size_t length = strcspn(word, "=");
        if (length == 0 || word[length] != '=')
            wrong_usage(given, "'%s' is no parameter: write NAME=VALUE", word);
        if (u8_check((const uint8_t *)word, strlen(word)))
            wrong_usage(given, "the parameter %s is not UTF-8", word);
        APPEND(&job->names, copy_span(word, length));
        APPEND(&job->parameters, (p31_assignment){job->names.items[i], word + length + 1});
        for (size_t earlier = 0; earlier < i; earlier++)
            if (strcasecmp(job->names.items[earlier], job->names.items[i]) == 0)
                wrong_usage(given, "the parameter %s is given twice", job->names.items[i]);
    }
}

static exit_status make_part(const run_job *job, const p31_built_program *program,
                             const p31_run_options *options) {
    const arguments *given = job->given;
    int power = 0;
    const p31_part_order order = {.parameters = job->parameters.items,
                                  .parameter_count = job->parameters.count,
                                  .outputs = job->outputs.items,
                                  .output_count = job->outputs.count,
                                  .report = must(p31_report_create()),
                                  .power = &power};
    if (!p31_program_needs_encoding(program))
        warn_of_idle_source_encoding(given);
    warn_of_idle_export_options(given, job->formats, true);
    p31_error error;
    const p31_status status = p31_program_run(program, &order, options, &error);
    if (status == P31_OK && power != 1)
        warn_of_no_effect(given, "hidden-line", "it applies to a 2D view");
    if (power == 1)
        warn_of_options_idle_in_2d(given, job->formats);
    print_report(given->operands.items[0], order.report, true);
    if (status != P31_OK)
        print_line(stderr, "%s: error: %s", given->operands.items[0], error.message);
    p31_report_destroy(order.report);
    return exit_status_of(status);
}

static exit_status run(const arguments *given) {
    run_job job = {.given = given};
    for (const char *path; (path = option_at(given, "output", job.outputs.count)) != NULL;) {
        job.formats |= format_bit(format_of_output(given, path));
        APPEND(&job.outputs, path);
    }
    if (job.outputs.count == 0)
        wrong_usage(given, "name the output with -o");
    read_assignments(&job, given);
    const p31_run_options running = run_options_from(given);
    const p31_build_options building = build_options_from(given);
    p31_built_program *program;
    p31_error error;
    bool ready = p31_program_build(&program, given->operands.items[0], &building, &error) == P31_OK;
    for (size_t i = 0; ready && i < job.outputs.count; i++)
        ready = p31_program_check_output(program, job.outputs.items[i], &running, &error) == P31_OK;
    const exit_status status = ready ? make_part(&job, program, &running) : complain(&error);
    p31_built_program_free(program);
    strings_free(&job.names);
    free(job.parameters.items);
    free(job.outputs.items);
    return status;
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
    .details = "PROGRAM is FORTRAN (.f, .f90), C (.c), Python (.py) or a built .so. It runs with your\n"
               "rights: this is no security sandbox.\n"
               "OUT's extension picks the format: .p21 or .xml for the exact view; .step,\n"
               ".stp or .stpZ for CAD; .svg or .dxf; .png; .glb or .stl; .bimj3 or .bimjzip.",
    .options = {OPTIONS, SOURCE_OPTIONS, PROGRAM_OPTIONS, EXPORT_OPTIONS},
    .run = run,
};
