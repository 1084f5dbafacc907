/* The whole job in one call, for programs that use the library directly. */
#include "export/exporter.h"

#include "base/error.h"
#include "base/report.h"
#include "plib31/check.h"
#include "plib31/propositions.h"
#include "plib31/view.h"

static p31_status refuse_errors(const p31_report *found, p31_error *error) {
    for (size_t i = 0; i < p31_report_count(found); i++) {
        const p31_finding *finding = p31_report_at(found, i);
        if (finding->severity == P31_SEVERITY_ERROR)
            return p31_fail(error, P31_E_INPUT, "the view is not valid: %s: %s",
                            finding->rule ? finding->rule : p31_finding_kind_name(finding->kind),
                            finding->message);
    }
    return P31_OK;
}

static p31_status check_view(p31_exporter *exporter, p31_report *report, p31_error *error) {
    p31_report *found = p31_report_create();
    p31_checker *checker = NULL;
    p31_model *model = NULL;
    p31_status status = found ? p31_exporter_model(exporter, &model, error) : p31_fail_memory(error);
    if (status == P31_OK)
        status = p31_checker_create(&checker, p31_model_schema(model), NULL, error);
    if (status == P31_OK)
        status = p31_check(checker, model, found, error);
    if (status == P31_OK)
        status = p31_check_propositions(model, found, error);
    if (status == P31_OK)
        status =
            p31_report_merge(report, found) == P31_OK ? refuse_errors(found, error) : p31_fail_memory(error);
    p31_checker_free(checker);
    p31_report_destroy(found);
    return status;
}

p31_status p31_view_save(p31_view *view, const char *path, const p31_export_options *options,
                         p31_report *report, p31_error *error) {
    const p31_format format = p31_format_of_path(path);
    if (format == P31_FORMAT_UNKNOWN)
        return p31_fail(error, P31_E_USAGE, "the extension of %s names no output format", path);
    p31_exporter *exporter;
    p31_output *output = NULL;
    p31_status status = p31_exporter_create(&exporter, view, options, error);
    if (status == P31_OK && p31_view_is_empty(view))
        status = p31_fail(error, P31_E_INPUT, "nothing was sent to CAD, so the view is empty");
    if (status == P31_OK)
        status = check_view(exporter, report, error);
    if (status == P31_OK)
        status = p31_output_open(&output, path, error);
    if (status == P31_OK)
        status = p31_exporter_write(exporter, format, output, error);
    if (status == P31_OK)
        status = p31_output_sync(output, error);
    if (status == P31_OK)
        status = p31_output_commit(output, error);
    p31_output_close(output);
    p31_exporter_destroy(exporter);
    return status;
}
