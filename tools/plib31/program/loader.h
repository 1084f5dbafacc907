/** @file A built program in this process. */
#ifndef TOOL_PROGRAM_LOADER_H
#define TOOL_PROGRAM_LOADER_H

#include "program/cache.h"
#include "support/memory.h"
#include "trace/trace.h"

#include <plib31/view.h>

typedef struct saved_segment {
    char *address;
    size_t size;
    char *bytes;
} saved_segment;

typedef struct loaded_program {
    void *handle; /**< NULL until it is loaded. */
    void (*entry)(p31_view *view);
    int power; /**< What the program asks for, or 0. */
    p31_tracer *tracer;
    LIST(saved_segment) data;
} loaded_program;

/** Loading can run the supplier's code, so only a worker calls it. */
bool load_program(loaded_program *loaded, const built_program *program, p31_error *error);

void unload_program(loaded_program *loaded);

/** Copies the program's variables, for restore_program_data. False when it has too many, or thread-local
 *  ones. */
bool save_program_data(loaded_program *loaded);

void restore_program_data(const loaded_program *loaded);

/** Whether the program's own variables are all the state that it can leave behind, going by its imports. */
bool keeps_to_itself(const built_program *program);

/** The parameters that a FORTRAN program needs. Those of other programs show only when they run. */
string_list required_parameters(const built_program *program);

/** The parameters that a C program's source asks for by a literal name, whether it needs them or not. */
string_list mentioned_parameters(const built_program *program);

#endif
