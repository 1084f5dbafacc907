#include "family/record.h"

#include "support/files.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

digest row_digest(const family *parts, size_t row) {
    const p31_table *sizes = parts->sizes;
    digest_state state = parts->settings;
    digest_add(&state, parts->names.labels.items[row]);
    digest_add(&state, parts->names.stems.items[row]);
    p31_error fault;
    digest_add(&state,
               p31_table_check_row(sizes, &sizes->rows[row], &fault) == P31_OK ? NULL : fault.message);
    for (size_t column = 0; column < sizes->columns.count; column++) {
        const p31_table_column *in = &sizes->columns.items[column];
        const p31_grid_cell cell = p31_grid_at(&sizes->rows[row], column);
        if (!*cell.text)
            continue;
        /* The decimal mark counts only where it decides. */
        const bool is_plain =
            cell.kind != P31_CELL_TEXT || !p31_numeral_is_ambiguous(p31_quantity_split(cell.text).amount);
        const char reading[] = {(char)('0' + cell.kind), (char)(is_plain ? '\0' : '0' + in->mark),
                                sizes->mark_is_given ? '!' : '?', '\0'};
        const char *const fields[] = {in->name, in->unit.symbol, in->unit_cell, cell.text, reading};
        for (size_t i = 0; i < COUNT(fields); i++)
            digest_add(&state, fields[i]);
    }
    return digest_end(&state);
}

json_object *record_create(const family *parts, size_t row) {
    const p31_table *sizes = parts->sizes;
    json_object *record = json_new_object();
    json_set(record, "name", json_text(parts->names.labels.items[row]));
    record_set_line(record, sizes->rows[row].line);
    json_set(record, "status", json_text("failed"));
    json_set(record, "parameters", json_new_object());
    json_object *properties = json_set(record, "properties", json_new_object());
    for (size_t column = 0; column < sizes->columns.count; column++) {
        const p31_table_cell cell = p31_table_cell_at(sizes, &sizes->rows[row], column);
        if (*cell.text)
            json_set(properties, sizes->columns.items[column].name, json_text(p31_table_cell_label(&cell)));
    }
    json_set(record, "volume", NULL);
    json_set(record, "picture", NULL);
    json_set(record, "files", json_new_array());
    json_set(record, "findings", json_new_array());
    const digest key = row_digest(parts, row);
    json_set(record, "digest", json_text(key.hex));
    return record;
}

void record_set_line(json_object *record, size_t line) {
    json_set(record, "line", json_count(line));
}

void record_mark_parameter(json_object *record, const char *column, json_object *value) {
    json_object_object_del(json_member(record, "properties"), column);
    json_set(json_member(record, "parameters"), column, value);
}

json_object *file_entry(const char *format, const char *path, const char *bytes, size_t size) {
    json_object *file = json_new_object();
    const digest sum = digest_of(bytes, size);
    json_set(file, "format", json_text(format));
    json_set(file, "path", json_text(path));
    json_set(file, "bytes", json_count(size));
    json_set(file, "sha256", json_text(sum.hex));
    return file;
}

bool update_file(const char *path, const char *bytes, size_t size, p31_error *error) {
    digest old;
    return (digest_file(&old, NULL, path, NULL, error) && strcmp(old.hex, digest_of(bytes, size).hex) == 0) ||
           write_file(path, bytes, size, error);
}

void record_add_file(json_object *record, json_object *entry) {
    json_push(json_member(record, "files"), entry);
}

const json_object *record_find_file(const json_object *record, const char *format) {
    const json_object *files = json_member(record, "files");
    for (size_t i = 0; i < json_length(files); i++)
        if (strcmp(json_member_text(json_object_array_get_idx(files, i), "format"), format) == 0)
            return json_object_array_get_idx(files, i);
    return NULL;
}

void record_add_message(json_object *record, p31_severity severity, const char *message) {
    json_object *finding = json_push(json_member(record, "findings"), json_new_object());
    json_set(finding, "severity", json_text(p31_severity_name(severity)));
    json_set(finding, "message", json_text(message));
}

void record_add_findings(json_object *record, const p31_report *report) {
    for (size_t i = 0; i < p31_report_count(report); i++)
        json_push(json_member(record, "findings"), finding_json(p31_report_at(report, i)));
}

void record_set_ok(json_object *record) {
    json_set(record, "status", json_text("ok"));
}

bool record_is_ok(const json_object *record) {
    return strcmp(json_member_text(record, "status"), "ok") == 0;
}

/* Any other failure to draw leaves a finding. */
bool record_lacks_module(const json_object *record) {
    if (!record_is_ok(record) || json_member(record, "picture"))
        return false;
    const json_object *findings = json_member(record, "findings");
    for (size_t i = 0; i < json_length(findings); i++)
        if (strstr(json_member_text(json_object_array_get_idx(findings, i), "message"),
                   "no picture or volume"))
            return false;
    return true;
}

bool file_entry_matches(const json_object *file, const char *folder, bool by_content) {
    char *path = join_path(folder, json_member_text(file, "path"));
    struct stat info;
    digest sum;
    p31_error ignored;
    const bool matches = stat(path, &info) == 0 &&
                         info.st_size == json_object_get_int64(json_member(file, "bytes")) &&
                         (!by_content || (digest_file(&sum, NULL, path, NULL, &ignored) &&
                                          strcmp(sum.hex, json_member_text(file, "sha256")) == 0));
    free(path);
    return matches;
}

bool record_files_match(const json_object *record, const char *folder, bool by_content) {
    const json_object *files = json_member(record, "files");
    for (size_t i = 0; i < json_length(files); i++)
        if (!file_entry_matches(json_object_array_get_idx(files, i), folder, by_content))
            return false;
    return json_length(files) > 0;
}

char *record_finding_text(const json_object *finding) {
    const json_object *instance = json_member(finding, "instance");
    const char *rule = json_member_text(finding, "rule");
    char id[32] = "";
    if (instance)
        snprintf(id, sizeof id, "#%" PRIu64 " ", json_object_get_uint64(instance));
    return format_text("%s%s%s%s", id, rule, *rule ? ": " : "", json_member_text(finding, "message"));
}
