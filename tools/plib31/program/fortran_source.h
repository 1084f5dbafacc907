/** @file FORTRAN source as a list of statements, with its INCLUDE lines followed. */
#ifndef TOOL_PROGRAM_FORTRAN_SOURCE_H
#define TOOL_PROGRAM_FORTRAN_SOURCE_H

#include "program/source_text.h"

typedef struct fortran_statement {
    const char *path;
    size_t line;
    unsigned long label; /**< 0 when there is none. */
    /** In upper case, without blanks or comments, and with each character constant as `''`. */
    char *text;
    bool has_hollerith;
} fortran_statement;

typedef struct fortran_source {
    LIST(fortran_statement) statements;
    const char *path;
} fortran_source;

/** The paths in the result are those of `text`. Always free the result. */
bool fortran_source_read(fortran_source *source, const source_text *text, p31_error *error);

void fortran_source_free(fortran_source *source);

/** What follows `prefix` in `text`, or NULL when it starts otherwise. */
const char *skip_prefix(const char *text, const char *prefix);

/** The length of the name that `text` starts with. */
size_t name_length(const char *text);

/** What follows the parenthesis that closes the one that `text` starts with. */
const char *skip_parentheses(const char *text);

/** Whether a statement has `wanted` outside all parentheses. */
bool has_outside_parentheses(const char *text, char wanted);

/** When the statement is a USE, where the module's name starts; else NULL. */
const char *used_module(const char *text);

/** Whether any statement starts with `prefix`. */
bool has_statement(const fortran_source *source, const char *prefix);

/** Whether the statement gives a value to a variable, or to a part of one. */
bool is_assignment(const char *text);

/** When the statement opens a subroutine, where its name starts; else NULL. */
const char *subroutine_name(const char *text);

#endif
