/** @file A program in Python, before it runs: its interpreter, its sibling modules and its parameters. */
#ifndef P31_PROGRAM_PYTHON_SOURCE_H
#define P31_PROGRAM_PYTHON_SOURCE_H

#include "base/pool.h"

typedef struct p31_python_source {
    const char *package;    /**< The folder of the package `plib31`. */
    const char *executable; /**< The interpreter's, by which it finds a virtual environment. */
    const char *library;    /**< The interpreter as a shared library. */
    p31_strings modules;    /**< The files beside the program that it imports, directly or not. */
    p31_strings required;   /**< The parameters of `part` that have no default. */
    p31_strings calls;      /**< The names of all that it and those modules call. */
    int power;              /**< What a comment asks for, or 0. */
} p31_python_source;

/** Asks $PLIB31_PYTHON, or else `python3`. It runs none of the program. A syntax error is P31_E_INPUT. */
p31_status p31_survey_python(p31_pool *pool, p31_python_source *source, const char *path, p31_error *error);

#endif
