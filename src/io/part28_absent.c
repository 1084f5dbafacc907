/* Stands in until src/part28 has its reader and writer. */
#include "base/error.h"
#include "part28/part28.h"

p31_status p31_part28_read(p31_model *model, const char *bytes, size_t size, const p31_read_options *options,
                           const p31_schema **schema, p31_report *report, p31_error *error) {
    (void)model, (void)bytes, (void)size, (void)options, (void)schema, (void)report;
    return p31_fail(error, P31_E_UNAVAILABLE, "Part 28 is not built in");
}

p31_status p31_part28_write(const p31_model *model, p31_output *output, p31_error *error) {
    (void)model, (void)output;
    return p31_fail(error, P31_E_UNAVAILABLE, "Part 28 is not built in");
}
