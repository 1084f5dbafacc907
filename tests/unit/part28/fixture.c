#include "fixture.h"

static p31_schema_set *schemas;

__attribute__((constructor)) static void load_schema(void) {
    if (p31_schema_set_create(&schemas, NULL) == P31_OK)
        p31_schema_set_override(schemas, FIXTURES "workshop.exp", NULL);
}

__attribute__((destructor)) static void free_schema(void) {
    p31_schema_set_free(schemas);
}

conversion convert(const char *bytes, size_t size, p31_encoding encoding) {
    conversion c = {.status = P31_E_MEMORY};
    p31_report *report = p31_report_create();
    p31_model *model = NULL;
    p31_output *output = NULL;
    if (!report)
        return c;
    c.status = p31_model_read_memory(&model, bytes, size,
                                     &(p31_read_options){.schemas = schemas, .threads = 1}, report, NULL);
    for (size_t i = 0; i < p31_report_count(report); i++) {
        const p31_finding *finding = p31_report_at(report, i);
        p31_text_printf(&c.findings, "%d #%d %s\n", (int)finding->line, (int)finding->instance,
                        finding->message);
    }
    if (c.status == P31_OK)
        c.status = p31_output_open_memory(&output, NULL);
    if (c.status == P31_OK)
        c.status = p31_model_write(model, encoding, output, NULL);
    if (c.status == P31_OK)
        c.status = p31_output_finish(output, NULL);
    if (c.status == P31_OK)
        p31_text_puts(&c.output, p31_output_bytes(output, NULL));
    if (c.output.failed || c.findings.failed)
        c.status = P31_E_MEMORY;
    p31_output_close(output);
    p31_model_free(model);
    p31_report_destroy(report);
    return c;
}

void conversion_free(conversion *c) {
    p31_text_free(&c->output);
    p31_text_free(&c->findings);
}
