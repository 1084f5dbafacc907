#include "program/fortran_entry.h"

#include "base/error.h"

#include <string.h>

static char *copy_in_case(p31_pool *pool, const char *name, char (*change)(char)) {
    char *copy = p31_pool_span(pool, name, p31_fortran_name_length(name));
    for (char *at = copy; *at; at++)
        *at = change(*at);
    return copy;
}

/* What follows `mark` in `text`, or "". */
static const char *past(const char *text, const char *mark) {
    const char *at = strstr(text, mark);
    return at ? at + strlen(mark) : "";
}

/* A copy of the lines about one symbol of the first scope in `scope`; empty when it has none. */
static char *symbol_lines(p31_pool *pool, const char *scope, const char *name) {
    const char *mark = p31_pool_printf(pool, "|| symbol: '%s'", name);
    const char *start = past(scope, mark);
    const char *end = strstr(start, "\n\n");
    char *lines = p31_pool_span(pool, start, end ? (size_t)(end - start) : strlen(start));
    char *next = strstr(lines, "symtree:");
    if (next)
        *next = '\0';
    return lines;
}

static bool has_attribute(const char *lines, const char *attribute) {
    const char *list = past(lines, "attributes: ");
    const char *end = list + strcspn(list, "\n");
    for (const char *at = list; (at = strstr(at, attribute)) != NULL && at < end; at++)
        if (at > list && strchr(" (", at[-1]) && strchr(" )", at[strlen(attribute)]))
            return true;
    return false;
}

/* False for a type that no parameter can have. */
static bool read_type(p31_dummy_argument *dummy, const char *lines) {
    static const char *const types[] = {"REAL ", "INTEGER ", "LOGICAL ", "CHARACTER "};
    static const char *const compound[] = {"DIMENSION", "PROCEDURE", "POINTER", "ALLOCATABLE"};
    for (size_t i = 0; i < P31_COUNT(compound); i++)
        if (has_attribute(lines, compound[i]))
            return false;
    for (size_t i = 0; i < P31_COUNT(types); i++) {
        const char *size = p31_skip_prefix(past(lines, "type spec : ("), types[i]);
        if (!size)
            continue;
        dummy->type = (p31_dummy_type)i;
        dummy->size = strtol(size, NULL, 10);
        if (dummy->type == P31_DUMMY_CHARACTER)
            return !dummy->by_value && (dummy->size > 0 || p31_skip_prefix(size, "()"));
        return dummy->size <= 8 && !(dummy->by_value && dummy->optional);
    }
    return false;
}

static p31_status read_dummies(p31_pool *pool, p31_fortran_entry *entry, const char *scope, const char *list,
                               const p31_fortran_statement *header, p31_error *error) {
    while (*(list += strspn(list, " ")) && *list != '\n') {
        const char *name = copy_in_case(pool, list, p31_lower);
        const char *lines = symbol_lines(pool, scope, name);
        p31_dummy_argument dummy = {.name = copy_in_case(pool, list, p31_upper),
                                    .by_value = has_attribute(lines, "VALUE"),
                                    .optional = has_attribute(lines, "OPTIONAL"),
                                    .is_result = has_attribute(lines, "DUMMY(OUT)")};
        const bool is_simple = read_type(&dummy, lines);
        P31_POOL_PUSH(pool, &entry->dummies, dummy);
        list += strlen(name);
        if (!is_simple)
            return p31_fail(
                error, P31_E_INPUT,
                "%s:%zu: the first subroutine is the entry, and its argument %s cannot be a parameter: "
                "it must be one REAL, DOUBLE PRECISION, INTEGER, LOGICAL or CHARACTER value",
                header->path, header->line, dummy.name[0] ? dummy.name : "*");
    }
    return P31_OK;
}

/* A subroutine that has ENTRY statements is dumped as `master.N.name`. */
static const char *find_scope(const char *dump, bool is_contained, const char *name) {
    const char *mark = is_contained ? "\n  procedure name = " : "\nprocedure name = ";
    const char *scope = dump;
    for (; (scope = strstr(scope, mark)) != NULL; scope++) {
        const char *numbered = p31_skip_prefix(scope + strlen(mark), "master.");
        const char *rest = p31_skip_prefix(numbered ? past(numbered, ".") : scope + strlen(mark), name);
        if (rest && *rest == '\n')
            break;
    }
    return scope;
}

