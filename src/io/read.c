/* Reading a model from whatever arrives. */
#include "base/decode.h"
#include "base/error.h"
#include "base/file.h"
#include "base/parallel.h"
#include "base/report.h"
#include "base/text.h"
#include "express/schema_set.h"
#include "io/unpack.h"
#include "model/build.h"
#include "part21/part21.h"
#include "part28/part28.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LOOK_AHEAD = 1024 };

typedef struct job {
    p31_read_options options;
    p31_model *model;
    const p31_schema *schema;
    p31_report *report;
    p31_error error;
} job;

/* The first character that is not a blank, part of a byte-order mark or a zero byte of a wide encoding; or
 * NUL. */
static char first_mark(const char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (bytes[i] > ' ' && bytes[i] <= '~')
            return bytes[i];
    return '\0';
}

/* The names in a model that a schema lacks, or gives another number of parameters. */
static size_t count_misfits(const void *file, const p31_schema *schema) {
    const p31_model *model = file;
    size_t misfits = 0;
    for (uint32_t i = 0; i < model->type_count; i++) {
        const p31_instance_type *type = model->types[i];
        for (uint32_t k = 0; k < type->part_count; k++) {
            const p31_type_part *part = &type->parts[k];
            const p31_entity_decl *entity =
                p31_schema_find_entity(schema, part->name->text, part->name->length);
            misfits += !entity || part->count != (type->form == P31_FORM_SIMPLE ? entity->slot_count
                                                                                : entity->own_explicit_count);
        }
    }
    return misfits;
}

static p31_status find_schema(job *j) {
    if (j->options.syntax_only || !j->options.schemas)
        return P31_OK;
    /* A file that declares none can still get the schema that the caller imposes. */
    for (size_t i = 0; !j->schema; i++) {
        const char *name = p31_model_header(j->model, P31_HEADER_SCHEMA, i);
        if (!name && i > 0)
            break;
        const p31_status status =
            p31_schema_set_choose(j->options.schemas, name, count_misfits, j->model, &j->schema, &j->error);
        if (status != P31_OK)
            return status;
    }
    return P31_OK;
}

static p31_status read_part21(job *j, const p31_input *source) {
    if (source->size == 0)
        return p31_fail(&j->error, P31_E_INPUT, "the file is empty");
    const p31_status status = p31_part21_read(j->model, source, &j->options, j->report, &j->error);
    return status == P31_OK ? find_schema(j) : status;
}

static p31_status read_part28(job *j, const p31_input *input) {
    j->model->encoding = P31_ENCODING_PART28;
    return p31_part28_read(j->model, input, &j->options, &j->schema, j->report, &j->error);
}

static p31_status read_wide(job *j, const char *bytes, size_t size, const char *form) {
    p31_bytes narrow = {0};
    p31_status status = p31_narrow(&narrow, bytes, size, &j->error);
    j->options.encoding = NULL;
    if (status == P31_OK)
        status = read_part21(j, &(p31_input){.bytes = narrow.items, .size = narrow.count});
    P31_ARRAY_FREE(&narrow);
    const p31_finding finding = {.severity = j->options.strict ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING,
                                 .line = 1};
    if (status == P31_OK &&
        p31_report_add(j->report, finding, "the file is in %s, which Part 21 does not allow", form))
        return p31_fail_memory(&j->error);
    return status;
}

static p31_status read_unpacked(job *j, const char *bytes, size_t size) {
    const char *form = p31_wide_encoding(bytes, size);
    const p31_input input = {.bytes = bytes, .size = size};
    if (first_mark(bytes, size) != '<')
        return form ? read_wide(j, bytes, size, form) : read_part21(j, &input);
    if (form && strcmp(form, "UTF-32") == 0)
        return p31_fail(&j->error, P31_E_INPUT, "XML in %s is not read; save it as UTF-8 or UTF-16", form);
    return read_part28(j, &input);
}

static p31_status too_large(job *j) {
    return p31_fail(&j->error, P31_E_LIMIT, "the file is larger than the limit of 4 GB");
}

static p31_status read_bytes(job *j, const char *bytes, size_t size) {
    if (size > P31_MAX_FILE_SIZE)
        return too_large(j);
    if (!p31_is_compressed(bytes, size))
        return read_unpacked(j, bytes, size);
    p31_bytes unpacked = {0};
    p31_status status = p31_decompress(&unpacked, bytes, size, &j->error);
    if (status == P31_OK && p31_is_compressed(unpacked.items, unpacked.count))
        status = p31_fail(&j->error, P31_E_INPUT, "the file is compressed twice; unpack it once");
    if (status == P31_OK)
        status = read_unpacked(j, unpacked.items, unpacked.count);
    P31_ARRAY_FREE(&unpacked);
    return status;
}

typedef p31_status reader(job *j, const p31_input *input);

