/** @file A program as a loadable library, compiled only when it or a file that it includes has changed. */
#ifndef P31_PROGRAM_CACHE_H
#define P31_PROGRAM_CACHE_H

#include "base/digest.h"
#include "base/pool.h"
#include "plib31/program.h"
#include "program/language.h"
#include "program/python_source.h"

struct p31_built_program {
    p31_pool pool;
    const char *source; /**< The path that the user gave. */
    const char *name;   /**< Its file name without the extension, in UTF-8. */
    p31_language language;
    const char *library; /**< NULL for Python, which has `python` instead. */
    p31_python_source python;
    p31_sum content;     /**< Of the source and all that it includes; the same on every machine. */
    p31_strings inputs;  /**< The paths of those files. */
    bool needs_encoding; /**< One of them was decoded by the encoding that was named. */
    const char *scratch; /**< The folder that stands in for a cache that cannot be written, or NULL. */
};

/** Finds the library of a program in a compiled language, or compiles it. */
p31_status p31_build_through_cache(p31_built_program *program, const p31_build_options *options,
                                   p31_error *error);

#endif
