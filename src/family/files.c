#include "family/files.h"

#include "base/digest.h"
#include "base/error.h"
#include "base/file.h"
#include "base/folder.h"
#include "base/path.h"
#include "catalogue/page.h"

#include <string.h>

static const char *const PLACES[] = {"",
                                     P31_PICTURE_FOLDER "/",
                                     P31_PROTOTYPE_FOLDER "/",
                                     P31_SHEET_FOLDER "/",
                                     P31_SCRIPT_FOLDER "/",
                                     P31_PART_PAGES "/"};

static const struct {
    const char *format, *folder, *extension;
} SET_APART[] = {{P31_PICTURE_FORMAT, P31_PICTURE_FOLDER, "svg"},
                 {P31_SHADED_FORMAT, P31_PICTURE_FOLDER, "png"},
                 {P31_SCRIPT_FORMAT, P31_SCRIPT_FOLDER, "js"},
                 {P31_SHEET_FORMAT, P31_SHEET_FOLDER, "svg"},
                 {P31_PROTOTYPE_FORMAT, P31_PROTOTYPE_FOLDER, P31_PROTOTYPE_FORMAT}};

const char *p31_part_path(p31_pool *pool, const char *stem, const char *format) {
    for (size_t i = 0; i < P31_COUNT(SET_APART); i++)
        if (strcmp(format, SET_APART[i].format) == 0)
            return p31_pool_printf(pool, "%s/%s.%s", SET_APART[i].folder, stem, SET_APART[i].extension);
    return p31_pool_printf(pool, "%s.%s", stem, format);
}

bool p31_is_part_path(const char *path) {
    const size_t length = (size_t)(p31_base_name(path) - path);
    for (size_t i = 0; i < P31_COUNT(PLACES); i++)
        if (strlen(PLACES[i]) == length && strncmp(path, PLACES[i], length) == 0)
            return path[length] != '\0';
    return false;
}

p31_strings p31_find_present_files(p31_pool *pool, const char *folder) {
    p31_strings paths = {0};
    for (size_t i = 0; i < P31_COUNT(PLACES); i++) {
        p31_strings names = {0};
        p31_list_names(pool, &names, p31_join_path(pool, folder, PLACES[i]));
        for (size_t k = 0; k < names.count; k++)
            p31_strings_add(pool, &paths,
                            *PLACES[i] ? p31_join_path(pool, PLACES[i], names.items[k]) : names.items[k]);
    }
    p31_strings_sort(&paths);
    return paths;
}

p31_listed_file p31_list_file(p31_pool *pool, const char *format, const char *path, p31_output *content) {
    size_t size;
    const char *bytes = p31_output_bytes(content, &size);
    return (p31_listed_file){format, path, size, p31_pool_copy(pool, p31_sum_of(bytes, size).hex)};
}

static bool has_sum(const char *path, const char *hex) {
    p31_sum sum;
    return p31_sum_file(&sum, path, NULL, NULL) == P31_OK && strcmp(sum.hex, hex) == 0;
}

bool p31_file_is_as_listed(p31_pool *pool, const p31_listed_file *file, const char *folder, bool by_content) {
    const char *path = p31_join_path(pool, folder, file->path);
    struct stat info;
    return stat(path, &info) == 0 && (uint64_t)info.st_size == file->size &&
           (!by_content || has_sum(path, file->sha256));
}

bool p31_files_are_as_listed(p31_pool *pool, const p31_listed_files *files, const char *folder,
                             bool by_content) {
    for (size_t i = 0; i < files->count; i++)
        if (!p31_file_is_as_listed(pool, &files->items[i], folder, by_content))
            return false;
    return files->count > 0;
}

p31_status p31_update_file(p31_pool *pool, const char *folder, const char *name, p31_output *content,
                           p31_error *error) {
    const char *path = p31_join_path(pool, folder, name);
    const p31_status status = p31_pool_status(pool, p31_output_finish(content, error), error);
    if (status != P31_OK)
        return status;
    size_t size;
    const char *bytes = p31_output_bytes(content, &size);
    return p31_is_file(path) && has_sum(path, p31_sum_of(bytes, size).hex)
               ? P31_OK
               : p31_file_write(path, bytes, size, error);
}
