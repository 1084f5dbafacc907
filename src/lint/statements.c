#include "lint/lint.h"

#include "base/error.h"

#include <string.h>

static const char STRUCTURE[] = "a supplier's program is a set of subroutines that return to their caller";
static const char INPUT_OUTPUT[] = "a supplier's program does no input or output";
static const char STORAGE[] = "a supplier's program keeps and shares no data";

static const struct forbidden {
    const char *start;
    const char *name;
    const char *reason;
} FORBIDDEN[] = {
    {"PROGRAM", "PROGRAM", STRUCTURE},
    {"ENTRY", "ENTRY", STRUCTURE},
    {"STOP", "STOP", STRUCTURE},
    {"ERRORSTOP", "ERROR STOP", STRUCTURE},
    {"BLOCKDATA", "BLOCK DATA", STRUCTURE},
    {"READ", "READ", INPUT_OUTPUT},
    {"WRITE(", "WRITE", INPUT_OUTPUT},
    {"PRINT", "PRINT", INPUT_OUTPUT},
    {"FORMAT(", "FORMAT", INPUT_OUTPUT},
    {"OPEN(", "OPEN", INPUT_OUTPUT},
    {"CLOSE(", "CLOSE", INPUT_OUTPUT},
    {"INQUIRE(", "INQUIRE", INPUT_OUTPUT},
    {"REWIND", "REWIND", INPUT_OUTPUT},
    {"BACKSPACE", "BACKSPACE", INPUT_OUTPUT},
    {"ENDFILE", "ENDFILE", INPUT_OUTPUT},
    {"FLUSH", "FLUSH", INPUT_OUTPUT},
    {"WAIT(", "WAIT", INPUT_OUTPUT},
    {"NAMELIST/", "NAMELIST", INPUT_OUTPUT},
    {"COMMON", "COMMON", STORAGE},
    {"EQUIVALENCE(", "EQUIVALENCE", STORAGE},
    {"DATA", "DATA", STORAGE},
    {"SAVE", "SAVE", STORAGE},
};

typedef struct checker {
    p31_lint_job *job;
    const p31_fortran_source *source;
    size_t index;
    bool in_type; /* Inside the definition of a derived type, where an initial value saves nothing. */
} checker;

static const p31_fortran_statement *current(const checker *check) {
    return &check->source->statements.items[check->index];
}

static void forbid(const checker *check, const char *what, const char *reason) {
    p31_lint_report(check->job, P31_SEVERITY_ERROR, current(check)->path, current(check)->line,
                    "%s is forbidden (A.2.3.2): %s", what, reason);
}

static void call_obsolescent(const checker *check, const char *what) {
    p31_lint_report(check->job, P31_SEVERITY_WARNING, current(check)->path, current(check)->line,
                    "%s is obsolescent (A.2.3.3)", what);
}

/* The statement without a construct's name, and without the condition of a logical IF. */
static const char *action_of(const char *text) {
    const size_t name = p31_fortran_name_length(text);
    if (text[name] == ':' && text[name + 1] != ':')
        text += name + 1;
    if (!p31_skip_prefix(text, "IF("))
        return text;
    const char *action = p31_skip_parentheses(text + 2);
    return *action == '=' ? text : action;
}

static const p31_fortran_statement *find_label(const checker *check, const char *digits) {
    const unsigned long label = strtoul(digits, NULL, 10);
    for (size_t i = check->index + 1; i < check->source->statements.count; i++)
        if (check->source->statements.items[i].label == label)
            return &check->source->statements.items[i];
    return NULL;
}

/* `control` follows the word DO. */
static void check_loop(const checker *check, const char *control) {
    const p31_fortran_statement *end = p31_is_digit(*control) ? find_label(check, control) : NULL;
    if (end && strcmp(end->text, "CONTINUE") != 0 && !p31_skip_prefix(end->text, "ENDDO"))
        call_obsolescent(check, "a DO loop that does not end in CONTINUE");
    if (p31_has_outside_parentheses(control, '.'))
        call_obsolescent(check, "a DO loop over values that are not INTEGER");
}

