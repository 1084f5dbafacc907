/** @file What kind of program a file is, and the power that it asks for. */
#ifndef TOOL_PROGRAM_LANGUAGE_H
#define TOOL_PROGRAM_LANGUAGE_H

#include "support/arguments.h"

#include <plib31/base.h>

typedef enum language { LANGUAGE_FIXED_FORTRAN, LANGUAGE_FREE_FORTRAN, LANGUAGE_C, LANGUAGE_BUILT } language;

enum { SOURCE_LIMIT = 64 * 1024 * 1024 };

/** Goes by the extension, and checks that the file can be read. */
bool find_language(language *found, const char *path, p31_error *error);

static inline bool is_fortran(language of) {
    return of == LANGUAGE_FIXED_FORTRAN || of == LANGUAGE_FREE_FORTRAN;
}

/** The N of a comment `plib31: power=N` in the source, or 0 when there is none. */
bool find_power_comment(int *power, const char *text, const char *path, p31_error *error);

#endif
