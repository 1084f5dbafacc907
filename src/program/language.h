/** @file What kind of program a file is, and the power that it asks for. */
#ifndef P31_PROGRAM_LANGUAGE_H
#define P31_PROGRAM_LANGUAGE_H

#include "plib31/base.h"

typedef enum p31_language {
    P31_LANGUAGE_FIXED_FORTRAN,
    P31_LANGUAGE_FREE_FORTRAN,
    P31_LANGUAGE_C,
    P31_LANGUAGE_PYTHON,
    P31_LANGUAGE_BUILT
} p31_language;

enum { P31_PROGRAM_SIZE_LIMIT = 64 * 1024 * 1024 };

/** Goes by the extension, and checks that the file can be read. */
p31_status p31_find_language(p31_language *found, const char *path, p31_error *error);

static inline bool p31_is_fortran(p31_language of) {
    return of == P31_LANGUAGE_FIXED_FORTRAN || of == P31_LANGUAGE_FREE_FORTRAN;
}

/** The N of a comment `plib31: power=N` in the source, or 0 when there is none. */
p31_status p31_find_power_comment(int *power, const char *text, const char *path, p31_error *error);

#endif
