/** @file Where a program was when its process ended: noted by that process, and read by its parent. */
#ifndef P31_PROGRAM_LAST_PLACE_H
#define P31_PROGRAM_LAST_PLACE_H

#include "trace/trace.h"

#include <limits.h>
#include <signal.h>

/** Ends a process as SIGKILL does, but lets it note its place first. */
enum { P31_SIGNAL_TO_END = SIGXCPU };

/** It must be in memory that both processes share. */
typedef struct p31_last_place {
    p31_trace trace;
    bool stack_overflowed;
    int signal;      /**< The fault that ended it, or 0. */
    bool has_exited; /**< It called exit(), with `exit_status`. */
    int exit_status;
    char library[PATH_MAX];
    char text[P31_MESSAGE_MAX]; /**< The place in words, from an interpreter; else "". */
} p31_last_place;

/** In a new child: has each fault, and P31_SIGNAL_TO_END, noted in `place` before it ends the process. */
void p31_catch_last_place(p31_last_place *place);

/** Names the program whose place is of interest, or NULL when it has returned. */
void p31_watch_program(const p31_tracer *tracer);

/** Notes the place now, for a process that exits. */
void p31_note_last_place(int exit_status);

/** Notes the place in words, for a program that has no tracer. */
void p31_note_place_text(const char *text);

/** In the parent: adds the place to the message, if it is known. */
void p31_add_last_place(p31_error *failure, p31_last_place *place);

#endif
