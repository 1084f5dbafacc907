#include "plib31/convert.h"

#include "base/error.h"
#include "base/report.h"
#include "plib31/evaluate.h"
#include "plib31/propositions.h"
#include "plib31/view.h"
#include "save/formats.h"
#include "save/save.h"
#include "save/translate.h"
#include "step/read/scene.h"
#include "validate/validator.h"

static const p31_convert_options DEFAULTS = {0};

static p31_encoding encoding_of(p31_format format) {
    return format == P31_FORMAT_XML ? P31_ENCODING_PART28 : P31_ENCODING_PART21;
}

/* Gives the file its name if all has gone well, and closes it. */
static p31_status commit(p31_output *output, p31_status status, p31_error *error) {
    if (status == P31_OK)
        status = p31_output_sync(output, error);
    if (status == P31_OK)
        status = p31_output_commit(output, error);
    p31_output_close(output);
    return status;
}

static p31_status reencode(const p31_model *model, const char *path, p31_error *error) {
    const p31_format format = p31_format_of_path(path);
    p31_output *output = NULL;
    p31_status status = p31_output_open(&output, path, error);
    if (status == P31_OK && format == P31_FORMAT_STEP_GZIP)
        status = p31_output_gzip(output, error);
    if (status == P31_OK)
        status = p31_model_write(model, encoding_of(format), output, error);
    return commit(output, status, error);
}

p31_status p31_scene_save(const p31_scene *scene, const char *path, const p31_export_options *options,
                          p31_error *error) {
    p31_output *output = NULL;
    p31_status status = p31_output_open(&output, path, error);
    if (status == P31_OK)
        status = p31_format_writer(p31_format_of_path(path))(scene, options, output, error);
    return commit(output, status, error);
}

static p31_status admit_scene(const p31_scene *scene, const p31_scene_facts *facts, bool faulty,
                              const p31_convert_options *options, p31_error *error) {
    if (!p31_scene_next(scene, &(p31_placed_item){0}))
        return p31_fail(error, P31_E_INPUT, "the file has no shape that can be read%s",
                        facts->unread && !options->evaluate ? "; swept and CSG solids need --evaluate" : "");
    if ((faulty || facts->unread) && !options->partial)
        return p31_fail(error, P31_E_INPUT,
                        "the file's shape cannot be read whole; --partial writes what there is");
    return P31_OK;
}

p31_status p31_scene_admit(p31_scene **scene, const p31_model *model, const p31_convert_options *options,
                           p31_report *report, p31_error *error) {
    p31_report *found = p31_report_create();
    if (!found)
        return p31_fail_memory(error);
    p31_scene_facts facts;
    p31_status status = p31_scene_read(scene, &facts, model, options->source, found, error);
    if (report && p31_report_merge(report, found) != P31_OK)
        status = p31_fail_memory(error);
    if (status == P31_OK) {
        (*scene)->omissions = options->partial ? report : NULL;
        status = admit_scene(*scene, &facts, p31_report_error_count(found) > 0, options, error);
    }
    p31_report_destroy(found);
    return status;
}

static p31_status translate_other(const p31_model *model, const char *path,
                                  const p31_convert_options *options, p31_report *report, p31_error *error) {
    p31_scene *scene = NULL;
    p31_status status = p31_export_options_check(&options->view, error);
    if (status == P31_OK)
        status = p31_scene_admit(&scene, model, options, report, error);
    if (status == P31_OK) {
        scene->name = options->view.name ? options->view.name : scene->name;
        status = p31_scene_save(scene, path, &options->view, error);
    }
    p31_scene_free(scene);
    return status;
}

static p31_status convert_other(const p31_model *model, const char *path, const p31_convert_options *options,
                                p31_report *report, p31_error *error) {
    const p31_format format = p31_format_of_path(path);
    if (format == P31_FORMAT_XML && !p31_model_schema(model))
        return p31_fail(error, P31_E_INPUT,
                        "Part 28 names every attribute, so it cannot be written without the file's schema; "
                        "name it with --schema, or get it with `plib31 schemas fetch` or `add`");
    p31_model *evaluated = NULL;
    p31_status status = P31_OK;
    if (options->evaluate) {
        status =
            p31_model_evaluate(&evaluated, model, &(p31_evaluate_options){.name = options->view.name}, error);
        model = evaluated;
    }
    if (status == P31_OK)
        status = p31_format_is_native(format, P31_PROTOCOL_NATIVE)
                     ? reencode(model, path, error)
                     : translate_other(model, path, options, report, error);
    p31_model_free(evaluated);
    return status;
}

static p31_status translate(const p31_model *model, const char *path, const p31_export_options *options,
                            p31_conversion *done, p31_report *report, p31_error *error) {
    p31_view *view = NULL;
    p31_exporter *exporter = NULL;
    p31_status status = p31_view_from_model(&view, model, error);
    if (status == P31_OK)
        status = p31_exporter_create(&exporter, view, options, error);
    if (status == P31_OK) {
        p31_exporter_warn_in(exporter, report);
        status = p31_exporter_write_files(exporter, &path, 1, error);
    }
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
        return convert_other(model, path, options, report, error);
    if (p31_format_is_native(format, options->view.protocol))
        return reencode(model, path, error);
    const p31_status status = p31_admit_view(validator, model, report, error);
    if (status == P31_E_INPUT)
        return p31_fail(error, P31_E_INPUT, "a view with errors converts only to .p21 or .xml");
    return status == P31_OK ? translate(model, path, &options->view, done, report, error) : status;
}

bool p31_conversion_keeps_all(const p31_model *model, p31_format format, const p31_convert_options *options) {
    options = options ? options : &DEFAULTS;
    const bool is_view = p31_model_is_native(model);
    return p31_format_is_native(format, is_view ? options->view.protocol : P31_PROTOCOL_NATIVE) &&
           (is_view || !options->evaluate) && encoding_of(format) == p31_model_encoding(model);
}
