#include "catalogue/listing.h"

#include <string.h>

bool p31_is_illustration(const char *format) {
    return strcmp(format, P31_SHADED_FORMAT) == 0 || strcmp(format, P31_SCRIPT_FORMAT) == 0 ||
           strcmp(format, P31_SHEET_FORMAT) == 0;
}

bool p31_is_download(const char *format) {
    return strcmp(format, P31_PICTURE_FORMAT) != 0 && strcmp(format, P31_PROTOTYPE_FORMAT) != 0 &&
           !p31_is_illustration(format);
}

const char *p31_listed_path(const p31_listed_files *files, const char *format) {
    for (size_t i = 0; i < files->count; i++)
        if (strcmp(files->items[i].format, format) == 0)
            return files->items[i].path;
    return NULL;
}
