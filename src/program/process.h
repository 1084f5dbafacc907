/** @file Running a compiler or another tool. No shell is involved, so file names stay file names. */
#ifndef P31_PROGRAM_PROCESS_H
#define P31_PROGRAM_PROCESS_H

#include "base/pool.h"

/** The tool's words from the environment variable `variable`, split at blanks, or else `usual`. */
p31_strings p31_tool_words(p31_pool *pool, const char *variable, const char *usual);

/** Appends the strings up to a NULL. */
void p31_add_words(p31_pool *pool, p31_strings *words, ...) __attribute__((sentinel));

/** The path in a form that another program cannot take for an option or a response file. */
char *p31_path_as_argument(p31_pool *pool, const char *path);

typedef struct p31_tool_result {
    bool succeeded;
    char *output;   /**< Its standard output. */
    char *messages; /**< Its standard error. */
} p31_tool_result;

/** Runs the tool to its end, in `folder` unless that is NULL. Fails when it could not be
 *  started, or failed through a fault of the system, such as a full disk. */
p31_status p31_run_tool(p31_pool *pool, p31_tool_result *result, p31_strings *words, const char *folder,
                        p31_error *error);

#endif
