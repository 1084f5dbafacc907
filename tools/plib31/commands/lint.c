#include "commands/commands.h"

#include "lint/lint.h"
#include "program/cache.h"
#include "program/compiler.h"
#include "support/files.h"

static bool lint_compiled(lint_result *result, const char *path, language of, p31_error *error) {
    symbol_table table;
    const bool read = read_symbols(&table, path, of == LANGUAGE_BUILT, error);
    if (read)
        lint_symbols(result, &table, of);
    symbol_table_free(&table);
    return read;
}

static bool lint_source(lint_result *result, language of, const char *encoding, p31_error *error) {
    char *folder = make_scratch_folder(NULL, error);
    if (!folder)
        return false;
    compilation job;
    bool checked = compilation_begin(&job, result->path, of, encoding, error);
    for (size_t i = 0; i < job.warnings.count; i++) {
        const source_warning *each = &job.warnings.items[i];
        lint_report(result, P31_SEVERITY_WARNING, each->path, each->line, "%s", each->message);
    }
    if (checked && is_fortran(of))
        lint_statements(result, &job.fortran);
    char *object = join_path(folder, "program.o");
    checked =
        checked && compile_for_inspection(&job, folder, error) && lint_compiled(result, object, of, error);
    result->needs_encoding = job.text.encoding != NULL;
    compilation_free(&job);
    remove_tree(folder);
    free(object);
    free(folder);
    return checked;
}

static exit_status lint_program(const char *path, const char *encoding, bool *needs_encoding) {
    lint_result result = {.path = path, .level = 1};
    language of;
    p31_error error;
    if (!find_language(&of, path, &error) ||
        !(of == LANGUAGE_BUILT ? lint_compiled(&result, path, of, &error)
                               : lint_source(&result, of, encoding, &error)))
        return complain(&error);
    *needs_encoding |= result.needs_encoding;
    print_line(stdout, "%s: needs interface level %d%s%s; %zu error%s, %zu warning%s", path, result.level,
               result.level_reason ? ", for " : "", result.level_reason ? result.level_reason : "",
               result.errors, plural(result.errors), result.warnings, plural(result.warnings));
    free(result.level_reason);
    return result.errors > 0 ? EXIT_FAULTY : EXIT_FINE;
}

static exit_status lint(const arguments *given) {
    exit_status status = EXIT_FINE;
    bool needs_encoding = false;
    for (size_t i = 0; i < given->operands.count; i++)
        status = worse(
            status, lint_program(given->operands.items[i], option_text(given, "encoding"), &needs_encoding));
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
