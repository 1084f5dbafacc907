/** @file LOGICAL values where the interface takes an enumeration. Table A.1 makes TRUE 0 and FALSE 1, so
 *  `.TRUE.` means FALSE, and without an explicit interface the compiler cannot tell. */
#ifndef TOOL_PROGRAM_FORTRAN_LOGICALS_H
#define TOOL_PROGRAM_FORTRAN_LOGICALS_H

#include "program/fortran_source.h"

void warn_of_logicals(source_warnings *warnings, const fortran_source *source);

#endif
