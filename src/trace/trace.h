/** @file Where a compiled program is. Taking a trace notes addresses only; they become source lines when a
 *  message needs them. */
#ifndef P31_TRACE_TRACE_H
#define P31_TRACE_TRACE_H

#include "base/locator.h"

enum { P31_TRACE_CALLS = 16 };

/** The program's own calls that are under way, innermost first. A call that recurs is there once. */
typedef struct p31_trace {
    size_t count;
    uintptr_t addresses[P31_TRACE_CALLS]; /**< As in the program's file, so they hold in any process. */
} p31_trace;

/** Follows one loaded program. One thread uses it at a time. */
typedef struct p31_tracer p31_tracer;

/** `inside` is any address of the program's code. */
p31_status p31_tracer_create(p31_tracer **tracer, const void *inside, p31_error *error);

/** NULL is allowed. */
void p31_tracer_destroy(p31_tracer *tracer);

/** The file from which the program was loaded. */
const char *p31_tracer_library(const p31_tracer *tracer);

/** For the views on which the program runs. */
p31_locator p31_tracer_locator(p31_tracer *tracer);

/** Traces this thread's whole stack, and returns the stack pointer of the program's innermost call, or 0. A
 *  signal handler may call it. `*trace` is valid after each step, in case a damaged stack ends the process.
 */
uintptr_t p31_trace_take(p31_trace *trace, const p31_tracer *tracer);

/** Writes "FILE:LINE in NAME, called from FILE:LINE in NAME", with as many callers as fit. It writes "" if
 *  `library` has no line table, or libdw is not installed. It reads no other file, and asks no server. */
void p31_trace_describe(const p31_trace *trace, const char *library, char *text, size_t size);

#endif
