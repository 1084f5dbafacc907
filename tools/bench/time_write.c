/* time_write IN OUT p21|xml [SCHEMA]: reads IN, and prints the seconds that writing it to OUT takes. */
#include "plib31/model.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static p31_status time_write(const p31_model *model, p31_encoding encoding, const char *path,
                             p31_error *error) {
    const double start = now();
    p31_output *output = NULL;
    p31_status status = p31_output_open(&output, path, error);
    if (status == P31_OK)
        status = p31_model_write(model, encoding, output, error);
    if (status == P31_OK)
        status = p31_output_commit(output, error);
    p31_output_close(output);
    if (status == P31_OK)
        printf("seconds %.6f\n", now() - start);
    return status;
}

int main(int count, char **words) {
    if (count != 4 && count != 5) {
        fputs("usage: time_write IN OUT p21|xml [SCHEMA]\n", stderr);
        return 2;
    }
    const bool xml = strcmp(words[3], "xml") == 0;
    p31_error error = {P31_E_MEMORY, "out of memory"};
    p31_read_options options = {.syntax_only = !xml};
    p31_model *model = NULL;
    p31_report *report = p31_report_create();
    p31_status status = report ? p31_schema_set_create(&options.schemas, &error) : P31_E_MEMORY;
    if (status == P31_OK && count == 5)
        status = p31_schema_set_override(options.schemas, words[4], &error);
    if (status == P31_OK)
        status = p31_model_read_file(&model, words[1], &options, report, &error);
    if (status == P31_OK)
        status = time_write(model, xml ? P31_ENCODING_PART28 : P31_ENCODING_PART21, words[2], &error);
    if (status != P31_OK)
        fprintf(stderr, "time_write: %s\n", error.message);
    p31_model_free(model);
    p31_schema_set_free(options.schemas);
    p31_report_destroy(report);
    return status == P31_OK ? 0 : 2;
}
