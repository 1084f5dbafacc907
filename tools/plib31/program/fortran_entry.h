/** @file The entry subroutine of a FORTRAN program and its dummy arguments, as the compiler sees them. */
#ifndef TOOL_PROGRAM_FORTRAN_ENTRY_H
#define TOOL_PROGRAM_FORTRAN_ENTRY_H

#include "program/fortran_source.h"

/** A string in the built program: the parameters that have no default, each followed by a blank. */
#define REQUIRED_PARAMETERS_SYMBOL "p31_program_parameters"

typedef enum dummy_type { DUMMY_REAL, DUMMY_INTEGER, DUMMY_LOGICAL, DUMMY_CHARACTER } dummy_type;

typedef struct dummy_argument {
    char *name; /**< In upper case. */
    dummy_type type;
    long size; /**< Bytes; for CHARACTER(LEN=*), 0. */
    bool by_value;
    bool optional;
    bool is_result; /**< INTENT(OUT), so it is no parameter. */
} dummy_argument;

typedef struct fortran_entry {
    char *symbol; /**< For the linker. */
    LIST(dummy_argument) dummies;
} fortran_entry;

/** Finds the first external subroutine, or else the first of a module, in `dump`, which is what
 *  `gfortran -fdump-fortran-original` printed. Unlike gfortran's C prototypes, that tells arrays, LOGICAL and
 *  fixed lengths apart. Always free the result. */
bool find_fortran_entry(fortran_entry *entry, const fortran_source *source, const char *dump,
                        p31_error *error);

void fortran_entry_free(fortran_entry *entry);

/** Writes C source for a `p31_program` that reads the parameters from the view and calls the subroutine. */
void write_fortran_caller(FILE *out, const fortran_entry *entry);

#endif
