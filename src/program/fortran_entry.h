/** @file The entry subroutine of a FORTRAN program and its dummy arguments, as the compiler sees them. */
#ifndef P31_PROGRAM_FORTRAN_ENTRY_H
#define P31_PROGRAM_FORTRAN_ENTRY_H

#include "program/fortran_source.h"

/** A string in the built program: the parameters that have no default, each followed by a blank. */
#define P31_REQUIRED_PARAMETERS_SYMBOL "p31_program_parameters"

typedef enum p31_dummy_type {
    P31_DUMMY_REAL,
    P31_DUMMY_INTEGER,
    P31_DUMMY_LOGICAL,
    P31_DUMMY_CHARACTER
} p31_dummy_type;

typedef struct p31_dummy_argument {
    const char *name; /**< In upper case. */
    p31_dummy_type type;
    long size; /**< Bytes; for CHARACTER(LEN=*), 0. */
    bool by_value;
    bool optional;
    bool is_result; /**< INTENT(OUT), so it is no parameter. */
} p31_dummy_argument;

typedef struct p31_fortran_entry {
    const char *symbol; /**< For the linker. */
    P31_ARRAY(p31_dummy_argument) dummies;
} p31_fortran_entry;

/** Finds the first external subroutine, or else the first of a module, in `dump`, which is what
 *  `gfortran -fdump-fortran-original` printed. Unlike gfortran's C prototypes, that tells arrays, LOGICAL and
 *  fixed lengths apart. */
p31_status p31_find_fortran_entry(p31_pool *pool, p31_fortran_entry *entry, const p31_fortran_source *source,
                                  const char *dump, p31_error *error);

/** Writes C source for a `p31_program` that reads the parameters from the view and calls the subroutine. */
void p31_write_fortran_caller(p31_text *out, const p31_fortran_entry *entry);

#endif
