/* Opening an assembly from each source, and writing it. */
#include "save/assembly.h"

#include "api/view.h"
#include "base/error.h"
#include "plib31/evaluate.h"
#include "plib31/inspect.h"
#include "plib31/propositions.h"
#include "save/formats.h"
#include "save/save.h"
#include "save/translate.h"
#include "solid/view_scene.h"

void p31_assembly_free(p31_assembly *assembly) {
    if (!assembly)
        return;
    P31_ARRAY_FREE(&assembly->bodies);
    p31_scene_free(assembly->scene);
    p31_view_destroy(assembly->rebuilt);
    p31_model_free(assembly->evaluated);
    p31_model_free(assembly->read);
    p31_validator_free(assembly->validator);
    free(assembly);
}

static p31_status take_view(p31_assembly *assembly, p31_view *view, p31_error *error) {
    assembly->view = view;
    const p31_status status = p31_view_finish(view, error);
    const p31_part *part = p31_view_part(view);
    return status == P31_OK ? p31_scene_of_part(&assembly->scene, part, part->name, error) : status;
}

static p31_status take_native(p31_assembly *assembly, const p31_model *model, p31_report *report,
                              p31_error *error) {
    p31_status status = p31_admit_view(assembly->validator, model, report, error);
    if (status == P31_E_INPUT)
        return p31_fail(error, P31_E_INPUT, "the view breaks its rules");
    if (status == P31_OK)
        status = p31_view_from_model(&assembly->rebuilt, model, error);
    return status == P31_OK ? take_view(assembly, assembly->rebuilt, error) : status;
}

static p31_status take_model(p31_assembly *assembly, const p31_model *model,
                             const p31_convert_options *options, p31_report *report, p31_error *error) {
    if (p31_model_is_native(model))
        return take_native(assembly, model, report, error);
    const p31_status status =
        options->evaluate ? p31_model_evaluate(&assembly->evaluated, model, NULL, error) : P31_OK;
    assembly->model = options->evaluate ? assembly->evaluated : model;
    return status == P31_OK ? p31_scene_admit(&assembly->scene, assembly->model, options, report, error)
                            : status;
}

static p31_status begin(p31_assembly **assembly, p31_error *error) {
    *assembly = calloc(1, sizeof **assembly);
    return *assembly ? p31_validator_create(&(*assembly)->validator, NULL, error) : p31_fail_memory(error);
}

static p31_status conclude(p31_assembly **assembly, p31_status status, p31_error *error) {
    if (status == P31_OK && !p31_assembly_list_bodies(*assembly))
        status = p31_fail_memory(error);
    if (status != P31_OK) {
        p31_assembly_free(*assembly);
        *assembly = NULL;
    }
    return status;
}

p31_status p31_assembly_open(p31_assembly **assembly, const char *path, const p31_convert_options *options,
                             p31_report *report, p31_error *error) {
    p31_convert_options reading = options ? *options : (p31_convert_options){0};
    reading.source = path;
    p31_status status = begin(assembly, error);
    if (status == P31_OK)
        status = (reading.partial ? p31_validator_read : p31_inspect_load)(
            (*assembly)->validator, &(*assembly)->read, path, report, error);
    if (status == P31_OK)
        status = take_model(*assembly, (*assembly)->read, &reading, report, error);
    return conclude(assembly, status, error);
}

p31_status p31_assembly_from_model(p31_assembly **assembly, const p31_model *model,
                                   const p31_convert_options *options, p31_report *report, p31_error *error) {
    p31_status status = begin(assembly, error);
    if (status == P31_OK)
        status = take_model(*assembly, model, options ? options : &(p31_convert_options){0}, report, error);
    return conclude(assembly, status, error);
}

p31_status p31_assembly_from_view(p31_assembly **assembly, p31_view *view, p31_error *error) {
    p31_status status = begin(assembly, error);
    if (status == P31_OK)
        status = take_view(*assembly, view, error);
    return conclude(assembly, status, error);
}

static bool holds_instances(p31_format format) {
    return p31_format_is_native(format, P31_PROTOCOL_NATIVE);
}

/* Writes to `output`, or else to `path`. */
static p31_status write_shape(p31_scene *scene, p31_format format, const p31_export_options *options,
                              p31_output *output, const char *path, p31_error *error) {
    const p31_export_options chosen = options ? *options : (p31_export_options){0};
    p31_status status = p31_export_options_check(&chosen, error);
    if (status != P31_OK)
        return status;
    const char *name = scene->name;
    scene->name = chosen.name ? chosen.name : name;
    status = output ? p31_format_writer(format)(scene, &chosen, output, error)
                    : p31_scene_save(scene, path, &chosen, error);
    scene->name = name;
    return status;
}

p31_status p31_assembly_write(p31_assembly *assembly, p31_format format, const p31_export_options *options,
                              p31_output *output, p31_error *error) {
    if (!p31_format_writer(format) || holds_instances(format))
        return p31_fail(error, P31_E_USAGE, "%d is no format of a drawing, a mesh or a picture", (int)format);
    return write_shape(assembly->scene, format, options, output, NULL, error);
}

p31_status p31_assembly_save(p31_assembly *assembly, const char *path, const p31_export_options *options,
                             p31_error *error) {
    if (assembly->view)
        return p31_view_save(assembly->view, path, options, NULL, error);
    const p31_format format = p31_format_of_path(path);
    if (p31_format_writer(format) && !holds_instances(format))
        return write_shape(assembly->scene, format, options, NULL, path, error);
    p31_report *report = p31_report_create();
    const p31_status status =
        report ? p31_model_convert(assembly->model, path, assembly->validator, NULL, NULL, report, error)
               : p31_fail_memory(error);
    p31_report_destroy(report);
    return status;
}
