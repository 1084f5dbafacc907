#include "base/path.h"

#include <string.h>

const char *p31_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *p31_extension(const char *path) {
    const char *name = p31_base_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

char *p31_stem(p31_pool *pool, const char *path) {
    const char *name = p31_base_name(path);
    return p31_pool_span(pool, name, (size_t)(p31_extension(path) - name));
}

char *p31_folder_of(p31_pool *pool, const char *path) {
    const size_t length = (size_t)(p31_base_name(path) - path);
    return length == 0 ? p31_pool_copy(pool, ".")
                       : p31_pool_span(pool, path, length > 1 ? length - 1 : length);
}

char *p31_join_path(p31_pool *pool, const char *folder, const char *name) {
    const size_t length = strlen(folder);
    return p31_pool_printf(pool, "%s%s%s", folder, length == 0 || folder[length - 1] == '/' ? "" : "/", name);
}
