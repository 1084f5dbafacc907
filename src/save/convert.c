#include "plib31/convert.h"

#include "base/error.h"
#include "plib31/evaluate.h"
#include "plib31/propositions.h"
#include "plib31/view.h"
#include "save/save.h"
#include "validate/validator.h"

static const p31_convert_options DEFAULTS = {0};

static p31_encoding encoding_of(p31_format format) {
    return format == P31_FORMAT_XML ? P31_ENCODING_PART28 : P31_ENCODING_PART21;
}

static p31_status reencode(const p31_model *model, const char *path, p31_error *error) {
    const p31_format format = p31_format_of_path(path);
    p31_output *output = NULL;
    p31_status status = p31_output_open(&output, path, error);
    if (status == P31_OK && format == P31_FORMAT_STEP_GZIP)
        status = p31_output_gzip(output, error);
    if (status == P31_OK)
        status = p31_model_write(model, encoding_of(format), output, error);
    if (status == P31_OK)
        status = p31_output_sync(output, error);
    if (status == P31_OK)
        status = p31_output_commit(output, error);
    p31_output_close(output);
    return status;
}

static p31_status convert_other(const p31_model *model, const char *path, const p31_convert_options *options,
                                p31_error *error) {
    const p31_format format = p31_format_of_path(path);
    if (!p31_format_is_native(format, P31_PROTOCOL_NATIVE))
        return p31_fail(error, P31_E_USAGE,
                        "only a view of " P31_VIEW_SCHEMA " converts to .%s; a file of another schema is "
                        "re-encoded, as Part 21 or Part 28, and not translated",
                        p31_format_extension(format));
    if (format == P31_FORMAT_XML && !p31_model_schema(model))
        return p31_fail(error, P31_E_INPUT,
                        "Part 28 names every attribute, so it cannot be written without the file's schema; "
                        "name it with --schema, or get it with `plib31 schemas fetch` or `add`");
    if (!options->evaluate)
        return reencode(model, path, error);
    p31_model *evaluated = NULL;
    p31_status status =
        p31_model_evaluate(&evaluated, model, &(p31_evaluate_options){.name = options->view.name}, error);
    if (status == P31_OK)
        status = reencode(evaluated, path, error);
    p31_model_free(evaluated);
    return status;
}

static p31_status translate(const p31_model *model, const char *path, const p31_export_options *options,
                            p31_conversion *done, p31_error *error) {
    p31_view *view = NULL;
    p31_exporter *exporter = NULL;
    p31_status status = p31_view_from_model(&view, model, error);
    if (status == P31_OK)
        status = p31_exporter_create(&exporter, view, options, error);
    if (status == P31_OK)
        status = p31_exporter_write_files(exporter, &path, 1, error);
    if (status == P31_OK && done) {
        p31_view_options made;
        p31_view_get_options(view, &made);
        done->power = made.power;
    }
    p31_exporter_destroy(exporter);
    p31_view_destroy(view);
    return status;
}

p31_status p31_model_convert(const p31_model *model, const char *path, p31_validator *validator,
                             const p31_convert_options *options, p31_conversion *done, p31_report *report,
                             p31_error *error) {
    options = options ? options : &DEFAULTS;
    if (done)
        *done = (p31_conversion){0};
    const p31_format format = p31_format_of_path(path);
    if (format == P31_FORMAT_UNKNOWN)
        return p31_fail(error, P31_E_USAGE, "the extension of %s names no output format", path);
    if (!p31_model_is_native(model))
        return convert_other(model, path, options, error);
    if (p31_format_is_native(format, options->view.protocol))
        return reencode(model, path, error);
    const p31_status status = p31_admit_view(validator, model, report, error);
    if (status == P31_E_INPUT)
        return p31_fail(error, P31_E_INPUT, "a view with errors converts only to .p21 or .xml");
    return status == P31_OK ? translate(model, path, &options->view, done, error) : status;
}

bool p31_conversion_keeps_all(const p31_model *model, p31_format format, const p31_convert_options *options) {
    options = options ? options : &DEFAULTS;
    const bool is_view = p31_model_is_native(model);
    return p31_format_is_native(format, is_view ? options->view.protocol : P31_PROTOCOL_NATIVE) &&
           (is_view || !options->evaluate) && encoding_of(format) == p31_model_encoding(model);
}
