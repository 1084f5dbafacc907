/** @file Tasks in child processes under time and memory limits, so that a crash or a hang costs one task. */
#ifndef P31_PROGRAM_WORKERS_H
#define P31_PROGRAM_WORKERS_H

#include "base/text.h"

typedef struct p31_run_limits {
    double
        seconds; /**< For the supplier's code. The work after it has P31_EXPORT_TIME_FACTOR times as long. */
    uint64_t mebibytes; /**< Resident memory that a worker may gain while the supplier's code runs. */
} p31_run_limits;

enum { P31_EXPORT_TIME_FACTOR = 60 };

/** A child process, as its own task sees it. */
typedef struct p31_program_worker p31_program_worker;

/** Starts the supplier's time anew. A task starts so. */
void p31_enter_program(p31_program_worker *self);

/** Says that the supplier's code has returned. */
void p31_leave_program(p31_program_worker *self);

/** Makes the current task this process's last. */
void p31_retire_worker(p31_program_worker *self);

typedef struct p31_task_list {
    size_t count;
    unsigned processes; /**< At least 1. */
    void *context;
    /** In a child: does a task, and appends its result, which is any bytes. Leaving `result->failed` set
     * makes the task fail with P31_E_MEMORY. */
    void (*work)(void *context, size_t index, p31_program_worker *self, p31_text *result);
    /** In the parent, once for each task: with its result, which is terminated, or else with NULL and what
     *  became of its process. */
    void (*done)(void *context, size_t index, const char *result, size_t size, const p31_error *failure);
    /** In the parent, many times a second while workers are busy. It may be NULL. */
    void (*progress)(void *context, size_t finished, size_t count);
} p31_task_list;

/** What all workers of a run have in common. */
typedef struct p31_worker_terms {
    p31_run_limits limits;
    void (*leave)(void *context); /**< In a child, after its last task. It may be NULL. */
    void *context;
    /** For a program whose state cannot be put back; else both NULL. A worker calls `prepare` once, under the
     * limits of its first task, and then does each task in a copy of itself that `branch` makes as fork()
     * does. */
    void (*prepare)(void *context);
    int (*branch)(void *context);
} p31_worker_terms;

/** Fails when no process could be started, or the parent ran out of memory. */
p31_status p31_run_tasks(const p31_task_list *tasks, const p31_worker_terms *terms, p31_error *error);

#endif
