#include "plib31/program.h"

#include "base/error.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/folder.h"
#include "base/path.h"
#include "program/cache.h"
#include "program/seal.h"

static p31_status take_library(p31_built_program *program, p31_error *error) {
    const char *path = program->source;
    /* dlopen searches the system's folders for a name without a slash. */
    program->library = p31_pool_printf(&program->pool, "%s%s", path[0] == '/' ? "" : "./", path);
    if (p31_is_cut_library(path))
        return p31_fail(error, P31_E_INPUT, "%s is cut short; copy or compile it again", path);
    return p31_sum_file(&program->content, path, NULL, error);
}

static p31_status take_python(p31_built_program *program, p31_error *error) {
    p31_status status = p31_survey_python(&program->pool, &program->python, program->source, error);
    for (size_t i = 0; i < program->python.modules.count; i++)
        p31_strings_add(&program->pool, &program->inputs, program->python.modules.items[i]);
    p31_digest all = p31_sum_begin();
    for (size_t i = 0; status == P31_OK && i < program->inputs.count; i++) {
        p31_sum each = {0};
        status = p31_sum_file(&each, program->inputs.items[i], NULL, error);
        p31_sum_add(&all, each.hex);
    }
    program->content = p31_sum_end(&all);
    return status;
}

static p31_status build(p31_built_program *program, const char *path, const p31_build_options *options,
                        p31_error *error) {
    p31_pool *pool = &program->pool;
    program->source = p31_pool_copy(pool, path);
    program->name = p31_valid_text(pool, p31_stem(pool, path));
    p31_strings_add(pool, &program->inputs, program->source);
    p31_status status = p31_pool_status(pool, p31_find_language(&program->language, path, error), error);
    if (status == P31_OK && program->language == P31_LANGUAGE_PYTHON)
        status = take_python(program, error);
    else if (status == P31_OK)
        status = program->language == P31_LANGUAGE_BUILT ? take_library(program, error)
                                                         : p31_build_through_cache(program, options, error);
    return p31_pool_status(pool, status, error);
}

p31_status p31_program_build(p31_built_program **program, const char *path, const p31_build_options *options,
                             p31_error *error) {
    *program = calloc(1, sizeof **program);
    if (!*program)
        return p31_fail_memory(error);
    const p31_status status = build(*program, path, options ? options : &(p31_build_options){0}, error);
    if (status != P31_OK) {
        p31_built_program_free(*program);
        *program = NULL;
    }
    return status;
}

void p31_built_program_free(p31_built_program *program) {
    if (!program)
        return;
    if (program->scratch)
        p31_remove_tree(program->scratch);
    p31_pool_free(&program->pool);
    free(program);
}

const char *p31_program_input(const p31_built_program *program, size_t index) {
    return index < program->inputs.count ? program->inputs.items[index] : NULL;
}

bool p31_program_needs_encoding(const p31_built_program *program) {
    return program->needs_encoding;
}

p31_status p31_program_save(const p31_built_program *program, const char *path, p31_error *error) {
    if (!program->library)
        return p31_fail(error, P31_E_USAGE, "%s is in Python, which runs as it is and is not compiled",
                        program->source);
    p31_output *output = NULL;
    p31_sum copied;
    p31_status status = p31_spare_inputs(path, program->inputs.items, program->inputs.count, error);
    if (status == P31_OK)
        status = p31_output_open(&output, path, error);
    if (status == P31_OK)
        status = p31_sum_file(&copied, program->library, output, error);
    if (status == P31_OK)
        status = p31_output_commit(output, error);
    p31_output_close(output);
    return status;
}
