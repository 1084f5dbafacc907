#include "commands/commands.h"

#include "commands/program_options.h"

#include <plib31/lint.h>

static exit_status lint_program(const char *path, const p31_build_options *options, bool *needs_encoding) {
    p31_lint_summary result;
    p31_error error;
    if (p31_lint(&result, path, options, &error) != P31_OK)
        return complain(&error);
    *needs_encoding |= result.needs_encoding;
    print_line(stdout, "%s: needs interface level %d%s%s; %zu error%s, %zu warning%s", path, result.level,
               *result.level_reason ? ", for " : "", result.level_reason, result.errors,
               plural(result.errors), result.warnings, plural(result.warnings));
    return result.errors > 0 ? EXIT_FAULTY : EXIT_FINE;
}

static exit_status lint(const arguments *given) {
    const p31_build_options options = build_options_from(given);
    exit_status status = EXIT_FINE;
    bool needs_encoding = false;
    for (size_t i = 0; i < given->operands.count; i++)
        status = worse(status, lint_program(given->operands.items[i], &options, &needs_encoding));
    if (status == EXIT_FINE && !needs_encoding)
        warn_of_idle_source_encoding(given);
    return status;
}

const command LINT_COMMAND = {
    .name = "lint",
    .operands = "PROGRAM...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "Report what ISO 13584-31 forbids a supplier's program",
    .details =
        "It names input and output, STOP, COMMON, SAVE and the rest of A.2.3, calls to anything but the\n"
        "interface and mathematics, and the interface level that the program needs. The program is not run.",
    .options = {SOURCE_OPTIONS},
    .run = lint,
};
