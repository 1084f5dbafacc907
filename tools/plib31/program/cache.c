/* The cache holds KEY.so, where KEY covers the compiler and the content of every input. A C program's inputs
 * are known only from its last compilation, so KEY.inputs, under a key of the source alone, lists them. */
#include "program/cache.h"

#include "program/compiler.h"
#include "program/seal.h"
#include "support/files.h"
#include "support/message.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

enum { KEPT_SECONDS = 30 * 24 * 3600 };

char *make_scratch_folder(const char *parent, p31_error *error) {
    parent = parent ? parent : getenv("TMPDIR");
    char *safe = path_as_argument(parent && *parent ? parent : "/tmp");
    char *folder = join_path(safe, "plib31-XXXXXX");
    if (!mkdtemp(folder)) {
        set_system_error(error, "create a folder in", safe);
        free(folder);
        folder = NULL;
    }
    free(safe);
    return folder;
}

/* NULL when there is no cache that can be written and loaded from. */
static char *cache_folder(void) {
    static const char *const choices[][2] = {
        {"PLIB31_CACHE", "."}, {"XDG_CACHE_HOME", "plib31"}, {"HOME", ".cache/plib31"}};
    for (size_t i = 0; i < COUNT(choices); i++) {
        const char *parent = getenv(choices[i][0]);
        if (!parent || !*parent)
            continue;
        char *folder = join_path(parent, choices[i][1]);
        p31_error ignored;
        struct statvfs volume;
        if (make_folders(folder, &ignored) && access(folder, W_OK) == 0 && statvfs(folder, &volume) == 0 &&
            !(volume.f_flag & ST_NOEXEC))
            return folder;
        free(folder);
        break;
    }
    return NULL;
}

static bool is_entry_name(const char *name) {
    const size_t length = strspn(name, "0123456789abcdef");
    return length == sizeof(digest) - 1 &&
           (strcmp(name + length, ".so") == 0 || strcmp(name + length, ".inputs") == 0);
}

static void remove_unused_entries(const char *cache) {
    DIR *folder = opendir(cache);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        struct stat info;
        if (is_entry_name(entry->d_name) && fstatat(dirfd(folder), entry->d_name, &info, 0) == 0 &&
            info.st_mtime < time(NULL) - KEPT_SECONDS)
            unlinkat(dirfd(folder), entry->d_name, 0);
    }
    closedir(folder);
}

static bool digest_inputs(digest *content, const compilation *job, p31_error *error) {
    const string_list *inputs = &job->inputs;
    digest_state state = digest_begin();
    if (job->text.encoding)
        digest_add(&state, job->text.encoding);
    for (size_t i = 0; i < inputs->count; i++) {
        digest each;
        if (!digest_file(&each, NULL, inputs->items[i], NULL, error))
            return false;
        digest_add(&state, each.hex);
    }
    *content = digest_end(&state);
    return true;
}

static char *entry_path(const char *cache, const compilation *job, const char *content, const char *suffix) {
    digest_state state = digest_begin();
    char *here = getcwd(NULL, 0);
    digest_add(&state, p31_version());
    digest_add(&state, job->path[0] == '/' ? NULL : here);
    digest_add(&state, job->path);
    digest_add(&state, content);
    digest_compiler(&state, job->language);
    free(here);
    const digest key = digest_end(&state);
    return format_text("%s/%s%s", cache, key.hex, suffix);
}

static void recall_inputs(compilation *job, const char *cache) {
    char *path = entry_path(cache, job, NULL, ".inputs");
    p31_error ignored;
    char *text = read_file(path, SOURCE_LIMIT, NULL, &ignored);
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) != NULL;)
        APPEND(&job->inputs, copy_text(line));
    utimensat(AT_FDCWD, path, NULL, 0);
    free(text);
    free(path);
}

static bool remember_inputs(const compilation *job, const char *cache, p31_error *error) {
    char *path = entry_path(cache, job, NULL, ".inputs");
    char *text = strings_join(&job->inputs, "\n");
    const bool written = write_file(path, text, strlen(text), error);
    free(text);
    free(path);
    return written;
}

/* Sets the program's content and the path that its library has, or will have. */
static bool name_library(built_program *program, const compilation *job, const char *cache,
                         p31_error *error) {
    if (!digest_inputs(&program->content, job, error))
        return false;
    free(program->library);
    program->library = entry_path(cache, job, program->content.hex, ".so");
    return true;
}

static bool is_cached(built_program *program, compilation *job, const char *cache) {
    if (job->language == LANGUAGE_C)
        recall_inputs(job, cache);
    p31_error ignored;
    if (job->inputs.count == 0 || !name_library(program, job, cache, &ignored) ||
        !is_sealed_library(program->library))
        return false;
    utimensat(AT_FDCWD, program->library, NULL, 0);
    return true;
}

static bool compile_into_cache(built_program *program, compilation *job, const char *cache,
                               p31_error *error) {
    char *folder = make_scratch_folder(cache, error);
    if (!folder)
        return false;
    char *made = join_path(folder, "program.so");
    const bool built =
        compile_library(job, folder, error) && seal_library(made, error) &&
        name_library(program, job, cache, error) &&
        (rename(made, program->library) == 0 || FAIL_SYSTEM(error, "write", program->library)) &&
        (job->language != LANGUAGE_C || remember_inputs(job, cache, error));
    remove_tree(folder);
    remove_unused_entries(cache);
    free(made);
    free(folder);
    return built;
}

bool build_program(built_program *program, const char *source, const char *encoding, p31_error *error) {
    *program = (built_program){.source = source};
    strings_add_once(&program->inputs, source);
    if (!find_language(&program->language, source, error))
        return false;
    if (program->language == LANGUAGE_BUILT) {
        /* dlopen searches the system's folders for a name without a slash. */
        program->library = format_text("%s%s", source[0] == '/' ? "" : "./", source);
        if (is_cut_library(source))
            return FAIL(error, P31_E_INPUT, "%s is cut short; copy or compile it again", source);
        return digest_file(&program->content, NULL, source, NULL, error);
    }
    char *cache = cache_folder();
    if (!cache && (program->scratch = make_scratch_folder(NULL, error)) == NULL)
        return false;
    const char *folder = cache ? cache : program->scratch;
    compilation job;
    const bool begun = compilation_begin(&job, source, program->language, encoding, error);
    for (size_t i = 0; i < job.warnings.count; i++) {
        const source_warning *each = &job.warnings.items[i];
        print_line(stderr, "%s:%zu: warning: %s", each->path, each->line, each->message);
    }
    const bool built =
        begun && (is_cached(program, &job, folder) || compile_into_cache(program, &job, folder, error));
    for (size_t i = 0; i < job.inputs.count; i++)
        strings_add_once(&program->inputs, job.inputs.items[i]);
    program->needs_encoding = job.text.encoding != NULL;
    compilation_free(&job);
    free(cache);
    return built;
}

void built_program_free(built_program *program) {
    if (program->scratch)
        remove_tree(program->scratch);
    strings_free(&program->inputs);
    free(program->scratch);
    free(program->library);
}
