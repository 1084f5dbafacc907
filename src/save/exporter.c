/* The formats, and one view on its way to each. */
#include "api/view.h"
#include "base/error.h"
#include "base/text.h"
#include "export/export.h"
#include "plib31/bimdump.h"
#include "plib31/model.h"
#include "solid/view_scene.h"
#include "step/write/export.h"

#include <string.h>

/* A format's first row has its usual extension. */
static const struct format_row {
    const char *extension;
    p31_format format;
    p31_scene_writer *write;
} FORMATS[] = {
    {"p21", P31_FORMAT_P21, NULL},
    {"xml", P31_FORMAT_XML, NULL},
    {"step", P31_FORMAT_STEP, p31_step_write},
    {"stp", P31_FORMAT_STEP, p31_step_write},
    {"stpZ", P31_FORMAT_STEP_GZIP, p31_step_write},
    {"svg", P31_FORMAT_SVG, p31_export_svg},
    {"dxf", P31_FORMAT_DXF, p31_export_dxf},
    {"glb", P31_FORMAT_GLB, p31_export_glb},
    {"stl", P31_FORMAT_STL, p31_export_stl},
    {"bimj3", P31_FORMAT_BIMJ3, p31_export_bimj3},
    {"bimjzip", P31_FORMAT_BIMJZIP, p31_export_bimjzip},
};

static const struct format_row *row_of(p31_format format) {
    for (size_t i = 0; i < P31_COUNT(FORMATS); i++)
        if (FORMATS[i].format == format)
            return &FORMATS[i];
    return NULL;
}

p31_format p31_format_of_path(const char *path) {
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < P31_COUNT(FORMATS); i++)
        if (p31_equal_nocase(dot + 1, FORMATS[i].extension))
            return FORMATS[i].format;
    return P31_FORMAT_UNKNOWN;
}

const char *p31_format_extension(p31_format format) {
    const struct format_row *row = row_of(format);
    return row ? row->extension : NULL;
}

bool p31_format_is_native(p31_format format, p31_protocol protocol) {
    const bool is_step = format == P31_FORMAT_STEP || format == P31_FORMAT_STEP_GZIP;
    return is_step ? protocol == P31_PROTOCOL_NATIVE : format == P31_FORMAT_P21 || format == P31_FORMAT_XML;
}

/* ---- The exporter ---- */

struct p31_exporter {
    p31_view *view;
    p31_export_options options;
    p31_schema *own_schema; /* NULL while the caller's serves, or none is needed */
    p31_model *model;       /* NULL until it is needed */
    p31_scene *scene;       /* likewise */
};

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
    const p31_exporter made = {view, .options = options ? *options : (p31_export_options){0}};
    p31_status status = check_options(&made.options, error);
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
    return exporter->scene ? P31_OK : p31_scene_of_part(&exporter->scene, part, name, error);
}

static p31_status write_scene(p31_exporter *exporter, p31_scene_writer *write, p31_output *output,
                              p31_error *error) {
    const p31_status status = make_scene(exporter, error);
    return status == P31_OK ? write(exporter->scene, &exporter->options, output, error) : status;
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

p31_status p31_exporter_write(p31_exporter *exporter, p31_format format, p31_output *output,
                              p31_error *error) {
    if (!p31_format_extension(format))
        return p31_fail(error, P31_E_USAGE, "%d is no output format", (int)format);
    p31_status status = format == P31_FORMAT_STEP_GZIP ? p31_output_gzip(output, error) : P31_OK;
    if (status != P31_OK)
        return status;
    if (!p31_format_is_native(format, exporter->options.protocol))
        return write_scene(exporter, row_of(format)->write, output, error);
    p31_model *model;
    status = p31_exporter_model(exporter, &model, error);
    if (status != P31_OK)
        return status;
    return p31_model_write(model, format == P31_FORMAT_XML ? P31_ENCODING_PART28 : P31_ENCODING_PART21,
                           output, error);
}
