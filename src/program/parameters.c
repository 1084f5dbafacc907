#include "program/parameters.h"

#include "base/error.h"
#include "base/file.h"
#include "program/fortran_entry.h"
#include "program/workers.h"

#include <dlfcn.h>
#include <regex.h>

/* For loading alone, which runs none of the supplier's code in FORTRAN. */
static const p31_run_limits LOADING_LIMITS = {.seconds = 600, .mebibytes = UINT32_MAX};

typedef struct inquiry {
    p31_pool *pool;
    p31_strings *names;
    const p31_built_program *program;
} inquiry;

/* In a worker, so that the caller's process does not gain FORTRAN's run-time library. */
static void read_required(void *context, size_t index, p31_program_worker *self, p31_text *result) {
    (void)index, (void)self;
    void *handle = dlopen(((const inquiry *)context)->program->library, RTLD_LAZY);
    const char *names = handle ? dlsym(handle, P31_REQUIRED_PARAMETERS_SYMBOL) : NULL;
    p31_text_puts(result, names ? names : "");
}

/* A program that does not load says so when it is run. */
static void take_required(void *context, size_t index, const char *result, size_t size,
                          const p31_error *failure) {
    (void)index, (void)size;
    const inquiry *job = context;
    job->pool->failed |= failure && failure->status == P31_E_MEMORY;
    p31_strings_split(job->pool, job->names, result, " ");
}

static p31_status list_mentioned(const inquiry *job, p31_error *error) {
    static const char pattern[] = "p31_param_[a-z_]+\\s*\\([^,;]+,\\s*\"([^\"]+)\"";
    regex_t call;
    if (regcomp(&call, pattern, REG_EXTENDED) != 0)
        return p31_fail_memory(error);
    char *text;
    size_t size;
    const p31_status status =
        p31_file_read(&text, &size, job->program->source, P31_PROGRAM_SIZE_LIMIT, error);
    regmatch_t found[2];
    for (const char *at = text; at && regexec(&call, at, P31_COUNT(found), found, 0) == 0;
         at += found[0].rm_eo)
        p31_strings_add(
            job->pool, job->names,
            p31_pool_span(job->pool, at + found[1].rm_so, (size_t)(found[1].rm_eo - found[1].rm_so)));
    regfree(&call);
    free(text);
    return status;
}

p31_status p31_program_parameter_names(p31_pool *pool, p31_strings *names, bool *are_required,
                                       const p31_built_program *program, p31_error *error) {
    *names = (p31_strings){0};
    inquiry job = {pool, names, program};
    const p31_task_list task = {
        .count = 1, .processes = 1, .context = &job, .work = read_required, .done = take_required};
    p31_status status = P31_OK;
    if (p31_is_fortran(program->language))
        status = p31_run_tasks(&task, &(p31_worker_terms){.limits = LOADING_LIMITS}, error);
    for (size_t i = 0; i < program->python.required.count; i++)
        p31_strings_add(pool, names, program->python.required.items[i]);
    *are_required = names->count > 0;
    if (program->language == P31_LANGUAGE_C)
        status = list_mentioned(&job, error);
    return p31_pool_status(pool, status, error);
}
