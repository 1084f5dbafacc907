/** @file Filling in a p31_error. Each helper yields the status, for `return p31_fail(...)`. */
#ifndef P31_BASE_ERROR_H
#define P31_BASE_ERROR_H

#include "plib31/base.h"

#define P31_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/** Records `status` and a message, cut to fit. `error` may be NULL. */
void p31_error_set(p31_error *error, p31_status status, const char *format, ...) P31_PRINTF(3, 4);

/** Records P31_E_SYSTEM and the message, followed by the text of the current errno. */
void p31_error_set_errno(p31_error *error, const char *format, ...) P31_PRINTF(2, 3);

/** Puts text before the message that `error` already has, to name the place. */
void p31_error_prefix(p31_error *error, const char *format, ...) P31_PRINTF(2, 3);

/* Macros, so that static analysis sees which status comes back. `status` is evaluated twice. */
#define p31_fail(error, status, ...) (p31_error_set((error), (status), __VA_ARGS__), (status))
#define p31_fail_errno(error, ...) (p31_error_set_errno((error), __VA_ARGS__), P31_E_SYSTEM)
#define p31_fail_memory(error) p31_fail((error), P31_E_MEMORY, "out of memory")

#endif
