#include "archive/gather.h"

#include "archive/paths.h"
#include "base/error.h"
#include "base/folder.h"
#include "base/map.h"
#include "base/utf8.h"

#include <string.h>

typedef struct gathering {
    p31_payload *payload;
    p31_file_listener listener;
    const char *root; /* The real path of the folder that is walked, with a slash at its end. */
    const char *path; /* That folder's path in the bag. */
} gathering;

P31_PRINTF(3, 4)
static void warn(const gathering *job, const char *place, const char *format, ...) {
    va_list values;
    va_start(values, format);
    p31_tellv(&job->listener, place, (p31_finding){.severity = P31_SEVERITY_WARNING}, format, values);
    va_end(values);
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *last_step(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool leaves_out_unfinished(const gathering *job, const char *place, const char *name) {
    const bool unfinished = starts_with(name, P31_BAG_UNFINISHED);
    if (unfinished)
        warn(job, place, "left out: this is an unfinished bag; remove it unless its run is still going");
    return unfinished;
}

static void warn_if_empty(const gathering *job, const char *folder) {
    if (p31_is_empty_folder(folder))
        warn(job, folder, "left out: a bag cannot record an empty folder");
}

static p31_status add_file(gathering *job, const char *source, const char *folder, const char *name,
                           p31_error *error) {
    struct stat facts;
    if (stat(source, &facts) != 0)
        return p31_fail_errno(error, "cannot open %s", source);
    if (S_ISDIR(facts.st_mode))
        return p31_fail(error, P31_E_INPUT,
                        "%s is a link to a folder, which is not followed; name that folder itself", source);
    if (!S_ISREG(facts.st_mode))
        return p31_fail(error, P31_E_INPUT, "%s is not a regular file", source);
    p31_arena *arena = &job->payload->arena;
    const p31_payload_file file = {p31_arena_strdup(arena, source), p31_bag_join(arena, folder, name)};
    return file.source && file.path && P31_PUSH(&job->payload->files, file) ? P31_OK : p31_fail_memory(error);
}

static p31_status add_entry(void *context, p31_walk_entry *entry, p31_error *error) {
    gathering *job = context;
    if (S_ISDIR(entry->facts->st_mode)) {
        entry->skip = leaves_out_unfinished(job, entry->place, entry->name);
        if (!entry->skip)
            warn_if_empty(job, entry->place);
        return P31_OK;
    }
    const p31_status status = add_file(job, entry->place, job->path, entry->relative, error);
    char *target = status == P31_OK && S_ISLNK(entry->facts->st_mode) ? realpath(entry->place, NULL) : NULL;
    if (target && !starts_with(target, job->root))
        warn(job, entry->place, "this link leads out of its folder, and the bag gets the content of %s",
             target);
    free(target);
    return status;
}

/* A folder keeps its own name in the bag, also when it is given as `.` or with a slash at its end. */
static p31_status add_source(gathering *job, const char *source, p31_error *error) {
    struct stat facts;
    if (stat(source, &facts) != 0 || !S_ISDIR(facts.st_mode))
        return add_file(job, source, P31_BAG_PAYLOAD, last_step(source), error);
    char *real = realpath(source, NULL);
    if (!real)
        return p31_fail_errno(error, "cannot read %s", source);
    job->root = p31_bag_join(&job->payload->arena, real, "");
    job->path = p31_bag_join(&job->payload->arena, P31_BAG_PAYLOAD, last_step(real));
    const bool left_out = leaves_out_unfinished(job, source, last_step(real));
    free(real);
    if (!job->root || !job->path)
        return p31_fail_memory(error);
    if (left_out)
        return P31_OK;
    warn_if_empty(job, source);
    return p31_walk(source, add_entry, job, error);
}

static p31_status check_name(const gathering *job, const p31_payload_file *file, p31_error *error) {
    if (starts_with(file->path, P31_BAG_SCHEMAS "/") || strcmp(file->path, P31_BAG_SCHEMAS) == 0)
        return p31_fail(error, P31_E_INPUT, "%s: the bag keeps its own schemas in " P31_BAG_SCHEMAS,
                        file->source);
    if (!p31_utf8_valid(file->path, strlen(file->path)))
        return p31_fail(error, P31_E_INPUT, "%s: a name in a bag must be UTF-8", file->source);
    if (strpbrk(file->path, P31_BAG_ESCAPED))
        warn(job, file->source,
             "BagIt escapes a percent sign or line break in a name, so `sha256sum -c` will not find this "
             "file");
    return P31_OK;
}

/* The paths of the files and folders so far, each with the index of the first file that has it. */
typedef struct taken_paths {
    p31_dict exact;
    p31_dict alike;
} taken_paths;

/* Takes the first `length` bytes of a file's path: one of its folders, or the whole. */
static p31_status take_path(const gathering *job, taken_paths *taken, size_t index, size_t length,
                            p31_error *error) {
    const p31_payload_file *files = job->payload->files.items;
    const p31_payload_file *file = &files[index];
    bool added;
    p31_dict_entry *exact = p31_dict_insert(&taken->exact, file->path, length, &added);
    if (!exact)
        return p31_fail_memory(error);
    if (!added && (file->path[length] == '\0' || files[exact->value].path[length] == '\0'))
        return p31_fail(error, P31_E_INPUT,
                        "%s and %s would both be %s in the bag; give their folders instead",
                        files[exact->value].source, file->source, exact->key);
    if (!added)
        return P31_OK;
    exact->value = index;
    const char *key = p31_bag_name_key(&job->payload->arena, exact->key, true);
    p31_dict_entry *alike = key ? p31_dict_insert(&taken->alike, key, strlen(key), &added) : NULL;
    if (!alike)
        return p31_fail_memory(error);
    if (added)
        alike->value = index;
    else
        warn(job, file->source,
             "%s differs only in case or Unicode form from a name in the path of %s; on macOS or Windows the "
             "two "
             "may become one",
             exact->key, files[alike->value].source);
    return P31_OK;
}

static p31_status check_names(const gathering *job, p31_error *error) {
    taken_paths taken = {0};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < job->payload->files.count; i++) {
        const p31_payload_file *file = &job->payload->files.items[i];
        status = check_name(job, file, error);
        for (size_t end = 0; status == P31_OK && file->path[end] != '\0';) {
            end += 1 + strcspn(file->path + end + 1, "/");
            status = take_path(job, &taken, i, end, error);
        }
    }
    p31_dict_free(&taken.exact);
    p31_dict_free(&taken.alike);
    return status;
}

static int compare_files(const void *left, const void *right) {
    const p31_payload_file *a = left;
    const p31_payload_file *b = right;
    const int order = strcmp(a->path, b->path);
    return order != 0 ? order : strcmp(a->source, b->source);
}

p31_status p31_payload_gather(p31_payload *payload, const char *const *sources, size_t count,
                              p31_file_listener listener, p31_error *error) {
    *payload = (p31_payload){0};
    gathering job = {.payload = payload, .listener = listener};
    for (size_t i = 0; i < count; i++) {
        const p31_status status = add_source(&job, sources[i], error);
        if (status != P31_OK)
            return status;
    }
    if (payload->files.count == 0)
        return p31_fail(error, P31_E_INPUT, "there is no file to archive");
    p31_sort(payload->files.items, payload->files.count, sizeof *payload->files.items, compare_files);
    return check_names(&job, error);
}

void p31_payload_free(p31_payload *payload) {
    P31_ARRAY_FREE(&payload->files);
    p31_arena_free(&payload->arena);
}
