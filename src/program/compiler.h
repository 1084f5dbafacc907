/** @file Turning a program's source into an object file and a loadable library. */
#ifndef P31_PROGRAM_COMPILER_H
#define P31_PROGRAM_COMPILER_H

#include "base/digest.h"
#include "plib31/program.h"
#include "program/fortran_source.h"

/** Set the first four members, and leave the rest zero. */
typedef struct p31_compilation {
    p31_pool *pool; /**< Holds all else. */
    const p31_build_options *options;
    const char *path;
    p31_language language;
    p31_source_text text;
    p31_source_warnings warnings;
    p31_fortran_source fortran; /**< Empty for C. */
    /** The files that the result depends on. For C they are known only once it is compiled. */
    p31_strings inputs;
} p31_compilation;

/** Reads what is needed to compile the source. */
p31_status p31_compilation_begin(p31_compilation *job, p31_error *error);

/** Adds the compiler and its flags to a cache key. */
void p31_sum_compiler(p31_digest *key, const p31_compilation *job);

/** Makes `program.so` in `folder`. */
p31_status p31_compile_library(p31_compilation *job, const char *folder, p31_error *error);

/** Makes `program.o` in `folder`, unoptimised and with line numbers, so that each call in the source is in
 *  it. */
p31_status p31_compile_for_inspection(p31_compilation *job, const char *folder, p31_error *error);

/** Makes a new private folder inside `parent`, or in $TMPDIR when that is NULL. */
p31_status p31_make_scratch_folder(p31_pool *pool, const char **folder, const char *parent, p31_error *error);

#endif
