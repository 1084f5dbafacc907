/* Reads Part 28, or Part 21, against the workshop schema. Whatever is read whole must survive a trip through
 * XML. */
#include "fuzz/target.h"
#include "plib31/model.h"

#include <stdlib.h>
#include <string.h>

static p31_read_options options = {.threads = 1};

int LLVMFuzzerInitialize(
    int *count, char ***arguments) { // NOLINT(readability-non-const-parameter): libFuzzer's signature
    (void)count, (void)arguments;
    if (p31_schema_set_create(&options.schemas, NULL) != P31_OK ||
        p31_schema_set_override(options.schemas, "testdata/part28/workshop.exp", NULL) != P31_OK)
        abort();
    return 0;
}

static p31_model *read_model(const void *bytes, size_t size) {
    p31_model *model = NULL;
    p31_report *report = p31_report_create();
    p31_model_read_memory(&model, bytes, size, &options, report, NULL);
    p31_report_destroy(report);
    return model;
}

/* NULL if the model is damaged. */
static p31_output *encode(const p31_model *model, p31_encoding encoding) {
    p31_output *output = NULL;
    if (model && p31_output_open_memory(&output, NULL) == P31_OK &&
        p31_model_write(model, encoding, output, NULL) == P31_OK)
        return output;
    p31_output_close(output);
    return NULL;
}

/* The reader supplies a header entity that is missing, so only what follows the header must be the same. */
static const char *after_header(p31_output *part21) {
    return strstr(p31_output_bytes(part21, NULL), "\nENDSEC;\n");
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    p31_model *first = read_model(bytes, size);
    p31_output *xml = encode(first, P31_ENCODING_PART28);
    if (xml) {
        size_t length = 0;
        const char *written = p31_output_bytes(xml, &length);
        p31_model *second = read_model(written, length);
        p31_output *before = encode(first, P31_ENCODING_PART21);
        p31_output *after = encode(second, P31_ENCODING_PART21);
        if (!before || !after || strcmp(after_header(before), after_header(after)) != 0)
            abort();
        p31_output_close(before);
        p31_output_close(after);
        p31_model_free(second);
    }
    p31_output_close(xml);
    p31_model_free(first);
    return 0;
}
