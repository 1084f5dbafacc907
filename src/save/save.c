#include "save/save.h"

#include "base/error.h"
#include "base/report.h"
#include "plib31/view.h"

#include <stdlib.h>

p31_status p31_admit_view(p31_validator *validator, const p31_model *model, p31_report *report,
                          p31_error *error) {
    const size_t before = p31_report_error_count(report);
    const p31_status status = p31_validator_check(validator, model, report, error);
    if (status == P31_OK && p31_report_error_count(report) > before)
        return p31_fail(error, P31_E_INPUT, "the view breaks its rules, and is not written");
    return status;
}

p31_status p31_exporter_write_files(p31_exporter *exporter, const char *const *paths, size_t count,
                                    p31_error *error) {
    p31_output **outputs = calloc(count + 1, sizeof *outputs);
    if (!outputs)
        return p31_fail_memory(error);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < count; i++) {
        status = p31_output_open(&outputs[i], paths[i], error);
        if (status == P31_OK)
            status = p31_exporter_write(exporter, p31_format_of_path(paths[i]), outputs[i], error);
        if (status == P31_OK)
            status = p31_output_sync(outputs[i], error);
    }
    for (size_t i = 0; i < count; i++) {
        if (status == P31_OK)
            status = p31_output_commit(outputs[i], error);
        p31_output_close(outputs[i]);
    }
    free(outputs);
    return status;
}

p31_status p31_exporter_save(p31_exporter *exporter, p31_validator *validator, const char *const *paths,
                             size_t count, p31_report *report, p31_error *error) {
    p31_exporter_warn_in(exporter, report);
    p31_model *model;
    p31_status status = p31_exporter_model(exporter, &model, error);
    if (status == P31_OK)
        status = p31_admit_view(validator, model, report, error);
    return status == P31_OK ? p31_exporter_write_files(exporter, paths, count, error) : status;
}

/* The caller may take no report, so the message must name the fault. */
static void name_first_error(const p31_report *found, p31_error *error) {
    for (size_t i = 0; i < p31_report_count(found); i++) {
        const p31_finding *finding = p31_report_at(found, i);
        if (finding->severity != P31_SEVERITY_ERROR)
            continue;
        p31_error_set(error, P31_E_INPUT, "the view is not valid: %s: %s",
                      finding->rule ? finding->rule : p31_finding_kind_name(finding->kind), finding->message);
        return;
    }
}

static p31_status save_alone(p31_exporter *exporter, const char *path, p31_report *report, p31_error *error) {
    p31_report *found = p31_report_create();
    if (!found)
        return p31_fail_memory(error);
    p31_validator *validator;
    p31_status status = p31_validator_create(&validator, NULL, error);
    if (status == P31_OK)
        status = p31_exporter_save(exporter, validator, &path, 1, found, error);
    if (status == P31_E_INPUT)
        name_first_error(found, error);
    if (p31_report_merge(report, found) != P31_OK)
        status = p31_fail_memory(error);
    p31_validator_free(validator);
    p31_report_destroy(found);
    return status;
}

p31_status p31_view_save(p31_view *view, const char *path, const p31_export_options *options,
                         p31_report *report, p31_error *error) {
    if (p31_format_of_path(path) == P31_FORMAT_UNKNOWN)
        return p31_fail(error, P31_E_USAGE, "the extension of %s names no output format", path);
    p31_exporter *exporter;
    p31_status status = p31_exporter_create(&exporter, view, options, error);
    if (status == P31_OK && p31_view_is_empty(view))
        status = p31_fail(error, P31_E_INPUT, "nothing was sent to CAD, so the view is empty");
    if (status == P31_OK)
        status = save_alone(exporter, path, report, error);
    p31_exporter_destroy(exporter);
    return status;
}
