#include "lint/lint.h"

#include "base/folder.h"
#include "base/path.h"
#include "program/compiler.h"
#include "program/python_source.h"

#include <stdio.h>

static p31_status lint_compiled(p31_lint_job *job, const char *path, p31_language of, p31_error *error) {
    p31_object_symbols symbols;
    const p31_status status = p31_read_symbols(job->pool, &symbols, path, of == P31_LANGUAGE_BUILT, error);
    if (status == P31_OK)
        p31_lint_symbols(job, &symbols, of);
    return status;
}

static p31_status lint_source(p31_lint_job *job, p31_language of, p31_error *error) {
    const char *folder;
    p31_status status = p31_make_scratch_folder(job->pool, &folder, NULL, error);
    if (status != P31_OK)
        return status;
    p31_compilation source = {.pool = job->pool, .options = job->options, .path = job->path, .language = of};
    status = p31_compilation_begin(&source, error);
    for (size_t i = 0; i < source.warnings.count; i++) {
        const p31_source_warning *each = &source.warnings.items[i];
        p31_lint_report(job, P31_SEVERITY_WARNING, each->path, each->line, "%s", each->message);
    }
    if (status == P31_OK && p31_is_fortran(of))
        p31_lint_statements(job, &source.fortran);
    if (status == P31_OK)
        status = p31_compile_for_inspection(&source, folder, error);
    if (status == P31_OK)
        status = lint_compiled(job, p31_join_path(job->pool, folder, "program.o"), of, error);
    job->summary.needs_encoding = source.text.encoding != NULL;
    p31_remove_tree(folder);
    return status;
}

/* Python may do what it likes, so there is only its syntax to check, and the level that its calls need. */
static p31_status lint_python(p31_lint_job *job, p31_error *error) {
    p31_python_source source;
    const p31_status status = p31_survey_python(job->pool, &source, job->path, error);
    for (size_t i = 0; i < source.calls.count; i++) {
        const p31_function_info *called = p31_function_find(source.calls.items[i]);
        if (called && called->level > job->summary.level) {
            job->summary.level = called->level;
            snprintf(job->summary.level_reason, sizeof job->summary.level_reason, "%s",
                     source.calls.items[i]);
        }
    }
    return status;
}

p31_status p31_lint(p31_lint_summary *summary, const char *path, const p31_build_options *options,
                    p31_error *error) {
    const p31_build_options usual = {0};
    p31_pool pool = {0};
    p31_lint_job job = {
        .pool = &pool, .options = options ? options : &usual, .path = path, .summary.level = 1};
    p31_language of;
    p31_status status = p31_find_language(&of, path, error);
    if (status == P31_OK && of == P31_LANGUAGE_PYTHON)
        status = lint_python(&job, error);
    else if (status == P31_OK)
        status =
            of == P31_LANGUAGE_BUILT ? lint_compiled(&job, path, of, error) : lint_source(&job, of, error);
    *summary = job.summary;
    status = p31_pool_status(&pool, status, error);
    p31_pool_free(&pool);
    return status;
}
