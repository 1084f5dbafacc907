/** @file What is known of a program's parameters before it runs. */
#ifndef P31_PROGRAM_PARAMETERS_H
#define P31_PROGRAM_PARAMETERS_H

#include "program/cache.h"

/** Lists those that a FORTRAN or Python program needs, and then `*are_required`; or those that a C program's
 * source asks for by a literal name, whether it needs them or not. Any others show only when the program
 * runs. */
p31_status p31_program_parameter_names(p31_pool *pool, p31_strings *names, bool *are_required,
                                       const p31_built_program *program, p31_error *error);

#endif
