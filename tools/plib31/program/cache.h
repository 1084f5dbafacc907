/** @file A program as a loadable library, compiled only when it or a file that it includes has changed. */
#ifndef TOOL_PROGRAM_CACHE_H
#define TOOL_PROGRAM_CACHE_H

#include "program/language.h"
#include "support/digest.h"
#include "support/memory.h"

typedef struct built_program {
    const char *source; /**< The path that the user gave. */
    language language;
    char *library;
    digest content;      /**< Of the source and all that it includes; the same on every machine. */
    string_list inputs;  /**< The paths of those files. */
    bool needs_encoding; /**< One of them was decoded by the encoding that was named. */
    char *scratch;       /**< The folder that stands in for a cache that cannot be written, or NULL. */
} built_program;

/** The cache is $PLIB31_CACHE, else `plib31` in $XDG_CACHE_HOME or ~/.cache. `encoding`, which may be NULL,
 * is that of source files that are not Unicode. Warnings go to standard error. Always free the result. */
bool build_program(built_program *program, const char *source, const char *encoding, p31_error *error);

void built_program_free(built_program *program);

/** Makes a new private folder inside `parent`, or in $TMPDIR when that is NULL. NULL on failure. */
char *make_scratch_folder(const char *parent, p31_error *error);

#endif
