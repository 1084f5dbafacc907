#include "export/exporter.h"

#include "api/view.h"
#include "base/error.h"
#include "export/drawing/drawing.h"

#include <math.h>

static p31_status check_options(const p31_export_options *options, p31_error *error) {
    if ((unsigned)options->protocol > P31_PROTOCOL_NATIVE ||
        (unsigned)options->viewpoint > P31_VIEWPOINT_RIGHT)
        return p31_fail(error, P31_E_USAGE, "the protocol or the viewpoint is none of those defined");
    if (options->procedural && options->protocol != P31_PROTOCOL_AP242)
        return p31_fail(error, P31_E_USAGE, "procedural solids need the protocol AP242");
    if (!isfinite(options->tolerance) || options->tolerance < 0)
        return p31_fail(error, P31_E_USAGE, "the tolerance must be a length above 0");
    return P31_OK;
}

p31_status p31_exporter_create(p31_exporter **exporter, p31_view *view, const p31_export_options *options,
                               p31_error *error) {
    *exporter = NULL;
    p31_export_job job = {.options = options ? *options : (p31_export_options){0}};
    p31_status status = check_options(&job.options, error);
    if (status == P31_OK)
        status = p31_view_finish(view, error);
    if (status != P31_OK)
        return status;
    job.part = p31_view_part(view);
    if (!job.options.name)
        job.options.name = job.part->name;
    *exporter = malloc(sizeof **exporter);
    if (!*exporter)
        return p31_fail_memory(error);
    **exporter = (p31_exporter){.view = view, .job = job};
    return P31_OK;
}

p31_status p31_exporter_write_picture(p31_exporter *exporter, p31_output *output, p31_error *error) {
    return p31_export_picture(&exporter->job, output, error);
}

void p31_exporter_destroy(p31_exporter *exporter) {
    if (!exporter)
        return;
    p31_export_job_free(&exporter->job);
    p31_model_free(exporter->model);
    p31_schema_free(exporter->own_schema);
    free(exporter);
}

p31_status p31_exporter_model(p31_exporter *exporter, p31_model **model, p31_error *error) {
    p31_status status = P31_OK;
    if (!exporter->job.options.schema) {
        status = p31_schema_load_builtin(&exporter->own_schema, error);
        exporter->job.options.schema = exporter->own_schema;
    }
    if (status == P31_OK && !exporter->model)
        status = p31_view_to_model(&exporter->model, exporter->view, exporter->job.options.schema, error);
    *model = exporter->model;
    return status;
}

p31_status p31_exporter_write(p31_exporter *exporter, p31_format format, p31_output *output,
                              p31_error *error) {
    if (!p31_format_extension(format))
        return p31_fail(error, P31_E_USAGE, "%d is no output format", (int)format);
    p31_status status = format == P31_FORMAT_STEP_GZIP ? p31_output_gzip(output, error) : P31_OK;
    if (status != P31_OK)
        return status;
    if (!p31_format_is_native(format, exporter->job.options.protocol))
        return p31_writer_of(format)(&exporter->job, output, error);
    p31_model *model;
    status = p31_exporter_model(exporter, &model, error);
    if (status != P31_OK)
        return status;
    return p31_model_write(model, format == P31_FORMAT_XML ? P31_ENCODING_PART28 : P31_ENCODING_PART21,
                           output, error);
}
