#include "program/source_text.h"

#include "base/decode.h"
#include "base/utf8.h"
#include "support/files.h"
#include "support/message.h"

#include <ctype.h>
#include <string.h>

enum { MOST_FILES = 1000, MARGIN_COLUMNS = 6, FIXED_COLUMNS = 72 };

typedef struct loading {
    source_text *source;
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

size_t fixed_form_length(const source_file *file, const char *line, size_t *missing) {
    return pass_columns(line, file->guessed_at > 0, missing);
}

/* The compiler counts columns in bytes, so it would cut such a line too soon. */
static bool overruns_in_bytes(const source_file *file, const char *line) {
    return !strchr("cC*!", line[0]) && fixed_form_length(file, line, NULL) > pass_columns(line, true, NULL);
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
static bool decode_file(const loading *job, source_file *file) {
    size_t size;
    char *bytes = read_file(file->path, SOURCE_LIMIT, &size, job->error);
    p31_decoded decoded = {0};
    bool read = bytes && p31_decode_or_keep(&decoded, bytes, size, file->path, job->error) == P31_OK;
    if (read && decoded.guessed_at > 0 && job->encoding) {
        free(decoded.text);
        job->source->encoding = job->encoding;
        read = p31_decode(&decoded, bytes, size, file->path, job->encoding, job->error) == P31_OK;
    }
    file->text = decoded.text;
    file->guessed_at = decoded.guessed_at;
    job->source->needs_copies |= read && !is_saved_plainly(bytes, size, decoded.text);
    free(bytes);
    return read;
}

/* Where the quote or bracket before the name stands in an INCLUDE or #include line; else NULL. */
static const char *find_included_name(const char *line, language of, bool *is_directive) {
    line += strspn(line, " \t");
    *is_directive = *line == '#';
    if (of == LANGUAGE_C && !*is_directive)
        return NULL;
    line += *is_directive;
    for (const char *word = "INCLUDE"; *word; word++) {
        if (of == LANGUAGE_FIXED_FORTRAN || *word == 'I')
            line += strspn(line, " \t");
        if (toupper((unsigned char)*line++) != *word)
            return NULL;
    }
    line += strspn(line, " \t");
    return *line && strchr("'\"<", *line) ? line : NULL;
}

static char *file_beside(const char *neighbour, const char *name) {
    const int folder = name[0] == '/' ? 0 : (int)(base_name(neighbour) - neighbour);
    char *path = format_text("%.*s%s", folder, neighbour, name);
    if (is_file(path))
        return path;
    free(path);
    return NULL;
}

static bool add_file(const loading *job, char *path, size_t *place);

static bool follow_include(const loading *job, size_t includer, const char *line, size_t number) {
    source_include found = {.line = number};
    const char *open = find_included_name(line, job->source->language, &found.is_directive);
    const char *close = open ? strchr(open + 1, *open == '<' ? '>' : *open) : NULL;
    if (!close)
        return true;
    found.end = (size_t)(close + 1 - line);
    char *name = copy_span(open + 1, (size_t)(close - open - 1));
    /* In the compiler's order of search. */
    const size_t first = found.is_directive && *open == '"' ? includer : 0;
    char *path = file_beside(job->source->files.items[first].path, name);
    if (!path && *open != '<')
        path = file_beside(job->source->files.items[first == 0 ? includer : 0].path, name);
    free(name);
    if (!path)
        return true;
    if (!add_file(job, path, &found.file))
        return false;
    APPEND(&job->source->files.items[includer].includes, found);
    return true;
}

static bool read_lines(const loading *job, size_t place) {
    source_text *source = job->source;
    char *text = copy_text(source->files.items[place].text);
    bool read = true;
    size_t number = 0;
    for (char *rest = text, *line; read && (line = strsep(&rest, "\n")) != NULL;) {
        if (source->language == LANGUAGE_FIXED_FORTRAN)
            source->needs_copies |= overruns_in_bytes(&source->files.items[place], line);
        read = follow_include(job, place, line, ++number);
    }
    free(text);
    return read;
}

/* Takes over `path`, and gives the file's place in the list. */
static bool add_file(const loading *job, char *path, size_t *place) {
    source_text *source = job->source;
    char *real_path = realpath(path, NULL);
    const source_file file = {.path = path, .real_path = real_path ? real_path : copy_text(path)};
    for (*place = 0; *place < source->files.count; ++*place)
        if (strcmp(source->files.items[*place].real_path, file.real_path) == 0) {
            free(file.path);
            free(file.real_path);
            return true;
        }
    APPEND(&source->files, file);
    if (source->files.count > MOST_FILES)
        return FAIL(job->error, P31_E_LIMIT, "%s includes more than the limit of %d files",
                    source->files.items[0].path, MOST_FILES);
    return decode_file(job, &source->files.items[*place]) && read_lines(job, *place);
}

static bool is_known_encoding(const char *encoding, p31_error *error) {
    p31_decoded nothing;
    const bool known = p31_decode(&nothing, "", 0, "", encoding, error) == P31_OK;
    free(nothing.text);
    return known;
}

bool source_text_read(source_text *source, const char *path, language of, const char *encoding,
                      p31_error *error) {
    *source = (source_text){.language = of};
    size_t place;
    return (!encoding || is_known_encoding(encoding, error)) &&
           add_file(&(loading){source, encoding, error}, copy_text(path), &place);
}

void source_text_free(source_text *source) {
    for (size_t i = 0; i < source->files.count; i++) {
        source_file *file = &source->files.items[i];
        free(file->path);
        free(file->real_path);
        free(file->text);
        free(file->includes.items);
    }
    free(source->files.items);
}

void warn_of_code_pages(source_warnings *warnings, const source_text *source) {
    for (size_t i = 0; i < source->files.count; i++) {
        const source_file *file = &source->files.items[i];
        if (file->guessed_at > 0)
            APPEND(warnings, (source_warning){
                                 file->path, file->guessed_at,
                                 copy_text("this is not UTF-8, and is read as ISO 8859-1 (Western European); "
                                           "name its code page with --encoding, such as CP1251 or CP1252")});
    }
}

const source_include *include_at(const source_file *file, size_t line, size_t *next) {
    const bool found = *next < file->includes.count && file->includes.items[*next].line == line;
    return found ? &file->includes.items[(*next)++] : NULL;
}
