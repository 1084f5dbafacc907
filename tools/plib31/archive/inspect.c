#include "archive/inspect.h"

#include "findings/show.h"
#include "plib31/recognise.h"

inspection *inspect_file(validator *checks, const char *path) {
    if (!p31_is_exchange_file(path))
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

static exit_status inspection_end(inspection *result, const char *path) {
    const exit_status status = print_outcome(path, result->report, &result->error);
    p31_report_destroy(result->report);
    free(result->schema_name);
    free(result);
    return status;
}

exit_status archived_file_end(archived_file *file, const char *path) {
    const exit_status status = file->failure ? complain(file->failure) : EXIT_FINE;
    free(file->failure);
    return file->inspected ? worse(status, inspection_end(file->inspected, path)) : status;
}

static void print_bag_finding(void *context, const char *place, const p31_finding *finding) {
    (void)context;
    char *line = finding_line(place, finding);
    print_line(stderr, "%s", line);
    free(line);
}

const p31_bag_listener BAG_PRINTER = {print_bag_finding, NULL};