/* A plain file is read through a window, and so is never in memory as a whole. NULL for any other. */
static reader *plain_reader(int fd) {
    char start[LOOK_AHEAD];
    const ssize_t count = pread(fd, start, sizeof start, 0);
    if (count <= 0 || p31_is_compressed(start, (size_t)count) || p31_wide_encoding(start, (size_t)count))
        return NULL;
    const char mark = first_mark(start, (size_t)count);
    if (mark == '<')
        return read_part28;
    return mark != '\0' || start[0] == '\0' ? read_part21 : NULL;
}

static p31_status read_regular_file(job *j, const char *path, uint64_t size, bool *done) {
    *done = true;
    if (size > P31_MAX_FILE_SIZE)
        return too_large(j);
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    reader *const read_plain = fd >= 0 ? plain_reader(fd) : NULL;
    *done = read_plain != NULL;
    const p31_status status = read_plain ? read_plain(j, &(p31_input){.fd = fd, .size = size}) : P31_OK;
    if (fd >= 0)
        close(fd);
    if (status == P31_E_SYSTEM)
        p31_error_prefix(&j->error, "%s: ", path);
    return status;
}

static p31_status read_path(job *j, const char *path) {
    struct stat facts;
    bool done = false;
    p31_status status = P31_OK;
    if (stat(path, &facts) == 0 && S_ISREG(facts.st_mode))
        status = read_regular_file(j, path, (uint64_t)facts.st_size, &done);
    if (done)
        return status;
    char *bytes;
    size_t size;
    status = p31_file_read(&bytes, &size, path, P31_MAX_FILE_SIZE, &j->error);
    if (status != P31_OK)
        return status == P31_E_LIMIT ? too_large(j) : status;
    status = read_bytes(j, bytes, size);
    free(bytes);
    return status;
}

static p31_status begin(job *j, const p31_read_options *options) {
    *j = (job){.model = p31_model_create(), .report = p31_report_create()};
    if (options)
        j->options = *options;
    j->options.threads = p31_thread_count(j->options.threads);
    if (!j->model || !j->report)
        return p31_fail_memory(&j->error);
    const char *encoding = j->options.encoding;
    if (encoding && !p31_is_known_encoding(encoding))
        return p31_fail(&j->error, P31_E_USAGE, "unknown encoding '%s'; `iconv --list` gives the names",
                        encoding);
    return P31_OK;
}

static const p31_finding *first_error(const p31_report *report) {
    for (size_t i = 0; i < p31_report_count(report); i++)
        if (p31_report_at(report, i)->severity == P31_SEVERITY_ERROR)
            return p31_report_at(report, i);
    return NULL;
}

static p31_status fail_with(job *j, const p31_finding *finding, const char *path) {
    p31_error_set(&j->error, P31_E_INPUT, "%s", finding->message);
    if (finding->has_instance)
        p31_error_prefix(&j->error, "#%llu: ", (unsigned long long)finding->instance);
    p31_error_prefix(&j->error, "%s%s%llu: ", path ? path : "line", path ? ":" : " ",
                     (unsigned long long)finding->line);
    return P31_E_INPUT;
}

/* Gives the caller the findings, or the first error if it has no report. */
static p31_status hand_over_findings(job *j, p31_status status, const char *path, p31_report *report) {
    if (status == P31_E_INPUT || status == P31_E_LIMIT) {
        /* The reader of Part 28 has said it already, with its line. */
        const bool said = j->model->encoding == P31_ENCODING_PART28 && first_error(j->report);
        if (!said && p31_report_add(j->report, (p31_finding){.line = 1}, "%s", j->error.message) != P31_OK)
            return p31_fail_memory(&j->error);
        if (path)
            p31_error_prefix(&j->error, "%s: ", path);
    } else if (status != P31_OK) {
        return status;
    }
    p31_report_sort(j->report, 0);
    if (report)
        return p31_report_merge(report, j->report) == P31_OK ? status : p31_fail_memory(&j->error);
    const p31_finding *finding = first_error(j->report);
    return status == P31_OK && finding ? fail_with(j, finding, path) : status;
}

static p31_status end(job *j, p31_status status, const char *path, p31_model **model, p31_report *report,
                      p31_error *error) {
    if (status == P31_OK)
        status = p31_model_finish(j->model, j->schema, j->report, &j->error);
    status = hand_over_findings(j, status, path, report);
    p31_report_destroy(j->report);
    *model = status == P31_OK ? j->model : NULL;
    if (status == P31_OK)
        return P31_OK;
    p31_model_free(j->model);
    return p31_fail(error, status, "%s", j->error.message);
}

p31_status p31_model_read_file(p31_model **model, const char *path, const p31_read_options *options,
                               p31_report *report, p31_error *error) {
    job j;
    const p31_status status = begin(&j, options);
    return end(&j, status == P31_OK ? read_path(&j, path) : status, path, model, report, error);
}

p31_status p31_model_read_memory(p31_model **model, const void *bytes, size_t size,
                                 const p31_read_options *options, p31_report *report, p31_error *error) {
    job j;
    const p31_status status = begin(&j, options);
    return end(&j, status == P31_OK ? read_bytes(&j, bytes, size) : status, NULL, model, report, error);
}
