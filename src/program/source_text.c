#include "program/source_text.h"

#include "base/decode.h"
#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "base/utf8.h"

#include <limits.h>
#include <string.h>

enum { MOST_FILES = 1000, MARGIN_COLUMNS = 6, FIXED_COLUMNS = 72 };

typedef struct loading {
    p31_pool *pool;
    p31_source_text *source;
    const char *encoding;
    p31_error *error;
} loading;

static size_t pass_columns(const char *line, bool in_bytes, size_t *missing) {
    const size_t size = strlen(line);
    /* A tab in the margin leads to column 7, or to column 6 when a continuation's digit follows. */
    const size_t tab = strcspn(line, "\t");
    const bool tabbed = tab < MARGIN_COLUMNS && line[tab] == '\t';
    size_t at = tabbed ? tab + 1 : 0;
    size_t column = tabbed ? MARGIN_COLUMNS - (line[at] >= '1' && line[at] <= '9') : 0;
    for (; column < FIXED_COLUMNS && at < size; column++)
        at += in_bytes ? 1 : p31_utf8_skip(line + at, size - at, 1);
    if (missing)
        *missing = FIXED_COLUMNS - column;
    return at;
}

size_t p31_fixed_form_length(const p31_source_file *file, const char *line, size_t *missing) {
    return pass_columns(line, file->guessed_at > 0, missing);
}

/* The compiler counts columns in bytes, so it would cut such a line too soon. */
static bool overruns_in_bytes(const p31_source_file *file, const char *line) {
    return !strchr("cC*!", line[0]) &&
           p31_fixed_form_length(file, line, NULL) > pass_columns(line, true, NULL);
}

/* Compilers take CR LF as they take LF. */
static bool is_saved_plainly(const char *bytes, size_t size, const char *text) {
    for (size_t i = 0; i < size; i++) {
        i += bytes[i] == '\r' && bytes[i + 1] == '\n';
        if (*text == '\0' || bytes[i] != *text++)
            return false;
    }
    return *text == '\0';
}

/* Without a named encoding the bytes of a code page are kept, and so are the lengths of strings. */
static p31_status decode_file(const loading *job, p31_source_file *file) {
    size_t size;
    char *bytes;
    p31_decoded decoded = {0};
    p31_status status = p31_file_read(&bytes, &size, file->path, P31_PROGRAM_SIZE_LIMIT, job->error);
    if (status == P31_E_LIMIT)
        return p31_fail(job->error, status, "%s is larger than the limit of %d MiB", file->path,
                        P31_PROGRAM_SIZE_LIMIT >> 20);
    if (status == P31_OK)
        status = p31_decode_or_keep(&decoded, bytes, size, file->path, job->error);
    if (status == P31_OK && decoded.guessed_at > 0 && job->encoding) {
        free(decoded.text);
        job->source->encoding = job->encoding;
        status = p31_decode(&decoded, bytes, size, file->path, job->encoding, job->error);
    }
    if (status == P31_OK) {
        file->text = p31_pool_copy(job->pool, decoded.text);
        file->guessed_at = decoded.guessed_at;
        job->source->needs_copies |= !is_saved_plainly(bytes, size, decoded.text);
    }
    free(decoded.text);
    free(bytes);
    return status;
}

/* Where the quote or bracket before the name stands in an INCLUDE or #include line; else NULL. */
static const char *find_included_name(const char *line, p31_language of, bool *is_directive) {
    line += strspn(line, " \t");
    *is_directive = *line == '#';
    if (of == P31_LANGUAGE_C && !*is_directive)
        return NULL;
    line += *is_directive;
    for (const char *word = "INCLUDE"; *word; word++) {
        if (of == P31_LANGUAGE_FIXED_FORTRAN || *word == 'I')
            line += strspn(line, " \t");
        if (p31_upper(*line++) != *word)
            return NULL;
    }
    line += strspn(line, " \t");
    return *line && strchr("'\"<", *line) ? line : NULL;
}

static const char *file_beside(const loading *job, size_t place, const char *name) {
    const char *neighbour = job->source->files.items[place].path;
    const int folder = name[0] == '/' ? 0 : (int)(p31_base_name(neighbour) - neighbour);
    const char *path = p31_pool_printf(job->pool, "%.*s%s", folder, neighbour, name);
    return p31_is_file(path) ? path : NULL;
}

