/** @file Where a program was when its process ended: noted by that process, and read by its parent. */
#ifndef TOOL_PROGRAM_LAST_PLACE_H
#define TOOL_PROGRAM_LAST_PLACE_H

#include "trace/trace.h"

#include <limits.h>
#include <signal.h>

/** Ends a process as SIGKILL does, but lets it note its place first. */
enum { SIGNAL_TO_END = SIGXCPU };

/** It must be in memory that both processes share. */
typedef struct last_place {
    p31_trace trace;
    bool stack_overflowed;
    char library[PATH_MAX];
} last_place;

/** In a new child: has each fault, and SIGNAL_TO_END, noted in `place` before it ends the process. */
void catch_last_place(last_place *place);

/** Names the program whose place is of interest, or NULL when it has returned. */
void watch_program(const p31_tracer *tracer);

/** Notes the place now, for a program that exits. */
void note_last_place(void);

/** In the parent: adds the place to the message, if it is known. */
void add_last_place(p31_error *failure, last_place *place);

#endif
