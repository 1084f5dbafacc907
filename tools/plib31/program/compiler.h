/** @file Turning a program's source into an object file and a loadable library. */
#ifndef TOOL_PROGRAM_COMPILER_H
#define TOOL_PROGRAM_COMPILER_H

#include "program/fortran_source.h"
#include "support/digest.h"

typedef struct compilation {
    const char *path;
    language language;
    source_text text;
    source_warnings warnings;
    fortran_source fortran; /**< Empty for C. */
    /** The files that the result depends on. For C they are known only once it is compiled. */
    string_list inputs;
} compilation;

/** Reads what is needed to compile `path`; `encoding` is as for source_text_read. Always free the result. */
bool compilation_begin(compilation *job, const char *path, language of, const char *encoding,
                       p31_error *error);

/** Adds the compiler and its flags to a cache key. */
void digest_compiler(digest_state *state, language of);

/** Makes `program.so` in `folder`. The compiler's messages go to standard error. */
bool compile_library(compilation *job, const char *folder, p31_error *error);

/** Makes `program.o` in `folder`, unoptimised and with line numbers, so that each call in the source is in
 *  it. */
bool compile_for_inspection(compilation *job, const char *folder, p31_error *error);

void compilation_free(compilation *job);

#endif
