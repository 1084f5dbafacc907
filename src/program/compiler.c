#include "program/compiler.h"

#include "base/error.h"
#include "base/file.h"
#include "base/own_folder.h"
#include "base/path.h"
#include "program/fortran_entry.h"
#include "program/fortran_logicals.h"
#include "program/process.h"
#include "program/source_copies.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

/* Names the folder of the interface's C header or FORTRAN module: in a build tree, under the prefix that the
 * library is in, or under the one that it was built for. Without one, the search is left to the compiler. */
static void add_interface_folder(p31_pool *pool, p31_strings *words, const char *file) {
    static const char *const places[] = {".",
                                         "../include",
                                         "../include/plib31",
                                         "../../include",
                                         "../../include/plib31",
                                         P31_INCLUDE_DIR,
                                         (P31_INCLUDE_DIR "/plib31")};
    char home[PATH_MAX];
    const bool has_home = p31_own_folder(home);
    for (size_t i = 0; i < P31_COUNT(places); i++) {
        const char *folder = places[i][0] == '/' ? places[i]
                             : has_home          ? p31_join_path(pool, home, places[i])
                                                 : NULL;
        if (folder && p31_is_file(p31_join_path(pool, folder, file))) {
            p31_add_words(pool, words, "-I", folder, NULL);
            return;
        }
    }
}

static p31_strings driver_words(const p31_compilation *job) {
    p31_strings words = p31_is_fortran(job->language) ? p31_tool_words(job->pool, "FC", "gfortran")
                                                      : p31_tool_words(job->pool, "CC", "cc");
    p31_add_words(job->pool, &words, "-fPIC", "-ffp-contract=off", NULL);
    return words;
}

static p31_strings compiler_words(const p31_compilation *job) {
    p31_strings words = driver_words(job);
    /* The line table, by which an error names its place. The switches would name a scratch folder in it. */
    p31_add_words(job->pool, &words, "-g1", "-gno-record-gcc-switches", NULL);
    /* Zeroed locals keep a program that reads an unset variable from giving other bytes on each run. */
    if (p31_is_fortran(job->language))
        p31_add_words(job->pool, &words, "-std=legacy", "-ffree-line-length-none", "-finit-local-zero",
                      job->language == P31_LANGUAGE_FIXED_FORTRAN ? "-ffixed-form" : "-ffree-form", NULL);
    else
        p31_add_words(job->pool, &words, "-Werror=implicit-function-declaration", NULL);
    add_interface_folder(job->pool, &words, p31_is_fortran(job->language) ? "plib31.mod" : "plib31.h");
    return words;
}

void p31_sum_compiler(p31_digest *key, const p31_compilation *job) {
    const p31_strings words = compiler_words(job);
    for (size_t i = 0; i < words.count; i++)
        p31_sum_add(key, words.items[i]);
}

/* A USE statement may read a module that was compiled beside the source. */
static void add_used_modules(p31_compilation *job) {
    const char *folder = p31_folder_of(job->pool, job->path);
    for (size_t i = 0; i < job->fortran.statements.count; i++) {
        const char *name = p31_used_module(job->fortran.statements.items[i].text);
        if (!name)
            continue;
        char *file = p31_pool_printf(job->pool, "%.*s.mod", (int)p31_fortran_name_length(name), name);
        for (char *at = file; *at; at++)
            *at = p31_lower(*at);
        const char *path = p31_join_path(job->pool, folder, file);
        if (p31_is_file(path))
            p31_strings_add_once(job->pool, &job->inputs, path);
    }
}

static void add_source_files(p31_compilation *job) {
    for (size_t i = 0; i < job->text.files.count; i++)
        p31_strings_add_once(job->pool, &job->inputs, job->text.files.items[i].path);
}

p31_status p31_compilation_begin(p31_compilation *job, p31_error *error) {
    p31_status status =
        p31_source_text_read(job->pool, &job->text, job->path, job->language, job->options->encoding, error);
    if (status != P31_OK)
        return status;
    p31_warn_of_code_pages(job->pool, &job->warnings, &job->text);
    if (p31_is_fortran(job->language))
        status = p31_fortran_source_read(job->pool, &job->fortran, &job->text, error);
    if (status == P31_OK && p31_is_fortran(job->language)) {
        p31_warn_of_logicals(job->pool, &job->warnings, &job->fortran);
        add_source_files(job);
        add_used_modules(job);
    }
    return p31_pool_status(job->pool, status, error);
}

