#include "family/container.h"

#include "family/record.h"
#include "support/files.h"

#include <plib31/bimdump.h>

#include <string.h>
#include <unistd.h>

bool is_container_format(const char *extension) {
    return strcmp(extension, p31_format_extension(P31_FORMAT_BIMJ3)) == 0 ||
           strcmp(extension, p31_format_extension(P31_FORMAT_BIMJZIP)) == 0;
}

/* Other shards' files have so far been checked only by their size. */
static string_list find_prototypes(family *parts) {
    string_list paths = {0};
    for (size_t row = 0; row < parts->sizes->row_count; row++) {
        json_object *record = parts->records[row] ? json_tokener_parse(parts->records[row]) : NULL;
        const json_object *file = record_is_ok(record) ? record_find_file(record, PROTOTYPE_FORMAT) : NULL;
        if (file && file_entry_matches(file, parts->folder, true)) {
            APPEND(&paths, join_path(parts->folder, json_member_text(file, "path")));
        } else if (record_is_ok(record)) {
            free(parts->records[row]);
            parts->records[row] = NULL;
        }
        json_object_put(record);
    }
    return paths;
}

static bool publish_container(family *parts, const char *format, const string_list *prototypes,
                              p31_error *error) {
    char *name = stem(parts->maker.program.source);
    char *file = format_text("%s.%s", name, format);
    char *path = join_path(parts->folder, file);
    p31_output *content = NULL;
    bool ok = true;
    if (prototypes->count == 0) {
        unlink(path);
    } else {
        size_t size;
        ok = p31_output_open_memory(&content, error) == P31_OK &&
             p31_bimdump_join((const char *const *)prototypes->items, prototypes->count, name,
                              p31_format_of_path(file), content, error) == P31_OK &&
             p31_output_finish(content, error) == P31_OK;
        const char *bytes = ok ? p31_output_bytes(content, &size) : NULL;
        ok = ok && update_file(path, bytes, size, error);
        if (ok)
            json_push(parts->containers, file_entry(format, file, bytes, size));
    }
    p31_output_close(content);
    free(path);
    free(file);
    free(name);
    return ok;
}

bool publish_containers(family *parts, p31_error *error) {
    parts->containers = json_new_array();
    if (!parts->has_containers)
        return true;
    string_list prototypes = find_prototypes(parts);
    bool ok = true;
    for (size_t i = 0; ok && i < parts->formats.count; i++)
        if (is_container_format(parts->formats.items[i]))
            ok = publish_container(parts, parts->formats.items[i], &prototypes, error);
    strings_free(&prototypes);
    return ok;
}
