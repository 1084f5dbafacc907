#include "program/compiler.h"

#include "program/fortran_entry.h"
#include "program/fortran_logicals.h"
#include "program/source_copies.h"
#include "support/files.h"
#include "support/message.h"
#include "support/process.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

/* The folder of the interface's C header or FORTRAN module: in a build tree, or under the command's prefix.
 * NULL leaves the search to the compiler. */
static char *interface_folder(language of) {
    static const char *const places[] = {".", "../include", "../include/plib31", "../../include"};
    char *home = command_folder();
    char *found = NULL;
    for (size_t i = 0; i < COUNT(places) && !found; i++) {
        char *file = format_text("%s/%s/%s", home, places[i], is_fortran(of) ? "plib31.mod" : "plib31.h");
        found = is_file(file) ? join_path(home, places[i]) : NULL;
        free(file);
    }
    free(home);
    return found;
}

static string_list driver_words(language of) {
    string_list words = is_fortran(of) ? tool_words("FC", "gfortran") : tool_words("CC", "cc");
    add_words(&words, "-fPIC", "-ffp-contract=off", NULL);
    return words;
}

static string_list compiler_words(language of) {
    string_list words = driver_words(of);
    /* The line table, by which an error names its place. The switches would name a scratch folder in it. */
    add_words(&words, "-g1", "-gno-record-gcc-switches", NULL);
    /* Zeroed locals keep a program that reads an unset variable from giving other bytes on each run. */
    if (is_fortran(of))
        add_words(&words, "-std=legacy", "-ffree-line-length-none", "-finit-local-zero",
                  of == LANGUAGE_FIXED_FORTRAN ? "-ffixed-form" : "-ffree-form", NULL);
    else
        add_words(&words, "-Werror=implicit-function-declaration", NULL);
    char *folder = interface_folder(of);
    if (folder)
        add_words(&words, "-I", folder, NULL);
    free(folder);
    return words;
}

void digest_compiler(digest_state *state, language of) {
    string_list words = compiler_words(of);
    for (size_t i = 0; i < words.count; i++)
        digest_add(state, words.items[i]);
    strings_free(&words);
}

static void add_if_present(string_list *inputs, const char *folder, const char *name) {
    char *path = join_path(folder, name);
    if (is_file(path))
        strings_add_once(inputs, path);
    free(path);
}

/* A USE statement may read a module that was compiled beside the source. */
static void add_used_modules(compilation *job) {
    char *folder = folder_of(job->path);
    for (size_t i = 0; i < job->fortran.statements.count; i++) {
        const char *name = used_module(job->fortran.statements.items[i].text);
        if (!name)
            continue;
        char *file = format_text("%.*s.mod", (int)name_length(name), name);
        for (char *at = file; *at; at++)
            *at = (char)tolower((unsigned char)*at);
        add_if_present(&job->inputs, folder, file);
        free(file);
    }
    free(folder);
}

static void add_source_files(compilation *job) {
    for (size_t i = 0; i < job->text.files.count; i++)
        strings_add_once(&job->inputs, job->text.files.items[i].path);
}

bool compilation_begin(compilation *job, const char *path, language of, const char *encoding,
                       p31_error *error) {
    *job = (compilation){.path = path, .language = of};
    if (!source_text_read(&job->text, path, of, encoding, error))
        return false;
    warn_of_code_pages(&job->warnings, &job->text);
    if (!is_fortran(of))
        return true;
    if (!fortran_source_read(&job->fortran, &job->text, error))
        return false;
    warn_of_logicals(&job->warnings, &job->fortran);
    add_source_files(job);
    add_used_modules(job);
    return true;
}

void compilation_free(compilation *job) {
    for (size_t i = 0; i < job->warnings.count; i++)
        free(job->warnings.items[i].message);
    free(job->warnings.items);
    fortran_source_free(&job->fortran);
    source_text_free(&job->text);
    strings_free(&job->inputs);
}

/* Reads the prerequisites of the make rule that `cc -MMD` printed. */
static void read_dependencies(string_list *inputs, const char *rule) {
    const char *at = strchr(rule, ':');
    char *name = allocate(strlen(rule) + 1, 1);
    size_t length = 0;
    strings_free(inputs);
    for (at = at ? at + 1 : ""; *at; at++) {
        const bool escaped =
            (at[0] == '\\' && at[1] && strchr(" \t#", at[1])) || (at[0] == '$' && at[1] == '$');
        at += escaped || (at[0] == '\\' && at[1] == '\n');
        if (escaped || !isspace((unsigned char)*at)) {
            name[length++] = *at;
        } else if (length > 0) {
            name[length] = '\0';
            if (!is_source_copy(name))
                strings_add_once(inputs, name);
            length = 0;
        }
    }
    free(name);
}

/* Returns the compiler's standard output, or NULL on failure. */
static char *run_compiler(const compilation *job, string_list *words, const char *folder, bool show_warnings,
                          p31_error *error) {
    tool_result result;
    const bool ran = run_tool(&result, words, folder, error);
    if (show_warnings || !result.succeeded)
        fputs(result.messages, stderr);
    if (ran && !result.succeeded)
        set_error(error, P31_E_INPUT, "%s: compile error: the program does not compile", job->path);
    char *output = result.succeeded ? copy_text(result.output) : NULL;
    tool_result_free(&result);
    return output;
}

/* The name of a scratch folder in the line table would give the library other bytes each time. */
static void hide_working_folder(string_list *words, const char *folder) {
    char *real = realpath(folder, NULL);
    if (real)
        APPEND(words, format_text("-fdebug-prefix-map=%s=.", real));
    free(real);
}

