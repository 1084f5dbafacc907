/** @file Tasks in child processes under time and memory limits, so that a crash or a hang costs one task. */
#ifndef TOOL_PROGRAM_WORKERS_H
#define TOOL_PROGRAM_WORKERS_H

#include <plib31/base.h>

typedef struct run_limits {
    double seconds; /**< For the supplier's code. The work after it has EXPORT_TIME_FACTOR times as long. */
    long mebibytes; /**< Resident memory while the supplier's code runs. */
} run_limits;

enum { EXPORT_TIME_FACTOR = 60 };

/** A child process, as its own task sees it. */
typedef struct worker worker;

/** A task starts in the supplier's code, and calls this when that has returned. */
void worker_leave_program(worker *self);

/** Makes the current task this process's last. */
void worker_retire(worker *self);

typedef struct task_list {
    size_t count;
    unsigned processes;
    run_limits limits;
    const char *noun; /**< What the progress line counts. */
    void *context;
    /** In a child: does a task, and returns its result as one allocated line. */
    char *(*work)(void *context, size_t index, worker *self);
    /** In a child, after its last task. */
    void (*leave)(void *context);
    /** In the parent, once for each task: with its result, or else with what became of its process. */
    void (*done)(void *context, size_t index, const char *result, const p31_error *failure);
} task_list;

/** False when no process could be started. */
bool run_tasks(const task_list *tasks, p31_error *error);

#endif
