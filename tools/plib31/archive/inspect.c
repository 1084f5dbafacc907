#include "archive/inspect.h"

#include "findings/show.h"

inspection *inspect_file(validator *checks, const char *path) {
    if (!is_exchange_file(path) && !has_exchange_content(path))
        return NULL;
    inspection *result = allocate(1, sizeof *result);
    result->report = must(p31_report_create());
    p31_model *model;
    if (p31_model_read_file(&model, path, &checks->reading, result->report, &result->error) != P31_OK)
        return result;
    result->schema = p31_model_schema(model);
    result->schema_name = schema_name_of(model);
    result->is_view = p31_model_is_native(model);
    result->is_xml = p31_model_encoding(model) == P31_ENCODING_PART28;
    if (result->is_view)
        validator_check(checks, model, result->report, &result->error);
    p31_model_free(model);
    return result;
}

exit_status inspection_end(inspection *result, const char *path) {
    const exit_status status = print_outcome(path, result->report, &result->error);
    p31_report_destroy(result->report);
    free(result->schema_name);
    free(result);
    return status;
}
