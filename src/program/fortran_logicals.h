/** @file LOGICAL values where the interface takes an enumeration. Table A.1 makes TRUE 0 and FALSE 1, so
 *  `.TRUE.` means FALSE, and without an explicit interface the compiler cannot tell. */
#ifndef P31_PROGRAM_FORTRAN_LOGICALS_H
#define P31_PROGRAM_FORTRAN_LOGICALS_H

#include "program/fortran_source.h"

void p31_warn_of_logicals(p31_pool *pool, p31_source_warnings *warnings, const p31_fortran_source *source);

#endif
