/** @file Work on several threads, with results handed over in order. */
#ifndef TOOL_SUPPORT_PARALLEL_H
#define TOOL_SUPPORT_PARALLEL_H

#include <stddef.h>

typedef struct parallel_job {
    size_t count;
    unsigned threads;
    const char *noun; /**< What the progress line counts. */
    void *context;
    void (*work)(void *context, size_t index);    /**< Called for several indexes at once. */
    void (*deliver)(void *context, size_t index); /**< Called after `work`, in order, one at a time. */
} parallel_job;

void run_in_parallel(const parallel_job *job);

#endif
