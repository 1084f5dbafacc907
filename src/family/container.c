#include "family/container.h"

#include "base/path.h"
#include "family/files.h"
#include "family/parse.h"
#include "plib31/bimdump.h"

#include <unistd.h>

bool p31_is_container_format(const char *extension) {
    return strcmp(extension, p31_format_extension(P31_FORMAT_BIMJ3)) == 0 ||
           strcmp(extension, p31_format_extension(P31_FORMAT_BIMJZIP)) == 0;
}

static const p31_listed_file *prototype_of(const p31_listed_part *part) {
    for (size_t i = 0; i < part->files.count; i++)
        if (strcmp(part->files.items[i].format, P31_PROTOTYPE_FORMAT) == 0)
            return &part->files.items[i];
    return NULL;
}

/* Other shards' files have so far been checked only by their size. */
static p31_strings find_prototypes(p31_family_run *run) {
    p31_strings paths = {0};
    p31_pool scratch = {0};
    for (size_t row = 0; row < run->family->sizes->row_count; row++) {
        p31_row_record record;
        p31_arena_reset(&scratch.arena);
        if (!p31_parse_record(&record, &scratch, p31_records_get(&run->records, &scratch, row)) ||
            !record.part.is_made)
            continue;
        const p31_listed_file *file = prototype_of(&record.part);
        if (file && p31_file_is_as_listed(&scratch, file, run->folder, true)) {
            p31_strings_add(run->pool, &paths, p31_join_path(run->pool, run->folder, file->path));
        } else {
            p31_records_set(&run->records, run->pool, row, NULL);
        }
    }
    run->pool->failed = run->pool->failed || scratch.failed;
    p31_pool_free(&scratch);
    return paths;
}

static p31_status write_container(p31_family_run *run, const char *format, const p31_strings *prototypes,
                                  p31_error *error) {
    const char *name = p31_stem(run->pool, run->family->maker.program->source);
    const char *file = p31_part_path(run->pool, name, format);
    if (run->pool->failed)
        return p31_fail_memory(error);
    if (prototypes->count == 0) {
        unlink(p31_join_path(run->pool, run->folder, file));
        return P31_OK;
    }
    p31_output *content = NULL;
    p31_status status = p31_output_open_memory(&content, error);
    if (status == P31_OK)
        status = p31_bimdump_join(prototypes->items, prototypes->count, name, p31_format_of_path(file),
                                  content, error);
    if (status == P31_OK)
        status = p31_update_file(run->pool, run->folder, file, content, error);
    if (status == P31_OK)
        P31_POOL_PUSH(run->pool, &run->containers, p31_list_file(run->pool, format, file, content));
    p31_output_close(content);
    return status;
}

p31_status p31_write_containers(p31_family_run *run, p31_error *error) {
    const p31_strings *formats = &run->family->formats;
    const p31_strings prototypes = run->family->has_containers ? find_prototypes(run) : (p31_strings){0};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < formats->count; i++)
        if (p31_is_container_format(formats->items[i]))
            status = write_container(run, formats->items[i], &prototypes, error);
    return status;
}
