#include "commands/commands.h"

#include "program/cache.h"
#include "support/files.h"

#include <strings.h>

static exit_status compile(const arguments *given) {
    const char *path = option_text(given, "output");
    if (!path)
        wrong_usage(given, "name the output with -o");
    if (strcasecmp(extension(path), ".so") != 0)
        wrong_usage(given, "the output's name must end in .so, as that of a built program does: %s", path);
    built_program program;
    p31_output *output = NULL;
    p31_error error;
    digest copied;
    const bool written =
        build_program(&program, given->operands.items[0], option_text(given, "encoding"), &error) &&
        spares_inputs(path, &program.inputs, &error) && p31_output_open(&output, path, &error) == P31_OK &&
        digest_file(&copied, NULL, program.library, output, &error) &&
        p31_output_commit(output, &error) == P31_OK;
    if (written && !program.needs_encoding)
        warn_of_idle_source_encoding(given);
    p31_output_close(output);
    built_program_free(&program);
    return written ? EXIT_FINE : complain(&error);
}

static const option OPTIONS[] = {{"output", "OUT.so", "the library to write", 'o'}, {0}};

const command COMPILE_COMMAND = {
    .name = "compile",
    .operands = "PROGRAM -o OUT.so",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Build a program into a library that runs without a compiler",
    .details =
        "`run` and `family` take the library in place of the source, with the same parameters and power.",
    .options = {OPTIONS, SOURCE_OPTIONS},
    .run = compile,
};
