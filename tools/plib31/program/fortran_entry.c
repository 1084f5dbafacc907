#include "program/fortran_entry.h"

#include "support/message.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static char *copy_in_case(const char *name, int (*change)(int)) {
    char *copy = copy_span(name, name_length(name));
    for (char *at = copy; *at; at++)
        *at = (char)change((unsigned char)*at);
    return copy;
}

/* What follows `mark` in `text`, or "". */
static const char *past(const char *text, const char *mark) {
    const char *at = strstr(text, mark);
    return at ? at + strlen(mark) : "";
}

/* A copy of the lines about one symbol of the first scope in `scope`; empty when it has none. */
static char *symbol_lines(const char *scope, const char *name) {
    char *mark = format_text("|| symbol: '%s'", name);
    const char *start = past(scope, mark);
    free(mark);
    const char *end = strstr(start, "\n\n");
    char *lines = copy_span(start, end ? (size_t)(end - start) : strlen(start));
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
static bool read_type(dummy_argument *dummy, const char *lines) {
    static const char *const types[] = {"REAL ", "INTEGER ", "LOGICAL ", "CHARACTER "};
    static const char *const compound[] = {"DIMENSION", "PROCEDURE", "POINTER", "ALLOCATABLE"};
    for (size_t i = 0; i < COUNT(compound); i++)
        if (has_attribute(lines, compound[i]))
            return false;
    for (size_t i = 0; i < COUNT(types); i++) {
        const char *size = skip_prefix(past(lines, "type spec : ("), types[i]);
        if (!size)
            continue;
        dummy->type = (dummy_type)i;
        dummy->size = strtol(size, NULL, 10);
        if (dummy->type == DUMMY_CHARACTER)
            return !dummy->by_value && (dummy->size > 0 || skip_prefix(size, "()"));
        return dummy->size <= 8 && !(dummy->by_value && dummy->optional);
    }
    return false;
}

static bool read_dummies(fortran_entry *entry, const char *scope, const char *list,
                         const fortran_statement *header, p31_error *error) {
    while (*(list += strspn(list, " ")) && *list != '\n') {
        char *name = copy_in_case(list, tolower);
        char *lines = symbol_lines(scope, name);
        dummy_argument dummy = {.name = copy_in_case(list, toupper),
                                .by_value = has_attribute(lines, "VALUE"),
                                .optional = has_attribute(lines, "OPTIONAL"),
                                .is_result = has_attribute(lines, "DUMMY(OUT)")};
        const bool is_simple = read_type(&dummy, lines);
        APPEND(&entry->dummies, dummy);
        list += strlen(name);
        free(lines);
        free(name);
        if (!is_simple)
            return FAIL(
                error, P31_E_INPUT,
                "%s:%zu: the first subroutine is the entry, and its argument %s cannot be a parameter: "
                "it must be one REAL, DOUBLE PRECISION, INTEGER, LOGICAL or CHARACTER value",
                header->path, header->line, dummy.name[0] ? dummy.name : "*");
    }
    return true;
}

/* A subroutine that has ENTRY statements is dumped as `master.N.name`. */
static const char *find_scope(const char *dump, const char *indent, const char *name) {
    char *mark = format_text("\n%sprocedure name = ", indent);
    const char *scope = dump;
    for (; (scope = strstr(scope, mark)) != NULL; scope++) {
        const char *numbered = skip_prefix(scope + strlen(mark), "master.");
        const char *rest = skip_prefix(numbered ? past(numbered, ".") : scope + strlen(mark), name);
        if (rest && *rest == '\n')
            break;
    }
    free(mark);
    return scope;
}

/* The scope of the module that holds `inner`, or NULL when `inner` is inside something else. */
static const char *enclosing_module(const char *dump, const char *inner) {
    static const char mark[] = "\nprocedure name = ";
    const char *outer = "";
    for (const char *at = dump; (at = strstr(at, mark)) != NULL && at < inner; at++)
        outer = at + strlen(mark);
    char *name = copy_in_case(outer, tolower);
    char *lines = symbol_lines(outer, name);
    const bool is_module = has_attribute(lines, "MODULE");
    free(lines);
    free(name);
    return is_module ? outer : NULL;
}

static char *linker_name(const char *lines, const char *module, const char *name) {
    const char *label = past(lines, "binding_label: '");
    if (*label)
        return copy_span(label, name_length(label));
    return module ? format_text("__%.*s_MOD_%s", (int)name_length(module), module, name)
                  : format_text("%s_", name);
}

/* The dump does not show that a bare PRIVATE, outside any derived type, hides all that is not PUBLIC. */
static bool is_private_by_default(const fortran_source *source, const fortran_statement *header) {
    bool in_type = false;
    for (const fortran_statement *at = header; at > source->statements.items;) {
        at--;
        if (is_assignment(at->text) || skip_prefix(at->text, "MODULEPROCEDURE"))
            continue;
        if (skip_prefix(at->text, "MODULE"))
            break;
        if (skip_prefix(at->text, "ENDTYPE") ||
            (skip_prefix(at->text, "TYPE") && !skip_prefix(at->text, "TYPE(")))
            in_type = at->text[0] == 'E';
        if (!in_type && strcmp(at->text, "PRIVATE") == 0)
            return true;
    }
    return false;
}

static bool is_used(const fortran_source *source, const char *module) {
    const size_t length = name_length(module);
    for (size_t i = 0; i < source->statements.count; i++) {
        const char *used = used_module(source->statements.items[i].text);
        if (used && name_length(used) == length && strncasecmp(used, module, length) == 0)
            return true;
    }
    return false;
}

/* Leaves `entry->symbol` NULL when the subroutine cannot be called from outside. A module that the file
 * itself uses holds helpers, which are passed over unless `helpers_too`. */
static bool try_subroutine(fortran_entry *entry, const fortran_source *source,
                           const fortran_statement *header, const char *dump, bool helpers_too,
                           p31_error *error) {
    char *name = copy_in_case(subroutine_name(header->text), tolower);
    const char *external = find_scope(dump, "", name);
    const char *scope = external ? external : find_scope(dump, "  ", name);
    const char *module = scope && !external ? enclosing_module(dump, scope) : NULL;
    bool read = true;
    if (external || (module && (helpers_too || !is_used(source, module)))) {
        char *lines = symbol_lines(module ? module : scope, name);
        const bool is_hidden = strstr(lines, "PRIVATE") ||
                               (module && !strstr(lines, "PUBLIC") && is_private_by_default(source, header));
        if (!is_hidden) {
            entry->symbol = linker_name(lines, module, name);
            read = read_dummies(entry, scope, past(lines, "Formal arglist:"), header, error);
        }
        free(lines);
    }
    free(name);
    return read;
}

bool find_fortran_entry(fortran_entry *entry, const fortran_source *source, const char *dump,
                        p31_error *error) {
    *entry = (fortran_entry){0};
    for (int helpers_too = 0; helpers_too <= 1; helpers_too++) {
        size_t interfaces = 0;
        for (size_t i = 0; i < source->statements.count; i++) {
            const fortran_statement *each = &source->statements.items[i];
            if (is_assignment(each->text))
                continue;
            interfaces +=
                skip_prefix(each->text, "INTERFACE") || skip_prefix(each->text, "ABSTRACTINTERFACE");
            interfaces -= interfaces > 0 && skip_prefix(each->text, "ENDINTERFACE");
            if (interfaces == 0 && subroutine_name(each->text) &&
                !try_subroutine(entry, source, each, dump, helpers_too, error))
                return false;
            if (entry->symbol)
                return true;
        }
    }
    return FAIL(error, P31_E_INPUT,
                "%s has no subroutine; a supplier's program is entered at its first subroutine",
                source->path);
}

void fortran_entry_free(fortran_entry *entry) {
    for (size_t i = 0; i < entry->dummies.count; i++)
        free(entry->dummies.items[i].name);
    free(entry->dummies.items);
    free(entry->symbol);
}
