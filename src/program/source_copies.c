#include "program/source_copies.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"

#include <string.h>

#define COPY_PREFIX "p31_decoded_"

static void put_marker(p31_text *out, const char *path) {
    p31_text_puts(out, "# 1 \"");
    for (const char *at = path; *at; at++) {
        if (*at == '"' || *at == '\\')
            p31_text_putc(out, '\\');
        p31_text_putc(out, (char)(*at == '\n' || *at == '\r' ? '?' : *at));
    }
    p31_text_puts(out, "\"\n");
}

static void put_fixed_line(p31_text *out, const p31_source_file *file, const char *line) {
    size_t missing;
    const size_t length = p31_fixed_form_length(file, line, &missing);
    p31_text_printf(out, "%.*s%*s\n", (int)length, line, (int)missing, "");
}

static void put_lines(p31_pool *pool, p31_text *out, const p31_source_file *file, p31_language of) {
    char *text = p31_pool_copy(pool, file->text);
    size_t number = 0, next = 0;
    bool in_directive = false;
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) != NULL && (rest || *line);) {
        const p31_source_include *include = p31_include_at(file, ++number, &next);
        in_directive = in_directive || line[0] == '#';
        if (include && include->is_directive)
            p31_text_printf(out, "#include \"" COPY_PREFIX "%zu\"%s\n", include->file, line + include->end);
        else if (include)
            p31_text_printf(out, "      INCLUDE '" COPY_PREFIX "%zu'\n", include->file);
        else if (of == P31_LANGUAGE_FIXED_FORTRAN && !in_directive)
            put_fixed_line(out, file, line);
        else
            p31_text_printf(out, "%s\n", line);
        in_directive = in_directive && *line && line[strlen(line) - 1] == '\\';
    }
}

static char *copy_path(p31_pool *pool, const char *folder, size_t place) {
    return p31_pool_printf(pool, "%s/" COPY_PREFIX "%zu", folder, place);
}

p31_status p31_write_source_copies(p31_pool *pool, const p31_source_text *source, const char *folder,
                                   const char *base, p31_error *error) {
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < source->files.count; i++) {
        const p31_source_file *file = &source->files.items[i];
        p31_text copy = {0};
        put_marker(&copy, base && file->path[0] != '/' ? p31_join_path(pool, base, file->path) : file->path);
        put_lines(pool, &copy, file, source->language);
        const char *path = copy_path(pool, folder, i);
        status = pool->failed || copy.failed ? p31_fail_memory(error)
                                             : p31_file_write(path, copy.bytes, copy.length, error);
        p31_text_free(&copy);
    }
    return status;
}

char *p31_main_copy_path(p31_pool *pool, const char *folder) {
    return copy_path(pool, folder, 0);
}

bool p31_is_source_copy(const char *path) {
    return strncmp(p31_base_name(path), COPY_PREFIX, strlen(COPY_PREFIX)) == 0;
}