/* Left to itself, the driver takes .C for C++, and knows neither .f77 nor .For. As there, FORTRAN whose
 * extension is in capitals is preprocessed. */
static const char *driver_language(const compilation *job) {
    const char *suffix = extension(job->path);
    const bool preprocessed = !strpbrk(suffix, "fortn") && strcmp(suffix, ".F77") != 0;
    if (job->language == LANGUAGE_FIXED_FORTRAN)
        return preprocessed ? "f77-cpp-input" : "f77";
    if (job->language == LANGUAGE_FREE_FORTRAN)
        return preprocessed ? "f95-cpp-input" : "f95";
    return "c";
}

/* Names the source, or its decoded copy in `folder`. `here` goes before a relative path, or is NULL. */
static void add_source_words(string_list *words, const compilation *job, const char *folder,
                             const char *here) {
    char *source = here && job->path[0] != '/' ? join_path(here, job->path) : path_as_argument(job->path);
    /* A character beyond ASCII takes more of a CHARACTER variable in UTF-8 than it did in its code page. */
    if (job->text.encoding && is_fortran(job->language))
        add_words(words, "-Wcharacter-truncation", NULL);
    if (job->text.needs_copies && job->language == LANGUAGE_FIXED_FORTRAN)
        add_words(words, "-ffixed-line-length-none", NULL);
    if (job->text.needs_copies)
        APPEND(words, format_text("-fdebug-prefix-map=%s/=./", folder));
    add_words(words, "-x", driver_language(job), "-I", NULL);
    APPEND(words, folder_of(source));
    add_words(words, "-c", NULL);
    APPEND(words, job->text.needs_copies ? main_copy_path(folder) : copy_text(source));
    free(source);
}

/* Returns the dump of a FORTRAN program, or the make rule of a C program. */
static char *compile_object(const compilation *job, const char *folder, bool for_inspection,
                            p31_error *error) {
    /* The compiler prefers a stale .mod file in its working folder, or beside the source, to the module that
     * it has just compiled. */
    const bool in_folder = has_statement(&job->fortran, "MODULE");
    char *here = in_folder ? getcwd(NULL, 0) : NULL;
    if (job->text.needs_copies && !write_source_copies(&job->text, folder, here, error)) {
        free(here);
        return NULL;
    }
    string_list words = compiler_words(job->language);
    char *object = join_path(in_folder ? "." : folder, "program.o");
    if (is_fortran(job->language))
        add_words(&words, "-fdump-fortran-original", "-J", in_folder ? "." : folder, NULL);
    else
        add_words(&words, "-MMD", "-MF", "-", "-MT", "program", NULL);
    /* Position-independent code would put constant tables of pointers among the variables. With DWARF 5,
     * nm names the file that was compiled, whatever a line marker says. */
    if (for_inspection)
        add_words(&words, "-O0", "-gdwarf-4", "-fno-pic", is_fortran(job->language) ? NULL : "-fno-builtin",
                  NULL);
    else
        add_words(&words, "-O1", NULL);
    if (in_folder)
        hide_working_folder(&words, folder);
    add_source_words(&words, job, in_folder ? "." : folder, here);
    add_words(&words, "-o", object, NULL);
    free(object);
    free(here);
    return run_compiler(job, &words, in_folder ? folder : NULL, !for_inspection, error);
}

bool compile_for_inspection(compilation *job, const char *folder, p31_error *error) {
    char *output = compile_object(job, folder, true, error);
    const bool compiled = output != NULL;
    free(output);
    return compiled;
}

/* The C source that makes every built program look alike: it has `p31_program`, and may state its power. */
static bool write_glue(const compilation *job, const char *dump, const char *path, p31_error *error) {
    int power = 0;
    fortran_entry entry = {0};
    bool written = find_power_comment(&power, job->text.files.items[0].text, job->path, error) &&
                   (!is_fortran(job->language) || find_fortran_entry(&entry, &job->fortran, dump, error));
    if (written) {
        text_builder glue;
        FILE *out = text_open(&glue);
        if (is_fortran(job->language))
            write_fortran_caller(out, &entry);
        fprintf(out, "__attribute__((weak)) const int p31_program_power = %d;\n", power);
        char *text = text_close(&glue);
        written = write_file(path, text, glue.size, error);
        free(text);
    }
    fortran_entry_free(&entry);
    return written;
}

static bool link_library(const compilation *job, const char *folder, const char *glue, p31_error *error) {
    string_list words = driver_words(job->language);
    char *headers = interface_folder(LANGUAGE_C);
    if (headers)
        add_words(&words, "-I", headers, NULL);
    /* With -Bsymbolic the program's own names win over those of the command and the C library. */
    add_words(&words, "-shared", "-Wl,-Bsymbolic", glue, NULL);
    APPEND(&words, join_path(folder, "program.o"));
    add_words(&words, "-lm", "-o", NULL);
    APPEND(&words, join_path(folder, "program.so"));
    char *output = run_compiler(job, &words, NULL, true, error);
    const bool linked = output != NULL;
    free(output);
    free(headers);
    return linked;
}

bool compile_library(compilation *job, const char *folder, p31_error *error) {
    char *output = compile_object(job, folder, false, error);
    if (!output)
        return false;
    if (job->language == LANGUAGE_C)
        read_dependencies(&job->inputs, output);
    if (job->text.needs_copies)
        add_source_files(job);
    char *glue = join_path(folder, "glue.c");
    const bool built = write_glue(job, output, glue, error) && link_library(job, folder, glue, error);
    free(glue);
    free(output);
    return built;
}