/* Reads the prerequisites of the make rule that `cc -MMD` printed. */
static void read_dependencies(p31_compilation *job, const char *rule) {
    const char *at = strchr(rule, ':');
    char *name = p31_pool_zero(job->pool, strlen(rule) + 1, 1);
    size_t length = 0;
    job->inputs.count = 0;
    for (at = at ? at + 1 : ""; name && *at; at++) {
        const bool escaped =
            (at[0] == '\\' && at[1] && strchr(" \t#", at[1])) || (at[0] == '$' && at[1] == '$');
        at += escaped || (at[0] == '\\' && at[1] == '\n');
        if (escaped || !strchr(" \t\n\v\f\r", *at)) {
            name[length++] = *at;
        } else if (length > 0) {
            name[length] = '\0';
            if (!p31_is_source_copy(name))
                p31_strings_add_once(job->pool, &job->inputs, name);
            length = 0;
        }
    }
}

/* Gives the compiler's standard output. */
static p31_status run_compiler(const p31_compilation *job, const char **output, p31_strings *words,
                               const char *folder, bool show_warnings, p31_error *error) {
    p31_tool_result result;
    const p31_status status = p31_run_tool(job->pool, &result, words, folder, error);
    if ((show_warnings || !result.succeeded) && *result.messages && job->options->on_compiler_messages)
        job->options->on_compiler_messages(job->options->context, result.messages);
    *output = result.output;
    if (status == P31_OK && !result.succeeded)
        return p31_fail(error, P31_E_INPUT, "%s: compile error: the program does not compile", job->path);
    return status;
}

/* The name of a scratch folder in the line table would give the library other bytes each time. */
static void hide_working_folder(p31_strings *words, const p31_compilation *job, const char *folder) {
    char real[PATH_MAX];
    if (realpath(folder, real))
        p31_strings_add(job->pool, words, p31_pool_printf(job->pool, "-fdebug-prefix-map=%s=.", real));
}

/* Left to itself, the driver takes .C for C++, and knows neither .f77 nor .For. As there, FORTRAN whose
 * extension is in capitals is preprocessed. */
static const char *driver_language(const p31_compilation *job) {
    const char *suffix = p31_extension(job->path);
    const bool preprocessed = !strpbrk(suffix, "fortn") && strcmp(suffix, ".F77") != 0;
    if (job->language == P31_LANGUAGE_FIXED_FORTRAN)
        return preprocessed ? "f77-cpp-input" : "f77";
    if (job->language == P31_LANGUAGE_FREE_FORTRAN)
        return preprocessed ? "f95-cpp-input" : "f95";
    return "c";
}

/* Names the source, or its decoded copy in `folder`. `here` goes before a relative path, or is NULL. */
static void add_source_words(p31_strings *words, const p31_compilation *job, const char *folder,
                             const char *here) {
    const char *source = here && job->path[0] != '/' ? p31_join_path(job->pool, here, job->path)
                                                     : p31_path_as_argument(job->pool, job->path);
    /* A character beyond ASCII takes more of a CHARACTER variable in UTF-8 than it did in its code page. */
    if (job->text.encoding && p31_is_fortran(job->language))
        p31_add_words(job->pool, words, "-Wcharacter-truncation", NULL);
    if (job->text.needs_copies && job->language == P31_LANGUAGE_FIXED_FORTRAN)
        p31_add_words(job->pool, words, "-ffixed-line-length-none", NULL);
    if (job->text.needs_copies)
        p31_strings_add(job->pool, words, p31_pool_printf(job->pool, "-fdebug-prefix-map=%s/=./", folder));
    p31_add_words(job->pool, words, "-x", driver_language(job), "-I", p31_folder_of(job->pool, source), "-c",
                  job->text.needs_copies ? p31_main_copy_path(job->pool, folder) : source, NULL);
}