static void check_obsolescent(const checker *check, const char *text) {
    const char *target = p31_skip_prefix(text, "GOTO");
    const char *alternative = p31_skip_prefix(text, "RETURN");
    if (p31_is_digit(text[0]))
        call_obsolescent(check, "the arithmetic IF");
    if (target && p31_is_letter(*target))
        call_obsolescent(check, "the assigned GOTO");
    if ((alternative && *alternative) ||
        (p31_skip_prefix(text, "CALL") && (strstr(text, ",*") || strstr(text, "(*"))))
        call_obsolescent(check, "an alternate RETURN");
    if (p31_skip_prefix(text, "ASSIGN") && p31_is_digit(text[strlen("ASSIGN")]))
        call_obsolescent(check, "ASSIGN");
    if (p31_skip_prefix(text, "PAUSE"))
        call_obsolescent(check, "PAUSE");
}

static bool has_attribute(const char *text, const char *names, const char *attribute) {
    for (; text < names; text = p31_skip_parentheses(text)) {
        const char *end = *text == ',' ? p31_skip_prefix(text + 1, attribute) : NULL;
        if (end && (*end == ',' || *end == ':'))
            return true;
    }
    return false;
}

static bool is_declaration(const char *text) {
    static const char *const types[] = {"INTEGER", "REAL",      "DOUBLE", "COMPLEX",
                                        "LOGICAL", "CHARACTER", "TYPE("};
    for (size_t i = 0; i < P31_COUNT(types); i++)
        if (p31_skip_prefix(text, types[i]))
            return true;
    return false;
}

static void check_declaration(const checker *check, const char *text) {
    const char *names = strstr(text, "::");
    if (!names) {
        if (!p31_has_outside_parentheses(text, '=') && p31_has_outside_parentheses(text, '/'))
            forbid(check, "DATA, here as values between slashes,", STORAGE);
    } else if (has_attribute(text, names, "SAVE")) {
        forbid(check, "SAVE", STORAGE);
    } else if (!check->in_type && !has_attribute(text, names, "PARAMETER") &&
               p31_has_outside_parentheses(names, '=')) {
        forbid(check, "SAVE, which an initial value implies unless it is a PARAMETER,", STORAGE);
    }
}

static void check_statement(checker *check) {
    const char *text = action_of(current(check)->text);
    const char *control = p31_skip_prefix(text, "DO");
    const bool assigns = p31_is_assignment(text);
    if (current(check)->has_hollerith)
        call_obsolescent(check, "a Hollerith constant or H descriptor");
    if (is_declaration(text) && !assigns) {
        check_declaration(check, text);
    } else if (control && p31_has_outside_parentheses(text, '=') && p31_has_outside_parentheses(text, ',')) {
        check_loop(check, control);
    } else if (!assigns) {
        if (p31_skip_prefix(text, "ENDTYPE") ||
            (p31_skip_prefix(text, "TYPE") && !p31_skip_prefix(text, "TYPEIS(")))
            check->in_type = text[0] == 'T';
        for (size_t i = 0; i < P31_COUNT(FORBIDDEN); i++)
            if (p31_skip_prefix(text, FORBIDDEN[i].start))
                forbid(check, FORBIDDEN[i].name, FORBIDDEN[i].reason);
        check_obsolescent(check, text);
    }
}

void p31_lint_statements(p31_lint_job *job, const p31_fortran_source *source) {
    checker check = {.job = job, .source = source};
    bool has_subroutine = false;
    for (; check.index < source->statements.count; check.index++) {
        check_statement(&check);
        has_subroutine = has_subroutine || p31_subroutine_name(current(&check)->text);
    }
    job->has_program_statement = p31_has_statement(source, "PROGRAM");
    if (!has_subroutine)
        p31_lint_report(job, P31_SEVERITY_ERROR, job->path, 0, "there is no SUBROUTINE: %s", STRUCTURE);
    if (!p31_has_statement(source, "IMPLICITNONE"))
        p31_lint_report(job, P31_SEVERITY_WARNING, job->path, 0, "IMPLICIT NONE is recommended (A.2.3.4)");
}
