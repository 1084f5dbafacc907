#include "program/python_source.h"

#include "base/error.h"
#include "base/file.h"
#include "base/own_folder.h"
#include "base/path.h"
#include "program/language.h"
#include "program/process.h"

#include <glob.h>
#include <string.h>

#define SURVEY "_survey.py"

/* The package is beside the command in the build folder, around the library in a wheel, and else under the
 * same prefix. */
static const char *find_package(p31_pool *pool) {
    static const char *const places[] = {"python/plib31", ".", "../lib/python3*/*-packages/plib31",
                                         "../python3*/*-packages/plib31"};
    char home[PATH_MAX];
    if (!p31_own_folder(home))
        return NULL;
    p31_text literal = {0};
    for (const char *at = home; *at; at++)
        p31_text_printf(&literal, "%s%c", strchr("*?[\\", *at) ? "\\" : "", *at);
    const char *top = p31_pool_take(pool, &literal), *package = NULL;
    for (size_t i = 0; !package && i < P31_COUNT(places); i++) {
        glob_t found = {0};
        if (glob(p31_pool_printf(pool, "%s/%s/" SURVEY, top, places[i]), 0, NULL, &found) == 0)
            package = p31_folder_of(pool, found.gl_pathv[0]);
        globfree(&found);
    }
    return package;
}

/* Returns the program's fault, or NULL. */
static const char *take_facts(p31_pool *pool, p31_python_source *source, char *facts) {
    const char *fault = NULL;
    for (char *value; (value = strsep(&facts, "\n")) != NULL;) {
        const char *key = strsep(&value, " ");
        if (!value || !*value)
            continue;
        if (strcmp(key, "executable") == 0)
            source->executable = value;
        else if (strcmp(key, "library") == 0)
            source->library = value;
        else if (strcmp(key, "input") == 0)
            p31_strings_add(pool, &source->modules, value);
        else if (strcmp(key, "parameter") == 0)
            p31_strings_add(pool, &source->required, value);
        else if (strcmp(key, "call") == 0)
            p31_strings_add(pool, &source->calls, value);
        else if (strcmp(key, "fault") == 0)
            fault = value;
    }
    return fault;
}

static p31_status ask(p31_pool *pool, p31_python_source *source, const char *interpreter, const char *path,
                      p31_error *error) {
    *source = (p31_python_source){.package = source->package};
    p31_strings words = {0};
    p31_add_words(pool, &words, interpreter, "-I", "-S", p31_join_path(pool, source->package, SURVEY), path,
                  NULL);
    p31_tool_result result;
    const p31_status status = p31_run_tool(pool, &result, &words, NULL, error);
    if (status != P31_OK)
        return status;
    const char *fault = take_facts(pool, source, result.output);
    if (!result.succeeded || !source->library || !source->executable)
        return p31_fail(error, P31_E_UNAVAILABLE,
                        "%s is not Python 3.9 or later with its shared library (libpython3): install that, "
                        "or name another interpreter in PLIB31_PYTHON",
                        interpreter);
    return fault ? p31_fail(error, P31_E_INPUT, "%s", fault) : P31_OK;
}

p31_status p31_survey_python(p31_pool *pool, p31_python_source *source, const char *path, p31_error *error) {
    static const char system_python[] = "/usr/bin/python3";
    char *text;
    size_t size;
    int power = 0;
    p31_status status = p31_file_read(&text, &size, path, P31_PROGRAM_SIZE_LIMIT, error);
    if (status == P31_OK)
        status = p31_find_power_comment(&power, text, path, error);
    free(text);
    *source = (p31_python_source){.package = find_package(pool)};
    if (status == P31_OK && !source->package)
        status = p31_fail(error, P31_E_UNAVAILABLE,
                          "a program in Python needs the package plib31: install python3-plib31");
    if (status != P31_OK)
        return p31_pool_status(pool, status, error);
    const char *named = getenv("PLIB31_PYTHON");
    const bool is_named = named && *named;
    status = ask(pool, source, is_named ? named : "python3", path, error);
    if (status == P31_E_UNAVAILABLE && !is_named && p31_is_file(system_python))
        status = ask(pool, source, system_python, path, error);
    source->power = power;
    return p31_pool_status(pool, status, error);
}
