#include "program/fortran_logicals.h"

#include "base/error.h"

#include <string.h>

/* Each function with the text of its arguments, such as "(TRUTH, sense), (KFIX, kfix)". */
static const struct signature {
    const char *name;
    const char *arguments;
} SIGNATURES[] = {
#define FUNCTION(upper, lower, clause, level, least, greatest, errors, result, ...) {#upper, #__VA_ARGS__},
#include "api/functions.def"
#undef FUNCTION
};

static const char TRUTH_VALUES[] = "TRUE is 0 and FALSE is 1, so .TRUE. means FALSE";

static const struct enumeration {
    const char *type;
    const char *values;
} ENUMERATIONS[] = {
    {"(TRUTH,", TRUTH_VALUES},
    {"(OUT_TRUTH,", TRUTH_VALUES},
    {"(KFIX,", "TDB is 0 and CAD is 1"},
    {"(ERR,", "NOERROR is 0 and ERROR is 1"},
    {"(OUT_SWITCH,", "OFF is 0 and ON is 1"},
    {"(OUT_LENGTH_UNIT,", "METRE is 0 and INCH is 1"},
    {"(OUT_ANGLE_UNIT,", "RAD is 0, DEG is 1 and GRAD is 2"},
};

typedef struct declared_name {
    const char *name; /* Within a statement. */
    bool is_logical;
} declared_name;

/* What is known at a statement. A later declaration hides an earlier one. */
typedef struct scope {
    p31_pool *pool;
    P31_ARRAY(declared_name) names;
    size_t shared;          /* So many of them come from modules or a host, and outlast the procedure. */
    size_t interfaces;      /* The interface blocks that are open. */
    unsigned long implicit; /* A bit for each initial letter that implies LOGICAL. */
} scope;

/* The end of an item of a list: the next comma or closing parenthesis at its own depth. */
static const char *item_end(const char *text) {
    while (*text && *text != ',' && *text != ')')
        text = p31_skip_parentheses(text);
    return text;
}

/* What follows the type and its kind or length, when the statement starts with a type; else NULL. */
static const char *skip_type(const char *text) {
    static const char *const types[] = {"LOGICAL", "INTEGER", "REAL", "DOUBLEPRECISION", "CHARACTER"};
    const char *rest = NULL;
    for (size_t i = 0; i < P31_COUNT(types) && !rest; i++)
        rest = p31_skip_prefix(text, types[i]);
    if (rest && *rest == '*')
        rest += 1 + strspn(rest + 1, "0123456789");
    return rest && *rest == '(' ? p31_skip_parentheses(rest) : rest;
}

static void declare(scope *known, const char *text) {
    const char *names = skip_type(text);
    if (!names)
        return;
    const char *colons = strstr(names, "::");
    const char *function = p31_skip_prefix(names, "FUNCTION");
    if (colons)
        names = colons + 2;
    else if (function && function[p31_fortran_name_length(function)] == '(')
        names = function;
    for (const char *end = names; *end && *end != ')'; names = end + 1) {
        P31_POOL_PUSH(known->pool, &known->names, (declared_name){names, text[0] == 'L'});
        end = item_end(names);
    }
}

/* IMPLICIT LOGICAL (B, L-N), REAL (X) */
static void read_implicit(scope *known, const char *list) {
    for (const char *end = list; *end && *end != ')'; list = end + 1) {
        end = item_end(list);
        const char *letters =
            p31_skip_prefix(list, "LOGICAL") ? memrchr(list, '(', (size_t)(end - list)) : NULL;
        for (; letters && letters < end; letters++)
            for (int letter = 'A'; letter <= 'Z'; letter++)
                if (letter == *letters || (*letters == '-' && letter > letters[-1] && letter < letters[1]))
                    known->implicit |= 1UL << (letter - 'A');
    }
}

static bool ends_procedure(const char *text) {
    return strcmp(text, "END") == 0 || p31_skip_prefix(text, "ENDSUBROUTINE") ||
           p31_skip_prefix(text, "ENDFUNCTION");
}

