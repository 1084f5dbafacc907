/** @file Work on several threads. This is the one place that starts them. */
#ifndef P31_BASE_PARALLEL_H
#define P31_BASE_PARALLEL_H

#include "plib31/base.h"

#include <pthread.h>

/** `wanted`, or for 0 the number of cores that this process may use. */
unsigned p31_thread_count(unsigned wanted);

typedef struct p31_thread {
    pthread_t handle;
    bool running;
} p31_thread;

/** Returns whether the thread started. A `stack` of 0 bytes means the usual size. */
bool p31_thread_start(p31_thread *thread, size_t stack, void *(*work)(void *), void *context);

/** Waits for the thread's end, if it is running. */
void p31_thread_join(p31_thread *thread);

typedef struct p31_parallel_job {
    size_t count;
    unsigned threads; /**< The caller's is one of them. 0 means one for each core. */
    void *context;
    void (*work)(void *context, size_t index); /**< Called for several indexes at once. */

    /* These may be NULL. They are called on any of the threads, but one at a time. */
    void (*deliver)(void *context, size_t index); /**< Called after `work`, in the order of the indexes. */
    void (*progress)(void *context, size_t done, size_t count);
} p31_parallel_job;

/** Does the job for each index below `count`. It cannot fail: short of memory or threads, it uses fewer. */
void p31_run_in_parallel(const p31_parallel_job *job);

#endif
