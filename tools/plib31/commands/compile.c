#include "commands/commands.h"

#include "commands/program_options.h"

#include <string.h>
#include <strings.h>

static exit_status compile(const arguments *given) {
    const char *path = option_text(given, "output");
    if (!path)
        wrong_usage(given, "name the output with -o");
    const char *dot = strrchr(path, '.');
    if (!dot || dot == path || dot[-1] == '/' || strcasecmp(dot, ".so") != 0)
        wrong_usage(given, "the output's name must end in .so, as that of a built program does: %s", path);
    const p31_build_options options = build_options_from(given);
    p31_built_program *program;
    p31_error error;
    const bool written = p31_program_build(&program, given->operands.items[0], &options, &error) == P31_OK &&
                         p31_program_save(program, path, &error) == P31_OK;
    if (written && !p31_program_needs_encoding(program))
        warn_of_idle_source_encoding(given);
    p31_built_program_free(program);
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