/* Gives the dump of a FORTRAN program, or the make rule of a C program. */
static p31_status compile_object(const p31_compilation *job, const char **output, const char *folder,
                                 bool for_inspection, p31_error *error) {
    /* The compiler prefers a stale .mod file in its working folder, or beside the source, to the module that
     * it has just compiled. */
    const bool in_folder = p31_has_statement(&job->fortran, "MODULE");
    char working_folder[PATH_MAX];
    const char *here = in_folder ? getcwd(working_folder, sizeof working_folder) : NULL;
    const p31_status status =
        job->text.needs_copies ? p31_write_source_copies(job->pool, &job->text, folder, here, error) : P31_OK;
    if (status != P31_OK)
        return status;
    p31_strings words = compiler_words(job);
    const char *object = p31_join_path(job->pool, in_folder ? "." : folder, "program.o");
    if (p31_is_fortran(job->language))
        p31_add_words(job->pool, &words, "-fdump-fortran-original", "-J", in_folder ? "." : folder, NULL);
    else
        p31_add_words(job->pool, &words, "-MMD", "-MF", "-", "-MT", "program", NULL);
    /* Position-independent code would put constant tables of pointers among the variables. With DWARF 5,
     * nm names the file that was compiled, whatever a line marker says. */
    if (for_inspection)
        p31_add_words(job->pool, &words, "-O0", "-gdwarf-4", "-fno-pic",
                      p31_is_fortran(job->language) ? NULL : "-fno-builtin", NULL);
    else
        p31_add_words(job->pool, &words, "-O1", NULL);
    if (in_folder)
        hide_working_folder(&words, job, folder);
    add_source_words(&words, job, in_folder ? "." : folder, here);
    p31_add_words(job->pool, &words, "-o", object, NULL);
    return run_compiler(job, output, &words, in_folder ? folder : NULL, !for_inspection, error);
}

p31_status p31_compile_for_inspection(p31_compilation *job, const char *folder, p31_error *error) {
    const char *output;
    return compile_object(job, &output, folder, true, error);
}

/* The C source that makes every built program look alike: it has `p31_program`, and may state its power. */
static p31_status write_glue(const p31_compilation *job, const char *dump, const char *path,
                             p31_error *error) {
    int power;
    p31_fortran_entry entry;
    p31_status status = p31_find_power_comment(&power, job->text.files.items[0].text, job->path, error);
    if (status == P31_OK && p31_is_fortran(job->language))
        status = p31_find_fortran_entry(job->pool, &entry, &job->fortran, dump, error);
    if (status != P31_OK)
        return status;
    p31_text glue = {0};
    if (p31_is_fortran(job->language))
        p31_write_fortran_caller(&glue, &entry);
    p31_text_printf(&glue, "__attribute__((weak)) const int p31_program_power = %d;\n", power);
    status = glue.failed || job->pool->failed ? p31_fail_memory(error)
                                              : p31_file_write(path, glue.bytes, glue.length, error);
    p31_text_free(&glue);
    return status;
}

static p31_status link_library(const p31_compilation *job, const char *folder, const char *glue,
                               p31_error *error) {
    p31_pool *pool = job->pool;
    p31_strings words = driver_words(job);
    add_interface_folder(pool, &words, "plib31.h");
    /* With -Bsymbolic the program's own names win over those of the caller and the C library. */
    p31_add_words(pool, &words, "-shared", "-Wl,-Bsymbolic", glue, p31_join_path(pool, folder, "program.o"),
                  "-lm", "-o", p31_join_path(pool, folder, "program.so"), NULL);
    const char *output;
    return run_compiler(job, &output, &words, NULL, true, error);
}

p31_status p31_compile_library(p31_compilation *job, const char *folder, p31_error *error) {
    const char *output;
    p31_status status = compile_object(job, &output, folder, false, error);
    if (status != P31_OK)
        return status;
    if (job->language == P31_LANGUAGE_C)
        read_dependencies(job, output);
    if (job->text.needs_copies)
        add_source_files(job);
    const char *glue = p31_join_path(job->pool, folder, "glue.c");
    status = write_glue(job, output, glue, error);
    return status == P31_OK ? link_library(job, folder, glue, error) : status;
}

p31_status p31_make_scratch_folder(p31_pool *pool, const char **folder, const char *parent,
                                   p31_error *error) {
    parent = parent ? parent : getenv("TMPDIR");
    const char *safe = p31_path_as_argument(pool, parent && *parent ? parent : "/tmp");
    char *pattern = p31_join_path(pool, safe, "plib31-XXXXXX");
    if (pool->failed)
        return p31_fail_memory(error);
    *folder = mkdtemp(pattern);
    return *folder ? P31_OK : p31_fail_errno(error, "cannot create a folder in %s", safe);
}
