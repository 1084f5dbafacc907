#include "commands/commands.h"

#include "commands/export_options.h"
#include "commands/findings.h"
#include "commands/reading_options.h"

#include <plib31/convert.h>
#include <plib31/propositions.h>

static void warn_of_idle_options(const arguments *given, const p31_model *model, p31_format format) {
    warn_of_idle_encoding(given, p31_model_encoding(model) == P31_ENCODING_PART21);
    if (p31_model_is_native(model)) {
        warn_of_no_effect(given, "evaluate", "it applies to STEP files of other schemas, and this is a view");
        warn_of_no_effect(given, "partial", "it applies to STEP files of other schemas, and this is a view");
    }
    if (p31_model_is_native(model) || !p31_format_is_native(format, P31_PROTOCOL_NATIVE)) {
        warn_of_idle_export_options(given, format_bit(format), true);
        return;
    }
    warn_of_no_effect(given, "partial", "a file that is re-encoded keeps all that it has");
    for (const option *each = EXPORT_OPTIONS; each->name; each++)
        warn_of_no_effect(given, each->name, "it applies to views; this file keeps its schema");
    if (!option_given(given, "evaluate"))
        warn_of_no_effect(given, "name", "a file that is re-encoded keeps its names");
}

static bool has_more_than_notes(const p31_report *report) {
    for (size_t i = 0; i < p31_report_count(report); i++)
        if (p31_report_at(report, i)->severity != P31_SEVERITY_NOTE)
            return true;
    return false;
}

static exit_status convert_model(const arguments *given, p31_validator *validator, p31_model *const *models) {
    const char *input = given->operands.items[0], *output = given->operands.items[1];
    const p31_format format = p31_format_of_path(output);
    const p31_convert_options options = {.view = export_options_from(given),
                                         .evaluate = option_given(given, "evaluate"),
                                         .source = input,
                                         .partial = option_given(given, "partial")};
    /* A file may be written again in its own place when that loses nothing. */
    arguments spared = *given;
    if (p31_conversion_keeps_all(models[0], format, &options))
        spared.operands.count = 0;
    p31_error error = {P31_OK};
    if (spares_given_inputs(&spared, output, &error)) {
        warn_of_idle_options(given, models[0], format);
        p31_report *report = must(p31_report_create());
        p31_conversion done;
        error.status = p31_model_convert(models[0], output, validator, &options, &done, report, &error);
        if (has_more_than_notes(report))
            print_report(input, report, true);
        p31_report_destroy(report);
        if (done.power == 1)
            warn_of_options_idle_in_2d(given, format_bit(format));
    }
    if (error.status != P31_OK)
        print_line(stderr, "%s: error: %s", input, error.message);
    return exit_status_of(error.status);
}

static exit_status convert(const arguments *given) {
    /* Wrong usage is refused before a large file is read. */
    const p31_format format = format_of_output(given, given->operands.items[1]);
    export_options_from(given);
    return with_models(given, 1, p31_format_is_native(format, P31_PROTOCOL_NATIVE) ? FOR_CONTENT : FOR_SHAPE,
                       convert_model);
}

static const option OPTIONS[] = {
    {"name", "NAME", "the product's name and id (default: the view's)", 0},
    {"evaluate", NULL, "turn a STEP file's swept and CSG solids into B-reps", 0},
    {"partial", NULL, "write what can be read and meshed of a faulty STEP file", 0},
    {0},
};

const command CONVERT_COMMAND = {
    .name = "convert",
    .operands = "IN OUT",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Write a file in another encoding, or as a mesh, a picture or a drawing",
    .details =
        "IN is recognised by its content, and OUT's extension picks the format, as for `run`. Whatever\n"
        "parses is re-encoded, with its ids and every digit. A valid view, and any AP203, AP214 or AP242 "
        "file,\n"
        "also converts to .glb, .stl, .png, .svg, .dxf, .bimj3 and .bimjzip.",
    .options = {OPTIONS, READING_OPTIONS, EXPORT_OPTIONS},
    .run = convert,
};
