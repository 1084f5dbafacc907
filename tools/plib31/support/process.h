/** @file Running a compiler or another tool. No shell is involved, so file names stay file names. */
#ifndef TOOL_SUPPORT_PROCESS_H
#define TOOL_SUPPORT_PROCESS_H

#include "support/memory.h"

/** The tool's words from the environment variable `variable`, split at blanks, or else `usual`. */
string_list tool_words(const char *variable, const char *usual);

/** Appends copies of the strings up to a NULL. */
void add_words(string_list *words, ...) __attribute__((sentinel));

typedef struct tool_result {
    bool succeeded;
    char *output;   /**< Its standard output. */
    char *messages; /**< Its standard error. */
} tool_result;

/** Runs the tool to its end, in `folder` unless that is NULL, and frees `words`. False when it could not be
 *  started, or failed through a fault of the system, such as a full disk. */
bool run_tool(tool_result *result, string_list *words, const char *folder, p31_error *error);

void tool_result_free(tool_result *result);

#endif