/* The scope of the module that holds `inner`, or NULL when `inner` is inside something else. */
static const char *enclosing_module(p31_pool *pool, const char *dump, const char *inner) {
    static const char mark[] = "\nprocedure name = ";
    const char *outer = "";
    for (const char *at = dump; (at = strstr(at, mark)) != NULL && at < inner; at++)
        outer = at + strlen(mark);
    const char *name = copy_in_case(pool, outer, p31_lower);
    const char *lines = symbol_lines(pool, outer, name);
    const bool is_module = has_attribute(lines, "MODULE");
    return is_module ? outer : NULL;
}

static char *linker_name(p31_pool *pool, const char *lines, const char *module, const char *name) {
    const char *label = past(lines, "binding_label: '");
    if (*label)
        return p31_pool_span(pool, label, p31_fortran_name_length(label));
    return module ? p31_pool_printf(pool, "__%.*s_MOD_%s", (int)p31_fortran_name_length(module), module, name)
                  : p31_pool_printf(pool, "%s_", name);
}

/* The dump does not show that a bare PRIVATE, outside any derived type, hides all that is not PUBLIC. */
static bool is_private_by_default(const p31_fortran_source *source, const p31_fortran_statement *header) {
    bool in_type = false;
    for (const p31_fortran_statement *at = header; at > source->statements.items;) {
        at--;
        if (p31_is_assignment(at->text) || p31_skip_prefix(at->text, "MODULEPROCEDURE"))
            continue;
        if (p31_skip_prefix(at->text, "MODULE"))
            break;
        if (p31_skip_prefix(at->text, "ENDTYPE") ||
            (p31_skip_prefix(at->text, "TYPE") && !p31_skip_prefix(at->text, "TYPE(")))
            in_type = at->text[0] == 'E';
        if (!in_type && strcmp(at->text, "PRIVATE") == 0)
            return true;
    }
    return false;
}

static bool is_used(const p31_fortran_source *source, const char *module) {
    const size_t length = p31_fortran_name_length(module);
    for (size_t i = 0; i < source->statements.count; i++) {
        const char *used = p31_used_module(source->statements.items[i].text);
        if (used && p31_fortran_name_length(used) == length && p31_equal_nocase_n(used, module, length))
            return true;
    }
    return false;
}

/* Leaves `entry->symbol` NULL when the subroutine cannot be called from outside. A module that the file
 * itself uses holds helpers, which are passed over unless `helpers_too`. */
static p31_status try_subroutine(p31_pool *pool, p31_fortran_entry *entry, const p31_fortran_source *source,
                                 const p31_fortran_statement *header, const char *dump, bool helpers_too,
                                 p31_error *error) {
    const char *name = copy_in_case(pool, p31_subroutine_name(header->text), p31_lower);
    const char *external = find_scope(dump, false, name);
    const char *scope = external ? external : find_scope(dump, true, name);
    const char *module = scope && !external ? enclosing_module(pool, dump, scope) : NULL;
    if (!external && (!module || (!helpers_too && is_used(source, module))))
        return P31_OK;
    const char *lines = symbol_lines(pool, module ? module : scope, name);
    if (strstr(lines, "PRIVATE") ||
        (module && !strstr(lines, "PUBLIC") && is_private_by_default(source, header)))
        return P31_OK;
    entry->symbol = linker_name(pool, lines, module, name);
    return read_dummies(pool, entry, scope, past(lines, "Formal arglist:"), header, error);
}

p31_status p31_find_fortran_entry(p31_pool *pool, p31_fortran_entry *entry, const p31_fortran_source *source,
                                  const char *dump, p31_error *error) {
    *entry = (p31_fortran_entry){0};
    for (int helpers_too = 0; helpers_too <= 1; helpers_too++) {
        size_t interfaces = 0;
        for (size_t i = 0; i < source->statements.count; i++) {
            const p31_fortran_statement *each = &source->statements.items[i];
            if (p31_is_assignment(each->text))
                continue;
            interfaces +=
                p31_skip_prefix(each->text, "INTERFACE") || p31_skip_prefix(each->text, "ABSTRACTINTERFACE");
            interfaces -= interfaces > 0 && p31_skip_prefix(each->text, "ENDINTERFACE");
            if (interfaces > 0 || !p31_subroutine_name(each->text))
                continue;
            const p31_status status = try_subroutine(pool, entry, source, each, dump, helpers_too, error);
            if (status != P31_OK || entry->symbol || pool->failed)
                return p31_pool_status(pool, status, error);
        }
    }
    return p31_fail(error, P31_E_INPUT,
                    "%s has no subroutine; a supplier's program is entered at its first subroutine",
                    source->path);
}
