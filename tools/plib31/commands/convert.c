#include "commands/commands.h"

#include "commands/export_options.h"
#include "findings/show.h"
#include "findings/validator.h"

#include <plib31/evaluate.h>
#include <plib31/view.h>

typedef struct conversion {
    const arguments *given;
    const char *input;
    const char *output;
    p31_format format;
    p31_export_options options;
    bool evaluate;
    validator checks;
} conversion;

static bool reencode(const conversion *job, const p31_model *model, p31_error *error) {
    const p31_encoding encoding = job->format == P31_FORMAT_XML ? P31_ENCODING_PART28 : P31_ENCODING_PART21;
    p31_output *output = NULL;
    const bool written = p31_output_open(&output, job->output, error) == P31_OK &&
                         (job->format != P31_FORMAT_STEP_GZIP || p31_output_gzip(output, error) == P31_OK) &&
                         p31_model_write(model, encoding, output, error) == P31_OK &&
                         p31_output_sync(output, error) == P31_OK &&
                         p31_output_commit(output, error) == P31_OK;
    p31_output_close(output);
    return written;
}

static bool evaluate(const conversion *job, const p31_model *model, p31_error *error) {
    p31_model *evaluated = NULL;
    const bool written =
        p31_model_evaluate(&evaluated, model, &(p31_evaluate_options){.name = job->options.name}, error) ==
            P31_OK &&
        reencode(job, evaluated, error);
    p31_model_free(evaluated);
    return written;
}

static bool is_valid(conversion *job, const p31_model *model, p31_error *error) {
    p31_report *report = must(p31_report_create());
    const bool checked = validator_check(&job->checks, model, report, error) == P31_OK;
    const bool valid = print_outcome(job->input, report, &(p31_error){P31_OK}) == EXIT_FINE;
    p31_report_destroy(report);
    return checked && (valid || FAIL(error, P31_E_INPUT, "a view with errors converts only to .p21 or .xml"));
}

static bool translate(conversion *job, const p31_model *model, p31_error *error) {
    p31_view *view = NULL;
    p31_exporter *exporter = NULL;
    string_list outputs = {0};
    APPEND(&outputs, copy_text(job->output));
    const bool written = is_valid(job, model, error) && p31_view_from_model(&view, model, error) == P31_OK &&
                         p31_exporter_create(&exporter, view, &job->options, error) == P31_OK &&
                         export_files(exporter, &outputs, error);
    if (written)
        warn_of_idle_viewpoint(job->given, format_bit(job->format), view);
    strings_free(&outputs);
    p31_exporter_destroy(exporter);
    p31_view_destroy(view);
    return written;
}

static void warn_of_idle_options(const conversion *job, const p31_model *model) {
    warn_of_idle_encoding(job->given, p31_model_encoding(model) == P31_ENCODING_PART21);
    if (p31_model_is_native(model)) {
        warn_of_no_effect(job->given, "evaluate",
                          "it applies to STEP files of other schemas, and this is a view");
        warn_of_idle_export_options(job->given, format_bit(job->format), true);
        return;
    }
    for (const option *each = EXPORT_OPTIONS; each->name; each++)
        warn_of_no_effect(job->given, each->name, "it applies to views; this file keeps its schema");
    if (!job->evaluate)
        warn_of_no_effect(job->given, "name", "a file that is re-encoded keeps its names");
}

/* A file may be written again in its own place, in the encoding that it has, since that loses no instance. */
static bool spares_what_it_needs(const conversion *job, const p31_model *model, p31_error *error) {
    const bool is_view = p31_model_is_native(model);
    const bool keeps_all =
        p31_format_is_native(job->format, is_view ? job->options.protocol : P31_PROTOCOL_NATIVE) &&
        (is_view || !job->evaluate) &&
        (job->format == P31_FORMAT_XML) == (p31_model_encoding(model) == P31_ENCODING_PART28);
    arguments without_input = *job->given;
    without_input.operands.count = 0;
    return spares_given_inputs(keeps_all ? &without_input : job->given, job->output, NULL, error);
}

static bool convert_model(conversion *job, const p31_model *model, p31_error *error) {
    if (!spares_what_it_needs(job, model, error))
        return false;
    warn_of_idle_options(job, model);
    if (p31_model_is_native(model))
        return p31_format_is_native(job->format, job->options.protocol) ? reencode(job, model, error)
                                                                        : translate(job, model, error);
    if (!p31_format_is_native(job->format, P31_PROTOCOL_NATIVE))
        return FAIL(error, P31_E_USAGE,
                    "only a view of " VIEW_SCHEMA " converts to .%s; a file of another schema is "
                    "re-encoded, as Part 21 or Part 28, and not translated",
                    p31_format_extension(job->format));
    if (job->format == P31_FORMAT_XML && !p31_model_schema(model))
        return FAIL(
            error, P31_E_INPUT,
            "Part 28 names every attribute, so it cannot be written without the file's schema; name it "
            "with --schema or put it in a folder of PLIB31_SCHEMA_PATH");
    return job->evaluate ? evaluate(job, model, error) : reencode(job, model, error);
}

static exit_status convert(const arguments *given) {
    conversion job = {.given = given,
                      .input = given->operands.items[0],
                      .output = given->operands.items[1],
                      .format = format_of_output(given, given->operands.items[1]),
                      .options = export_options_from(given),
                      .evaluate = option_given(given, "evaluate")};
    p31_model *model = NULL;
    p31_error error;
    exit_status status = validator_begin(&job.checks, given, &error)
                             ? validator_load(&job.checks, job.input, &model)
                             : complain(&error);
    if (model && !convert_model(&job, model, &error)) {
        print_line(stderr, "%s: error: %s", job.input, error.message);
        status = exit_status_of(error.status);
    }
    p31_model_free(model);
    validator_free(&job.checks);
    return status;
}

static const option OPTIONS[] = {
    {"name", "NAME", "the product's name and id (default: the view's)", 0},
    {"evaluate", NULL, "turn a STEP file's swept and CSG solids into B-reps", 0},
    {0},
};

const command CONVERT_COMMAND = {
    .name = "convert",
    .operands = "IN OUT",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Write a file in another encoding, or a view in another format",
    .details =
        "IN is recognised by its content, and OUT's extension picks the format, as for `run`. Whatever\n"
        "parses is re-encoded, with its ids and every digit; only a valid view is translated.",
    .options = {OPTIONS, READING_OPTIONS, EXPORT_OPTIONS},
    .run = convert,
};
