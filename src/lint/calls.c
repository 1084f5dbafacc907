#include "lint/lint.h"

#include "base/error.h"
#include "base/path.h"

#include <stdio.h>
#include <string.h>

static void report_symbol(p31_lint_job *job, const p31_object_symbol *at, const char *what,
                          const char *reason) {
    const char *colon = at->place ? strrchr(at->place, ':') : NULL;
    const char *path = colon ? p31_pool_span(job->pool, at->place, (size_t)(colon - at->place)) : job->path;
    const bool in_program = strcmp(p31_base_name(path), p31_base_name(job->path)) == 0;
    const char *in_module = strstr(at->name, "_MOD_");
    const char *name = p31_name_in_source(job->pool, in_module ? in_module + strlen("_MOD_") : at->name);
    p31_lint_report(job, P31_SEVERITY_ERROR, in_program ? job->path : path,
                    colon ? strtoul(colon + 1, NULL, 10) : 0, "%s %s%s", what, name, reason);
}

/* These carry out FORTRAN statements, which are reported as statements. */
static bool serves_a_statement(const char *name) {
    static const char *const starts[] = {"st_",    "transfer_", "stop_",      "error_stop_",
                                         "pause_", "set_args",  "set_options"};
    const char *rest = p31_skip_prefix(name, "_gfortran_");
    for (size_t i = 0; rest && i < P31_COUNT(starts); i++)
        if (p31_skip_prefix(rest, starts[i]))
            return true;
    return false;
}

static void check_import(p31_lint_job *job, const p31_object_symbol *import, p31_language of) {
    const int level = p31_interface_level_of(import->name);
    if (level > job->summary.level) {
        job->summary.level = level;
        snprintf(job->summary.level_reason, sizeof job->summary.level_reason, "%s",
                 p31_name_in_source(job->pool, import->name));
    }
    if (p31_is_fortran(of) && serves_a_statement(import->name))
        return;
    const p31_import_kind kind = p31_classify_import(import->name);
    if (kind == P31_IMPORT_PRINTING)
        report_symbol(job, import, "uses", ": a supplier's program does no input or output (A.2.3.2)");
    else if (kind == P31_IMPORT_STOP)
        report_symbol(job, import, "calls", ", which ends the process as STOP does (A.2.3.2)");
    else if (kind == P31_IMPORT_OTHER)
        report_symbol(job, import, "calls", ", which is neither the interface nor mathematics");
}

/* One with an initial value has been reported as a statement. The compiler's own names start with `_`. */
static bool is_module_variable(const p31_object_symbol *each) {
    const char *mark = strstr(each->name, "_MOD_");
    return strchr("bB", each->type) && mark && mark[strlen("_MOD_")] != '_';
}

void p31_lint_symbols(p31_lint_job *job, const p31_object_symbols *symbols, p31_language of) {
    for (size_t i = 0; i < symbols->count; i++) {
        const p31_object_symbol *each = &symbols->items[i];
        if (each->type == 'U')
            check_import(job, each, of);
        else if (of == P31_LANGUAGE_C && strchr("bBdDC", each->type))
            report_symbol(job, each, "the variable",
                          " outlives a call, as SAVE and COMMON do (A.2.3.2); make it const or local");
        else if (of == P31_LANGUAGE_C && each->type == 'T' && strcmp(each->name, "main") == 0)
            report_symbol(job, each, "defines", ", as PROGRAM does (A.2.3.2); the entry is p31_program");
        else if (p31_is_fortran(of) && is_module_variable(each))
            report_symbol(job, each, "the module variable",
                          " outlives a call, as SAVE and COMMON do (A.2.3.2); make it a PARAMETER or local");
        else if (p31_is_fortran(of) && strcmp(each->name, "MAIN__") == 0 && !job->has_program_statement)
            report_symbol(job, &(p31_object_symbol){.name = "PROGRAM", .place = each->place},
                          "statements outside a subroutine form a main", ", which is forbidden (A.2.3.2)");
    }
}
