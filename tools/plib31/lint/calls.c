#include "lint/lint.h"

#include "support/files.h"

#include <string.h>

static void report_symbol(lint_result *result, const symbol *at, const char *what, const char *reason) {
    const char *colon = at->place ? strrchr(at->place, ':') : NULL;
    char *path = colon ? copy_span(at->place, (size_t)(colon - at->place)) : copy_text(result->path);
    const bool in_program = strcmp(base_name(path), base_name(result->path)) == 0;
    const char *in_module = strstr(at->name, "_MOD_");
    char *name = source_name(in_module ? in_module + strlen("_MOD_") : at->name);
    lint_report(result, P31_SEVERITY_ERROR, in_program ? result->path : path,
                colon ? strtoul(colon + 1, NULL, 10) : 0, "%s %s%s", what, name, reason);
    free(name);
    free(path);
}

/* These carry out FORTRAN statements, which are reported as statements. */
static bool serves_a_statement(const char *name) {
    static const char *const starts[] = {"st_",    "transfer_", "stop_",      "error_stop_",
                                         "pause_", "set_args",  "set_options"};
    const char *rest = skip_prefix(name, "_gfortran_");
    for (size_t i = 0; rest && i < COUNT(starts); i++)
        if (skip_prefix(rest, starts[i]))
            return true;
    return false;
}

static void check_import(lint_result *result, const symbol *import, language of) {
    const int level = interface_level_of(import->name);
    if (level > result->level) {
        free(result->level_reason);
        result->level = level;
        result->level_reason = source_name(import->name);
    }
    if (is_fortran(of) && serves_a_statement(import->name))
        return;
    const import_kind kind = classify_import(import->name);
    if (kind == IMPORT_PRINTING)
        report_symbol(result, import, "uses", ": a supplier's program does no input or output (A.2.3.2)");
    else if (kind == IMPORT_STOP)
        report_symbol(result, import, "calls", ", which ends the process as STOP does (A.2.3.2)");
    else if (kind == IMPORT_OTHER)
        report_symbol(result, import, "calls", ", which is neither the interface nor mathematics");
}

/* One with an initial value has been reported as a statement. The compiler's own names start with `_`. */
static bool is_module_variable(const symbol *each) {
    const char *mark = strstr(each->name, "_MOD_");
    return strchr("bB", each->type) && mark && mark[strlen("_MOD_")] != '_';
}

void lint_symbols(lint_result *result, const symbol_table *table, language of) {
    for (size_t i = 0; i < table->symbols.count; i++) {
        const symbol *each = &table->symbols.items[i];
        if (each->type == 'U')
            check_import(result, each, of);
        else if (of == LANGUAGE_C && strchr("bBdDC", each->type))
            report_symbol(result, each, "the variable",
                          " outlives a call, as SAVE and COMMON do (A.2.3.2); make it const or local");
        else if (of == LANGUAGE_C && each->type == 'T' && strcmp(each->name, "main") == 0)
            report_symbol(result, each, "defines", ", as PROGRAM does (A.2.3.2); the entry is p31_program");
        else if (is_fortran(of) && is_module_variable(each))
            report_symbol(result, each, "the module variable",
                          " outlives a call, as SAVE and COMMON do (A.2.3.2); make it a PARAMETER or local");
        else if (is_fortran(of) && strcmp(each->name, "MAIN__") == 0 && !result->has_program_statement)
            report_symbol(result, &(symbol){.name = "PROGRAM", .place = each->place},
                          "statements outside a subroutine form a main", ", which is forbidden (A.2.3.2)");
    }
}
