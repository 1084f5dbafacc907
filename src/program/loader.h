/** @file A built program in a worker's process. Only these functions know how its language is run. */
#ifndef P31_PROGRAM_LOADER_H
#define P31_PROGRAM_LOADER_H

#include "program/cache.h"
#include "program/python_host.h"
#include "trace/trace.h"

typedef struct p31_saved_segment {
    char *address;
    size_t size;
    char *bytes;
} p31_saved_segment;

typedef struct p31_loaded_program {
    p31_pool pool;
    void *handle; /**< NULL until it is loaded. */
    void (*entry)(p31_view *view);
    int power; /**< What the program asks for, or 0. */
    p31_tracer *tracer;
    P31_ARRAY(p31_saved_segment) data;
    p31_python_host python; /**< Serves in place of `handle` and `entry` for a program in Python. */
} p31_loaded_program;

/** Loading can run the supplier's code, so only a worker calls it. */
p31_status p31_load_program(p31_loaded_program *loaded, const p31_built_program *program, p31_error *error);

void p31_unload_program(p31_loaded_program *loaded);

/** Runs it on `view`, whose errors then name the places in its source. */
void p31_call_program(const p31_loaded_program *loaded, p31_view *view);

/** Copies the program's variables, for p31_restore_program_data. False when it has too many, or thread-local
 *  ones. */
bool p31_save_program_data(p31_loaded_program *loaded);

void p31_restore_program_data(const p31_loaded_program *loaded);

/** Whether the program's own variables are all the state that it can leave behind, going by its imports. */
bool p31_keeps_to_itself(const p31_built_program *program);

#endif
