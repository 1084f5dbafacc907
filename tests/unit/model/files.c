#include "files.h"

#include <inttypes.h>

reading read_bytes(const void *bytes, size_t size, const p31_read_options *options) {
    reading r = {.report = p31_report_create()};
    r.status = p31_model_read_memory(&r.model, bytes, size, options, r.report, NULL);
    return r;
}

reading read_text(const char *text, const p31_read_options *options) {
    return read_bytes(text, strlen(text), options);
}

reading read_data(const char *data, const p31_read_options *options) {
    p31_text text = {0};
    p31_text_printf(&text, FILE_OF("%s"), data);
    const reading r = read_text(text.bytes, options);
    p31_text_free(&text);
    REQUIRE(r.status == P31_OK);
    return r;
}

void reading_free(reading *r) {
    p31_model_free(r->model);
    p31_report_destroy(r->report);
    p31_text_free(&r->findings);
    p31_text_free(&r->written);
}

const char *findings_of(reading *r) {
    p31_text_truncate(&r->findings, 0);
    for (size_t i = 0; i < p31_report_count(r->report); i++) {
        const p31_finding *f = p31_report_at(r->report, i);
        p31_text_printf(&r->findings, "%" PRIu64 " %s ", f->line, p31_severity_name(f->severity));
        if (f->has_instance)
            p31_text_printf(&r->findings, "#%" PRIu64 " ", f->instance);
        if (f->rule)
            p31_text_printf(&r->findings, "%s: ", f->rule);
        p31_text_printf(&r->findings, "%s\n", f->message);
    }
    return p31_text_string(&r->findings);
}

const char *written(reading *r) {
    p31_output *output;
    p31_error error;
    REQUIRE(r->model && p31_output_open_memory(&output, NULL) == P31_OK);
    const p31_status status = p31_model_write(r->model, P31_ENCODING_PART21, output, &error);
    p31_text_truncate(&r->written, 0);
    p31_text_puts(&r->written, status == P31_OK ? p31_output_bytes(output, NULL) : error.message);
    p31_output_close(output);
    return r->written.bytes;
}

const char *written_data(reading *r) {
    const char *start = strstr(written(r), "DATA;\n");
    if (!start)
        return r->written.bytes;
    p31_text_truncate(&r->written, r->written.length - strlen("\n" CLOSING));
    return start + strlen("DATA;\n");
}

p31_value value_of(const reading *r, uint64_t id, uint32_t slot) {
    const uint32_t index = p31_model_find(r->model, id);
    REQUIRE(index != P31_NO_INDEX && slot < p31_model_type_of(r->model, index)->value_count);
    return r->model->instances[index].values[slot];
}

static p31_schema_set *toy;

p31_schema_set *toy_schemas(void) {
    p31_error error = {0};
    if (!toy && p31_schema_set_create(&toy, NULL) == P31_OK)
        CHECK_THAT(p31_schema_set_override(toy, "testdata/structure.exp", &error) == P31_OK, "%s",
                   error.message);
    return toy;
}

__attribute__((destructor)) static void free_toy(void) {
    p31_schema_set_free(toy);
}
