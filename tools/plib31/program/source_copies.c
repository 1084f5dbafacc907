#include "program/source_copies.h"

#include "support/files.h"

#include <string.h>

#define COPY_PREFIX "p31_decoded_"

static void put_marker(FILE *out, const char *path, const char *base) {
    char *whole = base && path[0] != '/' ? join_path(base, path) : copy_text(path);
    fputs("# 1 \"", out);
    for (const char *at = whole; *at; at++) {
        if (*at == '"' || *at == '\\')
            fputc('\\', out);
        fputc(*at == '\n' || *at == '\r' ? '?' : *at, out);
    }
    fputs("\"\n", out);
    free(whole);
}

static void put_fixed_line(FILE *out, const source_file *file, const char *line) {
    size_t missing;
    const size_t length = fixed_form_length(file, line, &missing);
    fprintf(out, "%.*s%*s\n", (int)length, line, (int)missing, "");
}

static void put_lines(FILE *out, const source_file *file, language of) {
    char *text = copy_text(file->text);
    size_t number = 0, next = 0;
    bool in_directive = false;
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) != NULL && (rest || *line);) {
        const source_include *include = include_at(file, ++number, &next);
        in_directive = in_directive || line[0] == '#';
        if (include && include->is_directive)
            fprintf(out, "#include \"" COPY_PREFIX "%zu\"%s\n", include->file, line + include->end);
        else if (include)
            fprintf(out, "      INCLUDE '" COPY_PREFIX "%zu'\n", include->file);
        else if (of == LANGUAGE_FIXED_FORTRAN && !in_directive)
            put_fixed_line(out, file, line);
        else
            fprintf(out, "%s\n", line);
        in_directive = in_directive && *line && line[strlen(line) - 1] == '\\';
    }
    free(text);
}

static char *copy_path(const char *folder, size_t place) {
    return format_text("%s/" COPY_PREFIX "%zu", folder, place);
}

bool write_source_copies(const source_text *source, const char *folder, const char *base, p31_error *error) {
    bool written = true;
    for (size_t i = 0; written && i < source->files.count; i++) {
        text_builder copy;
        FILE *out = text_open(&copy);
        put_marker(out, source->files.items[i].path, base);
        put_lines(out, &source->files.items[i], source->language);
        char *text = text_close(&copy);
        char *path = copy_path(folder, i);
        written = write_file(path, text, copy.size, error);
        free(path);
        free(text);
    }
    return written;
}

char *main_copy_path(const char *folder) {
    return copy_path(folder, 0);
}

bool is_source_copy(const char *path) {
    return strncmp(base_name(path), COPY_PREFIX, strlen(COPY_PREFIX)) == 0;
}