static void update_scope(scope *known, const char *text) {
    known->interfaces += p31_skip_prefix(text, "INTERFACE") || p31_skip_prefix(text, "ABSTRACTINTERFACE");
    known->interfaces -= known->interfaces > 0 && p31_skip_prefix(text, "ENDINTERFACE");
    if (known->interfaces > 0)
        return;
    if (p31_skip_prefix(text, "IMPLICIT")) {
        read_implicit(known, text + strlen("IMPLICIT"));
    } else if (strcmp(text, "CONTAINS") == 0 || p31_skip_prefix(text, "ENDMODULE")) {
        known->shared = known->names.count;
    } else if (ends_procedure(text)) {
        known->names.count = known->shared;
        known->implicit = 0;
    } else {
        declare(known, text);
    }
}

static bool is_logical_name(const scope *known, const char *name) {
    const size_t length = p31_fortran_name_length(name);
    for (size_t i = known->names.count; i-- > 0;)
        if (p31_fortran_name_length(known->names.items[i].name) == length &&
            strncmp(known->names.items[i].name, name, length) == 0)
            return known->names.items[i].is_logical;
    return p31_is_letter(*name) && (known->implicit >> (*name - 'A') & 1);
}

static bool is_logical(const scope *known, const char *text) {
    static const char *const signs[] = {".TRUE.", ".FALSE.", ".NOT.", ".AND.", ".OR.", ".EQV.",
                                        ".NEQV.", ".XOR.",   ".EQ.",  ".NE.",  ".LT.", ".LE.",
                                        ".GT.",   ".GE.",    "==",    "/=",    "<",    ">"};
    while (*text == '(' && p31_skip_parentheses(text) == item_end(text))
        text++;
    const char *end = item_end(text);
    for (const char *at = text; at < end; at = p31_skip_parentheses(at))
        for (size_t i = 0; i < P31_COUNT(signs); i++)
            if (p31_skip_prefix(at, signs[i]))
                return true;
    /* The type of A(1)%B is that of its last name. */
    for (const char *at = text; at < end; at = p31_skip_parentheses(at))
        text = *at == '%' ? at + 1 : text;
    return p31_fortran_name_length(text) > 0 && is_logical_name(known, text);
}

static const struct signature *find_signature(const char *name, size_t length) {
    for (size_t i = 0; i < P31_COUNT(SIGNATURES); i++)
        if (strlen(SIGNATURES[i].name) == length && strncmp(SIGNATURES[i].name, name, length) == 0)
            return &SIGNATURES[i];
    return NULL;
}

/* `dummy` starts with the argument's type and name in parentheses. */
static void warn_if_enumeration(p31_pool *pool, p31_source_warnings *warnings,
                                const p31_fortran_statement *statement, const char *function,
                                const char *dummy) {
    for (size_t i = 0; i < P31_COUNT(ENUMERATIONS); i++) {
        const char *name = p31_skip_prefix(dummy, ENUMERATIONS[i].type);
        if (!name)
            continue;
        name += strspn(name, " ");
        char *message = p31_pool_printf(
            pool, "%.*s of %s is given a LOGICAL, but is an INTEGER enumeration (Table A.1): %s",
            (int)p31_fortran_name_length(name), name, function, ENUMERATIONS[i].values);
        for (char *at = message; *at && *at != ' '; at++)
            *at = p31_upper(*at);
        P31_POOL_PUSH(pool, warnings, (p31_source_warning){statement->path, statement->line, message});
    }
}

static void check_calls(p31_source_warnings *warnings, const scope *known,
                        const p31_fortran_statement *statement) {
    for (const char *at = statement->text; *at;
         at += p31_fortran_name_length(at) ? p31_fortran_name_length(at) : 1) {
        const char *name = p31_skip_prefix(at, "CALL") ? at + strlen("CALL") : at;
        const char *end = name + p31_fortran_name_length(name);
        const struct signature *called =
            *end == '(' ? find_signature(name, p31_fortran_name_length(name)) : NULL;
        for (const char *dummy = called ? called->arguments : NULL; dummy && *end && *end != ')';
             dummy = strchr(dummy + 1, '('), end = item_end(end + 1))
            if (is_logical(known, end + 1))
                warn_if_enumeration(known->pool, warnings, statement, called->name, dummy);
    }
}

void p31_warn_of_logicals(p31_pool *pool, p31_source_warnings *warnings, const p31_fortran_source *source) {
    scope known = {.pool = pool};
    for (size_t i = 0; i < source->statements.count; i++) {
        const p31_fortran_statement *each = &source->statements.items[i];
        if (!p31_is_assignment(each->text))
            update_scope(&known, each->text);
        check_calls(warnings, &known, each);
    }
}
