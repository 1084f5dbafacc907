/** @file Messages to the user, and the exit status. */
#ifndef TOOL_SUPPORT_MESSAGE_H
#define TOOL_SUPPORT_MESSAGE_H

#include <plib31/base.h>

#include <stdio.h>

/** In order of gravity. */
typedef enum exit_status {
    EXIT_FINE = 0,
    EXIT_FAULTY = 1, /**< The input is at fault. */
    EXIT_TROUBLE = 2 /**< Wrong usage, or a system error. */
} exit_status;

static inline exit_status worse(exit_status a, exit_status b) {
    return a > b ? a : b;
}

exit_status exit_status_of(p31_status status);

/** Prints one line. Control characters and broken UTF-8 are shown as escapes, so that text from a file can
 *  neither forge a line nor command the terminal. */
void print_line(FILE *stream, const char *format, ...) P31_PRINTF(2, 3);

/** Prints `plib31: ` and the error's message, and returns the exit status that goes with it. */
exit_status complain(const p31_error *error);

/** "s" unless `count` is 1. */
static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
