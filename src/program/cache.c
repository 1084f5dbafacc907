/* The cache holds KEY.so, where KEY covers the compiler and the content of every input. A C program's inputs
 * are known only from its last compilation, so KEY.inputs, under a key of the source alone, lists them. */
#include "program/cache.h"

#include "base/error.h"
#include "base/file.h"
#include "base/folder.h"
#include "base/path.h"
#include "program/compiler.h"
#include "program/seal.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

enum { KEPT_SECONDS = 30 * 24 * 3600 };

/* NULL when there is no cache that can be written and loaded from. */
static const char *cache_folder(p31_pool *pool) {
    static const char *const choices[][2] = {
        {"PLIB31_CACHE", "."}, {"XDG_CACHE_HOME", "plib31"}, {"HOME", ".cache/plib31"}};
    for (size_t i = 0; i < P31_COUNT(choices); i++) {
        const char *parent = getenv(choices[i][0]);
        if (!parent || !*parent)
            continue;
        const char *folder = p31_join_path(pool, parent, choices[i][1]);
        struct statvfs volume;
        if (p31_make_folders(folder, NULL) == P31_OK && access(folder, W_OK) == 0 &&
            statvfs(folder, &volume) == 0 && !(volume.f_flag & ST_NOEXEC))
            return folder;
        break;
    }
    return NULL;
}

static bool is_entry_name(const char *name) {
    const size_t length = strspn(name, "0123456789abcdef");
    return length == sizeof(p31_sum) - 1 &&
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

static p31_status sum_inputs(p31_sum *content, const p31_compilation *job, p31_error *error) {
    p31_digest all = p31_sum_begin();
    if (job->text.encoding)
        p31_sum_add(&all, job->text.encoding);
    for (size_t i = 0; i < job->inputs.count; i++) {
        p31_sum each;
        const p31_status status = p31_sum_file(&each, job->inputs.items[i], NULL, error);
        if (status != P31_OK)
            return status;
        p31_sum_add(&all, each.hex);
    }
    *content = p31_sum_end(&all);
    return P31_OK;
}

static char *entry_path(const char *cache, const p31_compilation *job, const char *content,
                        const char *suffix) {
    p31_digest key = p31_sum_begin();
    char here[PATH_MAX];
    p31_sum_add(&key, p31_version());
    p31_sum_add(&key, job->path[0] == '/' ? NULL : getcwd(here, sizeof here));
    p31_sum_add(&key, job->path);
    p31_sum_add(&key, content);
    p31_sum_compiler(&key, job);
    const p31_sum sum = p31_sum_end(&key);
    return p31_pool_printf(job->pool, "%s/%s%s", cache, sum.hex, suffix);
}

static void recall_inputs(p31_compilation *job, const char *cache) {
    const char *path = entry_path(cache, job, NULL, ".inputs");
    char *text;
    size_t size;
    p31_file_read(&text, &size, path, P31_PROGRAM_SIZE_LIMIT, NULL);
    p31_strings_split(job->pool, &job->inputs, text, "\n");
    utimensat(AT_FDCWD, path, NULL, 0);
    free(text);
}

static p31_status remember_inputs(const p31_compilation *job, const char *cache, p31_error *error) {
    const char *path = entry_path(cache, job, NULL, ".inputs");
    const char *text = p31_strings_join(job->pool, &job->inputs, "\n");
    return job->pool->failed ? p31_fail_memory(error) : p31_file_write(path, text, strlen(text), error);
}

/* Sets the program's content and the path that its library has, or will have. */
static p31_status name_library(p31_built_program *program, const p31_compilation *job, const char *cache,
                               p31_error *error) {
    const p31_status status = sum_inputs(&program->content, job, error);
    program->library = p31_pool_copy(&program->pool, entry_path(cache, job, program->content.hex, ".so"));
    return p31_pool_status(job->pool, p31_pool_status(&program->pool, status, error), error);
}

static bool is_cached(p31_built_program *program, p31_compilation *job, const char *cache) {
    if (job->language == P31_LANGUAGE_C)
        recall_inputs(job, cache);
    if (job->inputs.count == 0 || name_library(program, job, cache, NULL) != P31_OK ||
        !p31_is_sealed_library(program->library))
        return false;
    utimensat(AT_FDCWD, program->library, NULL, 0);
    return true;
}

static p31_status compile_into_cache(p31_built_program *program, p31_compilation *job, const char *cache,
                                     p31_error *error) {
    const char *folder;
    p31_status status = p31_make_scratch_folder(job->pool, &folder, cache, error);
    if (status != P31_OK)
        return status;
    const char *made = p31_join_path(job->pool, folder, "program.so");
    status = p31_compile_library(job, folder, error);
    if (status == P31_OK)
        status = p31_seal_library(made, error);
    if (status == P31_OK)
        status = name_library(program, job, cache, error);
    if (status == P31_OK && rename(made, program->library) != 0)
        status = p31_fail_errno(error, "cannot write %s", program->library);
    if (status == P31_OK && job->language == P31_LANGUAGE_C)
        status = remember_inputs(job, cache, error);
    p31_remove_tree(folder);
    remove_unused_entries(cache);
    return status;
}

static void pass_on_warnings(const p31_compilation *job) {
    for (size_t i = 0; job->options->on_finding && !job->pool->failed && i < job->warnings.count; i++) {
        const p31_source_warning *each = &job->warnings.items[i];
        job->options->on_finding(
            job->options->context, each->path,
            &(p31_finding){.severity = P31_SEVERITY_WARNING, .line = each->line, .message = each->message});
    }
}

p31_status p31_build_through_cache(p31_built_program *program, const p31_build_options *options,
                                   p31_error *error) {
    const char *cache = cache_folder(&program->pool);
    p31_status status =
        cache ? P31_OK : p31_make_scratch_folder(&program->pool, &program->scratch, NULL, error);
    if (status != P31_OK)
        return status;
    const char *folder = cache ? cache : program->scratch;
    p31_pool pool = {0};
    p31_compilation job = {
        .pool = &pool, .options = options, .path = program->source, .language = program->language};
    status = p31_compilation_begin(&job, error);
    pass_on_warnings(&job);
    if (status == P31_OK && !is_cached(program, &job, folder))
        status = compile_into_cache(program, &job, folder, error);
    for (size_t i = 0; i < job.inputs.count; i++)
        p31_strings_add_once(&program->pool, &program->inputs, job.inputs.items[i]);
    program->needs_encoding = job.text.encoding != NULL;
    p31_pool_free(&pool);
    return status;
}
