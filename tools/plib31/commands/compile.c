#include "commands/commands.h"

#include "program/cache.h"

static exit_status compile(const arguments *given) {
    const char *path = option_text(given, "output");
    if (!path)
        wrong_usage(given, "name the output with -o");
    built_program program;
    p31_output *output = NULL;
    p31_error error;
    digest copied;
    const bool written = build_program(&program, given->operands.items[0], &error) &&
                         p31_output_open(&output, path, &error) == P31_OK &&
                         digest_file(&copied, NULL, program.library, output, &error) &&
                         p31_output_commit(output, &error) == P31_OK;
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
    .options = {OPTIONS},
    .run = compile,
};