static p31_status add_file(const loading *job, const char *path, size_t *place);

static p31_status follow_include(const loading *job, size_t includer, const char *line, size_t number) {
    p31_source_include found = {.line = number};
    const char *open = find_included_name(line, job->source->language, &found.is_directive);
    const char *close = open ? strchr(open + 1, *open == '<' ? '>' : *open) : NULL;
    if (!close)
        return P31_OK;
    found.end = (size_t)(close + 1 - line);
    const char *name = p31_pool_span(job->pool, open + 1, (size_t)(close - open - 1));
    /* In the compiler's order of search. */
    const size_t first = found.is_directive && *open == '"' ? includer : 0;
    const char *path = file_beside(job, first, name);
    if (!path && *open != '<')
        path = file_beside(job, first == 0 ? includer : 0, name);
    if (!path)
        return P31_OK;
    const p31_status status = add_file(job, path, &found.file);
    if (status == P31_OK)
        P31_POOL_PUSH(job->pool, &job->source->files.items[includer].includes, found);
    return status;
}

static p31_status read_lines(const loading *job, size_t place) {
    p31_source_text *source = job->source;
    char *rest = p31_pool_copy(job->pool, source->files.items[place].text);
    p31_status status = P31_OK;
    size_t number = 0;
    for (const char *line; status == P31_OK && (line = strsep(&rest, "\n")) != NULL;) {
        if (source->language == P31_LANGUAGE_FIXED_FORTRAN)
            source->needs_copies |= overruns_in_bytes(&source->files.items[place], line);
        status = follow_include(job, place, line, ++number);
    }
    return status;
}

/* Gives the file's place in the list. */
static p31_status add_file(const loading *job, const char *path, size_t *place) {
    p31_source_text *source = job->source;
    char resolved[PATH_MAX];
    const char *real_path = realpath(path, resolved) ? resolved : path;
    for (*place = 0; *place < source->files.count; ++*place)
        if (strcmp(source->files.items[*place].real_path, real_path) == 0)
            return P31_OK;
    P31_POOL_PUSH(job->pool, &source->files,
                  (p31_source_file){.path = path, .real_path = p31_pool_copy(job->pool, real_path)});
    if (job->pool->failed)
        return p31_fail_memory(job->error);
    if (source->files.count > MOST_FILES)
        return p31_fail(job->error, P31_E_LIMIT, "%s includes more than the limit of %d files",
                        source->files.items[0].path, MOST_FILES);
    const p31_status status = decode_file(job, &source->files.items[*place]);
    return status == P31_OK ? read_lines(job, *place) : status;
}

static p31_status check_encoding(const char *encoding, p31_error *error) {
    p31_decoded nothing;
    const p31_status status = p31_decode(&nothing, "", 0, "", encoding, error);
    free(nothing.text);
    return status;
}

p31_status p31_source_text_read(p31_pool *pool, p31_source_text *source, const char *path, p31_language of,
                                const char *encoding, p31_error *error) {
    *source = (p31_source_text){.language = of};
    size_t place;
    p31_status status = encoding ? check_encoding(encoding, error) : P31_OK;
    if (status == P31_OK)
        status = add_file(&(loading){pool, source, encoding, error}, path, &place);
    return p31_pool_status(pool, status, error);
}

void p31_warn_of_code_pages(p31_pool *pool, p31_source_warnings *warnings, const p31_source_text *source) {
    for (size_t i = 0; i < source->files.count; i++) {
        const p31_source_file *file = &source->files.items[i];
        if (file->guessed_at > 0)
            P31_POOL_PUSH(
                pool, warnings,
                (p31_source_warning){file->path, file->guessed_at,
                                     "this is not UTF-8, and is read as ISO 8859-1 (Western European); "
                                     "name its code page with --encoding, such as CP1251 or CP1252"});
    }
}

const p31_source_include *p31_include_at(const p31_source_file *file, size_t line, size_t *next) {
    const bool found = *next < file->includes.count && file->includes.items[*next].line == line;
    return found ? &file->includes.items[(*next)++] : NULL;
}
