/** @file The interpreter in a worker's process. It is loaded there by name, so nothing links to libpython. */
#ifndef P31_PROGRAM_PYTHON_HOST_H
#define P31_PROGRAM_PYTHON_HOST_H

#include "base/locator.h"
#include "program/cache.h"

/** src/python/plib31/_worker.py has the same layout, and fills in all but the first two members. */
typedef struct p31_python_host {
    const char *path;
    void (*note_place)(const char *text);
    int (*fork)(void); /**< As fork(), and the interpreter lives on in both. NULL until it has started. */
    void (*call)(p31_view *view);
    p31_source_place (*mark)(void *context);
    void (*describe)(void *context, p31_source_place place, char *text, size_t size);
    char failure[P31_MESSAGE_MAX]; /**< Why the program did not load, or did not reach its end; else "". */
} p31_python_host;

/** Starts the interpreter, which stays until the process ends, and runs the program's top level. `host` must
 *  not move from then on. */
p31_status p31_start_python(p31_python_host *host, const p31_built_program *program, p31_error *error);

/** P31_E_INPUT if the program has failed. */
p31_status p31_python_status(const p31_python_host *host, p31_error *error);

#endif
