/* One view on its way to each format. */
#include "api/view.h"
#include "base/error.h"
#include "plib31/bimdump.h"
#include "plib31/model.h"
#include "save/formats.h"
#include "save/proofread.h"
#include "save/save.h"
#include "scene/facts.h"
#include "solid/view_scene.h"

struct p31_exporter {
    p31_view *view;
    p31_export_options options;
    p31_schema *own_schema; /* NULL while the caller's serves, or none is needed */
    p31_model *model;       /* NULL until it is needed */
    p31_scene *scene;       /* likewise */
    p31_report *warnings;   /* NULL once it has heard those on a STEP file, or if nobody listens */
};

p31_status p31_exporter_create(p31_exporter **exporter, p31_view *view, const p31_export_options *options,
                               p31_error *error) {
    *exporter = NULL;
    const p31_exporter made = {view, .options = options ? *options : (p31_export_options){0}};
    p31_status status = p31_export_options_check(&made.options, error);
    if (status != P31_OK || (status = p31_view_finish(view, error)) != P31_OK)
        return status;
    *exporter = malloc(sizeof **exporter);
    if (!*exporter)
        return p31_fail_memory(error);
    **exporter = made;
    return P31_OK;
}

void p31_exporter_destroy(p31_exporter *exporter) {
    if (!exporter)
        return;
    p31_scene_free(exporter->scene);
    p31_model_free(exporter->model);
    p31_schema_free(exporter->own_schema);
    free(exporter);
}

p31_status p31_exporter_model(p31_exporter *exporter, p31_model **model, p31_error *error) {
    p31_status status = P31_OK;
    if (!exporter->options.schema) {
        status = p31_schema_load_builtin(&exporter->own_schema, error);
        exporter->options.schema = exporter->own_schema;
    }
    if (status == P31_OK && !exporter->model)
        status = p31_view_to_model(&exporter->model, exporter->view, exporter->options.schema, error);
    *model = exporter->model;
    return status;
}

static p31_status make_scene(p31_exporter *exporter, p31_error *error) {
    const p31_part *part = p31_view_part(exporter->view);
    const char *name = exporter->options.name ? exporter->options.name : part->name;
    if (exporter->scene)
        return P31_OK;
    p31_status status = p31_scene_of_part(&exporter->scene, part, name, error);
    if (status == P31_OK)
        status = p31_scene_apply_facts(exporter->scene, exporter->options.facts, exporter->options.style_file,
                                       error);
    if (status != P31_OK) {
        p31_scene_free(exporter->scene);
        exporter->scene = NULL;
    }
    return status;
}

static p31_status write_scene(p31_exporter *exporter, p31_scene_writer *write, p31_output *output,
                              p31_error *error) {
    const p31_status status = make_scene(exporter, error);
    return status == P31_OK ? write(exporter->scene, &exporter->options, output, error) : status;
}

const p31_export_options *p31_exporter_options(const p31_exporter *exporter) {
    return &exporter->options;
}

p31_status p31_exporter_write_with(p31_exporter *exporter, const p31_export_options *options,
                                   p31_format format, p31_output *output, p31_error *error) {
    const p31_status status = make_scene(exporter, error);
    return status == P31_OK ? p31_format_writer(format)(exporter->scene, options, output, error) : status;
}

p31_status p31_exporter_write_picture(p31_exporter *exporter, p31_output *output, p31_error *error) {
    return write_scene(exporter, p31_export_picture, output, error);
}

p31_status p31_bimdump_write_prototype(p31_exporter *exporter, p31_output *output, p31_error *error) {
    return write_scene(exporter, p31_export_prototype, output, error);
}

p31_status p31_exporter_measure(p31_exporter *exporter, p31_measures *measures, p31_error *error) {
    *measures = (p31_measures){0};
    const p31_status status = make_scene(exporter, error);
    return status == P31_OK ? p31_export_measures(measures, exporter->scene, error) : status;
}

void p31_exporter_warn_in(p31_exporter *exporter, p31_report *report) {
    exporter->warnings = report;
}

static p31_status write_step(p31_exporter *exporter, p31_output *output, p31_error *error) {
    p31_status status = make_scene(exporter, error);
    if (status == P31_OK)
        status =
            p31_step_write_and_warn(exporter->scene, &exporter->options, output, exporter->warnings, error);
    exporter->warnings = NULL;
    return status;
}

p31_status p31_exporter_write(p31_exporter *exporter, p31_format format, p31_output *output,
                              p31_error *error) {
    if (!p31_format_extension(format))
        return p31_fail(error, P31_E_USAGE, "%d is no output format", (int)format);
    p31_status status = format == P31_FORMAT_STEP_GZIP ? p31_output_gzip(output, error) : P31_OK;
    if (status != P31_OK)
        return status;
    if (!p31_format_is_native(format, exporter->options.protocol))
        return p31_format_writer(format) == p31_step_write
                   ? write_step(exporter, output, error)
                   : write_scene(exporter, p31_format_writer(format), output, error);
    p31_model *model;
    status = p31_exporter_model(exporter, &model, error);
    if (status != P31_OK)
        return status;
    return p31_model_write(model, format == P31_FORMAT_XML ? P31_ENCODING_PART28 : P31_ENCODING_PART21,
                           output, error);
}
