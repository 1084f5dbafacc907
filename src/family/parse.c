#include "family/parse.h"

#include "base/file.h"

#include <errno.h>
#include <inttypes.h>
#include <json-c/json.h>
#include <math.h>
#include <stdio.h>

void p31_take_lines(p31_pool *pool, const char *path, p31_line_taker *take, void *context) {
    errno = 0;
    FILE *file = p31_is_file(path) ? fopen(path, "re") : NULL;
    char *line = NULL;
    for (size_t capacity = 0; file && getline(&line, &capacity, file) > 0; errno = 0)
        take(context, line);
    pool->failed = pool->failed || errno == ENOMEM;
    free(line);
    if (file)
        fclose(file);
}

/* json-c tells a lack of memory from a syntax error only by errno. */
static json_object *parse(p31_pool *pool, const char *text) {
    errno = 0;
    json_object *value = json_tokener_parse(text);
    pool->failed = pool->failed || (!value && errno == ENOMEM);
    return value;
}

/* These accept any value, and give nothing for one of another type. */
static const char *text_of(const json_object *object, const char *key) {
    json_object *member = json_object_object_get(object, key);
    return json_object_is_type(member, json_type_string) ? json_object_get_string(member) : "";
}

static size_t length_of(const json_object *array) {
    return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

static const char *copy_of(p31_pool *pool, const json_object *object, const char *key) {
    return p31_pool_copy(pool, text_of(object, key));
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* The first line of an index is an object that is still open. That of a journal's run is the same. */
bool p31_parse_heading(p31_index_heading *heading, p31_pool *pool, const char *line) {
    if (!starts_with(line, "{\"format\":"))
        return false;
    json_object *object = parse(pool, p31_pool_printf(pool, "%s\"end\": null}", line));
    const bool is_heading = strcmp(text_of(object, "format"), P31_INDEX_FORMAT) == 0;
    if (is_heading)
        *heading =
            (p31_index_heading){copy_of(pool, object, "program"), copy_of(pool, object, "program_digest"),
                                copy_of(pool, object, "table")};
    json_object_put(object);
    return is_heading;
}

static void add_files(p31_pool *pool, p31_listed_files *files, const json_object *array) {
    for (size_t i = 0; i < length_of(array); i++) {
        const json_object *entry = json_object_array_get_idx(array, i);
        const p31_listed_file file = {copy_of(pool, entry, "format"), copy_of(pool, entry, "path"),
                                      json_object_get_uint64(json_object_object_get(entry, "bytes")),
                                      copy_of(pool, entry, "sha256")};
        P31_POOL_PUSH(pool, files, file);
    }
}

static p31_listed_finding finding_of(p31_pool *pool, const json_object *finding) {
    const json_object *instance = json_object_object_get(finding, "instance");
    const char *id = instance ? p31_pool_printf(pool, "#%" PRIu64 " ", json_object_get_uint64(instance)) : "";
    const char *rule = text_of(finding, "rule");
    return (p31_listed_finding){
        .severity =
            strcmp(text_of(finding, "severity"), "error") == 0 ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING,
        .is_about_table = strcmp(text_of(finding, "kind"), P31_TABLE_FINDING) == 0,
        .text = p31_pool_printf(pool, "%s%s%s%s", id, rule, *rule ? ": " : "", text_of(finding, "message"))};
}

bool p31_parse_record(p31_row_record *record, p31_pool *pool, const char *line) {
    json_object *object = line ? parse(pool, line) : NULL;
    const json_object *volume = json_object_object_get(object, "volume");
    const json_object *mass = json_object_object_get(object, "mass");
    const json_object *findings = json_object_object_get(object, "findings");
    *record = (p31_row_record){.part = {.name = copy_of(pool, object, "name"),
                                        .is_made = strcmp(text_of(object, "status"), "ok") == 0,
                                        .volume = volume ? json_object_get_double(volume) : NAN,
                                        .mass = mass ? json_object_get_double(mass) : NAN,
                                        .picture = copy_of(pool, object, "picture")},
                               .digest = copy_of(pool, object, "digest")};
    add_files(pool, &record->part.files, json_object_object_get(object, "files"));
    add_files(pool, &record->part.files, json_object_object_get(object, "illustrations"));
    for (size_t i = 0; i < length_of(findings); i++) {
        const p31_listed_finding finding = finding_of(pool, json_object_array_get_idx(findings, i));
        P31_POOL_PUSH(pool, &record->part.findings, finding);
    }
    json_object_put(object);
    return *record->digest != '\0';
}

/* Only the value after the last such key is parsed. A cell's column may have the same name, but comes
 * earlier. */
static json_object *last_member(p31_pool *pool, const char *line, const char *name) {
    const size_t length = strlen(name);
    const char *value = NULL;
    for (const char *at = line; (at = strstr(at, name)) != NULL; at += length)
        if (at - line > 1 && at[-1] == '"' && at[-2] != '\\' && starts_with(at + length, "\":"))
            value = at + length + strlen("\":");
    return value ? parse(pool, value) : NULL;
}

const char *p31_parse_last_text(p31_pool *pool, const char *line, const char *key) {
    json_object *value = last_member(pool, line, key);
    const char *text = json_object_is_type(value, json_type_string)
                           ? p31_pool_copy(pool, json_object_get_string(value))
                           : "";
    json_object_put(value);
    return text;
}

p31_listed_files p31_parse_files(p31_pool *pool, const char *line) {
    json_object *array = p31_is_stale_line(line) || p31_is_containers_line(line)
                             ? parse(pool, strchr(line, ':') + 1)
                             : last_member(pool, line, "files");
    json_object *illustrations = last_member(pool, line, "illustrations");
    p31_listed_files files = {0};
    add_files(pool, &files, array);
    add_files(pool, &files, illustrations);
    json_object_put(illustrations);
    json_object_put(array);
    return files;
}

p31_strings p31_parse_parameter_names(p31_pool *pool, const char *line) {
    p31_strings names = {0};
    json_object *record = parse(pool, line);
    json_object *parameters = json_object_object_get(record, "parameters");
    if (json_object_is_type(parameters, json_type_object)) {
        json_object_object_foreach(parameters, name, value) {
            (void)value;
            p31_strings_add(pool, &names, p31_pool_copy(pool, name));
        }
    }
    json_object_put(record);
    return names;
}
