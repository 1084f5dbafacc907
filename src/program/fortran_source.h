/** @file FORTRAN source as a list of statements, with its INCLUDE lines followed. */
#ifndef P31_PROGRAM_FORTRAN_SOURCE_H
#define P31_PROGRAM_FORTRAN_SOURCE_H

#include "program/source_text.h"

typedef struct p31_fortran_statement {
    const char *path;
    size_t line;
    unsigned long label; /**< 0 when there is none. */
    /** In upper case, without blanks or comments, and with each character constant as `''`. */
    const char *text;
    bool has_hollerith;
} p31_fortran_statement;

typedef struct p31_fortran_source {
    P31_ARRAY(p31_fortran_statement) statements;
    const char *path;
} p31_fortran_source;

/** The paths in the result are those of `text`. */
p31_status p31_fortran_source_read(p31_pool *pool, p31_fortran_source *source, const p31_source_text *text,
                                   p31_error *error);

/** What follows `prefix` in `text`, or NULL when it starts otherwise. */
const char *p31_skip_prefix(const char *text, const char *prefix);

/** The length of the name that `text` starts with. */
size_t p31_fortran_name_length(const char *text);

/** What follows the parenthesis that closes the one that `text` starts with. */
const char *p31_skip_parentheses(const char *text);

/** Whether a statement has `wanted` outside all parentheses. */
bool p31_has_outside_parentheses(const char *text, char wanted);

/** When the statement is a USE, where the module's name starts; else NULL. */
const char *p31_used_module(const char *text);

/** Whether any statement starts with `prefix`. */
bool p31_has_statement(const p31_fortran_source *source, const char *prefix);

/** Whether the statement gives a value to a variable, or to a part of one. */
bool p31_is_assignment(const char *text);

/** When the statement opens a subroutine, where its name starts; else NULL. */
const char *p31_subroutine_name(const char *text);

#endif
